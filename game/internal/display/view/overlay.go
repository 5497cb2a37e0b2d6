package view

import (
	"strconv"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/rules"
)

// Overlay is what the AI shows on a field. The zero value shows nothing.
type Overlay struct {
	Move         rules.Move        // the planned landing, with Hold set until the hold has been made
	Line         []rules.Placement // what it expects to place afterwards
	Alternatives []rules.Placement // the next best landings, which get numbers
}

// RankColor is the colour of the candidate with a given rank, where 0 is the best.
func RankColor(rank int) paint.Color {
	return [...]paint.Color{ui.Mint, ui.Gold, ui.Violet, ui.Alarm}[rank%4]
}

// Overlay paints the AI's intentions. The planned landing is a ghost, whose eyes follow the piece in play.
func (w *Field) Overlay(o *Overlay, board *rules.Board, watching rules.Placement, now float32) {
	w.landings(o, board, watching, now)
	w.annotate(o)
}

func (w *Field) landings(o *Overlay, board *rules.Board, watching rules.Placement, now float32) {
	if o.Move.Piece == rules.NoPiece {
		return
	}
	w.line(o, *board)
	for i, p := range o.Alternatives {
		w.trace(ShapeOf(p), faint, RankColor(i+1).Fade(0.9))
	}
	w.Ghost(o.Move.Placement, ui.Mint, watching, now)
}

func (w *Field) annotate(o *Overlay) {
	if len(o.Alternatives) > 0 {
		w.number(o)
	}
}

// line paints the expected placements on the field as it is now, before the rows that they clear have gone.
func (w *Field) line(o *Overlay, board rules.Board) {
	var shownAt [rules.Rows]int8
	for y := range shownAt {
		shownAt[y] = int8(y)
	}
	previous := o.Move.Placement
	for i, p := range o.Line {
		for cleared, y := board.Place(previous), rules.Rows-1; y >= 0; y-- {
			if cleared>>y&1 != 0 {
				copy(shownAt[y:], shownAt[y+1:])
			}
		}
		if !board.Fits(p) {
			return
		}
		s := ShapeOf(p)
		for j := range s.Cells {
			s.Cells[j].Y = shownAt[s.Cells[j].Y]
		}
		w.trace(s, dotted, w.Look.Color(p.Piece).Mix(ui.White, 0.45).Fade(max(0.8-0.13*float32(i), 0.3)))
		previous = p
	}
}

// Ghost paints a landing as a ghost with eyes that look towards another placement.
func (w *Field) Ghost(p rules.Placement, col paint.Color, watching rules.Placement, now float32) {
	if w.Look.ReducedMotion {
		now = 1
	}
	s := ShapeOf(p)
	w.glow(s, col.Light(0.2+0.04*paint.Sin(now*4)))
	w.trace(s, flat, col.Mix(paint.Hex(0x00A0FF), 0.3).Mix(ui.Night, 0.7).Fade(0.8))
	w.trace(s, glowing, col.Mix(ui.White, 0.3))
	face := w.cellOf(&s, s.face()).Center()
	dx, dy := float32(watching.X-p.X), float32(p.Y-watching.Y)
	reach := w.Cell * 0.08 / max(paint.Hypot(dx, dy), 1)
	width, height := w.Cell*0.19, w.Cell*0.32
	if int(now*8)%29 == 28 { // a blink
		height *= 0.25
	}
	for _, side := range [2]float32{-1, 1} {
		x, y := face.X+side*w.Cell*0.17+dx*reach, face.Y+dy*reach
		w.c.Dot(paint.Rect{X: x - width/2, Y: y - height/2, W: width, H: height}, ui.White)
	}
}

// face is the cell for a ghost's eyes: the one with most neighbours, and of those the highest.
func (s *Shape) face() (best int) {
	joined := func(i int) int { j := int(s.Tiles[i].Joins); return j&1 + j>>1&1 + j>>2&1 + j>>3 }
	for i := range s.Cells {
		if joined(i) >= joined(best) {
			best = i
		}
	}
	return best
}

// number puts each candidate's rank on a cell that has no number yet.
func (w *Field) number(o *Overlay) {
	best := ShapeOf(o.Move.Placement)
	taken := map[rules.Cell]int{best.Cells[best.face()]: 9}
	all := append([]rules.Placement{o.Move.Placement}, o.Alternatives...)
	for _, p := range all {
		for _, cell := range p.Cells() {
			taken[cell]++
		}
	}
	for rank, p := range all {
		cells := p.Cells()
		free := cells[0]
		for _, cell := range cells {
			if taken[cell] < taken[free] {
				free = cell
			}
		}
		taken[free] += 9
		badge := w.At(int(free.X), int(free.Y)).Inset(w.Cell*0.18, w.Cell*0.18)
		Badge(w.c, badge, rank)
	}
}

// Badge paints the number of the candidate with a given rank.
func Badge(c *paint.Canvas, r paint.Rect, rank int) {
	c.Round(r, r.H/2, RankColor(rank))
	c.Text(strconv.Itoa(rank+1), r, paint.Style{Size: r.H * 0.78, Color: ui.Night, Bold: true, Align: paint.Center})
}

// OverlayKey explains the overlay's two kinds of outline. While moves are being compared, the second is theirs.
func OverlayKey(c *paint.Canvas, look Look, r paint.Rect, comparing bool) {
	sample := rules.Placement{Piece: rules.T, X: 1}
	for i, meaning := range [...]string{"where this piece will go", ui.Pick(comparing, "the next best moves", "where the next one may go")} {
		row := r.Row(i, 2, 6)
		w := NewField(c, look, row.CutLeft(42, 12), 3, 2)
		switch {
		case i == 0:
			w.Ghost(sample, ui.Mint, sample, 1)
		case comparing:
			w.trace(ShapeOf(sample), faint, RankColor(1))
		default:
			w.trace(ShapeOf(sample), dotted, ui.SoftInk)
		}
		c.Text(meaning, row, ui.Note)
	}
}
