package drills_test

import (
	"slices"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/drill"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
)

// missedClear is a game of one piece, which passes up a perfect clear.
func missedClear(t *testing.T) *engine.Replay {
	t.Helper()
	start := apptest.LeagueStart(t, "", "###....###")
	start.Position.Queue, start.Position.Hold, start.Position.HoldUsed = rules.Queue{rules.I, rules.S, rules.Z, rules.S, rules.Z, rules.S}, rules.Z, true
	start.Position.Rules = rules.Guideline()
	g := engine.New(engine.Config{Mode: engine.Zen, Start: start})
	for _, b := range []engine.Button{engine.Left, engine.Left, engine.HardDrop} {
		g.Tap(b)
	}
	return g.Replay()
}

// reviewed is the board on a game, once every move has its verdict.
func reviewed(t *testing.T, game *engine.Replay) *apptest.Driver {
	t.Helper()
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	d.OpenReview(game)
	d.Await("the verdicts", func() bool { return d.State().Over })
	d.Wait(1)
	return d
}

func TestAReviewedGameLeavesItsDrills(t *testing.T) {
	game := missedClear(t)
	d := reviewed(t, game)
	d.Click("Learn from your mistakes · 1 drill")
	d.Expect("drill")
	if s := d.State(); !slices.Equal(s.Board, game.Config.Start.Position.Board.Lines()) || s.Active.Piece != "I" {
		t.Errorf("the drill is %+v", s)
	}

	d = reviewed(t, game)
	d = apptest.Start(t, apptest.Desktop, d.Store, app.Options{})
	d.Click("Train", "Drills")
	d.ExpectTexts("Practise 1 drill", "Zen", "piece 1")

	game.Player = "tetrjs"
	d = reviewed(t, game)
	if kept := d.Drills().All(); len(kept) > 0 {
		t.Errorf("a bot's game leaves %d drills unasked", len(kept))
	}
}

func TestAMissedDrillComesBackAndASolvedOneRests(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	d.Click("Train", "Drills")
	inspect := func(name string) {
		t.Helper()
		for _, d.Display = range slices.Backward(apptest.Displays) {
			d.Inspect(name, false)
		}
	}
	inspect("drills-none")
	d.Drills().Keep(drill.New(apptest.SlotStart(t), apptest.CapTheSlot, drill.Source{Mode: "dig", Piece: 9}, time.Now()))
	d.Click("←", "Drills", "Practise 1 drill")
	d.Wait(30)
	inspect("drill")
	if d.State().Plan != nil || d.Shows("Move 1") {
		t.Errorf("the drill gives itself away: %v", d.Texts)
	}

	d.Keys(ebiten.KeyArrowLeft, ebiten.KeySpace)
	d.AwaitVerdict()
	inspect("drill-wrong")
	d.Keys(ebiten.KeyB, ebiten.KeyDigit1)
	if !d.Shows("There is a better move") || d.Shows("Better") || d.Shows("Move 1") {
		t.Errorf("a wrong answer shows %v", d.Texts)
	}
	d.Click("Show the answer")
	better := d.AwaitVerdict().Lines[coach.Played]
	d.ExpectStep("once the answer is shown", &better.Steps[0])
	d.ExpectTexts("The answer: T in columns 2–4", "Best move", "Answer", "THE PRESSES", "hold ↓")
	if d.Shows("Blunder") || d.Shows("Played") {
		t.Errorf("the answer has the mistake's verdict or lines: %v", d.Texts)
	}
	inspect("drill-answer")
	if kept := d.Drills().All()[0]; kept.Missed != 1 || !kept.IsDue(time.Now()) || better.Move() != apptest.SpinIntoSlot {
		t.Errorf("the answer is %+v, and the drill %+v", better.Move(), kept)
	}

	d.Keys(ebiten.KeyEnter)
	d.ExpectTexts("once more")
	d.Click("↻", "↻")
	d.ClickAt(d.InCell(2, 1))
	d.AwaitVerdict()
	d.ExpectTexts("Solved")
	inspect("drill-solved")
	d.Keys(ebiten.KeyEnter)
	d.Expect("drills")
	d.ExpectTexts("0 of 1 drill solved at the first try", "in 1 day", "missed 1×")
	d.Frame.Toasts = nil
	inspect("drills")

	d.Click("Dig", "☰", "Remove this drill")
	d.ExpectTexts("No drills yet")
}

