package play

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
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
	rows := ui.Pick[float32](p.Game.Watching(), 6, 5) + ui.Pick[float32](p.Game.Watching() && p.offersBook(), 1, 0)
	rows += ui.Pick[float32](p.Game.Watching() && p.offersStyle(), 1, 0)
	rows -= ui.Pick[float32](p.retrying(), 1, 0)
	r := u.Dialog(380, 92+rows*(ui.RowHeight+ui.Gap)+ui.Pick[float32](p.Game.CountsForRecord(), 20, 0))
	u.Text("Paused", r.CutTop(44, 0), ui.Heading.At(paint.Center))
	if p.Game.CountsForRecord() {
		u.Text("The field is hidden, to keep records fair.", r.CutTop(20, 0), ui.Note.At(paint.Center))
	}
	r.CutTop(12, 0)
	height := min(r.H/rows-ui.Gap+2, ui.RowHeight)
	row := func() paint.Rect { return r.CutTop(height, ui.Gap) }

	resume := u.Primary(row(), "Resume")
	again := row()
	var end paint.Rect
	if p.Game.Setup.Config.Mode == engine.Endless && p.Game.Resumable() {
		again, end = again.Column(0, 2, ui.Gap), again.Column(1, 2, ui.Gap)
	}
	restart := u.Button(again, "Restart"+m.KeyNote(input.Restart)) || m.PressedInMenu(input.Restart)
	ended := end.W > 0 && u.Button(end, "End the run")
	swapLabel := ui.Pick(p.Game.Watching(), "Take over", "Let the AI play") + m.KeyNote(input.Autopilot)
	swap := !p.retrying() && (u.Button(row(), swapLabel) || m.PressedInMenu(input.Autopilot))
	if p.Game.Watching() {
		if p.offersStyle() {
			p.drawStyle(row())
		}
		both := row()
		p.drawAIToggles(both.Column(0, 2, ui.Gap), both.Column(1, 2, ui.Gap))
		if p.offersBook() {
			p.drawBookToggle(row())
		}
	}
	both := row()
	if u.Button(both.Column(0, 2, ui.Gap), "Settings") {
		m.Nav.OpenSettings()
	}
	if u.Button(both.Column(1, 2, ui.Gap), "Analyse") {
		p.ask(analyse, func() {
			p.Game.MarkAssisted() // the board shows the AI's moves
			m.Nav.OpenMoment(p.Game.Match)
		})
	}
	quit := u.Button(row(), ui.Pick(p.Game.Resumable(), "Save and leave", "Leave"))
	switch {
	case m.Nav.Top() != m: // one of the buttons above has opened a screen
	case quit || u.BrowserBack():
		m.Nav.Leave(p)
	case ended:
		p.ask(endRun, func() {
			p.finish()
			p.showResults()
		})
	case restart:
		p.ask(input.Restart, p.restart)
	case swap:
		p.ask(input.Autopilot, func() {
			p.assignBots(!p.Game.Watching())
			m.Nav.Leave(m)
		})
	case resume || u.Back() || m.PressedInMenu(input.Pause):
		m.Nav.Leave(m)
	}
}
