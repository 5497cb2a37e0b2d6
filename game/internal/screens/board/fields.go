package board

import (
	"cmp"
	"fmt"
	"strings"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/rules"
)

// labelLooks has each label's colour, and the sign that tells it without colour.
var labelLooks = [...]struct {
	color paint.Color
	sign  string
}{
	coach.Best:       {ui.Mint, "★"},
	coach.Good:       {paint.Hex(0x8FC7FF), "✓"},
	coach.Inaccuracy: {ui.Gold, "?!"},
	coach.Mistake:    {paint.Hex(0xFF9F4D), "?"},
	coach.Blunder:    {paint.Hex(0xFF5470), "??"},
}

func verdictColor(v *coach.Verdict) paint.Color {
	if v == nil {
		return ui.Ink
	}
	return labelLooks[v.Label].color
}

func covers(m rules.Move, x, y int) bool {
	for _, c := range m.Cells() {
		if int(c.X) == x && int(c.Y) == y {
			return true
		}
	}
	return false
}

func (b *Screen) drawFields(room paint.Rect) {
	u := b.UI
	for i, r := range b.fieldRooms(room) {
		s, form := b.sides[i], view.Compact
		if len(b.sides) == 1 && s.playback != nil && view.Full.Width(r.H) < r.W*1.06 {
			form = view.Full
		}
		if i == b.chosen {
			b.drawChosenField(r, form)
			continue
		}
		u.ForPointers(func() {
			if u.Widget(r).Clicked {
				b.choose(i)
			}
		})
		if r.W < 170 {
			r, form = r.Inset(6, 0), view.Bare
		}
		s.field.Draw(b.Frame, r, form)
	}
}

// atEnd reports whether the cursor is on a recorded game's last position, with nothing tried from it.
func (b *Screen) atEnd() bool {
	made, _ := b.cursor.Tries()
	return b.recorded() && b.cursor.Index == b.side().Last && made == 0
}

func (b *Screen) drawChosenField(room paint.Rect, form view.Form) {
	s, m, line := b.side(), b.cursor.Moment(), cmp.Or(b.pointed, b.pinned)
	stage := view.NewStage(b.UI.Canvas, b.Look, room, form, &m.Position.Rules)
	field := stage.Field
	switch {
	case b.playing || b.atEnd() && line == nil && b.hand == nil:
		s.field.Draw(b.Frame, room, form)
		b.Danger, b.shown = s.field.Effects.Danger(), shown{board: s.playback.Position().Board}
	case line != nil:
		field = b.drawLine(&stage, line)
	default:
		field = b.drawMoment(&stage, m)
	}
	b.shown.field = field
	b.pointAtField(&b.shown.field, stage.HoldBox())
}

// drawDiagram has the game's figures only beside the game's own stack, as they are not true of any other.
func (b *Screen) drawDiagram(stage *view.Stage, d view.Diagram) view.Field {
	if made, _ := b.cursor.Tries(); b.recorded() && made == 0 && d.Position.Board == b.cursor.Moment().Position.Board {
		d.Figures = b.side().playback
	}
	b.shown = shown{board: d.Position.Board}
	return stage.DrawDiagram(&d)
}

// drawLine paints a step of a line with its piece placed, before any row clears.
func (b *Screen) drawLine(stage *view.Stage, line *lineView) view.Field {
	draw := func(d view.Diagram) view.Field { return b.drawDiagram(stage, d) }
	if line.step == len(line.Steps) {
		end, tiles, unknown := study.LineAt(&line.Line, line.first, line.step)
		return draw(view.Diagram{Position: end, Tiles: &tiles, Unknown: unknown})
	}
	picture := playfield.StepPicture{Line: &line.Line, First: line.first, Step: line.step, Cells: line.cells, Color: line.color}
	field := picture.Draw(draw)
	b.shown.marked, b.shown.best = line.cells, line.Steps[line.step].Move
	return field
}

// bestMove is the move to draw as the ghost: the better one than the game's, or else that of the top line.
func (b *Screen) bestMove(j *study.Judged) (best rules.Move) {
	switch {
	case b.hidden() || b.hand != nil:
	case j != nil && !j.Made:
		if j.Verdict != nil && len(j.Verdict.Lines[coach.Better].Steps) > 0 {
			return j.Verdict.Lines[coach.Better].Steps[0].Move
		}
	case len(b.cursor.Advice.Lines) > 0:
		return b.cursor.Advice.Lines[0].Steps[0].Move
	}
	return best
}

func (b *Screen) judged() *study.Judged {
	if j, ok := b.cursor.Judged(); ok {
		return &j
	}
	return nil
}

