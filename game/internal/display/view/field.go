package view

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/rules"
)

// Field is a field's place on the screen, and draws things in it by their cells.
type Field struct {
	paint.Rect // the visible rows
	Cell       float32
	Look       Look
	// Above is how many rows above the field are drawn.
	Above int
	c     *paint.Canvas
}

// NewField fits the largest field of the given size in the middle of area.
func NewField(c *paint.Canvas, look Look, area paint.Rect, columns, rows int) Field {
	cell := c.Floor(min(area.W/float32(columns), area.H/float32(rows)))
	r := area.Middle(cell*float32(columns), cell*float32(rows))
	r.X, r.Y = c.Snap(r.X), c.Snap(r.Y)
	return Field{Rect: r, Cell: cell, Look: look, Above: spawnRows, c: c}
}

// At is the place of a cell.
func (w *Field) At(x, y int) paint.Rect {
	return paint.Rect{X: w.X + float32(x)*w.Cell, Y: w.Bottom() - float32(y+1)*w.Cell, W: w.Cell, H: w.Cell}
}

// CellAt is the cell under a point.
func (w *Field) CellAt(p paint.Point) (x, y int, inside bool) {
	return int((p.X - w.X) / w.Cell), int((w.Bottom() - p.Y) / w.Cell), w.Inset(0.01, 0.01).Contains(p)
}

// DrawBackground paints the empty field, with a rim of the given colour.
func (w *Field) DrawBackground(rim paint.Color) {
	c, pad := w.c, w.c.Snap(max(w.Cell*0.16, 2))
	outer := w.Inset(-pad, -pad)
	c.Halo(outer, w.Cell*0.9, rim.Light(0.85))
	c.RoundGradient(outer, w.Cell*0.4, ui.Night.Mix(ui.Surface, 0.2), ui.Night.Mix(ui.Surface, 0.65))
	c.Outline(outer, w.Cell*0.4, max(w.Cell*0.055, 1), rim)
	if w.Cell >= 9 && !w.Look.HideGrid {
		w.drawGrid()
	}
}

func (w *Field) drawGrid() {
	c, line, hair := w.c, ui.Edge.Fade(0.17), w.c.Hairline()
	for x := w.X + w.Cell; x < w.Right()-1; x += w.Cell {
		c.Gradient(paint.Rect{X: x, Y: w.Y, W: hair, H: w.H}, line.Fade(0.35), line)
	}
	for y := w.Y + w.Cell; y < w.Bottom()-1; y += w.Cell {
		c.Fill(paint.Rect{X: w.X, Y: y, W: w.W, H: hair}, line.Fade(0.35+0.65*(y-w.Y)/w.H))
	}
}

func (w *Field) stamp(r paint.Rect, t engine.Tile, f tileStyle, col paint.Color) {
	o := outline{t.Joins, t.Piece == rules.O}
	w.c.Stamp(tileSprite(w.c, w.c.Pixels(w.Cell), o, f), r, col)
}

// solid paints a tile of a real piece.
func (w *Field) solid(r paint.Rect, t engine.Tile, col paint.Color) {
	if w.c.Pixels(w.Cell) < 10 {
		w.stamp(r, t, flat, col)
		return
	}
	w.stamp(r, t, glass, col)
	w.stamp(r, t, gloss, ui.White.Fade(0.5*col.A))
	if w.Look.Patterns && t.Piece != engine.Garbage {
		w.c.Stamp(patternSprite(w.c, w.c.Pixels(w.Cell), int32(t.Piece)), r, ui.Night.Fade(0.75*col.A))
	}
}

// Stack paints the locked tiles, on the field and in the rows above it.
func (w *Field) Stack(tiles *engine.Tiles) {
	for y := range min(w.rows()+w.Above, len(tiles)) {
		w.row(&tiles[y], y, 0, 0)
	}
}

// How many rows above the field a piece can reach as it enters.
const (
	spawnRows     = 2
	HighSpawnRows = 3
)

func rowsDrawnAbove(r *rules.Ruleset) int { return ui.Pick(r.HighSpawn, HighSpawnRows, spawnRows) }

// zoomOut shrinks the field towards the middle of its floor, until more rows fit above it.
func (w *Field) zoomOut(more float32) {
	columns, rows := w.W/w.Cell, w.H/w.Cell
	tall := rows + float32(w.Above)
	w.Cell = w.c.Floor(w.Cell * tall / (tall + more))
	w.Rect = paint.Rect{X: w.c.Snap(w.Center().X - columns*w.Cell/2), Y: w.Bottom() - rows*w.Cell, W: columns * w.Cell, H: rows * w.Cell}
	w.Above += int(more + 1)
}

// RowsAbove is how far the stack and the placements reach above the field.
func RowsAbove(p *rules.Position, placements ...rules.Placement) int {
	top := p.Board.Top()
	for _, placement := range placements {
		top = max(top, int(placement.Cells()[3].Y)+1)
	}
	return max(top-p.Rules.Height, 0)
}

func (w *Field) rows() int { return int(w.H/w.Cell + 0.5) }

// row paints a row, lifted by some cells and greyed by a fraction.
func (w *Field) row(row *engine.Row, y int, lift, greyed float32) {
	for x, t := range row {
		if t.Piece != rules.NoPiece {
			w.solid(w.At(x, y).Move(0, -lift*w.Cell), t, w.Look.Color(t.Piece).Mix(ui.Edge, greyed))
		}
	}
}

// Shape is a piece as it shows on a field. Rows that clear before it lands may part its cells.
type Shape struct {
	Cells [4]rules.Cell
	Tiles [4]engine.Tile
}

// ShapeOf is the shape of a placement.
func ShapeOf(p rules.Placement) Shape { return Shape{p.Cells(), engine.TilesOf(p)} }

func (w *Field) cellOf(s *Shape, i int) paint.Rect { return w.At(int(s.Cells[i].X), int(s.Cells[i].Y)) }

func (w *Field) trace(s Shape, f tileStyle, col paint.Color) {
	for i, t := range s.Tiles {
		w.stamp(w.cellOf(&s, i), t, f, col)
	}
}

func (w *Field) glow(s Shape, col paint.Color) {
	for i := range s.Cells {
		w.c.Glow(w.cellOf(&s, i).Inset(-w.Cell*1.1, -w.Cell*1.1), col)
	}
}

// Piece paints a solid piece.
func (w *Field) Piece(p rules.Placement, col paint.Color) {
	s := ShapeOf(p)
	for i, t := range s.Tiles {
		w.solid(w.cellOf(&s, i), t, col)
	}
}

// Trace paints the thin outline of a piece.
func (w *Field) Trace(p rules.Placement, col paint.Color) { w.trace(ShapeOf(p), faint, col) }

// Preview paints a piece by itself in the middle of box, with cells of the given size.
func Preview(c *paint.Canvas, look Look, piece rules.Piece, box paint.Rect, cell float32, col paint.Color) {
	if piece == rules.NoPiece {
		return
	}
	p := rules.Placement{Piece: piece, X: 1}
	columns, rows := 3, 2
	switch piece {
	case rules.I:
		columns, rows = 4, 1
	case rules.O:
		columns, p.X = 2, 0
	}
	cell = c.Floor(cell) + 0.001
	w := NewField(c, look, box.Middle(cell*float32(columns), cell*float32(rows)), columns, rows)
	w.Piece(p, col)
}
