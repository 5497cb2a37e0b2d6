package view

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/paint"
	"ghostdrop/game/rules"
)

// wake is the streak that a piece leaves when it crosses several columns at once.
type wake struct {
	spawn   int64
	x       int8    // where the piece was in the last frame
	columns float32 // how far it came; negative from the right
	left    float32 // seconds
}

func (w *wake) follow(g *engine.Engine, elapsed float32) {
	w.left = max(w.left-elapsed, 0)
	if moved := g.Piece().X - w.x; w.spawn != g.Spawns() {
		w.left = 0
	} else if moved > 1 || moved < -1 {
		w.columns, w.left = float32(moved), wakeTime
	}
	w.spawn, w.x = g.Spawns(), g.Piece().X
}

func (w *wake) draw(well *Well, piece rules.Placement) {
	if w.left <= 0 || well.Look.Calm {
		return
	}
	s, fade := ShapeOf(piece), w.left/wakeTime
	near, length := well.Look.Color(piece.Piece).Light(0.4*fade), abs(w.columns)*well.Cell*fade
	for i, t := range s.Tiles {
		r := well.cellOf(&s, i).Inset(0, well.Cell*0.06)
		if w.columns > 0 && t.Joins&engine.ToLeft == 0 {
			r.X, r.W = r.X-length, length
			well.c.Mesh(r.Intersect(well.Inset(0, -well.H)), [4]paint.Color{{}, near, {}, near})
		} else if w.columns < 0 && t.Joins&engine.ToRight == 0 {
			r.X, r.W = r.Right(), length
			well.c.Mesh(r.Intersect(well.Inset(0, -well.H)), [4]paint.Color{near, {}, near, {}})
		}
	}
}
