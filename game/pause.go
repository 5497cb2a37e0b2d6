package game

import (
	"ghostdrop/game/internal/host"
	"ghostdrop/game/internal/input"
	"ghostdrop/game/internal/paint"
	"ghostdrop/game/internal/ui"
)

// pause is the menu over a stopped game.
type pause struct {
	*app
	play *play
}

func newPause(p *play) *pause { return &pause{p.app, p} }

func (m *pause) report(s *host.State) { s.Paused = true }

func (m *pause) frame() {
	u, p := &m.ui, m.play
	p.drawBeneath()
	rows := pick[float32](p.watching(), 6, 5)
	r := u.Dialog(380, 92+rows*(ui.RowHeight+ui.Gap))
	u.Text("Paused", r.CutTop(44, 12), ui.Heading.At(paint.Center))
	height := min(r.H/rows-ui.Gap+2, ui.RowHeight)
	row := func() paint.Rect { return r.CutTop(height, ui.Gap) }

	resume := u.Primary(row(), "Resume")
	restart := u.Button(row(), "Restart"+m.keyNote(input.Restart)) || m.pressed(input.Restart)
	swap := u.Button(row(), pick(p.watching(), "Take over", "Let the AI play")+m.keyNote(input.Autopilot)) || m.pressed(input.Autopilot)
	if p.watching() {
		both := row()
		p.drawManner(both.Column(0, 2, ui.Gap), both.Column(1, 2, ui.Gap))
	}
	both := row()
	if u.Button(both.Column(0, 2, ui.Gap), "Settings") {
		m.push(newSettings(m.app))
	}
	if u.Button(both.Column(1, 2, ui.Gap), "Analyse") {
		p.assist() // the editor can ask the AI
		m.push(editPosition(m.app, *p.game().Position(), p.game().Tiles()))
	}
	switch quit := u.Button(row(), pick(p.played && p.game().Stats().Pieces > 0, "Save and leave", "Leave")); {
	case quit:
		m.leave(p)
	case restart:
		p.restart()
	case swap:
		m.leave(m)
		p.seatBots(!p.watching())
	case resume || u.Back() || m.pressed(input.Pause):
		m.leave(m)
	}
}
