// Package matchup estimates the chance of winning a match, from a line of play and from what
// a player sees of the opponent. It is a small model on top of a bot's own score for the line:
//
//	log odds of winning = slope(context) × score + shift(context, the line's end)
//
// The context is both fields as they stand. A search ranks lines by score + shift ÷ slope, so a
// model that has learned nothing changes no move.
package matchup

import (
	"math/bits"

	"ghostdrop/ai/internal/network"
	"ghostdrop/ai/internal/state"
	"ghostdrop/game/rules"
)

// Opponent is what a player sees of the other field. It has no queue: under some rules both
// players get the same pieces, so a faster opponent's would tell a bot its own future.
type Opponent struct {
	Board rules.Board
	rules.Streak
	Garbage, Travelling, GarbageRows int // as in rules.Position
	// Pace is the pieces that it places for each of the bot's. 0 means 1.
	Pace float64
}

// OpponentOf is a position as the other player sees it, after the two have placed those pieces.
func OpponentOf(p *rules.Position, its, ours int64) *Opponent {
	const prior = 4 // pieces at an equal pace, so that the first few say little
	return &Opponent{
		Board: p.Board, Streak: p.Streak,
		Garbage: p.Garbage, Travelling: p.Travelling, GarbageRows: p.GarbageRows,
		Pace: float64(its+prior) / float64(ours+prior),
	}
}

// The measures of a field. The first leafMeasures are cheap enough to take at every node.
const (
	spawnHeight = iota // of the four columns where pieces enter
	topHeight
	waiting
	combo
	surge
	backToBack
	cells
	garbageRows
	holes
	comboRows // rows that lack two to four cells
	leafMeasures
)

const (
	boardValue = leafMeasures + iota // by the bot's network, above that of an empty field
	lowestHeight
	travelling
	readyRows // rows that one upright piece could clear
	fieldMeasures
)

// Field is one side's measures.
type Field [fieldMeasures]int8

// Context is what holds for a whole decision.
type Context struct {
	Own, Opponent Field
	Pace          int8 // the opponent's lead, as a share of both paces together, times paceScale
	Multiplier    int8 // tenths above 1
	Opener        int8 // pieces left of the opener phase
}

const (
	paceScale = 60
	// Training meets little beyond these, and the model's guesses there would be wild.
	slowestPace, fastestPace, mostMultiplier = 0.5, 2.5, 2
)

// Leaf is the end of a line.
type Leaf struct {
	Own [leafMeasures]int8
	// As in state.Path:
	Sent, SentEarly, Quiet, Peak int8
}

// ContextOf describes a decision. own is the state of p, and net the bot's network for its rules.
func ContextOf(p *rules.Position, own *state.State, o *Opponent, net *network.Deep) Context {
	other := o.state(&p.Rules)
	c := Context{
		Own: fieldOf(*own, &p.Rules, net), Opponent: fieldOf(other, &p.Rules, net),
		Multiplier: small(int(10 * min(max(p.Multiplier-1, 0), mostMultiplier-1))), Opener: small(int(p.Opener.Pieces)),
	}
	if o.Pace > 0 {
		c.Pace = int8(paceScale - 2*paceScale/(min(max(o.Pace, slowestPace), fastestPace)+1))
	}
	return c
}

// state makes a valid one of whatever a caller has put in the opponent.
func (o *Opponent) state(r *rules.Ruleset) state.State {
	p := rules.Position{Rules: *r, Board: rules.NewBoard(r.Width), Streak: o.Streak, Garbage: max(o.Garbage, 0)}
	p.Travelling, p.GarbageRows = min(max(o.Travelling, 0), p.Garbage), min(max(o.GarbageRows, 0), rules.Rows)
	for x, column := range o.Board[:r.Width] {
		p.Board[x] = column & (1<<rules.Rows - 1)
	}
	return state.Of(&p)
}

func fieldOf(s state.State, r *rules.Ruleset, net *network.Deep) (f Field) {
	leaf := LeafOf(&s, r)
	copy(f[:], leaf.Own[:])
	f[boardValue] = small(int(2 * (valueOf(s, r, net) - EmptyValue(r, net))))
	f[lowestHeight], f[travelling] = small(s.Lowest()), small(int(s.Travelling))
	f[readyRows] = small(bits.OnesCount64(^s.RowGaps().AtLeast2 >> s.Lowest()))
	return f
}

