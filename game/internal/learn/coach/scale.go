package coach

import (
	"math"

	"ghostdrop/ai"
	"ghostdrop/game/internal/match/pilot"
	"ghostdrop/game/rules"
)

// attackJudge never changes, so verdicts and the curves fitted to them hold when the default bot does.
const attackJudge = "ghost-2"

// JudgeFor names the built-in bot that judges a position.
func JudgeFor(p *rules.Position) string {
	if name := pilot.BotFor(p.Goal.Kind); name != ai.DefaultBot {
		return name
	}
	return attackJudge
}

// The least loss that is an inaccuracy, in each unit.
const (
	inaccurateAttack  = 2
	inaccurateChances = 2
	inaccuratePoints  = 500 // at level 1
	inaccuratePieces  = 1
	// topOutSeverity is the cost of topping out, in inaccuracies, where the goal has no measure for that.
	topOutSeverity = 12
)

// scale turns the judge's scores for one position into the goal's unit, and those into verdicts.
type scale struct {
	Conditions
	unit     Unit
	position *rules.Position
	effort   float64
	// The judge's weight for a hundred points, and its discount.
	pointsWeight, discount float64
}

func newScale(p *rules.Position, c Conditions, effort float64, judge *ai.Spec) scale {
	c.Skill = c.Skill.For(p)
	return scale{c, UnitOf(p.Goal.Kind, c), p, effort, judge.Weights["points"], judge.Search.Discount}
}

// inaccuracy is the least loss that is blamed.
func (s scale) inaccuracy() float64 {
	return [...]float64{
		Attack: inaccurateAttack, Chances: inaccurateChances, Points: inaccuratePoints * float64(s.level()),
		Pieces: inaccuratePieces, Seconds: inaccuratePieces * s.SecondsPerPiece,
	}[s.unit]
}

// loss is how much worse one scored line is than another, and 0 if it is no worse.
func (s scale) loss(best, other *scoredLine) float64 {
	if s.unit == Chances {
		return 100 * max(s.chance(best)-s.chance(other), 0)
	}
	worst := topOutSeverity * s.inaccuracy()
	switch {
	case best.lost:
		return 0
	case other.lost:
		return worst
	}
	loss := best.Search.Score - other.Search.Score
	switch s.unit {
	case Points:
		loss *= 100 * float64(s.level()) / s.pointsWeight
	case Pieces:
		loss = s.delay(best, other)
	case Seconds:
		loss = s.delay(best, other) * s.SecondsPerPiece
	}
	return min(max(loss, 0), worst)
}

// delay is how many more pieces the other line needs to finish.
func (s scale) delay(best, other *scoredLine) float64 {
	if best.finishes() && other.finishes() {
		return float64(len(other.Steps) - len(best.Steps))
	}
	// Each piece of delay discounts all that is still to be earned.
	const least = 1e-3
	estimate := math.Log(max(other.Search.Score, least)/max(best.Search.Score, least)) / math.Log(s.discount)
	if best.finishes() {
		return max(estimate, float64(len(other.Steps)+1-len(best.Steps)))
	}
	return estimate
}

// chance is that of winning after a line, from 0 to 1. It is 0 in a game with no opponent.
func (s scale) chance(l *scoredLine) float64 {
	if l.lost || s.unit != Chances {
		return 0
	}
	return oddsFor(&s.position.Rules).chance(Prospects(s.position, l.Search.Score), s.position.Opponent)
}
