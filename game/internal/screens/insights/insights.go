// Package insights is the screen that tells a player how they are doing, and what to practise.
package insights

import (
	"fmt"
	"slices"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/learn/drill"
	"ghostdrop/game/internal/learn/insight"
	"ghostdrop/game/internal/learn/insight/journal"
	"ghostdrop/game/internal/learn/puzzle"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/screens"
	"ghostdrop/internal/schedule"
)

// Needs is all that the screen can reach.
type Needs struct {
	*screens.Frame
	Nav     Nav
	Library *library.Library
	Journal journal.Journal
}

// Nav opens other screens, and closes this one.
type Nav interface {
	Leave(screens.Screen)
	OpenPlace(id library.ID, round int, who library.Person, piece int)
	Practise([]drill.Drill)
	OpenPuzzleTheme(puzzle.Theme)
	PractiseFinesse()
}

// Screen shows one person's insights.
type Screen struct {
	Needs
	who library.Person
	counting

	tab     tab
	scrolls [tabCount]ui.Scroll
	area    paint.Rect // of the list, to which charts keep themselves

	drills   *schedule.Task[[]drill.Drill] // while their games are being read
	drilling insight.Habit
}

type tab int

const (
	summaryTab tab = iota
	habitsTab
	progressTab
	detailsTab
	tabCount
)

// New has the person's games reviewed before all others, until it closes.
func New(n Needs, who library.Person) *Screen {
	n.Library.LookAt(who)
	return &Screen{Needs: n, who: who}
}

// Resume implements screens.Resumer.
func (s *Screen) Resume() { s.stale = true } // the player may have practised

// Suspend implements screens.Suspender.
func (s *Screen) Suspend() { s.stopDrills() }

// Close implements screens.Closer.
func (s *Screen) Close() {
	s.Library.LookAt(nil)
	s.stopCounting()
	s.stopDrills()
}

// Report gives the games that have been counted in place of pieces.
func (s *Screen) Report(state *host.State) {
	*state = host.State{Scene: "insights", Over: s.upToDate()}
	if s.counted != nil {
		state.Pieces = int64(len(s.matches))
	}
}

// Update implements screens.Screen.
func (s *Screen) Update() {
	s.keepCounting()
	u := s.UI
	room, leave := u.Page("Insights", 1040)
	switch {
	case s.counted == nil:
		u.Paragraph("Counting…", room.Middle(room.W, 24), ui.Note.At(paint.Center))
	case s.report == nil:
		u.Paragraph(s.whyEmpty(), room.Middle(min(room.W, 460), 120), ui.Body.At(paint.Center))
	default:
		s.drawTabs(&room)
		s.area = room
		u.List(&s.scrolls[s.tab], room, [...]func(*paint.Rect){
			s.drawSummary, s.drawHabits, s.drawProgress, s.drawDetails,
		}[s.tab])
	}
	s.openDrillsOnceRead()
	if leave {
		s.Nav.Leave(s)
	}
}

func (s *Screen) isMe() bool { return s.who.Has(library.Here) }

func (s *Screen) whyEmpty() string {
	if s.isMe() {
		return "There is no game of yours yet. Play some, or open your replay files in My games. " +
			"Insights then tell whether you are improving, why you lose, and what to practise."
	}
	return s.who[0] + " has no game that can be reviewed."
}

// drawTabs puts them beside the heading where there is room.
func (s *Screen) drawTabs(room *paint.Rect) {
	bar := ui.BesideTitle(*room, min(room.W-220, 560))
	if room.W < 640 {
		bar = room.CutTop(ui.RowHeight, ui.Gap)
	}
	details := "Losses"
	if !s.report.Mode.IsVersus() {
		details = ui.Pick(s.report.Mode.IsRace(), "Time", "Style")
	}
	for i, name := range [tabCount]string{"Summary", "Habits", "Progress", details} {
		if s.UI.Option(bar.Column(i, int(tabCount), 4), name, s.tab == tab(i)) {
			s.tab = tab(i)
		}
	}
}

