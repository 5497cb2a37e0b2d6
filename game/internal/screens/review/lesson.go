package review

import (
	"fmt"
	"slices"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/lesson"
	"ghostdrop/game/rules"
)

// rival is nil in a game without one.
func (g *Game) rival(p *player) *player {
	if len(g.players) != 2 {
		return nil
	}
	return g.players[1-slices.Index(g.players, p)]
}

func (p *player) lessonSide() lesson.Side {
	if p == nil {
		return lesson.Side{}
	}
	return lesson.Side{Game: &p.Game.Game, Verdicts: p.Verdicts}
}

// tellLesson works a player's lesson out once, so that it holds still while they read it. A win
// is explained by the rival's game, so its cause comes when that too has been judged.
func (g *Game) tellLesson(p *player) {
	rival := g.rival(p)
	if !p.Done { // as after a change of level
		p.lesson, p.causeDue = nil, false
	} else if p.lesson == nil {
		p.lesson = new(lesson.Of(p.lessonSide(), rival.lessonSide()))
		p.causeDue = p.Won && rival != nil
	}
	if p.causeDue && rival.Done {
		p.lesson.Cause, p.causeDue = lesson.CauseOf(p.lessonSide(), rival.lessonSide()), false
	}
}

// drawLesson paints why the round was won or lost, and its moments.
func (a *activity) drawLesson(rows *paint.Rect) {
	panel, p := &a.board.Panel, a.player()
	switch l := p.lesson; {
	case l == nil || p.causeDue:
		if p.Won || p.ToppedOut {
			panel.Row(rows, "", "Finding out why it was "+ui.Pick(p.Won, "won", "lost")+"…", false, ui.SoftInk)
		}
	case l.Cause != nil:
		a.drawCause(rows, p, l.Cause)
	}
	if p.lesson != nil {
		for i := range p.lesson.Moments {
			a.drawMoment(rows, p, &p.lesson.Moments[i])
		}
	}
}

// drawCause leads to where the cause shows, which is on the loser's field.
func (a *activity) drawCause(rows *paint.Rect, p *player, cause *lesson.Cause) {
	u, col := a.board.UI, ui.Pick(p.Won, ui.Mint, ui.Alarm)
	style := a.board.Panel.Text().In(ui.Ink)
	retries := a.canRetry() && len(p.Turns) > 0
	height := u.ParagraphHeight(cause.Text(), rows.W-26-ui.Pick[float32](retries, retryWidth+4, 0), style)
	r := rows.CutTop(max(height+12, 36), 4)
	var button paint.Rect
	if retries {
		button = r.CutRight(retryWidth, 4)
	}
	chosen, loser := a.board.Panel.Card(r, false, col).Chosen, ui.Pick(p.Won, a.rival(p), p)
	if retries && a.drawRetry(button) {
		a.retryTurn(p, p.runUp(loser.Turns[cause.Turn].Tick))
	}
	r = r.Inset(7, (r.H-height)/2)
	u.Round(r.CutLeft(3, 9), 1.5, col)
	u.Paragraph(cause.Text(), r, style)
	if chosen {
		a.choose(loser)
		a.board.StopAt(int(loser.Turns[cause.Turn].Piece))
	}
}

// drawMoment paints the two places side by side, and the idea beside them. While the field shows the
// moment, its reason follows.
func (a *activity) drawMoment(rows *paint.Rect, p *player, m *lesson.Moment) {
	const padding, labelHeight, gap, pictureRows = 7, 14, 9, 8
	b, u, piece := a.board, a.board.UI, int(p.Turns[m.Turn].Piece)
	wide := rows.W > 380
	cell := ui.Pick[float32](wide, 7, 5.5)
	pictureWidth := rules.Columns * cell
	textWidth := rows.W - 2*padding - 2*(pictureWidth+gap) - 6 - retryWidth - 4
	where := fmt.Sprintf("Piece %d", piece+1)
	if len(m.Turns) > 1 {
		where += fmt.Sprintf(", and %d more like it", len(m.Turns)-1)
	}
	idea, small := ui.Strong.Sized(ui.Pick[float32](wide, 15, 14)), ui.Note.Sized(12)
	ideaHeight := u.ParagraphHeight(m.Idea.Text(), textWidth, idea)
	textHeight := ideaHeight + u.ParagraphHeight(where, textWidth, small)

	r := rows.CutTop(max(textHeight, pictureRows*cell+labelHeight+2)+2*padding, 4)
	onField := !b.Timeline.Playing && piece == b.Timeline.Index()
	button := r.CutRight(retryWidth, 4)
	chosen := b.Panel.Card(r, onField, ui.Mint).Chosen
	if a.drawRetry(button) {
		a.retryTurn(p, m.Turn)
	}
	r = r.Inset(padding+2, padding)
	drawPicture := func(picture []string, name string, col paint.Color) {
		place := r.CutLeft(pictureWidth, gap)
		place.H = pictureRows*cell + labelHeight + 2
		u.Text(name, place.CutBottom(labelHeight, 2).Move(0, 3), ui.Note.Sized(11).In(col).At(paint.Center))
		view.Picture(u.Canvas, b.Look, place, picture)
	}
	drawPicture(m.Played, "played", ui.SoftInk)
	drawPicture(m.Better, ui.Pick(m.Idea.Kind == catalogue.IdeaMisdrop, "meant", "better"), ui.Mint)
	r = r.Inset(1, (r.H-textHeight)/2)
	u.Paragraph(m.Idea.Text(), r.CutTop(ideaHeight, 0), idea)
	u.Paragraph(where, r, small)
	if onField {
		b.Panel.Note(rows, ui.Pick(m.OfBetter, "The better move: ", "")+m.Reason.Sentence(), ui.Note.Sized(13))
	}
	if chosen {
		a.habit = markedHabit{coach.Habit{Message: m.Idea, Turns: m.Turns}, p}
		b.StopAt(piece)
		if !onField { // so the next moment is one press away, and a second press opens the verdict
			b.Panel.ShowTab(0)
		}
	}
}
