package book

import (
	"context"
	"slices"

	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/rules"
)

// Note is what the book has to say of a move. The zero Note is nothing.
type Note struct {
	catalogue.Message
	// InBook tells that the move is the opener's own, and so is not to be blamed.
	InBook bool

	instead rules.Placement // the book's move, if the played one left it
}

// Allows reports whether the book has nothing against a move in place of the played one.
func (n Note) Allows(m rules.Move) bool {
	return n.instead.Piece == rules.NoPiece || n.instead.Cells() == m.Cells()
}

// Judge says whether one of the run's moves keeps to the book and, if it is the one that leaves it,
// whether the opener could still have been finished. toCome is the pieces that followed those in sight.
func (r *Run) Judge(ctx context.Context, move int, t Turn, toCome []rules.Piece) (Note, error) {
	j := judging{Run: r, move: move, Turn: t, dealt: PiecesOf(t.Position, toCome...)}
	switch {
	case !slices.Contains(j.dealt.choices(), t.Move.Piece): // as on a fumen's page, which has no queue
		if r.Fits(move) {
			return j.bookMove(), nil
		}
		return Note{}, nil
	case r.Fits(move) && move < r.settled:
		return j.bookMove(), nil
	case r.Fits(move):
		return j.judgeOrder(ctx)
	case r.built:
		return j.judgeFinish(ctx)
	case move == r.stray && move < r.settled:
		return j.note(catalogue.BookDetour, nil), nil
	case move == r.stray:
		return j.judgeLeaving(ctx)
	}
	return Note{}, nil
}

// judging is one call of Judge.
type judging struct {
	*Run
	Turn
	move  int
	dealt Pieces
}

// note names the first move of a line, if there is one.
func (j *judging) note(kind catalogue.Kind, instead []rules.Placement) Note {
	n := Note{Message: kind.With(catalogue.Values{Opener: j.Name()})}
	if len(instead) > 0 {
		n.instead = instead[0]
		cells := blockOf(n.instead).flip(rules.Board{})
		n.Values.Piece, n.Values.Columns = n.instead.Piece, catalogue.ColumnsOf(&cells)
	}
	return n
}

func (j *judging) bookMove() Note {
	after := *j.Position
	made, _ := after.Advance(j.Move)
	v := catalogue.Values{Opener: j.Name(), Clear: catalogue.ClearOf(j.Move.Piece, made)}
	return Note{Message: catalogue.BookMove.With(v), InBook: true}
}

// progress is that of the first so many moves, in each opener that they keep to.
func (j *judging) progress(moves int) (all []Progress) {
	for _, o := range j.Openers {
		p, ok := o.Start(j.Position.Rules), true
		for i := 0; i < moves && ok; i++ {
			p, ok = p.After(j.moves[i])
		}
		if ok {
			all = append(all, p)
		}
	}
	return all
}

// lines is the best line before the move, and the best after it.
func (j *judging) lines(ctx context.Context, pieces Pieces) (before, after Line, err error) {
	if before, _, err = Best(ctx, j.progress(j.move), pieces); err == nil {
		after, _, err = Best(ctx, j.progress(j.move+1), pieces.Without(j.Move.Piece))
	}
	return before, after, err
}

// judgeOrder holds a piece on its spot against the pieces that the player could see, and no others.
func (j *judging) judgeOrder(ctx context.Context) (Note, error) {
	before, after, err := j.lines(ctx, PiecesOf(j.Position))
	if j.finished == 0 && before.Reach > Stuck && len(before.Placements) > 0 && after.Reach == Stuck {
		return j.note(catalogue.BookTooSoon, before.Placements), err
	}
	return j.bookMove(), err
}

func (j *judging) judgeLeaving(ctx context.Context) (Note, error) {
	if j.Spoilt(j.Position) {
		return j.note(catalogue.BookGarbage, nil), nil
	}
	line, _, err := Best(ctx, j.progress(j.move), j.dealt)
	// The steps' own clears are worth building for, whether or not a perfect clear follows them.
	worthBuilding := line.Reach == NoFinish && !j.Openers[0].onlyPerfect()
	if len(line.Placements) > 0 && (line.Reach >= Hopeful || worthBuilding) {
		return j.note(catalogue.BookLeft, line.Placements), err
	}
	return j.note(catalogue.BookImpossible, nil), err
}

// judgeFinish is for a piece after the steps, which may go anywhere that keeps the last clear.
func (j *judging) judgeFinish(ctx context.Context) (Note, error) {
	perfect, isFirst := j.Openers[0].Finish.Perfect, j.move == j.stray
	if perfect && j.Position.GarbageRows > 0 {
		if isFirst {
			return j.note(catalogue.BookGarbage, nil), nil
		}
		return Note{}, nil
	}
	if j.finished > 0 {
		if j.roofs() {
			return j.bookMove(), nil
		}
		return Note{}, nil
	}
	before, after, err := j.lines(ctx, j.dealt)
	switch {
	case before.Reach < Hopeful && isFirst:
		return j.note(catalogue.BookImpossible, nil), err
	case before.Reach == Finished && after.Reach < Hopeful:
		n := j.note(catalogue.BookLosesFinish, before.Placements)
		n.Values.Clear = j.Openers[0].Finish
		return n, err
	case perfect && after.Reach == Finished, j.roofs():
		return j.bookMove(), err
	}
	return Note{}, err
}

// roofs reports whether the move makes the slot of the finish one that a T can spin in.
func (j *judging) roofs() bool {
	spins := func(p Progress) bool {
		if !p.Built() || p.Opener.Finish.Perfect {
			return false
		}
		_, spin := p.finish.spin()
		return spin != nil
	}
	return !slices.ContainsFunc(j.progress(j.move), spins) && slices.ContainsFunc(j.progress(j.move+1), spins)
}

// Spoilt reports whether garbage has risen under an opener that gives nothing but a perfect clear.
func (r *Run) Spoilt(p *rules.Position) bool {
	return p.GarbageRows > 0 && r.Openers[0].onlyPerfect()
}
