package room

import (
	"cmp"
	"errors"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/platform/network"
	"ghostdrop/game/internal/room"
)

const title = "Play a friend"

// arrival is the way to a room: its site is asked for its server.
type arrival struct {
	answer  <-chan network.File // nil unless it is awaited
	trouble string
	address ui.TextField // on a desktop, which has no site of its own
	scroll  ui.Scroll
}

const (
	howToServe = "To be the server, run this on a computer in your network, and open the address that it prints:"
	serveLine  = "ghostdrop serve --addr 0.0.0.0:8080"
	noServer   = "This copy of Ghostdrop has no server, and playing by a link needs one."
	forOwners  = "If this site is yours, you can name a server in a file " + room.ServerFile + " beside its page."
)

func (s *Screen) goTo(link room.Link) {
	link.Site, link.Name = cmp.Or(link.Site, s.Network.Site()), cmp.Or(link.Name, room.Secret(s.Network.Random))
	s.ticket.Link, s.client, s.arrival.trouble = link, nil, ""
	s.arrival.address.Label, s.arrival.address.Limit = "A room's link, or a server's address", 300
	if link.Site != "" {
		s.arrival.answer = s.Network.Fetch(link.Beside(room.ServerFile), room.MaxServerFile)
	}
}

// locate takes the site's answer, if that has come.
func (s *Screen) locate() {
	var file network.File
	select {
	case file = <-s.arrival.answer:
		s.arrival.answer = nil
	default:
		return
	}
	socket, shared, err := s.ticket.Link.Locate(file.Data)
	switch {
	case file.Err != nil:
		s.arrival.trouble = "There is no answer from " + s.ticket.Link.Site +
			". Check your connection, and that the server is running."
	case errors.Is(err, room.ErrNoServer):
		s.arrival.trouble = ui.Pick(s.Network.Site() != "", noServer, s.ticket.Link.Site+" has no rooms.")
	case err != nil:
		s.arrival.trouble = "This site's " + err.Error() + "."
	default:
		s.socket, s.invite = socket, newInvite(shared)
		s.connect()
	}
}

func (s *Screen) updateArrival() {
	s.locate()
	switch a := &s.arrival; {
	case a.answer != nil || s.client != nil:
		s.drawWaiting()
	case s.Network.Site() == "":
		s.drawPage(s.drawAddress)
	case a.trouble == noServer:
		s.drawPage(func(rows *paint.Rect) {
			s.paragraph(rows, noServer, ui.Strong)
			s.drawHowToServe(rows)
			s.paragraph(rows, forOwners, ui.Note)
		})
	default:
		s.drawFailure(a.trouble)
	}
}

func (s *Screen) drawPage(draw func(rows *paint.Rect)) {
	area, leave := s.UI.Page(title, 620)
	s.UI.List(&s.arrival.scroll, area, draw)
	if leave {
		s.Nav.Leave(s)
	}
}

func (s *Screen) paragraph(rows *paint.Rect, text string, style paint.Style) {
	s.UI.Paragraph(text, rows.CutTop(s.UI.ParagraphHeight(text, rows.W, style), ui.Margin), style)
}

func (s *Screen) drawWaiting() {
	s.drawPage(func(rows *paint.Rect) { s.paragraph(rows, "Connecting…", ui.Body.In(ui.SoftInk)) })
}

func (s *Screen) drawHowToServe(rows *paint.Rect) {
	s.paragraph(rows, howToServe, ui.Body)
	box := rows.CutTop(ui.RowHeight, ui.Margin)
	s.UI.Round(box, ui.Radius, ui.Night)
	s.UI.Text(serveLine, box.Inset(14, 0), ui.Body.In(ui.Mint))
}

func (s *Screen) drawAddress(rows *paint.Rect) {
	u, a := s.UI, &s.arrival
	s.paragraph(rows, "Paste a friend's link to join their room, or a server's address to make one.", ui.Body)
	row := rows.CutTop(ui.RowHeight, ui.Margin)
	button := row.CutRight(96, ui.Gap)
	if entered := u.TextField(row, &a.address); u.Primary(button, "Go") || entered {
		if link, err := room.ParseLink(a.address.Text); err != nil {
			a.trouble = err.Error()
		} else {
			s.goTo(link)
		}
	}
	if a.trouble != "" {
		s.paragraph(rows, a.trouble, ui.Body.In(ui.Gold))
	}
	s.drawHowToServe(rows)
}

func (s *Screen) drawFailure(words string) {
	s.drawPage(func(rows *paint.Rect) {
		s.paragraph(rows, words, ui.Strong)
		if s.UI.Primary(rows.CutTop(ui.RowHeight, ui.Margin), "Try again") {
			s.goTo(s.ticket.Link)
		}
		s.drawPlayed(rows)
	})
}