// EmptyValue is the network's value of an empty field.
func EmptyValue(r *rules.Ruleset, net *network.Deep) float64 {
	return valueOf(state.State{Board: rules.NewBoard(r.Width)}, r, net)
}

// valueOf judges both sides' boards alike: with no regard to their pieces.
func valueOf(s state.State, r *rules.Ruleset, net *network.Deep) float64 {
	s.Hold, s.Bag, s.Goal = rules.T, rules.AllPieces, state.Goal{Pressure: 8 * state.PressureUnit}
	var inputs network.DeepInputs
	inputs.Describe(&s, r.Width)
	return net.Value(&inputs)
}

// LeafOf describes the end of a line.
func LeafOf(s *state.State, r *rules.Ruleset) Leaf {
	p, empty := &s.Goal.Path, s.EmptyCells()
	l := Leaf{Sent: int8(p.Sent), SentEarly: int8(p.SentEarly), Quiet: int8(p.Quiet), Peak: int8(p.Peak)}
	l.Own[holes], l.Own[comboRows] = small(s.Holes()), int8(bits.OnesCount64(empty.Between2And4()))
	l.Own[spawnHeight], l.Own[topHeight] = int8(s.SpawnHeight(r.Width)), int8(s.Top(r.Width))
	l.Own[waiting], l.Own[combo] = int8(s.Garbage), int8(min(s.Streak.Combo, 15))
	l.Own[cells], l.Own[garbageRows] = int8(s.Cells/4), int8(s.GarbageRows)
	if s.Streak.BackToBack {
		l.Own[backToBack], l.Own[surge] = 1, small(r.Surge(s.Streak.Chain, 1))
	}
	return l
}

func small(n int) int8 { return int8(min(max(n, -127), 127)) }

// The model's inputs are the measures at a common scale, and some sums of them that matter.
const (
	sharedInputs = leafMeasures + 3
	fieldInputs  = fieldMeasures + 3
	// ContextInputs and LeafInputs count them.
	ContextInputs = 2*fieldInputs + 4
	LeafInputs    = sharedInputs + 5
)

// For each measure, about its mean and its spread.
var (
	centres = [fieldMeasures]float32{7, 10, 1, 0, 0, 0.5, 16, 3, 3, 4, 0, 3, 0, 1}
	spreads = [fieldMeasures]float32{5, 6, 4, 4, 8, 1, 10, 5, 5, 5, 16, 5, 4, 3}
)

// excess is how far rows pass a height at which they begin to matter.
func excess(rows, safe int) float32 { return float32(min(max(rows-safe, 0), 24)) / 6 }

func scale(value int8, measure int) float32 {
	return (float32(value) - centres[measure]) / spreads[measure]
}

func putShared(to []float32, measures []int8) {
	for i, value := range measures[:leafMeasures] {
		to[i] = scale(value, i)
	}
	to[leafMeasures] = float32(min(measures[combo], 1))
	to[leafMeasures+1] = excess(int(measures[spawnHeight])+int(measures[waiting]), 11)
	to[leafMeasures+2] = float32(min(measures[combo], 2)) * float32(measures[comboRows]) / 10 // a combo's rest
}

func (f *Field) put(to []float32) {
	putShared(to, f[:])
	for i := leafMeasures; i < fieldMeasures; i++ {
		to[sharedInputs+i-leafMeasures] = scale(f[i], i)
	}
}

// Inputs is the context as the model takes it. The last input is always 1.
func (c *Context) Inputs() (in [ContextInputs]float32) {
	c.Own.put(in[:])
	c.Opponent.put(in[fieldInputs:])
	rest := in[2*fieldInputs:]
	rest[0], rest[1], rest[2], rest[3] = float32(c.Pace)/12, float32(c.Multiplier)/5, float32(c.Opener)/14, 1
	return in
}

// Inputs is the leaf as the model takes it.
func (l *Leaf) Inputs(c *Context) (in [LeafInputs]float32) {
	putShared(in[:], l.Own[:])
	path := in[sharedInputs:]
	path[0], path[1], path[2] = float32(l.Sent)/6, float32(l.SentEarly)/4, float32(l.Quiet)/2
	path[3] = excess(int(l.Peak), 9)
	path[4] = excess(int(c.Opponent[spawnHeight])+int(c.Opponent[waiting])+int(l.Sent), 13)
	return in
}
