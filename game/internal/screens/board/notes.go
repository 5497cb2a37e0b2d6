package board

import (
	"fmt"
	"slices"
	"strings"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/study"
)

// Notes is what the coach says of the position, as rows of the panel.
type Notes struct {
	b        *Board
	prospect study.Prospect
}

// Draw paints the verdict with its reasons and lines, and the top lines, as far as View.Coach allows.
func (n *Notes) Draw(rows *paint.Rect) {
	b, t := n.b, &n.b.Timeline
	made, undone := t.Cursor.Tries()
	if pages := t.Side().Pages; pages != nil && made == 0 {
		b.Panel.Note(rows, pages[t.Cursor.Index].Comment, b.Panel.Text())
	}
	if made == 0 && undone > 0 && !b.view.Task && !b.Hand.moving {
		if b.Panel.Row(rows, "", "Redo your "+wording.Plural(undone, "move")+" from here", false, ui.Violet).Chosen {
			b.Rewind(undone)
			b.UI.Guard()
		}
	}
	j := t.Judged()
	if j != nil && b.view.Coach != NoCoach {
		list := b.Lines.ofVerdict()
		n.drawVerdict(rows, j)
		n.drawMisdrop(rows, j)
		if j.Verdict != nil && j.Verdict.Idea.Kind != "" && j.Verdict.Misdrop == nil {
			b.Panel.Note(rows, j.Verdict.Idea.Sentence(), ui.Strong.Sized(15))
		}
		n.drawReasons(rows, &list)
		n.DrawTime(rows)
		if len(list.lines) > 0 {
			b.Panel.Section(rows, "HOW IT GOES ON", linesTip)
		}
		n.drawLines(rows, &list)
	}
	if b.view.Coach == FullCoach && (j == nil || !b.Panel.linesHaveTab()) {
		n.drawTopLines(rows, j == nil)
	}
}

const linesTip = "Each row is a line: a move, and the best way on that the coach found. " +
	"A dot under a piece is a row that it clears. Choose a piece to see that step."

// drawVerdict paints the label, whose move it is about, and what the move cost in the goal's unit.
func (n *Notes) drawVerdict(rows *paint.Rect, j *study.Judged) {
	u, v, r := n.b.UI, j.Verdict, rows.CutTop(46, 4).Inset(2, 0)
	all, seal := r, r.CutLeft(36, 10).Middle(36, 36)
	if v == nil {
		view.Seal(u.Canvas, seal, "…", ui.Edge.Mix(ui.SoftInk, 0.5))
		u.Text(ui.Pick(j.Final, "Not judged", "Judging…"), r.CutTop(26, 0), ui.Strong.Sized(21).In(ui.SoftInk))
		u.Text(n.whose(j), r, ui.Note)
		return
	}
	look := lookOf(v)
	view.Seal(u.Canvas, seal, look.Sign, look.Color)
	heading, style := r.CutTop(26, 0), ui.Strong.Sized(21).In(look.Color)
	u.Text(v.Name(), heading.CutLeft(u.Width(v.Name(), style)+2, 10), style)
	u.Text(n.whose(j), heading, ui.Note.Sized(13).At(paint.Right))
	u.Text(costText(v), r, ui.Note.In(ui.Ink))
	u.Explain(paint.Rect{X: seal.X, Y: all.Y, W: r.Right() - seal.X, H: all.H}, look.Tip)
	u.Explain(r, lossTips[v.Unit])
}

func (n *Notes) whose(j *study.Judged) string {
	switch piece := j.Move.Piece.String() + " piece"; {
	case j.Turn < 0 && n.b.view.TryName != "":
		return piece
	case j.Turn < 0:
		return "your " + piece
	case j.Made:
		return "the last piece"
	default:
		return piece + ", as played"
	}
}

func costText(v *coach.Verdict) string {
	text := ui.Pick(v.Book != "", "Not blamed", "Costs no "+v.Unit.Name())
	switch short := v.Unit.Short(v.Loss); {
	case short == v.Unit.Short(0):
	case v.Unit == coach.Chances:
		text = "Costs " + strings.TrimPrefix(short, "−") + " in an even round"
	default:
		text = "Costs " + v.Unit.Amount(v.Loss)
	}
	if v.Unit == coach.Chances {
		text += fmt.Sprintf(" · %.0f%% to win", 100*v.Chance)
	}
	return text
}

