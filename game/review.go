package game

import (
	"fmt"
	"strings"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/host"
	"ghostdrop/game/internal/paint"
	"ghostdrop/game/internal/review"
	"ghostdrop/game/internal/ui"
	"ghostdrop/game/internal/view"
	"ghostdrop/game/rules"
)

const worstShown = 5

// reviewer shows how the AI grades each placement of a game.
type reviewer struct {
	*app
	review   *review.Review
	grades   []ai.Grade
	worst    []int
	done     bool
	selected int
	chosen   bool // by the player; until then the selection follows the worst mistake
}

func (a *app) openReview(replay *engine.Replay) {
	r, err := review.Start(replay)
	switch {
	case err != nil:
		a.complain(err)
	case len(r.Turns) == 0:
		r.Stop()
		a.toasts.show("This game has no placements to review")
	default:
		a.push(&reviewer{app: a, review: r})
	}
}

func (r *reviewer) close() { r.review.Stop() }

func (r *reviewer) report(s *host.State) {
	*s = host.State{Scene: "review", Pieces: int64(len(r.grades)), Score: int64(review.Accuracy(r.grades)), Over: r.done}
	if len(r.grades) > 0 {
		s.Board, s.Plan = r.review.Turns[r.selected].Position.Board.Lines(), planState(r.grades[r.selected].Best.Move)
	}
}

func (r *reviewer) follow() {
	if r.done {
		return
	}
	var err error
	r.grades, r.done, err = r.review.Progress()
	r.complain(err)
	if r.worst = review.Worst(r.grades, worstShown); !r.chosen && len(r.worst) > 0 {
		r.selected = r.worst[0]
	}
}

func (r *reviewer) frame() {
	r.follow()
	u := &r.ui
	room, leave := u.Page("Review", 1100)
	var side, again paint.Rect
	if u.Portrait() {
		again, side = room.CutBottom(ui.RowHeight, ui.Gap), room.CutTop(236, 10)
	} else {
		side = room.CutLeft(min(room.W*0.42, 440), 24)
		again = side.CutBottom(ui.RowHeight, 12)
	}
	if u.Primary(again, "Try again from here") && len(r.grades) > 0 {
		turn := &r.review.Turns[r.selected]
		r.push(newPlay(r.app, setupFrom(&engine.Start{Position: turn.Position, Colors: turn.Tiles.Colors()}, false)))
	}
	tall := side.H > 480
	r.drawWorst(side.CutBottom(pick[float32](tall, 24+worstShown*46, 24+ui.RowHeight), ui.Gap), tall)
	r.drawSummary(side)
	if len(r.grades) > 0 {
		r.drawComparison(room)
	}
	if leave {
		r.leave(r)
	}
}

// verdict names a grade, and gives it a colour.
func verdict(g *ai.Grade) (string, paint.Color) {
	switch accuracy := g.Accuracy(); {
	case g.Loss == 0:
		return "Best move", ui.Spirit
	case accuracy >= 70:
		return "Good", ui.Spirit.Mix(ui.Edge, 0.35)
	case accuracy >= 45:
		return "Inaccuracy", ui.Gold
	case accuracy >= 20:
		return "Mistake", ui.Gold.Mix(ui.Alarm, 0.5)
	}
	return "Blunder", ui.Alarm
}

func (r *reviewer) drawSummary(room paint.Rect) {
	u, total := &r.ui, len(r.review.Turns)
	ui.Panel(u.Canvas, room)
	room = room.Inset(14, 12)
	figures := room.CutTop(min(room.H*0.36, 60), 10)
	best := 0
	for i := range r.grades {
		best += pick(r.grades[i].Loss == 0, 1, 0)
	}
	view.Stat{Label: "ACCURACY", Value: fmt.Sprintf("%.0f%%", review.Accuracy(r.grades))}.Draw(u.Canvas, figures.Column(0, 3, 6), paint.Left, ui.Spirit)
	view.Stat{Label: "BEST MOVES", Value: fmt.Sprint(best)}.Draw(u.Canvas, figures.Column(1, 3, 6), paint.Left, ui.Ink)
	graded := pick(r.done, view.Stat{Label: "PIECES", Value: fmt.Sprint(len(r.grades))}, view.Stat{Label: "GRADING", Value: fmt.Sprintf("%d/%d", len(r.grades), total)})
	graded.Draw(u.Canvas, figures.Column(2, 3, 6), paint.Left, pick(r.done, ui.Ink, ui.Gold))
	r.drawGraph(room)
}

