package review_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens/board"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
)

// One review serves all of these, as it is what takes the time.
func TestReview(t *testing.T) {
	game := spoiledGame(t)
	d, b := reviewed(t, apptest.Desktop, game)
	g := b.Timeline.Cursor.Game
	worst := coach.Worst(g.Verdicts, len(g.Verdicts))
	s, first := d.State(), lessonOf(b).Moments[0].Turn
	reported := s.Pieces == game.Result.Pieces && s.Score == int64(coach.Accuracy(g.Verdicts))
	if len(worst) < 2 || !reported || b.Timeline.Cursor.Index != first {
		t.Fatalf("the mistakes are %v, and the review opens on %d as %+v", worst, b.Timeline.Cursor.Index, s)
	}
	for name, check := range map[string]func(*apptest.Driver, *board.Board, []int){
		"mistakes": walkThroughMistakes, "reasons": pointAtAReason, "lines": stepThroughALine, "tries": tryTheGamesOwnMoves, "displays": fitEveryDisplay,
		"gamepad": walkByGamepad,
	} {
		t.Run(name, func(t *testing.T) {
			d.T, d.Display = t, apptest.Desktop
			d.Keys(ebiten.KeyHome)
			check(d, b, worst)
		})
	}
}

// afterTheStart is the turns that stepping on from the first can reach, in order.
func afterTheStart(turns []int) []int {
	return slices.DeleteFunc(slices.Sorted(slices.Values(turns)), func(turn int) bool { return turn == 0 })
}

func walkThroughMistakes(d *apptest.Driver, b *board.Board, worst []int) {
	inOrder := afterTheStart(worst)
	for _, turn := range inOrder {
		d.Click("Mistake ›")
		v := b.Timeline.Cursor.Game.Verdicts[turn]
		if b.Timeline.Cursor.Index != turn {
			d.T.Fatalf("the next mistake is at %d, and the cursor at %d", turn, b.Timeline.Cursor.Index)
		}
		d.ExpectTexts(v.Label.String(), v.Unit.Amount(v.Loss))
		ghost := v.Lines[coach.Better].Steps[0]
		if v.Misdrop != nil {
			ghost.Move = v.Misdrop.Intended
		}
		d.ExpectStep("on a mistake", &ghost)
	}
	d.Keys(ebiten.KeyArrowRight, ebiten.KeyP) // the arrows still step, though the mouse is on a button
	if last := inOrder[len(inOrder)-1]; b.Timeline.Cursor.Index != last {
		d.T.Errorf("one piece on and one mistake back from %d is %d", last, b.Timeline.Cursor.Index)
	}
}

// toReason goes to a mistake whose first reason has cells.
func toReason(d *apptest.Driver, b *board.Board, worst []int) (*coach.Verdict, *coach.Reason) {
	d.T.Helper()
	for _, turn := range worst {
		if v := b.Timeline.Cursor.Game.Verdicts[turn]; v.Reasons[0].Cells != (rules.Board{}) {
			d.Keys(slices.Repeat([]ebiten.Key{ebiten.KeyArrowRight}, turn)...)
			return v, &v.Reasons[0]
		}
	}
	d.T.Fatal("no mistake has a reason with cells")
	return nil, nil
}

func pointAtAReason(d *apptest.Driver, b *board.Board, worst []int) {
	v, reason := toReason(d, b, worst)
	row := slices.IndexFunc(d.Texts, func(text apptest.Text) bool { return len(text.Text) > 8 && strings.HasPrefix(reason.Text(), text.Text) })
	at := d.Texts[row].Box.Center()
	expect := func(how string, shown bool) {
		d.T.Helper()
		d.Wait(1)
		if shown {
			d.ExpectStep(how, &v.Lines[reason.Line].Steps[reason.Step])
		}
		if (b.Fields.Shown.Marked == reason.Cells) != shown {
			d.T.Errorf("%s, the marked cells are %v", how, b.Fields.Shown.Marked)
		}
	}
	d.Point(input.Moved, at)
	expect("under the mouse", true)
	d.Point(input.Moved, d.OnGraph(0))
	expect("once the mouse has left", false)
	d.Keys(ebiten.KeyW)
	expect("after W", true)
	d.Keys(ebiten.KeyEscape)
	expect("after Esc", false)
	for range 12 {
		if b.Fields.Shown.Marked != reason.Cells {
			d.Keys(ebiten.KeyArrowUp)
		}
	}
	expect("with the focus on it", true)
	d.Display.Touch = true
	d.ClickAt(at)
	expect("after a tap", true)
	d.ClickAt(at)
	expect("after a second tap", false)
}

