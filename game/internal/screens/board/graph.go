package board

import (
	"cmp"
	"fmt"
	"math"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/rules"
)

// Graph is the timeline as a picture, which a press or a drag seeks in.
type Graph struct {
	// Area is where the game's positions lay in the last frame.
	Area paint.Rect

	b         *Board
	pressedAt float32 // where a press began, until it becomes a drag
	seeking   bool    // it began on the graph
	presses   int
}

// applies is false for a single position, and for pages that show no moves.
func (gr *Graph) applies() bool {
	s := gr.b.Timeline.Side()
	return s.Last > 0 && (s.Playback != nil || len(s.Turns) > 0)
}

// plot is the place of a game's positions, from the first at its left to the last at its right.
type plot struct {
	paint.Rect
	*Side
	u *ui.UI
}

func (g *plot) x(position int) float32 { return g.X + g.W*float32(position)/float32(g.Last) }

func (g *plot) positionAt(x float32) int {
	return int(math.Round(float64(paint.Clamp01((x-g.X)/g.W)) * float64(g.Last)))
}

// mistakeNear is the nearest blamed move within reach of x, as one among hundreds is too thin to hit.
func (g *plot) mistakeNear(x float32) (position int, found bool) {
	var reach float32 = 7
	for _, turn := range coach.Worst(g.Verdicts, len(g.Verdicts)) {
		piece := int(g.Turns[turn].Piece)
		if distance := max(g.x(piece)-x, x-g.x(piece)); distance < reach {
			position, found, reach = piece, true, distance
		}
	}
	return position, found
}

// draw has a strip for the words, over the plot. In that, only blamed moves are bright, and the worse
// the taller. Behind them lie the winning chances, a sprint's seconds, or else the stack's height.
func (gr *Graph) draw(r paint.Rect, t ui.Interaction, place string) {
	const stripHeight = 18
	b, u, all := gr.b, gr.b.UI, r
	u.Round(r, 8, ui.Night.Fade(0.85))
	u.Outline(r, 8, 1, ui.Pick(t.Lit && !t.Focused, ui.Mint, ui.Edge).Fade(0.6))
	strip := r.CutTop(stripHeight, 0)
	g := plot{r.Inset(12, 4), b.Timeline.Side(), u}
	gr.Area = g.Rect
	gr.seek(t, all, &g)
	name, bars := g.drawBars()
	x := g.x(b.Timeline.Index())
	u.Fill(paint.Rect{X: x - 1, Y: r.Y + 1, W: 2, H: r.H - 2}, ui.White.Fade(0.85))
	g.drawMistakes()
	for _, turn := range b.view.Marked {
		mark := paint.Rect{X: g.x(int(g.Turns[turn].Piece)) - 2, Y: g.Bottom() - 2, W: 4, H: 6}
		u.Round(mark, 2, ui.Violet.Mix(ui.White, 0.4))
	}
	u.Round(paint.Rect{X: x - 4, Y: r.Bottom() - 7, W: 8, H: 8}, 4, ui.White)

	words, small := strip.Inset(8, 0).Move(0, 2), ui.Note.Sized(11)
	var progress string
	if !g.Done && g.Judged < len(g.Turns) {
		progress = fmt.Sprintf("judged %d%%", 100*g.Judged/len(g.Turns))
	}
	if place == "" {
		u.Text(name, words, small)
		u.Text(progress, words, small.At(paint.Right))
	} else {
		u.Text(place, words, ui.Strong.Sized(12))
		u.Text(cmp.Or(progress, name), words, small.At(paint.Right))
	}
	// Once the graph is in use, a tip at each press would be in the way.
	tip := "The whole game: press or drag to go to a piece. Each pin is an error, the taller the worse. " + bars
	inUse := gr.presses > ui.Pick(u.Device == input.Touch, 1, 0)
	u.Explain(ui.Pick(inUse, strip, all), tip)
}

