package apptest

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/platform/input"
)

// Solo is the field of a screen that has just one, with its touch buttons.
func (d *Driver) Solo() *playfield.Solo {
	return d.Top().(interface{ Field() *playfield.Solo }).Field()
}

// Steer makes a route's presses as a person would: with the default keys, the pad or the touch
// buttons, whichever is in use, and holding one down where the route goes to a wall or the floor.
func (d *Driver) Steer(route ...engine.Button) {
	const toTheEnd = 90 // frames
	held := map[engine.Button]engine.Button{
		engine.SlideLeft: engine.Left, engine.SlideRight: engine.Right, engine.SonicDrop: engine.SoftDrop,
	}
	for _, b := range route {
		button, isHeld := held[b]
		if !isHeld {
			button = ui.Pick(b == engine.StepDown, engine.SoftDrop, b)
		}
		area := d.Solo().Touch.Area(button)
		d.press(button, area.Center(), true)
		for range ui.Pick(isHeld, toTheEnd/10, 0) {
			d.SendAfter(10*Tick, input.Frame{})
		}
		d.press(button, area.Center(), false)
	}
}

func (d *Driver) press(b engine.Button, onScreen paint.Point, down bool) {
	if d.Display.Touch {
		d.Point(ui.Pick(down, input.Down, input.Up), onScreen)
		return
	}
	d.Hold(d.control(input.Of(b)), down)
}

// control is an action's first on the pad, if that is in use, or else on the keyboard.
func (d *Driver) control(action input.Action) input.Control {
	return d.Profile.Bindings.Of(action, d.Frame.UI.Device == input.Pad)[0]
}

// FollowGhost places the piece of a Solo where its ghost is.
func (d *Driver) FollowGhost() {
	d.T.Helper()
	field := d.Solo()
	route, found := field.Engine.Route(nil, field.Overlay.Move)
	if !found {
		d.T.Fatalf("no keys lead to the ghost %+v", field.Overlay.Move)
	}
	d.Steer(route...)
}

// FinishTask plays a lesson's task to its end, by its hints.
func (d *Driver) FinishTask() {
	d.T.Helper()
	for pieces := 0; !d.State().Over; pieces++ {
		if pieces > 30 {
			d.T.Fatalf("the hints do not finish the task: %v", d.Texts)
		}
		switch {
		case d.State().Plan != nil:
		case d.Display.Touch:
			d.Click("Hint")
		default:
			d.Tap(d.control(input.Hint))
		}
		d.FollowGhost()
	}
}

// ScrollTo turns the wheel until a label shows.
func (d *Driver) ScrollTo(label string) {
	d.T.Helper()
	for turns := 0; !d.Shows(label) && turns < 50; turns++ {
		d.Send(input.Frame{Wheel: 60})
		d.Wait(1)
	}
}
