package view

import (
	"sync"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/rules"
)

// Diagram is a position that stands still, for the analysis board to draw moves on.
type Diagram struct {
	Position *rules.Position
	Tiles    *engine.Tiles
	// Unknown is the rows at the bottom whose holes nobody knows yet.
	Unknown int
	// Moves are those that will be drawn on it, so that the field makes room for them.
	Moves []rules.Placement
	// Swap lights the hold.
	Swap bool
	// Figures is the game whose figures stand beside the field, if any.
	Figures Game
}

// diagramGame is a diagram as the parts of a stage read it.
type diagramGame struct {
	Game
	position *rules.Position
}

func (d diagramGame) Position() *rules.Position { return d.position }

var idleGame = sync.OnceValue(func() Game { return engine.New(engine.Config{Mode: engine.Zen}) })

// DrawDiagram paints a diagram, and returns its field.
func (s *Stage) DrawDiagram(d *Diagram) Field {
	g := diagramGame{d.Figures, d.Position}
	if d.Figures == nil {
		g.Game = idleGame()
	} else if s.form == Full {
		s.drawFigures(d.Figures)
	}
	if s.form != Bare {
		s.drawHold(g, &Effects{}, &Overlay{Move: rules.Move{Hold: d.Swap}})
		s.drawNext(g)
		s.drawRulesAndChain(d.Position)
	}
	w := s.Field
	if more := RowsAbove(d.Position, d.Moves...) - w.Above; more > 0 {
		w.zoomOut(float32(more))
	}
	w.DrawBackground(ui.Edge.Mix(ui.Violet, 0.25))
	w.drawMeters(g)
	for y := range min(w.rows()+w.Above, len(d.Tiles)) {
		if y < d.Unknown {
			w.drawUnknownRow(y)
		} else {
			w.row(&d.Tiles[y], y, 0, 0.3) // greyed a little, so that the moves stand out
		}
	}
	if !s.hasChainBadge() {
		s.drawChainInField(d.Position)
	}
	return w
}

// HoldBox is where the held piece is drawn.
func (s *Stage) HoldBox() paint.Rect { return s.hold }

func (w *Field) rowRect(y int) paint.Rect {
	r := w.At(0, y)
	r.W = w.W
	return r
}

// drawUnknownRow paints garbage with no cells, as any hole would be made up.
func (w *Field) drawUnknownRow(y int) {
	r, grey := w.rowRect(y).Inset(1, 1), w.Look.Color(engine.Garbage)
	w.c.Round(r, w.Cell*tileRadius, grey.Fade(0.3))
	w.c.Outline(r, w.Cell*tileRadius, 1, grey)
	w.c.Text("?  ?  ?", r, paint.Style{Size: w.Cell * 0.7, Color: ui.SoftInk, Bold: true, Align: paint.Center})
}

// Frame paints a bright line around a piece, and lets what is under it show.
func (w *Field) Frame(p rules.Placement, col paint.Color) {
	s := ShapeOf(p)
	w.glow(s, col.Light(0.16))
	w.trace(s, glowing, col)
}

// Dashed paints a dashed line around a piece.
func (w *Field) Dashed(p rules.Placement, col paint.Color) { w.trace(ShapeOf(p), dotted, col) }

// MarkRows lights the rows that are about to clear, given as bits.
func (w *Field) MarkRows(rows uint64) {
	for y := range w.rows() + w.Above {
		if rows>>y&1 != 0 {
			w.c.Round(w.rowRect(y), w.Cell*tileRadius, ui.White.Fade(0.2))
		}
	}
}

// PointOut draws a line around some cells, on a dark one so that it shows on any piece.
func (w *Field) PointOut(cells *rules.Board, col paint.Color) {
	columns, rows := int(w.W/w.Cell+0.5), min(w.rows()+w.Above, rules.Rows)
	marked := func(x, y int) bool { return x >= 0 && x < columns && y >= 0 && y < rows && cells.Filled(x, y) }
	line := w.c.Snap(max(w.Cell*0.05, 1))
	for pass, half := range [2]float32{2 * line, line} {
		ink := ui.Pick(pass == 0, ui.Night, col)
		for i := range columns * rows {
			x, y := i%columns, i/columns
			if !marked(x, y) {
				continue
			}
			r := w.At(x, y)
			if pass == 0 {
				w.c.Fill(r, col.Fade(0.25))
			}
			for _, edge := range [...]struct {
				dx, dy int
				paint.Rect
			}{
				{-1, 0, paint.Rect{X: r.X, Y: r.Y, H: r.H}}, {1, 0, paint.Rect{X: r.Right(), Y: r.Y, H: r.H}},
				{0, 1, paint.Rect{X: r.X, Y: r.Y, W: r.W}}, {0, -1, paint.Rect{X: r.X, Y: r.Bottom(), W: r.W}},
			} {
				if !marked(x+edge.dx, y+edge.dy) {
					w.c.Fill(edge.Inset(-half, -half), ink)
				}
			}
		}
	}
}

// Tag pins a sign, such as "??", to the upper right corner of a piece.
func (w *Field) Tag(p rules.Placement, sign string, col paint.Color) {
	corner, size := p.Cells()[3], max(w.Cell*0.8, 16)
	cell := w.At(int(corner.X), int(corner.Y))
	Seal(w.c, paint.Rect{X: cell.Right() - size*0.55, Y: cell.Y - size*0.45, W: size, H: size}, sign, col)
}

// Seal paints a sign on a disc.
func Seal(c *paint.Canvas, r paint.Rect, sign string, col paint.Color) {
	c.Round(r.Inset(-1, -1), r.H, ui.Night)
	c.Round(r, r.H, col)
	c.Text(sign, r, paint.Style{Size: r.H * 0.58, Color: ui.Night, Bold: true, Align: paint.Center})
}
