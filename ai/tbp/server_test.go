//go:build !js

package tbp

import (
	"bytes"
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"ghostdrop/ai"
	"ghostdrop/game/rules"
)

func builtin(t testing.TB, name string) ai.Spec {
	t.Helper()
	spec, err := ai.Builtin(name)
	if err != nil {
		t.Fatal(err)
	}
	return spec
}

// converse serves the input to its end, and returns the suggestions.
func converse(t testing.TB, bot ai.Spec, input string) (suggestions []suggestionMessage) {
	t.Helper()
	var out bytes.Buffer
	if err := (Server{Bot: bot}).Serve(strings.NewReader(input), &out); err != nil {
		t.Fatal(err)
	}
	if first, _, _ := bytes.Cut(out.Bytes(), []byte("\n")); typeOf(first) != "info" {
		t.Fatalf("the first message is %s", first)
	}
	for line := range bytes.Lines(out.Bytes()) {
		var s suggestionMessage
		if err := json.Unmarshal(line, &s); err != nil {
			t.Fatal(err)
		}
		if s.Type == "suggestion" {
			suggestions = append(suggestions, s)
		}
	}
	return suggestions
}

// The recording has both directions; the server skips the bot's half as unknown messages.
func TestEverySuggestionInARecordedSessionIsLegal(t *testing.T) {
	session, err := os.ReadFile("testdata/session.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	// The same game, kept by the rules alone.
	var asked []rules.Position
	game := rules.NewPosition(rules.Guideline())
	for line := range bytes.Lines(session) {
		var m struct {
			Queue []rules.Piece
			Piece rules.Piece
			Move  move
		}
		if err := json.Unmarshal(line, &m); err != nil {
			t.Fatal(err)
		}
		switch typeOf(line) {
		case "start":
			copy(game.Queue[:], m.Queue)
		case "new_piece":
			game.Reveal(m.Piece)
		case "play":
			game.Advance(m.Move.in(&game))
		case "suggest":
			asked = append(asked, game)
		}
	}
	for _, name := range ai.Names() {
		suggestions := converse(t, builtin(t, name), string(session))
		if len(suggestions) != len(asked) || len(asked) < 30 {
			t.Fatalf("%s: %d suggestions for %d requests", name, len(suggestions), len(asked))
		}
		for i, s := range suggestions {
			if len(s.Moves) == 0 || slices.ContainsFunc(s.Moves, func(m move) bool { return !asked[i].Legal(m.in(&asked[i])) }) {
				t.Errorf("%s, request %d: %+v", name, i, s.Moves)
			}
		}
	}
}

const (
	startLine   = `{"type":"start","queue":["T","I"],"hold":null,"board":[],"novel":1}` + "\n"
	suggestLine = `{"type":"suggest"}` + "\n"
)

func TestBadLinesChangeNothing(t *testing.T) {
	bot := builtin(t, "dt10")
	want := converse(t, bot, startLine+suggestLine)[0]
	if want.Info.Nodes == 0 || want.Info.Depth != 1 {
		t.Errorf("move_info is %+v", want.Info)
	}
	for _, bad := range []string{
		"", "{", "[1]", "\xff\x00", `{"type":7}`, `{"type":"novel","queue":3}`, strings.Repeat("x", maxLine) + `{"type":"stop"}`,
		`{"type":"play"}`, `{"type":"new_piece","piece":"Q"}`,
		`{"type":"play","move":{"location":{"type":"O","orientation":"north","x":4,"y":0}}}`,
		`{"type":"play","move":{"location":{"type":"T","orientation":"north","x":127,"y":-128}}}`,
	} {
		if got := converse(t, bot, startLine+bad+"\r\n"+suggestLine); len(got) != 1 || !slices.Equal(got[0].Moves, want.Moves) {
			t.Errorf("after %.60q: %+v", bad, got)
		}
	}
}

func TestWaitingGarbageLastsUntilTheNextPlay(t *testing.T) {
	c := &session{}
	for _, step := range []struct {
		line string
		want int
		bad  bool
	}{
		{line: startLine},
		{line: `{"type":"garbage","incoming":4}`, want: 4},
		{line: `{"type":"new_piece","piece":"S"}`, want: 4},
		{line: `{"type":"garbage","incoming":-1}`, want: 4, bad: true},
		{line: `{"type":"garbage","incoming":"many"}`, want: 4, bad: true},
		{line: `{"type":"garbage","incoming":2}`, want: 2},
		{line: `{"type":"play","move":{"location":{"type":"T","orientation":"north","x":4,"y":0}}}`},
		{line: `{"type":"garbage","incoming":2000000000}`, want: maxIncoming},
		{line: startLine},
	} {
		_, err := c.handle(requestOf([]byte(step.line), true))
		if got := c.game.position.Garbage; got != step.want || (err != nil) != step.bad {
			t.Errorf("after %s: %d rows wait, want %d; error %v", step.line, got, step.want, err)
		}
	}
	if c.game.position.Goal.Kind != rules.WinGoal {
		t.Error("a new start made the bot forget that it is in a match")
	}
}

func TestSuggestOutsideAGameIsAnswered(t *testing.T) {
	input := suggestLine + startLine + `{"type":"stop"}` + "\n" + suggestLine + `{"type":"quit"}` + "\n" + suggestLine
	if got := converse(t, builtin(t, "dt10"), input); len(got) != 2 || len(got[0].Moves)+len(got[1].Moves) != 0 {
		t.Errorf("got %+v", got)
	}
}

func TestStartRoundTripsAndALongQueueKeepsItsBag(t *testing.T) {
	game := rules.NewGame(rules.Guideline(), 9)
	for range 9 {
		want := game.Position()
		if got, err := newFrontendGame(new(startOf(want))); err != nil || got.position != *want {
			t.Fatalf("got %+v, %v; want %+v", got, err, want)
		}
		moves := want.Moves()
		if _, err := game.Play(moves[len(moves)/2]); err != nil {
			t.Fatal(err)
		}
	}
	queue, _ := rules.ParsePieces("IOTLJSZ IOTLJSZ IOTLJSZ I")
	got, err := newFrontendGame(&startMessage{Queue: queue, Randomizer: randomizer{sevenBag, queue[1:7]}})
	if want := rules.AllPieces.Without(rules.I).Without(rules.O); err != nil || got.position.Bag != want || len(got.later) != 6 {
		t.Errorf("got %+v, %v", got, err)
	}
}

// BenchmarkSuggest's operation is a move of a whole game. It reports how long the replies to suggest take, after 5 ms of thought.
func BenchmarkSuggest(b *testing.B) {
	frontend, reader, _ := pipedServer(b)
	game, client := rules.NewGame(rules.Guideline(), 1), &Client{}
	var waits []time.Duration
	for b.Loop() {
		_, _ = frontend.Write(client.catchUp(game.Position()))
		time.Sleep(5 * time.Millisecond)
		asked := time.Now()
		_, _ = frontend.Write([]byte(suggestLine))
		reader.Scan()
		waits = append(waits, time.Since(asked))
		offer, err := parseSuggestion(reader.Bytes())
		if err != nil || len(offer.Moves) == 0 {
			b.Fatalf("got %s", reader.Bytes())
		}
		client.played = offer.Moves[0]
		if _, err := game.Play(client.played.in(game.Position())); err != nil {
			b.Fatal(err)
		}
	}
	slices.Sort(waits)
	b.ReportMetric(float64(waits[len(waits)/2].Microseconds()), "median-µs")
	b.ReportMetric(float64(waits[len(waits)*99/100].Microseconds()), "p99-µs")
}

func FuzzServe(f *testing.F) {
	f.Add(startLine + `{"type":"play","move":{"location":{"type":"I","orientation":"east","x":0,"y":2},"spin":"full"}}` + "\n" +
		`{"type":"new_piece","piece":"S"}`)
	f.Add(`{"type":"start","queue":["T"],"hold":"I","combo":99999,"board":[["G","G","G","G","G","G","G","G","G","G"]],` +
		`"randomizer":{"type":"seven_bag","bag_state":[""]}}`)
	f.Add(startLine + `{"type":"garbage","incoming":999}`)
	bot := builtin(f, "tetrjs")
	f.Fuzz(func(t *testing.T, input string) {
		converse(t, bot, input+"\n"+suggestLine)
	})
}
