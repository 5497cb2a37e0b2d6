package board

import (
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
)

const (
	gap           = 6
	barHeight     = 40
	captionHeight = 22
)

// layout is the places of the board's parts. One that is left out has no width.
type layout struct {
	heading, menu, fields, caption paint.Rect
	tabs, panel, controls, actions paint.Rect
}

// roomy reports whether the panel is tall enough for a verdict and the top lines together.
func (b *Screen) roomy() bool { return !b.UI.Portrait() && b.UI.Bounds().H >= 640 }

func (b *Screen) layOut() (l layout) {
	room := b.UI.Bounds().Inset(8, gap)
	if b.UI.Portrait() {
		l.heading = room.CutTop(barHeight, 4)
		l.menu = l.heading.CutRight(ui.RowHeight, ui.Gap)
		l.controls = room.CutBottom(b.controlsHeight(), gap)
		share := ui.Pick[float32](b.asking(), 0.76, 0.57)
		l.fields = room.CutTop(min(room.H*share, view.Compact.Height(room.W)), 0)
		l.caption = room.CutTop(captionHeight, 2)
		if len(b.tabs()) > 1 {
			l.tabs = room.CutTop(36, 4)
		}
		l.panel = room
		return l
	}
	panelWidth, height := min(max(room.W*0.42, 340), 470), room.H-barHeight-captionHeight
	fieldsWidth := max(ui.Pick(len(b.sides) > 1, 2*view.Compact.Width(height), view.Full.Width(height)), 420)
	room = room.Middle(fieldsWidth+14+panelWidth, room.H)
	column := room.CutRight(panelWidth, 14)
	l.heading, l.caption = room.CutTop(barHeight, 2), room.CutBottom(captionHeight, 0)
	l.fields = room
	if own := b.fieldRooms(room)[b.chosen]; own.W > 340 {
		l.caption.X, l.caption.W = own.X, own.W
	}
	if len(b.tabs()) > 1 {
		l.tabs = column.CutTop(barHeight, gap)
		l.menu = l.tabs.CutRight(ui.RowHeight, gap)
	} else {
		l.menu = l.heading.CutRight(ui.RowHeight, ui.Gap)
	}
	if b.roomy() && b.drills == nil {
		l.actions = column.CutBottom(34, gap)
	}
	l.controls = column.CutBottom(b.controlsHeight(), gap)
	l.panel = column
	return l
}

// fieldRooms parts the room for the fields among the sides. The chosen one is the larger, where they cannot both fill it.
func (b *Screen) fieldRooms(room paint.Rect) (rooms []paint.Rect) {
	if len(b.sides) == 1 {
		return []paint.Rect{room}
	}
	large := min(view.Compact.Width(room.H), room.W*0.62)
	small := min(large, room.W-large-4) / float32(len(b.sides)-1)
	room = room.Middle(large+small+4, room.H)
	for i := range b.sides {
		rooms = append(rooms, room.CutLeft(ui.Pick(i == b.chosen, large, small), 4))
	}
	return rooms
}
