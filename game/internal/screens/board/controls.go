package board

import (
	"fmt"
	"strconv"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/rules"
)

// controls is the buttons under the panel: those that steer a piece, an activity's own, or the timeline's.
type controls struct{ b *Board }

// arrangement differs whenever other buttons have come under the pointer.
type arrangement struct {
	title, main string
	moving, own bool
}

func (c *controls) arrangement() arrangement {
	a := arrangement{title: c.b.view.Title, moving: c.b.Hand.moving}
	if own := c.b.view.Controls; own != nil {
		a.own, a.main = true, own.Main.Label
	}
	return a
}

// draw's first widget has the keys unless they move on: left and right step, and Enter or Space
// plays, or does what the board is waiting for.
func (c *controls) draw(r paint.Rect) {
	b, u := c.b, c.b.UI
	if b.Hand.moving {
		c.drawMoving(r)
		return
	}
	bottom := r.CutBottom(ui.RowHeight, 5)
	home := u.Widget(r)
	b.step(u.Sideways(home))
	entered := home.Chosen && !home.Clicked
	if own := b.view.Controls; own != nil {
		c.drawRow(r.CutTop(ui.RowHeight, 0), own.Buttons)
		c.drawHelp(r, own.Help)
		c.drawMain(bottom, own.Main, entered)
		return
	}
	if entered && b.Timeline.recorded() {
		b.togglePlay()
	} else if entered {
		b.tryAMove()
	}
	c.drawPlace(r, home)
	c.drawTransport(bottom)
}

// drawButton gives a finger no tip, which would come up at every tap.
func (c *controls) drawButton(r paint.Rect, button Button) {
	u := c.b.UI
	if u.Device != input.Touch {
		u.Explain(r, button.Tip)
	}
	enabled, keyed := button.Do != nil, button.Shortcut.pressed && u.Devices != ui.Inert
	if u.ButtonIf(enabled, r, button.Label+button.Shortcut.note) || enabled && keyed {
		button.Do()
	}
}

// drawRow parts a row among buttons, with more of it for the longer labels.
func (c *controls) drawRow(r paint.Rect, buttons []Button) {
	if r.W == 0 {
		return
	}
	const padding = 36
	need := func(b Button) float32 { return c.b.UI.Width(b.Label+b.Shortcut.note, ui.Strong) + padding }
	var total float32
	for _, button := range buttons {
		total += need(button)
	}
	scale := (r.W - gap*float32(len(buttons)-1)) / total
	for _, button := range buttons {
		c.drawButton(r.CutLeft(need(button)*scale, gap), button)
	}
}

func (c *controls) drawMain(r paint.Rect, main Button, entered bool) {
	u := c.b.UI
	if main.Do == nil {
		return
	}
	keyed := entered || main.Shortcut.pressed && u.Devices != ui.Inert
	if u.Primary(r, main.Label+keyNote(c.b.Frame, ebiten.KeyEnter)) || keyed {
		main.Do()
	}
}

// drawHelp is a quiet remark in the middle of r. Where there is room for one line, it has one.
func (c *controls) drawHelp(r paint.Rect, text string) {
	u, style := c.b.UI, ui.Note.Sized(13).At(paint.Center)
	if height := u.ParagraphHeight(text, r.W, style); height <= r.H {
		u.Paragraph(text, r.Inset(0, (r.H-height)/2), style)
	} else {
		u.Text(text, r, style)
	}
}

// StepButtons step back and on through a line, the tried moves or the game.
func (b *Board) StepButtons() []Button {
	return []Button{
		{Label: "‹ Step", Do: func() { b.step(-1) }, Tip: "Goes back by one piece, as the left arrow key does."},
		{Label: "Step ›", Do: func() { b.step(1) }, Tip: "Goes on by one piece, as the right arrow key does."},
	}
}

// TryButton puts the piece in the player's hand.
func (b *Board) TryButton() Button {
	return Button{Label: "Try a move" + keyNote(b.Frame, ebiten.KeyT), Do: b.tryAMove}
}

