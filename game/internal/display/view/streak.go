package view

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/rules"
)

// moveStreak is the streak that the piece in play leaves when it crosses several cells at once.
type moveStreak struct {
	spawn         int64
	last          rules.Placement // in the frame before
	columns, rows float32         // how far it came, to the right or down
	left          float32         // seconds
}

func (w *moveStreak) follow(g Game, elapsed float32) {
	w.left = max(w.left-elapsed, 0)
	switch columns, rows := float32(g.Piece().X-w.last.X), float32(w.last.Y-g.Piece().Y); {
	case w.spawn != g.Spawns():
		w.left = 0
	case rows > 3:
		w.columns, w.rows, w.left = 0, rows, streakTime
	case abs(columns) > 1 && g.Piece().Facing == w.last.Facing:
		w.columns, w.rows, w.left = columns, 0, streakTime
	}
	w.spawn, w.last = g.Spawns(), g.Piece()
}

func (w *moveStreak) draw(well *Field, piece rules.Placement) {
	if fade := w.left / streakTime; fade > 0 {
		well.streak(piece, w.columns*fade, w.rows*fade, 0.4*fade)
	}
}

// streak paints the light behind a piece that has come so many columns to the right, or rows down.
func (w *Field) streak(piece rules.Placement, columns, rows, strength float32) {
	if w.Look.ReducedMotion {
		return
	}
	s, near, room := ShapeOf(piece), w.Look.Color(piece.Piece).Light(strength), w.Inset(0, -float32(w.Above)*w.Cell)
	for i, t := range s.Tiles {
		switch r := w.cellOf(&s, i); {
		case rows > 0 && t.Joins&engine.Above == 0:
			r.Y, r.H = r.Y-rows*w.Cell, rows*w.Cell
			w.c.Mesh(r.Intersect(room), [4]paint.Color{{}, {}, near, near})
		case columns > 0 && t.Joins&engine.ToLeft == 0:
			r.X, r.W = r.X-columns*w.Cell, columns*w.Cell
			w.c.Mesh(r.Intersect(room), [4]paint.Color{{}, near, {}, near})
		case columns < 0 && t.Joins&engine.ToRight == 0:
			r.X, r.W = r.Right(), -columns*w.Cell
			w.c.Mesh(r.Intersect(room), [4]paint.Color{near, {}, near, {}})
		}
	}
}
