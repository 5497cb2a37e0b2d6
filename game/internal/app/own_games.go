package app

import (
	"slices"

	"ghostdrop/game/internal/learn/finesse"
	"ghostdrop/game/internal/learn/insight"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

// ownGames is what practice takes from the player's games in the library.
type ownGames struct {
	index   *library.Index // that it comes from
	pieces  int64
	habits  []insight.Habit
	finesse map[finesse.Target]finesse.Played
	faults  int
	loss    *lostRound // the latest, or nil
}

type lostRound struct {
	game  library.ID
	round int
}

// ownGamesReader keeps ownGames up to date without making a frame wait.
type ownGamesReader struct {
	latest  *ownGames
	reading *schedule.Task[*ownGames]
}

// ownGames is nil until the games have been read. Reviews that have come in since may be missing.
func (a *App) ownGames() *ownGames {
	r, index := &a.ownGamesReader, a.Library.Index()
	if r.reading != nil {
		if games, done, err := r.reading.Latest(); done {
			if r.latest, r.reading = games, nil; err != nil { // practice then goes on without the games
				a.Frame.ShowError(err)
				r.latest = &ownGames{index: index}
			}
		}
	}
	if r.reading == nil && index.Loaded && (r.latest == nil || r.latest.index != index) {
		r.reading = schedule.StartInSlices(schedule.Screen, func(pause func(float64) error) (*ownGames, error) {
			return readOwnGames(index, func() error { return pause(0) })
		})
	}
	if r.latest == nil || !sameGames(r.latest.index, index) {
		return nil
	}
	return r.latest
}

func sameGames(a, b *library.Index) bool {
	return len(a.Entries) == len(b.Entries) && slices.Equal(a.Me, b.Me)
}

func readOwnGames(index *library.Index, pause func() error) (*ownGames, error) {
	matches, err := library.Matches(index.Entries, index.Me, pause)
	if err != nil {
		return nil, err
	}
	games := &ownGames{index: index, habits: insight.Costliest(matches), finesse: map[finesse.Target]finesse.Played{}}
	for _, spot := range insight.Finesse(matches) {
		target := finesse.Target{Piece: spot.Piece, Facing: spot.Facing, X: spot.X}
		games.finesse[target] = finesse.Played{Placed: int(spot.Placed), Faults: int(spot.Faults)}
		games.faults += int(spot.Faults)
	}
	for _, m := range matches { // the newest first, as the entries are
		for _, r := range slices.Backward(m.Rounds) {
			games.pieces += int64(r.Own.Whole().Pieces)
			if games.loss == nil && r.Own.Goal == rules.WinGoal && r.Own.ToppedOut && r.Rival != nil {
				games.loss = &lostRound{library.ID(m.ID), r.Index}
			}
		}
	}
	return games, nil
}