// UndoButtons undo and redo the tried moves.
func (b *Board) UndoButtons() (undo, redo Button) {
	undo.Label = "↶ Undo" + b.KeyNote(input.Of(engine.Undo))
	redo.Label = "↷ Redo" + b.KeyNote(input.Of(engine.Redo))
	made, undone := b.Timeline.Cursor.Tries()
	if made > 0 {
		undo.Do = func() { b.Rewind(-1) }
	}
	if undone > 0 {
		redo.Do = func() { b.Rewind(1) }
	}
	return undo, redo
}

func (c *controls) drawTransport(r paint.Rect) {
	b, u, t := c.b, c.b.UI, &c.b.Timeline
	steps := b.StepButtons()
	if !t.recorded() {
		c.drawRow(r, append(steps, b.TryButton()))
		return
	}
	part := (r.W - 4*gap) / 100
	c.drawButton(r.CutLeft(21*part, gap), steps[0])
	if u.Option(r.CutLeft(13*part, gap), ui.Pick(t.Playing, "⏸", "▶"), !t.Playing) {
		b.togglePlay()
	}
	c.drawButton(r.CutLeft(21*part, gap), steps[1])
	speed := r.CutLeft(14*part, gap)
	u.Explain(speed, "How fast the game is played back.")
	if u.Button(speed, strconv.FormatFloat(speeds[t.speed], 'g', -1, 64)+"×") {
		t.speed = ui.Cycle(t.speed, 1, len(speeds))
	}
	c.drawButton(r, b.TryButton())
}

// drawPlace paints where the cursor is: in words between the mistakes' buttons, and on the graph.
// With little room the words go into the graph, and the buttons beside it.
func (c *controls) drawPlace(r paint.Rect, home ui.Interaction) {
	b := c.b
	switch {
	case !b.Graph.applies():
		c.drawStatus(r.CutTop(ui.RowHeight, 0))
		c.drawHelp(r, ui.Pick(b.UI.Device == input.Touch, "Tap", "Point at")+" a piece of a line to see that step.")
	case b.roomy():
		top := r.CutTop(barHeight-4, 5)
		b.Graph.draw(r, home, "")
		c.drawMistakeButtons(&top, top.W*0.28)
		c.drawStatus(top)
	default:
		const width = 58
		if graph := r.Inset(width+gap, 0); c.wayBack() == "" {
			place, _ := c.status()
			b.Graph.draw(graph, home, place)
		} else {
			c.drawStatus(graph)
		}
		c.drawMistakeButtons(&r, width)
	}
}

func (c *controls) drawMistakeButtons(r *paint.Rect, width float32) {
	b, u := c.b, c.b.UI
	button := func(place paint.Rect, label, arrow string, by int) {
		_, found := b.Timeline.Side().Find(b.Timeline.Index(), by, blamed)
		if u.ButtonIf(found, place, ui.Pick(b.roomy(), label, "")) {
			b.toMistake(by)
		}
		if style := ui.Strong.At(paint.Center).In(ui.Ink.Fade(ui.Pick[float32](found, 1, 0.45))); !b.roomy() {
			place = place.Middle(place.W, 42)
			u.Text(arrow, place.CutTop(24, 0), style)
			u.Text("Mistake", place, style.Sized(12))
		}
	}
	button(r.CutLeft(width, gap), "‹ Mistake", "‹", -1)
	button(r.CutRight(width, gap), "Mistake ›", "›", 1)
}

// wayBack names the way back to the game, or is "" on it.
func (c *controls) wayBack() string {
	switch t := &c.b.Timeline; {
	case c.b.Lines.pinned != nil:
		return "Leave the line"
	case t.Made() == 0:
		return ""
	case t.Side().Last > 0:
		return "Back to the game"
	}
	return "Back to the start"
}

