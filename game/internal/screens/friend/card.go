package friend

import (
	"fmt"
	"slices"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/match/pair"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens"
)

const (
	cardPadding = 12
	keyRow      = 30
	keyRows     = len(pair.Buttons) / 2
)

func (l *Lobby) cardHeight(side int) float32 {
	if l.seating.Devices[side].Kind == pair.Nothing {
		return 190
	}
	return 2*cardPadding + 2*(ui.RowHeight+ui.Gap) + float32(keyRows)*keyRow + 3*(ui.SliderHeight+ui.Gap)
}

// drawCard shows who has a side, or how to take it.
func (l *Lobby) drawCard(card paint.Rect, side int) {
	u, device := l.UI, l.seating.Devices[side]
	ui.Panel(u.Canvas, card)
	r := card.Inset(cardPadding, cardPadding)
	if device.Kind == pair.Nothing {
		l.drawInvitation(r.Middle(r.W, 150), side)
		return
	}
	u.Outline(card, ui.Radius, 1.5, playfield.SideColor(side))
	name, handling := r.CutTop(ui.RowHeight, ui.Gap), &l.Profile.Handling
	if side == l.own {
		u.Text("You", name.Inset(4, 0), ui.Heading.In(playfield.SideColor(side)))
	} else {
		l.focus = u.TextField(name, &l.name) || l.focus
		l.choices.Name, handling = l.name.Text, &l.choices.Handling
	}
	row := r.CutTop(ui.RowHeight, 4)
	if u.Button(row.CutRight(84, ui.Gap), "Leave") {
		l.seating.Devices[side] = pair.Device{}
	}
	if half := l.seating.Half(side); half != nil && u.Button(row.CutRight(128, ui.Gap), "Change keys") {
		l.asking = asking{half: half}
	}
	u.Text(l.deviceName(side), row.Inset(4, 0), ui.Body.In(ui.SoftInk))
	l.drawKeys(r.CutTop(float32(keyRows)*keyRow, ui.Gap), side)
	screens.HandlingSliders(u, &r, handling)
}

func (l *Lobby) deviceName(side int) string {
	switch d := l.seating.Devices[side]; {
	case d.Kind == pair.Pad:
		return fmt.Sprint("Gamepad ", 1+slices.IndexFunc(l.Input.Pads, func(p input.PadFrame) bool { return p.ID == d.Pad }))
	case l.seating.Half(side) == nil:
		return "Keyboard"
	case d.Kind == pair.LeftKeys:
		return "Left keys"
	}
	return "Right keys"
}

func (l *Lobby) drawKeys(r paint.Rect, side int) {
	bindings := l.seating.Bindings(side)
	for i, b := range pair.Buttons {
		if len(bindings[b]) > 0 {
			place := r.Column(i/keyRows, 2, ui.Gap).Row(i%keyRows, keyRows, 0).Inset(4, 3)
			key := l.KeyName(bindings[b][0])
			ui.Keycap(l.UI.Canvas, place.CutLeft(ui.KeycapWidth(l.UI.Canvas, key), ui.Gap), key, 0)
			l.UI.Text(input.Of(b).Label(), place, ui.Note)
		}
	}
}

// drawInvitation names the keys of the half that would take this side.
func (l *Lobby) drawInvitation(r paint.Rect, side int) {
	const keycap = 34
	u, half := l.UI, side
	if other := l.seating.Devices[1-side]; other.OnKeyboard() {
		half = ui.Pick(other.Kind == pair.LeftKeys, 1, 0)
	}
	u.Text("Press to join", r.CutTop(40, ui.Gap), ui.Heading.At(paint.Center).In(playfield.SideColor(side)))
	keys := l.seating.Halves[half]
	row := r.CutTop(keycap, 14).Middle(4*keycap+3*6, keycap)
	for i, key := range [...]input.Control{keys[3], keys[0], keys[2], keys[1]} { // as in W A S D
		ui.Keycap(u.Canvas, row.Column(i, 4, 6), l.KeyName(key), 0)
	}
	u.Paragraph("Any of these keys, or a button of a gamepad.", r, ui.Note.At(paint.Center))
}
