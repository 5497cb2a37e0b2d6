package room

import (
	"fmt"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/room"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/internal/storage/profile"
)

// drawBreak shows the round that has just ended, until the next one starts.
func (s *Screen) drawBreak() {
	const headHeight = 112
	u, st, status, last := s.UI, &s.stage, s.client.Status, s.played[len(s.played)-1]
	if st.results == nil {
		st.results = s.compare(last.Snapshot)
	}
	s.drawUnderDialog()
	u.HomeFocus()
	head, figures, buttons := screens.ResultsDialog(u, headHeight, st.results.Height())
	u.Text(roundWords(last.Snapshot), head.CutTop(40, 0), ui.Heading.At(paint.Center))
	own, other := status.Score[st.seats[0]], status.Score[st.seats[1]]
	score := fmt.Sprintf("%d – %d, first to %d", own, other, status.Settings.Wins)
	u.Text(score, head.CutTop(26, 2), ui.Strong.In(ui.Gold).At(paint.Center))
	u.Paragraph(breakWords(status, s.notice()), head, ui.Note.At(paint.Center))
	st.results.Draw(u, figures)

	s.drawMainButton(buttons.Row(0, 2, ui.Gap))
	row := buttons.Row(1, 2, ui.Gap)
	if u.Button(row.Column(0, 2, ui.Gap), "Review") {
		s.Nav.OpenReview(last.replay)
	} else if u.Button(row.Column(1, 2, ui.Gap), "Leave") || u.Back() {
		s.leave(s.drawUnderDialog)
	}
}

func (s *Screen) compare(round *room.Snapshot) *playfield.Comparison {
	var names [2]string
	var last profile.Round
	for side, seat := range s.stage.seats {
		game := round.Final(seat)
		names[side], last.Sides[side] = s.stage.fields[side].Label, profile.FiguresOf(game.Stats())
		last.Ticks = max(last.Ticks, game.Ticks())
	}
	// A match that is not decided, of which only the last round is looked at.
	match := profile.Match{Wins: round.Number + 1, Rounds: append(make([]profile.Round, round.Number-1), last)}
	return playfield.NewComparison(&match, names, &s.stage.fields[0].Engine.Position().Rules)
}
