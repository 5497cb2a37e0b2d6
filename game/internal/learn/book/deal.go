package book

import (
	"context"
	"errors"
	"math/rand/v2"

	"ghostdrop/game/rules"
)

// ErrNoQueue tells that the rules, or bad luck, let no queue that was tried finish an opener.
var ErrNoQueue = errors.New("no queue was found that finishes this opener")

// Deal shuffles bags until they can finish one of the openers, which have not been begun. It returns
// more pieces than the line takes, enough for the previews.
func Deal(ctx context.Context, openers []Progress, random *rand.Rand) (
	queue []rules.Piece, l Line, which int, err error,
) {
	const tries, previews = 400, 7
	most := 0
	for _, p := range openers {
		for _, n := range p.nodes {
			most = max(most, n.graph.pieces(len(n.graph.forms)))
		}
	}
	for range tries {
		for queue = nil; len(queue) < most+maxFinishPieces+previews; {
			bag := members(rules.AllPieces)
			random.Shuffle(len(bag), func(i, j int) { bag[i], bag[j] = bag[j], bag[i] })
			queue = append(queue, bag...)
		}
		if l, which, err = Best(ctx, openers, Pieces{List: queue}); err != nil || l.Reach == Finished {
			return queue, l, which, err
		}
	}
	return nil, Line{}, 0, ErrNoQueue
}
