package app

import (
	"ghostdrop/game/internal/learn/basics"
	"ghostdrop/game/internal/learn/finesse"
	"ghostdrop/game/internal/learn/insight/journal"
	"ghostdrop/game/internal/learn/puzzle"
	"ghostdrop/game/internal/learn/trainer"
	"ghostdrop/game/internal/library"
	basicsscreen "ghostdrop/game/internal/screens/basics"
	"ghostdrop/game/internal/screens/board"
	finessescreen "ghostdrop/game/internal/screens/finesse"
	"ghostdrop/game/internal/screens/review"
	"ghostdrop/game/internal/screens/train"
	"ghostdrop/game/internal/storage/profile"
)

// practiceFiles lists the stored files of the ways to practise, each of which can take in a backup's.
func (a *App) practiceFiles() []profile.Merger {
	return []profile.Merger{
		a.Drills(), trainer.MemoryIn(a.store), puzzle.MemoryIn(a.store),
		a.starter.Retries, finesse.MemoryIn(a.store), a.Diary(), journal.In(a.store),
	}
}

// OpenTrain opens the ways to practise.
func (a *App) OpenTrain() {
	a.Push(train.New(train.Needs{
		Frame: a.Frame, Nav: a, Diary: a.Diary(), Retries: a.starter.Retries, Facts: a.practiceFacts,
	}))
}

// OpenLesson opens a lesson for newcomers.
func (a *App) OpenLesson(lesson basics.Lesson) {
	needs := basicsscreen.Needs{Frame: a.Frame, Nav: a, Profile: a.Profile}
	a.Push(basicsscreen.New(needs, lesson, func() { a.Diary().Pass(lesson.ID) }))
}

// PractiseFinesse asks for one set of placements after another.
func (a *App) PractiseFinesse() { a.practiseFinesse(finesse.SetSize, nil) }

func (a *App) practiseFinesse(targets int, done func(clean, asked int)) {
	needs := finessescreen.Needs{Frame: a.Frame, Nav: a, Profile: a.Profile, Memory: finesse.MemoryIn(a.store)}
	needs.Games = func() map[finesse.Target]finesse.Played {
		if games := a.ownGames(); games != nil {
			return games.finesse
		}
		return nil
	}
	a.Push(finessescreen.New(needs, targets, done))
}

// OpenLastLoss offers to retry the end of the last round that the player lost.
func (a *App) OpenLastLoss() {
	games := a.ownGames()
	switch {
	case games == nil:
		a.Frame.Toasts.Show("Your games are still being read: try again in a moment")
	case games.loss == nil:
		a.Frame.Toasts.Show("You have no lost round yet. Play versus, or open a match in My games.")
	default:
		id, round := games.loss.game, games.loss.round
		a.loadGame(id, func(g *library.Game) {
			var place board.Place
			if e := a.Library.Entry(id); e != nil && e.SideOf(games.index.Me, round) != nil {
				place.Side = e.SideOf(games.index.Me, round).Seat
			}
			a.openAt(g, replaySubject, round, place)
			if b, opened := a.Top().(*board.Board); opened {
				review.OfferEnding(b)
			}
		})
	}
}
