package coach

import (
	"math"

	"ghostdrop/game/rules"
)

// odds is a logistic curve from the judge's score and the opponent's rows to the chance of winning.
type odds struct{ base, perScore, perRow float64 }

// oddsFor has a curve for each of the judge's networks. They come from `measure -fit`: see docs/maintainers/coach.md.
func oddsFor(r *rules.Ruleset) odds {
	if r.Spins.ForEveryPiece() {
		return odds{-3.902, 0.0613, 0.0800}
	}
	return odds{-3.067, 0.0517, 0.0156}
}

func (o odds) chance(score float64, opponent rules.Opponent) float64 {
	return 1 / (1 + math.Exp(-o.base-o.perScore*score-o.perRow*float64(opponent.Height+opponent.Garbage)))
}

// perScoreWhenEven is the percentage points that a unit of score is worth near even chances.
func (o odds) perScoreWhenEven() float64 { return 100 * o.perScore / 4 }

// Prospects is the score that odds go by. The judge's own leaves out a Surge that is already in store.
func Prospects(p *rules.Position, score float64) float64 { return score + float64(storedSurge(p)) }
