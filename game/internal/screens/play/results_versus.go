package play

import (
	"fmt"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/rules"
)

// comparison is the details of versus: both sides' figures in the last round or, once it is decided, in the whole match.
type comparison struct {
	names   [2]string
	caption string
	rows    []comparedFigure
}

type comparedFigure struct {
	label  string
	shown  [2]string
	values [2]float64
}

func newComparison(m *profile.Match, names [2]string, r *rules.Ruleset) *comparison {
	c, round := &comparison{names: names}, m.Rounds[len(m.Rounds)-1]
	switch {
	case !m.Decided():
		c.caption = fmt.Sprintf("ROUND %d · %s", len(m.Rounds), view.Clock(round.Ticks, false))
	case m.Wins > 1:
		round = m.Total()
		c.caption = fmt.Sprintf("%d ROUNDS · %s", len(m.Rounds), view.Clock(round.Ticks, false))
	}
	add := func(label string, own, rival int64, write func(int64) string) {
		c.rows = append(c.rows, comparedFigure{label, [2]string{write(own), write(rival)}, [2]float64{float64(own), float64(rival)}})
	}
	every := func(seconds float64) func(int64) string {
		return func(n int64) string { return view.Rate(n, round.Ticks, seconds) }
	}
	a, b, league := round.Sides[0], round.Sides[1], r.Attacks.Table != rules.GuidelineAttack
	add("ATTACK/MIN", a.Attack, b.Attack, every(60))
	add("PIECES/S", a.Pieces, b.Pieces, every(1))
	c.rows = append(c.rows, comparedFigure{
		"ATTACK/PIECE", [2]string{view.PerPiece(a.Attack, a.Pieces), view.PerPiece(b.Attack, b.Pieces)},
		[2]float64{float64(a.Attack) / float64(max(a.Pieces, 1)), float64(b.Attack) / float64(max(b.Pieces, 1))},
	})
	add("ATTACK", a.Attack, b.Attack, wording.Count)
	add("ROWS SENT", a.Sent, b.Sent, wording.Count)
	add("LINES", a.Lines, b.Lines, wording.Count)
	add("QUADS", a.Quads, b.Quads, wording.Count)
	add(spinsLabel(r), a.Spins, b.Spins, wording.Count)
	add("BEST COMBO", a.Combo, b.Combo, wording.Count)
	if league {
		add("BEST B2B", max(a.Chain-1, 0), max(b.Chain-1, 0), wording.Count)
	}
	if a.Perfects+b.Perfects > 0 {
		add(ui.Pick(league, "ALL CLEARS", "PERFECT CLEARS"), a.Perfects, b.Perfects, wording.Count)
	}
	return c
}

func (c *comparison) height() float32 { return 30 * float32(len(c.rows)+1) }

// draw puts the figures' names down the middle, and behind each pair a bar for either side's share.
func (c *comparison) draw(u *ui.UI, r paint.Rect) {
	cells := func(i int) (sides [2]paint.Rect, middle paint.Rect) {
		middle = r.Row(i, len(c.rows)+1, 3)
		width := (middle.W - 132) / 2
		sides[0], sides[1] = middle.CutLeft(width, 4), middle.CutRight(width, 4)
		return sides, middle
	}
	inwards, caption := [2]paint.Align{paint.Right, paint.Left}, ui.Caption.Sized(11).At(paint.Center)
	sides, middle := cells(0)
	u.Text(c.caption, middle, caption.In(ui.Ink))
	for side, name := range c.names {
		u.Text(name, sides[side].Inset(8, 0), ui.Strong.In(playfield.SideColor(side)).At(inwards[side]))
	}
	for i, row := range c.rows {
		sides, middle := cells(i + 1)
		u.Explain(r.Row(i+1, len(c.rows)+1, 0), view.Meaning(row.label))
		u.Text(row.label, middle, caption)
		for side, cell := range sides {
			u.Round(cell, 6, ui.Night.Fade(0.5))
			if value := row.values[side]; value > 0 {
				bar := cell
				bar.W = max(cell.W*float32(value/max(row.values[0], row.values[1])), 12)
				bar.X += ui.Pick(side == 0, cell.W-bar.W, 0)
				u.Round(bar, 6, playfield.SideColor(side).Fade(0.2))
			}
			ahead := row.values[side] > row.values[1-side]
			u.Text(row.shown[side], cell.Inset(8, 0), ui.Strong.Sized(16).In(ui.Pick(ahead, ui.Ink, ui.SoftInk)).At(inwards[side]))
		}
	}
}
