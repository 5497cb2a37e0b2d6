package review_test

import (
	"testing"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/learn/lesson"
	"ghostdrop/game/internal/screens/board"
	"ghostdrop/game/rules"
)

func lessonOf(b *board.Board) lesson.Lesson {
	g := b.Timeline.Cursor.Game
	return lesson.Of(lesson.Side{Game: &g.Game, Verdicts: g.Verdicts}, lesson.Side{})
}

// misdroppedGame begins with an O that stops one column short of its notch, and soon tops out.
func misdroppedGame() *engine.Replay {
	start := engine.Start{Position: rules.NewPosition(rules.Guideline())}
	for range 12 {
		start.Position.Raise(9)
	}
	start.Position.Board[5] |= 3 << 12
	start.Position.Board[8] |= 3 << 12
	start.Script, _ = rules.ParsePieces("OSZSZLJ")
	e := engine.New(engine.Config{Mode: engine.Versus, Start: &start, Handling: engine.DefaultHandling()})
	e.Tap(engine.Right)
	for e.Tap(engine.HardDrop); !e.Over(); e.Tap(engine.HardDrop) {
		for range 40 {
			e.Tick()
		}
	}
	return e.Replay()
}

func TestAReviewOpensOnItsLessonAndAMomentLeadsToTheBoard(t *testing.T) {
	for _, display := range []apptest.Display{apptest.Desktop, apptest.Phone} {
		d, b := reviewed(t, display, misdroppedGame())
		d.Inspect("lesson", false)
		d.ExpectTexts("Lost to a misdrop", "See where the piece")
		b.GoTo(2)
		d.Click("meant")
		d.ExpectTexts("Lost to a misdrop", "Ghost: meant")
		want := [4]rules.Cell{{X: 6, Y: 12}, {X: 7, Y: 12}, {X: 6, Y: 13}, {X: 7, Y: 13}}
		if ghost := b.Fields.Shown.Best; b.Timeline.Index() != 0 || ghost.Cells() != want {
			t.Errorf("on a %s, the moment leads to piece %d, with the ghost at %v",
				display.Name, b.Timeline.Index()+1, ghost)
		}
		d.Click("meant")
		d.Inspect("misdrop", false)
		d.ExpectTexts("Misdrop: one press of → too few")
	}
}
