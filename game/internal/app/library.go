package app

import (
	"context"

	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/screens/board"
	"ghostdrop/game/internal/screens/opening"
	"ghostdrop/game/internal/screens/records"
	"ghostdrop/game/internal/screens/review"
	"ghostdrop/game/internal/screens/rounds"
)

// The methods here are the Nav that leads to the library's games.

// ShowMyGames opens My games, unless that is on top.
func (a *App) ShowMyGames() {
	if _, open := a.Top().(*records.Screen); !open {
		a.OpenRecords()
	}
}

// loadGame shows the wait for a game, and then gives way to what open pushes.
func (a *App) loadGame(id library.ID, open func(*library.Game)) {
	load := func(ctx context.Context) (*library.Game, error) { return a.Library.Load(ctx, id) }
	a.Push(opening.Wait(a.openingNeeds(), "Opening", "", load, open))
}

// OpenStored opens a game of the library: a match on its rounds, and any other on the board.
func (a *App) OpenStored(id library.ID) { a.loadGame(id, a.openGame) }

// OpenPlace opens the board on a person's move in a game of the library, after that many pieces.
func (a *App) OpenPlace(id library.ID, round int, who library.Person, piece int) {
	a.loadGame(id, func(g *library.Game) {
		place := board.Place{Index: piece}
		if e := a.Library.Entry(id); e != nil && e.SideOf(who, round) != nil {
			place.Side = e.SideOf(who, round).Seat
		}
		a.openAt(g, replaySubject, round, place)
	})
}

func (a *App) openGame(g *library.Game) {
	if g.Replay != nil {
		a.Frame.ShowError(a.OpenReplay(g.Replay))
	} else if !a.listRounds(g) {
		a.openRound(g, 0)
	}
}

// listRounds reports false for a solo game that can be played, which needs no list.
func (a *App) listRounds(g *library.Game) bool {
	f := g.Imported
	if len(f.Rounds) == 1 && len(f.Rounds[0]) == 1 && f.Rounds[0].Playable() {
		return false
	}
	entry := func() *library.Entry { return a.Library.Entry(g.ID) }
	a.Push(rounds.New(rounds.Needs{Frame: a.Frame, Nav: roundsNav{a, g}, Entry: entry}, f))
	return true
}

type roundsNav struct {
	*App
	game *library.Game
}

func (n roundsNav) OpenRound(round int) { n.openRound(n.game, round) }

func (a *App) openRound(g *library.Game, round int) {
	note := boardNote{Kind: roundSubject, Game: g.ID, Round: round}
	a.pushBoard(review.NewReplay(a.reviewNeeds(), review.OfRound(g.Imported, round)), note, noSubject)
	a.linkVerdicts(g.ID, round)
}

// openAt stops the board at a place, if the game has that round.
func (a *App) openAt(g *library.Game, kind subjectKind, round int, place board.Place) {
	switch {
	case g.Replay != nil:
		if err := a.openRecorded(g.Replay, kind); err != nil {
			a.Frame.ShowError(err)
			return
		}
	case round >= 0 && round < len(g.Imported.Rounds) && g.Imported.Rounds[round].Playable():
		a.openRound(g, round)
	default:
		return
	}
	a.Top().(*board.Board).ReturnTo(place)
}
