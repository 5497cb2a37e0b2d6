package lesson_test

import (
	"reflect"
	"slices"
	"testing"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/lesson"
	"ghostdrop/game/internal/learn/lesson/lessontest"
	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// player is a scripted side of a round. A bot places its pieces, unless the script has keys for one.
type player struct {
	holes   []int                   // of the garbage that it starts on, lowest first
	queue   string                  // its first pieces
	keys    map[int][]engine.Button // by piece, from 0
	garbage map[int]int             // rows that come before a piece
	until   int                     // from this piece on, it drops each where it enters
	ticks   int                     // before each press
}

// play goes on until a top-out, or for so many pieces.
func (p player) play(pieces int) lesson.Side {
	start := engine.Start{Position: rules.NewPosition(rules.Guideline()), Script: must(rules.ParsePieces(p.queue))}
	for _, hole := range slices.Backward(p.holes) {
		start.Position.Raise(hole)
	}
	e := engine.New(engine.Config{Mode: engine.Versus, Seed: 4, Start: &start, Handling: engine.DefaultHandling()})
	bot := must(ai.New(must(ai.Builtin("dellacherie"))))
	for piece := 0; piece < pieces && !e.Over(); piece++ {
		e.Receive(p.garbage[piece])
		keys, scripted := p.keys[piece]
		if !scripted && piece < p.until {
			if move, err := bot.Choose(e.Position(), ai.Limit{}); err == nil && e.Place(move, max(p.ticks, 5)) == nil {
				continue
			}
		}
		for _, key := range append(keys, engine.HardDrop) {
			for range 5 + 40*min(max(piece-p.until+1, 0), 1) { // a dropped piece is looked at, and so no misdrop
				e.Tick()
			}
			e.Tap(key)
		}
	}
	game := must(coach.GameOf(e.Replay()))
	return lesson.Side{Game: &game}
}

func reviewed(s lesson.Side) lesson.Side {
	s.Verdicts = must(s.Review(schedule.Screen, 0.1).Wait())
	return s
}

func winner(ticks, pieces int) lesson.Side {
	s := player{holes: []int{0, 9, 9, 9, 9}, queue: "I", until: pieces, ticks: ticks}.play(pieces)
	s.Won = true
	return s
}

var (
	right   = map[int][]engine.Button{0: {engine.SlideRight}} // the first piece goes to the wall
	clean   = slices.Repeat([]int{9}, 8)
	trickle = map[int]int{5: 3, 6: 3}
)

func TestEachCauseIsNamedForBothPlayers(t *testing.T) {
	for _, c := range []struct {
		kind   catalogue.Kind
		loser  player
		winner lesson.Side
	}{
		{catalogue.CauseSpike, player{until: 6, garbage: map[int]int{6: 8, 7: 8}}, winner(40, 8)},
		{catalogue.CausePressure, player{queue: "OOOOOOOOO", garbage: trickle}, winner(40, 8)},
		{catalogue.CausePace, player{queue: "OOOOOOOOO", garbage: trickle}, winner(5, 3)},
		{catalogue.CauseMessyGarbage, player{holes: []int{0, 1, 2, 0, 1, 2, 0, 9}}, winner(40, 8)},
		{catalogue.CauseBuriedHole, player{holes: clean, queue: "OOOOOOOO", keys: right}, winner(40, 8)},
		{catalogue.CauseHighStack, player{queue: "OOOOOOOOOOOO"}, winner(40, 8)},
		{catalogue.CauseMisdrop, player{
			holes: slices.Repeat([]int{9}, 14), queue: "IOOOOO", until: 1,
			keys: right,
		}, winner(40, 8)},
	} {
		loser := c.loser.play(30)
		if c.kind == catalogue.CauseMisdrop { // no other cause needs verdicts
			loser = reviewed(loser)
		}
		lost, won := lesson.Of(loser, c.winner), lesson.Of(c.winner, loser)
		if lost.Cause.Kind != c.kind || won.Cause.Kind != c.kind || !won.Cause.Values.Won {
			t.Errorf("want %s, got %q and %q", c.kind, lost.Cause.Text(), won.Cause.Text())
			continue
		}
		for _, err := range []error{lessontest.Check(lost, loser, c.winner), lessontest.Check(won, c.winner, loser)} {
			if err != nil {
				t.Error(err)
			}
		}
		expectEachFigureChecked(t, lost, loser, c.winner)
	}
}

// expectEachFigureChecked changes each value of a cause in turn, which the checker must notice.
func expectEachFigureChecked(t *testing.T, l lesson.Lesson, loser, winner lesson.Side) {
	t.Helper()
	for name, change := range map[string]func(*catalogue.Values){
		"count": func(v *catalogue.Values) { v.Count++ }, "other": func(v *catalogue.Values) { v.Other++ },
		"number": func(v *catalogue.Values) { v.Number++ }, "won": func(v *catalogue.Values) { v.Won = true },
		"columns": func(v *catalogue.Values) { v.Columns >>= 5 }, "rate": func(v *catalogue.Values) { v.Rate -= 0.2 },
	} {
		lie := *l.Cause
		if change(&lie.Values); reflect.DeepEqual(lie.Named(), l.Cause.Named()) {
			continue
		}
		if lessontest.Check(lesson.Lesson{Cause: &lie}, loser, winner) == nil {
			t.Errorf("with another %s, %q still passes", name, lie.Text())
		}
	}
}

func TestOnlyALossHasACause(t *testing.T) {
	unfinished := player{until: 5}.play(5)
	if c := lesson.CauseOf(unfinished, lesson.Side{}); c != nil {
		t.Errorf("a game that nobody lost: %s", c.Text())
	}
	if c := lesson.CauseOf(winner(5, 5), lesson.Side{Game: new(coach.Game)}); c != nil {
		t.Errorf("a win over a game that cannot be played: %s", c.Text())
	}
	if c := lesson.CauseOf(unfinished, winner(5, 5)); c == nil || c.Kind != catalogue.CauseNoTopOut {
		t.Errorf("a round that was left: %+v", c)
	}
	unfinished.ToppedOut = true
	if c := lesson.CauseOf(unfinished, winner(5, 5)); c.Kind != catalogue.CauseNoTopOut {
		t.Errorf("a low stack that its file calls topped out: %s", c.Text())
	}
}

func TestMomentsAreThreeDifferentIdeasLedByTheCause(t *testing.T) {
	s := reviewed(player{holes: clean, queue: "OSZSZTLJ", keys: right}.play(30))
	l := lesson.Of(s, lesson.Side{})
	if err := lessontest.Check(l, s, lesson.Side{}); err != nil || len(l.Moments) < 2 {
		t.Fatalf("%d moments: %v", len(l.Moments), err)
	}
	first := l.Moments[0]
	want := []string{"........OO", "........OO", "GGGGGGGGG."}
	if first.Idea.Text() != "Keep the garbage hole open" || first.Turn != 0 || !slices.Equal(first.Played[:3], want) {
		t.Errorf("the first moment is %q, at turn %d: %q", first.Idea.Text(), first.Turn, first.Played)
	}
	for name, spoil := range map[string]func(*lesson.Lesson){
		"swapped pictures": func(l *lesson.Lesson) { l.Moments[0].Played = l.Moments[0].Better },
		"another idea":     func(l *lesson.Lesson) { l.Moments[0].Idea.Kind = catalogue.IdeaSaveT },
		"one idea twice":   func(l *lesson.Lesson) { l.Moments[1] = l.Moments[0] },
	} {
		lie := lesson.Lesson{Moments: slices.Clone(l.Moments)}
		if spoil(&lie); lessontest.Check(lie, s, lesson.Side{}) == nil {
			t.Errorf("a lesson with %s passes", name)
		}
	}
}
