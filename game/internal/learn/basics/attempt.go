package basics

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"strings"

	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

// Attempt is a task as far as it has come. It takes only moves that keep its goal within reach.
type Attempt struct {
	*Task
	Done    bool
	Cleared int // rows

	position rules.Position // whose queue has all the task's pieces that are left, or the one that was dealt
	tiles    engine.Tiles
	random   *rand.Rand
	bag      []rules.Piece
}

// Fault is why a piece comes back.
type Fault struct {
	Words string
	Cells rules.Board // that the words speak of
}

const (
	blocksWell = "That blocks the well. Keep the last column open for the I."
	makesHole  = "That covers an empty cell. No piece can fall into such a hole, so its row cannot clear."
	makesPit   = "That leaves a deep gap which only the long piece can fill. Keep the top level."
	makesTower = "That builds a tower. Lay pieces down flat, in the lowest place."
	tooEarly   = "Too early: four rows must be full but for the well before the I goes in."
	getsHigh   = "The stack is getting high. Fill the lowest place first, so that rows can clear."
)

// Begin is at a task's first piece. The seed is for a task that deals.
func Begin(t *Task, seed uint64) *Attempt {
	a := &Attempt{Task: t, position: rules.NewPosition(rules.Guideline()), random: rand.New(rand.NewPCG(seed, 0))}
	p := &a.position
	if p.Rules.Hold = t.Hold; t.Board != nil {
		p.Board, _ = rules.ParseBoard(strings.Join(t.Board, "\n")) // a test reads every task
	}
	a.tiles = (&engine.Start{Position: *p}).Tiles()
	pieces, _ := rules.ParsePieces(t.Pieces)
	copy(p.Queue[:], pieces)
	a.deal()
	return a
}

func (a *Attempt) deals() bool { return a.Pieces == "" }

// Game is the attempt's position, to be played with no gravity. It shows no piece that the task lacks.
func (a *Attempt) Game(h engine.Handling) *engine.Engine {
	start := &engine.Start{Position: a.position, Colors: a.tiles.Colors()}
	p := &start.Position
	start.Script, p.Queue = slices.Clone(p.Queue[:p.Queue.Len()]), rules.Queue{}
	p.Rules.Previews = max(len(start.Script)-1, 0)
	if p.Rules.Hold && p.Hold == rules.NoPiece { // the first hold takes a piece from the queue
		p.Rules.Previews = max(p.Rules.Previews-1, 0)
	}
	return engine.New(engine.Config{Mode: engine.Zen, Handling: h, Start: start})
}

// Place makes a move, or else says why not.
func (a *Attempt) Place(m rules.Move) *Fault {
	after := a.position
	outcome := after.Lock(m)
	if fault := a.faultOf(m, &after, &outcome); fault != nil {
		return fault
	}
	a.position, a.Cleared = after, a.Cleared+int(outcome.Lines)
	a.tiles.Lock(m.Placement, &outcome, rules.Columns)
	if a.Done = a.reaches(&after, &outcome, a.Cleared); !a.Done {
		a.deal()
	}
	return nil
}

func (a *Attempt) reaches(after *rules.Position, o *rules.Outcome, cleared int) bool {
	switch {
	case a.Goal.Quad:
		return o.Lines == 4
	case a.Goal.TSpin:
		return o.Spin == rules.FullSpin && o.Lines == 2
	}
	return cleared >= a.Goal.Rows && count(holes(&after.Board)) == 0 && (a.deals() || after.Queue.Len() == 0)
}

func (a *Attempt) faultOf(m rules.Move, after *rules.Position, o *rules.Outcome) *Fault {
	if fault := a.damage(m); fault != nil && !a.Goal.TSpin {
		return fault
	}
	switch {
	case !a.deals() && a.canReach(after, o, a.Cleared+int(o.Lines)):
		return nil
	case a.Goal.TSpin && m.Piece == rules.T:
		return &Fault{Words: notTurned}
	case !a.deals():
		return &Fault{Words: a.Why}
	case len(a.goodMoves()) > 0: // otherwise the player has had no choice
		return a.unevenness(m)
	}
	return nil
}

// canReach reports whether a move has reached the goal, or the pieces that are left still can.
func (a *Attempt) canReach(after *rules.Position, o *rules.Outcome, cleared int) bool {
	if a.reaches(after, o, cleared) {
		return true
	}
	sound := a.Goal.TSpin || count(holes(&after.Board)) == 0
	return sound && after.Queue.Len() > 0 && slices.ContainsFunc(after.Moves(), func(m rules.Move) bool {
		next := *after
		outcome := next.Lock(m)
		return a.canReach(&next, &outcome, cleared+int(outcome.Lines))
	})
}

