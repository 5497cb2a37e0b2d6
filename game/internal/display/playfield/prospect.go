package playfield

import (
	"fmt"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/learn/solver"
	"ghostdrop/game/internal/learn/study"
)

// ProspectHeight is the room that DrawProspect needs.
const ProspectHeight = 48

const prospectMeaning = "A perfect clear leaves the field empty. The chance is the share of the orders in which " +
	"the bag can still bring its pieces that have one. It assumes that the whole queue is known: in a game you see less."

// DrawProspect paints a chance of a perfect clear, and what that figure rests on.
func DrawProspect(c *paint.Canvas, r paint.Rect, p *study.Prospect) {
	c.Explain(r, prospectMeaning)
	headline, basis := prospectText(p)
	r = r.Inset(10, 5)
	top, possible := r.Row(0, 2, 0), p.Done && p.Solved > 0
	if possible {
		c.Text("›", top.CutRight(10, 4), ui.Strong.In(ui.Gold).At(paint.Right))
	}
	c.Text(headline, top, ui.Strong.Sized(15).In(ui.Pick(possible, ui.Gold, ui.SoftInk)))
	c.Text(basis, r.Row(1, 2, 0), ui.Note.Sized(13))
}

func prospectText(p *study.Prospect) (headline, basis string) {
	switch {
	case !p.Done:
		return "Perfect clear: searching…", fmt.Sprintf("%.0f%% of the piece orders are tried.", 100*p.Progress)
	case p.Total == 1 && p.Solved == 1:
		return "There is a perfect clear", "It needs only the pieces in sight."
	case p.Total == 1:
		return "No perfect clear", "The pieces in sight do not allow one."
	}
	basis = wording.Count(int64(p.Solved)) + " of " + wording.Count(int64(p.Total)) + " orders, if the whole queue is known."
	return "Perfect clear: " + solver.Percent(p.Solved, p.Total, 1), basis
}
