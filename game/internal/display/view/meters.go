package view

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/rules"
)

// drawMeters paints the progress under the field, and the waiting garbage beside it.
func (w *Field) drawMeters(g Game) {
	if done, total := g.Goal(); total > 0 {
		ui.Bar(w.c, w.progressBar(), float32(done)/float32(total), ui.Mint)
		w.c.Explain(reachable(w.progressBar()), progressMeaning)
	}
	if g.Position().Garbage > 0 || g.Config().Mode == engine.Versus {
		w.drawGarbageMeter(g.Position())
	}
}

// reachable widens a thin meter to what a finger can hit.
func reachable(meter paint.Rect) paint.Rect { return meter.Inset(-10, -10) }

func (w *Field) progressBar() paint.Rect {
	return paint.Rect{X: w.X, Y: w.Bottom() + w.Cell*0.4, W: w.W, H: max(w.c.Snap(w.Cell*0.16), 2)}
}

// drawGarbageMeter paints the rows that can rise as a solid bar, and those that still travel as a hollow one above it.
func (w *Field) drawGarbageMeter(p *rules.Position) {
	track := paint.Rect{X: w.X - max(w.Cell*0.56, 7), Y: w.Y, W: max(w.Cell*0.28, 3), H: w.H}
	w.c.Explain(reachable(track), garbageMeaning)
	radius := track.W / 2
	w.c.Round(track, radius, ui.Edge.Fade(0.35))
	room := track
	w.c.Round(room.CutBottom(min(float32(p.Garbage-p.Travelling)*w.Cell, room.H), 0), radius, ui.Alarm)
	if p.Travelling > 0 {
		bar := room.CutBottom(min(float32(p.Travelling)*w.Cell, room.H), 0)
		w.c.Round(bar, radius, ui.Gold.Fade(0.25))
		w.c.Outline(bar, radius, max(track.W/5, 1), ui.Gold)
	}
	if limit := float32(p.Rules.Garbage.Cap) * w.Cell; p.Garbage > 0 && limit > 0 && limit < w.H { // the most that rises at once
		w.c.Fill(paint.Rect{X: track.X - 1, Y: track.Bottom() - limit - 1, W: track.W + 2, H: 2}, ui.Ink.Fade(0.8))
	}
}
