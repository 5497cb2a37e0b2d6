package board

import (
	"strings"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/rules"
)

// Fields draws each side's field.
type Fields struct {
	Shown Shown
	b     *Board
}

// Shown is what the chosen field showed in the last frame. Of a game that plays, it has the stack alone.
type Shown struct {
	Field  view.Field
	Board  rules.Board
	Active rules.Placement
	Best   rules.Move
	Marked rules.Board

	ownStack bool // it is the recorded game's, so that the game's figures are true of it
}

func (f *Fields) draw(l *layout) {
	t := &f.b.Timeline
	chosen := t.Chosen
	for i := range t.Sides {
		if i != chosen {
			f.drawOther(l.fields[i], l.otherName, i)
		}
	}
	f.drawChosen(l.fields[chosen], l.form)
	if f.Shown.ownStack {
		f.drawFigures(l.figures)
	}
	f.drawCaption(l.caption)
}

// drawOther paints a side that is not chosen, which a press chooses.
func (f *Fields) drawOther(r, name paint.Rect, side int) {
	const leastCompact = 200 // a narrower field has no room for the words around it
	b, u, s := f.b, f.b.UI, f.b.Timeline.Sides[side]
	form := ui.Pick(r.W < leastCompact, view.Bare, view.Compact)
	if s.Playback != nil {
		s.Live.Draw(b.Frame, r, form)
	} else {
		start := s.Pages[min(b.Timeline.Cursor.Index, s.Last)].Start
		stage := view.NewStage(u.Canvas, b.Look, r, form, &start.Position.Rules)
		stage.DrawDiagram(&view.Diagram{Position: &start.Position, Tiles: new(start.Tiles())})
	}
	if name.W > 0 {
		u.Text(s.Name, name, ui.Note.Sized(12).At(paint.Center))
		r.H += name.H
	}
	u.ForPointers(func() {
		if u.Widget(r).Clicked {
			b.Choose(side)
			u.Guard()
		}
	})
}

func (f *Fields) drawChosen(room paint.Rect, form view.Form) {
	b, t, line := f.b, &f.b.Timeline, f.b.Lines.onField()
	s, m := t.Side(), t.Cursor.Moment()
	stage := view.NewStage(b.UI.Canvas, b.Look, room, form, &m.Position.Rules)
	field := stage.Field
	switch {
	case t.Playing || t.atEnd() && line == nil && !b.Hand.moving:
		s.Live.Draw(b.Frame, room, form)
		b.Danger, f.Shown = s.Live.Effects.Danger(), Shown{Board: s.Playback.Position().Board, ownStack: true}
	case line != nil:
		field = f.drawLine(&stage, line)
	default:
		field = f.drawMoment(&stage, m)
	}
	f.Shown.Field = field
	b.Hand.point(&f.Shown.Field, stage.HoldBox())
}

// drawFigures paints as many of the game's figures as fit, the main one first.
func (f *Fields) drawFigures(r paint.Rect) {
	const height = 36
	for _, figure := range view.Stats(f.b.Timeline.Side().Playback) {
		if r.H >= height {
			figure.Draw(f.b.UI.Canvas, r.CutTop(height, ui.Gap), paint.Center, ui.Ink)
		}
	}
}

func (f *Fields) drawDiagram(stage *view.Stage, d view.Diagram) view.Field {
	t := &f.b.Timeline
	f.Shown = Shown{Board: d.Position.Board}
	if t.recorded() && t.Made() == 0 && d.Position.Board == t.Cursor.Moment().Position.Board {
		d.Figures, f.Shown.ownStack = t.Side().Playback, true
	}
	return stage.DrawDiagram(&d)
}

// drawLine paints a step of a line with its piece placed, before any row clears.
func (f *Fields) drawLine(stage *view.Stage, line *lineView) view.Field {
	draw := func(d view.Diagram) view.Field { return f.drawDiagram(stage, d) }
	if line.step == len(line.Steps) {
		end, tiles, unknown := study.LineAt(&line.Line, line.first, line.step)
		return draw(view.Diagram{Position: end, Tiles: &tiles, Unknown: unknown})
	}
	picture := playfield.StepPicture{
		Line: &line.Line, First: line.first, Step: line.step, Cells: line.cells, Color: line.color,
	}
	field := picture.Draw(draw)
	f.Shown.Marked, f.Shown.Best = line.cells, line.Steps[line.step].Move
	return field
}

