package play

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/match/pilot"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/rules"
)

// drawUnderDialog draws the game with its widgets switched off.
func (p *Screen) drawUnderDialog() { p.UI.UnderDialog(p.draw) }

func (p *Screen) draw() {
	if !p.Game.Watching() {
		p.UI.Devices = max(p.UI.Devices, ui.PointerOnly)
	}
	p.updateOverlays()
	room := p.UI.Bounds().Inset(6, 6)
	if p.Game.Watching() {
		p.drawWatching(room)
	} else {
		p.drawPlaying(room)
	}
	if p.CornerButton("☰") {
		p.Pause()
	}
}

func (p *Screen) updateOverlays() {
	for i, side := range p.Game.Match.Sides {
		switch f := p.fields[i]; {
		case i == 0 && !p.Game.Watching():
			f.ShowPlan(p.hints.advise(p))
			if f.Overlay.Move.Piece != rules.NoPiece {
				p.Game.MarkAssisted()
			}
		case p.Game.Watching():
			f.ShowPlan(&side.Pilot().Advisor, ui.Pick(p.explaining() && i == 0, 0, 1))
		default: // a person's rival keeps its plans to itself
			f.ShowPlan(nil, 0)
		}
	}
}

func (p *Screen) explaining() bool { return p.Profile.Why }

func (p *Screen) drawPlaying(room paint.Rect) {
	u, touch := p.UI, p.UI.Device == input.Touch
	var thumbs playfield.TouchRoom
	switch {
	case touch:
		thumbs = playfield.CutTouchRoom(&room, u.Portrait(), &p.Profile.Settings)
	case p.Profile.HideLegend:
	case p.Game.Versus() || room.W < view.Full.Width(room.H)+2*200:
		playfield.DrawKeyLines(p.Frame, &room, p.legendActions())
	default:
		margin := (room.W - view.Full.Width(room.H)) / 2
		p.drawLegend(paint.Rect{X: room.X + margin - min(margin, 270) + 12, Y: room.Y + 60, W: min(margin, 270) - 44, H: room.H - 84})
	}
	p.stage = p.drawFields(room, true)
	stage := &p.stage
	p.drawFirstCard(stage)
	p.hints.draw(p, stage)
	if touch && !u.Portrait() && p.Game.Setup.Config.Mode == engine.Zen {
		// Three buttons under the previews would be too small for a thumb.
		corner := u.Bounds().Inset(8, 6)
		p.drawSideButtons(new(corner.CutRight(3*(ui.RowHeight+20), 0)).CutTop(ui.RowHeight+ui.Gap, 0))
	} else {
		p.drawSideButtons(stage.Spare)
	}
	p.touch.Hide()
	if touch {
		p.touch.Named = p.firstGame
		p.touch.Draw(u.Canvas, thumbs, &p.fields[0].Playfield)
	}
	p.countdown.Draw(stage)
}

var sideMeanings = map[input.Action]string{
	input.Autopilot:       "Lets the AI play on from here, until you take over again.",
	input.Of(engine.Undo): "Takes back the last piece.",
	input.Of(engine.Redo): "Plays again the piece that was taken back.",
}

// drawSideButtons puts under the previews the buttons that fingers and mice have no other way to reach.
func (p *Screen) drawSideButtons(r paint.Rect) {
	if r.H <= 0 {
		return
	}
	type sideButton struct {
		label  string
		action input.Action
	}
	buttons := []sideButton{{"Hint", input.Hint}}
	if p.UI.Device != input.Touch && !p.retrying() { // a thumb that is after the hard drop would hit it; the pause menu has it too
		buttons = append(buttons, sideButton{"AI", input.Autopilot})
	}
	if p.Game.Setup.Config.Mode == engine.Zen {
		buttons = append(buttons, sideButton{"↶", input.Of(engine.Undo)}, sideButton{"↷", input.Of(engine.Redo)})
	}
	for i, e := range buttons {
		place := r.Row(i, max(len(buttons), 3), 6)
		switch {
		case len(buttons) == 1:
			place.H = min(r.H, ui.RowHeight+ui.Gap)
		case r.W > 3*r.H:
			place = r.Column(i, len(buttons), 6)
		case r.W > r.H:
			place = r.Row(i/2, 2, 6).Column(i%2, min(len(buttons), 2), 6)
			place.H = min(place.H, 36)
			place.Y = r.Y + float32(i/2)*(place.H+6)
		}
		p.UI.Explain(place, sideMeanings[e.action])
		if p.UI.Button(place, e.label) {
			p.click(e.action)
		}
	}
}

