package board

import (
	"fmt"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/platform/sound"
	"ghostdrop/game/rules"
)

// steering is the state of the keys and the pointer that move the piece in hand.
type steering struct {
	direction engine.Button // pressed last
	shiftWait float32       // seconds until it repeats
	dropWait  float32
	// confirming is a touch that began on the landing, and so drops the piece unless it moves it.
	confirming bool
}

// startMoving takes up the piece. From within a line, the line's moves so far are played first.
func (b *Screen) startMoving() {
	b.pause()
	b.following = false
	if b.pinned != nil {
		b.enterLine()
	}
	b.showMove()
	b.takePiece()
	if b.hand == nil {
		b.Toasts.Show(b.cursor.Moment().Ending + ": step back to try a move")
	}
}

// enterLine plays the pinned line's moves up to its step, as tries.
func (b *Screen) enterLine() {
	line := b.pinned
	if made, _ := b.cursor.Tries(); line.behind && made > 0 {
		b.cursor.Rewind(-1)
	} else if line.behind {
		b.goTo(b.cursor.Index - 1)
	}
	for _, step := range line.Steps[:line.step] {
		if b.cursor.Try(step.Move) != nil { // real garbage has risen where the line's was unknown
			break
		}
	}
	b.pinned = nil
}

func (b *Screen) takePiece() {
	b.hand = nil
	if m := b.cursor.Moment(); m.Ending == "" {
		b.hand = study.NewHand(&m.Position)
	}
}

// drop plays the piece in hand, and takes up the next unless a drill waits for its verdict.
func (b *Screen) drop() {
	if err := b.cursor.Try(b.hand.Move()); err != nil {
		b.ShowError(err)
		return
	}
	b.Sound.Play(sound.HardDrop)
	if j, _ := b.cursor.Judged(); j.Outcome.Lines > 0 {
		b.Sound.Play(sound.Clear1 + sound.Effect(min(j.Outcome.Lines, 4)) - 1)
	}
	b.pinned, b.tab, b.scroll[moveTab] = nil, moveTab, ui.Scroll{}
	if b.asking() {
		b.hand, b.drills.phase = nil, judging
	} else {
		b.takePiece()
	}
}

func (b *Screen) press(button engine.Button) {
	b.pinned = nil
	if button == engine.HardDrop {
		b.drop()
	} else if b.hand.Press(button) && button != engine.SoftDrop {
		b.Sound.Play(ui.Pick(button <= engine.Right, sound.Move, sound.Turn))
	}
}

// steer moves the piece by the player's own keys and handling.
func (b *Screen) steer() {
	s, handling := &b.steering, b.Profile.Handling
	s.shiftWait, s.dropWait = s.shiftWait-b.Elapsed, s.dropWait-b.Elapsed
	for _, c := range b.Commands {
		button, isButton := c.Action.Button()
		switch {
		case !c.Down || b.hand == nil:
		case c.Action == input.Pause:
			b.back()
		case isButton && button < engine.Undo:
			b.press(button)
			if button <= engine.Right {
				s.direction, s.shiftWait = button, float32(handling.ShiftDelay)/1000
			} else if button == engine.SoftDrop {
				s.dropWait = 0.15 // so that a tap is one row
			}
		}
	}
	if b.hand == nil {
		return
	}
	for b.Held[input.Of(s.direction)] && s.shiftWait < 0 && b.hand.Press(s.direction) {
		s.shiftWait += float32(handling.ShiftRepeat) / 1000
	}
	if down := b.Held[input.Of(engine.SoftDrop)]; down && handling.SoftDrop == 0 {
		b.hand.Press(engine.SonicDrop)
	} else if down {
		for s.dropWait < 0 && b.hand.Press(engine.SoftDrop) {
			s.dropWait += 1 / float32(handling.SoftDrop) // it multiplies a gravity of one row a second
		}
	}
	s.shiftWait, s.dropWait = max(s.shiftWait, 0), max(s.dropWait, 0)
}