// bestMove is the move to draw as the ghost: the one that was meant, a better one than the game's,
// or else that of the top line.
func (f *Fields) bestMove() (best rules.Move) {
	j, advice := f.b.Timeline.Judged(), &f.b.Timeline.Cursor.Advice
	switch {
	case f.b.view.Coach != FullCoach || f.b.Hand.moving:
	case j != nil && !j.Made:
		if m := misdropOf(j); m != nil {
			return m.Intended
		}
		if j.Verdict != nil && len(j.Verdict.Lines[coach.Better].Steps) > 0 {
			return j.Verdict.Lines[coach.Better].Move()
		}
	case len(advice.Lines) > 0:
		return advice.Lines[0].Move()
	}
	return best
}

// drawMoment paints the cursor's position: with the piece in hand, or the move that was played and a better one.
func (f *Fields) drawMoment(stage *view.Stage, m *study.Moment) view.Field {
	b, hand := f.b, f.b.Hand.piece
	j, best, position := b.Timeline.Judged(), f.bestMove(), m.Position
	d := view.Diagram{Position: &position, Tiles: &m.Tiles}
	if best.Piece != rules.NoPiece {
		d.Moves, d.Swap = append(d.Moves, best.Placement), best.Hold
	}
	if j != nil && !j.Made {
		d.Moves, d.Swap = append(d.Moves, j.Move.Placement), j.Move.Hold && hand == nil
	}
	if hand != nil {
		d.Moves = append(d.Moves, hand.Piece())
		if hand.Move().Hold {
			position.SwapHold()
		}
	}
	field := f.drawDiagram(stage, d)
	f.Shown.Best = best
	if tryStillLies := j != nil && j.Turn < 0 && j.Outcome.Lines == 0 && j.Outcome.Risen == 0; tryStillLies {
		drawVerdictOn(&field, j)
	}
	if b.view.OnField != nil {
		b.view.OnField(&field)
	}
	switch {
	case hand != nil:
		f.drawHand(&field, hand)
	case b.view.Banner.Text != "":
		field.Banner(strings.ToUpper(b.view.Banner.Text), b.view.Banner.Color, 1)
	case m.Ending != "":
		field.Banner(strings.ToUpper(m.Ending), ui.Pick(m.Ending == study.ToppedOut, ui.Alarm, ui.Mint), 1)
	default:
		f.drawChoices(&field, &position, j, best)
	}
	return field
}

func drawVerdictOn(field *view.Field, j *study.Judged) {
	field.Frame(j.Move.Placement, ui.White)
	if j.Verdict != nil {
		field.Tag(j.Move.Placement, lookOf(j.Verdict).Sign, verdictColor(j.Verdict))
	}
}

func (f *Fields) drawHand(field *view.Field, hand *study.Hand) {
	piece := hand.Piece()
	col := field.Look.Color(piece.Piece)
	field.Trace(hand.Move().Placement, col)
	field.Piece(piece, col)
	field.Frame(piece, ui.White.Fade(0.8))
	f.Shown.Active = piece
}

// drawChoices paints the piece in play at its spawn, the game's move as a solid piece and the best as the ghost.
func (f *Fields) drawChoices(field *view.Field, p *rules.Position, j *study.Judged, best rules.Move) {
	spawn, _ := p.Spawn(p.Queue[0])
	played := j != nil && !j.Made
	if !p.Rules.StraightDrop {
		field.Piece(spawn, field.Look.Color(spawn.Piece).Fade(ui.Pick[float32](played, 0.5, 1)))
		f.Shown.Active = spawn
	}
	differs := best.Piece != rules.NoPiece && (!played || best.Cells() != j.Move.Cells())
	if differs {
		field.Ghost(best.Placement, ui.Mint, spawn, float32(f.b.Seconds))
	}
	if !played {
		return
	}
	field.Piece(j.Move.Placement, field.Look.Color(j.Move.Piece))
	if differs {
		field.Trace(best.Placement, ui.Mint) // where the two overlap
	}
	drawVerdictOn(field, j)
}