// drawMoment paints the cursor's position: with the piece in hand, or the move that was played and a better one.
func (b *Screen) drawMoment(stage *view.Stage, m *study.Moment) view.Field {
	j, position := b.judged(), m.Position
	best := b.bestMove(j)
	d := view.Diagram{Position: &position, Tiles: &m.Tiles}
	if best.Piece != rules.NoPiece {
		d.Moves, d.Swap = append(d.Moves, best.Placement), best.Hold
	}
	if j != nil && !j.Made {
		d.Moves, d.Swap = append(d.Moves, j.Move.Placement), j.Move.Hold && b.hand == nil
	}
	if b.hand != nil {
		d.Moves = append(d.Moves, b.hand.Piece())
		if b.hand.Move().Hold {
			position.SwapHold()
		}
	}
	field := b.drawDiagram(stage, d)
	b.shown.best = best
	if j != nil && j.Made && j.Outcome.Lines == 0 && j.Outcome.Risen == 0 && j.Turn < 0 {
		b.drawVerdictOn(&field, j)
	}
	switch {
	case b.hand != nil:
		b.drawHand(&field)
	case m.Ending != "":
		field.Banner(strings.ToUpper(m.Ending), ui.Pick(m.Ending == study.ToppedOut, ui.Alarm, ui.Mint), 1)
	default:
		b.drawChoices(&field, &position, j, best)
	}
	return field
}

func (b *Screen) drawVerdictOn(field *view.Field, j *study.Judged) {
	field.Frame(j.Move.Placement, ui.White)
	if j.Verdict != nil {
		field.Tag(j.Move.Placement, labelLooks[j.Verdict.Label].sign, verdictColor(j.Verdict))
	}
}

func (b *Screen) drawHand(field *view.Field) {
	if b.asking() {
		field.Dashed(b.drills.current().Played.Placement, ui.Alarm)
	}
	piece, col := b.hand.Piece(), b.Look.Color(b.hand.Piece().Piece)
	field.Trace(b.hand.Move().Placement, col)
	field.Piece(piece, col)
	field.Frame(piece, ui.White.Fade(0.8))
	b.shown.active = piece
}

// drawChoices paints the piece in play at its spawn, the game's move as a solid piece and the best as the ghost.
func (b *Screen) drawChoices(field *view.Field, p *rules.Position, j *study.Judged, best rules.Move) {
	spawn, _ := p.Spawn(p.Queue[0])
	played := j != nil && !j.Made
	if !p.Rules.StraightDrop {
		field.Piece(spawn, b.Look.Color(spawn.Piece).Fade(ui.Pick[float32](played, 0.5, 1)))
		b.shown.active = spawn
	}
	differs := best.Piece != rules.NoPiece && (!played || best.Cells() != j.Move.Cells())
	if differs {
		field.Ghost(best.Placement, ui.Mint, spawn, float32(b.Seconds))
	}
	if !played {
		return
	}
	field.Piece(j.Move.Placement, b.Look.Color(j.Move.Piece))
	if differs {
		field.Trace(best.Placement, ui.Mint) // where the two overlap
	}
	b.drawVerdictOn(field, j)
}

// drawCaption says in a line what the field shows.
func (b *Screen) drawCaption(r paint.Rect) {
	text, col := b.caption()
	b.UI.Text(text, r, ui.Note.In(col).At(paint.Center))
}

func (b *Screen) caption() (string, paint.Color) {
	j, line := b.judged(), cmp.Or(b.pointed, b.pinned)
	switch {
	case b.side().mismatch != "" && line == nil:
		return "Not as " + b.side().name + " played it", ui.Alarm
	case b.playing:
		return b.playingCaption()
	case line != nil:
		return line.caption(), line.color
	case b.asking():
		return "The dashed outline is the mistake", ui.SoftInk
	case b.hand != nil:
		return moveName("Your move", b.hand.Move()), ui.Ink
	}
	var parts []string
	best := b.bestMove(j)
	if j != nil && !j.Made {
		parts = append(parts, "White edge: played"+ui.Pick(j.Move.Hold, ", after hold", ""))
	}
	if best.Piece != rules.NoPiece && (len(parts) == 0 || best.Cells() != j.Move.Cells()) {
		parts = append(parts, ui.Pick(len(parts) == 0, "Ghost: best", "Ghost: better")+ui.Pick(best.Hold, ", after hold", ""))
	} else if best.Piece != rules.NoPiece && !study.SameMove(best, j.Move) {
		parts = append(parts, moveName("Better there", best))
	}
	return strings.Join(parts, "  ·  "), ui.SoftInk
}

// playingCaption names a mistake for a few pieces after it has gone by.
func (b *Screen) playingCaption() (string, paint.Color) {
	const pieces = 6
	s := b.side()
	if piece, found := s.Find(b.index(), -1, blamed); found && b.index()-piece <= pieces {
		turn, _ := s.TurnAt(piece)
		return fmt.Sprintf("Piece %d: %s", piece+1, strings.ToLower(s.Verdicts[turn].Label.String())), verdictColor(s.Verdicts[turn])
	}
	return ui.Pick(len(b.sides) > 1 && !b.roomy(), b.title, ""), ui.SoftInk
}

func moveName(role string, m rules.Move) string {
	return role + ": " + m.Piece.String() + ui.Pick(m.Spin != rules.NoSpin, "-spin", "") + ui.Pick(m.Hold, " after hold", "")
}
