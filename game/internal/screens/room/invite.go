package room

import (
	"rsc.io/qr/coding"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/room"
)

// invite is a room's link, and its QR code.
type invite struct {
	link  room.Link
	text  string
	reach room.Reach
	code  *coding.Code // nil for a link that is too long for one
}

func newInvite(link room.Link) invite {
	return invite{link, link.String(), link.Reach(), codeOf(link.String())}
}

// codeOf uses the library's lower layer, as the upper one would bring a PNG writer into the page.
func codeOf(text string) *coding.Code {
	for version := coding.Version(coding.MinVersion); version <= coding.MaxVersion; version++ {
		if coding.String(text).Bits(version) <= 8*version.DataBytes(coding.M) {
			plan, _ := coding.NewPlan(version, coding.M, 0) // of valid values
			code, _ := plan.Encode(coding.String(text))     // which fits
			return code
		}
	}
	return nil
}

var reachWords = [...]string{
	room.ThisDevice: "This link opens only on this computer, as in a second tab. " +
		"For other devices, start the server with\n" + serveLine,
	room.ThisNetwork: "This link opens only on devices in the same network.",
	room.Anywhere:    "Anybody who has the link can join or watch.",
}

func (s *Screen) drawInvite(rows *paint.Rect) {
	const padding, linkHeight = 14, 24
	u, i := s.UI, &s.invite
	reach, width := reachWords[i.reach], rows.W-2*padding
	style := ui.Note.At(paint.Center).In(ui.Pick(i.reach == room.ThisDevice, ui.Gold, ui.SoftInk))
	side := ui.Pick(i.code == nil, 0, min(width, 216, u.Bounds().H*0.45))
	words := u.ParagraphHeight(reach, width, style)
	card := rows.CutTop(side+linkHeight+ui.RowHeight+words+3*ui.Gap+2*padding, ui.Gap)
	ui.Panel(u.Canvas, card)
	card = card.Inset(padding, padding)
	if place := card.CutTop(side, ui.Gap); i.code != nil {
		drawCode(u.Canvas, place.Middle(side, side), i.code)
	}
	u.Text(i.text, card.CutTop(linkHeight, ui.Gap), ui.Body.At(paint.Center).In(ui.Mint))
	if u.Button(card.CutTop(ui.RowHeight, ui.Gap), "Copy link") {
		s.ShowOutcome("Link copied", s.Copy(i.text))
	}
	u.Paragraph(reach, card, style)
}

// drawCode paints black on white, with the margin that a reader needs and every module as many pixels wide.
func drawCode(c *paint.Canvas, r paint.Rect, code *coding.Code) {
	const margin = 4 // modules
	c.Round(r, 6, ui.White)
	module := c.Floor(r.W / float32(code.Size+2*margin))
	r = r.Middle(module*float32(code.Size), module*float32(code.Size))
	first := paint.Rect{X: c.Snap(r.X), Y: c.Snap(r.Y), W: module, H: module}
	for y := range code.Size {
		for x := range code.Size {
			if code.Black(x, y) {
				c.Fill(first.Move(float32(x)*module, float32(y)*module), ui.Night)
			}
		}
	}
}
