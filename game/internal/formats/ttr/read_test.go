package ttr

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"

	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/rules"
)

var update = flag.Bool("update", false, "make the files in testdata again")

// samples lie in testdata, where the tests of the screens and commands use them too.
var samples = map[string]recipe{
	"match.ttrm.gz":     {engine: 19, players: []string{"ada", "bo"}, rounds: 3, turns: 70, seed: 1},
	"old-match.ttrm.gz": {engine: 15, players: []string{"ada", "bo"}, rounds: 1, turns: 40, seed: 2},
	"sprint.ttr.gz":     {engine: 19, players: []string{"ada"}, rounds: 1, turns: 200, seed: 3},
}

func sample(t testing.TB, name string) []byte { return readBytes(t, filepath.Join("testdata", name)) }

func pack(data []byte) []byte {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write(data)
	_ = w.Close()
	return packed.Bytes()
}

func mustMatch(t *testing.T, name string, f *imported.File) {
	t.Helper()
	for r, round := range f.Rounds {
		for _, g := range round {
			if g.Verdict != imported.Matches || g.Counted.Pieces < 10 {
				t.Errorf("%s, round %d, %s: %d pieces, %s", name, r+1, g.Player, g.Counted.Pieces, g.Reason)
			}
		}
	}
}

func TestSamplesMatch(t *testing.T) {
	for name, r := range samples {
		if *update {
			if err := os.WriteFile(filepath.Join("testdata", name), pack(r.make()), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		f := mustRead(t, sample(t, name))
		mustMatch(t, name, f)
		if len(f.Rounds) != r.rounds || !slices.Equal(f.Players(), r.players) || f.Played.Day() != 2 {
			t.Errorf("%s has %d rounds of %q on %v", name, len(f.Rounds), f.Players(), f.Played)
		}
	}
}

func TestMadeGamesMatchInEveryShape(t *testing.T) {
	for _, era := range [][2]int{{15, 2021}, {15, 2022}, {15, 2023}, {18, 2024}, {19, 2024}, {19, 2026}} {
		version, year := era[0], era[1]
		var dug, cancelled, spins int64
		for _, players := range [][]string{{"ada", "bo"}, {"ada"}} {
			made := recipe{engine: version, year: year, players: players,
				rounds: len(players), turns: 80, seed: int64(version)}
			f := mustRead(t, made.make())
			mustMatch(t, fmt.Sprint("engine ", version, " of ", year), f)
			for _, round := range f.Rounds {
				for _, g := range round {
					dug, cancelled = dug+g.Counted.Dug, cancelled+g.Counted.Attack-g.Counted.Sent
					for _, p := range g.Turns() {
						spins += int64(min(p.Move.Spin, 1))
					}
					lost := g.Play()
					if len(players) == 2 {
						lost.SeekTick(lost.Length() + 1)
						if g.Won != (lost.Status() == "finished") {
							t.Errorf("engine %d: %s won %v, but is %s", version, g.Player, g.Won, lost.Status())
						}
					}
				}
			}
		}
		if dug == 0 || cancelled == 0 || spins == 0 {
			t.Errorf("engine %d: the games test too little: %d rows dug, %d cancelled, %d spins", version, dug, cancelled, spins)
		}
	}
}

func TestDeal(t *testing.T) {
	if got, want := deal(1272374137, false, 21), "TLOJSIZJIOSZLTOTIJSLZ"; got != want {
		t.Errorf("dealt %s, want %s", got, want)
	}
	for seed := range int64(200) {
		plain := deal(seed*9973-500, false, 14)
		rest := strings.TrimLeft(plain[:7], "SZO")
		if got, want := deal(seed*9973-500, true, 14), rest+plain[:7-len(rest)]+plain[7:]; got != want {
			t.Fatalf("an easy start makes %s of %s, want %s", got, plain, want)
		}
	}
}

func deal(seed int64, easyStart bool, count int) (letters string) {
	d := newDealer(seed, easyStart)
	for range count {
		letters += d.next().String()
	}
	return letters
}

// edited is the sample match with the first player's first round changed.
func edited(t *testing.T, edit func(player, game object)) []byte {
	t.Helper()
	var file object
	if err := json.Unmarshal(sample(t, "match.ttrm.gz"), &file); err != nil {
		t.Fatal(err)
	}
	player := dig(file, "replay")["rounds"].([]any)[0].([]any)[0].(object)
	edit(player, dig(player, "replay"))
	data, err := json.Marshal(file)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func dig(o object, keys ...string) object {
	for _, key := range keys {
		o = o[key].(object)
	}
	return o
}

func eventOf(game object, index int) object {
	events := game["events"].([]any)
	return events[(index+len(events))%len(events)].(object)
}

// onlyFirstIs checks the verdict of the edited game, and that the others are untouched by it.
func onlyFirstIs(t *testing.T, data []byte, verdict imported.Verdict, reason string) {
	t.Helper()
	f := mustRead(t, data)
	if got, why := f.Rounds[0].Verdict(); got != verdict || !strings.Contains(why, reason) {
		t.Errorf("verdict %d, %q; want %d, %q", got, why, verdict, reason)
	}
	f.Rounds[0] = f.Rounds[0][1:]
	mustMatch(t, reason, f)
}

func TestEveryStatedFigureIsChecked(t *testing.T) {
	for reason, path := range map[string][]string{
		"pieces": {"piecesplaced"}, "lines": {"lines"}, "best combo": {"topcombo"}, "best chain": {"topbtb"},
		"attack": {"garbage", "attack"}, "rows sent": {"garbage", "sent"}, "garbage cleared": {"garbage", "cleared"},
		"singles": {"clears", "singles"}, "tspintriples": {"clears", "tspintriples"}, "allclear": {"clears", "allclear"},
	} {
		onlyFirstIs(t, edited(t, func(_, game object) {
			dig(dig(game, "results", "stats"), path[:len(path)-1]...)[path[len(path)-1]] = 200
		}), imported.Differs, reason+": ")
	}
	onlyFirstIs(t, edited(t, func(_, game object) {
		dig(eventOf(game, -1), "data", "game")["board"].([]any)[2].([]any)[9] = "t"
	}), imported.Differs, "the final board is not the file's in row 38")
	onlyFirstIs(t, edited(t, func(_, game object) {
		delete(game, "results")
		delete(dig(eventOf(game, -1), "data"), "stats")
	}), imported.Differs, "no final counts")
	onlyFirstIs(t, edited(t, func(_, game object) { dig(game, "options")["seed"] = 5 }), imported.Differs, " here, ")
}

func TestWhatIsNotModelledIsRefusedByName(t *testing.T) {
	for name, value := range (object{
		"garbageentry": "delayed", "are": 7, "lineclear_are": 35, "survivalmode": "timer", "usebombs": true, "bagtype": "14-bag",
		"kickset": "ARS", "garbageabsolutecap": 12, "shielded": true, "boardwidth": 4, "spinbonuses": "stupid",
		"passthrough": "consistent", "version": 14, "nextcount": 99,
		"g": -1, "garbagecap": 2.5, "seed": "x", "map": []any{}, "handling": 3,
	}) {
		text, _ := json.Marshal(value)
		onlyFirstIs(t, edited(t, func(_, game object) { dig(game, "options")[name] = value }),
			imported.Refused, fmt.Sprintf("the setting %s = %s is not", name, text))
	}
	onlyFirstIs(t, edited(t, func(_, game object) {
		dig(game, "options")["garbageentry"], dig(game, "results", "stats")["lines"] = "continuous", 999
	}), imported.Refused, `garbageentry = "continuous"`)
	onlyFirstIs(t, edited(t, func(_, game object) { dig(game, "options", "handling")["arr"] = -1 }),
		imported.Refused, "arr = -1")
	onlyFirstIs(t, edited(t, func(_, game object) {
		dig(eventOf(game, -1), "data")["options"] = object{"usebombs": true}
	}), imported.Refused, "usebombs")
	onlyFirstIs(t, edited(t, func(_, game object) { delete(game, "options") }), imported.Refused, "lack the seed")
	onlyFirstIs(t, edited(t, func(_, game object) { dig(eventOf(game, 4), "data")["subframe"] = "soon" }),
		imported.Refused, "is damaged")
	onlyFirstIs(t, edited(t, func(_, game object) { eventOf(game, -1)["frame"] = 1e15 }),
		imported.Refused, "limit of 2 hours")
	for name, value := range (object{"zenith": true, "bagtype": "zenith"}) {
		onlyFirstIs(t, edited(t, func(_, game object) { dig(game, "options")[name] = value }),
			imported.Refused, "Quick Play")
	}
	onlyFirstIs(t, edited(t, func(_, game object) {
		attack := object{"type": "interaction", "data": object{"type": "garbage", "amt": maxRows + 1}}
		eventOf(game, 4)["type"], eventOf(game, 4)["data"] = "ige", attack
	}), imported.Refused, "an attack of 1001 rows, more than the limit of 1000")
	onlyFirstIs(t, edited(t, func(player, _ object) { player["replay"] = nil }), imported.Refused, "no recording")
}

func TestLeagueFilesPlayUnderTheLeagueRules(t *testing.T) {
	if got := mustRead(t, sample(t, "match.ttrm.gz")).Rounds[0][0].Play().Position().Rules; got != rules.League() {
		t.Errorf("got %+v\nwant %+v", got, rules.League())
	}
}

func TestNamesStayText(t *testing.T) {
	for name, want := range map[string]string{
		"\x1b[2Jred\r\n\u202Edrawkcab": "?[2Jred???drawkcab", "<b>%s</b>": "<b>%s</b>", " ": "player 1", "ユーザー": "ユーザー",
		strings.Repeat("é", 100000): strings.Repeat("é", 31) + "…",
	} {
		if got := mustRead(t, edited(t, func(player, _ object) { player["username"] = name })).Rounds[0][0].Player; got != want {
			t.Errorf("%.40q became %q, want %q", name, got, want)
		}
	}
	reason := mustRead(t, edited(t, func(_, game object) { dig(game, "options")["bagtype"] = "\u009b2J" + strings.Repeat("x", 999) })).Rounds[0][0].Reason
	if len(reason) > 120 || strings.ContainsFunc(reason, unicode.IsControl) {
		t.Errorf("the reason is %q", reason)
	}
}

// idleGame is a tiny round that lasts long, as no piece ever falls.
func idleGame(frames int) string {
	return fmt.Sprintf(`[{"replay":{"options":{"version":19,"seed":1,"g":0,"handling":{}},"events":[{"frame":%d,"type":"end"}]}}]`, frames)
}

func match(rounds string, count int) []byte {
	return []byte(`{"replay":{"rounds":[` + strings.Repeat(rounds+",", count-1) + rounds + `]}}`)
}

func endingWith(members string) []byte {
	return match(`[{"replay":{"events":[{"frame":1,"type":"end","data":{`+members+`}}]}}]`, 1)
}

func TestBadFilesGetAPlainMessage(t *testing.T) {
	good := sample(t, "match.ttrm.gz")
	for _, c := range []struct {
		data []byte
		want string
	}{
		{nil, "not a TETR.IO replay"},
		{[]byte("<html>"), "not a TETR.IO replay"},
		{[]byte("[1, 2]"), "not a TETR.IO replay"},
		{[]byte(`{"name": "a bot"}`), "not a TETR.IO replay"},
		{[]byte(`{"replay": 5}`), "not a TETR.IO replay"},
		{[]byte(`{"replay": {"rounds": [[]]}}`), "the match has no rounds"},
		{[]byte(`{"gamemode": null, "replay": {"leaderboard": [], "rounds": []}}`), "the match has no rounds"},
		{[]byte(`{"ismulti": true, "data": []}`), "the match has no rounds"},
		{[]byte(`{"success": false, "error": {"msg": "no such replay"}}`), "an error message from TETR.IO"},
		{[]byte(strings.Repeat(`{"game":`, 9) + "{}" + strings.Repeat("}", 9)), "not a TETR.IO replay"},
		{endingWith(`"game":{"board":[` + strings.Repeat("[],", maxBoardRows) + `[]]}`), "limit of 400 rows"},
		{endingWith(`"game":{"board":[[` + strings.Repeat("0,", maxBoardSize) + `0]]}`), "or 256 kB"},
		{endingWith(`"options":{"a":[` + strings.Repeat("0,", maxOptionsSize) + `0]}`), "limit of 64 kB"},
		{good[:len(good)/2], "cut short"},
		{good[:bytes.LastIndex(good, []byte("}},"))+2], "cut short"},
		{slices.Concat(good[:5000], []byte{0}, good[5000:]), "damaged after byte"},
		{slices.Concat(good, good), "damaged after byte"},
		{[]byte(`{"x":"` + strings.Repeat("a", 2*maxValue) + `"}`), "limit of 1 MB"},
		{[]byte(`{"x":` + strings.Repeat("[", 20000) + `}`), "damaged after byte"},
		{match("[{}]", maxGames+1), "limit of 4000 players' rounds"},
		{match(idleGame(maxGameHours*framesPerHour), maxFileHours/maxGameHours+1), "limit of 48 hours"},
		{[]byte(`{"replay":{"events":[` + strings.Repeat("0,", maxEvents) + `0]}}`), "limit of 1000000 events"},
		{[]byte(`{` + strings.Repeat(`"":"`+strings.Repeat("a", 1<<16)+`",`, MaxSize>>16) + `"":0}`), "limit of 32 MB"},
	} {
		if _, err := read(c.data); err == nil || !strings.Contains(err.Error(), c.want) ||
			strings.Contains(err.Error(), "\n") {
			t.Errorf("%.40q: got %v, want %q", c.data, err, c.want)
		}
	}
}

func TestReadingPausesOftenAndCanBeStopped(t *testing.T) {
	data, pauses, stop := sample(t, "match.ttrm.gz"), 0, errors.New("stop")
	if _, err := Read(bytes.NewReader(data), func() error { pauses++; return nil }); err != nil ||
		pauses < len(data)/chunkSize {
		t.Fatalf("%v after %d pauses", err, pauses)
	}
	for _, left := range []int{1, pauses / 2, pauses} {
		_, err := Read(bytes.NewReader(data), func() error {
			if left--; left == 0 {
				return stop
			}
			return nil
		})
		if !errors.Is(err, stop) {
			t.Errorf("a stop gives %v", err)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, version := range []int{15, 18, 19} {
		f.Add(recipe{engine: version, players: []string{"a", "b"}, rounds: 1, seed: 1}.make())
	}
	f.Add(match(idleGame(100), 2))
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := read(data)
		if err != nil {
			return
		}
		for _, g := range slices.Concat(file.Rounds...) {
			if strings.ContainsFunc(g.Player+g.Reason, unicode.IsControl) ||
				(g.Reason == "") != (g.Verdict == imported.Matches) {
				t.Fatalf("%q has the verdict %d, %q", g.Player, g.Verdict, g.Reason)
			}
			if g.Verdict != imported.Refused {
				playThrough(t, g)
			}
		}
	})
}

// BenchmarkRead shows that time and memory are linear: MB/s stays, and B/op grows tenfold.
func BenchmarkRead(b *testing.B) {
	for _, megabytes := range []int{2, 20} {
		b.Run(fmt.Sprint(megabytes, "MB"), func(b *testing.B) {
			data := enlarged(b, megabytes<<20)
			b.SetBytes(int64(len(data)))
			b.ReportAllocs()
			for b.Loop() {
				mustRead(b, data)
			}
		})
	}
}

// BenchmarkLongestFile is the most simulation that a small file can ask for.
func BenchmarkLongestFile(b *testing.B) {
	data := match(idleGame(maxGameHours*framesPerHour-1), maxFileHours/maxGameHours)
	for b.Loop() {
		mustRead(b, data)
	}
}

// enlarged is the sample match, with its rounds repeated up to a size.
func enlarged(t testing.TB, size int) []byte {
	var file struct {
		Replay struct{ Rounds json.RawMessage }
	}
	if err := json.Unmarshal(sample(t, "match.ttrm.gz"), &file); err != nil {
		t.Fatal(err)
	}
	rounds := string(file.Replay.Rounds[1 : len(file.Replay.Rounds)-1])
	return match(rounds, size/len(rounds)+1)
}
