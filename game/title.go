package game

import (
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/host"
	"ghostdrop/game/internal/input"
	"ghostdrop/game/internal/paint"
	"ghostdrop/game/internal/pilot"
	"ghostdrop/game/internal/ui"
	"ghostdrop/game/internal/view"
)

// title is the first screen, with the AI playing behind the menu.
type title struct {
	*app
	demo       *field
	pilot      *pilot.Pilot // nil until the screen shows, as another may want the planner
	unfinished *engine.Replay
}

func newTitle(a *app) *title { return &title{app: a, demo: newDemo(a, ai.DefaultBot)} }

func (t *title) resume() {
	t.pilot = nil
	t.bots.suit(engine.Endless)
}

func (t *title) report(s *host.State) { t.demo.report(s, "title") }

func (t *title) frame() {
	if t.demo.effects.Ended() {
		t.demo, t.pilot = newDemo(t.app, ai.DefaultBot), nil
	}
	if t.pilot == nil {
		t.pilot = t.bots.pilot(0, ai.DefaultBot, pilot.Pace{Speed: 1.4})
		t.unfinished, _ = t.profile.Unfinished()
	}
	for range t.ticks {
		t.pilot.Tick(t.demo.game, time.Time{})
	}
	t.demo.show(&t.pilot.Advisor, 1)

	u := &t.ui
	room := u.Bounds().Inset(ui.Margin, ui.Margin)
	if u.Portrait() {
		t.drawLogo(room.CutTop(124, 0).Middle(330, 116), paint.Center)
		menu := room.CutBottom(t.menuHeight(), 10).Middle(420, room.H)
		t.demo.draw(t.app, room, view.Compact)
		t.drawMenu(menu)
		return
	}
	room = room.Middle(400+min(90, room.W/14)+view.Compact.Width(min(room.H, 700)), 700)
	left := room.CutLeft(400, min(90, u.Bounds().W/14))
	t.demo.draw(t.app, room, view.Compact)
	left = left.Middle(left.W, 160+t.menuHeight())
	t.drawLogo(left.CutTop(left.H-t.menuHeight(), 0), paint.Left)
	t.drawMenu(left)
}

func (t *title) drawLogo(r paint.Rect, align paint.Align) {
	view.Logo(t.ui.Canvas, t.look(), r.CutTop(r.W*0.22, 0), t.seconds)
	t.ui.Text("Stack blocks, or watch an AI think.", r.CutTop(30, 0), ui.Body.In(ui.SoftInk).Sized(18).At(align))
}

const bigButton = 56

func (t *title) menuHeight() float32 {
	return pick[float32](t.ui.Portrait(), 1, 2)*(bigButton+ui.Gap) + 2*ui.RowHeight + ui.Gap + pick[float32](t.unfinished != nil, ui.RowHeight+ui.Gap, 0)
}

func (t *title) drawMenu(r paint.Rect) {
	u := &t.ui
	main := r.CutTop(pick[float32](u.Portrait(), bigButton, 2*bigButton+ui.Gap), ui.Gap)
	play, watch := main.Row(0, 2, ui.Gap), main.Row(1, 2, ui.Gap)
	if u.Portrait() {
		play, watch = main.Column(0, 2, ui.Gap), main.Column(1, 2, ui.Gap)
	}
	if u.Primary(play, "Play "+t.profile.Mode.String()) || t.shortcut(play, ebiten.KeyP) {
		t.push(newPlay(t.app, t.setup(t.profile.Mode, false)))
	} else if u.Button(watch, "Watch the AI") || t.shortcut(watch, ebiten.KeyW) {
		t.push(newPlay(t.app, t.setup(engine.Endless, true)))
	}
	if saved := t.unfinished; saved != nil {
		label := "Continue " + saved.Config.Mode.String() + " · " + view.Clock(saved.Result.Ticks, false)
		if u.Option(r.CutTop(ui.RowHeight, ui.Gap), label, true) {
			t.resumeGame(saved)
		}
	}
	upper, lower := r.Row(0, 2, ui.Gap), r.Row(1, 2, ui.Gap)
	for _, item := range []struct {
		place paint.Rect
		label string
		open  func(*app) scene
	}{
		{upper.Column(0, 2, ui.Gap), "Modes", newModes},
		{upper.Column(1, 2, ui.Gap), "Records", newLibrary},
		{lower.Column(0, 3, ui.Gap), "Editor", newEditor},
		{lower.Column(1, 3, ui.Gap), "Lab", newLab},
		{lower.Column(2, 3, ui.Gap), "Settings", newSettings},
	} {
		if u.Button(item.place, item.label) {
			t.push(item.open(t.app))
		}
	}
}

// shortcut marks a button with a key, and reports whether that was pressed.
func (t *title) shortcut(button paint.Rect, key ebiten.Key) bool {
	if t.ui.Device == input.Keyboard && !t.ui.Portrait() {
		ui.Keycap(t.ui.Canvas, button.CutRight(bigButton, 0).Middle(26, 26), t.system.Label(input.Key(key)), 0)
	}
	return slices.Contains(t.input.Presses, input.Press{Control: input.Key(key), Down: true})
}
