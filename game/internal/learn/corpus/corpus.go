// Package corpus reads people's games for the programs that fit and measure the coach's models, and
// holds some of the people out.
package corpus

import (
	"errors"
	"fmt"
	"hash/fnv"
	"maps"
	"slices"
	"strings"

	"ghostdrop/game/internal/formats"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/internal/platform/files"
	"ghostdrop/game/rules"
)

// Round is the games of those who played each other, or of one player alone.
type Round []*coach.Game

// Read lists the rounds that match their files, each once and at its player's level in that match. It
// leaves out files that are no replays.
func Read(paths []string) (rounds []Round, err error) {
	seen := map[string]bool{}
	for item := range formats.Read(files.OfPaths(paths), nil) {
		if item.Imported == nil {
			continue
		}
		for _, games := range item.Imported.Rounds {
			var r Round
			name := ""
			for _, g := range games {
				if game, err := coach.ImportedGame(g); err == nil && len(game.Turns) > 0 {
					game = game.At(skill.RecordIn(item.Imported, g.Player).Level())
					r, name = append(r, &game), name+fmt.Sprint(g.Player, g.Frames, g.Counted)
				}
			}
			if len(r) == len(games) && !seen[name] {
				rounds, seen[name] = append(rounds, r), true
			}
		}
	}
	if len(rounds) == 0 {
		return nil, errors.New("there is no game: name replay files, or folders of them")
	}
	return rounds, nil
}

// HeldOut sets a third of all people aside, by their names, so that nothing is fitted to them.
func HeldOut(name string) bool {
	h := fnv.New32a()
	_, _ = h.Write([]byte(strings.ToLower(name))) // a hash never fails
	return h.Sum32()%3 == 0
}

// Person is somebody's games against others.
type Person struct {
	Name  string
	Games []*coach.Game
}

// People lists, by name, either those who are held out or the rest.
func People(rounds []Round, heldOut bool) (people []Person) {
	games := map[string][]*coach.Game{}
	for _, g := range slices.Concat(rounds...) {
		if g.Turns[0].Position.Goal.Kind == rules.WinGoal && HeldOut(g.Player) == heldOut {
			games[g.Player] = append(games[g.Player], g)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(games)) {
		people = append(people, Person{name, games[name]})
	}
	return people
}

// Some is games of about so many placements in all, or fewer, evenly spread. Taking as many of each
// person keeps those who played most from outweighing the rest.
func (p *Person) Some(placements int) (some []*coach.Game) {
	total := 0
	for _, g := range p.Games {
		total += len(g.Turns)
	}
	wanted := min(max(len(p.Games)*placements/total, 1), len(p.Games))
	for i := range wanted {
		some = append(some, p.Games[i*len(p.Games)/wanted])
	}
	return some
}
