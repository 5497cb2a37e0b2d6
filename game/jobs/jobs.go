// Package jobs is imported, for its side effect, by the program that runs in Web Workers. It brings
// the kinds of job that the game's internal packages define, which that program cannot import.
package jobs

import (
	_ "ghostdrop/game/internal/learn/solver" // perfect clears
)
