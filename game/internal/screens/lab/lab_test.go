package lab_test

import (
	"reflect"
	"testing"

	"ghostdrop/ai"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
)

func TestLabSlidersMoveTheOverlayAndTheBotIsKept(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Bot: apptest.Bot("dellacherie")})
	d.Click("Lab")
	d.Wait(300)
	d.Click("⏸")
	before := d.State()
	label := d.Find("Landing height")
	d.ClickAt(paint.Point{X: label.X + 180, Y: label.Y + 20})
	d.Wait(8)
	if d.State().Pieces != before.Pieces || reflect.DeepEqual(d.State().Plan, before.Plan) {
		t.Errorf("a reward for height left the plan at %+v", before.Plan)
	}
	d.Click("Save", "Export")
	exported := d.System.Exported
	d.Click("Reset")
	if !reflect.DeepEqual(d.State().Plan, before.Plan) {
		t.Error("reset did not bring the first plan back")
	}
	spec, err := ai.Parse(exported)
	if err != nil || spec.Weights["landing_height"] <= 0 {
		t.Fatalf("exported %v: %v", spec.Weights, err)
	}
	d = apptest.Start(t, apptest.Desktop, d.Store, app.Options{})
	if !reflect.DeepEqual(d.Bots.Spec("my-dellacherie").Weights, spec.Weights) {
		t.Error("the saved bot is not there in the next run")
	}
	d = apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	d.Send(input.Frame{Files: []input.File{{Name: "bot.json", Data: exported}}})
	d.Click("Fight")
	if !d.Shows("MY-DELLACHERIE") || d.State().Scene != "play" {
		t.Error("the imported bot cannot be fought")
	}
}
