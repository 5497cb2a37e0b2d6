package coach

import (
	"math/bits"

	"ghostdrop/game/internal/learn/hands"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
)

// Sign tells whether a placement was a chance to show a habit, and whether it showed it.
type Sign struct{ Chance, Shown bool }

func sign(chance, shown bool) Sign { return Sign{chance, chance && shown} }

// Signs is what a placement shows of the coach's ideas, by its board and keys alone. Unlike a verdict,
// a sign takes no search and is the same at every level, so it compares any two players. It is no
// blame: the best move can show one too. docs/maintainers/insights.md defines each.
type Signs struct {
	CoversGarbage, StacksOnHole, LeavesGarbage, CoversWell, CoversCells, LeavesNoPlace Sign
	BuildsTower, StaysHigh, TakesGarbage                                               Sign
	SkipsClear, SpendsI, BreaksChain, SpoilsSlot, SpendsT, EndsCombo, Slips            Sign
}

// Signs reads a turn. A move of an opener is a chance for nothing.
func (t *Turn) Signs() (signs Signs) {
	if t.inOpener() {
		return signs
	}
	const high, tower = 12, 3
	s, p := t.step(), &t.Position
	after, top, could := s.after(), p.Board.Top(), possibleIn(p)
	cells, garbage := s.newlyCovered(), rowsBelow(p.GarbageRows)
	covers := cells != rules.Board{} && !s.buildsSlot()
	wellCells, wellCount := wells(&p.Board)
	inWell := without(cells, without(cells, wellCells))
	x, y, _ := s.nextHole()
	open := opensOnGarbage(p)
	_, wellsAfter := wells(&after)
	next := p.Queue[PiecesTaken(p, t.Move):]
	unplaceable := !liesFlush(&after, next[0]) || !liesFlush(&after, next[1])

	signs.CoversGarbage = sign(open, inRows(cells, garbage) != rules.Board{})
	signs.StacksOnHole = sign(x != none && !open, x != none && s.addedOver(x, y) != 0)
	signs.LeavesGarbage = sign(could.dig, s.lines() == 0)
	signs.CoversWell = sign(wellCount > 0, covers && countCells(&inWell) >= deepWell)
	signs.CoversCells = sign(true, covers)
	signs.LeavesNoPlace = sign(next[1] != rules.NoPiece, unplaceable || wellsAfter > max(wellCount, 1))
	signs.BuildsTower = sign(true, after.Top() > top && after.Top()-medianHeight(&after) > tower)
	signs.StaysHigh = sign(top >= high && could.clear, s.lines() == 0)
	signs.TakesGarbage = sign(p.Garbage > 0 && could.attack, s.cancelled() == 0)
	signs.SkipsClear = sign(could.big, s.lines() < 4 && !s.tSpins())
	signs.SpendsI = sign(t.Move.Piece == rules.I, s.lines() < 4)
	signs.BreaksChain = sign(p.BackToBack && top < high && s.lines() > 0, s.breaksChain() && !s.releasesSurge())
	signs.SpoilsSlot = sign(skill.HasSlot(&p.Board), !skill.HasSlot(&after) && t.Move.Spin == rules.NoSpin)
	signs.SpendsT = sign(t.Move.Piece == rules.T, s.wastesT())
	signs.EndsCombo = sign(p.Combo >= 2 && could.clear, s.lines() == 0)
	signs.Slips = sign(len(t.Keys.Actions) > 0, covers && t.looksLikeSlip())
	return signs
}

// possible is what some move of a position does, with the piece in play or through hold.
type possible struct{ clear, dig, attack, big bool }

// possibleIn leaves out the spins of other pieces than the T, which few people see.
func possibleIn(p *rules.Position) (could possible) {
	var buffer [96]rules.Placement
	wasCovered := countCells(new(covered(&p.Board)))
	for _, piece := range [...]rules.Piece{p.Queue[0], p.Alternative()} {
		for _, landing := range p.Rules.AppendLandings(buffer[:0], &p.Board, piece) {
			after := p.Board
			rows := after.Place(landing)
			lines, spins := bits.OnesCount64(rows), landing.Spin == rules.FullSpin
			if lines == 0 || landing.Spin != rules.NoSpin && piece != rules.T {
				continue
			}
			could.clear = true
			uncovers := countCells(new(covered(&after))) < wasCovered
			could.dig = could.dig || uncovers || rows&rowsBelow(p.GarbageRows) != 0
			could.attack = could.attack || lines >= 2 || spins
			could.big = could.big || lines >= 4 || lines >= 2 && spins
		}
	}
	return could
}

// opensOnGarbage reports whether nothing lies over the hole of the top row of garbage.
func opensOnGarbage(p *rules.Position) bool {
	for x := range p.Board.Width() {
		if bits.Len64(p.Board[x]) < p.GarbageRows {
			return true
		}
	}
	return false
}

// liesFlush reports whether a piece can be dropped somewhere and cover no cell.
func liesFlush(b *rules.Board, piece rules.Piece) bool {
	if piece == rules.NoPiece {
		return false
	}
	for facing := rules.North; facing <= rules.West; facing++ {
		for x := range b.Width() {
			above := rules.Placement{Piece: piece, Facing: facing, X: int8(x), Y: int8(b.Top() + 2)}
			if b.Fits(above) && restsFlush(*b, b.Drop(above)) {
				return true
			}
		}
	}
	return false
}

func restsFlush(b rules.Board, landing rules.Placement) bool {
	for _, c := range landing.Cells() { // from the bottom up
		if int(c.Y) != bits.Len64(b[c.X]) {
			return false
		}
		b[c.X] |= 1 << c.Y
	}
	return true
}

func medianHeight(b *rules.Board) int {
	for height := 0; ; height++ {
		reached := 0
		for x := range b.Width() {
			if bits.Len64(b[x]) > height {
				reached++
			}
		}
		if 2*reached <= b.Width() {
			return height
		}
	}
}

// looksLikeSlip is readKeys for a move that would be blamed, had a good one been meant.
func (t *Turn) looksLikeSlip() bool {
	if t.repeated || len(t.Keys.Actions) == 0 {
		return false
	}
	guesses := hands.Guesses(t.Hands(), t.Usual)
	return len(guesses) > 0 && guesses[0].Odds*support[Good] >= 1
}

// FirstOpener names the opener of the book that the game began with, or is "".
func (g *Game) FirstOpener() (name string, finished bool) {
	if len(g.Turns) == 0 || g.Turns[0].opening.run == nil {
		return "", false
	}
	run := g.Turns[0].opening.run
	return run.Name(), run.Finished() > 0
}
