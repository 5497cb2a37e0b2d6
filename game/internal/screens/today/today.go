// Package today is the screen of today's practice: its steps, the way through them, and its ending.
package today

import (
	"fmt"
	"slices"
	"time"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/learn/today"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/platform/sound"
	"ghostdrop/game/internal/screens"
)

// Needs is all that the screen can reach.
type Needs struct {
	*screens.Frame
	Nav   Nav
	Diary today.Diary
	// Facts is what a plan is made from. It reads the store, and reports false while the player's games are being read.
	Facts func() (today.Facts, bool)
}

// Nav opens other screens, and closes this one.
type Nav interface {
	Leave(screens.Screen)
	// RunStep opens what is left of a step, and notes the answers in the diary. It reports false if
	// the step has nothing left to ask, as when its drills have been solved elsewhere.
	RunStep(today.Step) bool
	OpenModes(watch bool)
}

// Screen leads through a plan.
type Screen struct {
	Needs
	progress today.Progress
	ready    bool // the progress has the plan to show
	scroll   ui.Scroll
}

// New goes on with today's plan, or makes one.
func New(n Needs) *Screen {
	s := &Screen{Needs: n, progress: n.Diary.Progress()}
	_, s.ready = s.progress.PlanFor(today.DayOf(time.Now()), today.Facts{})
	return s
}

// Resume implements screens.Resumer. A plan that was begun before midnight goes on after it.
func (s *Screen) Resume() {
	going := s.progress.Plan.Next() >= 0
	if s.progress = s.Diary.Progress(); going && s.progress.Plan.Next() < 0 && s.progress.Plan.Practised() {
		s.Sound.Play(sound.LevelUp)
	}
}

func (s *Screen) makePlan() {
	if facts, known := s.Facts(); known {
		s.Diary.Begin(s.progress.NewPlan(today.DayOf(time.Now()), facts))
		s.ready, s.progress = true, s.Diary.Progress()
	}
}

// Report implements screens.Screen. The pieces are the steps that are behind, and the lines are all of them.
func (s *Screen) Report(state *host.State) {
	plan := &s.progress.Plan
	*state = host.State{Scene: "today", Paused: !s.ready}
	if s.ready {
		left := len(slices.DeleteFunc(slices.Clone(plan.Steps), func(step today.Step) bool { return step.Left() == 0 }))
		state.Lines, state.Pieces, state.Over = int64(len(plan.Steps)), int64(len(plan.Steps)-left), left == 0
	}
}

// Update implements screens.Screen.
func (s *Screen) Update() {
	u := s.UI
	if !s.ready {
		s.makePlan()
	}
	room, leave := u.Page("Today's practice", 640)
	var do func()
	if s.ready {
		do = s.drawButtons(room.CutBottom(52, 12))
		u.List(&s.scroll, room, func(rows *paint.Rect) {
			s.drawProgress(rows)
			for i := range s.progress.Plan.Steps {
				if s.drawStep(rows, i) {
					do = func() { s.run(s.progress.Plan.Steps[i]) }
				}
			}
		})
	} else {
		u.Text("Reading your games…", room, ui.Body.In(ui.SoftInk).At(paint.Center))
	}
	if leave {
		s.Nav.Leave(s)
	} else if do != nil {
		do()
	}
}

func (s *Screen) run(step today.Step) {
	s.UI.Focus = 0 // so that Enter goes on to the next step afterwards
	if !s.Nav.RunStep(step) {
		s.Toasts.Show("That step has nothing left to ask")
		s.skip(step)
	}
}

func (s *Screen) skip(step today.Step) {
	s.Diary.Skip(step)
	s.Resume()
	s.UI.Guard()
}

// drawButtons returns what has been asked for, or nil.
func (s *Screen) drawButtons(r paint.Rect) (do func()) {
	u, plan := s.UI, &s.progress.Plan
	second := r.CutRight(r.W*0.34, ui.Gap)
	next := plan.Next()
	if next < 0 {
		if u.Primary(r, "Play a game") {
			do = func() { s.Nav.OpenModes(false) }
		}
		if u.Button(second, "Do more") {
			do = func() { s.ready = false }
		}
		return do
	}
	step := plan.Steps[next]
	left, all := plan.Seconds()
	if u.Primary(r, ui.Pick(left == all, "Start", ui.Pick(step.Asked > 0, "Go on", "Next step"))) {
		do = func() { s.run(step) }
	}
	if u.Button(second, "Skip step") {
		do = func() { s.skip(step) }
	}
	return do
}

