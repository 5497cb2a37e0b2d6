package records

import (
	"fmt"
	"slices"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/storage/profile"
)

// games is the library's list, with its filters and the progress of its reviews.
type games struct {
	Needs
	past       []profile.PastMatch
	unfinished []profile.Unfinished
	filters    [filterCount]option
	drawn      bool // the list has been on the screen

	// These are worked out again whenever the index or a filter changes.
	index            *library.Index
	filter           library.Filter
	all, shown       []game
	hasNames         bool // some player in it came from another site
	reviewed, rounds int
}

// game is a row of the list.
type game struct {
	*library.Entry
	match *pastMatch // nil unless the entry stands for several
}

func (g *games) reread(unfinished []profile.Unfinished) {
	g.past, g.unfinished, g.index = g.Profile.PastMatches(), unfinished, nil
	g.update()
}

func (g *games) update() {
	x := g.Library.Index()
	if x == g.index {
		return
	}
	g.index, g.all = x, g.all[:0]
	entries := slices.Clone(x.Entries)
	var matches []game // the newest first, as the entries are
	for _, m := range g.past {
		var match *pastMatch
		if match, entries = takeRounds(m, entries); match.whole() != nil {
			matches = append(matches, game{match.whole(), match})
		}
	}
	for _, e := range entries {
		for ; len(matches) > 0 && !matches[0].When().Before(e.When()); matches = matches[1:] {
			g.all = append(g.all, matches[0])
		}
		g.all = append(g.all, game{Entry: e})
	}
	g.all = append(g.all, matches...)
	g.hasNames = slices.ContainsFunc(entries, func(e *library.Entry) bool { return !e.Ours() })
	g.filter = g.filterWithout(filterCount)
	g.shown = g.passing(&g.filter)
	g.reviewed, g.rounds = x.Progress(g.person())
}

func (g *games) passing(f *library.Filter) []game {
	return slices.DeleteFunc(slices.Clone(g.all), func(row game) bool { return !f.Takes(row.Entry, g.index.Me) })
}

// person is who is being looked at.
func (g *games) person() library.Person {
	return ui.Pick(g.filter.Player != nil, g.filter.Player, g.index.Me)
}

func (g *games) draw(rows *paint.Rect) {
	u := g.UI
	switch {
	case !g.index.Loaded:
		drawHeading(u, rows, "GAMES", "Reading your games…")
		return
	case len(g.all) == 0:
		drawHeading(u, rows, "GAMES", "Every game that you play is kept here, and so is every replay that you open. "+
			"Drop a folder of TETR.IO or Jstris replays on the window to add them all.")
		return
	}
	g.drawStatus(rows)
	g.drawFilters(rows)
	if !g.drawn && len(g.shown) > 0 && len(g.unfinished) == 0 { // so that Enter opens the newest
		u.FocusNext()
	}
	g.drawn = true
	if len(g.shown) == 0 {
		u.Text("No game passes all of these filters.", rows.CutTop(40, ui.Gap), ui.Note.At(paint.Center))
	}
	u.Rows(rows, len(g.shown), gameHeight, func(i int, r paint.Rect) {
		chosen, remove := g.shown[i], r.CutRight(ui.RowHeight, 6)
		if words := g.describe(chosen); words.draw(u, r) {
			g.open(chosen)
		}
		u.Explain(remove, "Deletes this game. You can undo that.")
		if u.Button(remove, "×") {
			g.delete(chosen)
		}
	})
}

// drawStatus paints the count of games, and how far their reviews are.
func (g *games) drawStatus(rows *paint.Rect) {
	u, count := g.UI, wording.Count(int64(len(g.all)))
	if len(g.shown) < len(g.all) {
		count = wording.Count(int64(len(g.shown))) + " OF " + count
	}
	if g.index.Unsaved {
		const warning = "Some games could not be saved, and last only until you close Ghostdrop. A backup includes them."
		rows.CutTop(u.Paragraph(warning, *rows, ui.Note.In(ui.Alarm)), ui.Gap)
	}
	r := rows.CutTop(40, ui.Gap)
	pause := r.CutRight(ui.Pick[float32](u.Portrait(), 84, 156), 6)
	if g.hasNames {
		names := r.CutRight(ui.Pick[float32](u.Portrait(), 78, 120), ui.Gap)
		u.Explain(names, "Says which of the players in your replays are you.")
		if u.Button(names, ui.Pick(u.Portrait(), "Names", "Your names")) {
			g.Nav.Push(newNames(g.Needs))
		}
	}
	u.Explain(pause, "The coach reviews your games while Ghostdrop is open, but never while you play.")
	label := ui.Pick(g.index.Paused, "Resume", "Pause") + ui.Pick(u.Portrait(), "", " reviews")
	if u.Option(pause, label, g.index.Paused) {
		g.Library.Pause(!g.index.Paused)
	}
	u.Text("GAMES · "+count, r.CutTop(18, 0), ui.Caption.In(ui.Mint))
	if g.rounds > 0 {
		words := fmt.Sprintf("%s of %s reviewed", wording.Count(int64(g.reviewed)), wording.Plural(g.rounds, "round"))
		u.Text(words, r.CutTop(18, 1), ui.Note.Sized(13))
	}
	if g.reviewed < g.rounds {
		ui.Bar(u.Canvas, r.CutLeft(min(r.W, 240), 0), float32(g.reviewed)/float32(g.rounds), ui.Mint)
	}
}

func (g *games) open(chosen game) {
	if chosen.match != nil {
		g.Nav.Push(&matchPage{Needs: g.Needs, match: chosen.match})
	} else {
		g.Nav.OpenStored(chosen.ID)
	}
}

func (g *games) delete(chosen game) {
	ids := []library.ID{chosen.ID}
	if chosen.match != nil {
		ids = nil
		for _, round := range chosen.match.stored() {
			ids = append(ids, round.ID)
		}
	}
	g.Toasts.OfferUndo("Deleted "+g.describe(chosen).name, g.Library.Delete(ids...))
	g.UI.Guard() // the next game's button moves under the pointer
}
