package play

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/input"
)

// drawControls draws what steers the AI: as a bar, as two rows, or as a tall panel, whichever fits r.
func (p *Screen) drawControls(r paint.Rect) {
	switch {
	case r.H < 2*ui.RowHeight:
		p.drawPauseStepSpeed(r.CutLeft(r.W*ui.Pick[float32](p.Game.Versus(), 0.4, 0.5), ui.Gap))
		p.drawBots(r)
	case r.H < 4*ui.RowHeight:
		p.drawPauseStepSpeed(r.Row(0, 2, ui.Gap))
		p.drawBots(r.Row(1, 2, ui.Gap))
	default:
		p.drawControlPanel(r)
	}
}

// drawPauseStepSpeed draws pause, step and speed in one row.
func (p *Screen) drawPauseStepSpeed(r paint.Rect) {
	u, width := p.UI, min(r.W*0.2, 64)
	if u.Option(r.CutLeft(width, ui.Gap), ui.Pick(p.halted, "▶", "⏸"), p.halted) {
		p.halted, p.stepping = !p.halted, false
	}
	if u.Button(r.CutLeft(width, ui.Gap), "Step") {
		p.handleWatchAction(input.Step)
	}
	u.Explain(r, "The AI's pace, in pieces a second.")
	if step := u.Cycler(r, ui.Pick(r.W > 190, "Speed", ""), speedName(p.Bots.Speed)); step != 0 {
		p.changeSpeed(step)
	}
}

// drawBots draws the choice of bots, and the other ways to look at the game, in one row.
func (p *Screen) drawBots(r paint.Rect) {
	u := p.UI
	takeOver := r.CutRight(min(r.W*0.26, 104), ui.Gap)
	why := r.CutRight(min(r.W*ui.Pick[float32](p.Game.Versus(), 0.17, 0.23), 80), ui.Gap)
	for side, name := range []string{p.Bots.Chosen, p.Game.Setup.Rival.Name}[:len(p.fields)] {
		u.Explain(r.Column(side, len(p.fields), ui.Gap), p.Bots.About(name))
		if step := u.Cycler(r.Column(side, len(p.fields), ui.Gap), ui.Pick(p.Game.Versus(), "", "Bot"), name); step != 0 {
			p.changeBot(side, step)
		}
	}
	if u.Option(why, "Why", p.Profile.Why) {
		p.handleWatchAction(input.Why)
	}
	if u.Button(takeOver, "Take over") {
		p.assignBots(false)
	}
}

func (p *Screen) drawControlPanel(r paint.Rect) {
	u := p.UI
	ui.Panel(u.Canvas, r)
	r = r.Inset(14, 14)
	row := func() paint.Rect { return r.CutTop(ui.RowHeight, ui.Gap) }
	u.Text("THE AI IS PLAYING", r.CutTop(16, 10), ui.Caption.In(ui.Mint))
	p.drawPauseStepSpeed(row())
	if step := u.Stepper(row(), "Bot", p.Bots.Chosen); step != 0 {
		p.changeBot(0, step)
	}
	if about := p.Bots.About(p.Bots.Chosen); about != "" && r.H > 330 {
		u.Paragraph(about, r.CutTop(3*ui.Note.LineHeight(), ui.Gap).Inset(4, 0), ui.Note)
	}
	row = func() paint.Rect { return r.CutTop(38, 6) }
	if p.offersStyle() && r.H > 300 { // the pause menu has it too
		p.drawStyle(row())
	}
	p.drawAIToggles(row(), row())
	if p.offersBook() {
		p.drawBookToggle(row())
	}
	if why := p.Profile.Why; u.Toggle(row(), "Why this move"+p.KeyNote(input.Why), &why) {
		p.handleWatchAction(input.Why)
	}
	if u.Primary(r.CutBottom(ui.RowHeight, 12), "Take over"+p.KeyNote(input.Autopilot)) {
		p.assignBots(false)
	}
	if r.H > 70 {
		p.drawPressedButtons(r.CutBottom(64, ui.Gap))
	}
	if r.H > 60 {
		view.OverlayKey(u.Canvas, p.Look, r.Middle(r.W, 68), p.explaining())
	}
}

// drawAIToggles draws the switches for how the AI moves.
func (p *Screen) drawAIToggles(think, soft paint.Rect) {
	p.UI.Explain(think, "The AI waits a moment before each piece, so that you can see its plan first.")
	p.UI.Explain(soft, "The AI lowers each piece instead of dropping it at once.")
	thinks := p.UI.Toggle(think, "Think delay", &p.Profile.ThinkDelay)
	if p.UI.Toggle(soft, "Soft drop", &p.Profile.SoftDrop) || thinks {
		p.Profile.SaveSettings()
	}
}

// offersBook is false for a person's game that the AI has taken over, which a switch must not restart.
func (p *Screen) offersBook() bool {
	return p.Game.Setup.Watch && p.Game.Setup.Config.Mode != engine.Dig
}

// drawBookToggle draws the switch for openers. Turning it on starts again, as they need an empty field.
func (p *Screen) drawBookToggle(r paint.Rect) {
	p.UI.Explain(r, "The AI starts each game with a named opener. Turning this on starts a new game.")
	on := p.Game.Setup.Opener != ""
	if !p.UI.Toggle(r, "Open from the book", &on) {
		return
	}
	if p.Game.Setup.Opener = ui.Pick(on, setup.AnyOpener, ""); on {
		p.restart()
	} else {
		p.assignBots(p.Game.Watching())
	}
}

// nameOpener writes the opener that the AI is building across the upper part of its field.
func (p *Screen) nameOpener(stage view.Stage) {
	o := p.Game.Opener()
	if o == nil {
		return
	}
	u, style := p.UI, ui.Strong.Sized(15).In(ui.Gold).At(paint.Center)
	r := paint.Rect{X: stage.X, Y: stage.Y + 3*stage.Cell, W: stage.W, H: 28}
	r = r.Middle(min(u.Width(o.Name, style)+24, r.W-4), r.H)
	u.Round(r, ui.Radius, ui.Surface.Fade(0.85))
	u.Text(o.Name, r.Inset(4, 0), style)
	u.Explain(r, "The opener that the AI is building. It gives: "+o.Gives()+".")
}

// drawPressedButtons lights the buttons up as the AI presses them.
func (p *Screen) drawPressedButtons(r paint.Rect) {
	p.UI.Explain(r, "The AI plays with the same buttons as you. Each lights up as it is pressed.")
	p.UI.Text("ITS BUTTONS", r.CutTop(16, 10), ui.Caption)
	r.H = 34
	ui.Keycap(p.UI.Canvas, r.CutRight(48, 4), coach.ButtonSign(engine.Hold), p.fields[0].Effects.Lit(p.engine(), engine.Hold))
	buttons := []engine.Button{engine.Left, engine.Right, engine.Counterclockwise, engine.Clockwise, engine.SoftDrop, engine.HardDrop}
	if p.engine().Position().Rules.HalfTurns {
		ui.Keycap(p.UI.Canvas, r.CutRight(40, 4), coach.ButtonSign(engine.HalfTurn), p.fields[0].Effects.Lit(p.engine(), engine.HalfTurn))
	}
	for i, b := range buttons {
		ui.Keycap(p.UI.Canvas, r.Column(i, len(buttons), 4), coach.ButtonSign(b), p.fields[0].Effects.Lit(p.engine(), b))
	}
}
