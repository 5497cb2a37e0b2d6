package room

import (
	"fmt"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/room"
)

type lobby struct {
	scroll ui.Scroll
	name   *ui.TextField // nil unless it is being changed
	focus  bool          // on that field, once
	choice choice
}

func (s *Screen) drawLobby() {
	const twoColumns = 700
	u := s.UI
	area, leave := u.Page(title, 920)
	if s.lobby.name == nil {
		u.HomeFocus() // so that Enter still means ready after a click elsewhere
	}
	u.List(&s.lobby.scroll, area, func(rows *paint.Rect) {
		notice := s.notice()
		if s.client.Status.Phase == room.Break { // which was joined late, or reloaded
			notice = breakWords(s.client.Status, notice)
		}
		if notice != "" {
			s.paragraph(rows, notice, ui.Body.In(ui.Gold))
		}
		if rows.W < twoColumns {
			s.drawSeats(rows)
			s.drawPlayed(rows)
			if s.client.Status.Me().Host {
				s.drawInvite(rows)
				s.drawSettings(rows)
			} else { // who should see what they say ready to
				s.drawSettings(rows)
				s.drawInvite(rows)
			}
			return
		}
		left := *rows
		right := left.CutRight(min(rows.W*0.45, 400), ui.Margin)
		s.drawSeats(&left)
		s.drawSettings(&left)
		s.drawPlayed(&right)
		s.drawInvite(&right)
		rows.CutTop(max(left.Y, right.Y)-rows.Y, 0)
	})
	switch {
	case leave && s.lobby.name != nil:
		s.lobby.name = nil
	case leave:
		s.leave(s.drawLobby)
	}
}

// drawSeats begins with the button that Enter presses.
func (s *Screen) drawSeats(rows *paint.Rect) {
	u, status := s.UI, s.client.Status
	cards := [2]paint.Rect{rows.CutTop(56, ui.Gap), rows.CutTop(56, ui.Gap)}
	s.drawMainButton(rows.CutTop(ui.RowHeight+ui.Gap, ui.Gap))
	first := max(status.Me().Seat, 0)
	for i, card := range cards {
		s.drawSeat(card, first^i, playfield.SideColor(i))
	}

	row := rows.CutTop(ui.RowHeight, ui.Gap)
	seated := status.Me().Seat != room.NoSeat
	switch {
	case s.lobby.name != nil:
		s.drawName(row)
	case u.Button(row.Column(0, ui.Pick(seated, 2, 1), ui.Gap), "Change my name"):
		s.lobby.name = &ui.TextField{Label: "Your name", Text: s.Memory.Load().OwnName, Limit: room.MaxName}
		s.lobby.focus = true
	case seated && u.Button(row.Column(1, 2, ui.Gap), "Just watch"):
		s.client.Do(room.Command{Do: room.SetPlaying})
	}
	if watchers := watcherWords(status); watchers != "" {
		s.paragraph(rows, watchers, ui.Note)
	}
}

func (s *Screen) drawName(row paint.Rect) {
	button := row.CutRight(96, ui.Gap)
	if s.lobby.focus {
		s.lobby.focus = false
		s.UI.FocusNext()
	}
	if entered := s.UI.TextField(row, s.lobby.name); s.UI.Button(button, "Done") || entered {
		choices := s.Memory.Load()
		choices.OwnName, s.lobby.name = room.CleanName(s.lobby.name.Text), nil
		s.Memory.Save(choices)
		s.client.Do(room.Command{Do: room.SetName, Name: choices.OwnName})
		s.UI.Reset(0)
	}
}

func (s *Screen) drawMainButton(r paint.Rect) {
	me, u := s.client.Status.Me(), s.UI
	if me.Seat == room.NoSeat {
		s.drawTurnButton(r)
		return
	}
	label := ui.Pick(s.client.Status.Phase == room.Lobby && s.playedSamePair(), "Rematch", "Ready")
	if u.Device == input.Keyboard {
		label += " (Enter)"
	}
	if me.Ready && u.Button(r, "Not ready") || !me.Ready && u.Primary(r, label) {
		s.client.Do(room.Command{Do: room.SetReady, On: !me.Ready})
	}
}

func (s *Screen) playedSamePair() bool {
	if len(s.played) == 0 {
		return false
	}
	last := s.played[len(s.played)-1]
	other := s.client.Status.Seated(1 - max(last.Seat, 0))
	return last.Seat != room.NoSeat && other != nil && other.Name == last.Players[other.Seat].Name
}

func (s *Screen) drawTurnButton(r paint.Rect) {
	status := s.client.Status
	waiting, free := status.Me().Turn > 0, status.Seated(0) == nil || status.Seated(1) == nil
	s.UI.Explain(r, "When a match ends, whoever is next takes the loser's seat.")
	if s.UI.Option(r, ui.Pick(free, "Take a seat", "Play next"), waiting) {
		s.client.Do(room.Command{Do: room.SetPlaying, On: !waiting})
	}
}

func (s *Screen) drawSeat(card paint.Rect, seat int, color paint.Color) {
	u, status := s.UI, s.client.Status
	ui.Panel(u.Canvas, card)
	m, words := status.Seated(seat), card.Inset(16, 6)
	if m == nil {
		u.Text("Waiting for a friend to open the link…", words, ui.Body.In(ui.SoftInk))
		return
	}
	u.Outline(card, ui.Radius, 1, color.Fade(ui.Pick[float32](m.Ready, 0.9, 0.3)))
	state := presenceWords(m)
	ink := ui.Pick(m.Away || m.Hidden, ui.Gold, ui.Pick(m.Ready, ui.Mint, ui.SoftInk))
	u.Text(state, words.CutRight(u.Width(state, ui.Body)+4, ui.Gap), ui.Body.In(ink).At(paint.Right))
	role := ui.Pick(m.Bot, "bot", ui.Pick(m.Host, "host", ""))
	if m == status.Me() {
		role = ui.Pick(m.Host, "you, the host", "you")
	}
	name := ui.Strong.Sized(20).In(color)
	u.Text(m.Name, words.CutLeft(min(u.Width(m.Name, name)+4, words.W*0.7), ui.Gap), name)
	u.Text(role, words, ui.Note)
}

// drawPlayed has the latest match, with a review of each of its rounds.
func (s *Screen) drawPlayed(rows *paint.Rect) {
	if len(s.played) == 0 {
		return
	}
	if s.verdict != "" {
		s.paragraph(rows, s.verdict, ui.Strong.In(ui.Gold))
	}
	for _, p := range s.played {
		label := "Review the round"
		if len(s.played) > 1 || !p.Result.Last {
			length := view.Clock(p.replay.Result.Ticks, false)
			label = fmt.Sprintf("Review round %d · %s · %s", p.Number, winnerWord(p.Snapshot), length)
		}
		if s.UI.Button(rows.CutTop(ui.RowHeight, ui.Gap), label) {
			s.Nav.OpenReview(p.replay)
		}
	}
}
