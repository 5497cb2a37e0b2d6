// Package skilltest sorts real matches by person, for fitting the levels and for measuring them.
package skilltest

import (
	"hash/fnv"
	"maps"
	"slices"
	"strings"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/internal/platform/files"
)

// HeldOut sets a third of all people aside, by their names, so that nothing is fitted to them.
func HeldOut(name string) bool {
	h := fnv.New32a()
	h.Write([]byte(strings.ToLower(name)))
	return h.Sum32()%3 == 0
}

// Person is somebody's rounds.
type Person struct {
	Name  string
	Games []Game
}

// Game is a round, with its player's record in the whole match.
type Game struct {
	*imported.Game
	Record skill.Record
}

// People reads the rounds of matches that play as their files say, each once, and skips all else.
func People(paths []string) (people []Person) {
	type key struct {
		name   string
		frames int64
		counts imported.Counts
	}
	seen, games := map[key]bool{}, map[string][]Game{}
	for item := range formats.Read(files.OfPaths(paths), nil) {
		if item.Imported == nil {
			continue
		}
		for _, g := range slices.Concat(item.Imported.Rounds...) {
			k := key{g.Player, g.Frames, g.Counted}
			if g.Verdict == imported.Matches && g.Mode == engine.Versus && g.Counted.Pieces > 0 && !seen[k] {
				seen[k] = true
				games[g.Player] = append(games[g.Player], Game{g, skill.RecordIn(item.Imported, g.Player)})
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(games)) {
		people = append(people, Person{name, games[name]})
	}
	return people
}

// Some is games of about so many placements in all, or fewer, evenly spread.
func (p *Person) Some(placements int) (some []Game) {
	total := 0
	for _, g := range p.Games {
		total += int(g.Counted.Pieces)
	}
	wanted := min(max(len(p.Games)*placements/total, 1), len(p.Games))
	for i := range wanted {
		some = append(some, p.Games[i*len(p.Games)/wanted])
	}
	return some
}
