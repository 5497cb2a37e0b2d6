// Record has the ranks play themselves, and writes the games that puzzles are made from:
//
//	go run ./game/internal/learn/puzzle/boards/record -out game/internal/learn/puzzle/boards/games.txt
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"time"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/puzzle/boards"
	"ghostdrop/game/internal/match"
	"ghostdrop/game/internal/match/pilot/pilottest"
	"ghostdrop/game/rules"
)

const (
	piecesOfRank = 1100
	longestGame  = 130
	// Perfect clears need low stacks, which only the start of a game has for sure.
	startsOfRank, startPieces = 40, 7
)

func main() {
	out := flag.String("out", "games.txt", "the file to write")
	flag.Parse()
	var text []byte
	seed := uint64(0)
	for _, rank := range match.Ranks() {
		bot, err := ai.Builtin(rank.Bot)
		if err != nil {
			log.Fatal(err)
		}
		record := func(most int) (pieces int) {
			seed++
			steps, pieces := play(&rank.Rival, rank.Spec(bot), seed, most)
			text = fmt.Appendf(text, "%s\t%s\n", rank.Name, steps)
			return pieces
		}
		for pieces := 0; pieces < piecesOfRank; {
			pieces += record(longestGame)
		}
		for range startsOfRank {
			record(startPieces)
		}
	}
	if err := os.WriteFile(*out, text, 0o644); err != nil {
		log.Fatal(err)
	}
}

// play records one side of a round.
func play(rival *match.Rival, bot ai.Spec, seed uint64, most int) (steps []byte, pieces int) {
	config := engine.Config{Mode: engine.Versus, Rules: rules.League(), Seed: seed}
	game := engine.New(config)
	var seats []match.Seat
	for _, g := range []*engine.Engine{game, engine.New(match.SelfPlayConfig(config))} {
		planner := &pilottest.Planner{}
		planner.SetBot(bot)
		pilot := rival.Pilot(planner, g.Config().Seed)
		pilot.Patience = time.Minute
		seats = append(seats, match.NewBot(rival.Name, g, pilot))
	}
	m := match.Of(seats...)
	var before rules.Board
	m.Sides[0].Listen(func(e engine.Event) {
		if e.Kind == engine.Locked && !game.Over() {
			steps = boards.AppendSteps(steps, &before, e.Move.Placement, &e.Outcome)
			before, pieces = game.Position().Board, pieces+1
		}
	})
	for !game.Over() && pieces < most {
		m.Tick(time.Time{})
	}
	return steps, pieces
}
