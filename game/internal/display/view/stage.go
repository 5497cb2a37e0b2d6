package view

import (
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/rules"
)

// Form is how much stands around a field.
type Form uint8

// The forms.
const (
	Bare    Form = iota // the field alone
	Compact             // hold and previews in one narrow column
	Full                // hold and figures on the left, previews on the right
	Shared              // previews and hold on the right, over room for a second field
)

// size is the room that a form needs around a field of 10 by 20, in cells.
func (f Form) size() (w, h float32) {
	switch f {
	case Full:
		return 21.4, 23
	case Compact:
		return 13.9, 22.4
	case Shared:
		return 16.2, 22.4
	}
	return 10.6, 20.6
}

// fieldTop is how many of those cells are above the field.
func (f Form) fieldTop() float32 {
	return [...]float32{Bare: 0.3, Compact: 1.7, Shared: 1.7, Full: 2.1}[f]
}

// Width is how wide the form is when it fills a height.
func (f Form) Width(height float32) float32 {
	w, h := f.size()
	return height * w / h
}

// Height is how high the form is when it fills a width.
func (f Form) Height(width float32) float32 {
	w, h := f.size()
	return width * h / w
}

// Stage is a field with everything around it, laid out.
type Stage struct {
	Field
	// Label and Spare are the room above the column of previews, and under it.
	Label, Spare paint.Rect
	Standing     Standing

	form                                     Form
	hold, next, figures, mainFigure, callout paint.Rect
	chain, rules                             paint.Rect // for the chain with its Surge, and the rule set's name
}

// NewStage lays a stage out in the middle of area.
func NewStage(c *paint.Canvas, look Look, area paint.Rect, form Form, r *rules.Ruleset) Stage {
	w, h := form.size()
	var headroom float32
	if r.HighSpawn || form != Bare { // so that a high stack covers nothing above the stage
		headroom = float32(rowsDrawnAbove(r)) + 0.1 - form.fieldTop()
	}
	cell := c.Floor(min(area.W/w, area.H/(h+headroom)))
	all := area.Middle(w*cell, (h+headroom)*cell).Move(0, headroom*cell)
	box := func(x, y, w, h float32) paint.Rect {
		return paint.Rect{X: all.X + x*cell, Y: all.Y + y*cell, W: w * cell, H: h * cell}
	}
	s, field := Stage{form: form}, box(0.3, form.fieldTop(), 10, 20)
	switch form {
	case Full:
		field, s.hold, s.next = box(5.7, form.fieldTop(), 10, 20), box(0.2, 1.95, 4.7, 3.9), box(16.5, 1.95, 4.7, 13.9)
		s.callout, s.figures = box(0, 6.5, 4.9, 5), box(0, 13.2, 4.9, 9.1)
		s.Label, s.Spare, s.mainFigure = box(16.5, 0.9, 4.7, 0.9), box(16.5, 16.2, 4.7, 3.6), box(16.5, 20.2, 4.9, 2.1)
		s.rules = box(0.2, 0.9, 4.7, 0.9)
		if countsChain(r) {
			s.chain, s.callout = box(0.2, 6.15, 4.7, 2), box(0, 8.4, 4.9, 4.8)
		}
	case Compact:
		field, s.hold, s.next = box(0.6, form.fieldTop(), 10, 20), box(11.1, 1.55, 2.75, 2.9), box(11.1, 4.75, 2.75, 10.4)
		s.callout, s.Label, s.Spare = box(0.6, 5.9, 10, 5), box(11.1, 0.6, 2.75, 0.9), box(11.1, 15.45, 2.75, 6.4)
		s.rules, s.chain = box(11.1, -0.2, 2.75, 0.9), box(11.1, -1.3, 2.75, 1.9)
	case Shared:
		field, s.next, s.hold = box(0.6, form.fieldTop(), 10, 20), box(11.1, 0.2, 2.45, 7.8), box(13.7, 0.2, 2.45, 2.6)
		s.callout, s.Spare = box(0.6, 5.9, 10, 5), box(11.1, 8.2, 5.05, 14)
		s.rules, s.chain = box(13.7, 3, 2.45, 0.9), box(13.7, 3, 2.45, 1.9)
	}
	s.Field = NewField(c, look, field.Inset(-0.01, -0.01), r.Width, r.Height)
	s.Above = rowsDrawnAbove(r)
	return s
}

// Draw paints a game, its animation and the AI's overlay.
func (s *Stage) Draw(g Game, f *Effects, o *Overlay) {
	if s.form != Bare {
		s.drawHold(g, f, o)
		s.drawNext(g)
		s.drawRulesAndChain(g.Position())
	}
	if s.form == Full {
		s.drawFigures(g)
	}
	w := s.Field
	if zoom := ui.Pick(w.Look.ReducedMotion, rowsOutOfView(g), f.zoom); zoom > 0 {
		w.zoomOut(zoom)
	}
	if !w.Look.ReducedMotion {
		w.Y += w.c.Snap(f.bounce() * w.Cell)
	}
	rim := ui.Edge.Mix(ui.Violet, 0.25).Mix(ui.Alarm, f.danger)
	if !w.Look.ReducedMotion {
		rim = rim.Mix(ui.Mint, 0.25*float32(f.clear.Outcome.Lines)*(1-f.clear.progress(0.6)))
	}
	w.DrawBackground(rim)
	w.drawMeters(g)
	w.drawStanding(g, &s.Standing)
	f.drawTrail(&w)
	f.drawStack(&w, g)
	if !g.Over() && g.Piece().Piece != rules.NoPiece { // a paused game hides its piece
		f.moveStreak.draw(&w, g.Piece())
		w.drawNextSpawn(g.Position(), f.danger)
		w.drawPlay(g, o, f)
	}
	f.drawFlashes(&w)
	if !s.hasChainBadge() {
		s.drawChainInField(g.Position())
	}
	switch s.form {
	case Full:
		f.drawCallouts(&s.Field, g, s.callout, paint.Right)
		if p := g.Position(); p.BackToBack && !countsChain(&p.Rules) && f.callout.progress(calloutTime) >= 1 {
			backToBack.draw(&w, s.callout.Row(0, 8, 0), 0.6, paint.Right)
			s.c.Explain(s.callout.Row(0, 8, 0), chainMeaning)
		}
		f.drawBanners(&w, g)
	case Compact, Shared:
		f.drawCallouts(&s.Field, g, s.callout, paint.Center)
		f.drawBanners(&w, g)
	}
}

