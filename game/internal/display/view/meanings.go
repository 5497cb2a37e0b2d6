package view

import "strings"

// meanings explains each figure, by its label, to someone who has never played.
var meanings = map[string]string{
	"SCORE":      "Points. Clearing several lines at once, spins and combos score the most.",
	"LINES":      "Full rows cleared.",
	"LINES LEFT": "Rows still to clear before the clock stops.",
	"TIME":       "Time played, without pauses.",
	"TIME LEFT":  "Time until the game ends.",
	"LEVEL":      "The higher the level, the faster pieces fall and the more a clear scores.",
	"PIECES":     "Pieces placed.",
	"PIECES/S":   "Pace: pieces placed each second.",
	"KEYS/PIECE": "Presses for each piece, holds and drops included. Fewer is quicker.",
	"FINESSE":    "The share of pieces that were moved and turned with no more presses than needed.",
	"FAULTS":     "Pieces that were moved or turned with more presses than needed.",
	"QUADS":      "Clears of four lines at once.",
	"T-SPINS":    "Clears made by turning a T into a tight slot as its last move.",
	"SPINS":      "Clears made by turning a piece into a tight slot as its last move.",
	"BEST COMBO": "The longest run of pieces that each cleared a line, not counting the first.",
	"BEST B2B":   "The longest back-to-back chain: quads and spins with no plain clear between them.",

	"PERFECT CLEARS": "Clears that left the field empty.",
	"ATTACK":         "Rows of garbage that the clears were worth. Quads, spins and combos attack most.",
	"ATTACK/MIN":     "Rows of garbage made each minute, also called APM.",
	"ATTACK/PIECE":   "Rows of garbage made for each piece: how well the pieces are used, at any pace.",
	"ROWS SENT":      "Garbage that reached the other side. The rest cancelled garbage on its way here.",
	"CANCELLED":      "Rows of garbage that clears removed before they could rise.",
	"ROWS TAKEN":     "Rows of garbage that rose into the field.",
	"SURVIVE":        "Time until the recorded round ends.",
	"PIECES TO GO":   "The recorded attacks are over. Place these, and take or cancel what still waits, to survive.",
	"WINS":           "Rounds won, out of those needed to win the match.",
	"SPLIT":          "Seconds ahead of your best (−) or behind it (+) at this many lines.",

	"GENERATION": "Rounds of breeding so far. In each, every bot plays and the best are kept.",
	"BEST LINES": "Lines a game cleared by the best bot of the last generation.",
	"MEAN LINES": "Lines a game cleared by the last generation, on average.",
}

// otherLabels is the labels that mean the same as another.
var otherLabels = map[string]string{
	"FINESSE FAULTS": "FAULTS", "ALL CLEARS": "PERFECT CLEARS", "APM": "ATTACK/MIN", "PPS": "PIECES/S",
	"ENDED AT": "GENERATION",
}

// Meaning is the sentence for a figure's label, which may end in a number. It is "" for an unknown one.
func Meaning(label string) string {
	label = strings.TrimRight(label, " 0123456789")
	if other, ok := otherLabels[label]; ok {
		label = other
	}
	return meanings[label]
}

// The sentences for the parts of a stage.
const (
	holdMeaning     = "A piece put aside for later. Holding swaps it with the falling one, once for each piece."
	swapMeaning     = "The AI will use hold: it puts the falling piece aside, and plays the other."
	nextMeaning     = "The pieces that come next, the first at the top."
	progressMeaning = "How much of the goal is done. A gold mark shows where your best was by now."
	garbageMeaning  = "Garbage on its way here. The solid red rows rise after a piece that clears nothing, " +
		"and hollow gold ones are still travelling. An attack cancels both."
	chainMeaning = "Back-to-back (B2B): quads and spins in a row, with no plain clear between. Each attacks more."
	surgeMeaning = "Back-to-back (B2B) is quads and spins in a row. A long chain stores a Surge: " +
		"that many rows are sent at once when a plain clear ends it."
	rulesMeaning = "The rules of this game. After three minutes attacks grow, by the factor shown."
)
