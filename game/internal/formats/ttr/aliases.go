package ttr

import "ghostdrop/game/internal/formats/imported"

// These are package imported's, under the names that their users still have for them.
type (
	File    = imported.File
	Round   = imported.Round
	Game    = imported.Game
	Verdict = imported.Verdict
	Counts  = imported.Counts
	Turn    = imported.Turn
)

// The verdicts, likewise.
const (
	Matches = imported.Matches
	Differs = imported.Differs
	Refused = imported.Refused
)
