package play

import (
	"fmt"
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/match/retry"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/rules"
)

// retryResults is the dialog that sets a retry beside what happened.
type retryResults struct {
	Needs
	play    *Screen
	attempt *retry.Attempt
	figures *playfield.Comparison
	speed   int // for the next try, in retry.Speeds
}

func newRetryResults(p *Screen) *retryResults {
	a := p.Game.Attempt
	return &retryResults{p.Needs, p, a, compareCourses(&a.Now, &a.Then), slices.Index(retry.Speeds, a.Speed)}
}

func compareCourses(now, then *retry.Course) *playfield.Comparison {
	c := &playfield.Comparison{Names: [2]string{"Now", "Then"}}
	add := func(label string, figure func(*retry.Course) (float64, string)) {
		row := playfield.Compared{Label: label}
		row.Values[0], row.Shown[0] = figure(now)
		row.Values[1], row.Shown[1] = figure(then)
		c.Rows = append(c.Rows, row)
	}
	count := func(n int64) (float64, string) { return float64(n), wording.Count(n) }
	add("TIME", func(c *retry.Course) (float64, string) { return float64(c.Ticks), view.Clock(c.Ticks, false) })
	add("PIECES/S", func(c *retry.Course) (float64, string) {
		return float64(c.Pieces) / float64(max(c.Ticks, engine.TicksPerSecond)), view.Rate(c.Pieces, c.Ticks, 1)
	})
	add("ATTACK", func(c *retry.Course) (float64, string) { return count(c.Attack) })
	add("CANCELLED", func(c *retry.Course) (float64, string) { return count(c.Cancelled) })
	add("ROWS TAKEN", func(c *retry.Course) (float64, string) { return count(c.Risen) })
	add("LINES", func(c *retry.Course) (float64, string) { return count(c.Lines) })
	return c
}

func (r *retryResults) Report(s *host.State) { s.Scene, s.Over = "retry-results", true }

func (r *retryResults) heading() string {
	switch a := r.attempt; {
	case a.Now.ToppedOut:
		return "Topped out"
	case a.AgainstBot:
		return "You beat " + r.play.Game.Setup.Rival.Name
	}
	return "You survived"
}

// verdict sets the ending beside the recorded one.
func (r *retryResults) verdict() string {
	a := r.attempt
	lasted := wording.Plural(wholeSeconds(a.Then.Ticks), "second")
	then := "The real round " + ui.Pick(a.Own.Won, "was won", "ended") + " after " + lasted + "."
	if a.Then.ToppedOut {
		then = "In the real round, the stack topped out after " + lasted + "."
	}
	switch gap := wholeSeconds(a.Now.Ticks) - wholeSeconds(a.Then.Ticks); {
	case !a.Now.ToppedOut:
		return then
	case gap == 0:
		return then + " You lasted as long."
	case gap > 0:
		return then + " You lasted " + wording.Plural(gap, "second") + " longer."
	default:
		return then + " You lasted " + wording.Plural(-gap, "second") + " less."
	}
}

func wholeSeconds(ticks int64) int {
	return int(ticks / engine.TicksPerSecond)
}

// tally says how the tries at this moment have gone.
func (r *retryResults) tally() string {
	tries := r.play.Game.Tries
	switch {
	case tries.Tries == 0:
		return "With the AI's help, so this try is not counted"
	case tries.Survived == 0:
		return fmt.Sprintf("Try %d at this moment", tries.Tries)
	}
	return fmt.Sprintf("Survived %d of %d · best at %d%% speed", tries.Survived, tries.Tries, tries.Fastest)
}

