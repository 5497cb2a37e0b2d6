package insight

import (
	"slices"

	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/puzzle"
)

// Cause is why a round was lost, as a lesson tells it with no search. Summaries store it by its number.
type Cause uint8

// NoCause is that of a round that was not lost.
const NoCause Cause = 0

type causeRow struct {
	kind                  catalogue.Kind
	name, phrase, meaning string
	theme                 puzzle.Theme // that trains for it, if any does
}

var causeTable = [...]causeRow{
	{},
	{
		catalogue.CauseSpike, "A spike", "a spike of ten rows or more",
		"Ten rows or more rose within five pieces.", puzzle.Survive,
	},
	{
		catalogue.CauseBuriedHole, "A buried hole", "a hole that you buried for good",
		"A hole was covered while there was room, and never came open again.", puzzle.Dig,
	},
	{
		catalogue.CauseMessyGarbage, "Messy garbage", "messy garbage",
		"The garbage had five or more separate holes to dig to.", puzzle.Dig,
	},
	{
		catalogue.CausePace, "Pace", "a faster opponent",
		"The winner attacked more, mostly by placing pieces faster.", "",
	},
	{
		catalogue.CausePressure, "Steady pressure", "garbage rising faster than you dig",
		"Garbage kept rising faster than it was dug out.", puzzle.Dig,
	},
	{
		catalogue.CauseHighStack, "A high stack", "a high stack",
		"The stack was mostly placed pieces, not garbage.", puzzle.Survive,
	},
	{catalogue.CauseNoTopOut, "No top-out", "leaving early", "The game stopped before the stack reached the top.", ""},
}

func causeOf(kind catalogue.Kind) Cause {
	return Cause(max(slices.IndexFunc(causeTable[:], func(r causeRow) bool { return r.kind == kind }), 0))
}
