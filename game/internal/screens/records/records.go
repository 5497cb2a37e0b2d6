// Package records is the screen of personal bests, with their top ten and progress, and of recent and unfinished games.
package records

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/internal/storage/profile"
)

// Needs is all that the screen can reach.
type Needs struct {
	*screens.Frame
	Nav      Nav
	Profile  *profile.Profile
	PickFile func()
}

// Nav opens other screens, and closes this one.
type Nav interface {
	Push(screens.Screen)
	Leave(screens.Screen)
	OpenReplay(*engine.Replay) error
	ResumeGame(saved *engine.Replay)
}

// Screen lists the personal bests, each of which opens its top ten, and the games that can be seen again or played on.
type Screen struct {
	Needs
	records    profile.Records
	unfinished []profile.Unfinished
	scroll     ui.Scroll
}

// New makes the screen.
func New(n Needs) *Screen {
	s := &Screen{Needs: n}
	s.Resume()
	return s
}

// Resume implements screens.Resumer.
func (s *Screen) Resume() {
	s.records, s.unfinished = s.Profile.Records(), s.Profile.UnfinishedGames()
	slices.SortStableFunc(s.records.Best, func(a, b profile.Game) int {
		return cmp.Or(cmp.Compare(a.Mode, b.Mode), cmp.Compare(a.Category().Rows(), b.Category().Rows()))
	})
}

// Report implements screens.Screen.
func (s *Screen) Report(state *host.State) { *state = host.State{Scene: "records"} }

// Update implements screens.Screen.
func (s *Screen) Update() {
	u := s.UI
	room, leave := u.Page("Records", 760)
	open := room.CutBottom(ui.RowHeight, 12)
	u.List(&s.scroll, room, func(rows *paint.Rect) {
		s.drawBests(rows)
		s.drawUnfinished(rows)
		s.drawRecent(rows)
	})
	if u.Button(open, "Open a replay file") {
		s.PickFile()
	}
	if leave {
		s.Nav.Leave(s)
	}
}

const gameHeight = 54

// drawHeading starts a list. empty, if not "", stands in for its games.
func drawHeading(u *ui.UI, rows *paint.Rect, heading, empty string) {
	u.Text(heading, rows.CutTop(28, 2), ui.Caption.In(ui.Mint))
	if empty != "" {
		rows.CutTop(u.Paragraph(empty, paint.Rect{X: rows.X, Y: rows.Y, W: rows.W, H: 60}, ui.Note), 2*ui.Gap)
	}
}

// drawBests gives each rule set that has personal bests a list of its own.
func (s *Screen) drawBests(rows *paint.Rect) {
	if len(s.records.Best) == 0 {
		drawHeading(s.UI, rows, "PERSONAL BESTS", "Finish a game without help, and your best shows here, with your top ten and your progress.")
	}
	for _, rules := range profile.RulesChoices() {
		bests := slices.DeleteFunc(slices.Clone(s.records.Best), func(g profile.Game) bool { return g.Rules != rules })
		if len(bests) == 0 {
			continue
		}
		drawHeading(s.UI, rows, "PERSONAL BESTS"+strings.ToUpper(rules.Suffix()), "")
		for _, g := range bests {
			if s.drawGame(rows.CutTop(gameHeight, 6), view.CategoryName(&g), date(g.Time)+" · top ten and progress", view.Headline(&g), "›", ui.Gold) {
				s.Nav.Push(newCategory(s.Needs, g))
			}
		}
		rows.CutTop(ui.Gap, 0)
	}
}

func (s *Screen) drawUnfinished(rows *paint.Rect) {
	if len(s.unfinished) == 0 {
		return
	}
	drawHeading(s.UI, rows, "UNFINISHED", "")
	for _, saved := range s.unfinished {
		r, g := rows.CutTop(gameHeight, 6), profile.Summarize(saved.Replay, saved.Fingerprint)
		details := fmt.Sprintf("%s · %s lines", view.Clock(g.Ticks, false), wording.Count(g.Lines))
		if saved.Match.Wins > 1 {
			score := saved.Match.Score()
			details = fmt.Sprintf("%d – %d, first to %d", score[0], score[1], saved.Match.Wins)
		}
		var giveUp paint.Rect
		if saved.OpenElsewhere() {
			details += " · another tab has it"
		} else {
			giveUp = r.CutRight(84, 6)
		}
		if s.drawGame(r, "Continue "+view.CategoryName(&g), details, "", "›", ui.Ink) {
			s.Nav.ResumeGame(saved.Replay)
			s.Resume()
		} else if giveUp.W > 0 && s.UI.Button(giveUp, "Give up") {
			s.ShowError(s.Profile.Abandon(saved.Replay))
			s.Resume()
		}
	}
	rows.CutTop(ui.Gap, 0)
}

func (s *Screen) drawRecent(rows *paint.Rect) {
	drawHeading(s.UI, rows, "RECENT GAMES", ui.Pick(len(s.records.Recent) == 0, "Every game is recorded. Choose one here to see it again.", ""))
	for _, g := range s.records.Recent {
		name := view.CategoryName(&g)
		if g.Player != "" {
			name += " · " + g.Player
		}
		if s.drawGame(rows.CutTop(gameHeight, 6), name, describe(&g), view.Headline(&g), "▶", ui.Ink) {
			s.openReplay(g.Replay)
		}
	}
}

// drawGame paints one row of a list, and reports whether it was chosen.
func (s *Screen) drawGame(r paint.Rect, name, details, figure, sign string, col paint.Color) bool {
	u, style := s.UI, ui.Strong.Sized(20).In(col).At(paint.Right)
	t := u.Widget(r)
	u.WidgetBackground(r, t)
	r = r.Inset(14, 6)
	u.Text(sign, r.CutRight(16, 10), ui.Strong.In(ui.Mint).At(paint.Right))
	u.Text(figure, r.CutRight(min(u.Width(figure, style)+2, r.W*0.34), ui.Gap), style)
	u.Text(name, r.Row(0, 2, 0), ui.Strong.Sized(16))
	u.Text(details, r.Row(1, 2, 0), ui.Note.Sized(13))
	return t.Chosen
}

func describe(g *profile.Game) string {
	outcome := string(g.Status)
	if g.Status == engine.Playing {
		outcome = "unfinished"
	} else if g.Mode == engine.Versus {
		outcome = ui.Pick(g.Status == engine.Finished, "won", "lost")
	}
	return fmt.Sprintf("%s · %s lines · %s%s", date(g.Time), wording.Count(g.Lines), outcome, ui.Pick(g.Assisted, ", helped", ""))
}

// date has the hour within this year, and else the year.
func date(unix int64) string {
	when := time.Unix(unix, 0)
	return when.Format(ui.Pick(when.Year() == time.Now().Year(), "2 Jan 15:04", "2 Jan 2006"))
}

func (n *Needs) openReplay(name string) {
	if r, ok := n.Profile.Replay(name); ok {
		n.ShowError(n.Nav.OpenReplay(r))
	} else {
		n.Toasts.Show("That game's replay is not stored")
	}
}
