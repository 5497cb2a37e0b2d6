package friend

import (
	"fmt"
	"slices"
	"time"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens"
)

func (m *Match) drawUnderDialog() { m.UI.UnderDialog(func() { m.draw() }) }

func (m *Match) drawPause() {
	u := m.UI
	if len(m.seating.Join(m.Input, ui.GoesBack)) > 0 {
		u.Reset(0)
	}
	m.drawUnderDialog()
	r := u.Dialog(380, 124+2*(ui.RowHeight+ui.Gap))
	u.Text("Paused", r.CutTop(44, 0), ui.Heading.At(paint.Center))
	note, ready := "The match stands at "+view.MatchScore(&m.Match.Match)+".", m.seating.Ready(m.Input)
	for side, d := range m.seating.Devices {
		if !d.Connected(m.Input) {
			note = m.Players[side].ShownName() + ": the gamepad has gone. Press a button to join again."
		}
	}
	u.Paragraph(note, r.CutTop(40, 4), ui.Note.At(paint.Center))
	resume := r.CutTop(ui.RowHeight, ui.Gap)
	goOn := ready && (u.Primary(resume, "Resume") || m.pausePressed()) || !ready && u.ButtonIf(false, resume, "Resume")
	if u.Button(r.CutTop(ui.RowHeight, 0), "Leave") || u.BrowserBack() {
		m.askToLeave()
	} else if goOn || ready && u.Back() {
		m.countIn()
	}
}

func (m *Match) askToLeave() {
	const fewPieces = 10
	begun := len(m.Rounds) > 0 || m.Engine(0).Stats().Pieces+m.Engine(1).Stats().Pieces >= fewPieces
	if m.Decided() || !begun {
		m.Nav.Leave(m)
		return
	}
	m.Nav.Push(&screens.Question{
		Frame: m.Frame, Nav: m.Nav, Under: func() { m.draw() },
		Title: "Give up the match?", Cost: "It cannot be resumed. The rounds that have ended are in My games.",
		Keep: "Play on", Go: "Give it up", Do: func() { m.Nav.Leave(m) },
	})
}

// results is the dialog after a round.
type results struct {
	heading string
	figures *playfield.Comparison
	round   int // to review
}

func (m *Match) newResults() *results {
	last := len(m.Rounds) - 1
	winner := &m.Players[ui.Pick(m.Rounds[last].Won, 0, 1)]
	heading := winner.ShownName() + ui.Pick(winner.Name == "", " win", " wins")
	if !m.Decided() {
		heading += fmt.Sprint(" round ", last+1)
	} else if m.Wins > 1 {
		heading += " the match"
	}
	names := [2]string{m.Players[0].ShownName(), m.Players[1].ShownName()}
	return &results{heading, playfield.NewComparison(&m.Match.Match, names, &m.Engine(0).Position().Rules), last}
}

// ignorePlay keeps one who has not yet seen the end from dismissing the results.
func (m *Match) ignorePlay() {
	const rest = 1500 * time.Millisecond
	played := slices.ContainsFunc(m.Input.Presses, func(p input.Press) bool { return p.Down && m.seating.Uses(p.Control) })
	if played && m.Now < m.lastPlay+rest {
		m.UI.Reset(m.UI.Focus)
		m.lastPlay = m.Now
	}
}

func (m *Match) drawResults() {
	const headHeight = 96
	u, res := m.UI, m.results
	m.ignorePlay()
	m.drawUnderDialog()
	room, figures, buttons := screens.ResultsDialog(u, headHeight, res.figures.Height())
	u.Text(res.heading, room.CutTop(38, 0), ui.Heading.At(paint.Center).Sized(27))
	u.Text(view.MatchScore(&m.Match.Match), room.CutTop(50, 0), ui.Heading.At(paint.Center).Sized(42).In(ui.Mint))
	res.figures.Draw(u, figures)
	m.drawResultButtons(buttons)
}

// drawResultButtons leads on to the next round, and at the end of the match to its review.
func (m *Match) drawResultButtons(room paint.Rect) {
	u, res, upper, lower := m.UI, m.results, room.Row(0, 2, ui.Gap), room.Row(1, 2, ui.Gap)
	var review, again bool
	if m.Decided() {
		review = u.Primary(upper.Column(0, ui.Pick(len(m.Replays) > 1, 2, 1), ui.Gap), "Review")
		if len(m.Replays) > 1 {
			step := u.Cycler(upper.Column(1, 2, ui.Gap), "", fmt.Sprint("Round ", res.round+1))
			res.round = ui.Cycle(res.round, step, len(m.Replays))
		}
		again = u.Button(lower.Column(0, 2, ui.Gap), "Rematch")
	} else {
		again = u.Primary(upper, "Next round")
		review = u.Button(lower.Column(0, 2, ui.Gap), "Review")
	}
	switch leave := u.Button(lower.Column(1, 2, ui.Gap), "Leave") || u.Back(); {
	case leave:
		m.askToLeave()
	case review:
		m.Nav.OpenReview(m.Replays[res.round])
	case again:
		m.beginRound()
	}
}