func (s *Screen) drawProgress(rows *paint.Rect) {
	u, plan := s.UI, &s.progress.Plan
	left, all := plan.Seconds()
	if plan.Next() < 0 {
		s.drawEnding(rows)
		return
	}
	text := wording.Capital(today.Minutes(left)) + ui.Pick(left == all, "", " to go")
	u.Text(text, rows.CutTop(22, 6), ui.Body.In(ui.SoftInk))
	ui.Bar(u.Canvas, rows.CutTop(6, 14), 1-float32(left)/float32(max(all, 1)), ui.Mint)
}

// drawEnding says what was done, and shows the last week.
func (s *Screen) drawEnding(rows *paint.Rect) {
	const week = 7
	u, p := s.UI, &s.progress
	heading := "Done for today"
	text := "Now use it: play a game, and review it. Tomorrow's practice is made from your games."
	if !p.Plan.Practised() {
		heading, text = "Nothing practised yet", "Finish any step, and the day counts."
	} else if streak := p.Streak(p.Plan.Day); streak > 1 {
		heading = fmt.Sprintf("Done: %d days in a row", streak)
	}
	u.Text(heading, rows.CutTop(32, 2), ui.Heading.Sized(24).In(ui.Mint))
	u.Paragraph(text, rows.CutTop(u.ParagraphHeight(text, rows.W, ui.Note), 10), ui.Note)
	days := rows.CutTop(46, 12)
	days.W = min(days.W, 340)
	for i := range week {
		day, place := p.Plan.Day.Plus(i+1-week), days.Column(i, week, 4)
		u.Text(day.Time().Format("Mon"), place.CutBottom(16, 2), ui.Note.Sized(12).At(paint.Center))
		if disc := place.Middle(26, 26); slices.Contains(p.Days, day) {
			view.Seal(u.Canvas, disc, "✓", ui.Mint)
		} else {
			u.Outline(disc, 13, 1, ui.Edge)
		}
	}
}

// drawStep reports whether a step that has something left was chosen.
func (s *Screen) drawStep(rows *paint.Rect, i int) (chosen bool) {
	const padding, seal = 12, 30
	u, plan := s.UI, &s.progress.Plan
	step, style := &plan.Steps[i], ui.Note.Sized(13)
	card := rows.CutTop(24+u.ParagraphHeight(step.Reason(), rows.W-seal-3*padding, style)+2*9, 6)
	t := u.Widget(card)
	if u.WidgetBackground(card, t); i == plan.Next() {
		u.Round(card, ui.Radius, ui.Mint.Fade(0.1))
	}
	card = card.Inset(padding, 9)
	sign, col := fmt.Sprint(i+1), ui.Pick(i == plan.Next(), ui.Gold, ui.SoftInk)
	if step.Left() == 0 {
		sign, col = ui.Pick(step.Skipped, "–", "✓"), ui.Pick(step.Skipped, ui.Edge, ui.Mint)
	}
	view.Seal(u.Canvas, card.CutLeft(seal, padding).Middle(seal, seal), sign, col)
	name := card.CutTop(24, 0)
	status := ui.Strong.Sized(14).In(ui.Pick(step.Asked > 0, ui.Mint, ui.SoftInk)).At(paint.Right)
	u.Text(statusOf(step), name.CutRight(u.Width(statusOf(step), status)+2, ui.Gap), status)
	u.Text(step.Name(), name, ui.Strong)
	u.Paragraph(step.Reason(), card, style)
	return t.Chosen && step.Asked < step.Count
}

func statusOf(step *today.Step) string {
	switch {
	case step.Asked == 0 && step.Skipped:
		return "skipped"
	case step.Asked == 0:
		return fmt.Sprint(max((step.Seconds(step.Count)+30)/60, 1), " min")
	case step.Kind == today.Lesson:
		return "passed"
	case step.Left() > 0:
		return fmt.Sprint(step.Left(), " to go")
	}
	return fmt.Sprintf("%d of %d right", step.Right, step.Asked)
}
