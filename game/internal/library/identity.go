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

// openingMoves is how many of each side's moves tell a round from all others.
const openingMoves = 10

// importedID goes by how each round began. The two players of a match each save a file of it, and
// those differ in their dates and in the last second of every round.
func importedID(f *imported.File, pause func() error) (ID, error) {
	var openings, whole strings.Builder
	for _, round := range f.Rounds {
		var opening strings.Builder
		contested := len(round) == 2
		byName := func(a, b *imported.Game) int { return strings.Compare(lowerName(a), lowerName(b)) }
		for _, g := range slices.SortedStableFunc(slices.Values(round), byName) {
			var turns []imported.Turn
			if g.Recording != nil {
				turns = g.Turns()
			}
			contested = contested && len(turns) >= openingMoves
			fmt.Fprintf(&opening, "%q %v", lowerName(g), g.Won)
			writeMoves(&opening, turns[:min(len(turns), openingMoves)])
			if openings.Len() == 0 {
				fmt.Fprintf(&whole, "%q %d %d", lowerName(g), g.Frames, g.Stated.Pieces)
				writeMoves(&whole, turns)
			}
			if err := pause(); err != nil {
				return "", err
			}
		}
		if contested {
			openings.WriteString(opening.String())
		}
	}
	if openings.Len() == 0 {
		return idOf(whole.String()), nil
	}
	return idOf(fmt.Sprint(len(f.Rounds), openings.String())), nil
}

func lowerName(g *imported.Game) string { return strings.ToLower(g.Player) }

func writeMoves(w io.Writer, turns []imported.Turn) {
	for i := range turns {
		m := turns[i].Move
		fmt.Fprintf(w, " %d,%d,%d,%d,%d", m.Piece, m.Facing, m.X, m.Y, turns[i].Tick)
	}
}
