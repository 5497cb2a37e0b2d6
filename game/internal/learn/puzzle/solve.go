package puzzle

import (
	"errors"
	"slices"

	"ghostdrop/game/rules"
)

// The budgets of the searches, in placements.
const (
	surveyBudget = 200_000
	proofBudget  = 6_000_000
)

// What a search can end in, other than a solution.
var (
	ErrNoSolution = errors.New("no moves reach the goal")
	ErrUndecided  = errors.New("there are too many ways to try them all")
)

// Finish finds the moves that reach the goal after some that were played, or returns ErrNoSolution
// or ErrUndecided. It calls pause often, unless that is nil, and ends with any error of it.
func (p *Puzzle) Finish(played []rules.Move, pause func() error) ([]rules.Move, error) {
	s := newSearch(p, pause)
	for _, m := range played {
		switch s.play(&s.root, m) {
		case reached:
			return nil, nil
		case failed:
			return nil, ErrNoSolution
		}
	}
	line, _, err := s.find(1)
	return line, err
}

// find looks for a solution that a person would play, and then for any. Each search tries the fewest
// moves first, as one with moves to spare can lose itself among them. The chance is a survey's, or 0.
func (s *search) find(effort int) (line []rules.Move, chance uint64, err error) {
	v, most := survey{search: s}, s.root.left
	defer func() { s.root.left = most }()
	for _, firstOnly := range [...]bool{false, true} {
		s.allow(effort * surveyBudget)
		for s.root.left = 1; s.root.left <= most && !s.spent(); s.root.left++ {
			if !s.inSight(&s.root) {
				continue
			}
			if line, chance = v.run(firstOnly); line != nil {
				return line, chance * uint64(oneIf(!firstOnly)), nil
			}
		}
		if !s.spent() {
			break
		}
	}
	s.allow(effort * proofBudget)
	err = ErrNoSolution
	for s.root.left = 1; s.root.left <= most && errors.Is(err, ErrNoSolution); s.root.left++ {
		line, err = s.solve()
	}
	return line, 0, err
}

// solve tries every move that may reach the goal. A person can turn a piece by half under any rules,
// so that is tried too.
func (s *search) solve() ([]rules.Move, error) {
	if !s.possible(&s.root) {
		return nil, ErrNoSolution
	}
	s.rules.HalfTurns = true
	p := proof{search: s, lost: make([]uint64, 1<<min(4*s.root.left, 18))}
	switch {
	case p.reaches(&s.root):
		slices.Reverse(p.line)
		return p.line, nil
	case s.err != nil:
		return nil, s.err
	case s.spent():
		return nil, ErrUndecided
	}
	return nil, ErrNoSolution
}

type proof struct {
	*search
	lost []uint64     // the hashes of nodes with no solution; a newer one takes an older one's place
	line []rules.Move // last move first
}

func (p *proof) reaches(n *node) bool {
	hash := p.hash(n)
	entry := &p.lost[hash%uint64(len(p.lost))]
	if *entry == hash {
		return false
	}
	for _, m := range p.movesFrom(n) {
		if !p.spend() {
			return false
		}
		child := *n
		if r := p.play(&child, m); r == reached || r == goesOn && p.possible(&child) && p.reaches(&child) {
			p.line = append(p.line, m)
			return true
		}
	}
	*entry = hash
	return false
}

// follow plays moves from the root. It reports how they end, and how many were made by then.
func (s *search) follow(moves []rules.Move) (r result, made int) {
	for n := s.root; r == goesOn && made < len(moves); made++ {
		r = s.play(&n, moves[made])
	}
	return r, made
}

// solves reports whether moves from outside are legal, and reach the goal with their last.
func (p *Puzzle) solves(moves []rules.Move) bool { return p.solvesWith(moves, true) }

func (p *Puzzle) solvesWith(moves []rules.Move, halfTurns bool) bool {
	s := newSearch(p, nil)
	s.rules.HalfTurns = halfTurns
	for i, m := range moves {
		if !slices.Contains(s.movesFrom(&s.root), m) {
			return false
		}
		if r := s.play(&s.root, m); r != goesOn {
			return r == reached && i == len(moves)-1
		}
	}
	return false
}

// Prove gives a puzzle that somebody has set a solution and a rating, or says why it cannot.
func (p *Puzzle) Prove(pause func() error) error {
	if err := p.check(); err != nil {
		return err
	}
	s := newSearch(p, pause)
	line, chance, err := s.find(3)
	if err != nil {
		return err
	}
	p.Solution, p.Rating = line, s.rate(line, chance)
	if s.greedySolves() {
		p.Rating = min(p.Rating, Easiest)
	}
	return nil
}

// Judge says with no search how moves have ended the puzzle. It is Open while more can follow.
func (p *Puzzle) Judge(moves []rules.Move) Standing {
	end, _ := newSearch(p, nil).follow(moves)
	return [...]Standing{goesOn: Open, reached: Solved, failed: Lost}[end]
}
