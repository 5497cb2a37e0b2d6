package puzzle

import (
	"math/bits"

	"ghostdrop/game/rules"
	"ghostdrop/internal/approach"
)

// The scale of ratings. A player solves half of the puzzles that have their own rating.
const (
	MinRating = 400
	// Easiest is the highest rating of a puzzle that greedy play solves.
	Easiest   = 700
	MaxRating = 2400
)

// nearestRating brings a rating into the range in which the theme's puzzles are readily found.
func (t Theme) nearestRating(rating int) int {
	least, most := MinRating, 1900
	switch t {
	case TSpinDouble, TSpinTriple, AllSpin, Combo: // a twist, or a second move
		least = 520
	}
	switch t {
	case Survive, AllSpin:
		most = 1500
	case Combo, PerfectClear:
		most = 2100
	}
	return min(max(rating, least), most)
}

// rate estimates a puzzle's difficulty from its solution, and from a survey's chance of solving it.
// A chance of 0 is that of a solution which the survey did not see.
func (s *search) rate(line []rules.Move, chance uint64) int {
	const perMove, perHalving, perHold, perSlide, perTwist = 90, 60, 25, 60, 100
	const unseenPerMove = 4 // halvings
	halvings := 8 * unseenPerMove * len(line)
	if chance > 0 {
		halvings = eighthsOfLog2(certain) - eighthsOfLog2(chance)
	}
	rating, n := MinRating+perMove*(len(line)-1)+perHalving*halvings/8, s.root
	for _, m := range line {
		byApproach := [...]int{approach.Slid: perSlide, approach.Twisted: perTwist}
		rating += byApproach[approach.Of(&n.board, m.Placement)] + perHold*oneIf(m.Hold)
		s.play(&n, m)
	}
	return min((rating+5)/10*10, MaxRating)
}

// eighthsOfLog2 is eight times a positive number's logarithm, on straight lines between the powers of 2.
func eighthsOfLog2(n uint64) int {
	whole := bits.Len64(n) - 1
	return 8*whole + int(n<<3>>whole&7)
}

// greedySolves reports whether play that looks no further than its move reaches the goal. It tries
// the most lines and the tidiest stack, each with and without saving the T or the I that the goal needs.
func (s *search) greedySolves() bool {
	const clearsFirst, saves = 1000, 100_000
	for _, perLine := range [...]int{clearsFirst, 0} {
		if s.playsGreedily(perLine, 0) || s.key != rules.NoPiece && s.playsGreedily(perLine, saves) {
			return true
		}
	}
	return false
}

func (s *search) playsGreedily(perLine, forKeyPiece int) bool {
	for n := s.root; ; {
		var best node
		bestScore, found := 0, false
		for _, m := range s.movesFrom(&n) {
			child, board := n, n.board
			switch s.play(&child, m) {
			case reached:
				return true
			case failed:
				continue
			}
			score := perLine*count(board.Place(m.Placement)) - child.mess() - int(m.Cells()[3].Y)
			score -= forKeyPiece * oneIf(m.Piece == s.key)
			if !found || score > bestScore {
				best, bestScore, found = child, score, true
			}
		}
		if n = best; !found {
			return false
		}
	}
}