// status says where the cursor is.
func (c *controls) status() (place, detail string) {
	s, index := c.b.Timeline.Side(), c.b.Timeline.Index()
	switch {
	case s.Playback != nil:
		place = fmt.Sprintf("Piece %d of %d", min(index+1, s.Last), s.Last)
		detail = view.Clock(s.Playback.Ticks(), false) + " / " + view.Clock(s.Playback.Length(), false)
	case s.Last == 0:
		place = view.GoalText(c.b.Timeline.Cursor.Moment().Position.Goal)
	default:
		place = fmt.Sprintf("Page %d of %d", index+1, s.Last+1)
	}
	return place, detail
}

func (c *controls) drawStatus(r paint.Rect) {
	u := c.b.UI
	if label := c.wayBack(); label != "" {
		u.ForPointers(func() {
			if u.Option(r, label, true) {
				c.b.back()
				u.Guard()
			}
		})
		return
	}
	place, detail := c.status()
	if detail != "" {
		u.Text(detail, r.CutBottom(16, 0), ui.Note.Sized(12).At(paint.Center))
	}
	u.Text(place, r, ui.Strong.Sized(15).At(paint.Center))
	if s := c.b.Timeline.Side(); s.Playback == nil && s.Last == 0 {
		u.Explain(r, view.GoalMeaning(c.b.Timeline.Cursor.Moment().Position.Goal.Kind))
	}
}

var steeringButtons = [...]struct {
	engine.Button
	tip string
}{
	{engine.Hold, "Swaps the piece with the one in hold."},
	{engine.Left, "Moves the piece left."},
	{engine.Right, "Moves the piece right."},
	{engine.Counterclockwise, "Turns the piece counterclockwise."},
	{engine.Clockwise, "Turns the piece clockwise."},
}

// drawMoving is the controls while moves are made.
func (c *controls) drawMoving(r paint.Rect) {
	b, h := c.b, &c.b.Hand
	top, bottom := r.CutTop(ui.RowHeight, 0), r.CutBottom(ui.RowHeight, 0)
	own := b.view.Controls
	if own == nil {
		undo, redo := b.UndoButtons()
		own = &Controls{Buttons: []Button{undo, redo, {Label: "Done" + b.KeyNote(input.Pause), Do: h.PutDown}}}
	}
	c.drawHelp(r, ui.Pick(own.Help != "", own.Help, c.movingHelp()))
	c.drawRow(top, own.Buttons)
	drop := bottom.CutRight(bottom.W*0.22, gap)
	canHold := b.Timeline.Cursor.Moment().Position.Alternative() != rules.NoPiece
	for i, steer := range steeringButtons {
		button := Button{Label: coach.ButtonSign(steer.Button), Tip: steer.tip}
		switch {
		case h.piece == nil, steer.Button == engine.Hold && !canHold:
		case steer.Button <= engine.Right:
			button.Do = func() { h.piece.Nudge(ui.Pick(steer.Button == engine.Left, -1, 1)) }
		default:
			button.Do = func() { h.press(steer.Button) }
		}
		c.drawButton(bottom.Column(i, len(steeringButtons), gap), button)
	}
	if h.piece == nil {
		c.drawButton(drop, Button{Label: "Drop"})
	} else if b.UI.Primary(drop, "Drop") {
		h.drop()
	}
}

func (c *controls) movingHelp() string {
	b := c.b
	switch drop := b.KeyLabels(input.Of(engine.HardDrop), 1); {
	case b.Hand.piece == nil:
		return "No move can follow. Undo takes the last one back."
	case b.UI.Device == input.Touch:
		return "Drag on the field to aim. Tap the piece to drop it."
	case len(drop) == 0 || b.UI.Device != input.Keyboard:
		return "Move and drop as in a game."
	case b.roomy():
		return "Move as in a game, and drop with " + drop[0] +
			".\nOr aim with the mouse, turn with the wheel, and click."
	default:
		return "Move as in a game and drop with " + drop[0] + ", or aim and click."
	}
}
