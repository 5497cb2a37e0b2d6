// Package train is the screen that leads to every way to practise.
package train

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/learn/basics"
	"ghostdrop/game/internal/learn/today"
	"ghostdrop/game/internal/match/retry"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/rules"
)

// Needs is all that the screen can reach.
type Needs struct {
	*screens.Frame
	Nav     Nav
	Diary   today.Diary
	Retries retry.Log
	// Facts is what a plan is made from. It reads the store, and reports false while the player's games are being read.
	Facts func() (today.Facts, bool)
}

// Nav opens other screens, and closes this one.
type Nav interface {
	Leave(screens.Screen)
	Push(screens.Screen)
	OpenToday()
	DueDrills() int
	OpenDrills()
	PractiseFinesse()
	OpenLastLoss()
	OpenPuzzles()
	OpenDailyPuzzle()
	DailyPuzzleWaits() bool
	PractiseClears()
	OpenLesson(basics.Lesson)
	DueOpeners() int
	OpenOpeners()
	OpenEditor()
}

// Screen has today's practice, and under it the ways to practise.
type Screen struct {
	Needs
	groups   []group
	progress today.Progress
	plan     *today.Plan // nil until it is known
	scroll   ui.Scroll
}

type group struct {
	heading string
	ways    []way
}

// New makes the screen.
func New(n Needs) *Screen {
	s := &Screen{Needs: n}
	s.Resume()
	return s
}

// Resume implements screens.Resumer.
func (s *Screen) Resume() {
	s.progress, s.plan = s.Diary.Progress(), nil
	n := s.Nav
	due := func(count int) string { return ui.Pick(count > 0, wording.Count(int64(count))+" due", "") }
	tried, survived := s.Retries.Count()
	retried := ui.Pick(tried > 0, fmt.Sprintf("%d of %d survived", survived, tried), "")
	passed, daily := len(s.progress.Passed), ui.Pick(n.DailyPuzzleWaits(), "new", "")
	lessons := ui.Pick(passed > 0, fmt.Sprintf("%d of %d", passed, len(basics.Lessons())), "")
	s.groups = []group{
		{"FROM YOUR GAMES", []way{
			{rules.T, "Drills", "Find a better move where you went wrong.", due(n.DueDrills()), n.OpenDrills},
			{rules.Z, "Under pressure", "Retry the end of your last lost round.", retried, n.OpenLastLoss},
			{rules.J, "Finesse", "Place each piece with the fewest presses.", "", n.PractiseFinesse},
		}},
		{"SOLVE", []way{
			{rules.L, "Daily puzzle", "The same one for everybody.", daily, n.OpenDailyPuzzle},
			{rules.S, "Puzzles", "Eight themes at your level, and a rush.", "", n.OpenPuzzles},
			{rules.O, "Perfect clears", "Empty the field with the pieces given.", "", n.PractiseClears},
		}},
		{"LEARN", []way{
			{rules.I, "First steps", "Stacking flat, quads and a first T-spin.", lessons, s.openLessons},
			{rules.S, "Openers", "The named ways to start a game.", due(n.DueOpeners()), n.OpenOpeners},
			{rules.L, "Editor", "Paint or paste any position, and study it.", "", n.OpenEditor},
		}},
	}
}

// Report implements screens.Screen.
func (s *Screen) Report(state *host.State) { *state = host.State{Scene: "train"} }

// Update implements screens.Screen.
func (s *Screen) Update() {
	const leastColumn = 230
	u := s.UI
	if s.plan == nil {
		facts, known := s.Facts()
		if plan, begun := s.progress.PlanFor(today.DayOf(time.Now()), facts); known || begun {
			s.plan = &plan
		}
	}
	room, leave := u.Page("Train", 1020)
	u.List(&s.scroll, room, func(rows *paint.Rect) {
		s.drawToday(rows)
		if rows.W < float32(len(s.groups))*leastColumn {
			for _, g := range s.groups {
				s.drawGroup(rows, &g, 0)
			}
			return
		}
		var height float32 // of every card, so that the columns line up
		for _, g := range s.groups {
			for _, w := range g.ways {
				height = max(height, w.height(s.Frame, rows.Column(0, len(s.groups), 12).W))
			}
		}
		all := *rows
		for i, g := range s.groups {
			column := all.Column(i, len(s.groups), 12)
			s.drawGroup(&column, &g, height)
			rows.Y = column.Y
		}
	})
	if leave {
		s.Nav.Leave(s)
	}
}

func (s *Screen) drawGroup(rows *paint.Rect, g *group, height float32) {
	s.UI.Text(g.heading, rows.CutTop(20, 3).Inset(2, 0), ui.Caption.In(ui.Mint))
	for _, w := range g.ways {
		w.draw(s.Frame, rows.CutTop(max(height, w.height(s.Frame, rows.W)), 5))
	}
	rows.CutTop(3, 0)
}

var kindNames = map[today.Kind]string{
	today.Lesson: "first lessons", today.Finesse: "finesse", today.Drills: "drills",
	today.Puzzles: "puzzles", today.Opener: "openers",
}

// todayWords is the line under the name of today's practice, and the label of its button.
func (s *Screen) todayWords() (about, button string) {
	if s.plan == nil {
		return "About ten minutes, made from your games.", "Start"
	}
	var names []string
	for _, step := range s.plan.Steps {
		if step.Left() > 0 {
			names = append(names, kindNames[step.Kind])
		}
	}
	left, all := s.plan.Seconds()
	if left == 0 {
		return "Done for today. Come back tomorrow.", "See it"
	}
	about = wording.Capital(today.Minutes(left)) + ui.Pick(left < all, " to go: ", ": ")
	return about + strings.Join(slices.Compact(names), ", ") + ".", ui.Pick(left < all, "Go on", "Start")
}

func (s *Screen) drawToday(rows *paint.Rect) {
	const padding = 14
	u, roomy := s.UI, isRoomy(s.UI)
	about, label := s.todayWords()
	if days := s.progress.Streak(today.DayOf(time.Now())); days > 1 {
		about += fmt.Sprintf(" %d days in a row.", days)
	}
	buttonWidth, style := min(rows.W*0.26, 220), ui.Pick(roomy, ui.Body.In(ui.SoftInk), ui.Note)
	words := u.ParagraphHeight(about, rows.W-buttonWidth-3*padding, style)
	card := rows.CutTop(30+words+ui.Pick[float32](roomy, 64, 20), ui.Pick[float32](roomy, 20, 8))
	ui.Panel(u.Canvas, card)
	u.Outline(card, ui.Radius+4, 1, ui.Mint.Fade(0.5))
	card = card.Inset(padding, (card.H-30-words)/2)
	button := card.CutRight(buttonWidth, padding)
	u.Text("Today's practice", card.CutTop(28, 2), ui.Heading.Sized(ui.Pick[float32](roomy, 26, 21)))
	u.Paragraph(about, card, style)
	if u.Primary(button.Middle(button.W, 48), label) {
		s.Nav.OpenToday()
	}
}
