package coach

import (
	"context"

	"ghostdrop/game/internal/learn/book"
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
)

// opening is a turn's place in an opener. Most turns have none.
type opening struct {
	run    *book.Run
	move   int           // among the run's
	toCome []rules.Piece // the pieces that followed those in sight
}

// MarkOpeners finds the turns that belong to openers of the book, for a review to name them.
func (g *Game) MarkOpeners() {
	const horizon = 40 // turns: more than any opener has left
	turns := make([]book.Turn, len(g.Turns))
	for i := range g.Turns {
		turns[i] = g.Turns[i].forBook()
	}
	for _, run := range book.InUse().Recognise(turns) {
		for move := range run.Len() {
			rest := g.Turns[run.First+move:]
			rest[0].opening = opening{run, move, PiecesAfter(rest[:min(len(rest), horizon)])}
		}
	}
}

func (t *Turn) forBook() book.Turn { return book.Turn{Position: &t.Position, Move: t.Move} }

// inOpener reports whether the piece went where an opener has it, which takes no search to tell.
func (t *Turn) inOpener() bool { return t.opening.run != nil && t.opening.run.Fits(t.opening.move) }

// gradeWithBook is gradeTurn, but that a move of an opener is not blamed. The judge sees six pieces
// ahead, and so not what a shape of two or three bags is for.
func gradeWithBook(ctx context.Context, turn *Turn, effort float64) (*Verdict, error) {
	o := &turn.opening
	if o.run == nil {
		return gradeTurn(ctx, turn, effort)
	}
	note, err := o.run.Judge(ctx, o.move, turn.forBook(), o.toCome)
	if err != nil {
		return nil, err
	}
	searched := 0
	if p := &turn.Position; !note.InBook || inDanger(p) || o.run.Spoilt(p) {
		v, err := gradeTurn(ctx, turn, effort)
		switch {
		case err != nil:
			return nil, err
		case !note.InBook:
			// A drill must not mark the book's move wrong, as it could if the judge prefers another.
			v.Drill = v.Drill && note.Allows(v.Lines[Better].Move())
			v.BookNote = note.Message
			return v, nil
		case v.Label >= Mistake, v.Label.Blamed() && inDanger(p): // so near the top, little chance is left to lose
			v.BookNote = catalogue.BookUnsafe.With(values{Opener: o.run.Name(), Count: p.GarbageRows + p.Garbage})
			return v, nil
		}
		searched = v.Nodes
	}
	j, err := newJudge(&turn.Position, turn.Conditions, effort)
	if err != nil {
		return nil, err
	}
	var played scoredLine
	move := rules.Move{Placement: turn.Move.Canonical(), Hold: turn.Move.Hold}
	nodes := survivalNodes
	if j.Skill == skill.Engine {
		nodes = stages[0].playedMove
	}
	if err := j.improve(ctx, &played, nodes, move); err != nil {
		return nil, err
	}
	v := j.unopposed(&played)
	v.Book, v.BookNote, v.Nodes = o.run.Name(), note.Message, searched+j.nodes
	return v, nil
}

// inDanger reports whether garbage, risen or waiting, takes the stack to within a piece of the top.
func inDanger(p *rules.Position) bool {
	const room = 4
	return p.GarbageRows+p.Garbage > 0 && p.Board.Top()+p.Garbage >= p.Rules.Height-room
}

// endings is what an opener is said to have come to, by the note on the move that left it.
var endings = map[catalogue.Kind]catalogue.Kind{
	catalogue.BookLeft:        catalogue.OpenerLeft,
	catalogue.BookLosesFinish: catalogue.OpenerLeft,
	catalogue.BookTooSoon:     catalogue.OpenerLeft,
	catalogue.BookImpossible:  catalogue.OpenerImpossible,
	catalogue.BookGarbage:     catalogue.OpenerGarbage,
	catalogue.BookUnsafe:      catalogue.OpenerGarbage,
}

// Openers has a sentence for each opener whose moves have all been graded. Its one turn is that
// with which the opener was finished or left.
func (g *Game) Openers(verdicts []*Verdict) (openers []Habit) {
	for first := range g.Turns {
		if o := &g.Turns[first].opening; o.run != nil && o.move == 0 {
			if kind, last := endingOf(o.run, verdicts[first:first+o.run.Len()]); kind != "" {
				from, to := int(g.Turns[first].Piece)+1, int(g.Turns[first+last].Piece)+1
				v := values{Opener: o.run.Name(), First: from, Last: to}
				openers = append(openers, Habit{kind.With(v), []int{first + last}})
			}
		}
	}
	return openers
}

func endingOf(run *book.Run, verdicts []*Verdict) (kind catalogue.Kind, move int) {
	if moves := run.Finished(); moves > 0 {
		return catalogue.OpenerFinished, moves - 1
	}
	last := 0
	for i, v := range verdicts {
		switch {
		case v == nil:
			return "", 0
		case endings[v.BookNote.Kind] != "":
			return endings[v.BookNote.Kind], i
		case v.Book != "":
			last = i
		}
	}
	return catalogue.OpenerBegun, last
}
