package app

import (
	"ghostdrop/game/internal/learn/puzzle"
	"ghostdrop/game/internal/learn/trainer"
	"ghostdrop/game/internal/storage/profile"
)

// practiceFiles lists the stored files of the ways to practise, each of which can take in a backup's.
func (a *App) practiceFiles() []profile.Merger {
	return []profile.Merger{a.Drills(), trainer.MemoryIn(a.store), puzzle.MemoryIn(a.store), a.starter.Retries}
}
