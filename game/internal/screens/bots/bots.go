// Package bots is the list of the player's bots and the built-in ones, and the dialog that saves one.
package bots

import (
	"slices"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/screens"
)

// Needs is all that the screens can reach.
type Needs struct {
	*screens.Frame
	Nav  Nav
	Bots *setup.Bots
}

// Nav closes these screens.
type Nav interface {
	Leave(screens.Screen)
	PickFile()
}

// Screen lists every bot, to be opened in the lab, chosen for hints, or deleted.
type Screen struct {
	Needs
	open   func(name string)
	scroll ui.Scroll
}

// New makes the screen. It closes before it calls open with the bot that was chosen.
func New(n Needs, open func(name string)) *Screen { return &Screen{Needs: n, open: open} }

// Report implements screens.Screen.
func (s *Screen) Report(state *host.State) { *state = host.State{Scene: "bots"} }

// Update implements screens.Screen.
func (s *Screen) Update() {
	u, chosen := s.UI, ""
	room, leave := u.Page("Bots", 760)
	names := s.Bots.Names()
	own := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !s.Bots.Own(name) })
	builtIn := slices.DeleteFunc(names, s.Bots.Own)
	u.List(&s.scroll, room, func(rows *paint.Rect) {
		u.Text("YOUR BOTS", rows.CutTop(28, 2), ui.Caption.In(ui.Mint))
		if len(own) == 0 {
			u.Text("Those that you save in the lab are listed here.", rows.CutTop(24, ui.Gap), ui.Note)
		}
		draw := func(names []string) {
			u.Rows(rows, len(names), ui.Pick[float32](u.Portrait(), 94, 62), func(i int, r paint.Rect) {
				if s.drawBot(r, names[i]) {
					chosen = names[i]
				}
			})
		}
		draw(own)
		u.Text("BUILT IN", rows.CutTop(28, 2), ui.Caption.In(ui.Mint))
		draw(builtIn)
	})
	if u.Button(ui.BesideTitle(room, 150), "Import a file") {
		s.Nav.PickFile()
	}
	if leave || chosen != "" {
		s.Nav.Leave(s)
	}
	if chosen != "" {
		s.open(chosen)
	}
}

// drawBot paints a bot's row, and reports whether it was chosen.
func (s *Screen) drawBot(r paint.Rect, name string) bool {
	const buttonWidth = 80
	u, own := s.UI, s.Bots.Own(name)
	var remove paint.Rect
	if own {
		remove = r.CutRight(buttonWidth, 6).Middle(buttonWidth, ui.RowHeight)
	}
	hints := r.CutRight(buttonWidth, 6).Middle(buttonWidth, ui.RowHeight)
	t := u.Widget(r)
	u.WidgetBackground(r, t)
	r = r.Inset(12, 6)
	title := r.CutTop(26, 0)
	if own && !s.Bots.Saved(name) {
		u.Text("not saved", title.CutRight(64, 4), ui.Note.Sized(13).In(ui.Gold).At(paint.Right))
	}
	u.Text(name, title, ui.Strong)
	u.Paragraph(s.Bots.About(name), r, ui.Note.Sized(13))

	givesHints := s.Bots.HintBot == name
	u.Explain(hints, "Has this bot give the hints in your games, until you close Ghostdrop.")
	if u.Option(hints, ui.Pick(givesHints, "✓ Hints", "For hints"), givesHints) {
		s.Bots.HintBot = ui.Pick(givesHints, "", name)
	}
	if own && u.Button(remove, "Delete") {
		s.Toasts.OfferUndo("Deleted "+name, s.Bots.Delete(name))
		u.Guard()
	}
	return t.Chosen
}
