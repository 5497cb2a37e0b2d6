package play_test

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/ai"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/coach/coachtest"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens/play"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
)

func TestWatchingPausesAndStepsByOnePiece(t *testing.T) {
	for _, speed := range []float64{0.5, math.Inf(1)} {
		d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Watch: true, Speed: speed, Bot: apptest.Bot("tetrjs")})
		d.Keys(ebiten.KeySpace)
		for range 3 {
			before := d.State()
			d.Wait(30)
			if !before.Paused || before.Plan == nil || !reflect.DeepEqual(d.State(), before) {
				t.Fatalf("the paused game moved, or shows no plan: %+v", before)
			}
			d.Keys(ebiten.KeyPeriod)
			d.Wait(40)
			if d.State().Pieces != before.Pieces+1 {
				t.Errorf("speed %v: a step placed %d pieces", speed, d.State().Pieces-before.Pieces)
			}
		}
	}
}

func TestSpeedKeysCoverTheRange(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Watch: true, Speed: 0.7, Bot: apptest.Bot("dt10")})
	d.Keys(ebiten.KeyEqual)
	if d.Bots.Speed != 1 {
		t.Errorf("faster than 0.7 is %v", d.Bots.Speed)
	}
	d.Keys(ebiten.KeyMinus, ebiten.KeyMinus)
	if d.Bots.Speed != 0.5 {
		t.Errorf("the slowest is %v", d.Bots.Speed)
	}
	for range play.Speeds {
		d.Keys(ebiten.KeyEqual)
	}
	if !d.Shows("max") {
		t.Errorf("the fastest is %v", d.Bots.Speed)
	}
}

func TestVersusShowsOnlyWatchedBotsPlans(t *testing.T) {
	for _, watch := range []bool{false, true} {
		for i, f := range apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "versus", Watch: watch}).Playing().Fields() {
			if shown := f.Overlay.Move.Piece != 0; shown != watch {
				t.Errorf("watching %v: field %d has an overlay: %v", watch, i, shown)
			}
		}
	}
}

func TestWhyShowsTrueSentencesAndTheirSteps(t *testing.T) {
	for _, bot := range []string{"tetrjs", ai.DefaultBot} {
		d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "dig", Watch: true, Bot: apptest.Bot(bot)})
		d.Nodes = 8000
		d.Keys(ebiten.KeyW)
		field, pointed := d.Playing().Fields()[0], 0
		for piece := range int64(4) {
			d.WatchUntil(piece + 1)
			d.Until("a plan", func() bool { return field.Overlay.Move.Piece != rules.NoPiece })
			why := d.Playing().Why()
			if _, err := coachtest.Check(why.Lines, why.Reasons, coach.Conditions{}); err != nil || why.Lines[0].Steps[0].Before.Board != field.Engine.Position().Board {
				t.Fatalf("%s: %v", bot, err)
			}
			if len(field.Overlay.Alternatives) != len(why.Lines)-1 || len(field.Overlay.Line) > 0 || field.Instead != nil {
				t.Fatalf("%s: the field should show the numbered moves alone, not %+v", bot, field.Overlay)
			}
			if reason := why.Reasons[0]; !reason.General {
				pointed++
				d.Point(input.Moved, findReason(d, reason))
				d.Screenshot("why-pointed-" + bot)
				if shown := field.Instead; shown == nil || shown.Line != &why.Lines[reason.Line] || shown.Step != reason.Step || shown.Cells != reason.Cells {
					t.Errorf("%s: pointing at %q shows %+v", bot, reason.Text(), shown)
				}
				d.Point(input.Moved, paint.Point{X: 1, Y: 1})
			}
		}
		d.Keys(ebiten.KeyW)
		if pointed == 0 || d.Shows("WHY THIS MOVE") || len(field.Overlay.Alternatives) > 0 || len(field.Overlay.Line) > 1 {
			t.Errorf("%s: %d reasons were pointed at, and the plain view has %+v", bot, pointed, field.Overlay)
		}
	}
}

// findReason is the place of a reason's first line. A move's summary, in smaller type, may start the same.
func findReason(d *apptest.Driver, reason coach.Reason) paint.Point {
	var found paint.Rect
	for _, shown := range d.Texts {
		if strings.HasPrefix(reason.Text()+".", shown.Text) && len(shown.Text) > 8 && shown.Box.H > found.H {
			found = shown.Box
		}
	}
	return found.Center()
}
