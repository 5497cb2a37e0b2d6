package records

import (
	"cmp"
	"slices"
	"strings"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/platform/host"
)

const narrowPage = 480

// picker is a list of options that can be searched once it is long.
type picker struct {
	options, found []option
	search         ui.TextField
	searched       string
	scroll         ui.Scroll
}

func newPicker(options []option) picker {
	return picker{options: options, found: options, search: ui.TextField{Label: "Search", Limit: 32}}
}

// draw calls drawRow for each option in view.
func (p *picker) draw(u *ui.UI, room paint.Rect, drawRow func(o *option, r paint.Rect)) {
	const few = 12
	if len(p.options) > few {
		u.TextField(room.CutTop(ui.RowHeight, ui.Gap), &p.search)
	}
	if text := strings.ToLower(strings.TrimSpace(p.search.Text)); text != p.searched {
		misses := func(o option) bool { return !strings.Contains(strings.ToLower(o.label), text) }
		p.found, p.searched, p.scroll = slices.DeleteFunc(slices.Clone(p.options), misses), text, ui.Scroll{}
	}
	u.List(&p.scroll, room, func(rows *paint.Rect) {
		u.Rows(rows, len(p.found), ui.RowHeight, func(i int, r paint.Rect) { drawRow(&p.found[i], r) })
	})
}

// drawOption paints an option with its count of games, and reports whether it was chosen. A box says
// that several can be ticked.
func drawOption(u *ui.UI, r paint.Rect, label string, games int, ticked, boxed bool) bool {
	t := u.Widget(r)
	u.WidgetBackground(r, t)
	r = r.Inset(14, 0)
	box := r.CutLeft(22, 10).Middle(22, 22)
	if boxed {
		u.Outline(box, 5, 1.5, ui.Pick(ticked, ui.Mint, ui.SoftInk))
	}
	u.Text(ui.Pick(ticked, "✓", ""), box, ui.Strong.Sized(15).In(ui.Mint).At(paint.Center))
	u.Text(wording.Plural(games, "game"), r.CutRight(96, ui.Gap), ui.Note.At(paint.Right))
	u.Text(label, r, ui.Body.In(ui.Pick(ticked, ui.Mint, ui.Ink)))
	return t.Chosen
}

// chooser is the page on which a filter is set.
type chooser struct {
	Needs
	picker
	title string
	set   *option
}

// Report is part of the scene below, which it pauses.
func (*chooser) Report(state *host.State) { state.Paused = true }

func (c *chooser) Update() {
	room, leave := c.UI.Page(c.title, narrowPage)
	c.draw(c.UI, room, func(o *option, r paint.Rect) {
		if drawOption(c.UI, r, cmp.Or(o.label, "Any"), o.games, o.label == c.set.label, false) {
			*c.set, leave = *o, true
		}
	})
	if leave {
		c.Nav.Leave(c)
	}
}
