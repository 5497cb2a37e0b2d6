// Package records is the screen My games: unfinished games, the library with its filters, and the
// personal bests with their top ten and progress.
package records

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/internal/storage/profile"
)

// Needs is all that the screen can reach.
type Needs struct {
	*screens.Frame
	Nav     Nav
	Profile *profile.Profile
	Library *library.Library
}

// Nav opens other screens, and closes this one.
type Nav interface {
	Push(screens.Screen)
	Leave(screens.Screen)
	PickFile()
	PickFolder()
	OpenReplay(*engine.Replay) error
	OpenStored(library.ID)
	OpenInsights(who library.Person)
	ResumeGame(saved *engine.Replay)
}

const pageWidth = 760

// Screen has the games on one tab, and the personal bests on another.
type Screen struct {
	Needs
	records    profile.Records
	unfinished []profile.Unfinished
	games      games
	showsBests bool
	scroll     ui.Scroll
}

// New makes the screen.
func New(n Needs) *Screen {
	s := &Screen{Needs: n, games: games{Needs: n}}
	s.Resume()
	return s
}

// Resume implements screens.Resumer.
func (s *Screen) Resume() {
	s.records, s.unfinished = s.Profile.Records(), s.Profile.UnfinishedGames()
	sortBests(s.records.Best)
	s.games.reread(s.unfinished)
	s.Library.LookAt(s.games.filter.Player)
}

// Close implements screens.Closer.
func (s *Screen) Close() { s.Library.LookAt(nil) }

// Report gives the listed games in place of pieces, and all games in place of lines. It is over once
// they have been read, and its review counts the rounds of the player who is looked at.
func (s *Screen) Report(state *host.State) {
	g := &s.games
	*state = host.State{Scene: "records", Pieces: int64(len(g.shown)), Lines: int64(len(g.all)), Over: g.index.Loaded}
	if g.rounds > 0 {
		state.Review = &host.Review{Judged: g.reviewed, Total: g.rounds}
	}
}

// Update implements screens.Screen.
func (s *Screen) Update() {
	u := s.UI
	s.games.update()
	page, leave := u.Page("My games", pageWidth)
	room := page
	tabs := room.CutBottom(40, 10)
	u.List(&s.scroll, room, func(rows *paint.Rect) {
		if s.showsBests {
			s.drawBests(rows)
		} else {
			s.drawUnfinished(rows)
			s.games.draw(rows)
		}
	})
	s.drawOpeners(page)
	s.drawTabs(tabs)
	if leave {
		s.Nav.Leave(s)
	} else if x := s.games.index; x.Loaded && !x.Asked && s.games.hasNames && u.Devices != ui.Inert {
		s.Nav.Push(newNames(s.Needs))
	}
}

func (s *Screen) drawOpeners(page paint.Rect) {
	u := s.UI
	open := ui.BesideTitle(page, 130)
	u.Explain(open, "Opens a replay to review, a position, a bot or a backup. You can also drop files on the window.")
	if u.Button(open, "Open a file") {
		s.Nav.PickFile()
	}
	if !u.Portrait() { // where there is room, and a system that has folders to offer
		folder := open.Move(-140-ui.Gap, 0)
		folder.W = 140
		u.Explain(folder, "Adds every replay in a folder, with the folders and zips in it.")
		if u.Button(folder, "Open a folder") {
			s.Nav.PickFolder()
		}
	}
}

func (s *Screen) drawTabs(r paint.Rect) {
	u := s.UI
	for i, name := range [...]string{"Games", "Bests"} {
		if bests := i == 1; u.Option(r.Column(i, 3, ui.Gap), name, s.showsBests == bests) && s.showsBests != bests {
			s.showsBests, s.scroll, u.Focus = bests, ui.Scroll{}, 0
		}
	}
	insights := r.Column(2, 3, ui.Gap)
	u.Explain(insights, "Whether you are improving, why you lose, and what to practise. "+
		"Set the filter Player for anybody else's.")
	if u.Primary(insights, "Insights ›") {
		s.Nav.OpenInsights(s.games.person())
	}
}
