package matchup

import (
	"math"
	"math/bits"

	"ghostdrop/ai/internal/state"
	"ghostdrop/game/rules"
)

const (
	// leastSlope keeps the model from drowning the bot's own score where that seems to matter little.
	leastSlope = UsualSlope / 2
	// mostBonus keeps any line that lives above one that tops out.
	mostBonus = 40
)

// Question is all that a Judge's answers depend on. It compares with ==.
type Question struct {
	Weights *Weights // nil if there is no model, or no opponent in sight
	Context Context
	// Bias is added to the bonus for each of a leaf's inputs. Training sets it, to try other plans.
	Bias [LeafInputs]float32
}

// Judge scores the ends of lines for one decision and one thread.
type Judge struct {
	Question
	sums         Row
	slope, start float32
	// Most lines end in a leaf like another's, so few need the model.
	known [2048]knownLeaf
}

type knownLeaf struct {
	key   uint64
	bonus float32
}

// Begin starts on a question, which must have weights.
func (j *Judge) Begin(q *Question) {
	if j.Question == *q {
		return
	}
	*j = Judge{Question: *q}
	inputs := q.Context.Inputs()
	j.sums, j.slope = q.Weights.Prepare(&inputs)
	own := &q.Context.Own
	j.start = j.worth(&Leaf{Own: [leafMeasures]int8(own[:]), Quiet: 2, Peak: own[spawnHeight] + own[waiting]})
}

// Bonus is what the matchup adds to the score of a line that ends in a state.
func (j *Judge) Bonus(s *state.State, r *rules.Ruleset) float64 {
	leaf := LeafOf(s, r)
	key := leaf.hash()
	slot := &j.known[key%uint64(len(j.known))]
	if slot.key != key {
		*slot = knownLeaf{key, min(max(j.worth(&leaf)-j.start, -mostBonus), mostBonus)}
	}
	return float64(slot.bonus)
}

// hash tells leaves apart, and is never 0.
func (l *Leaf) hash() uint64 {
	var words [2]uint64
	for i, value := range &l.Own {
		words[i/8] |= uint64(uint8(value)) << (i % 8 * 8)
	}
	words[1] |= uint64(l.Sent)<<32 | uint64(l.SentEarly)<<40 | uint64(l.Quiet)<<48 | uint64(l.Peak)<<56
	high, low := bits.Mul64(words[0]^0x9E3779B97F4A7C15, words[1]^0xD1B54A32D192ED03)
	return high ^ low | 1<<63
}

func (j *Judge) worth(l *Leaf) float32 {
	sums, inputs := j.sums, l.Inputs(&j.Context)
	worth := j.Weights.Shift(&sums, &inputs) / max(j.slope, leastSlope)
	for i, bias := range &j.Bias {
		worth += float32(bias * inputs[i])
	}
	return worth
}

// Sample is a decision's best line, as the model sees it.
type Sample struct {
	Context Context
	Leaf    Leaf
	// Score is the bot's own for the line, in quarters, above that of an empty field.
	Score int16
}

// Points is the sample's score in the bot's own units.
func (s *Sample) Points() float32 { return float32(s.Score) / 4 }

// NewSample describes a line that has that score without its bonus.
func NewSample(c Context, l Leaf, points float64) Sample {
	return Sample{c, l, int16(math.Round(4 * min(max(points, -100), 100)))}
}

// Chance is that of winning, from 0 to 1.
func (w *Weights) Chance(s *Sample) float64 {
	context, leaf := s.Context.Inputs(), s.Leaf.Inputs(&s.Context)
	sums, slope := w.Prepare(&context)
	return Logistic(float32(slope*s.Points()) + w.Shift(&sums, &leaf))
}

// Logistic turns log odds into a chance.
func Logistic(logOdds float32) float64 { return 1 / (1 + math.Exp(-float64(logOdds))) }
