package modes

import (
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/rules"
)

// drawFriend is the card that leads to a match against another person.
func (m *Screen) drawFriend(rows *paint.Rect) {
	const waysWidth = startWidth + ui.Gap + choiceWidth
	u, narrow := m.UI, rows.W < 560
	card := rows.CutTop(ui.RowHeight+20+ui.Pick[float32](narrow, 34, 0), ui.Gap)
	ui.Panel(u.Canvas, card)
	card = card.Inset(12, 10)
	var ways paint.Rect
	if narrow {
		ways = card.CutBottom(ui.RowHeight, 6)
	} else {
		ways = card.CutRight(waysWidth, ui.Gap)
	}
	icon := card.CutLeft(60, 10)
	for side := range 2 { // two players
		view.Preview(u.Canvas, m.Look, rules.O, icon.Column(side, 2, 0), 8, playfield.SideColor(side))
	}
	u.Text("Play a friend", card, ui.Strong.Sized(21))
	here := ways.Column(0, 2, ui.Gap)
	u.Explain(here, "Share a keyboard, or use gamepads.")
	if u.Button(here, "On this screen") {
		m.Nav.OpenFriend()
	}
	apart := ways.Column(1, 2, ui.Gap)
	u.Explain(apart, "Makes a room, with a link for your friend to open.")
	if u.Button(apart, "By a link") {
		m.Nav.OpenRoom()
	}
}
