package game

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/input"
	"ghostdrop/game/internal/paint"
	"ghostdrop/game/internal/ui"
	"ghostdrop/game/internal/view"
)

// drawControls draws what steers the AI: as a bar, as two rows, or as a tall panel, to suit r.
func (p *play) drawControls(r paint.Rect) {
	switch {
	case r.H < 2*ui.RowHeight:
		p.drawTransport(r.CutLeft(r.W*0.5, ui.Gap))
		p.drawBots(r)
	case r.H < 4*ui.RowHeight:
		p.drawTransport(r.Row(0, 2, ui.Gap))
		p.drawBots(r.Row(1, 2, ui.Gap))
	default:
		p.drawControlPanel(r)
	}
}

// drawTransport draws pause, step and speed in one row.
func (p *play) drawTransport(r paint.Rect) {
	u, width := &p.ui, min(r.W*0.2, 64)
	if u.Option(r.CutLeft(width, ui.Gap), pick(p.frozen, "▶", "⏸"), p.frozen) {
		p.frozen, p.stepping = !p.frozen, false
	}
	if u.Button(r.CutLeft(width, ui.Gap), "⏭") {
		p.direct(input.Step)
	}
	if step := u.Cycler(r, pick(r.W > 190, "Speed", ""), speedName(p.speed)); step != 0 {
		p.changeSpeed(step)
	}
}

// drawBots draws the choice of bots, and the other ways to look at the game, in one row.
func (p *play) drawBots(r paint.Rect) {
	u := &p.ui
	play := r.CutRight(min(r.W*0.17, 80), ui.Gap)
	var why paint.Rect
	if len(p.fields) == 1 {
		why = r.CutRight(play.W, ui.Gap)
	}
	for seat, name := range []string{p.bots.chosen, p.setup.rival.Name}[:len(p.fields)] {
		if step := u.Cycler(r.Column(seat, len(p.fields), ui.Gap), "", name); step != 0 {
			p.changeBot(seat, step)
		}
	}
	if why.W > 0 && u.Option(why, "Why", p.profile.Why) {
		p.direct(input.Why)
	}
	if u.Button(play, "Play") {
		p.seatBots(false)
	}
}

func (p *play) drawControlPanel(r paint.Rect) {
	u := &p.ui
	ui.Panel(u.Canvas, r)
	r = r.Inset(14, 14)
	row := func() paint.Rect { return r.CutTop(ui.RowHeight, ui.Gap) }
	u.Text("THE AI IS PLAYING", r.CutTop(16, 10), ui.Caption.In(ui.Spirit))
	p.drawTransport(row())
	if step := u.Stepper(row(), "", p.bots.chosen); step != 0 {
		p.changeBot(0, step)
	}
	if about := p.bots.spec(p.bots.chosen).About; about != "" && r.H > 330 && p.bots.chosen != p.bots.outsideName {
		u.Paragraph(about, r.CutTop(3*ui.Note.LineHeight(), ui.Gap).Inset(4, 0), ui.Note)
	}
	row = func() paint.Rect { return r.CutTop(38, 6) }
	p.drawManner(row(), row())
	if why := p.profile.Why; u.Toggle(row(), "Why this move"+p.keyNote(input.Why), &why) {
		p.direct(input.Why)
	}
	if u.Primary(r.CutBottom(ui.RowHeight, 12), "Take over"+p.keyNote(input.Autopilot)) {
		p.seatBots(false)
	}
	if r.H > 70 {
		p.drawPressedButtons(r.CutBottom(64, ui.Gap))
	}
	if r.H > 60 {
		view.OverlayKey(u.Canvas, p.look(), r.Middle(r.W, 68))
	}
}

// drawManner draws the switches for how the AI moves.
func (p *play) drawManner(think, soft paint.Rect) {
	thinks := p.ui.Toggle(think, "Think delay", &p.profile.ThinkDelay)
	if p.ui.Toggle(soft, "Soft drop", &p.profile.SoftDrop) || thinks {
		p.profile.SaveSettings()
	}
}

// drawPressedButtons lights the buttons up as the AI presses them.
func (p *play) drawPressedButtons(r paint.Rect) {
	p.ui.Text("ITS BUTTONS", r.CutTop(16, 10), ui.Caption)
	r.H = 34
	ui.Keycap(p.ui.Canvas, r.CutRight(48, 4), buttonSigns[engine.Hold], p.fields[0].effects.Lit(p.game(), engine.Hold))
	buttons := [...]engine.Button{engine.Left, engine.Right, engine.Counterclockwise, engine.Clockwise, engine.SoftDrop, engine.HardDrop}
	for i, b := range buttons {
		ui.Keycap(p.ui.Canvas, r.Column(i, len(buttons), 4), buttonSigns[b], p.fields[0].effects.Lit(p.game(), b))
	}
}
