// Command hashes plays random buttons in every mode and at every level, and
// prints each game's state hash. Every platform must print the same.
package main

import (
	"fmt"
	"math/rand/v2"

	"ghostdrop/game/engine"
)

func main() {
	for _, mode := range engine.Modes() {
		for level := 1; level <= engine.MaxLevel; level++ {
			seed := uint64(level)<<40 + uint64(mode)
			game := engine.New(engine.Config{Mode: mode, Seed: seed, Level: level, Handling: engine.DefaultHandling()})
			random := rand.New(rand.NewPCG(seed, 1))
			for range 2000 {
				if button := engine.Button(random.IntN(40)); button <= engine.Redo && game.Holding(button) {
					game.Release(button)
				} else if button <= engine.Redo {
					game.Press(button)
				}
				game.Tick()
			}
			fmt.Printf("%s %d: %d pieces, %016x\n", mode, level, game.Stats().Pieces, game.Hash())
		}
	}
}
