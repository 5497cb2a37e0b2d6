package match

import (
	"math/rand/v2"
	"slices"

	"ghostdrop/game/internal/learn/book"
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
)

// bookShare is the share of its rounds in which a level tries an opener. docs/maintainers/play.md
// has the count in people's games, which is less, as a slip or the pieces spoil some tries.
var bookShare = map[skill.Level]float64{skill.Intermediate: 0.3, skill.Advanced: 0.72, skill.Expert: 0.9}

// triedOpeners is how many a rival has in mind for a round. Each costs a search before its first move.
const triedOpeners = 4

// openersFor lists the openers that a level tries in the round with that seed, or none. A player's
// own book has no part in it, so that a rank is the same for everybody.
func openersFor(level skill.Level, seed uint64) []*book.Opener {
	random := rand.New(rand.NewPCG(seed, 0))
	if random.Float64() >= bookShare[level] {
		return nil
	}
	known := slices.DeleteFunc(slices.Clone(book.Builtin().Openers), func(o *book.Opener) bool { return !suits(o, level) })
	random.Shuffle(len(known), func(i, j int) { known[i], known[j] = known[j], known[i] })
	return known[:min(len(known), triedOpeners)]
}

// suits reports whether a level knows all of an opener's spins: below expert, only the T-spin double,
// and an intermediate plans for no more than one clear.
func suits(o *book.Opener, level skill.Level) bool {
	clears := o.Clears()
	hard := func(c catalogue.Clear) bool { return c.Spin != rules.NoSpin && c.Lines != 2 }
	return level == skill.Expert || !slices.ContainsFunc(clears, hard) && (level == skill.Advanced || len(clears) == 1)
}
