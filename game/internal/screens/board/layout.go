package board

import (
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
)

const (
	gap           = 6
	barHeight     = 40
	captionHeight = 26
)

// layout is the places of the board's parts. One that is left out has no width.
type layout struct {
	heading, menu, caption         paint.Rect
	tabs, panel, controls, actions paint.Rect
	fields                         [2]paint.Rect // for each side
	form                           view.Form     // of the chosen side's
	expander                       paint.Rect    // on an upright screen
	figures, otherName             paint.Rect    // on an upright screen
}

// roomy reports whether the panel is tall enough for a verdict and the top lines together.
func (b *Board) roomy() bool { return !b.UI.Portrait() && b.UI.Bounds().H >= 640 }

// controlsHeight stays the same while a move is made, so that the field does not move under a finger.
func (b *Board) controlsHeight() float32 {
	switch {
	case !b.roomy():
		return 2*ui.RowHeight + 26
	case b.Graph.applies():
		return 2*ui.RowHeight + 88
	}
	return 2*ui.RowHeight + 48
}

func (b *Board) layOut() layout {
	room := b.UI.Bounds().Inset(8, gap)
	if b.UI.Portrait() {
		return b.layOutUpright(room)
	}
	return b.layOutWide(room)
}

// layOutUpright gives the chosen field all the height that the panel can spare. A narrow column
// beside it has the figures, the other field and the tabs.
func (b *Board) layOutUpright(room paint.Rect) (l layout) {
	const columnWidth, tabHeight, nameHeight = 78, 40, 16
	leastPanel := ui.Pick[float32](room.H > 760, 150, 120) // a verdict and two reasons, or one
	t, tabs := &b.Timeline, len(b.Panel.tabs())
	l.heading, l.form = room.CutTop(barHeight, 0), view.Compact
	l.menu = l.heading.CutRight(ui.RowHeight, ui.Gap)
	l.controls = room.CutBottom(b.controlsHeight(), gap)
	var beside float32
	if tabs > 1 || len(t.Sides) > 1 {
		beside = columnWidth + gap
	}
	const withHeadroom = 1.07 // for the rows above the field, where pieces enter
	height := min(room.H-captionHeight-leastPanel, view.Compact.Height(room.W-beside)*withHeadroom)
	if b.Panel.expanded {
		height = min(height, room.H*0.42)
	}
	fields := room.CutTop(height, 0).Middle(view.Compact.Width(height)+beside, height)
	l.caption, l.panel = room.CutTop(captionHeight, 2), room
	if !b.Hand.Moving() {
		l.expander = l.caption.CutRight(52, 2)
	}
	if beside > 0 {
		column := fields.CutRight(columnWidth, gap).Inset(0, gap)
		if tabs > 1 {
			l.tabs = column.CutBottom(float32(tabs)*(tabHeight+gap)-gap, ui.Gap)
		}
		column.CutTop(height*0.08, 0) // level with the top of the chosen field
		if len(t.Sides) > 1 {
			l.otherName = column.CutBottom(nameHeight, 0)
			l.fields[1-t.Chosen] = column.CutBottom(min(column.H, view.Bare.Height(column.W)), 2*ui.Gap)
		}
		l.figures = ui.Pick(b.Panel.expanded, paint.Rect{}, column)
	}
	l.fields[t.Chosen] = fields
	return l
}

func (b *Board) layOutWide(room paint.Rect) (l layout) {
	const between = 14
	t := &b.Timeline
	panelWidth, height := min(max(room.W*0.42, 340), 470), room.H-barHeight-captionHeight
	fieldsWidth := max(ui.Pick(len(t.Sides) > 1, 2*view.Compact.Width(height), view.Full.Width(height)), 420)
	room = room.Middle(fieldsWidth+between+panelWidth, room.H)
	column := room.CutRight(panelWidth, between)
	l.heading, l.caption = room.CutTop(barHeight, 2), room.CutBottom(captionHeight, 0)
	l.fields, l.form = [2]paint.Rect{room}, view.Compact
	if len(t.Sides) > 1 {
		l.fields = pairOfFields(room, t.Chosen)
	} else if t.recorded() && view.Full.Width(room.H) < room.W*1.06 {
		l.form = view.Full
	}
	if own := l.fields[t.Chosen]; own.W > 340 {
		l.caption.X, l.caption.W = own.X, own.W
	}
	if len(b.Panel.tabs()) > 1 {
		l.tabs = column.CutTop(barHeight, gap)
		l.menu = l.tabs.CutRight(ui.RowHeight, gap)
	} else {
		l.menu = l.heading.CutRight(ui.RowHeight, ui.Gap)
	}
	if b.roomy() && !b.view.Task && len(b.view.Actions) > 0 {
		l.actions = column.CutBottom(34, gap)
	}
	l.controls = column.CutBottom(b.controlsHeight(), gap)
	l.panel = column
	return l
}

// pairOfFields parts a room between two sides. The chosen one is the larger, where they cannot both fill it.
func pairOfFields(room paint.Rect, chosen int) (fields [2]paint.Rect) {
	const between = 4
	large := min(view.Compact.Width(room.H), room.W*0.7)
	small := min(large, room.W-large-between)
	room = room.Middle(large+small+between, room.H)
	for i := range fields {
		fields[i] = room.CutLeft(ui.Pick(i == chosen, large, small), between)
	}
	return fields
}
