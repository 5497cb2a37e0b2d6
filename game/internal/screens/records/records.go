// Package records is the screen My games: unfinished games, personal bests with their top ten and
// progress, and recent games and matches.
package records

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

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
	PickFolder()
	OpenReplay(*engine.Replay) error
	ResumeGame(saved *engine.Replay)
}

// Screen lists the personal bests, each of which opens its top ten, and the games that can be seen again or played on.
type Screen struct {
	Needs
	records    profile.Records
	unfinished []profile.Unfinished
	recent     []recent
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
	s.recent = s.listRecent()
	slices.SortStableFunc(s.records.Best, func(a, b profile.Game) int {
		return cmp.Or(cmp.Compare(a.Mode, b.Mode), cmp.Compare(a.Category().Rows(), b.Category().Rows()))
	})
}

// Report implements screens.Screen.
func (s *Screen) Report(state *host.State) { *state = host.State{Scene: "records"} }

// Update implements screens.Screen.
func (s *Screen) Update() {
	u := s.UI
	room, leave := u.Page("My games", 760)
	u.List(&s.scroll, room, func(rows *paint.Rect) {
		s.drawUnfinished(rows)
		s.drawBests(rows)
		s.drawRecent(rows)
	})
	open := ui.BesideTitle(room, 130)
	u.Explain(open, "Opens a replay to review, a position, a bot or a backup. You can also drop files on the window.")
	if u.Button(open, "Open a file") {
		s.PickFile()
	}
	if !u.Portrait() { // where there is room, and a system that has folders to offer
		folder := open.Move(-140-ui.Gap, 0)
		folder.W = 140
		u.Explain(folder, "Lists every replay in a folder, with the folders and zips in it.")
		if u.Button(folder, "Open a folder") {
			s.Nav.PickFolder()
		}
	}
	if leave {
		s.Nav.Leave(s)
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
			best := row{view.CategoryName(&g), date(g.Time) + " · top ten and progress", view.Headline(&g), "›", ui.Gold}
			if best.draw(s.UI, rows.CutTop(gameHeight, ui.Gap)) {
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
		r, g := rows.CutTop(gameHeight, ui.Gap), profile.Summarize(saved.Replay, saved.Fingerprint)
		details := view.Progress(&saved) + " · " + wording.Plural(int(g.Lines), "line")
		if saved.Match.Wins > 1 {
			details = fmt.Sprintf("%s, first to %d", view.Progress(&saved), saved.Match.Wins)
		}
		var giveUp paint.Rect
		if saved.OpenElsewhere() {
			details += " · another tab has it"
		} else {
			giveUp = r.CutRight(84, 6)
		}
		if (&row{"Continue " + view.CategoryName(&g), details, "", "›", ui.Ink}).draw(s.UI, r) {
			s.Nav.ResumeGame(saved.Replay)
			s.Resume()
		} else if giveUp.W > 0 && s.UI.Button(giveUp, "Give up") {
			s.askToGiveUp(saved)
		}
	}
	rows.CutTop(ui.Gap, 0)
}

func (s *Screen) askToGiveUp(saved profile.Unfinished) {
	title, cost := "Give up this game?", "It stands at %s, and cannot be continued afterwards."
	if saved.Match.Wins > 1 {
		title = "Give up this match?"
	}
	s.Nav.Push(&screens.Question{
		Frame: s.Frame, Nav: s.Nav, Under: s.Update,
		Title: title, Cost: fmt.Sprintf(cost, view.Progress(&saved)), Keep: "Keep it", Go: "Give it up",
		Do: func() {
			s.ShowError(s.Profile.Abandon(saved.Replay))
			s.Resume()
		},
	})
}

func (s *Screen) drawRecent(rows *paint.Rect) {
	const none = "Every game is recorded. Choose one here to see it again, with what the coach makes of it."
	drawHeading(s.UI, rows, "RECENT GAMES", ui.Pick(len(s.recent) == 0, none, ""))
	s.UI.Rows(rows, len(s.recent), gameHeight, func(i int, r paint.Rect) {
		if s.recent[i].draw(s.UI, r) {
			s.recent[i].open()
		}
	})
}

func (n *Needs) openReplay(name string) {
	if r, ok := n.Profile.Replay(name); ok {
		n.ShowError(n.Nav.OpenReplay(r))
	} else {
		n.Toasts.Show("That game's replay is not stored")
	}
}
