package board

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/platform/sound"
	"ghostdrop/game/rules"
)

// Hand lets the player make moves: by their own keys and handling, or with a pointer.
type Hand struct {
	b      *Board
	moving bool
	piece  *study.Hand // nil unless moving, and where no move can follow

	direction engine.Button // pressed last
	shiftWait float32       // seconds until it repeats
	dropWait  float32
	// confirming is a touch that began on the landing, and so drops the piece unless it moves it.
	confirming bool
	wheel      float32 // turned, and not yet a whole notch
}

// Moving reports whether the player is making moves. That lasts through a move that ends the game,
// so that it can be undone.
func (h *Hand) Moving() bool { return h.moving }

// Take takes up the piece of the cursor's position.
func (h *Hand) Take() {
	h.moving, h.piece = true, nil
	if m := h.b.Timeline.Cursor.Moment(); m.Ending == "" {
		h.piece = study.NewHand(&m.Position)
	}
}

// PutDown ends the moving.
func (h *Hand) PutDown() { h.moving, h.piece = false, nil }

// drop plays the piece, and takes up the next.
func (h *Hand) drop() {
	b, move := h.b, h.piece.Move()
	var err error
	b.replaceTries(func() { err = b.Timeline.Cursor.Try(move) })
	if err != nil {
		b.ShowError(err)
		return
	}
	b.Sound.Play(sound.HardDrop)
	if lines := b.Timeline.Judged().Outcome.Lines; lines > 0 {
		b.Sound.Play(sound.Clear1 + sound.Effect(min(lines, 4)) - 1)
	}
	b.Panel.tab = moveTab
	b.Panel.scrollUp()
	h.Take()
	if b.view.Dropped != nil {
		b.view.Dropped(move)
	}
}

func (h *Hand) press(button engine.Button) {
	switch {
	case h.piece == nil:
	case button == engine.HardDrop:
		h.drop()
	case h.piece.Press(button) && button != engine.SoftDrop:
		h.b.Sound.Play(ui.Pick(button <= engine.Right, sound.Move, sound.Turn))
	}
}

// steer moves the piece by the player's own keys and handling.
func (h *Hand) steer() {
	const softDropDelay = 0.15 // seconds, so that a tap is one row
	b, handling := h.b, h.b.Handling
	h.shiftWait, h.dropWait = h.shiftWait-b.Elapsed, h.dropWait-b.Elapsed
	for _, c := range b.Commands {
		button, isButton := c.Action.Button()
		switch {
		case !c.Down || !h.moving:
		case c.Action == input.Pause:
			b.back()
		case isButton && button < engine.Undo:
			h.press(button)
			if button <= engine.Right {
				h.direction, h.shiftWait = button, float32(handling.ShiftDelay)/1000
			} else if button == engine.SoftDrop {
				h.dropWait = softDropDelay
			}
		}
	}
	if h.piece != nil {
		h.repeat()
	}
	h.shiftWait, h.dropWait = max(h.shiftWait, 0), max(h.dropWait, 0)
}

// repeat moves the piece on under the keys that are held.
func (h *Hand) repeat() {
	held, handling := &h.b.Held, h.b.Handling
	for held[input.Of(h.direction)] && h.shiftWait < 0 && h.piece.Press(h.direction) {
		h.shiftWait += float32(handling.ShiftRepeat) / 1000
	}
	if down := held[input.Of(engine.SoftDrop)]; down && handling.SoftDrop == 0 {
		h.piece.Press(engine.SonicDrop)
	} else if down {
		for h.dropWait < 0 && h.piece.Press(engine.SoftDrop) {
			h.dropWait += 1 / float32(handling.SoftDrop) // it multiplies a gravity of one row a second
		}
	}
}

// point lets a pointer work the chosen field. A press takes up the piece. The mouse then aims as it
// moves and drops with a click; a finger aims as it drags, and drops with a tap on the landing.
func (h *Hand) point(field *view.Field, hold paint.Rect) {
	var t, swap ui.Interaction
	b, u := h.b, h.b.UI
	u.ForPointers(func() { t, swap = u.Widget(field.Inset(-4, -4)), u.Widget(hold) })
	aim := func() {
		h.piece.Aim(float64((t.At.X-field.X)/field.Cell), float64((field.Bottom()-t.At.Y)/field.Cell))
	}
	notches := 0
	if t.Lit {
		notches = h.notches()
	}
	switch {
	case !h.moving && (b.view.Locked || !t.Clicked):
		b.step(notches)
	case !h.moving && b.Timeline.Playing:
		b.Pause()
	case !h.moving:
		if b.tryAMove(); h.piece != nil {
			aim()
		}
	case h.piece == nil:
	case swap.Clicked:
		h.press(engine.Hold)
	case notches != 0:
		h.press(ui.Pick(notches > 0, engine.Clockwise, engine.Counterclockwise))
	case t.Held || t.Moved:
		byMouse := u.Device != input.Touch
		x, y, _ := field.CellAt(t.At)
		h.confirming = !byMouse && (t.Began || h.confirming) && covers(h.piece.Move(), x, y)
		if !h.confirming {
			aim()
		}
		if t.Clicked && (byMouse || h.confirming) {
			h.drop()
		}
	}
}

func covers(m rules.Move, x, y int) bool {
	for _, c := range m.Cells() {
		if int(c.X) == x && int(c.Y) == y {
			return true
		}
	}
	return false
}

// notches turns the wheel's motion into whole steps. A touchpad sends many small ones.
func (h *Hand) notches() int {
	const notch = 48
	h.wheel += h.b.Input.Wheel
	if max(h.wheel, -h.wheel) < notch {
		return 0
	}
	step := ui.Pick(h.wheel > 0, 1, -1)
	h.wheel = 0
	return step
}
