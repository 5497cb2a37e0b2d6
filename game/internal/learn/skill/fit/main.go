// Fit writes the levels' weights. It fits their choices to people's matches, and then has each level
// play, to learn what a board is worth to it:
//
//	go run ./game/internal/learn/skill/fit -out game/internal/learn/skill/weights.txt *.ttrm
//
// The people whom corpus.HeldOut names take no part, and are there for coach/measure.
package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"os"

	"ghostdrop/game/internal/learn/corpus"
	"ghostdrop/game/internal/learn/skill"
)

var (
	out    = flag.String("out", "weights.txt", "the file to write")
	each   = flag.Int("each", 12_000, "placements to take from one person, at most")
	epochs = flag.Int("epochs", 5, "passes over the placements")
	pieces = flag.Int("pieces", 200_000, "that each level plays under each family of rules")
)

func main() {
	flag.Parse()
	if err := run(flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "fit:", err)
		os.Exit(1)
	}
}

func run(paths []string) error {
	rounds, err := corpus.Read(paths)
	if err != nil {
		return err
	}
	examples := examplesOf(rounds)
	if len(examples) == 0 {
		return errors.New("there is no placement to learn from: name the replays of some matches")
	}
	var file bytes.Buffer
	for _, m := range fitChoices(examples) {
		if !m.Level.AtLeast(skill.Advanced) {
			m.ForgetSlots()
		}
		for family := range skill.Families {
			m.Worth[family] = fitWorth(m, family)
		}
		m.Write(&file)
	}
	return os.WriteFile(*out, file.Bytes(), 0o666)
}
