package puzzle

import (
	"ghostdrop/game/rules"
	"ghostdrop/internal/approach"
)

// A survey searches the moves that a person might try: those that keep the goal in sight, and cover
// few cells. It finds a tidy solution, and the chance that such moves, picked by their weights, solve it.
type survey struct {
	*search
	mostCovered int
	firstOnly   bool // it ends at any solution, and its chances mean nothing
	known       map[uint64]outlook
}

// certain is a chance of 1.
const certain = 1 << 44

// outlook is what a survey knows of a node. Its zero value has no solution.
type outlook struct {
	chance uint64
	moves  int8       // of the shortest solution
	move   rules.Move // that starts the most appealing of those
	appeal uint64     // the chance of that one line, lessened for the mess that it leaves
}

// overhangs is how many more cells a theme's usual shapes cover on the way.
func (t Theme) overhangs() int {
	switch t {
	case Quad:
		return 1
	case TSpinDouble, Dig:
		return 2
	case TSpinTriple:
		return 5
	}
	return 3
}

// run surveys the search's root. The line is nil if it found none within the budget.
func (v *survey) run(firstOnly bool) (line []rules.Move, chance uint64) {
	if v.known == nil {
		v.known = map[uint64]outlook{}
	}
	clear(v.known)
	n := v.root
	v.firstOnly, v.mostCovered = firstOnly, n.covered()+v.theme.overhangs()
	whole := v.look(&n)
	if whole.moves == 0 || v.spent() {
		return nil, 0
	}
	for o := whole; ; o = v.known[v.hash(&n)] {
		if line = append(line, o.move); v.play(&n, o.move) == reached {
			return line, whole.chance
		}
	}
}

// How many times as readily a person picks a move that is on the way, or that ends the puzzle, as
// one that loses sight of the goal.
const onTheWay, finishing = 16, 256

func (v *survey) look(n *node) (o outlook) {
	hash := v.hash(n)
	if known, found := v.known[hash]; found {
		return known
	}
	var total uint64
	before := n.covered()
	for _, m := range v.movesFrom(n) {
		if !v.spend() || v.firstOnly && o.moves > 0 {
			break
		}
		child := *n
		result := v.play(&child, m)
		now := child.covered()
		if result != reached && now > v.mostCovered {
			continue
		}
		var next outlook
		weight := weightOf(&n.board, m, now-before)
		if result == reached {
			mess := uint64(8 + child.mess())
			weight, next = weight*finishing, outlook{chance: certain, appeal: certain / (mess * mess * mess)}
		} else if result == goesOn && v.inSight(&child) {
			weight, next = weight*onTheWay, v.look(&child)
		}
		total += weight
		if next.chance == 0 {
			continue
		}
		o.chance += weight * next.chance
		moves, appeal := next.moves+1, weight*next.appeal
		if o.moves == 0 || moves < o.moves || moves == o.moves && appeal > o.appeal {
			o.moves, o.move, o.appeal = moves, m, appeal
		}
	}
	if o.moves > 0 {
		o.chance, o.appeal = max(o.chance/total, 1), o.appeal/total
	}
	v.known[hash] = o
	return o
}

// weightOf is how readily a person thinks of a move: less for a hold, a tuck or a twist, and for
// covering cells.
func weightOf(b *rules.Board, m rules.Move, covers int) uint64 {
	byApproach := [...]uint64{approach.Dropped: 16, approach.Slid: 8, approach.Twisted: 4}
	return byApproach[approach.Of(b, m.Placement)] * uint64(3-oneIf(m.Hold)) >> min(max(covers, 0), 2)
}
