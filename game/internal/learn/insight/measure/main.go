//go:build !js

// Measure checks that insights claim only what games show, on people's replays and on bots with one habit.
//
//	go run ./game/internal/learn/insight/measure [-cache DIR] [-planted N] [FOLDER...]
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"slices"

	"ghostdrop/game/internal/learn/insight"
	"ghostdrop/game/internal/learn/insight/insighttest"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/platform/files"
	"ghostdrop/game/internal/storage/blobs"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/internal/schedule"
)

const (
	leastMatches = 10
	tries        = 1000
)

func main() {
	cache := flag.String("cache", "", "a folder that keeps the verdicts for the next run")
	planted := flag.Int("planted", 0, "how many times to try each bot with one habit")
	flag.Parse()
	var kept blobs.Store = new(blobs.Memory)
	if *cache != "" {
		kept = blobs.Folder(*cache)
	}
	_, err := schedule.Start(schedule.Screen, func(ctx context.Context, _ func(struct{})) error {
		games := library.OpenApart(kept, store.Memory())
		defer games.Close()
		return measurePeople(ctx, games, flag.Args())
	}).Wait()
	if err == nil && *planted > 0 {
		err = measurePlants(*planted)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func measurePeople(ctx context.Context, games *library.Library, paths []string) error {
	added, err := games.Add(ctx, files.OfPaths(paths))
	var entries []*library.Entry
	for _, file := range added {
		if file.Entry != nil && !file.Repeat {
			entries = append(entries, file.Entry)
		}
	}
	for _, name := range library.Names(entries) {
		if err != nil || name.Games < leastMatches {
			break
		}
		var reviewed []*library.Entry
		who := library.Person{name.Name}
		if reviewed, err = games.Review(ctx, entries, who, nil); err == nil {
			// It fails only if its pause does.
			matches, _ := library.Matches(reviewed, who, func() error { return nil })
			measurePerson(name.Name, matches)
		}
	}
	return err
}

func measurePerson(name string, matches []insight.Match) {
	slices.SortFunc(matches, func(a, b insight.Match) int { return a.Played.Compare(b.Played) })
	random, agreed, claims := rand.New(rand.NewPCG(1, 0)), 0, 0
	for range tries {
		dealt := slices.Clone(matches)
		random.Shuffle(len(dealt), func(i, j int) { dealt[i], dealt[j] = dealt[j], dealt[i] })
		agreed += min(insighttest.SharedByHalves(dealt)/2, 1)
		claims += min(len(insighttest.Claimed(insighttest.Shuffled(matches, random))), 1)
	}
	fmt.Printf("%s, %d matches: habits %v, trends %v\n",
		name, len(matches), insight.Costliest(matches), insighttest.Claimed(matches))
	fmt.Printf("  odd and even matches share %d; %d of %d random halvings share two or more\n",
		insighttest.SharedByHalves(matches), agreed, tries)
	fmt.Printf("  %d of %d shuffles of the dates show any trend\n", claims, tries)
}

func measurePlants(times int) error {
	const pieces, seedsApart = 500, 1000
	for _, plant := range insighttest.Plants() {
		var firsts []insight.Habit
		found := 0
		for i := range uint64(times) {
			matches, err := plant.Matches((i+1)*seedsApart, pieces, 1)
			if err != nil {
				return err
			}
			if habits := insight.Costliest(matches); len(habits) > 0 && habits[0] == plant.Habit {
				found++
			} else {
				firsts = append(firsts, habits[:min(len(habits), 1)]...)
			}
		}
		fmt.Printf("%v comes first in %d of %d; otherwise %v\n", plant.Habit, found, times, firsts)
	}
	return nil
}
