package insight

import (
	"slices"

	"ghostdrop/game/internal/learn/catalogue"
)

// Cause is why a round was lost, as a lesson tells it with no search. Summaries store it by its number.
type Cause uint8

// NoCause is that of a round that was not lost.
const NoCause Cause = 0

var causeKinds = [...]catalogue.Kind{
	"", catalogue.CauseSpike, catalogue.CauseBuriedHole, catalogue.CauseMessyGarbage, catalogue.CausePace,
	catalogue.CausePressure, catalogue.CauseHighStack, catalogue.CauseNoTopOut,
}

func causeOf(kind catalogue.Kind) Cause { return Cause(max(slices.Index(causeKinds[:], kind), 0)) }

// Kind is the cause as a review names it.
func (c Cause) Kind() catalogue.Kind { return causeKinds[c] }
