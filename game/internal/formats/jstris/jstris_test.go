package jstris

import (
	"errors"
	"flag"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/rules"
)

var update = flag.Bool("update", false, "make the files in testdata again")

func read(text string) (*imported.File, error) { return Read(text, func() error { return nil }) }

func mustRead(t testing.TB, text string) *imported.Game {
	t.Helper()
	f, err := read(text)
	if err != nil {
		t.Fatal(err)
	}
	return f.Rounds[0][0]
}

// The samples are for the tests of the screens and commands.
func TestSamplesAreWhatTheMakerWrites(t *testing.T) {
	for name, want := range map[string]string{
		"sprint.txt": makeGame(madeSprint, "one").text(), "cheese.txt": makeGame(madeCheese, "two").text(),
		"ultra.json": makeGame(madeUltra, "three").json(),
	} {
		path := filepath.Join("testdata", name)
		if *update {
			if err := os.WriteFile(path, []byte(want), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		if got, err := os.ReadFile(path); err != nil || string(got) != want {
			t.Errorf("%s is out of date (%v): run this test with -update", name, err)
		}
	}
}

// The values are from the npm packages seedrandom 3 and lz-string 1.5.
func TestGeneratorAndCompressionAgreeWithJavaScript(t *testing.T) {
	for seed, want := range map[string][3]float64{
		"zglrnd": {0.8877204162999988, 0.09473414113745093, 0.36969217052683234},
		"":       {0.1666577742435038, 0.4869158477522433, 0.00011322717182338238},
		"é雪😀":    {0.31737604015506804, 0.7772640592884272, 0.6532904847990721},
	} {
		a := newAlea(seed)
		if got := [3]float64{a.draw(), a.draw(), a.draw()}; got != want {
			t.Errorf("%q gives %v", seed, got)
		}
	}
	for packed, want := range map[string]string{"IY14EadFA": "aaaaaaaaaaabababab", "JeK7TLwbgAewBAHkA": "é雪😀 x"} {
		if got, err := decompress(packed); got != want || err != nil {
			t.Errorf("%s gives %q, %v", packed, got, err)
		}
	}
	if got := compress("aaaaaaaaaaabababab"); got != "IY14EadFA" {
		t.Errorf("the maker writes %s", got)
	}
}

func TestOpenings(t *testing.T) {
	deal := func(seed string, o opening) string {
		d, letters := newDealer(seed, o), ""
		for range 14 {
			letters += d.next().String()
		}
		return letters
	}
	// The draws above take places 6, 0 and 1 from what is left of I O T L J S Z.
	if got := deal("zglrnd", anyOpening); !strings.HasPrefix(got, "ZIT") {
		t.Errorf("dealt %s", got)
	}
	seen := map[int]bool{}
	for i := range 200 {
		seed := strings.Repeat("a", i)
		plain := deal(seed, anyOpening)
		snakes := len(plain) - len(strings.TrimLeft(plain, "SZ"))
		seen[snakes] = true
		swapped := []byte(plain)
		swapped[0], swapped[snakes] = swapped[snakes], swapped[0]
		older := map[bool]string{true: string(swapped), false: plain}[snakes == 2]
		if deal(seed, noSnakeFirst) != string(swapped) || deal(seed, noTwoSnakesFirst) != older {
			t.Fatalf("%s opens as %s and %s", plain, deal(seed, noSnakeFirst), deal(seed, noTwoSnakesFirst))
		}
	}
	if len(seen) != 3 {
		t.Errorf("the seeds start only with %v snakes", seen)
	}
	for version, want := range map[float64]opening{3.2: noTwoSnakesFirst, 3.3: anyOpening} {
		var g game
		if _, err := g.readConfig(&config{Version: version, Mode: madeUltra, Seed: ""}); err != nil ||
			g.opening != want {
			t.Errorf("version %v has the opening %d, %v", version, g.opening, err)
		}
	}
}

func TestMadeGamesMatch(t *testing.T) {
	for mode, kind := range map[int]string{madeSprint: "Sprint", madeCheese: "Cheese race", madeUltra: "Ultra"} {
		for _, seed := range []string{"a", "zglrnd", "123"} {
			m := makeGame(mode, seed)
			f, err := read(m.text())
			if err != nil {
				t.Fatal(err)
			}
			g := f.Rounds[0][0]
			if g.Verdict != imported.Matches || g.Counted.Pieces != int64(m.pieces) ||
				g.Counted.Lines != int64(m.lines) {
				t.Fatalf("%s of %s: %+v, want %d pieces and %d lines: %s", kind,
					seed, g.Counted, m.pieces, m.lines, g.Reason)
			}
			if f.Kind() != kind || f.Played.Year() != 2026 || g.Mode != m.mode() {
				t.Errorf("%s is taken for %s, or %v, on %v", kind, f.Kind(), g.Mode, f.Played)
			}
			checkTurns(t, m, g)
			checkSeeking(t, g)
		}
	}
}

func checkTurns(t *testing.T, m *made, g *imported.Game) {
	t.Helper()
	var clears int64
	turns := g.Turns()
	for i, turn := range turns {
		p := &turn.Position
		if !p.Legal(turn.Move) || p.Goal.Kind != m.mode().Goal().Kind || p.Validate() != nil {
			t.Fatalf("piece %d: %v is not a move of %+v", i+1, turn.Move, p)
		}
		clears += turn.Outcome.Score
	}
	last := turns[len(turns)-1]
	last.Position.Lock(last.Move)
	if last.Position.Board != m.board || clears != m.clears || m.mode() != engine.Ultra && !last.Position.Goal.Reached {
		t.Errorf("it ends with %d points for clears, want %d, on %+v", clears, m.clears, last.Position)
	}
	if first := &turns[0].Position; m.mode() == engine.Dig &&
		(first.GarbageRows != cheeseShown || first.Goal.Rows != 18) {
		t.Errorf("the cheese starts as %+v", first)
	}
}

func checkSeeking(t *testing.T, g *imported.Game) {
	t.Helper()
	p, turns, random := g.Play(), g.Turns(), rand.New(rand.NewPCG(1, 2))
	for range 20 {
		piece := random.IntN(len(turns) - 1)
		p.SeekPiece(int64(piece))
		start := p.Start()
		if start.Position != turns[piece].Position || *p.Tiles() != turns[piece].Tiles {
			t.Fatalf("piece %d differs after a seek", piece+1)
		}
		if next := turns[piece+1].Position.Queue[5]; !slices.Contains(start.Script[:2], next) {
			t.Fatalf("after piece %d comes %v, and the script has %v", piece+1, next, start.Script[:2])
		}
		if config := (engine.Config{Mode: engine.Zen, Start: start}); config.Validate() != nil {
			t.Fatal(config.Validate())
		}
	}
	if p.SeekTick(p.Length() + 1); p.Status() != engine.Finished || p.Stats().Score != g.Counted.Score {
		t.Errorf("it ends as %s, with %+v", p.Status(), p.Stats())
	}
}

func TestAReplayOpensHoweverItWasCopied(t *testing.T) {
	m := makeGame(madeSprint, "123")
	text, wrapped := m.text(), ""
	for line := range slices.Chunk([]byte(text), 76) {
		wrapped += "  " + string(line) + "\r\n"
	}
	if !strings.Contains(text, "+") {
		t.Fatal("the text has no plus sign to lose")
	}
	for name, form := range map[string]string{
		"JSON": " " + m.json() + "\n", "quoted": `"` + text + `"`, "wrapped": wrapped,
		"from an address":  strings.ReplaceAll(text, "+", " "),
		"from a chat":      "```\n" + text + "\n```",
		"a number as seed": strings.Replace(m.json(), `"123"`, `123`, 1),
	} {
		if g := mustRead(t, form); g.Verdict != imported.Matches || !Recognize([]byte(form)) {
			t.Errorf("%s: recognized %v; %s", name, Recognize([]byte(form)), g.Reason)
		}
	}
	if Recognize([]byte(`{"c": 1, "d": 2}`)) || Recognize([]byte("N4Ig")) {
		t.Error("another text is taken for a replay")
	}
}

// scripted plays actions, a tenth of a second apart, and stops before the game's end. The deal is Z I T.
func scripted(t *testing.T, softDrop int, moves ...move) *simulation {
	t.Helper()
	m := made{config: map[string]any{"v": 3.3, "softDropId": softDrop,
		"gameEnd": 9000, "seed": "zglrnd", "m": madeUltra}}
	for i, mv := range moves {
		mv.milliseconds += int32(100 * i)
		m.moves = append(m.moves, mv)
	}
	s := newSimulation(mustRead(t, m.json()).Recording.(*game))
	for s.next < len(s.game.moves) && !s.Done() {
		s.Step()
	}
	return s
}

func TestMoves(t *testing.T) {
	soft, step := move{action: toggleSoftDrop}, move{action: fall}
	for softDrop, rows := range []int8{1, 1, 2, 3, 18} {
		if s := scripted(t, softDrop, step, soft, step); s.piece.Y != 18-rows || s.counts.Score != int64(rows) {
			t.Errorf("soft drop %d leaves the piece in row %d, with %d points", softDrop, s.piece.Y, s.counts.Score)
		}
	}
	if s := scripted(t, 4, step, move{action: hardDrop}); s.counts.Score != 2*18 {
		t.Errorf("a hard drop gives %d points", s.counts.Score)
	}
	s := scripted(t, 4, move{action: rightToWall}, move{action: right},
		move{action: repeat, column: -1}, move{action: repeat, column: -1})
	if s.piece.X != 6 || s.fault != "" {
		t.Errorf("the piece is in column %d: %s", s.piece.X, s.fault)
	}
	if s := scripted(t, 4, step, move{action: left, milliseconds: 8400}); s.tick != ticksOf(8500) {
		t.Errorf("after a long pause it is tick %d", s.tick)
	}
	// A half turn has one kick. On the floor that takes a piece up; under a roof it fails,
	// where a step aside would fit.
	r, at := ruleset(), rules.Placement{Piece: rules.T, X: 4}
	open, roofed := rules.NewBoard(rules.Columns), rules.NewBoard(rules.Columns)
	roofed[4] = 1
	if turned, ok := r.Turn(&open, at, rules.HalfTurn); !ok || turned.Y != 1 {
		t.Errorf("on the floor it turns to %+v", turned)
	}
	at.Y, roofed[3] = 1, 1<<2
	if turned, ok := r.Turn(&roofed, at, rules.HalfTurn); ok {
		t.Errorf("under a roof it turns to %+v", turned)
	}
}

func TestCellsAboveTheHiddenRowAreLost(t *testing.T) {
	s := scripted(t, 4, move{action: hold}, move{action: clockwise}, move{action: leftToWall})
	s.position.Board[0], s.piece.Y = 1<<19-1, 21
	s.lock()
	if got := s.position.Board[0]; got != 1<<keptRows-1 || s.tiles[keptRows][0].Piece != rules.NoPiece || s.Done() {
		t.Errorf("the column is %b, and the game %s", got, s.status)
	}
}

func TestWhatDoesNotMatchIsNamed(t *testing.T) {
	insert := func(actions ...action) func(*made) {
		return func(m *made) {
			for _, a := range slices.Backward(actions) {
				m.moves = slices.Insert(m.moves, 0, move{action: a, rows: 1})
			}
		}
	}
	set := func(key string, value any) func(*made) { return func(m *made) { m.config[key] = value } }
	later := func(m *made) { m.config["gameEnd"] = m.config["gameEnd"].(int64) + 1100 }
	halved := func(m *made) { m.moves = m.moves[:len(m.moves)/2] }
	for _, c := range []struct {
		mode    int
		edit    func(*made)
		verdict imported.Verdict
		reason  string
	}{
		{madeSprint, halved, imported.Differs, " of its 20 rows"},
		{madeCheese, halved, imported.Differs, " of its 18 rows"},
		{madeUltra, halved, imported.Differs, "its moves end at"},
		{madeSprint, later, imported.Differs, "the finish: "},
		{madeCheese, later, imported.Differs, "the finish: "},
		{madeUltra, later, imported.Differs, "it ends at 121.100 s"},
		{madeUltra, set("seed", "other"), imported.Differs, "piece "},
		{madeSprint, set("m", sprintMode<<16|1), imported.Differs, " of its 40 rows"},
		{madeCheese, set("m", cheeseMode<<16|1), imported.Differs, "row of garbage"},
		{madeSprint, insert(hold, hold), imported.Differs, "piece 1: the file has a hold that"},
		{madeSprint, insert(leftToWall, leftToWall), imported.Differs, "slide"},
		{madeSprint, insert(toggleSoftDrop, fall, fall), imported.Differs, "fall"},
		{madeSprint, insert(garbage), imported.Differs, "row of garbage"},
		{madeSprint, insert(slices.Repeat([]action{hardDrop}, 20)...), imported.Differs, "it tops out"},
		{madeSprint, func(m *made) {
			m.moves = append(m.moves, move{milliseconds: m.moves[len(m.moves)-1].milliseconds + 500, action: hardDrop})
		}, imported.Differs, "go on after the finish"},

		{madeSprint, set("m", 8<<16|1), imported.Refused, "the mode PC Mode is not modelled"},
		{madeSprint, set("m", 77<<16), imported.Refused, "the mode number 77"},
		{madeCheese, set("m", cheeseMode<<16|100), imported.Refused, "it has no end"},
		{madeSprint, set("r", 2), imported.Refused, "the ruleset Pentomino"},
		{madeSprint, set("rnd", 1), imported.Refused, "other pieces"},
		{madeSprint, set("v", 2), imported.Refused, "version 2 of"},
		{madeSprint, set("gameEnd", madeStart+maxMilliseconds+1), imported.Refused, "limit of 2 hours"},
		{madeSprint, insert(solidRow), imported.Refused, "solid garbage"},
		{madeSprint, insert(extension), imported.Refused, "a script"},
	} {
		m := makeGame(c.mode, "a")
		c.edit(m)
		if g := mustRead(t, m.json()); g.Verdict != c.verdict || !strings.Contains(g.Reason, c.reason) {
			t.Errorf("verdict %d, %q; want %d, %q", g.Verdict, g.Reason, c.verdict, c.reason)
		}
	}
}

func TestBadTextsGetAPlainMessage(t *testing.T) {
	m := makeGame(madeSprint, "a")
	text := m.text()
	for bad, want := range map[string]error{
		text[:len(text)/2]:                                   errDamaged,
		text[:50] + "!" + text[51:]:                          errDamaged,
		m.json()[:200]:                                       errDamaged,
		strings.Replace(m.json(), `"d":"`, `"d":"*`, 1):      errDamaged,
		strings.Replace(m.json(), `"seed":"a",`, ``, 1):      errDamaged,
		strings.Replace(m.json(), `Id":4`, `Id":9`, 1):       errDamaged,
		text + strings.Repeat("A", MaxSize):                  errTooLarge,
		compress(`{"c` + strings.Repeat(" ", MaxSize) + "}"): errTooLarge,
	} {
		if _, err := read(bad); !errors.Is(err, want) {
			t.Errorf("%.60s: got %v, want %v", bad, err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, mode := range []int{madeSprint, madeCheese, madeUltra} {
		f.Add(makeGame(mode, "a").json())
	}
	f.Add(makeGame(madeSprint, "a").text())
	f.Fuzz(func(t *testing.T, text string) {
		file, err := read(text)
		if err != nil || file.Unplayable() {
			return
		}
		g := file.Rounds[0][0]
		p := g.Play()
		for _, tick := range []int64{p.Length() / 2, p.Length() + 1} {
			p.SeekTick(tick)
			if config := (engine.Config{Mode: engine.Zen, Start: p.Start()}); config.Validate() != nil {
				t.Fatal(config.Validate())
			}
		}
		if _, total := p.Pieces(); total != g.Counted.Pieces || len(g.Turns()) != int(total) {
			t.Fatalf("%d pieces play, and %d were counted", total, g.Counted.Pieces)
		}
	})
}