// drawNextSpawn marks, while the stack is high, where the next piece will enter: to block it is to lose.
func (w *Field) drawNextSpawn(p *rules.Position, danger float32) {
	if !p.Rules.HighSpawn || danger == 0 || p.Queue[1] == rules.NoPiece {
		return
	}
	empty := rules.NewBoard(p.Rules.Width)
	next, _ := p.Rules.Spawn(&empty, p.Queue[1])
	w.trace(ShapeOf(next), dotted, ui.Alarm.Fade(0.85*danger))
}

// drawPlay paints the piece in play, where it would land, and where the AI wants it.
func (w *Field) drawPlay(g Game, o *Overlay, f *Effects) {
	piece, board := g.Piece(), &g.Position().Board
	col := w.Look.Color(piece.Piece)
	landing := board.Drop(piece)
	if !w.Look.HideGhost && (o.Move.Piece == rules.NoPiece || landing.Cells() != o.Move.Cells()) {
		w.trace(ShapeOf(landing), faint, col.Fade(0.7))
	}
	w.c.Opacity = 1 - f.falling(w) // the overlay is for the stack as it will lie
	w.landings(o, board, piece, f.now)
	w.c.Opacity = 1
	w.glow(ShapeOf(piece), col.Light(0.16))
	w.Piece(piece, col)
	if t := g.LockProgress(); t > 0 { // the piece whitens as its lock delay runs out
		w.trace(ShapeOf(piece), flat, ui.White.Fade(0.65*t))
	}
	if f.falling(w) == 0 {
		w.annotate(o)
	}
}

// panel paints a small panel with a caption, and returns the room under the caption.
func (s *Stage) panel(r paint.Rect, caption string, lit float32) paint.Rect {
	radius := s.Cell * 0.4
	if lit > 0 {
		s.c.Halo(r, s.Cell*0.5, ui.Mint.Light(lit))
	}
	s.c.RoundGradient(r, radius, ui.Surface, ui.Night.Mix(ui.Surface, 0.5))
	s.c.Outline(r, radius, 1+lit, ui.Edge.Fade(0.6).Mix(ui.Mint, lit))
	style := ui.Caption.At(paint.Center).Sized(min(max(s.Cell*0.42, 9), 13)).In(ui.SoftInk.Mix(ui.Mint, lit))
	s.c.Text(caption, r.CutTop(s.Cell*0.95, 0).Move(0, s.Cell*0.12), style)
	r.H -= s.Cell * 0.2
	return r
}

func (s *Stage) previewCell() float32 { return s.hold.W / ui.Pick[float32](s.form == Shared, 4.7, 5.2) }

func (s *Stage) drawHold(g Game, f *Effects, o *Overlay) {
	p := g.Position()
	if !p.Rules.Hold {
		return
	}
	caption, lit := "HOLD", 0.7*(1-f.hold.progress(0.3))
	if o.Move.Hold {
		caption, lit = "SWAP", 1
	}
	s.c.Explain(s.hold, ui.Pick(o.Move.Hold, swapMeaning, holdMeaning))
	col := s.Look.Color(p.Hold)
	if p.HoldUsed {
		col = col.Mix(ui.Edge, 0.75)
	}
	Preview(s.c, s.Look, p.Hold, s.panel(s.hold, caption, lit), s.previewCell(), col)
}

func (s *Stage) drawNext(g Game) {
	p := g.Position()
	shown := min(max(p.Rules.Previews, 5), 6) // a game has five, and the longest puzzle six
	if p.Rules.Previews == 0 {
		return
	}
	s.c.Explain(s.next, nextMeaning)
	room := s.panel(s.next, "NEXT", 0)
	for i, piece := range p.Queue[1 : 1+min(p.Rules.Previews, shown)] {
		cell := s.previewCell()
		if i > 0 {
			cell *= 0.82
		}
		Preview(s.c, s.Look, piece, room.Row(i, shown, 0), cell, s.Look.Color(piece))
	}
}

func (s *Stage) drawFigures(g Game) {
	all, room := s.Standing.figures(g), s.figures
	rows := len(all) - 1
	if rows > 4 { // into the room of the call-outs, which seldom fill it
		room.Y, room.H = room.Y-1.2*s.Cell, room.H+1.2*s.Cell
	}
	for i, f := range all[1:] {
		f.Draw(s.c, room.Row(i, rows, s.Cell*ui.Pick[float32](rows > 4, 0.4, 0.55)), paint.Right, f.color)
	}
	all[0].Draw(s.c, s.mainFigure, paint.Left, all[0].color)
}