func (p *Screen) drawWatching(room paint.Rect) {
	u := p.UI
	var controls, style, why paint.Rect
	switch {
	case u.Portrait():
		controls = room.CutBottom(2*ui.RowHeight+ui.Gap, 8).Inset(4, 0).Move(0, -4)
		if p.explaining() {
			why = room.CutBottom(196, 4).Inset(4, 0)
		} else {
			const key = "The AI is playing. The ghost with eyes shows its plan."
			u.Text(key, room.CutBottom(22, 0), ui.Note.At(paint.Center))
		}
	case p.Game.Versus():
		controls = room.CutBottom(ui.RowHeight, 4).Middle(1250, ui.RowHeight)
		if controls.W > 1200 && p.offersStyle() { // the pause menu has it too
			style = controls.CutRight(270, ui.Gap)
		}
		if p.explaining() {
			why = room.CutLeft(min(ui.SideWidth, room.W/3), 8)
			why.CutTop(screens.Corner.Bottom(), 4)
		}
	default:
		stage := view.Full.Width(room.H)
		panels := ui.Pick[float32](p.explaining() && room.W > stage*0.92+2*ui.SideWidth+48, 2, 1)
		room = room.Inset(6, 0).Middle(stage+panels*(ui.SideWidth+24), room.H)
		controls = room.CutRight(ui.SideWidth, 16)
		if panels == 2 {
			why = room.CutLeft(ui.SideWidth, 16)
		}
		if room.H > 600 { // level with the field
			field := view.NewStage(u.Canvas, p.Look, room, view.Full, &p.engine().Position().Rules).Inset(0, -5)
			controls.Y, controls.H, why.Y, why.H = field.Y, field.H, field.Y, field.H
		}
		if panels == 1 && p.explaining() {
			why = controls.CutTop(controls.H-2*ui.RowHeight-2*ui.Gap, ui.Gap)
		}
	}
	p.drawControls(controls)
	if style.W > 0 {
		p.drawStyle(style)
	}
	if p.Game.Versus() {
		p.drawChances(&room)
	}
	if why.W > 0 && p.Game.Watching() {
		p.why.Draw(p.Frame, why, p.Game.Match.Sides[0].Pilot().Plan(p.engine()), p.fields[0])
	}
	p.nameOpener(p.drawFields(room, false))
}

func (p *Screen) drawChances(room *paint.Rect) {
	var games [2]*engine.Engine
	var advisors [2]*pilot.Advisor
	for i, side := range p.Game.Match.Sides {
		if games[i] = side.Engine(); side.Pilot() != nil {
			advisors[i] = &side.Pilot().Advisor
		}
	}
	p.chances.Draw(p.UI, playfield.CutChanceBar(room), games, advisors)
}

func (p *Screen) drawFields(room paint.Rect, favourFirst bool) view.Stage {
	p.fields[0].Standing.Race = p.Game.Race
	if p.Game.Versus() {
		match := &p.Game.Setup.Match
		for side, wins := range match.Score() {
			p.fields[side].Standing = view.Standing{Wins: wins, WinsNeeded: match.Wins}
		}
		return playfield.DrawAll(p.Frame, room, favourFirst, &p.fields[0].Playfield, &p.fields[1].Playfield)
	}
	return playfield.DrawAll(p.Frame, room, favourFirst, &p.fields[0].Playfield)
}
