package puzzle

import (
	"math/bits"
	"slices"

	"ghostdrop/game/rules"
)

// row is a set of one row's cells, with a bit for each column.
type row = uint16

const wholeRow row = 1<<rules.Columns - 1

// node is a position within a puzzle.
type node struct {
	board rules.Board
	// gaps is the same stack by its rows' empty cells, with room to look above the highest.
	gaps        [rules.Rows + 8]row
	streak      rules.Streak
	hold        rules.Piece
	next, left  int8 // the piece in play's place in the queue; the moves that may still be made
	garbageRows int8
	count       int8 // the goal's Count, less the rows that were dug or cancelled
}

// result is what a move did to a puzzle.
type result uint8

const (
	goesOn result = iota
	reached
	failed // by topping out, or with no move left
)

// search is what the searches of one puzzle share.
type search struct {
	theme Theme
	key   rules.Piece // the one that must make the last move, if any
	rules rules.Ruleset
	queue []rules.Piece
	root  node

	work, budget int // in placements
	pause        func() error
	err          error // from pause
	landings     []rules.Placement
	moves        [MaxMoves + 1][]rules.Move // a buffer for each number of moves left
}

// newSearch takes a puzzle that passes check. pause may be nil.
func newSearch(p *Puzzle, pause func() error) *search {
	s := &search{pause: pause}
	board, garbageRows := p.stack()
	s.reset(p, &board, garbageRows)
	return s
}

// reset turns to a puzzle with a stack that is given apart, and keeps the buffers.
func (s *search) reset(p *Puzzle, board *rules.Board, garbageRows int) {
	s.theme, s.key, s.rules, s.queue = p.Theme, p.Theme.keyPiece(), p.Rules(), p.Queue
	s.root = node{board: *board, hold: p.Hold, garbageRows: int8(garbageRows)}
	s.root.left, s.root.count = int8(p.Moves), int8(p.Count)
	for y := range s.root.gaps {
		s.root.gaps[y] = wholeRow
	}
	for x, column := range board {
		for ; column != 0; column &= column - 1 {
			s.root.gaps[bits.TrailingZeros64(column)] &^= 1 << x
		}
	}
}

func (t Theme) keyPiece() rules.Piece {
	switch t {
	case TSpinDouble, TSpinTriple:
		return rules.T
	case Quad:
		return rules.I
	}
	return rules.NoPiece
}

// allow lets the search make so many more placements.
func (s *search) allow(placements int) { s.budget = s.work + placements }

const betweenPauses = 512 // placements

// spend counts one placement, and reports whether the search may go on.
func (s *search) spend() bool {
	if s.work++; s.work%betweenPauses == 0 && s.pause != nil && s.err == nil {
		s.err = s.pause()
	}
	return !s.spent()
}

func (s *search) spent() bool { return s.work > s.budget || s.err != nil }

// alternative is the piece that a hold brings, if any.
func (s *search) alternative(n *node) rules.Piece {
	if n.hold == rules.NoPiece && int(n.next)+1 < len(s.queue) {
		return s.queue[n.next+1]
	}
	return n.hold
}

// canPlay reports whether one of the moves that are left can be made with a piece.
func (s *search) canPlay(n *node, piece rules.Piece) bool {
	end := int(n.next + n.left)
	if n.hold == rules.NoPiece {
		end++
	}
	return n.hold == piece || slices.Contains(s.queue[n.next:min(end, len(s.queue))], piece)
}

// movesFrom lists the moves, but for those that another stands for, and last moves of the wrong piece.
func (s *search) movesFrom(n *node) []rules.Move {
	moves, inPlay := s.moves[n.left][:0], s.queue[n.next]
	for i, piece := range [2]rules.Piece{inPlay, s.alternative(n)} {
		useless := n.left == 1 && s.key != rules.NoPiece && piece != s.key
		if useless || i == 1 && n.hold == inPlay {
			continue
		}
		s.landings = s.rules.AppendLandingsAfter(s.landings[:0], &n.board, piece, n.streak)
		for _, landing := range s.landings {
			moves = append(moves, rules.Move{Placement: landing, Hold: i == 1})
		}
	}
	s.moves[n.left] = moves
	return moves
}

