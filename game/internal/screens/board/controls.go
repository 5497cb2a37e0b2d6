package board

import (
	"fmt"
	"strconv"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/platform/input"
)

// hasGraph is false for a single position, and for pages that show no moves.
func (b *Screen) hasGraph() bool {
	s := b.side()
	return s.Last > 0 && (b.recorded() || len(s.Turns) > 0)
}

// controlsHeight stays the same while a move is made, so that the field does not move under a finger.
func (b *Screen) controlsHeight() float32 {
	var middle float32 = 52
	if b.hasGraph() && b.roomy() {
		middle = 84
	} else if b.hasGraph() && b.UI.Bounds().H > 780 {
		middle = 64
	}
	return barHeight - 4 + middle + ui.RowHeight
}

// drawControls paints the status between the mistakes' buttons, the graph, and the buttons that step
// and play. Its first widget is the one that has the keys unless they move on: left and right step,
// and Enter or Space plays, or does what the board is waiting for.
func (b *Screen) drawControls(r paint.Rect) {
	u := b.UI
	if b.hand != nil {
		b.drawMovingControls(r)
		return
	}
	top, bottom := r.CutTop(barHeight-4, 5), r.CutBottom(ui.RowHeight, 5)
	home := u.Widget(r)
	b.step(u.Sideways(home))
	entered := home.Chosen && !home.Clicked
	switch {
	case b.drills != nil:
		b.drawDrillControls(top, r, bottom, entered)
		return
	case entered && b.recorded():
		b.togglePlay()
	case entered:
		b.startMoving()
	}
	if b.hasGraph() {
		b.drawGraph(r, home)
		b.drawMistakeButtons(&top)
	} else {
		b.drawHelp(r, ui.Pick(u.Device == input.Touch, "Tap", "Point at")+" a piece of a line to see that step.")
	}
	b.drawStatus(top)
	if u.Button(bottom.CutRight(bottom.W*ui.Pick[float32](b.recorded(), 0.33, 0.5), gap), "Try a move"+b.keyNote(ebiten.KeyT)) {
		b.startMoving()
	}
	b.drawStepButtons(bottom)
}

// drawHelp is a quiet remark in the middle of r.
func (b *Screen) drawHelp(r paint.Rect, text string) {
	u, style := b.UI, ui.Note.Sized(13).At(paint.Center)
	height := u.ParagraphHeight(text, r.W, style)
	u.Paragraph(text, r.Inset(0, (r.H-height)/2), style)
}

// keyNote is a fixed key, to put after a label.
func (b *Screen) keyNote(key ebiten.Key) string {
	return ui.Pick(b.UI.Device == input.Keyboard, " ("+b.KeyName(input.Key(key))+")", "")
}

func (b *Screen) drawMistakeButtons(r *paint.Rect) {
	width := r.W * 0.28
	button := func(place paint.Rect, label string, by int) {
		if _, found := b.side().Find(b.index(), by, blamed); b.UI.ButtonIf(found, place, label) {
			b.toMistake(by)
		}
	}
	button(r.CutLeft(width, gap), "‹ Mistake", -1)
	button(r.CutRight(width, gap), "Mistake ›", 1)
}

// drawStatus says where the cursor is. Away from the game, it is the way back.
func (b *Screen) drawStatus(r paint.Rect) {
	u, s := b.UI, b.side()
	made, _ := b.cursor.Tries()
	if b.pinned != nil || made > 0 {
		label := ui.Pick(b.pinned != nil, "Leave the line", ui.Pick(s.Last > 0, "Back to the game", "Back to the start"))
		u.ForPointers(func() {
			if u.Option(r, label, true) {
				b.back()
			}
		})
		return
	}
	place, detail := fmt.Sprintf("Page %d of %d", b.index()+1, s.Last+1), ""
	switch {
	case b.recorded():
		place = fmt.Sprintf("Piece %d of %d", min(b.index()+1, s.Last), s.Last)
		detail = view.Clock(s.playback.Ticks(), false) + " / " + view.Clock(s.playback.Length(), false)
	case s.Last == 0:
		place = view.GoalText(b.cursor.Moment().Position.Goal)
	}
	if !s.Done && s.Judged < len(s.Turns) {
		detail = fmt.Sprintf("%s%sjudged %d%%", detail, ui.Pick(detail != "", " · ", ""), 100*s.Judged/len(s.Turns))
	}
	if detail != "" {
		u.Text(detail, r.CutBottom(16, 0), ui.Note.Sized(12).At(paint.Center))
	}
	u.Text(place, r, ui.Strong.Sized(15).At(paint.Center))
}

func (b *Screen) drawStepButtons(r paint.Rect) {
	u, columns := b.UI, ui.Pick(b.recorded(), 4, 2)
	if u.Button(r.Column(0, columns, gap), "⏮") {
		b.step(-1)
	}
	if b.recorded() && u.Option(r.Column(1, columns, gap), ui.Pick(b.playing, "⏸", "▶"), !b.playing) {
		b.togglePlay()
	}
	if u.Button(r.Column(columns/2, columns, gap), "⏭") {
		b.step(1)
	}
	if b.recorded() && u.Button(r.Column(3, columns, gap), strconv.FormatFloat(speeds[b.speed], 'g', -1, 64)+"×") {
		b.speed = ui.Cycle(b.speed, 1, len(speeds))
	}
}
