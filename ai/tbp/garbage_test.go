//go:build !js

package tbp

import (
	"io"
	"slices"
	"strings"
	"testing"

	"ghostdrop/game/rules"
)

// risen writes the proposal's message from rows such as "GGGG.GGGGG".
func risen(rows ...string) string {
	var lists []string
	for _, row := range rows {
		cells := strings.NewReplacer("G", `"G",`, ".", "null,").Replace(row)
		lists = append(lists, "["+strings.TrimSuffix(cells, ",")+"]")
	}
	return `{"type":"garbage","rows":[` + strings.Join(lists, ",") + "]}\n"
}

func TestRisenRowsGoUnderTheStackInOrder(t *testing.T) {
	c := &session{}
	for _, line := range []string{
		startLine, `{"type":"play","move":{"location":{"type":"T","orientation":"north","x":4,"y":0}}}`,
		`{"type":"garbage","incoming":5}`, risen(".GGGGGGGGG", "GG..GGGGGG"),
	} {
		if _, err := c.handle(requestOf([]byte(line), true)); err != nil {
			t.Fatal(err)
		}
	}
	p := &c.game.position
	want := []string{"....#.....", "...###....", ".#########", "##..######"}
	if got := p.Board.Lines(); !slices.Equal(got, want) || p.Garbage != 3 || p.GarbageRows != 2 {
		t.Errorf("the board is %q with %d rows of garbage, and %d wait", got, p.GarbageRows, p.Garbage)
	}
}

func TestASuggestionAfterRisenRowsLiesAboveThem(t *testing.T) {
	const start = `{"type":"start","queue":["O","O"],"hold":null,"board":[]}` + "\n"
	got := converse(t, builtin(t, "dt10"), start+suggestLine+risen("GGGGGGGGG.")+suggestLine)
	p := rules.NewPosition(rules.Guideline())
	p.Reveal(rules.O)
	p.Raise(9)
	if len(got[1].Moves) == 0 || slices.ContainsFunc(got[1].Moves, func(m move) bool { return !p.Legal(m.in(&p)) }) {
		t.Errorf("it suggests %+v", got[1].Moves)
	}
}

func TestRowsThatCannotRiseEndTheGame(t *testing.T) {
	for _, bad := range []string{
		risen("GGG."), risen("GGGGGGGGGG"), risen(slices.Repeat([]string{".GGGGGGGGG"}, rules.Rows+1)...),
		`{"type":"garbage","rows":4}` + "\n",
	} {
		if got := converse(t, builtin(t, "dt10"), startLine+suggestLine+bad+suggestLine); len(got[1].Moves) > 0 {
			t.Errorf("after %.60s it suggests moves for a board that it does not know", bad)
		}
	}
}

func TestNoMessageIsSkippedSilently(t *testing.T) {
	notesOn := func(input string) (notes []string) {
		ignored := func(kind string, why error) { notes = append(notes, kind+": "+why.Error()) }
		server := Server{Bot: builtin(t, "dt10"), Ignored: ignored}
		if err := server.Serve(strings.NewReader(input), io.Discard); err != nil {
			t.Fatal(err)
		}
		return notes
	}
	longStart := `{"type":"start","queue":["T"` + strings.Repeat(`,"T"`, maxQueue) + "]}"
	for input, want := range map[string]string{
		strings.Repeat(`{"type":"novel"}`+"\n", 3): "novel: this bot does not know",
		"{\n[1]\n":                         "malformed: it is not a JSON object",
		strings.Repeat("x", 2*maxLine+1):   "malformed: it is over the limit of 1 MiB",
		`{"type":"play"}`:                  "play: no game",
		`{"type":"new_piece","piece":"S"}`: "new_piece: no game",
		risen(".GGGGGGGGG"):                "garbage: no game",
		longStart:                          "start: the queue is over the limit of 65536",

		startLine + `{"type":"new_piece"}`:         "new_piece: it names no piece",
		startLine + `{"type":"garbage","lines":4}`: "garbage: it has neither",
		startLine + risen("GGG."):                  "garbage: a row is not ten cells wide, so the game is ended",
	} {
		if notes := notesOn(input); len(notes) != 1 || !strings.HasPrefix(notes[0], want) {
			t.Errorf("%.60q gets the notes %q, want one: %q", input, notes, want)
		}
	}
	fine := `{"type":"rules","garbage":"general"}` + "\n\r\n" + startLine + string(encode(waitingGarbage(2))) + risen()
	if notes := notesOn(fine + suggestLine); notes != nil {
		t.Errorf("good messages get the notes %q", notes)
	}
}
