package game

import (
	"strconv"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/input"
	"ghostdrop/game/internal/paint"
	"ghostdrop/game/internal/ui"
	"ghostdrop/game/internal/view"
	"ghostdrop/game/rules"
)

const sideWidth = 292 // of a panel beside the field

// drawBeneath draws the game under a dialog.
func (p *play) drawBeneath() {
	p.ui.Reach = ui.Inert
	p.draw()
	p.ui.Reach = ui.AllDevices
}

func (p *play) draw() {
	if !p.watching() {
		p.ui.Reach = max(p.ui.Reach, ui.PointerOnly)
	}
	p.updateOverlays()
	room := p.ui.Bounds().Inset(6, 6)
	if p.watching() {
		p.drawWatching(room)
	} else {
		p.drawPlaying(room)
	}
	if p.corner("☰") {
		p.pause()
	}
}

func (p *play) updateOverlays() {
	for i, seat := range p.match.Seats {
		switch f := p.fields[i]; {
		case seat.Pilot == nil:
			if f.show(p.hints.advise(p), 0); f.overlay.Move.Piece != rules.NoPiece {
				p.assist()
			}
		case p.watching():
			f.show(&seat.Pilot.Advisor, pick(p.explaining(), len(rules.Queue{}), 1))
		default: // a person's rival keeps its plans to itself
			f.show(nil, 0)
		}
	}
}

func (p *play) explaining() bool { return p.profile.Why && len(p.fields) == 1 }

func (p *play) drawPlaying(room paint.Rect) {
	u, touch := &p.ui, p.ui.Device == input.Touch
	var left, right paint.Rect
	switch {
	case touch:
		left, right = cutThumbRoom(&room, u.Portrait())
	case len(p.fields) > 1 || room.W < view.Full.Width(room.H)+2*200:
		p.drawKeyLines(&room)
	default:
		margin := (room.W - view.Full.Width(room.H)) / 2
		p.drawLegend(paint.Rect{X: room.X + margin - min(margin, 270) + 12, Y: room.Y + 60, W: min(margin, 270) - 44, H: room.H - 84})
	}
	stage := p.drawFields(room, p.fields, true)
	p.hints.draw(p, &stage)
	p.drawExtras(stage.Spare)
	if p.thumbs.keys = p.thumbs.keys[:0]; touch {
		p.thumbs.draw(u.Canvas, left, right, p.fields[0])
	}
	if p.countdown > 0 {
		stage.Banner(strconv.Itoa((p.countdown+beatTicks-1)/beatTicks), ui.Spirit, min(float32((p.countdown-1)%beatTicks+4)/12, 1))
	}
}

// drawExtras puts under the previews the buttons that thumbs and mice have no other way to reach.
func (p *play) drawExtras(r paint.Rect) {
	if r.H <= 0 {
		return
	}
	type extra struct {
		label  string
		action input.Action
	}
	extras := []extra{{"Hint", input.Hint}, {"AI", input.Autopilot}}
	if p.setup.config.Mode == engine.Zen {
		extras = append(extras, extra{"↶", input.Of(engine.Undo)}, extra{"↷", input.Of(engine.Redo)})
	}
	for i, e := range extras {
		place := r.Row(i, max(len(extras), 3), 6)
		if r.W > r.H {
			place = r.Row(i/2, 2, 6).Column(i%2, 2, 6)
			place.H = min(place.H, 36)
			place.Y = r.Y + float32(i/2)*(place.H+6)
		}
		if p.ui.Button(place, e.label) {
			p.obey(input.Command{Action: e.action, Down: true})
			p.obey(input.Command{Action: e.action})
		}
	}
}

func (p *play) drawWatching(room paint.Rect) {
	u := &p.ui
	var controls, why paint.Rect
	switch {
	case u.Portrait():
		controls = room.CutBottom(2*ui.RowHeight+ui.Gap, 8).Inset(4, 0).Move(0, -4)
		if p.explaining() {
			why = room.CutBottom(196, 4).Inset(4, 0)
		}
	case len(p.fields) > 1:
		controls = room.CutBottom(ui.RowHeight, 4).Middle(1000, ui.RowHeight)
	default:
		stage := view.Full.Width(room.H)
		panels := pick[float32](p.explaining() && room.W > stage*0.92+2*sideWidth+48, 2, 1)
		room = room.Inset(6, 0).Middle(stage+panels*(sideWidth+24), room.H)
		if controls = room.CutRight(sideWidth, 16); panels == 2 {
			why = room.CutLeft(sideWidth, 16)
		}
		if room.H > 600 { // level with the field
			well := view.NewStage(u.Canvas, p.look(), room, view.Full, &p.game().Position().Rules).Inset(0, -5)
			controls.Y, controls.H, why.Y, why.H = well.Y, well.H, well.Y, well.H
		}
		if panels == 1 && p.explaining() {
			why = controls.CutTop(controls.H-2*ui.RowHeight-2*ui.Gap, ui.Gap)
		}
	}
	p.drawControls(controls)
	if why.W > 0 && p.watching() {
		p.why.draw(p.app, why, p.match.Seats[0].Pilot.Plan(p.game()), &p.fields[0].overlay)
	}
	p.drawFields(room, p.fields, false)
}
