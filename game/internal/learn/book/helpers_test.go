package book

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"ghostdrop/game/rules"
)

var (
	ctx      = context.Background()
	bothSets = []rules.Ruleset{rules.Guideline(), rules.League()}
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func named(name string) *Opener { return must(Builtin().Find(name)) }

func piecesOf(letters string) []rules.Piece { return must(rules.ParsePieces(letters)) }

// textbook is a random queue that finishes the opener, and the moves that do.
func textbook(t *testing.T, start Progress, seed uint64) ([]rules.Piece, Line) {
	t.Helper()
	queue, line, _, err := Deal(ctx, []Progress{start}, rand.New(rand.NewPCG(seed, 1)))
	if err != nil {
		t.Fatalf("%s: %v", start.Opener.Name, err)
	}
	return queue, line
}

// game is a real game with a set queue, which keeps its turns.
type game struct {
	rules.Game
	t     *testing.T
	queue []rules.Piece
	turns []Turn
	dealt []int // how many pieces had been shown at each turn
	taken int
}

func newGame(t *testing.T, r rules.Ruleset, queue []rules.Piece) *game {
	return &game{Game: rules.Setup{Position: rules.NewPosition(r), Script: queue}.Start(), t: t, queue: queue}
}

// play makes a placement, with hold if it needs that, and fails the test unless the rules allow it.
func (g *game) play(p rules.Placement) rules.Outcome {
	g.t.Helper()
	before := *g.Position()
	move := rules.Move{Placement: p, Hold: p.Piece != before.Queue[0]}
	if !before.Legal(move) {
		g.t.Fatalf("%v is not legal with %v on %q", move, before.Queue, before.Board.Lines())
	}
	g.turns, g.dealt = append(g.turns, Turn{&before, move}), append(g.dealt, g.taken+before.Queue.Len())
	if g.taken++; move.Hold && before.Hold == rules.NoPiece {
		g.taken++
	}
	return must(g.Play(move))
}

// drop lets a piece fall straight, with its leftmost cell in a column counted from 1.
func (g *game) drop(piece rules.Piece, facing rules.Facing, column int) {
	g.t.Helper()
	p := rules.Placement{Piece: piece, Facing: facing, Y: 18}
	cells := p.Cells()
	p.X = int8(column) - 1 - slices.MinFunc(cells[:], func(a, b rules.Cell) int { return int(a.X - b.X) }).X
	g.play(g.Position().Board.Drop(p).Canonical())
}

// notes is the game's one opener, and what the book says of each of its moves.
func (g *game) notes() (*Run, []Note) {
	g.t.Helper()
	runs := Builtin().Recognise(g.turns)
	if len(runs) != 1 {
		g.t.Fatalf("%d openers are recognised, want 1", len(runs))
	}
	var notes []Note
	for i := range runs[0].Len() {
		notes = append(notes, must(runs[0].Judge(ctx, i, g.turns[i], g.queue[min(g.dealt[i], len(g.queue)):])))
	}
	return runs[0], notes
}
