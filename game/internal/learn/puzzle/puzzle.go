// Package puzzle makes, solves and rates puzzles, and keeps a player's progress. It draws nothing.
// Making a puzzle uses whole numbers and no clock, so a seed gives the same one on every platform.
// docs/maintainers/puzzles.md has the method.
package puzzle

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/rules"
)

// MaxMoves is the most pieces that a puzzle takes.
const MaxMoves = 7

// Goal is what a puzzle asks for. Any moves that reach it are right.
type Goal struct {
	Theme Theme
	Moves int // the most pieces that may be placed
	// Count is the rows to dig, the clears of a combo, the lines of an all-spin, or the rows that
	// wait to rise. It is 0 in the other themes.
	Count int
}

// Counts is the range of a goal's Count. At most one cap of garbage waits: it then rises all at
// once, and where its holes are makes no difference.
func (t Theme) Counts() (least, most int) {
	switch t {
	case Dig:
		return 1, 20
	case Combo:
		return 2, MaxMoves
	case AllSpin:
		return 1, 3
	case Survive:
		return 1, rules.MaxRise
	}
	return 0, 0
}

// Sentence is the goal in one sentence.
func (g Goal) Sentence() string {
	within := "within " + wording.Plural(g.Moves, "piece")
	if g.Moves == 1 {
		within = "with one piece"
	}
	switch g.Theme {
	case PerfectClear:
		return "Empty the field " + within + "."
	case Quad:
		return "Clear four lines at once " + within + "."
	case Dig:
		return fmt.Sprintf("Clear %s of garbage %s.", wording.Plural(g.Count, "row"), within)
	case Combo:
		if g.Count == g.Moves {
			return fmt.Sprintf("Clear a line with each of the next %d pieces.", g.Count)
		}
		return fmt.Sprintf("Clear a line with each of %d pieces in a row, %s.", g.Count, within)
	case AllSpin:
		lines := wording.Plural(g.Count, "line")
		return fmt.Sprintf("Clear %s or more by spinning any piece but the T, %s.", lines, within)
	case Survive:
		return fmt.Sprintf("Cancel or take %s of garbage %s, and keep the stack inside the field.",
			wording.Plural(g.Count, "waiting row"), within)
	}
	return fmt.Sprintf("Make a %s %s.", g.Theme.Title(), within)
}

// Puzzle is a board, a few pieces and a goal. It starts with no combo and no back-to-back.
type Puzzle struct {
	Goal
	League bool     // its rules are the league's, and not the guideline's
	Rows   []string // as engine.Start's Colors: bottom row first, with each cell's letter
	Hold   rules.Piece
	Queue  []rules.Piece

	Solution []rules.Move // one of them
	Rating   int          // an estimate of its difficulty
	Source   string       // the game that its board came from, if that is known
}

// Rules is the puzzle's rule set.
func (p *Puzzle) Rules() rules.Ruleset {
	if p.League {
		return rules.League()
	}
	return rules.Guideline()
}

const emptyCell, garbageCell = '.', 'G'

// stack is the filled cells, and the rows at the bottom that have garbage.
func (p *Puzzle) stack() (b rules.Board, garbageRows int) {
	for y, row := range p.Rows {
		for x := range row {
			if row[x] != emptyCell {
				b[x] |= 1 << y
			}
		}
		if y == garbageRows && strings.ContainsRune(row, garbageCell) {
			garbageRows++
		}
	}
	return b, garbageRows
}

// Start is the puzzle as a position that has no pieces but its own.
func (p *Puzzle) Start() *engine.Start {
	start := &engine.Start{Position: rules.NewPosition(p.Rules()), Script: p.Queue, Colors: p.Rows}
	at := &start.Position
	at.Board, at.GarbageRows = p.stack()
	at.Hold, at.Opener = p.Hold, rules.Opener{}
	// Only an editor's puzzle can need a half turn where the rules list no such moves. A pointer must reach them.
	at.Rules.HalfTurns = at.Rules.HalfTurns || p.Solution != nil && !p.solvesWith(p.Solution, false)
	if p.Theme == Survive {
		at.Garbage = p.Count
	}
	return start
}

// Of sets a goal on a position's stack and pieces. It has no solution or rating until it is proved.
func Of(start *engine.Start, goal Goal) *Puzzle {
	at, tiles := &start.Position, start.Tiles()
	queue := slices.Concat(at.Queue[:at.Queue.Len()], start.Script)
	p := &Puzzle{Goal: goal, Rows: tiles.Colors(), Hold: at.Hold}
	p.League = at.Rules.Attacks.Table == rules.MultiplierAttack || goal.Theme == AllSpin
	p.Queue = queue[:min(len(queue), p.reach())]
	return p
}

// reach is how many pieces of the queue the moves can use.
func (p *Puzzle) reach() int {
	if p.Hold == rules.NoPiece {
		return p.Moves + 1
	}
	return p.Moves
}

// check says what keeps the puzzle from being set, whether or not it can be solved.
func (p *Puzzle) check() error {
	least, most := p.Theme.Counts()
	board, garbageRows := p.stack()
	full := func(row string) bool { return !strings.ContainsRune(row, emptyCell) }
	switch {
	case p.Moves < 1 || p.Moves > MaxMoves:
		return fmt.Errorf("a puzzle takes 1 to %d pieces", MaxMoves)
	case p.Count < least || p.Count > most:
		return fmt.Errorf("this goal counts from %d to %d", least, most)
	case len(p.Queue) < p.Moves:
		return fmt.Errorf("the goal needs %s in the queue", wording.Plural(p.Moves, "piece"))
	case p.Theme == Dig && p.Count > garbageRows:
		return fmt.Errorf("the goal needs %s of garbage at the bottom, painted grey", wording.Plural(p.Count, "row"))
	case p.Theme == AllSpin && !p.League:
		return errors.New("only the league's rules have all-spins")
	case slices.ContainsFunc(p.Rows, full):
		return errors.New("a row is already full")
	}
	if _, enters := new(p.Rules()).Spawn(&board, p.Queue[0]); !enters {
		return errors.New("there is no room for the first piece")
	}
	return nil
}

// after is the puzzle that is left after some moves which neither reach the goal nor end the game.
func (p *Puzzle) after(moves []rules.Move) *Puzzle {
	s, tiles := newSearch(p, nil), p.Start().Tiles()
	n := s.root
	for _, m := range moves {
		board := n.board
		o := rules.Outcome{Rows: board.Place(m.Placement)}
		o.Lines = uint8(count(o.Rows))
		tiles.Lock(m.Placement, &o, rules.Columns)
		s.play(&n, m)
	}
	rest := *p
	rest.Rows, rest.Hold, rest.Queue = tiles.Colors(), n.hold, p.Queue[n.next:]
	rest.Moves, rest.Count, rest.Solution = int(n.left), int(n.count), nil
	if p.Theme == Combo {
		rest.Count -= int(n.streak.Combo)
	}
	return &rest
}