// placed is the board with a piece on it, before any row clears.
func (a *Attempt) placed(m rules.Move) rules.Board {
	board := a.position.Board
	for _, c := range m.Cells() {
		board[c.X] |= 1 << c.Y
	}
	return board
}

// damage finds a hole, or a piece in the well.
func (a *Attempt) damage(m rules.Move) *Fault {
	board, cleared := a.placed(m), a.position.Board
	rows := cleared.Place(m.Placement)
	if a.Goal.Quad && board[wellColumn] != 0 && count(rules.Board{rows}) < 4 {
		if m.Piece == rules.I && a.readyRows() < 4 {
			return &Fault{Words: tooEarly}
		}
		return &Fault{blocksWell, rules.Board{wellColumn: board[wellColumn]}}
	}
	if count(holes(&cleared)) > 0 {
		return &Fault{makesHole, holes(&board)}
	}
	return nil
}

// unevenness finds a new pit or cliff, and a stack that is getting high.
func (a *Attempt) unevenness(m rules.Move) *Fault {
	const tooHigh = 9 // rows
	before, after, shown := &a.position.Board, a.position.Board, a.placed(m)
	after.Place(m.Placement)
	switch columns := a.columns(); {
	case count(pits(&after, columns)) > count(pits(before, columns)):
		return &Fault{makesPit, pits(&shown, columns)}
	case count(cliffs(&after, columns)) > count(cliffs(before, columns)):
		return &Fault{makesTower, cliffs(&shown, columns)}
	case after.Top() > max(before.Top(), tooHigh):
		return &Fault{Words: getsHigh}
	}
	return nil
}

// columns is how many are stacked on.
func (a *Attempt) columns() int {
	if a.Goal.Quad {
		return wellColumn
	}
	return rules.Columns
}

// readyRows counts the bottom rows that are full but for the well.
func (a *Attempt) readyRows() int {
	rows := rules.Rows
	for _, column := range a.position.Board[:wellColumn] {
		rows = min(rows, height(column))
	}
	return rows
}

// soundMoves lists those that do no damage.
func (a *Attempt) soundMoves() []rules.Move {
	return slices.DeleteFunc(a.position.Moves(), func(m rules.Move) bool { return a.damage(m) != nil })
}

func (a *Attempt) goodMoves() []rules.Move {
	return slices.DeleteFunc(a.soundMoves(), func(m rules.Move) bool { return a.unevenness(m) != nil })
}

// deal brings the next piece of the bag that has a good place, since a newcomer cannot yet plan for
// an awkward one. An upright I always has a sound place.
func (a *Attempt) deal() {
	if !a.deals() {
		return
	}
	if len(a.bag) < 4 {
		for _, i := range a.random.Perm(7) {
			a.bag = append(a.bag, rules.I+rules.Piece(i))
		}
	}
	if ready := a.Goal.Quad && a.readyRows() >= 4; !ready {
		for i, piece := range a.bag {
			if a.position.Queue = (rules.Queue{piece}); len(a.goodMoves()) > 0 {
				a.bag = slices.Delete(a.bag, i, i+1)
				return
			}
		}
	}
	a.position.Queue = rules.Queue{rules.I}
}

// Hint is the move that Place takes which leaves the best surface.
func (a *Attempt) Hint() rules.Move {
	type option struct {
		move rules.Move
		cost int
	}
	var options []option
	for _, m := range a.position.Moves() {
		after := a.position
		outcome := after.Lock(m)
		if a.faultOf(m, &after, &outcome) == nil {
			cost := roughness(&after.Board, a.columns()) + 4*int(m.Y) + 20*count(holes(&after.Board))
			options = append(options, option{m, cost - 100*int(outcome.Lines)})
		}
	}
	return slices.MinFunc(options, func(a, b option) int { return cmp.Compare(a.cost, b.cost) }).move
}

// Progress says how far a task that deals has come, as so many rows of so many.
func (a *Attempt) Progress() (rows, of int) {
	switch {
	case !a.deals():
		return 0, 0
	case a.Goal.Quad:
		return min(a.readyRows(), 4), 4
	}
	return min(a.Cleared, a.Goal.Rows), a.Goal.Rows
}