func (s *Screen) drawSummary(rows *paint.Rect) {
	r := s.report
	name := ui.Pick(s.isMe(), "", s.who[0]+". ")
	s.paragraph(rows, fmt.Sprintf("%s%s: %s.", name, r.Title, r.Scope), ui.Note)
	s.drawChoices(rows)
	s.drawReviewing(rows)
	for i, answer := range r.Answers.All() {
		if s.answerCard(rows, answer) {
			s.showTab([...]tab{progressTab, detailsTab, habitsTab}[i])
		}
	}
	if len(r.Habits) > 0 {
		s.drawPracticeButtons(rows.CutTop(ui.RowHeight, ui.Gap), r.Habits[0])
	}
}

// showTab moves the focus to the tab, as what had it is gone.
func (s *Screen) showTab(t tab) {
	s.tab, s.scrolls[t] = t, ui.Scroll{}
	s.UI.Reset(int(t))
}

// spans are the numbers of latest matches that a report can keep to. 0 is all.
var spans = []int{0, 100, 20}

// drawChoices offers the modes and the spans, where there is a choice.
func (s *Screen) drawChoices(rows *paint.Rect) {
	offered := slices.DeleteFunc(slices.Clone(spans), func(span int) bool { return span >= s.report.AllMatches })
	var choices []func(paint.Rect)
	if len(s.modes) > 1 {
		choices = append(choices, func(r paint.Rect) {
			if step := s.UI.Cycler(r, "", s.mode.String()); step != 0 {
				s.choose(next(s.modes, s.mode, step), 0)
			}
		})
	}
	if len(offered) > 1 {
		choices = append(choices, func(r paint.Rect) {
			if step := s.UI.Cycler(r, "", ui.Pick(s.span == 0, "All games", fmt.Sprint("Latest ", s.span))); step != 0 {
				s.choose(s.mode, next(offered, s.span, step))
			}
		})
	}
	if len(choices) > 0 {
		row := rows.CutTop(ui.RowHeight, ui.Gap)
		row.W = min(row.W, 260*float32(len(choices)))
		for i, draw := range choices {
			draw(row.Column(i, len(choices), ui.Gap))
		}
	}
}

func next[T comparable](all []T, now T, step int) T {
	return all[(max(slices.Index(all, now), 0)+step+len(all))%len(all)]
}

func (s *Screen) drawReviewing(rows *paint.Rect) {
	if s.reviewed >= s.toReview {
		return
	}
	text := fmt.Sprintf("The coach is reviewing: %d of %d rounds.", s.reviewed, s.toReview)
	if s.Library.Index().Paused {
		text = fmt.Sprintf("Reviews are paused in My games, at %d of %d rounds.", s.reviewed, s.toReview)
	}
	s.UI.Text(text, rows.CutTop(18, 2), ui.Note.Sized(13))
	ui.Bar(s.UI.Canvas, rows.CutTop(4, ui.Gap+2), float32(s.reviewed)/float32(s.toReview), ui.Violet)
}

func (s *Screen) answerCard(rows *paint.Rect, a insight.Answer) (chosen bool) {
	const arrow, questionHeight, gap = 10, 22, 4
	u, roomy := s.UI, rows.W > 700 && s.area.H > 500
	lead, rest := ui.Strong.Sized(ui.Pick[float32](roomy, 23, 18)), ui.Note.Sized(ui.Pick[float32](roomy, 16, 14))
	width := rows.W - arrow - 3*padding
	leadHeight := u.ParagraphHeight(a.Lead, width, lead)
	height := questionHeight + leadHeight + gap + u.ParagraphHeight(a.Rest, width, rest)
	card, t := s.card(rows.CutTop(height+2*padding, ui.Gap))
	u.Text("›", card.CutRight(arrow, padding), ui.Strong.In(ui.Mint).At(paint.Right))
	u.Text(a.Question, card.CutTop(questionHeight, 0), ui.Strong.Sized(15).In(ui.Mint))
	u.Paragraph(a.Lead, card.CutTop(leadHeight, gap), lead)
	u.Paragraph(a.Rest, card, rest)
	return t.Chosen
}