// pointAtField lets a pointer work the chosen field. A press takes up the piece. The mouse then aims
// as it moves and drops with a click; a finger aims as it drags, and drops with a tap on the landing.
func (b *Screen) pointAtField(field *view.Field, hold paint.Rect) {
	var t, swap ui.Interaction
	u := b.UI
	u.ForPointers(func() { t, swap = u.Widget(field.Inset(-4, -4)), u.Widget(hold) })
	aim := func() {
		b.pinned = nil
		b.hand.Aim(float64((t.At.X-field.X)/field.Cell), float64((field.Bottom()-t.At.Y)/field.Cell))
	}
	notches := 0
	if t.Lit {
		notches = b.notches()
	}
	switch {
	case b.hand == nil && (b.hidden() || !t.Clicked):
		b.step(notches)
	case b.hand == nil && b.playing:
		b.pause()
	case b.hand == nil:
		b.startMoving()
		if b.hand != nil {
			aim()
		}
	case swap.Clicked:
		b.press(engine.Hold)
	case notches != 0:
		b.press(ui.Pick(notches > 0, engine.Clockwise, engine.Counterclockwise))
	case t.Held || t.Moved:
		landing, byMouse := b.hand.Move(), u.Device != input.Touch
		x, y, _ := field.CellAt(t.At)
		b.steering.confirming = !byMouse && (t.Began || b.steering.confirming) && covers(landing, x, y)
		if !b.steering.confirming {
			aim()
		}
		if t.Clicked && (byMouse || b.steering.confirming) {
			b.drop()
		}
	}
}

// drawMovingControls takes the place of the graph and the playback's buttons while a move is made.
func (b *Screen) drawMovingControls(r paint.Rect) {
	u := b.UI
	top, bottom := r.CutTop(barHeight-4, 0), r.CutBottom(ui.RowHeight, 0)
	b.drawHelp(r, b.movingHelp())
	if b.asking() {
		b.drawQuestionButtons(top)
	} else {
		b.drawTryButtons(top)
	}
	drop := bottom.CutRight(bottom.W*0.22, gap)
	for i, button := range [...]engine.Button{engine.Hold, engine.Left, engine.Right, engine.Counterclockwise, engine.Clockwise} {
		enabled := button != engine.Hold || b.cursor.Moment().Position.Alternative() != rules.NoPiece
		if !u.ButtonIf(enabled, bottom.Column(i, 5, gap), coach.ButtonSign(button)) || b.hand == nil {
			continue
		}
		if button <= engine.Right {
			b.hand.Nudge(ui.Pick(button == engine.Left, -1, 1))
		} else {
			b.press(button)
		}
	}
	if u.Primary(drop, "Drop") && b.hand != nil {
		b.drop()
	}
}

func (b *Screen) drawTryButtons(r paint.Rect) {
	u := b.UI
	made, undone := b.cursor.Tries()
	if u.ButtonIf(made > 0, r.Column(0, 3, gap), "↶ Undo"+b.KeyNote(input.Of(engine.Undo))) {
		b.rewind(-1)
	}
	if u.ButtonIf(undone > 0, r.Column(1, 3, gap), "↷ Redo"+b.KeyNote(input.Of(engine.Redo))) {
		b.rewind(1)
	}
	if u.Button(r.Column(2, 3, gap), "Done"+b.KeyNote(input.Pause)) {
		b.hand = nil
	}
}

func (b *Screen) movingHelp() string {
	switch drop := b.KeyLabels(input.Of(engine.HardDrop), 1); {
	case b.UI.Device == input.Touch:
		return "Drag on the field to aim, under overhangs too.\nTap the piece to drop it."
	case len(drop) > 0 && b.UI.Device == input.Keyboard:
		return fmt.Sprintf("Move as in a game, and drop with %s.\nOr aim with the mouse, turn with the wheel, and click.", drop[0])
	}
	return "Move and drop as in a game."
}
