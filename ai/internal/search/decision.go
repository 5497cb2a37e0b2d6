package search

import (
	"math/bits"

	"ghostdrop/ai/internal/matchup"
	"ghostdrop/ai/internal/network"
	"ghostdrop/ai/internal/state"
	"ghostdrop/game/rules"
)

// decision is the position to decide and how to judge it. Threads share it and do not change it.
type decision struct {
	Settings
	eval       *evaluator
	net        *network.Network
	rules      rules.Ruleset
	multiplier float64 // on attacks
	filterRoot bool
	analysing  bool
	gravity    int           // rows a tick
	deep       *network.Deep // the one of net that suits this decision
	model      *matchup.Model
	matchup    matchup.Question
	root       position
	queue      rules.Queue
	known      int // pieces in the queue
	// bags[i] is the bag that queue[i] was drawn from; bags[known] is the bag now.
	bags     [len(rules.Queue{}) + 1]rules.PieceSet
	canHold  bool
	lowStack bool // below CalmBelow
	only     []rules.Move
	plain    rules.PieceSet
	// perfectClear is a line for the beam to keep. See perfect_clear.go.
	perfectClear []rules.Move
}

// position is a point in a line of play.
type position struct {
	state.State
	next int // the index in the queue of the piece to play
}

// child is a scored move.
type child struct {
	reward, value float32
	move          rules.Move
	dead          bool
	finished      bool // it reaches the game's goal
}

// endsGame reports whether nothing can follow the move.
func (c *child) endsGame() bool { return c.dead || c.finished }

// score is the child's worth if its line ends with it.
func (c *child) score() float32 { return c.reward + c.value }

// setRoot starts a decision. only lists the moves to choose from, or is empty for all.
func (d *decision) setRoot(pos *rules.Position, only []rules.Move) {
	d.rules, d.queue, d.known = pos.Rules, pos.Queue, pos.Queue.Len()
	d.multiplier = pos.Multiplier
	d.canHold, d.lowStack = pos.CanHold(), d.CalmBelow > 0 && pos.Board.Top() < d.CalmBelow
	d.eval.moveWindow(d.Window, pos)
	d.only, d.perfectClear = d.only[:0], nil
	for _, m := range only {
		m.Placement = m.Canonical()
		d.only = append(d.only, m)
	}
	d.bags[d.known] = pos.Bag
	for i := d.known - 1; i >= 0; i-- {
		d.bags[i] = d.bags[i+1]
		if pos.Rules.Randomizer == rules.SevenBag {
			if d.bags[i] == rules.AllPieces {
				d.bags[i] = 0 // queue[i] was the last of its bag
			}
			d.bags[i] |= 1 << d.queue[i]
		}
	}
	d.root = position{State: state.Of(pos)}
	d.root.Bag = d.bags[0]
	if !d.Garbage {
		d.root.Garbage, d.root.Travelling = 0, 0
	}
	d.root.Goal, d.gravity = GoalOf(pos, d.Goal), 0
	if d.Goal == rules.DigGoal && pos.Goal.Kind != rules.DigGoal && pos.GarbageRows == 0 {
		// A board from a diagram does not say which rows are garbage: take those that look it.
		d.root.GarbageRows = uint8(bits.TrailingZeros64(d.root.RowGaps().AtLeast2))
	}
	if d.Gravity {
		d.gravity = pos.Gravity
	}
	if d.net != nil && d.net.Deep != nil {
		d.deep = d.net.Deep.For(SituationOf(&d.rules))
	}
}

// scoring is everything besides a state and its pieces that a move's score depends on.
type scoring struct {
	rules      rules.Ruleset
	multiplier float64
	gravity    int
	hiddenRows int
	matchup    matchup.Question
}

func (d *decision) scoring() scoring {
	return scoring{d.rules, d.multiplier, d.gravity, d.eval.hidden, d.matchup}
}

// plies is the length of the lines to search.
func (d *decision) plies() int {
	switch {
	case d.lowStack:
		return 1
	case d.PreviewsOnly:
		return min(d.Depth, d.known)
	}
	return d.Depth
}

// pieceAt is NoPiece past the previews.
func (d *decision) pieceAt(index int) rules.Piece {
	if index < d.known {
		return d.queue[index]
	}
	return rules.NoPiece
}

// alternative is the piece that a hold would bring into play.
func (d *decision) alternative(s *position) rules.Piece {
	if s.Hold != rules.NoPiece {
		return s.Hold
	}
	return d.pieceAt(s.next + 1)
}

// appendLandings appends the landings that the gravity leaves.
func (d *decision) appendLandings(dst []rules.Placement, s *position, piece rules.Piece) []rules.Placement {
	if d.gravity == 0 {
		return d.rules.AppendLandingsAfter(dst, &s.Board, piece, s.Streak)
	}
	return d.rules.AppendLandingsUnder(dst, &s.Board, piece, s.Streak, d.gravity)
}

// draw takes the pieces that a move uses out of the queue and the hold.
func (d *decision) draw(s *position, current rules.Piece, hold bool) {
	s.next++
	if hold {
		if s.Hold == rules.NoPiece {
			s.next++
		}
		s.Hold = current
	}
	if s.next <= d.known {
		s.Bag = d.bags[s.next]
	} else if d.rules.Randomizer == rules.SevenBag {
		s.Bag = s.Bag.Without(current)
	}
}
