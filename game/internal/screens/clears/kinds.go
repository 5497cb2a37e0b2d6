package clears

import (
	"context"
	"fmt"
	"math/rand/v2"

	"ghostdrop/game/internal/learn/book"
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
	opener("Perfect-clear opener", "The best-known start, with the I kept in hold.", rules.I),
	opener("Grace System", "A box of six pieces, with the T kept in hold.", rules.T),
	ending(4), ending(5), ending(6),
}

func ending(pieces int) kind {
	deal := func(ctx context.Context, r rules.Ruleset, random *rand.Rand) (solver.Exercise, error) {
		return solver.Ending(ctx, r, pieces, random)
	}
	return kind{fmt.Sprintf("The last %d pieces", pieces), "The end of a perfect clear from a new game.", deal}
}

// opener sets the first diagram of one of the book's, which leaves a piece of its bag in hold.
func opener(name, about string, held rules.Piece) kind {
	deal := func(ctx context.Context, r rules.Ruleset, random *rand.Rand) (solver.Exercise, error) {
		o, err := book.Builtin().Find(name)
		if err != nil {
			return solver.Exercise{}, err
		}
		return solver.Setup{Rows: o.Steps[0].Forms[0].Rows, Hold: held}.Deal(ctx, r, random)
	}
	return kind{name, about + " The second bag finishes it.", deal}
}
