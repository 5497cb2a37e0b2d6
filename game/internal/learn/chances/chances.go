// Package chances estimates the chance of winning a round from both fields, the garbage that waits and
// both players' pace. It searches nothing. docs/maintainers/chances.md has the method.
package chances

import (
	"math"
	"math/bits"

	"ghostdrop/game/rules"
)

// Field is how a player stands.
type Field struct {
	Height  int // of the tallest column where pieces spawn
	Waiting int // rows of garbage
	Buried  int // rows with a covered cell
	Layers  int // runs of such rows with the same cells covered; each must be dug to in turn
	Ready   int // rows that lack one cell, which is open from above
	Surge   int // rows in store
}

// FieldOf measures a position.
func FieldOf(p *rules.Position) Field {
	f := Field{Height: p.AsOpponent().Height, Waiting: p.Garbage, Surge: p.Rules.Surge(p.Chain, p.Multiplier)}
	var rows, changes, oneGap, twoGaps uint64
	for _, column := range p.Board[:p.Board.Width()] {
		covered := (1<<bits.Len64(column) - 1) &^ column
		rows, changes = rows|covered, changes|covered&^(covered>>1)
		oneGap, twoGaps = oneGap|^column, twoGaps|oneGap&^column
	}
	f.Buried, f.Layers = bits.OnesCount64(rows), bits.OnesCount64(changes)
	f.Ready = bits.OnesCount64(oneGap &^ twoGaps &^ rows)
	return f
}

// After is the field once a move that fits has locked and garbage has risen, and the rows that it sends.
func After(p rules.Position, move rules.Move) (f Field, sent int) {
	outcome := p.Lock(move)
	f = FieldOf(&p)
	if outcome.Lines == 0 {
		risen := p.Rules.Rising(p.Garbage, p.Travelling)
		f.Height, f.Buried, f.Waiting = f.Height+risen, f.Buried+risen, f.Waiting-risen
		f.Layers += min(risen, 1)
	}
	return f, outcome.Sent
}

// Pace is a player's round so far.
type Pace struct {
	Pieces, Attack int
	Seconds        float64
}

// Match is what a position does not say about its round. With the zero value, the players are
// taken to be equals, whose fields differ only in what the position does say.
type Match struct {
	Own, Rival Pace
	RivalField Field
	Known      bool
}

// Inputs is the measures by which a player leads: their own, less the rival's.
type Inputs [9]float64

// InputsOf takes a move that fits.
func InputsOf(p *rules.Position, move rules.Move, m Match) (lead Inputs) {
	field, sent := After(*p, move)
	if !m.Known {
		m.RivalField = field
		m.RivalField.Height, m.RivalField.Waiting = p.Opponent.Height, p.Opponent.Garbage
	}
	m.RivalField.Waiting += sent
	own, rival := measures(field, m.Own, p.Rules.Height), measures(m.RivalField, m.Rival, p.Rules.Height)
	for i := range lead {
		lead[i] = own[i] - rival[i]
	}
	return lead
}

func measures(f Field, pace Pace, ceiling int) Inputs {
	// A round's first seconds say little, so each rate starts from a common one and leaves it slowly.
	const commonPieces, commonAttack, firstSeconds = 1.3, 0.4, 10
	rate := func(count int, common float64) float64 {
		return math.Log((float64(count) + common*firstSeconds) / (pace.Seconds + firstSeconds))
	}
	const twoQuads = 8
	const margin = 8 // rows either side of the ceiling
	nearTop := func(rows int) float64 { return float64(min(max(rows+margin-ceiling, 0), 2*margin)) }
	return Inputs{
		float64(min(f.Ready, twoQuads)), nearTop(f.Height), nearTop(f.Height + f.Waiting),
		float64(min(f.Waiting, ceiling)), float64(f.Buried), float64(f.Layers), float64(f.Surge),
		rate(pace.Pieces, commonPieces), rate(pace.Attack, commonAttack),
	}
}

// Chance is a logistic curve of the inputs.
func (lead *Inputs) Chance(weights *Inputs) float64 {
	sum := 0.0
	for i, w := range weights {
		sum += w * lead[i]
	}
	return 1 / (1 + math.Exp(-sum))
}

// people comes from `go run ./game/internal/learn/chances/measure`, on the games that the manual credits.
var people = Inputs{0.0456, -0.0446, -0.077, -0.0329, 0.00921, -0.164, 0.0118, 1.3, 0.168}

// Of is the chance of winning after a move that fits, from 0 to 1.
func Of(p *rules.Position, move rules.Move, m Match) float64 {
	return new(InputsOf(p, move, m)).Chance(&people)
}
