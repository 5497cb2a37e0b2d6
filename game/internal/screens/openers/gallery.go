// Package openers is the trainer: a gallery of the book's openers, a page for each, and practice.
package openers

import (
	"context"
	"fmt"
	"maps"
	"strings"
	"time"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/learn/book"
	"ghostdrop/game/internal/learn/solver"
	"ghostdrop/game/internal/learn/trainer"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

// Needs is all that the screens can reach.
type Needs struct {
	*screens.Frame
	Nav     Nav
	Profile *profile.Profile
	Memory  trainer.Memory
}

// Nav opens other screens, and closes these.
type Nav interface {
	Leave(screens.Screen)
	Push(screens.Screen)
	WatchOpener(name string, queue []rules.Piece)
}

func (n Needs) ruleset() rules.Ruleset { return n.Profile.Rules.Ruleset() }

// Gallery shows every opener of the book.
type Gallery struct {
	Needs
	book    *book.Book
	records trainer.Records
	due     []*book.Opener
	shares  *schedule.Task[shares]
	scroll  ui.Scroll
}

type shares map[*book.Opener]book.Share

// NewGallery starts to work out the figures, which appear as they come.
func NewGallery(n Needs) *Gallery {
	g := &Gallery{Needs: n, book: book.InUse()}
	g.Resume()
	return g
}

// Resume implements screens.Resumer.
func (g *Gallery) Resume() {
	g.records = g.Memory.Records()
	g.due = g.records.Due(g.book, time.Now())
	known, r := shares{}, g.ruleset()
	if g.shares != nil {
		g.shares.Stop()
		before, _, _ := g.shares.Latest()
		maps.Copy(known, before)
	}
	g.shares = schedule.Start(schedule.Refine, func(ctx context.Context, publish func(shares)) error {
		for _, o := range g.book.Openers {
			if _, found := known[o]; !found {
				share, err := o.Share(ctx, r)
				if err != nil {
					return err
				}
				known[o] = share
			}
			publish(maps.Clone(known))
		}
		return nil
	})
}

// Suspend implements screens.Suspender. It leaves a page's one thread to the practice above.
func (g *Gallery) Suspend() { g.shares.Stop() }

// Close implements screens.Closer.
func (g *Gallery) Close() { g.shares.Stop() }

// Report implements screens.Screen.
func (g *Gallery) Report(state *host.State) { *state = host.State{Scene: "openers"} }

// Update implements screens.Screen.
func (g *Gallery) Update() {
	const cardWidth, cardHeight = 330, 104
	u := g.UI
	room, leave := u.Page("Openers", 1120)
	u.List(&g.scroll, room, func(rows *paint.Rect) {
		const about = "An opener is a planned start to a game, which sends a lot of garbage early. " +
			"Choose one to learn it."
		u.Paragraph(about, rows.CutTop(u.ParagraphHeight(about, rows.W, ui.Note), ui.Gap), ui.Note)
		g.drawButtons(rows.CutTop(ui.RowHeight, ui.Gap))
		across := max(int(rows.W/cardWidth), 1)
		var row paint.Rect
		for i, o := range g.book.Openers {
			if i%across == 0 {
				row = rows.CutTop(cardHeight, ui.Gap)
			}
			g.drawCard(row.Column(i%across, across, ui.Gap), o)
		}
	})
	if leave {
		g.Nav.Leave(g)
	}
}

func (g *Gallery) drawButtons(r paint.Rect) {
	u := g.UI
	if len(g.due) > 0 {
		place := r.CutLeft(min(r.W*0.42, 260), ui.Gap)
		u.Explain(place, "The openers that you slipped on last time, and known ones that have had their rest.")
		if u.Primary(place, fmt.Sprintf("Revise %d due", len(g.due))) {
			g.Nav.Push(newPractice(g.Needs, course{due: true}))
		}
	}
	r.W = min(r.W, 360)
	u.Explain(r, "A random queue, on which any opener of the book counts.")
	if u.Button(r, "Whatever fits this bag") {
		g.Nav.Push(newPractice(g.Needs, course{}))
	}
}

const (
	shareTip = "Pieces come in bags of all seven. This is the share of first bags " +
		"that can start the opener, with hold, in some form or its mirror image."
	attackTip = "The rows of garbage that the opener sends to a rival. " +
		"A perfect clear, which empties the field, adds at least those after the +."
)

func (g *Gallery) drawCard(card paint.Rect, o *book.Opener) {
	const padding, cell = 10, 10.5
	u := g.UI
	t := u.Widget(card)
	if t.Chosen {
		g.Nav.Push(newPage(g.Needs, o))
	}
	if card.Bottom() < 0 || card.Y > u.Bounds().H { // most are out of view, and pictures are dear
		return
	}
	u.WidgetBackground(card, t)
	r := card.Inset(padding, padding)
	drawForm(g.Frame, r.CutLeft(rules.Columns*cell, 12), o.Steps[0].Forms[0], 7)
	u.Text(o.Name, r.CutTop(22, 0), ui.Strong)
	figures := r.CutBottom(18, 0)
	u.Paragraph(shortGives(o), r, ui.Note.Sized(13).In(ui.Ink))
	status, col := standing(g.records[o.Name])
	style := ui.Strong.Sized(13).In(col)
	u.Text(status, figures.CutRight(u.Width(status, style)+2, 4), style)
	known, _, _ := g.shares.Latest()
	share := "…"
	if s, found := known[o]; found {
		share = solver.Percent(s.Any, book.Bags, 0)
	}
	text := share + " of bags" + ui.Pick(status == "", " · sends "+attackText(o, g.ruleset()), "")
	u.Text(text, figures, ui.Note.Sized(13))
	u.Explain(figures, shareTip+ui.Pick(status == "", " Then come the rows of garbage that it sends.", ""))
}

// shortGives is the opener's clears, with "T-spin" said once for a run of them: "T-spin double + triple".
func shortGives(o *book.Opener) (text string) {
	spinning := false
	for _, name := range strings.Split(o.Gives(), ", ") {
		kind, spins := strings.CutPrefix(name, "T-spin ")
		switch {
		case text == "":
			text = strings.ToUpper(name[:1]) + name[1:]
		case spins && spinning:
			text += " + " + kind
		default:
			text += ", then " + ui.Pick(spins, "a ", "") + name
		}
		spinning = spins
	}
	return text
}

func attackText(o *book.Opener, r rules.Ruleset) string {
	sure, all := o.Attack(r)
	return ui.Pick(sure == all || sure == 0, fmt.Sprint(all), fmt.Sprintf("%d+%d", sure, all-sure))
}

// standing is a word for how well an opener is known.
func standing(r trainer.Record) (string, paint.Color) {
	switch {
	case r.IsDue(time.Now()):
		return "Due", ui.Gold
	case r.Known():
		return "✓ Known", ui.Mint
	case r.Tried != 0:
		return "Learning", ui.Violet
	}
	return "", ui.SoftInk
}

// drawForm paints a diagram in a field of at least so many rows.
func drawForm(f *screens.Frame, r paint.Rect, form *book.Form, height int) {
	var rows []string
	for range height - len(form.Rows) {
		rows = append(rows, strings.Repeat(".", rules.Columns))
	}
	for _, row := range form.Rows {
		rows = append(rows, strings.ReplaceAll(row, "#", "G"))
	}
	view.Picture(f.UI.Canvas, f.Look, r, rows)
}
