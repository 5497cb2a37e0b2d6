package playfield

import (
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/screens"
)

// statsHeight is that of the row of figures above a compact stage.
const statsHeight = 40

// SideColor tells the two sides of versus apart, wherever they are named.
func SideColor(side int) paint.Color { return ui.Pick(side == 0, ui.Mint, ui.Violet) }

// DrawAll lays one or two playfields out in area, and returns the first one's stage. Where there is
// no room for two, the second is small if favourFirst is set. The screen's corner is kept for a button.
func DrawAll(frame *screens.Frame, area paint.Rect, favourFirst bool, fields ...*Playfield) (first view.Stage) {
	frame.Danger = fields[0].Effects.Danger()
	if len(fields) > 1 && favourFirst && area.W < 2*view.Compact.Width(area.H)*0.8 {
		first = fields[0].drawUnderFigures(frame, area, view.Shared)
		rival := first.Spare
		first.Spare = rival.CutTop(ui.RowHeight-ui.Gap, 4)
		fields[1].drawSmall(frame, rival)
		return first
	}
	return drawSideBySide(frame, area, fields...)[0]
}

// DrawBoth gives two people's playfields equal room, and returns their stages.
func DrawBoth(frame *screens.Frame, area paint.Rect, left, right *Playfield) [2]view.Stage {
	frame.Danger = max(left.Effects.Danger(), right.Effects.Danger())
	return drawSideBySide(frame, area, left, right)
}

func drawSideBySide(frame *screens.Frame, area paint.Rect, fields ...*Playfield) (stages [2]view.Stage) {
	for side, f := range fields {
		room := area.Column(side, len(fields), 8)
		switch {
		case view.Full.Width(room.H) <= room.W*1.15 && len(fields) > 1:
			stages[side] = f.drawUnlabelled(frame, room, view.Full)
			frame.UI.Text(f.Label, stages[side].Label, ui.Strong.Sized(17).In(SideColor(side)).At(paint.Center))
		case view.Full.Width(room.H) <= room.W*1.15:
			stages[side] = f.Draw(frame, room, view.Full)
		case len(fields) == 1:
			stages[side] = f.drawUnderFigures(frame, room, view.Compact)
		default:
			stages[side] = f.drawUnderCard(frame, room, side)
		}
	}
	return stages
}

// besideCorner is what is left of a row beside the screen's corner.
func besideCorner(row paint.Rect) paint.Rect {
	if row.Y < screens.Corner.Bottom() {
		row.CutLeft(max(screens.Corner.Right()+10-row.X, 0), 0)
	}
	return row
}

func (f *Playfield) drawUnderFigures(frame *screens.Frame, room paint.Rect, form view.Form) view.Stage {
	room = room.Middle(max(form.Width(room.H-statsHeight), 390), room.H)
	view.StatsRow(frame.UI.Canvas, besideCorner(room.CutTop(statsHeight, 0).Inset(6, 1)), f.Game, &f.Standing)
	return f.Draw(frame, room, form)
}

// drawUnderCard paints one of two compact stages. Its name and figures are on a card, which keeps them from the other's.
func (f *Playfield) drawUnderCard(frame *screens.Frame, room paint.Rect, side int) view.Stage {
	const nameHeight, padding = 22, 5
	u, name := frame.UI, ui.Strong.Sized(15).In(SideColor(side))
	stacked := room.H > view.Compact.Height(room.W)+statsHeight+nameHeight+2*padding // so the name can have a line to itself
	height := statsHeight + ui.Pick[float32](stacked, nameHeight+2*padding, 2)
	headroom := ui.Pick[float32](f.Game.Position().Rules.HighSpawn, 1.07, 1)
	room = room.Middle(max(view.Compact.Width(room.H-height), 300), view.Compact.Height(room.W)*headroom+height)

	card := besideCorner(room.CutTop(height, 0).Inset(2, 0))
	u.Round(card, ui.Radius, ui.Surface.Fade(0.85))
	u.Outline(card, ui.Radius, 1, name.Color.Fade(0.55))
	card = card.Inset(10, padding)
	if stacked {
		u.Text(f.Label, card.CutTop(nameHeight, 2), name)
	} else {
		u.Text(f.Label, card.CutLeft(card.W*0.27, 8), name)
	}
	view.StatsRow(u.Canvas, card, f.Game, &f.Standing)
	return f.drawUnlabelled(frame, room, view.Compact)
}

// drawSmall paints a rival's field over its name and its figures.
func (f *Playfield) drawSmall(frame *screens.Frame, room paint.Rect) {
	view.StatsRow(frame.UI.Canvas, room.CutBottom(31, 0).Inset(4, 0), f.Game, &f.Standing)
	frame.UI.Text(f.Label, room.CutBottom(20, 4).Inset(4, 0), ui.Strong.Sized(15).In(SideColor(1)))
	if !f.Game.Position().Rules.HighSpawn { // under which the stage makes room itself
		room.CutTop(room.H/12, 0) // for a piece as it enters
	}
	f.Draw(frame, room, view.Bare)
}