func TestAnyMoveThatIsNotBlamedSolvesADrill(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	start := apptest.SlotStart(t)
	start.Position.Board, start.Position.Goal, start.Position.GarbageRows = rules.Board{}, engine.Sprint.Goal(), 0
	one := drill.New(start, rules.Move{Placement: rules.Placement{Piece: rules.T, Facing: rules.South, X: 4, Y: 1}}, drill.Source{}, time.Now())
	for _, keys := range [][]ebiten.Key{{}, {ebiten.KeyArrowLeft}, {ebiten.KeyArrowRight}, {ebiten.KeyX}, {ebiten.KeyA}} {
		d.Practise([]drill.Drill{one})
		d.Keys(append(keys, ebiten.KeySpace)...)
		label := d.AwaitVerdict().Label
		if d.Shows("Solved") == label.Blamed() {
			t.Errorf("a move labelled %q shows %v", label, d.Texts)
		}
		if label == coach.Good {
			return
		}
		d.Keys(ebiten.KeyEscape)
	}
	t.Error("none of the moves was good without being the best")
}

// three keeps three drills, which differ in their goal's rows.
func three(d *apptest.Driver) {
	for i := range 3 {
		start := apptest.SlotStart(d.T)
		start.Position.Goal.Rows += i
		d.Drills().Keep(drill.New(start, apptest.CapTheSlot, drill.Source{Mode: "dig", Piece: i + 1}, time.Now()))
	}
}

func TestARemovedDrillIsNoLongerCountedAndCanBeBroughtBack(t *testing.T) {
	d := apptest.Start(t, apptest.Phone, store.Memory(), app.Options{})
	three(d)
	d.Click("Train", "Drills", "Practise 3 drills", "Show the answer", "☰", "Remove this drill")
	d.ExpectTexts("Drill 1 of 2")
	d.Click("Undo")
	d.ExpectTexts("Drill 1 of 3")
	if kept := d.Drills().All(); len(kept) != 3 || kept[0].Missed != 1 {
		t.Errorf("after undo the drills are %+v", kept)
	}
	d.Click("☰", "Remove this drill", "Skip")
	d.ExpectTexts("Drill 2 of 2")
	d.Frame.Toasts = nil
	d.Click("☰", "Remove this drill")
	d.Expect("drills")
	d.Click("Undo")
	d.ExpectTexts("Drill 2 of 2")

	d.Frame.Toasts = nil
	d.Click("←", "×")
	d.ExpectTexts("DUE · 1")
	d.Click("Undo")
	d.ExpectTexts("DUE · 2")
}

func TestADoubleTapOnNextDrillLeavesTheNextOneUnanswered(t *testing.T) {
	d := apptest.Start(t, apptest.Phone, store.Memory(), app.Options{})
	three(d)
	d.Click("Train", "Drills", "Practise 3 drills")
	drop := d.Find("Drop")
	d.Click("Show the answer")
	d.AwaitVerdict()
	d.DoubleClickAt(drop) // where Next drill now is
	d.ExpectTexts("Drill 2 of 3", "Find a better move")
}

func TestASpoiltDrillIsPassedOverAndCanBeRemovedFromTheList(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	offTheField := apptest.CapTheSlot
	offTheField.X = 40
	d.Drills().Keep(drill.New(apptest.SlotStart(t), offTheField, drill.Source{Mode: "zen", Piece: 1}, time.Now()))
	d.Click("Train", "Drills", "Practise 1 drill")
	d.ExpectTexts(`"Zen · piece 1" cannot be opened`)
	d.Click("×")
	d.ExpectTexts("No drills yet")
}
