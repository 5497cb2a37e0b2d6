package records

import (
	"strconv"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/storage/profile"
)

// category is the page of one record: its top ten, and a graph of every game that counted.
type category struct {
	Needs
	best   profile.Game
	top    []profile.Game
	graph  graph
	scroll ui.Scroll
}

func newCategory(n Needs, best profile.Game) *category {
	c := &category{Needs: n, best: best}
	c.Resume()
	return c
}

// Resume implements screens.Resumer.
func (c *category) Resume() {
	history := c.Profile.History(c.best.Category())
	c.top, c.graph = history.Top, newGraph(c.best.Category(), history.Runs)
}

func (*category) Report(*host.State) {} // it is part of the scene below

func (c *category) Update() {
	u := c.UI
	room, leave := u.Page(view.CategoryName(&c.best), 1060)
	var chart paint.Rect
	if u.Portrait() {
		chart = room.CutTop(min(room.H*0.38, 420), ui.Gap)
	} else {
		chart = room.CutRight(room.W*0.58, 24)
		chart.H = min(chart.H, 30+profile.TopGames*(ui.RowHeight+6)-6)
	}
	u.List(&c.scroll, room, c.drawTop)
	c.graph.draw(u, chart)
	if leave {
		c.Nav.Leave(c)
	}
}

func (c *category) drawTop(rows *paint.Rect) {
	u := c.UI
	drawHeading(u, rows, "TOP TEN", "")
	for i, g := range c.top {
		r := rows.CutTop(ui.RowHeight, 6)
		t := u.Widget(r)
		u.WidgetBackground(r, t)
		r = r.Inset(12, 0)
		u.Text(strconv.Itoa(i+1), r.CutLeft(20, 12), ui.Strong.Sized(15).In(ui.SoftInk).At(paint.Right))
		u.Text(ui.Pick(g.Replay != "", "▶", ""), r.CutRight(16, 10), ui.Strong.In(ui.Mint).At(paint.Right))
		u.Text(view.Headline(&g), r.CutLeft(r.W*0.36, 4), ui.Strong.Sized(19).In(ui.Pick(i == 0, ui.Gold, ui.Ink)))
		u.Text(date(g.Time), r.CutRight(r.W*0.56, 4), ui.Note.Sized(13).At(paint.Right))
		if i > 0 {
			u.Text(view.Margin(&g, &c.top[0]), r, ui.Note.Sized(13))
		}
		if t.Chosen {
			c.openReplay(g.Replay)
		}
	}
}