func (gr *Graph) seek(t ui.Interaction, within paint.Rect, g *plot) {
	const dragSlop, wideStep = 3, 14
	if t.Began {
		gr.pressedAt, gr.seeking = t.At.X, within.Contains(t.At) // the widget reaches over the buttons around
		gr.presses += ui.Pick(gr.seeking, 1, 0)
	}
	if !t.Held || !gr.seeking {
		return
	}
	position := g.positionAt(t.At.X)
	dragged := max(t.At.X-gr.pressedAt, gr.pressedAt-t.At.X) > dragSlop
	if dragged {
		gr.pressedAt = float32(math.Inf(-1))
	}
	snaps := !dragged && position < g.Last && g.x(1)-g.x(0) < wideStep
	if mistake, found := g.mistakeNear(t.At.X); found && snaps {
		position = mistake
	}
	switch b, line := gr.b, &gr.b.Timeline; {
	case !line.Playing && (position != line.Index() || line.Made() > 0 || t.Began):
		b.StopAt(position)
	case line.Playing && position != line.Index():
		b.GoTo(position)
	}
}

// drawBars paints what suits the game, and returns its name and a sentence on it.
func (g *plot) drawBars() (name, tip string) {
	switch {
	case len(g.Turns) == 0:
		return "", ""
	case g.Times != nil:
		g.drawSeconds()
		return "seconds a piece", "The bars are the seconds that each piece took, with the lost part in violet."
	case g.Turns[0].Position.Goal.Kind == rules.WinGoal:
		g.drawChances()
		return "winning chances", "The curve is the coach's estimate of the chance to win; the middle line is 50%."
	}
	g.drawHeights()
	return "stack height", "The bars are the height of the stack."
}

// column paints a bar for a turn, up to a share of the graph's height.
func (g *plot) column(turn int, share float32, col paint.Color) {
	piece, height := int(g.Turns[turn].Piece), g.H*paint.Clamp01(share)
	half := min(g.x(1)-g.x(0), 20) / 2
	left, right := g.u.Snap(g.x(piece)-half), g.u.Snap(g.x(piece)+half)
	if right > left {
		g.u.Fill(paint.Rect{X: left, Y: g.Bottom() - height, W: right - left, H: height}, col)
	}
}

// shade is dimmer for a move that is not yet judged, which shows how far the review has come.
func (g *plot) shade(turn int) paint.Color {
	return ui.Edge.Fade(ui.Pick[float32](g.Verdicts[turn] == nil, 0.2, 0.6))
}

func (g *plot) drawHeights() {
	turns := g.Turns
	for i := range turns {
		p := &turns[i].Position
		g.column(i, float32(p.Board.Top()+1)/float32(p.Rules.Height+1), g.shade(i))
	}
}

// drawSeconds scales to three times the mean, so that one long pause does not flatten the rest.
func (g *plot) drawSeconds() {
	var total float64
	for _, took := range g.Times.Turns {
		total += took.Seconds
	}
	full := max(3*total/float64(max(len(g.Times.Turns), 1)), 0.01)
	for i, took := range g.Times.Turns {
		g.column(i, float32(took.Seconds/full), ui.Pick(took.Lost > 0, ui.Violet.Fade(0.75), g.shade(i)))
		if took.Lost > 0 {
			needed := 1 - took.Lost/max(took.Seconds, took.Lost)
			g.column(i, float32(min(took.Seconds, full)/full*needed), ui.Night.Mix(ui.Edge, 0.6))
		}
	}
}

func (g *plot) drawChances() {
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
func (g *plot) drawMistakes() {
	for label := coach.Inaccuracy; label <= coach.Blunder; label++ {
		rank, look := float32(label-coach.Inaccuracy), LabelLooks[label]
		size := 5 + 2.5*rank
		top := g.Bottom() - (g.H-size/2)*(0.36+0.32*rank)
		for i, v := range g.Verdicts {
			if v == nil || v.Label != label {
				continue
			}
			x := g.x(int(g.Turns[i].Piece))
			g.u.Fill(paint.Rect{X: x - 1, Y: top, W: 2, H: g.Bottom() - top}, look.Color.Fade(0.55+0.2*rank))
			view.Seal(g.u.Canvas, paint.Rect{X: x - size/2, Y: top - size/2, W: size, H: size}, "", look.Color)
		}
	}
}
