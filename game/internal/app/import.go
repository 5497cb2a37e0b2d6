package app

import (
	"ghostdrop/game/internal/formats/ttr"
	"ghostdrop/game/internal/screens/review"
	"ghostdrop/game/internal/screens/rounds"
)

// openImport starts to read a TETR.IO replay.
func (a *App) openImport(name string, data []byte) {
	a.Push(rounds.NewOpening(rounds.Needs{Frame: a.Frame, Nav: a}, name, data))
}

// OpenRounds lists an imported file's rounds. A solo game that can be played needs no list.
func (a *App) OpenRounds(f *ttr.File) {
	if first := f.Rounds[0]; len(f.Rounds) == 1 && len(first) == 1 && first[0].Verdict != ttr.Refused {
		a.OpenRound(f, 0)
		return
	}
	a.Push(rounds.New(rounds.Needs{Frame: a.Frame, Nav: a}, f))
}

// OpenRound plays an imported round on the board.
func (a *App) OpenRound(f *ttr.File, round int) {
	a.Push(review.NewReplay(a.reviewNeeds(), review.OfRound(f, round)))
}
