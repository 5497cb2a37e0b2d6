package pilot

import (
	"math"
	"slices"
	"testing"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/book"
	"ghostdrop/game/rules"
)

// open has a bot that never spins by itself play its first pieces with the openers.
func open(t *testing.T, g *engine.Engine, openers []*book.Opener, pieces int64) (named []string) {
	t.Helper()
	p := New(planner(t, "tetrjs"), Pace{Speed: math.Inf(1)})
	opening := p.OpenFromBook(openers)
	for g.Stats().Pieces < pieces {
		if !p.Prepare(g, time.Second) {
			continue
		}
		if o := opening.Opener(); o != nil {
			named = append(named, o.Name)
		}
		p.step(g)
	}
	if err := p.Err(); err != nil || opening.Opener() != nil {
		t.Errorf("after %d pieces the opener is %v, with %v", pieces, opening.Opener(), err)
	}
	return slices.Compact(named)
}

func TestAPilotBuildsAnOpenerFromThePiecesInSightAndThenPlaysOn(t *testing.T) {
	dt, _ := book.Builtin().Find("DT cannon")
	for seed := range uint64(6) {
		g := newGame(1, seed)
		named := open(t, g, []*book.Opener{dt}, 26)
		if !slices.Equal(named, []string{dt.Name}) || g.Stats().Attack < 11 {
			t.Errorf("seed %d: it builds %q, with %+v", seed, named, g.Stats())
		}
	}
}

func TestAPilotLeavesTheBookAloneOnAStack(t *testing.T) {
	start := &engine.Start{Position: rules.NewPosition(rules.Guideline())}
	start.Position.Raise(3)
	g := engine.New(engine.Config{Mode: engine.Endless, Start: start, Handling: engine.DefaultHandling()})
	if named := open(t, g, book.Builtin().Openers, 3); named != nil {
		t.Errorf("it builds %q", named)
	}
}

func TestAPilotLeavesTheBookOnlyWhenGarbageSpoilsTheOpener(t *testing.T) {
	for _, c := range []struct {
		opener string
		rows   int
		goesOn bool
	}{{"DT cannon", 2, true}, {"DT cannon", 13, false}, {"Perfect-clear opener", 0, true}, {"Perfect-clear opener", 1, false}} {
		o, _ := book.Builtin().Find(c.opener)
		g := engine.New(engine.Config{Mode: engine.Versus, Seed: 1, Rules: rules.Guideline()})
		p := New(planner(t, "tetrjs"), Pace{Speed: math.Inf(1)})
		opening := p.OpenFromBook([]*book.Opener{o})
		if c.rows > 0 {
			g.Receive(c.rows)
		}
		for p.Prepare(g, time.Minute) && g.Stats().Pieces < 6 {
			p.step(g)
		}
		if goesOn := opening.Opener() != nil; goesOn != c.goesOn || g.Position().GarbageRows == 0 && c.goesOn && c.rows > 0 {
			t.Errorf("%+v: the opener is %v, on %d rows", c, opening.Opener(), g.Position().GarbageRows)
		}
	}
}