// drawGraph paints a bar for the accuracy of each placement. A pointer, or left and right, picks one.
func (r *reviewer) drawGraph(room paint.Rect) {
	u, total := &r.ui, len(r.review.Turns)
	t := u.Widget(room)
	step := u.Sideways(t)
	if wanted := r.selected + step; (t.Held || step != 0) && len(r.grades) > 0 {
		if t.Held {
			wanted = int((t.At.X - room.X) / room.W * float32(total))
		}
		r.selected, r.chosen = min(max(wanted, 0), len(r.grades)-1), true
	}
	u.Round(room.Inset(-4, -4), 6, ui.Night)
	if t.Lit {
		u.Outline(room.Inset(-4, -4), 6, 2, ui.Spirit)
	}
	gap := pick(room.W/float32(total) > 5, u.Hairline(), 0)
	for i := range r.grades {
		_, col := verdict(&r.grades[i])
		bar := room.Column(i, total, gap)
		bar.W = max(bar.W, u.Hairline())
		u.Fill(bar, col.Fade(0.16))
		u.Gradient(bar.CutBottom(max(bar.H*float32(r.grades[i].Accuracy())/100, 3), 0), col.Fade(0.9), col.Fade(0.45))
	}
	if len(r.grades) > 0 {
		mark := room.Column(r.selected, total, gap)
		u.Outline(mark.Inset(-2, -2), 3, 2, ui.White)
	}
}

func (r *reviewer) drawWorst(room paint.Rect, tall bool) {
	u := &r.ui
	u.Text("WORST MISTAKES", room.CutTop(20, 4), ui.Caption.In(ui.Spirit))
	if len(r.worst) == 0 && r.done {
		u.Text("None: the AI would have played the same.", room.CutTop(ui.RowHeight, 0), ui.Note)
	}
	for rank, i := range r.worst {
		place, label := room.Column(rank, worstShown, 6), fmt.Sprint("#", r.review.Turns[i].Piece+1)
		if name, _ := verdict(&r.grades[i]); tall {
			place, label = room.Row(rank, worstShown, 6), fmt.Sprintf("Piece %d · %s · %.0f%%", r.review.Turns[i].Piece+1, name, r.grades[i].Accuracy())
		}
		if u.Option(place, label, i == r.selected) {
			r.selected, r.chosen = i, true
		}
	}
}

// drawComparison paints the move that was played beside the AI's, with what the player knew.
func (r *reviewer) drawComparison(room paint.Rect) {
	u, turn, grade := &r.ui, &r.review.Turns[r.selected], &r.grades[r.selected]
	name, col := verdict(grade)
	heading := room.CutTop(26, 4)
	r.drawKnown(heading.CutRight(heading.W*0.55, 0), &turn.Position)
	u.Text(fmt.Sprintf("#%d %s", turn.Piece+1, name), heading, ui.Strong.Sized(20).In(col))
	u.Paragraph(lesson(grade), room.CutBottom(2*ui.Note.LineHeight(), ui.Gap), ui.Note.In(ui.Ink).At(paint.Center))
	for i, move := range [2]rules.Move{grade.Played.Move, grade.Best.Move} {
		area, tint := room.Column(i, 2, 14), pick(i == 0, col, ui.Spirit)
		caption := [2]string{"PLAYED", "THE AI'S CHOICE"}[i] + pick(move.Hold, ", WITH HOLD", "")
		area = area.Middle(area.W, area.W*2.1+18)
		u.Text(caption, area.CutTop(18, 0), ui.Caption.At(paint.Center).In(tint))
		area.CutTop(area.H/21, 0) // a piece may lock above the field
		well := view.NewWell(u.Canvas, r.look(), area.Inset(4, 4), turn.Position.Rules.Width, turn.Position.Rules.Height)
		well.Frame(ui.Edge)
		well.Stack(&turn.Tiles)
		well.Ghost(move.Placement, tint, [2]rules.Placement{{X: 40}, {X: -40}}[i], float32(r.seconds))
	}
}

// drawKnown paints the hold and the queue in a row.
func (r *reviewer) drawKnown(room paint.Rect, p *rules.Position) {
	pieces := append([]rules.Piece{p.Hold}, p.Queue[:6]...)
	hold := room.Column(0, len(pieces), 0)
	r.ui.Outline(hold, 6, 1, ui.Edge)
	for i, piece := range pieces {
		view.Preview(r.ui.Canvas, r.look(), piece, room.Column(i, len(pieces), 0), min(hold.W/4.8, 10), r.look().Color(piece))
	}
}

// lesson says in plain words what the AI's move does better.
func lesson(g *ai.Grade) string {
	if g.Loss == 0 {
		return "The AI finds nothing better."
	}
	if g.Played.Depth < g.Best.Depth {
		return "The move that was played leads to a top-out."
	}
	var phrases []string
	for _, part := range differences(&g.Best, &g.Played, len(g.Best.Reasons)) {
		if part.score > 0 && len(phrases) < 2 {
			phrases = append(phrases, part.feature.Phrase(part.more))
		}
	}
	return "The AI's move " + strings.Join(phrases, " and ") + "."
}
