package board

import (
	"math"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/rules"
)

// graph is the place of a game's positions, from the first at its left to the last at its right.
type graph struct {
	paint.Rect
	*side
	u *ui.UI
}

func (g *graph) x(position int) float32 { return g.X + g.W*float32(position)/float32(g.Last) }

func (g *graph) positionAt(x float32) int {
	return int(math.Round(float64(paint.Clamp01((x-g.X)/g.W)) * float64(g.Last)))
}

// mistakeNear is the worst blamed move within reach of x, as one among hundreds is too thin to hit.
func (g *graph) mistakeNear(x float32) (position int, found bool) {
	const reach = 7
	for _, turn := range coach.Worst(g.Verdicts, len(g.Verdicts)) {
		piece := int(g.Turns[turn].Piece)
		if distance := max(g.x(piece)-x, x-g.x(piece)); distance < reach && (!found || distance < max(g.x(position)-x, x-g.x(position))) {
			position, found = piece, true
		}
	}
	return position, found
}

// drawGraph is the timeline. Only blamed moves are bright, and the worse the taller. Behind them lie the
// winning chances, a sprint's seconds, or else the stack's height.
func (b *Screen) drawGraph(r paint.Rect, t ui.Interaction) {
	u := b.UI
	u.Round(r, 8, ui.Night.Fade(0.85))
	u.Outline(r, 8, 1, ui.Pick(t.Lit && !t.Focused, ui.Mint, ui.Edge).Fade(0.6))
	g := graph{r.Inset(12, 5), b.side(), u}
	b.graph = g.Rect
	b.seekWith(t, &g)
	name := ui.Pick(len(g.Turns) > 0, "stack height", "")
	switch {
	case g.time != nil:
		name = "seconds a piece"
		g.drawSeconds()
	case len(g.Turns) > 0 && g.Turns[0].Position.Goal.Kind == rules.WinGoal:
		name = "winning chances"
		g.drawChances()
	default:
		g.drawHeights()
	}
	label := paint.Rect{X: r.X + 6, Y: r.Y + 3, W: u.Width(name, ui.Note.Sized(11)) + 8, H: 14}
	u.Round(label, 4, ui.Night.Fade(0.8))
	u.Text(name, label, ui.Note.Sized(11).At(paint.Center))
	x := g.x(b.index())
	u.Fill(paint.Rect{X: x - 1, Y: r.Y + 1, W: 2, H: r.H - 2}, ui.White.Fade(0.85))
	g.drawMistakes()
	if b.habit != nil {
		for _, turn := range b.habit.Turns {
			u.Round(paint.Rect{X: g.x(int(g.Turns[turn].Piece)) - 2, Y: g.Bottom() - 2, W: 4, H: 6}, 2, ui.Violet.Mix(ui.White, 0.4))
		}
	}
	u.Round(paint.Rect{X: x - 4, Y: r.Bottom() - 7, W: 8, H: 8}, 4, ui.White)
}

// Graph is where the game's positions lay on the graph in the last frame.
func (b *Screen) Graph() paint.Rect { return b.graph }

func (b *Screen) seekWith(t ui.Interaction, g *graph) {
	if !t.Held {
		return
	}
	if t.Began {
		b.pressedAt = t.At.X
	}
	position := g.positionAt(t.At.X)
	dragged := max(t.At.X-b.pressedAt, b.pressedAt-t.At.X) > 3
	if dragged {
		b.pressedAt = float32(math.Inf(-1))
	}
	if mistake, found := g.mistakeNear(t.At.X); found && !dragged && position < g.Last && g.x(1)-g.x(0) < 14 {
		position = mistake
	}
	made, _ := b.cursor.Tries()
	switch {
	case !b.playing && (position != b.cursor.Index || made > 0 || t.Began):
		b.look(position)
	case b.playing && position != b.index():
		b.goTo(position)
	}
}

// column paints a bar for a turn, up to a share of the graph's height.
func (g *graph) column(turn int, share float32, col paint.Color) {
	piece, height := int(g.Turns[turn].Piece), g.H*paint.Clamp01(share)
	half := min(g.x(1)-g.x(0), 20) / 2
	left, right := g.u.Snap(g.x(piece)-half), g.u.Snap(g.x(piece)+half)
	if right > left {
		g.u.Fill(paint.Rect{X: left, Y: g.Bottom() - height, W: right - left, H: height}, col)
	}
}

// shade is dimmer for a move that is not yet judged, which shows how far the review has come.
func (g *graph) shade(turn int) paint.Color {
	return ui.Edge.Fade(ui.Pick[float32](g.Verdicts[turn] == nil, 0.2, 0.6))
}

func (g *graph) drawHeights() {
	turns := g.Turns
	for i := range turns {
		p := &turns[i].Position
		g.column(i, float32(p.Board.Top()+1)/float32(p.Rules.Height+1), g.shade(i))
	}
}

// drawSeconds scales to three times the mean, so that one long pause does not flatten the rest.
func (g *graph) drawSeconds() {
	var total float64
	for _, took := range g.time.Turns {
		total += took.Seconds
	}
	full := max(3*total/float64(max(len(g.time.Turns), 1)), 0.01)
	for i, took := range g.time.Turns {
		g.column(i, float32(took.Seconds/full), ui.Pick(took.Lost > 0, ui.Violet.Fade(0.75), g.shade(i)))
		if took.Lost > 0 {
			g.column(i, float32(min(took.Seconds, full)/full*(1-took.Lost/max(took.Seconds, took.Lost))), ui.Night.Mix(ui.Edge, 0.6))
		}
	}
}

func (g *graph) drawChances() {
	var last *paint.Point
	for i, v := range g.Verdicts {
		if v == nil {
			last = nil
			continue
		}
		g.column(i, float32(v.Chance), g.shade(i).Fade(0.7))
		at := paint.Point{X: g.x(int(g.Turns[i].Piece)), Y: g.Bottom() - g.H*float32(v.Chance)}
		if last != nil {
			g.u.Line(*last, at, 1, ui.SoftInk.Fade(0.7))
		}
		last = &at
	}
	g.u.Fill(paint.Rect{X: g.X, Y: g.Center().Y, W: g.W, H: g.u.Hairline()}, ui.SoftInk.Fade(0.25))
}

// drawMistakes paints the worst last, so that none hides under a lesser one.
func (g *graph) drawMistakes() {
	for label := coach.Inaccuracy; label <= coach.Blunder; label++ {
		rank, look := float32(label-coach.Inaccuracy), labelLooks[label]
		size := 5 + 2.5*rank
		top := g.Bottom() - (g.H-size/2)*(0.3+0.27*rank)
		for i, v := range g.Verdicts {
			if v == nil || v.Label != label {
				continue
			}
			x := g.x(int(g.Turns[i].Piece))
			g.u.Fill(paint.Rect{X: x - 1, Y: top, W: 2, H: g.Bottom() - top}, look.color.Fade(0.55+0.2*rank))
			view.Seal(g.u.Canvas, paint.Rect{X: x - size/2, Y: top - size/2, W: size, H: size}, "", look.color)
		}
	}
}
