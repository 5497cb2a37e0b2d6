package library

import (
	"fmt"
	"hash/fnv"
	"io"
	"slices"
	"strings"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/imported"
)

// Stored games are known by these hashes, so what goes into them must not change.

func sourceOf(text []byte) uint64 {
	h := fnv.New64a()
	h.Write(text)
	return h.Sum64()
}

func idOf(content string) ID { return ID(fmt.Sprintf("%0*x", idLength, sourceOf([]byte(content)))) }

// ReplayID is the name that a game of ours has in a library.
func ReplayID(r *engine.Replay) ID {
	return idOf(fmt.Sprintf("%q %d %d %d %x", r.Player, r.Time, r.Config.Seed, r.Result.Ticks, r.Result.Hash))
}

// importedID goes by how each round of a match began. Its two players each save a file of it, and
// those differ in their dates and in the last second of every round. Any other game goes by all its moves.
func importedID(f *imported.File, pause func() error) (ID, error) {
	var content strings.Builder
	for _, round := range f.Rounds {
		if len(round) == 2 && round[0].Opening != 0 && round[1].Opening != 0 {
			for _, g := range byName(round) {
				fmt.Fprintf(&content, "%d %q %v %x ", len(f.Rounds), lowerName(g), g.Won, g.Opening)
			}
		}
	}
	if content.Len() > 0 {
		return idOf(content.String()), nil
	}
	for _, round := range f.Rounds {
		for _, g := range byName(round) {
			fmt.Fprintf(&content, "%q %d %d", lowerName(g), g.Frames, g.Stated.Pieces)
			if g.Recording != nil {
				writeMoves(&content, g.Turns())
			}
			if err := pause(); err != nil {
				return "", err
			}
		}
	}
	return idOf(content.String()), nil
}

func byName(round imported.Round) []*imported.Game {
	return slices.SortedStableFunc(slices.Values(round), func(a, b *imported.Game) int {
		return strings.Compare(lowerName(a), lowerName(b))
	})
}

func lowerName(g *imported.Game) string { return strings.ToLower(g.Player) }

func writeMoves(w io.Writer, turns []imported.Turn) {
	for i := range turns {
		m := turns[i].Move
		fmt.Fprintf(w, " %d,%d,%d,%d,%d", m.Piece, m.Facing, m.X, m.Y, turns[i].Tick)
	}
}
