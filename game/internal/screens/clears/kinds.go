package clears

import (
	"context"
	"fmt"
	"math/rand/v2"

	"ghostdrop/game/internal/learn/solver"
	"ghostdrop/game/rules"
)

// kind is a kind of exercise.
type kind struct {
	name, about string
	deal        func(context.Context, rules.Ruleset, *rand.Rand) (solver.Exercise, error)
}

// kinds goes from the easiest to the hardest.
var kinds = []kind{
	ending(2), ending(3),
	{
		"Perfect-clear opener", "The best-known start, with the I kept in hold. The second bag finishes it.",
		solver.Setup{Rows: []string{"LLL.....SS", "LOO....SST", "JOO...ZZTT", "JJJ....ZZT"}, Hold: rules.I}.Deal,
	},
	{
		"Grace System", "A box of six pieces, with the T kept in hold. The second bag fills the rest.",
		solver.Setup{Rows: []string{"SIIIIZ....", "SSOOZZ....", "JSOOZL....", "JJJLLL...."}, Hold: rules.T}.Deal,
	},
	ending(4), ending(5), ending(6),
}

func ending(pieces int) kind {
	deal := func(ctx context.Context, r rules.Ruleset, random *rand.Rand) (solver.Exercise, error) {
		return solver.Ending(ctx, r, pieces, random)
	}
	return kind{fmt.Sprintf("The last %d pieces", pieces), "The end of a perfect clear from a new game.", deal}
}