func stepThroughALine(d *apptest.Driver, b *board.Board, worst []int) {
	v, _ := toReason(d, b, worst)
	index, line := b.Timeline.Cursor.Index, &v.Lines[coach.Better]
	d.Keys(ebiten.KeyB)
	for i := range line.Steps {
		d.ExpectStep("in the better line", &line.Steps[i])
		d.Keys(ebiten.KeyArrowRight)
	}
	if !slices.Equal(d.State().Board, line.End.Board.Lines()) {
		d.T.Errorf("the line ends on %q", d.State().Board)
	}
	d.Keys(ebiten.KeyEscape, ebiten.KeyB, ebiten.KeyArrowRight, ebiten.KeyT)
	if made, _ := b.Timeline.Cursor.Tries(); made != 1 || b.Timeline.Cursor.Moment().Position.Board != line.Steps[1].Before.Board {
		d.T.Errorf("a move from the line's second step comes after %d tries", made)
	}
	d.Keys(ebiten.KeyEscape, ebiten.KeyEscape)
	if made, _ := b.Timeline.Cursor.Tries(); made != 0 || b.Timeline.Cursor.Index != index || d.Top() != b {
		d.T.Error("Esc does not lead back to the game")
	}
}

// The game's own moves, tried from its start, must meet the pieces that really came.
func tryTheGamesOwnMoves(d *apptest.Driver, b *board.Board, _ []int) {
	c := b.Timeline.Cursor
	for _, turn := range c.Game.Turns[:3] {
		if got := c.Moment().Position; got.Queue != turn.Position.Queue || got.Hold != turn.Position.Hold || got.Goal != turn.Position.Goal {
			d.T.Errorf("piece %d is tried in\n%+v, and was played in\n%+v", turn.Piece+1, got, turn.Position)
		}
		if err := c.Try(turn.Move); err != nil {
			return // the dig has brought up a row that a try cannot know
		}
	}
}

func fitEveryDisplay(d *apptest.Driver, _ *board.Board, _ []int) {
	for _, d.Display = range apptest.Displays {
		d.Keys(ebiten.KeyHome, ebiten.KeyN)
		d.Inspect("board-mistake", false)
		d.Keys(ebiten.KeyB, ebiten.KeyArrowRight)
		d.Inspect("board-line", false)
		d.Click("Try a move")
		d.Inspect("board-moving", false)
		d.Click("Done", "Game")
		d.Inspect("board-game", false)
		d.Click("☰")
		d.Inspect("board-menu", true)
		d.Click("Close")
	}
}

func TestASprintSaysWhereItsSecondsWent(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "sprint"})
	d.PlayByHand(5)
	d.Wait(120)
	d.Keys(ebiten.KeyArrowLeft, ebiten.KeyArrowRight, ebiten.KeySpace)
	d.OpenReview(d.Engine().Replay())
	d.Wait(1)
	d.ExpectTexts("WHERE THE SECONDS WENT", "seconds a piece")
	d.Click("1 slow piece")
	d.ExpectTexts("Took 2.")
	d.Click("Move")
	d.ExpectTexts("Piece 6 of 6", "Took 2.", "⤓")
}

func TestEitherSideOfOurVersusIsReviewedAgainstTheOther(t *testing.T) {
	d := apptest.Start(t, apptest.Phone, store.Memory(), app.Options{Mode: "versus"})
	d.Wait(d.Playing().Countdown() + 1)
	d.Keys(ebiten.KeySpace)
	d.Until("the rival's stack", func() bool { return d.Engine().Position().Opponent.Height > 0 })
	d.Wait(180)
	d.PlayByHand(2)
	game := d.Playing().Game.Replay()
	d.OpenReview(game)
	d.Wait(1)
	for _, name := range []string{"You", game.Rival.Player} {
		d.Click("Move", name)
		turns := d.Cursor().Game.Turns
		if p := turns[len(turns)-1].Position; p.Opponent.Height == 0 || p.Goal.Kind != rules.WinGoal {
			t.Errorf("%s's last move is judged in %+v", name, p)
		}
		d.Await("the verdicts", func() bool { return d.State().Over })
		d.ExpectTexts("winning chances")
	}
	if got := d.State().Pieces; got != game.Rival.Result.Pieces {
		t.Errorf("%d of the rival's %d pieces are judged", got, game.Rival.Result.Pieces)
	}
}

func walkByGamepad(d *apptest.Driver, b *board.Board, worst []int) {
	inOrder := afterTheStart(worst)
	for _, c := range []struct {
		button input.Control
		want   int
	}{{input.PadR1, inOrder[0]}, {input.PadRight, inOrder[0] + 1}, {input.PadL1, inOrder[0]}, {input.PadLeft, inOrder[0] - 1}} {
		d.Tap(c.button)
		if b.Timeline.Cursor.Index != c.want {
			d.T.Errorf("%s went to %d, want %d", c.button.Label(), b.Timeline.Cursor.Index, c.want)
		}
	}
}
