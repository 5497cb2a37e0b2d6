package playfield

import (
	"fmt"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/rules"
)

// Comparison is the results of versus: both sides' figures in the last round or, once it is decided, in the whole match.
type Comparison struct {
	Names   [2]string
	caption string
	Rows    []Compared
}

// Compared is one figure of both sides.
type Compared struct {
	Label  string
	Shown  [2]string
	Values [2]float64
}

// NewComparison takes a match of at least one round.
func NewComparison(m *profile.Match, names [2]string, r *rules.Ruleset) *Comparison {
	c, round := &Comparison{Names: names}, m.Rounds[len(m.Rounds)-1]
	switch {
	case !m.Decided():
		c.caption = fmt.Sprintf("ROUND %d · %s", len(m.Rounds), view.Clock(round.Ticks, false))
	case m.Wins > 1:
		round = m.Total()
		c.caption = fmt.Sprintf("%d ROUNDS · %s", len(m.Rounds), view.Clock(round.Ticks, false))
	}
	add := func(label string, own, rival int64, write func(int64) string) {
		c.Rows = append(c.Rows, Compared{label, [2]string{write(own), write(rival)}, [2]float64{float64(own), float64(rival)}})
	}
	every := func(seconds float64) func(int64) string {
		return func(n int64) string { return view.Rate(n, round.Ticks, seconds) }
	}
	a, b, league := round.Sides[0], round.Sides[1], r.Attacks.Table != rules.GuidelineAttack
	add("ATTACK/MIN", a.Attack, b.Attack, every(60))
	add("PIECES/S", a.Pieces, b.Pieces, every(1))
	c.Rows = append(c.Rows, Compared{
		"ATTACK/PIECE", [2]string{view.PerPiece(a.Attack, a.Pieces), view.PerPiece(b.Attack, b.Pieces)},
		[2]float64{float64(a.Attack) / float64(max(a.Pieces, 1)), float64(b.Attack) / float64(max(b.Pieces, 1))},
	})
	add("ATTACK", a.Attack, b.Attack, wording.Count)
	add("ROWS SENT", a.Sent, b.Sent, wording.Count)
	add("LINES", a.Lines, b.Lines, wording.Count)
	add("QUADS", a.Quads, b.Quads, wording.Count)
	add(SpinsLabel(r), a.Spins, b.Spins, wording.Count)
	add("BEST COMBO", a.Combo, b.Combo, wording.Count)
	if league {
		add("BEST B2B", max(a.Chain-1, 0), max(b.Chain-1, 0), wording.Count)
	}
	if a.Perfects+b.Perfects > 0 {
		add(ui.Pick(league, "ALL CLEARS", "PERFECT CLEARS"), a.Perfects, b.Perfects, wording.Count)
	}
	return c
}

// Height is the room that it needs.
func (c *Comparison) Height() float32 { return 30 * float32(len(c.Rows)+1) }

// Draw puts the figures' names down the middle, and behind each pair a bar for either side's share.
func (c *Comparison) Draw(u *ui.UI, r paint.Rect) {
	cells := func(i int) (sides [2]paint.Rect, middle paint.Rect) {
		middle = r.Row(i, len(c.Rows)+1, 3)
		width := (middle.W - 132) / 2
		sides[0], sides[1] = middle.CutLeft(width, 4), middle.CutRight(width, 4)
		return sides, middle
	}
	inwards, caption := [2]paint.Align{paint.Right, paint.Left}, ui.Caption.Sized(11).At(paint.Center)
	sides, middle := cells(0)
	u.Text(c.caption, middle, caption.In(ui.Ink))
	for side, name := range c.Names {
		u.Text(name, sides[side].Inset(8, 0), ui.Strong.In(SideColor(side)).At(inwards[side]))
	}
	for i, row := range c.Rows {
		sides, middle := cells(i + 1)
		u.Explain(r.Row(i+1, len(c.Rows)+1, 0), view.Meaning(row.Label))
		u.Text(row.Label, middle, caption)
		for side, cell := range sides {
			u.Round(cell, 6, ui.Night.Fade(0.5))
			if value := row.Values[side]; value > 0 {
				bar := cell
				bar.W = max(cell.W*float32(value/max(row.Values[0], row.Values[1])), 12)
				bar.X += ui.Pick(side == 0, cell.W-bar.W, 0)
				u.Round(bar, 6, SideColor(side).Fade(0.2))
			}
			ahead := row.Values[side] > row.Values[1-side]
			u.Text(row.Shown[side], cell.Inset(8, 0), ui.Strong.Sized(16).In(ui.Pick(ahead, ui.Ink, ui.SoftInk)).At(inwards[side]))
		}
	}
}

// SpinsLabel names the spins that count under some rules.
func SpinsLabel(r *rules.Ruleset) string {
	return ui.Pick(r.Spins >= rules.AllMini, "SPINS", "T-SPINS")
}