// DrawTime says where a piece lost time. Of a sprint's piece, it always gives the time.
func (n *Notes) DrawTime(rows *paint.Rect) {
	switch s, j := n.b.Timeline.Side(), n.b.Timeline.Judged(); {
	case j == nil || j.Turn < 0:
	case s.Times != nil:
		took := s.Times.Turns[j.Turn]
		n.b.Panel.Note(rows, took.FullNote().Text(), ui.Note.In(ui.Pick(len(took.Note) > 0, ui.Violet, ui.SoftInk)))
	case s.Keys != nil:
		n.b.Panel.Note(rows, s.Keys.Turns[j.Turn].Note.Text(), ui.Note.In(ui.Violet))
	}
}

func (n *Notes) drawMisdrop(rows *paint.Rect, j *study.Judged) {
	if m := misdropOf(j); m != nil {
		r := n.b.Panel.Note(rows, m.Sentence(), n.b.Panel.Text().In(ui.Violet))
		n.b.UI.Explain(r, "A misdrop is a slip of the fingers, and not a bad decision. The coach infers it from "+
			"the keys, and the ghost shows where the piece was most likely meant to go.")
	}
}

// misdropOf is nil unless the move is one of the game's, and a misdrop.
func misdropOf(j *study.Judged) *coach.Misdrop {
	if j == nil || j.Turn < 0 || j.Verdict == nil {
		return nil
	}
	return j.Verdict.Misdrop
}

// drawTopLines paints the search's best lines from the cursor, and the state that it was told of.
func (n *Notes) drawTopLines(rows *paint.Rect, withReasons bool) {
	b, panel, cursor := n.b, &n.b.Panel, n.b.Timeline.Cursor
	m, list, advice := cursor.Moment(), b.Lines.top(), b.Lines.Advice()
	n.drawProspect(rows)
	if m.Ending != "" {
		panel.Note(rows, m.Ending+", so no move follows.", ui.Note)
		return
	}
	heading := ui.Pick(b.Timeline.Made() > 0, "BEST NEXT MOVES", "BEST MOVES HERE")
	effort, beside := "searching…", panel.Section(rows, heading, linesTip)
	if advice.Nodes > 0 {
		effort = wording.Count(int64(advice.Nodes)) + " positions" + ui.Pick(cursor.Searching, " so far", "")
	}
	b.UI.Text(effort, beside, ui.Note.Sized(13).At(paint.Right))
	b.UI.Explain(beside, "How many positions the coach has searched. At the engine's level it goes deeper as you stay here.")
	n.drawEngineSwitch(rows)
	n.drawLines(rows, &list)
	if len(list.lines) > 1 {
		panel.Note(rows, "The figures are "+list.unit.Name()+" lost against move 1.", ui.Note.Sized(13))
	}
	if withReasons {
		n.drawReasons(rows, &list)
	}
	b.UI.Explain(panel.Note(rows, view.StateText(&m.Position), ui.Note.Sized(13)), view.StateMeaning)
	n.DrawLevel(rows)
}

// drawProspect paints a low stack's chance of a perfect clear, which leads to the ways to it.
func (n *Notes) drawProspect(rows *paint.Rect) {
	b, prospect := n.b, &n.prospect
	if !b.Timeline.Playing && !b.closed && b.UI.Devices != ui.Inert {
		b.ShowError(prospect.Look(&b.Timeline.Cursor.Moment().Position, b.Elapsed))
	}
	if !prospect.Low || b.Timeline.Playing {
		return
	}
	r := rows.CutTop(playfield.ProspectHeight, 4)
	t := b.Panel.Card(r, false, ui.Gold)
	playfield.DrawProspect(b.UI.Canvas, r, prospect)
	if t.Chosen && prospect.Solved > 0 {
		b.Nav.OpenClears(b.Timeline.Cursor.Moment().Start())
	}
}

