package solver

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"

	"ghostdrop/game/rules"
)

// Exercise is a stack, with just the pieces that can clear it away.
type Exercise struct {
	Rows   []string // top row first, with each cell's piece
	Lines  int
	Hold   rules.Piece
	Coming []rules.Piece
}

// Setup is a stack that a first bag can build, and the piece of that bag that stays in hold, if any.
type Setup struct {
	Rows []string
	Hold rules.Piece
}

// Deal finds a second bag that finishes a setup of four lines. There must be one.
func (s Setup) Deal(ctx context.Context, r rules.Ruleset, random *rand.Rand) (Exercise, error) {
	board, err := rules.ParseBoard(strings.Join(s.Rows, "\n"))
	p := Problem{Board: board, Lines: usualLines, Rules: r}
	for err == nil {
		known := slices.Concat([]rules.Piece{s.Hold}, bag(random))
		q := QueueOf(known...).upTo(p.Reach())
		var line []rules.Placement
		if line, err = Line(ctx, p, q); line != nil {
			e := Exercise{Rows: s.Rows, Lines: p.Lines, Hold: s.Hold, Coming: q.Pieces()}
			if s.Hold != rules.NoPiece {
				e.Coming = e.Coming[1:]
			}
			return e, nil
		}
	}
	return Exercise{}, err
}

func bag(random *rand.Rand) (pieces []rules.Piece) {
	for _, i := range random.Perm(rules.AllPieces.Len()) {
		pieces = append(pieces, rules.I+rules.Piece(i))
	}
	return pieces
}

// Ending solves the first bags of a new game, and stops with so many pieces to go. A short
// ending is for a beginner, and can be finished with no tuck or spin.
func Ending(ctx context.Context, r rules.Ruleset, pieces int, random *rand.Rand) (Exercise, error) {
	p := Problem{Lines: usualLines, Rules: r}
	p.Rules.StraightDrop = pieces <= 4
	for {
		coming := slices.Concat(bag(random), bag(random))[:p.Reach()]
		line, err := Line(ctx, p, QueueOf(coming...))
		if err != nil {
			return Exercise{}, err
		}
		if line == nil {
			continue
		}
		played := line[:len(line)-pieces]
		e := Exercise{Lines: p.Lines, Coming: coming}
		for _, move := range Moves(rules.NoPiece, coming, played) {
			if move.Hold && e.Hold == rules.NoPiece {
				e.Hold, e.Coming = e.Coming[0], e.Coming[1:]
			} else if move.Hold {
				e.Hold = e.Coming[0]
			}
			e.Coming = e.Coming[1:]
		}
		e.Rows = slices.DeleteFunc(Picture(&p, played), func(row string) bool { return !strings.Contains(row, ".") })
		e.Lines = len(e.Rows)
		return e, nil
	}
}
