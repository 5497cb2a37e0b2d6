package records

import (
	"slices"
	"strconv"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/storage/profile"
)

// category is the page of one record: its top ten, and a graph of every game that counted.
type category struct {
	Needs
	best   profile.Game
	top    []profile.Game
	stored []library.ID // for each of those, or ""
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
	c.stored = make([]library.ID, len(c.top))
	for _, e := range c.Library.Index().Entries {
		if i := slices.IndexFunc(c.top, func(g profile.Game) bool { return isGame(e, &g) }); i >= 0 {
			c.stored[i] = e.ID
		}
	}
}

// isGame reports whether an entry is a game of the records.
func isGame(e *library.Entry, g *profile.Game) bool {
	if !e.Ours() || e.Played != g.Time {
		return false
	}
	record := e.Record()
	record.Fingerprint = g.Fingerprint
	return g.Same(record)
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
		hasReplay := g.Replay != "" || c.stored[i] != ""
		u.Text(ui.Pick(hasReplay, "▶", ""), r.CutRight(16, 10), ui.Strong.In(ui.Mint).At(paint.Right))
		u.Text(view.Headline(&g), r.CutLeft(r.W*0.36, 4), ui.Strong.Sized(19).In(ui.Pick(i == 0, ui.Gold, ui.Ink)))
		u.Text(date(g.Time), r.CutRight(r.W*0.56, 4), ui.Note.Sized(13).At(paint.Right))
		if i > 0 {
			u.Text(view.Margin(&g, &c.top[0]), r, ui.Note.Sized(13))
		}
		if t.Chosen {
			c.open(i)
		}
	}
}

// open takes the records' own replay first, as that stays when its game is deleted from the library.
func (c *category) open(place int) {
	if r, ok := c.Profile.Replay(c.top[place].Replay); ok {
		c.ShowError(c.Nav.OpenReplay(r))
	} else if id := c.stored[place]; id != "" {
		c.Nav.OpenStored(id)
	} else {
		c.Toasts.Show(notStored)
	}
}
