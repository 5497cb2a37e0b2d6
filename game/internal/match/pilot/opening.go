package pilot

import (
	"context"
	"slices"
	"time"

	"ghostdrop/ai"
	"ghostdrop/game/internal/learn/book"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

// Opening is a planner that begins a game from the book. For as long as an opener lasts, the bot is
// asked about the book's move alone, so that its plan and reasons are still its own.
type Opening struct {
	Planner
	openers []*book.Opener
	level   skill.Level

	limit   ai.Limit               // of the latest question
	lookup  *schedule.Task[opened] // the latest; nil before the first question
	waiting bool                   // for it, and the bot has not been asked yet
	opened
}

// opened is where the game stands in the book.
type opened struct {
	position rules.Position
	progress []book.Progress // the one that is followed is first; nil once the book is left
	line     book.Line
}

// OpenFromBook has the advisor begin with the first of the openers that the game's pieces allow.
// Call it before the first plan.
func (a *Advisor) OpenFromBook(openers []*book.Opener) *Opening {
	o := &Opening{Planner: a.planner, openers: openers, level: a.level}
	a.planner = o
	return o
}

// Opener is the one that is being built, or nil.
func (o *Opening) Opener() *book.Opener {
	if o.progress == nil {
		return nil
	}
	return o.progress[0].Opener
}

// Ask implements Planner.
func (o *Opening) Ask(position rules.Position, limit ai.Limit) {
	o.limit = limit
	last := o.lookup
	if o.waiting = last == nil || o.waiting || o.progress != nil; !o.waiting {
		o.Planner.Ask(position, limit)
		return
	}
	o.lookup = schedule.Start(schedule.Live, func(ctx context.Context, publish func(opened)) error {
		var now opened
		if last == nil {
			now = begin(o.openers, position)
		} else {
			before, _ := last.Wait() // one lookup at a time may use the openers' progress
			now = before.after(position)
		}
		err := now.look(ctx)
		publish(now)
		return err
	})
}

func begin(openers []*book.Opener, p rules.Position) opened {
	now := opened{position: p}
	if p.Board == (rules.Board{}) && !p.Rules.StraightDrop {
		for _, o := range openers {
			now.progress = append(now.progress, o.Start(p.Rules))
		}
	}
	return now
}

// aboveGarbage is the position as the book sees it, with the top of the garbage for a floor.
func aboveGarbage(p rules.Position) rules.Position {
	for x := range p.Rules.Width {
		p.Board[x] >>= p.GarbageRows
	}
	p.GarbageRows = 0
	return p
}

// spoilt reports whether garbage makes it plainly bad to go on with an opener: the stack would come
// near the top, or all that is left to gain is a perfect clear.
func spoilt(progress book.Progress, p *rules.Position) bool {
	const spareRows = 6
	if p.GarbageRows+p.Garbage > 0 && p.Board.Top()+p.Garbage > p.Rules.Height-spareRows {
		return true
	}
	o := progress.Opener
	spins := func(s book.Step) bool { return s.Clear.Spin != rules.NoSpin }
	return p.GarbageRows > 0 && o.Finish.Perfect && !slices.ContainsFunc(o.Steps[progress.Step():], spins)
}

// after finds the move that has led to a position.
func (o opened) after(p rules.Position) opened {
	now := opened{position: p}
	before, board := aboveGarbage(o.position), aboveGarbage(p).Board
	if board == before.Board {
		now.progress = o.progress
		return now
	}
	for _, m := range before.Moves() {
		stack := before.Board
		if stack.Place(m.Placement); stack != board || now.progress != nil {
			continue
		}
		for _, progress := range o.progress {
			if next, fits := progress.After(m.Placement); fits && !next.Done() {
				now.progress = append(now.progress, next)
			}
		}
	}
	return now
}

// look finds the line to follow, in the first opener that has one.
func (o *opened) look(ctx context.Context) (err error) {
	for ; len(o.progress) > 0; o.progress = o.progress[1:] {
		if spoilt(o.progress[0], &o.position) {
			continue
		}
		if o.line, err = o.progress[0].Line(ctx, book.PiecesOf(&o.position)); err != nil {
			break
		}
		// With no move of the book's, the bot stacks by itself until the T of the last spin is in sight.
		if o.line.Reach == book.Hopeful || len(o.line.Placements) > 0 {
			return nil
		}
	}
	o.progress, o.line = nil, book.Line{}
	return err
}

// Answer implements Planner.
func (o *Opening) Answer(wait time.Duration) (ai.Answer, bool) {
	if o.waiting && !o.askBot(wait) {
		return ai.Answer{}, false
	}
	answer, ok := o.Planner.Answer(wait)
	if moves := o.moves(); ok && len(moves) > 0 && len(answer.Plan.Candidates) > 0 && len(o.limit.Only) == 1 {
		answer.Plan.Candidates = slices.Clone(answer.Plan.Candidates[:1])
		answer.Plan.Candidates[0].Line = moves // and not what the bot would do next
	}
	return answer, ok
}

// askBot passes the question on once the lookup has ended, and reports whether it has.
func (o *Opening) askBot(wait time.Duration) bool {
	if wait > 0 {
		select {
		case <-o.lookup.Ended():
		case <-time.After(wait):
		}
	}
	now, done, _ := o.lookup.Latest()
	if !done {
		return false
	}
	o.opened, o.waiting = now, false
	inReach := func(m rules.Move) bool { return o.limit.Only == nil || slices.Contains(o.limit.Only, m) }
	if moves := o.moves(); len(moves) > 0 && inReach(moves[0]) && o.allows(moves[0]) {
		o.limit.Only = moves[:1]
	}
	o.Planner.Ask(o.position, o.limit)
	return true
}

// allows reports whether the level may make a move of the book's. An opener's shape is learnt by
// heart, tucks and all, but its clears must be in the repertoire.
func (o *Opening) allows(m rules.Move) bool {
	after := o.position.Board
	return after.Place(m.Placement) == 0 || o.level.Knows(&o.position.Board, m.Placement)
}

// moves is the line, as far as its pieces are in sight.
func (o *Opening) moves() (moves []rules.Move) {
	p := o.position
	for _, placement := range o.line.Placements {
		placement.Y += int8(o.position.GarbageRows)
		m := rules.Move{Placement: placement, Hold: placement.Piece != p.Queue[0]}
		if p.Queue[0] == rules.NoPiece || !p.Legal(m) {
			break
		}
		moves = append(moves, m)
		p.Advance(m)
	}
	return moves
}
