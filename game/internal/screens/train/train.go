// Package train is the screen that leads to every way to practise.
package train

import (
	"fmt"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/rules"
)

// Needs is all that the screen can reach.
type Needs struct {
	*screens.Frame
	Nav Nav
}

// Nav opens other screens, and closes this one.
type Nav interface {
	Leave(screens.Screen)
	DueDrills() int
	OpenDrills()
	DueOpeners() int
	OpenOpeners()
	PractiseClears()
	OpenEditor()
}

// Screen lists the ways to practise.
type Screen struct {
	Needs
	ways   []way
	scroll ui.Scroll
}

// way is one way to practise.
type way struct {
	piece       rules.Piece // as its picture
	name, about string
	news        string // what waits there, if anything
	open        func()
}

// New makes the screen.
func New(n Needs) *Screen {
	s := &Screen{Needs: n}
	s.Resume()
	return s
}

// Resume implements screens.Resumer.
func (s *Screen) Resume() {
	due := func(count int) string { return ui.Pick(count > 0, fmt.Sprint(count, " due"), "") }
	s.ways = []way{
		{
			piece: rules.T, name: "Drills", open: s.Nav.OpenDrills,
			about: "Find a better move where you made a mistake. Drills come from the games that you review.",
			news:  due(s.Nav.DueDrills()),
		},
		{
			piece: rules.S, name: "Openers", open: s.Nav.OpenOpeners,
			about: "Learn the named ways to start a game, with a guide that fades as you get them right.",
			news:  due(s.Nav.DueOpeners()),
		},
		{
			piece: rules.O, name: "Perfect clears", open: s.Nav.PractiseClears,
			about: "Empty the field with the pieces that you are given, from the last two up to six.",
		},
		{
			piece: rules.L, name: "Editor", open: s.Nav.OpenEditor,
			about: "Paint or paste any position. Ask the coach about it, or play on from it.",
		},
	}
}

// Report implements screens.Screen.
func (s *Screen) Report(state *host.State) { *state = host.State{Scene: "train"} }

// Update implements screens.Screen.
func (s *Screen) Update() {
	room, leave := s.UI.Page("Train", 760)
	s.UI.List(&s.scroll, room, func(rows *paint.Rect) {
		for _, w := range s.ways {
			s.drawWay(rows, &w)
		}
	})
	if leave {
		s.Nav.Leave(s)
	}
}

func (s *Screen) drawWay(rows *paint.Rect, w *way) {
	const padding, picture, arrow, nameHeight = 14, 56, 16, 30
	u := s.UI
	words := u.ParagraphHeight(w.about, rows.W-picture-arrow-4*padding, ui.Note)
	card := rows.CutTop(nameHeight+words+2*padding, ui.Gap)
	t := u.Widget(card)
	u.WidgetBackground(card, t)
	card = card.Inset(padding, padding)
	view.Preview(u.Canvas, s.Look, w.piece, card.CutLeft(picture, padding), 14, s.Look.Color(w.piece))
	u.Text("›", card.CutRight(arrow, padding), ui.Strong.In(ui.Mint).At(paint.Right))
	name := card.CutTop(nameHeight, 0)
	u.Text(w.name, name, ui.Strong.Sized(21))
	u.Text(w.news, name, ui.Strong.Sized(15).In(ui.Gold).At(paint.Right))
	u.Paragraph(w.about, card, ui.Note)
	if t.Chosen {
		w.open()
	}
}
