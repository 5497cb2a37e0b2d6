package play

import (
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/platform/input"
)

// ask does something that a button or a menu has asked for, after a question if it would spoil the run.
func (p *Screen) ask(action input.Action, do func()) {
	if p.atStake(action) {
		p.Nav.Push(&question{p.Needs, p, action, do})
	} else {
		do()
	}
}

// question is the dialog that confirms an action.
type question struct {
	Needs
	play   *Screen
	action input.Action
	do     func()
}

func (q *question) Report(s *host.State) { s.Paused = true }

func (q *question) Update() {
	u, words := q.UI, stakes[q.action]
	q.play.drawUnderDialog()
	r := u.Dialog(380, 200)
	u.Text(words.question, r.CutTop(44, 4), ui.Heading.At(paint.Center))
	buttons := r.CutBottom(ui.RowHeight, ui.Gap)
	cost := ui.Pick(q.action == input.Restart, "This run ends here.", "This run will no longer count for a record.")
	u.Paragraph(cost, r.Inset(0, 8), ui.Body.At(paint.Center).In(ui.SoftInk))
	keep := u.Primary(buttons.Column(0, 2, ui.Gap), "Keep my run")
	if u.Button(buttons.Column(1, 2, ui.Gap), words.answer) {
		q.Nav.Leave(q)
		q.do()
	} else if keep || u.Back() {
		q.Nav.Leave(q)
	}
}