func (r *retryResults) Update() {
	const headHeight, chartHeight, buttonsHeight, padding, width = 112, 120, 2*ui.RowHeight + ui.Gap, 40, 420
	u := r.UI
	r.play.lastPlay.ignoreMore(r.Frame)
	r.play.drawUnderDialog()
	var room, figures paint.Rect
	tall := headHeight + chartHeight + r.figures.Height() + buttonsHeight + 30 + padding
	if u.Portrait() || u.Bounds().H >= tall+20 {
		room = u.Dialog(width+padding, tall)
		r.drawButtons(room.CutBottom(buttonsHeight, 14))
		figures = room.CutBottom(r.figures.Height(), ui.Gap)
	} else { // side by side
		room = u.Dialog(2*width, headHeight+chartHeight+buttonsHeight+14+padding)
		figures = room.CutRight(room.W*0.48, 24)
		figures = figures.Middle(figures.W, r.figures.Height())
		r.drawButtons(room.CutBottom(buttonsHeight, 10))
	}
	head, centred := room.CutTop(headHeight, 0), ui.Body.Sized(15).At(paint.Center)
	col := ui.Pick(r.attempt.Now.ToppedOut, ui.Ink, ui.Mint)
	u.Text(r.heading(), head.CutTop(38, 2), ui.Heading.At(paint.Center).Sized(27).In(col))
	u.Text(r.tally(), head.CutBottom(24, 0), ui.Note.At(paint.Center))
	u.Paragraph(r.verdict(), head, centred)
	r.drawHeights(room)
	r.figures.Draw(u, figures)
}

// drawHeights plots the stack's height over time, now and then, under the line of the field's top.
func (r *retryResults) drawHeights(box paint.Rect) {
	u, a := r.UI, r.attempt
	u.Round(box, ui.Radius, ui.Night.Fade(0.6))
	u.Explain(box, "How high the stack stood, from the moment of the retry on. The faint line is the top of the field.")
	box = box.Inset(10, 8)
	key, style := box.CutTop(14, 4), ui.Caption.Sized(11)
	u.Text("STACK HEIGHT", key, style)
	top := a.Start.Position.Rules.Height
	ticks, rows := max(a.Now.Ticks, a.Then.Ticks, 1), min(max(a.Now.Highest(), a.Then.Highest(), top), rules.Rows)
	at := func(tick int64, height int) paint.Point {
		across, up := float32(tick)/float32(ticks), float32(height)/float32(rows)
		return paint.Point{X: box.X + box.W*across, Y: box.Bottom() - box.H*up}
	}
	u.Line(at(0, top), at(ticks, top), 1, ui.Alarm.Fade(0.4))
	for side, course := range slices.Backward([]*retry.Course{&a.Now, &a.Then}) {
		col, last := playfield.SideColor(side), at(0, course.Heights[0].Rows)
		u.Text(ui.Pick(side == 0, "NOW", "THEN"), key.CutRight(44, 4), style.In(col).At(paint.Right))
		for _, h := range course.Heights[1:] {
			next := at(h.Tick, h.Rows)
			u.Line(last, next, 2, col)
			last = next
		}
		end := at(course.Ticks, course.Heights[len(course.Heights)-1].Rows)
		u.Line(last, end, 2, col)
		u.Round(paint.Rect{X: end.X - 4, Y: end.Y - 4, W: 8, H: 8}, 4, ui.Pick(course.ToppedOut, ui.Alarm, col))
	}
}

func (r *retryResults) drawButtons(room paint.Rect) {
	u, upper, lower := r.UI, room.Row(0, 2, ui.Gap), room.Row(1, 2, ui.Gap)
	again := u.Primary(upper.Column(0, 2, ui.Gap), "Again"+r.KeyNote(input.Restart)) || r.PressedInMenu(input.Restart)
	speed := fmt.Sprintf("%.0f%% speed", 100*retry.Speeds[r.speed])
	r.speed = ui.Cycle(r.speed, -u.Cycler(upper.Column(1, 2, ui.Gap), "", speed), len(retry.Speeds))
	u.Explain(lower.Column(0, 2, ui.Gap), "The coach goes over this try.")
	if u.Button(lower.Column(0, 2, ui.Gap), "Review this try") {
		r.Nav.OpenReview(r.play.Game.Replay())
	}
	if u.Button(lower.Column(1, 2, ui.Gap), "Back to the round") || u.Back() {
		r.Nav.Leave(r.play)
	} else if again {
		next, terms := r.play.Game.Next(), r.attempt.Terms
		terms.Speed, next.Retry = retry.Speeds[r.speed], &terms
		r.Nav.ReplaceGame(r.play, next)
	}
}
