package board

import (
	"slices"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
)

// tab is what the panel shows. The activity's own follow these.
type tab int

const (
	moveTab tab = iota
	linesTab
	firstOwnTab
)

// Panel is the card beside the field, with its tabs and the kinds of row that go in it. Each row is
// cut from the top of rows.
type Panel struct {
	b        *Board
	tab      tab
	scrolls  map[tab]*ui.Scroll
	expanded bool // on an upright screen, at the field's cost
}

// linesHaveTab reports whether the top lines stand apart from the verdict, for lack of room.
func (p *Panel) linesHaveTab() bool {
	return len(p.b.view.Tabs) > 0 && p.b.view.Coach == FullCoach && !p.b.roomy()
}

// OnOwnTab reports whether one of the activity's own tabs shows.
func (p *Panel) OnOwnTab() bool { return p.tab >= firstOwnTab }

func (p *Panel) tabs() []tab {
	tabs := []tab{moveTab}
	if p.linesHaveTab() {
		tabs = append(tabs, linesTab)
	}
	for i := range p.b.view.Tabs {
		tabs = append(tabs, firstOwnTab+tab(i))
	}
	return tabs
}

func (p *Panel) page(t tab) Tab {
	switch view := &p.b.view; {
	case t >= firstOwnTab:
		return view.Tabs[t-firstOwnTab]
	case t == linesTab:
		return Tab{"Lines", func(rows *paint.Rect) { p.b.Notes.drawTopLines(rows, true) }}
	case view.Panel != nil:
		return Tab{"Move", view.Panel}
	}
	return Tab{"Move", p.b.Notes.Draw}
}

// ShowTab turns to one of the activity's own tabs, counted from 0.
func (p *Panel) ShowTab(own int) { p.tab = firstOwnTab + tab(own) }

// showMove turns away from the activity's own tabs.
func (p *Panel) showMove() {
	if p.OnOwnTab() {
		p.tab = moveTab
	}
}

func (p *Panel) turnTo(t tab) {
	if t < firstOwnTab {
		p.b.Pause()
	}
	p.tab = t
}

func (p *Panel) nextTab() {
	tabs := p.tabs()
	p.turnTo(tabs[ui.Cycle(slices.Index(tabs, p.tab), 1, len(tabs))])
}

// scrollUp is for the tabs that speak of one position.
func (p *Panel) scrollUp() {
	delete(p.scrolls, moveTab)
	delete(p.scrolls, linesTab)
}

// drawTabs paints a row of tabs, or in a tall place a column.
func (p *Panel) drawTabs(r paint.Rect) {
	if r.W == 0 {
		return
	}
	tabs := p.tabs()
	for i, t := range tabs {
		place := ui.Pick(r.H > 2*barHeight, r.Row, r.Column)(i, len(tabs), gap)
		if p.b.UI.Option(place, p.page(t).Name, t == p.tab) {
			p.turnTo(t)
		}
	}
}

func (p *Panel) draw(r paint.Rect) {
	if !slices.Contains(p.tabs(), p.tab) {
		p.tab = moveTab
	}
	if p.scrolls == nil {
		p.scrolls = map[tab]*ui.Scroll{}
	}
	if p.scrolls[p.tab] == nil {
		p.scrolls[p.tab] = new(ui.Scroll)
	}
	u, page := p.b.UI, p.page(p.tab)
	ui.Panel(u.Canvas, r)
	u.List(p.scrolls[p.tab], r.Inset(11, 8), func(rows *paint.Rect) {
		page.Draw(rows)
		rows.CutTop(4, 0)
	})
}

// drawExpander paints the switch between a large field and a large panel, if the panel has more to show.
func (p *Panel) drawExpander(r paint.Rect) {
	u, scroll := p.b.UI, p.scrolls[p.tab]
	p.expanded = p.expanded && r.W > 0
	hasMore := scroll != nil && scroll.Overflows()
	if r.W == 0 || !p.expanded && !hasMore {
		return
	}
	var t ui.Interaction
	u.ForPointers(func() { t = u.Widget(r.Inset(-4, -2)) }) // keys scroll the panel by its rows
	u.WidgetBackground(r, t)
	u.Text(ui.Pick(p.expanded, "Less", "More"), r, ui.Strong.Sized(13).In(ui.Mint).At(paint.Center))
	if t.Chosen {
		p.expanded = !p.expanded
		u.Guard()
	}
}

// Heading is a large line, such as a task or its result.
func (p *Panel) Heading(rows *paint.Rect, text string, col paint.Color) {
	p.Note(rows, text, ui.Strong.Sized(ui.Pick[float32](p.b.roomy(), 19, 17)).In(col))
}

// Note is a paragraph. It returns its place, for a tip.
func (p *Panel) Note(rows *paint.Rect, text string, style paint.Style) (r paint.Rect) {
	if u := p.b.UI; text != "" {
		r = rows.CutTop(u.ParagraphHeight(text, rows.W-4, style), gap).Inset(2, 0)
		u.Paragraph(text, r, style)
	}
	return r
}

// Section is a small heading, with a sentence that explains it. It returns the room at its right.
func (p *Panel) Section(rows *paint.Rect, heading, tip string) paint.Rect {
	u, r := p.b.UI, rows.CutTop(22, 2).Inset(2, 0)
	u.Explain(r, tip)
	u.Text(heading, r.CutLeft(min(u.Width(heading, ui.Caption)+2, r.W), 10), ui.Caption.In(ui.Mint))
	return r
}

// Card makes r a widget with the look of a row. A marked one stays lit.
func (p *Panel) Card(r paint.Rect, marked bool, col paint.Color) ui.Interaction {
	u := p.b.UI
	t := u.Widget(r)
	u.Round(r, 8, ui.Raised.Fade(ui.Pick[float32](t.Lit || t.Held || marked, 1, 0.45)))
	if marked || t.Lit {
		u.Outline(r, 8, ui.Pick[float32](t.Lit && t.Focused, 2, 1), col.Fade(0.8))
	}
	return t
}

// Text is the style of the panel's sentences.
func (p *Panel) Text() paint.Style { return ui.Body.Sized(ui.Pick[float32](p.b.roomy(), 15, 14)) }

// nameWidth is that of the names at the left of the panel's rows.
const nameWidth = 60

// Row is a sentence that can be pointed at, after the name of what it is about, if it needs one.
func (p *Panel) Row(rows *paint.Rect, name, text string, marked bool, col paint.Color) ui.Interaction {
	u, style, indent := p.b.UI, p.Text(), ui.Pick[float32](name == "", 0, nameWidth)
	height := u.ParagraphHeight(text, rows.W-20-indent, style)
	r := rows.CutTop(max(height+10, 34), 4)
	t := p.Card(r, marked, col)
	r = r.Inset(10, (r.H-height)/2)
	u.Text(name, new(r.CutLeft(indent, 0)).CutTop(style.LineHeight(), 0), ui.Strong.Sized(14).In(col))
	u.Paragraph(text, r, style)
	return t
}
