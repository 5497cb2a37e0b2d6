package puzzles_test

import (
	"testing"
	"time"

	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/learn/puzzle"
	"ghostdrop/game/internal/platform/input"
)

// solveInRush finds the goal from its sentence, as a rush gives no link.
func (p player) solveInRush() {
	p.T.Helper()
	p.awaitPiece()
	at := p.Cursor().Moment()
	for _, theme := range puzzle.Themes() {
		for count := range 9 {
			goal := puzzle.Goal{Theme: theme, Moves: at.Position.Queue.Len(), Count: count}
			given := puzzle.Of(at.Start(), goal)
			if p.Shows(goal.Sentence()[:24]) && given.Prove(nil) == nil {
				p.play(given.Solution...)
				return
			}
		}
	}
	p.T.Fatalf("no goal is among %v", p.Texts)
}

func (p player) skipInRush() {
	p.T.Helper()
	p.awaitPiece()
	p.Click("Skip, as a miss")
}

func TestARushEndsAtItsThirdMissAndKeepsItsScore(t *testing.T) {
	p := start(t, apptest.Desktop, "rush")
	p.confirm()
	p.solveInRush()
	p.solveInRush()
	p.skipInRush()
	p.awaitPiece()
	p.Await("a miss", func() bool { p.Tap(apptest.SpaceKey); return p.Shows("MISSED") })
	if p.State().Over {
		t.Fatal("it ended at two misses")
	}
	p.skipInRush()
	if p.ExpectTexts("2 puzzles solved: a new record"); !p.State().Over || p.progress().BestRush() != 2 {
		t.Errorf("the state is %+v, and the records are %v", p.State(), p.progress().Rushes)
	}
	p.Click("Miss 2")
	p.Expect("puzzle")
	p.Click("←", "Again")
	p.solveInRush()
	p.Click("←")
	if rushes := p.progress().Rushes; len(rushes) != 2 || rushes[1].Score != 1 || len(p.progress().Skills) > 0 {
		t.Errorf("a rush that was left leaves %+v", p.progress())
	}
}

func TestARushLastsThreeMinutes(t *testing.T) {
	const frame = 100 * time.Millisecond
	p := start(t, apptest.Desktop, "rush")
	p.confirm()
	p.awaitPiece()
	p.Click("☰") // which must not stop the clock
	passed := 100 * frame
	for range 100 {
		p.SendAfter(frame, input.Frame{})
	}
	p.Click("Close")
	for ; !p.State().Over && passed < time.Hour; passed += frame {
		p.SendAfter(frame, input.Frame{})
	}
	if p.ExpectTexts("TIME", "0 puzzles solved"); passed.Round(2*time.Second) != 3*time.Minute {
		t.Errorf("it took %v", passed)
	}
}
