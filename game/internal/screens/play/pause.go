package play

import (
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/platform/input"
)

// pause is the menu over a stopped game.
type pause struct {
	Needs
	play *Screen
}

func newPause(p *Screen) *pause { return &pause{p.Needs, p} }

func (m *pause) Report(s *host.State) { s.Paused = true }

func (m *pause) Update() {
	u, p := m.UI, m.play
	p.drawUnderDialog()
	rows := ui.Pick[float32](p.Game.Watching(), 6, 5)
	r := u.Dialog(380, 92+rows*(ui.RowHeight+ui.Gap))
	u.Text("Paused", r.CutTop(44, 12), ui.Heading.At(paint.Center))
	height := min(r.H/rows-ui.Gap+2, ui.RowHeight)
	row := func() paint.Rect { return r.CutTop(height, ui.Gap) }

	resume := u.Primary(row(), "Resume")
	restart := u.Button(row(), "Restart"+m.KeyNote(input.Restart)) || m.Pressed(input.Restart)
	swap := u.Button(row(), ui.Pick(p.Game.Watching(), "Take over", "Let the AI play")+m.KeyNote(input.Autopilot)) || m.Pressed(input.Autopilot)
	if p.Game.Watching() {
		both := row()
		p.drawAIToggles(both.Column(0, 2, ui.Gap), both.Column(1, 2, ui.Gap))
	}
	both := row()
	if u.Button(both.Column(0, 2, ui.Gap), "Settings") {
		m.Nav.OpenSettings()
	}
	if u.Button(both.Column(1, 2, ui.Gap), "Analyse") {
		p.ask(analyse, func() {
			p.Game.MarkAssisted() // the board shows the AI's moves
			m.Nav.OpenPosition(setup.Snapshot(p.engine()), p.engine().Level())
		})
	}
	quit := u.Button(row(), ui.Pick(p.Game.Resumable(), "Save and leave", "Leave"))
	switch {
	case m.Nav.Top() != m: // one of the buttons above has opened a screen
	case quit:
		m.Nav.Leave(p)
	case restart:
		p.ask(input.Restart, p.restart)
	case swap:
		p.ask(input.Autopilot, func() {
			p.assignBots(!p.Game.Watching())
			m.Nav.Leave(m)
		})
	case resume || u.Back() || m.Pressed(input.Pause):
		m.Nav.Leave(m)
	}
}
