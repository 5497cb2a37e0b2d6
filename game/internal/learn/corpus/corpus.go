// Package corpus reads people's games for the programs that fit and measure the coach's models, and
// holds some of the people out.
package corpus

import (
	"errors"
	"fmt"
	"hash/fnv"
	"strings"

	"ghostdrop/game/internal/formats"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/platform/files"
)

// Round is the games of those who played each other, or of one player alone.
type Round []*coach.Game

// Read lists the rounds that match their files, each once. It leaves out files that are no replays.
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

// Fold puts a person, by their name alone, in one of so many groups.
func Fold(player string, folds int) int {
	h := fnv.New32a()
	_, _ = h.Write([]byte(strings.ToLower(player))) // a hash never fails
	return int(h.Sum32() >> 8 % uint32(folds))
}
