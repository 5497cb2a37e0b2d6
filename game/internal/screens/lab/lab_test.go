package lab_test

import (
	"reflect"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/host"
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
	d.Click("Export")
	d.Await("the file", func() bool { return d.System.Exported != nil })
	exported := d.System.Exported
	d.Click("Reset")
	if !reflect.DeepEqual(d.State().Plan, before.Plan) {
		t.Error("reset did not bring the first plan back")
	}
	d.Click("Undo")
	save(d, "")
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
	if d.State().Scene != "play" || d.Playing().Game.Setup.Rival.Name != "my-dellacherie" {
		t.Error("the imported bot cannot be fought")
	}
}

// save stores the lab's bot under the name that is offered, with more typed after it.
func save(d *apptest.Driver, more string) {
	d.T.Helper()
	d.Click("Save")
	d.Send(input.Frame{Typed: more})
	d.Keys(ebiten.KeyEnter)
	d.Await("the save", func() bool { return !d.Shows("Save this bot") })
}

func nudge(d *apptest.Driver, slider string) {
	label := d.Find(slider)
	d.ClickAt(paint.Point{X: label.X + 150, Y: label.Y + 22})
}

func TestSavingABotKeepsTheEarlierOnes(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Bot: apptest.Bot("ghost-1")})
	d.Click("Lab")
	nudge(d, "Attack")
	save(d, "")
	first := d.Bots.Spec("my-ghost-1").Weights
	nudge(d, "Holes")
	d.Click("Watch", "☰", "Leave") // which lists the changed bot, unsaved
	save(d, "")

	d = apptest.Start(t, apptest.Desktop, d.Store, app.Options{Bot: apptest.Bot("ghost-1")})
	d.Click("Lab")
	save(d, " stock")
	stock := d.Bots.Spec("ghost-1")
	if got := d.Bots.Spec("my-ghost-1").Weights; !reflect.DeepEqual(got, first) || reflect.DeepEqual(got, stock.Weights) {
		t.Errorf("the first bot has become %v", got)
	}
	if !d.Bots.Saved("my-ghost-1-2") || !d.Bots.Saved("my-ghost-1-3 stock") {
		t.Errorf("the bots are %q", d.Bots.Names())
	}
	if bases := d.Store.List("botbase-"); len(bases) != 1 {
		t.Errorf("one network is stored as %q", bases)
	}
}

func TestANameThatIsTakenIsRefused(t *testing.T) {
	d := apptest.Start(t, apptest.Phone, store.Memory(), app.Options{Bot: apptest.Bot("tetrjs")})
	d.Click("Lab")
	save(d, "")
	for _, name := range []string{"my-tetrjs", "ghost", " "} {
		d.Click("Save")
		d.Send(input.Frame{Edits: []input.Edit{{Text: name}}})
		d.Keys(ebiten.KeyEnter)
		d.Wait(5)
		if !d.Shows("Save this bot") || d.Shows("Saving") {
			t.Errorf("%q was taken as a name", name)
		}
		d.Click("Cancel")
	}
}

func TestEditsOutlastAnotherPresetAndLeaving(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Bot: apptest.Bot("dellacherie")})
	d.Click("Lab")
	nudge(d, "Holes")
	d.Click("›")
	d.Send(input.Frame{Presses: []input.Press{
		{Control: input.Key(ebiten.KeyControlLeft), Down: true}, {Control: input.Key(ebiten.KeyZ), Down: true},
	}})
	d.Click("←", "Lab")
	if !d.Shows("dellacherie · changed") {
		t.Errorf("the lab shows %v", d.Texts)
	}
}

func TestADeletedBotComesBackByUndo(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Bot: apptest.Bot("tetrjs")})
	d.Click("Lab")
	save(d, "")
	stored := d.Store.List("")
	d.Click("All bots", "Delete")
	if left := d.Store.List("bot"); len(left) > 0 || d.Bots.Own("my-tetrjs") {
		t.Errorf("%q are left", left)
	}
	d.Click("Undo")
	if !reflect.DeepEqual(d.Store.List(""), stored) || !d.Bots.Saved("my-tetrjs") {
		t.Errorf("undo leaves %q", d.Store.List(""))
	}
}

func TestHintsComeFromTheModesBotUnlessOneIsChosenForThem(t *testing.T) {
	hint := func(d *apptest.Driver) *host.Plan {
		d.OpenGame(setup.ForMode(&d.Profile.Settings, engine.Zen, false))
		d.Keys(ebiten.KeyH)
		d.Wait(3)
		return d.State().Plan
	}
	usual := hint(apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{}))

	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	d.Bots.Choose(d.Bots.Add(ai.Spec{Name: "tower", Weights: map[ai.Feature]float64{"max_height": 1}}))
	d.Click("Lab", "Watch", "☰", "Leave")
	if got := hint(d); got == nil || !reflect.DeepEqual(got, usual) {
		t.Errorf("after watching an experiment the hint is %+v, not %+v", got, usual)
	}
	d.Click("☰", "Leave", "All bots")
	d.Keys(ebiten.KeyArrowRight, ebiten.KeyEnter)
	if got := hint(d); reflect.DeepEqual(got, usual) || !d.Shows("Hint by tower") {
		t.Errorf("the chosen bot's hint is %+v, with %v", got, d.Texts)
	}
}
