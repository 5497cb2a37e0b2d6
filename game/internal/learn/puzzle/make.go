package puzzle

import (
	"math/rand/v2"
	"slices"

	"ghostdrop/game/internal/learn/puzzle/boards"
	"ghostdrop/game/rules"
)

// Order says which puzzle to make.
type Order struct {
	Theme  Theme
	League bool // an all-spin has those rules in any case
	Rating int  // to come near
	Seed   uint64
	Own    []boards.Board // of the player's games, to try before the ranks'
	// Recent is stacks not to set again: a few games of the player's may have few that suit a theme.
	Recent []rules.Board
	// Exact keeps a Supply from using spare time, so that it makes the puzzle that Make would.
	Exact bool
}

// The work of making a puzzle, in placements.
const (
	drawCost   = 10     // for looking at a board
	findBudget = 6_000  // for a first solution on one board, with one deal
	rateBudget = 60_000 // for the survey that rates a puzzle
	ownBudget  = 30_000 // before the player's boards make way
	// The nearest puzzle so far will do once it is within closeEnough, plus a point for each
	// workPerPoint, and after makeBudget however far it is.
	closeEnough, workPerPoint, makeBudget = 40, 1_000, 150_000
	// A puzzle that is made ahead gets this many times as long.
	patience = 12
)

// Make makes a puzzle. It calls pause often, unless that is nil, and fails only with an error of that.
// It goes:
//
//  1. Draw a board that suits the theme, and deal pieces from a bag.
//  2. Look for a solution. Most boards and deals have none.
//  3. Rate the puzzles that its last move, its last two, and so on, would make.
//  4. Keep the one that is nearest to the rating, and go round again until that is near enough.
func Make(o Order, pause func() error) (*Puzzle, error) {
	return makeWhile(o, pause, func() bool { return false })
}

// makeWhile is Make, but where that would end it goes on to a nearer rating, while it has time.
func makeWhile(o Order, pause func() error, hasTime func() bool) (*Puzzle, error) {
	o.League, o.Rating = o.League || o.Theme == AllSpin, o.Theme.nearestRating(o.Rating)
	m := maker{Order: o, random: rand.New(rand.NewPCG(o.Seed, 0))}
	m.search = &search{pause: pause}
	for !m.satisfied(m.work) || !m.satisfied(m.work/patience) && hasTime() {
		for range drawCost {
			m.spend()
		}
		if m.err != nil {
			return nil, m.err
		}
		if p := m.draw(); p != nil {
			m.consider(p)
		}
	}
	return m.best, nil
}

type maker struct {
	Order
	survey
	random *rand.Rand
	best   *Puzzle
	idle   uint64 // the idle moves of the solution that was drawn last
}

func (m *maker) satisfied(work int) bool {
	return m.best != nil && (work >= makeBudget || m.distance(m.best) <= closeEnough+work/workPerPoint)
}

func (m *maker) distance(p *Puzzle) int { return max(p.Rating-m.Rating, m.Rating-p.Rating) }

func (m *maker) between(least, most int) int { return least + m.random.IntN(most-least+1) }

// draw returns a puzzle with a solution but no rating, or nil if this board and deal have none.
func (m *maker) draw() *Puzzle {
	var b boards.Board
	if len(m.Own) > 0 && m.work < ownBudget {
		b = m.Own[m.random.IntN(len(m.Own))]
	} else if b = boards.OfRanks()[m.random.IntN(len(boards.OfRanks()))]; m.random.IntN(2) == 0 {
		b = b.Mirrored()
	}
	p := &Puzzle{Goal: Goal{Theme: m.Theme}, League: m.League, Source: b.Source}
	if !m.Theme.suits(&b, m.Rating) || !m.setGoal(p, &b) {
		return nil
	}
	m.deal(p, b.Pieces)
	m.reset(p, &b.Cells, b.GarbageRows)
	m.allow(findBudget)
	if p.Solution, _ = m.run(true); p.Solution == nil {
		return nil
	}
	p.Rows, p.Moves, m.idle = b.Colors(), len(p.Solution), m.idleMoves(p.Solution)
	return p
}