// drawReasons names a verdict's reasons by their line. Those of the top lines go under a heading
// for each move, as numbers beside them would read as a list that miscounts.
func (n *Notes) drawReasons(rows *paint.Rect, list *lineList) {
	panel, lines, headed := &n.b.Panel, &n.b.Lines, -1
	for i, reason := range list.reasons {
		if reason.General {
			panel.Note(rows, reason.Text(), panel.Text())
			continue
		}
		v := list.reasonView(i)
		if v.id.top && reason.Line != headed {
			headed = reason.Line
			heading := ui.Pick(headed == 0, "WHY ", "WHY NOT ") + strings.ToUpper(v.name)
			panel.Section(rows, heading, "Choose a reason to see the cells that it speaks of.")
		}
		pinned := lines.pinned != nil && lines.pinned.id == v.id && lines.pinned.reason == v.reason
		lines.offer(panel.Row(rows, ui.Pick(v.id.top, "", v.name), reason.Text(), pinned, v.color), v)
	}
}

// drawLines paints a row for each line: its name, what it achieves, what it loses, and a piece for each step.
func (n *Notes) drawLines(rows *paint.Rect, list *lineList) {
	const lossWidth, chipsHeight, chipWidth = 54, 28, 42
	u, lines, style := n.b.UI, &n.b.Lines, ui.Note.In(ui.Ink)
	firstLine := func(r paint.Rect) paint.Rect { return r.CutTop(style.LineHeight(), 0) }
	for _, v := range list.lines {
		isSummary := func(r coach.Reason) bool { return r.Line == v.id.index && r.Message == v.Summary }
		repeats := !v.id.top && slices.ContainsFunc(list.reasons, isSummary)
		summary := ui.Pick(repeats, coach.MoveName(v.Move()), v.Summary.Text())
		height := max(u.ParagraphHeight(summary, rows.W-20-nameWidth-lossWidth, style), style.LineHeight())
		r := rows.CutTop(height+chipsHeight+9, 4)
		t := n.b.Panel.Card(r, lines.pinned != nil && lines.pinned.id == v.id, v.color)
		r = r.Inset(10, 4)
		rest := r.CutBottom(chipsHeight, 0)
		chips := rest.CutLeft(min(rest.W, chipWidth*float32(len(v.Steps))), gap)
		if !repeats {
			n.drawFirstMove(rest, &v)
		}
		u.Text(v.name, firstLine(r.CutLeft(nameWidth, 0)), ui.Strong.Sized(14).In(v.color))
		if loss := firstLine(r.CutRight(lossWidth, 0)); v.Loss > 0 {
			u.Text(list.unit.Short(v.Loss), loss, ui.Strong.Sized(14).In(ui.SoftInk).At(paint.Right))
			u.Explain(loss, lossTips[list.unit])
		}
		u.Paragraph(summary, r, style)
		onChips := t.At.Y > chips.Y-6 && t.At.X < chips.Right()
		if onChips && (t.Clicked || t.Lit && !t.Focused) {
			v.goTo(min(int((t.At.X-chips.X)/chips.W*float32(len(v.Steps))), len(v.Steps)-1))
		}
		lines.offer(t, &v)
		n.drawSteps(chips, &v)
	}
}

// drawFirstMove tells lines apart by where their first piece goes, or says that it is the game's move.
func (n *Notes) drawFirstMove(r paint.Rect, v *lineView) {
	u, text, style := n.b.UI, coach.MoveName(v.Move()), ui.Note.Sized(12).At(paint.Right)
	if j := n.b.Timeline.Judged(); v.id.top && j != nil && !j.Made && study.SameMove(j.Move, v.Move()) {
		text, style.Color = "as played", ui.Ink
	}
	if u.Width(text, style) <= r.W {
		u.Text(text, r, style)
	}
}

// drawSteps paints a line's pieces, with a mark under each that clears rows.
func (n *Notes) drawSteps(r paint.Rect, v *lineView) {
	u, look, onField := n.b.UI, n.b.Look, n.b.Lines.onField()
	for i, step := range v.Steps {
		chip, piece, cleared := r.Column(i, len(v.Steps), 2), step.Move.Piece, int(step.Outcome.Lines)
		if onField != nil && onField.id == v.id && onField.step == i {
			u.Round(chip, 6, v.color.Fade(0.25))
			u.Outline(chip, 6, 1, v.color)
		}
		view.Preview(u.Canvas, look, piece, chip.Move(0, -1), min(chip.W/4.6, 8), look.Color(piece))
		marks := chip.CutBottom(3, 0).Move(0, -2).Middle(5*float32(cleared), 3)
		for row := range cleared {
			u.Round(marks.Column(row, cleared, 2), 1.5, ui.White)
		}
	}
}
