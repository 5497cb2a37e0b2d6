// Measure gives the figures of docs/maintainers/hands.md, from the games of the held-out people in
// some files. With -fit it prints the model for hands/people.go, from the others.
//
//	go run ./game/internal/learn/hands/measure -fit FOLDER...
//	go run ./game/internal/learn/hands/measure FOLDER...
package main

import (
	"flag"
	"fmt"
	"os"

	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/corpus"
)

var (
	fit  = flag.Bool("fit", false, "fit the model")
	each = flag.Int("each", 600, "placements of a person to review, or to fit to")
	show = flag.Bool("show", false, "print each misdrop with its board and keys")
)

func main() {
	flag.Parse()
	if err := run(flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "measure:", err)
		os.Exit(1)
	}
}

func run(paths []string) error {
	rounds, err := corpus.Read(paths)
	switch {
	case err != nil:
		return err
	case *fit:
		return fitModel(os.Stdout, gamesOf(rounds, false, *each))
	}
	return measure(os.Stdout, gamesOf(rounds, true, *each), gamesOf(rounds, true, 12**each))
}

func gamesOf(rounds []corpus.Round, heldOut bool, placements int) (games []*coach.Game) {
	for _, person := range corpus.People(rounds, heldOut) {
		games = append(games, person.Some(placements)...)
	}
	return games
}

func people(games []*coach.Game) int {
	names := map[string]bool{}
	for _, g := range games {
		names[g.Player] = true
	}
	return len(names)
}
