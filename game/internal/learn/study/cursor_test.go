package study

import (
	"testing"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

// awaitAdvice also checks, in every frame on the way, that any advice is for the cursor's position.
func awaitAdvice(t *testing.T, c *Cursor, when string) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(time.Millisecond) {
		if len(c.Advice.Lines) > 0 {
			if from := c.Advice.Lines[0].Steps[0].Before; from.Board != c.Moment().Position.Board {
				t.Fatalf("%s, the advice is for %q", when, from.Board.Lines())
			}
			return
		}
		if err := c.Think(dwell, true); err != nil {
			t.Fatal(err)
		}
	}
	t.Fatalf("%s, no advice came", when)
}

func TestAdviceIsAlwaysForThePositionAtTheCursor(t *testing.T) {
	page := Page{Start: &engine.Start{Position: rules.NewPosition(rules.Guideline())}}
	page.Start.Script = []rules.Piece{rules.O, rules.T, rules.L}
	c := NewCursor(PagedGame([]Page{page}))
	defer c.StopSearch()
	awaitAdvice(t, c, "at the start")
	if err := c.Try(c.Moment().Position.Moves()[0]); err != nil {
		t.Fatal(err)
	}
	awaitAdvice(t, c, "after a try")
	c.Rewind(-1)
	awaitAdvice(t, c, "after undo")
	c.Rewind(1)
	awaitAdvice(t, c, "after redo")
	c.GoTo(0)
	awaitAdvice(t, c, "back at the start")
}

func TestTravellingGarbageRisesUnderATriedMove(t *testing.T) {
	p := rules.NewPosition(rules.League())
	p.Queue, p.Garbage, p.Travelling = rules.Queue{rules.O, rules.I, rules.T, rules.L, rules.J, rules.S}, 3, 3
	m := MomentOf(&engine.Start{Position: p, Waiting: []rules.Packet{{Rows: 3, Delay: 15}}})
	_, outcome, err := m.Play(m.Position.Moves()[0])
	if err != nil || outcome.Risen != 3 || m.Position.Travelling != 0 {
		t.Errorf("%d rows rise, and the coach is told that %d travel: %v", outcome.Risen, m.Position.Travelling, err)
	}
}
