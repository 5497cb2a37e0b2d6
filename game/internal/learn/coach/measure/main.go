// Measure gives the figures of docs/maintainers/coach.md. It reviews imported replays, or games that a bot plays,
// checks every sentence, and fails if one is false:
//
//	go run ./game/internal/learn/coach/measure -recheck 30 match.ttrm
//	go run ./game/internal/learn/coach/measure -bot ghost -mode versus -rules league
//
// With -fit it instead prints the curve of winning chances that suits the games, for coach/odds.go.
// The same flags give the same figures on every machine.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/coach/coachtest"
	"ghostdrop/game/internal/learn/corpus"
	"ghostdrop/game/rules"
)

var (
	bot     = flag.String("bot", "", "review this built-in bot's games, in place of files")
	nodes   = flag.Int("nodes", 100_000, "that the bot searches for a move")
	mode    = flag.String("mode", "versus", "that it plays")
	ruleset = flag.String("rules", "guideline", "that it plays under")
	count   = flag.Int("games", 4, "that it plays")
	pieces  = flag.Int("pieces", 150, "at most, in each game")
	seed    = flag.Uint64("seed", 9001, "of the first game")
	effort  = flag.Float64("effort", 1, "of the review")
	recheck = flag.Float64("recheck", 0, "grade some moves again, with this many times the effort")
	sample  = flag.Int("sample", 200, "blamed moves to recheck, evenly spread, and as many others")
	level   = flag.String("level", "", "to judge at, in place of each game's own")
	heldOut = flag.Int("held-out", 0, "review about this many placements of each held-out person")
	wells   = flag.Bool("wells", false, "of the held-out placements, review only those that cover a well")
	choices = flag.Bool("choices", false, "compare the level's first choice, and the bot's, with the played move")
	read    = flag.Int("read", 0, "draw this many mistakes and blunders, chosen at random")
	fit     = flag.Bool("fit", false, "fit the winning chances")
)

func main() {
	flag.Parse()
	if err := run(flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "measure:", err)
		os.Exit(1)
	}
}

// round is the games of those who played each other, or of one player alone.
type round []coachtest.Played

func run(paths []string) error {
	load := readRounds
	if *bot != "" {
		load = playRounds
	} else if *heldOut > 0 {
		load = readHeldOut
	}
	rounds, err := load(paths)
	switch {
	case err != nil:
		return err
	case len(rounds) == 0:
		return errors.New("there is no game: name replay files, or a -bot")
	case *fit:
		return fitOdds(os.Stdout, rounds)
	}
	return measure(os.Stdout, rounds)
}

func readRounds(paths []string) (rounds []round, err error) {
	all, err := corpus.Read(paths)
	for _, games := range all {
		var r round
		for _, game := range games {
			r = append(r, coachtest.Played{Game: *game, Won: game.Won})
		}
		rounds = append(rounds, r)
	}
	return rounds, err
}

func playRounds([]string) (rounds []round, err error) {
	var config engine.Config
	if err := config.Mode.UnmarshalText([]byte(*mode)); err != nil {
		return nil, err
	}
	r, err := rules.RulesetNamed(*ruleset)
	if err != nil {
		return nil, err
	}
	config.Rules = r
	for i := range *count {
		config.Seed = *seed + uint64(i)
		games, err := coachtest.Player{Bot: *bot, Nodes: *nodes}.Play(config, *pieces)
		if err != nil {
			return nil, err
		}
		rounds = append(rounds, games)
	}
	return rounds, nil
}