// lengths is the range of moves in which to look for a solution. The shapes that are seldom near in
// a game get more, as a short puzzle can be the end of a long solution.
func (m *maker) lengths() (least, most int) {
	usual := 1 + (m.Rating-MinRating)/250
	least, most = usual, usual+1
	switch m.Theme {
	case TSpinTriple:
		return min(least, 4), 6
	case PerfectClear:
		return min(least, 5), max(min(most, MaxMoves), 6)
	case AllSpin:
		return min(least, 3), min(most+1, 4)
	case Combo, Survive:
		return min(max(least, 2), 6), min(most+1, MaxMoves)
	}
	return min(least, 5), min(most, 6)
}

// setGoal picks a goal that the stack has in sight, with no more than one move to spare.
func (m *maker) setGoal(p *Puzzle, b *boards.Board) bool {
	least, most := m.lengths()
	switch m.Theme {
	case Combo:
		p.Moves = m.between(least, most)
		p.Count = p.Moves - m.random.IntN(2)*oneIf(p.Moves > 3)
	case Survive:
		p.Moves = m.between(least, most)
		p.Count = rules.Guideline().Height - b.Cells.Top() + m.between(max(p.Moves-2, 1), p.Moves+1)
		return p.Count <= rules.MaxRise && p.Count >= 3
	case Dig:
		p.Count = m.between(2, min(b.GarbageRows, 8))
	case AllSpin:
		p.Count = 2 + oneIf(m.random.IntN(4) == 0)
	}
	// The key piece in hold stands for any deal.
	p.Hold, p.Queue = rules.I, make([]rules.Piece, MaxMoves)
	if key := m.Theme.keyPiece(); key != rules.NoPiece {
		p.Hold = key
	}
	m.reset(p, &b.Cells, b.GarbageRows)
	if m.Theme == Combo {
		return m.inSight(&m.root)
	}
	for m.root.left = 1; int(m.root.left) <= most; m.root.left++ {
		if m.inSight(&m.root) {
			p.Moves = min(int(m.root.left)+m.random.IntN(2)*oneIf(m.Theme != PerfectClear), most)
			return p.Moves >= least
		}
	}
	return false
}

// deal gives the puzzle a held piece and a queue that has the key piece, if there is one: half of the
// time the pieces that really came, and else a stretch of two bags.
func (m *maker) deal(p *Puzzle, pieces []rules.Piece) {
	key := m.Theme.keyPiece()
	serves := func() bool {
		return len(pieces) > p.Moves && (key == rules.NoPiece || slices.Contains(pieces[:p.Moves+1], key))
	}
	for again := m.random.IntN(2) == 0; again || !serves(); again = false {
		pieces = nil
		for range 2 {
			for _, i := range m.random.Perm(rules.AllPieces.Len()) {
				pieces = append(pieces, rules.I+rules.Piece(i))
			}
		}
		pieces = pieces[m.random.IntN(rules.AllPieces.Len()):]
	}
	p.Hold, p.Queue = pieces[0], pieces[1:p.Moves+1]
}

// consider rates the puzzles that a solution's endings make, the shortest first.
func (m *maker) consider(whole *Puzzle) {
	for played := whole.Moves - 1; played >= 0; played-- {
		p := whole.after(whole.Solution[:played])
		p.Queue = p.Queue[:p.Moves]
		board, garbageRows := p.stack()
		// The moves that are already played become part of the board, which must still look like a game's.
		if unlikePlay := played > 0 && (m.idle&below(played) != 0 || hasSpire(&board)); unlikePlay || p.check() != nil {
			continue
		}
		m.reset(p, &board, garbageRows)
		m.allow(rateBudget)
		line, chance := m.run(false)
		if len(line) != p.Moves {
			return
		}
		p.Solution, p.Rating = line, m.rate(line, chance)
		nearer := m.best == nil || m.distance(p) <= m.distance(m.best)
		fresh := !slices.Contains(m.Recent, board)
		if nearer && fresh && m.teaches(line) && (p.Rating <= Easiest || !m.greedySolves()) {
			m.best = p
		}
		if p.Rating >= m.Rating {
			return
		}
	}
}

// Varied orders puzzles of a theme over its range of ratings. A longer list starts as a shorter one does.
func Varied(t Theme, count int, seed uint64) []Order {
	const hardest = 1700
	random, orders := rand.New(rand.NewPCG(seed, 0)), make([]Order, count)
	least, most := t.nearestRating(Easiest-100), t.nearestRating(hardest)
	for i := range orders {
		orders[i] = Order{Theme: t, Rating: least + random.IntN(most-least), Seed: random.Uint64()}
	}
	return orders
}