// play makes a legal move.
func (s *search) play(n *node, m rules.Move) result {
	if m.Hold {
		empty := n.hold == rules.NoPiece
		if n.hold = s.queue[n.next]; empty {
			n.next++
		}
	}
	n.next++
	n.left--
	for _, c := range m.Cells() {
		n.gaps[c.Y] &^= 1 << c.X
	}
	rows := n.board.Place(m.Placement)
	for rest := rows; rest != 0; {
		y := bits.Len64(rest) - 1
		copy(n.gaps[y:], n.gaps[y+1:])
		rest &^= 1 << y
	}
	lines, dug := count(rows), count(rows&below(int(n.garbageRows)))
	n.garbageRows -= int8(dug)
	c := s.rules.Extend(&n.streak, lines, m.Spin, lines > 0 && n.board == rules.Board{}, dug)
	if s.rules.TopsOut(m.Placement) {
		return failed
	}
	if r := s.judge(n, m.Piece, c); r != goesOn {
		return r
	}
	if n.left == 0 || int(n.next) == len(s.queue) || !s.enters(n) {
		return failed
	}
	return goesOn
}

func (s *search) enters(n *node) bool {
	if !s.rules.BlocksSpawn(&n.board, n.streak) {
		return true
	}
	_, fits := s.rules.SpawnAfter(&n.board, s.queue[n.next], n.streak)
	return fits
}

// judge holds a placement to the goal.
func (s *search) judge(n *node, piece rules.Piece, c rules.Clear) result {
	done := false
	switch s.theme {
	case TSpinDouble:
		done = c.Spin == rules.FullSpin && c.Lines == 2
	case TSpinTriple:
		done = c.Spin == rules.FullSpin && c.Lines == 3
	case Quad:
		done = c.Lines == 4
	case PerfectClear:
		done = c.Perfect
	case AllSpin:
		done = piece != rules.T && c.Spin != rules.NoSpin && int8(c.Lines) >= n.count
	case Combo:
		done = int8(n.streak.Combo) >= n.count
	case Dig:
		n.count -= int8(c.Dug)
		done = n.count <= 0
	case Survive:
		cancelled, _ := s.rules.Cancel(c, 1, int(n.count), rules.Opener{})
		n.count -= int8(cancelled)
		done = c.Lines == 0 || n.count == 0
		if done && n.board.Top()+int(n.count) > s.rules.Height {
			return failed
		}
	}
	if done {
		return reached
	}
	return goesOn
}

// hash is the same for nodes that have the same future.
func (s *search) hash(n *node) uint64 {
	h := uint64(n.hold) | uint64(n.next)<<4 | uint64(n.left)<<8 | uint64(n.count)<<12 | uint64(n.garbageRows)<<20
	if clutchMatters := n.gaps[s.rules.Height] != wholeRow; clutchMatters || s.theme == Combo || s.theme == Survive {
		h |= uint64(n.streak.Combo)<<28 | uint64(n.streak.Chain)<<36 | uint64(oneIf(n.streak.BackToBack))<<44
	}
	for _, column := range n.board {
		high, low := bits.Mul64(h^0xD6E8FEB86659FD93, 0x9E3779B97F4A7C15)
		h = high ^ low ^ column
	}
	high, low := bits.Mul64(h, 0x9E3779B97F4A7C15)
	return high ^ low
}

func count(cells uint64) int { return bits.OnesCount64(cells) }

func size(r row) int { return bits.OnesCount16(r) }

func below(y int) uint64 { return 1<<y - 1 }

func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}

// covered counts the empty cells that have a filled one above them, but for the garbage's own holes.
func covered(b *rules.Board, garbageRows int) (cells int) {
	for _, column := range b {
		cells += count(below(bits.Len64(column)) &^ column >> garbageRows)
	}
	return cells
}

func (n *node) covered() int { return covered(&n.board, int(n.garbageRows)) }

// mess is how untidy a stack looks: its covered cells and the steps of its surface.
func (n *node) mess() int {
	mess := 8 * n.covered()
	for x := 1; x < rules.Columns; x++ {
		step := bits.Len64(n.board[x]) - bits.Len64(n.board[x-1])
		mess += max(step, -step)
	}
	return mess
}
