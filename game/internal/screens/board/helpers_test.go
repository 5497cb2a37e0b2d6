package board_test

import (
	"slices"
	"testing"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/screens/board"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
)

var displays = []apptest.Display{apptest.Desktop, apptest.Small, apptest.Phone, apptest.Sideways}

// spoiledGame is a short dig in which every fourth piece is dropped where it enters.
func spoiledGame(t *testing.T) *engine.Replay {
	t.Helper()
	spec, _ := ai.Builtin("tetrjs")
	bot, err := ai.New(spec)
	if err != nil {
		t.Fatal(err)
	}
	g := engine.New(engine.Config{Mode: engine.Dig, Seed: 3, Handling: engine.DefaultHandling()})
	for piece := range 12 {
		if piece%4 == 3 {
			g.Tap(engine.HardDrop)
			continue
		}
		move, _ := bot.Choose(g.Position(), ai.Limit{})
		if err := g.Place(move, 4); err != nil {
			t.Fatal(err)
		}
	}
	return g.Replay()
}

// reviewed is the board on a game, once every move has its verdict.
func reviewed(t *testing.T, on apptest.Display, game *engine.Replay) (*apptest.Driver, *board.Screen) {
	t.Helper()
	d := apptest.Start(t, on, store.Memory(), app.Options{Bot: apptest.Bot("tetrjs")})
	d.OpenReview(game)
	d.Await("the verdicts", func() bool { return d.State().Over })
	d.Wait(1)
	return d, d.Top().(*board.Screen)
}

// slotStart has one move that finishes its dig: the T, spun into the slot.
func slotStart(t *testing.T) *engine.Start {
	t.Helper()
	start := apptest.LeagueStart(t, "", "##........", "#...######", "##.#######")
	p := &start.Position
	p.Queue, p.HoldUsed, p.Hold = rules.Queue{rules.T, rules.O, rules.S, rules.Z, rules.O, rules.S}, true, rules.I
	p.Goal, p.GarbageRows = rules.Goal{Kind: rules.DigGoal, Rows: 2}, 2
	return start
}

var (
	spinIntoSlot = rules.Move{Placement: rules.Placement{Piece: rules.T, Facing: rules.South, X: 2, Y: 1, Spin: rules.FullSpin}}
	capTheSlot   = rules.Move{Placement: rules.Placement{Piece: rules.T, X: 3, Y: 2}}
)

func top(d *apptest.Driver) *board.Screen { return d.Top().(*board.Screen) }

// inCell is a point just inside the lower edge of a cell of the field.
func inCell(d *apptest.Driver, x, y int) paint.Point {
	r := top(d).Field().At(x, y)
	return paint.Point{X: r.Center().X, Y: r.Bottom() - 1}
}

func awaitVerdict(d *apptest.Driver) *coach.Verdict {
	d.T.Helper()
	d.Await("a verdict", func() bool { j, _ := top(d).Cursor().Judged(); return j.Final })
	d.Wait(1)
	j, _ := top(d).Cursor().Judged()
	return j.Verdict
}

func expectTexts(d *apptest.Driver, texts ...string) {
	d.T.Helper()
	for _, text := range texts {
		if !d.Shows(text) {
			d.T.Errorf("%q is not among %v", text, d.Texts)
		}
	}
}

// expectStep checks that the field shows a step of a line, with its piece.
func expectStep(d *apptest.Driver, when string, step *coach.Step) {
	d.T.Helper()
	s := d.State()
	if !slices.Equal(s.Board, step.Before.Board.Lines()) || s.Plan == nil || s.Plan.Cells[0] != [2]int{int(step.Move.Cells()[0].X), int(step.Move.Cells()[0].Y)} {
		d.T.Errorf("%s, the field has %q with %+v, want %q with %v", when, s.Board, s.Plan, step.Before.Board.Lines(), step.Move)
	}
}
