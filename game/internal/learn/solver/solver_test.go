package solver

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"ghostdrop/game/rules"
)

// plainSearch tries every landing of every piece that can be played, with a hold of its own, and
// notes each solution as the cells that its pieces fill before any row has cleared.
type plainSearch struct {
	rules     rules.Ruleset
	hold      bool
	solutions map[string]bool
}

// search has in rows the first height of each row that is left.
func (s *plainSearch) search(b rules.Board, rows []int, held rules.Piece, queue []rules.Piece, placed []string) {
	if len(rows) == 0 {
		s.solutions[strings.Join(slices.Sorted(slices.Values(placed)), " ")] = true
		return
	}
	play := func(piece, held rules.Piece, queue []rules.Piece) {
		for _, p := range s.rules.AppendLandings(nil, &b, piece) {
			if int(p.Cells()[3].Y) >= len(rows) {
				continue
			}
			next, name, left := b, piece.String(), []int(nil)
			for _, c := range p.Cells() {
				name += fmt.Sprint(c.X, rows[c.Y])
			}
			cleared := next.Place(p)
			for y, row := range rows {
				if cleared>>y&1 == 0 {
					left = append(left, row)
				}
			}
			s.search(next, left, held, queue, append(slices.Clip(placed), name))
		}
	}
	if len(queue) > 0 {
		play(queue[0], held, queue[1:])
	}
	switch {
	case !s.hold:
	case held != rules.NoPiece && len(queue) > 0:
		play(held, queue[0], queue[1:])
	case held != rules.NoPiece:
		play(held, rules.NoPiece, nil)
	case len(queue) > 1:
		play(queue[1], queue[0], queue[2:])
	}
}

// randomProblem takes a few pieces' worth of cells out of full rows, by a walk that leaves overhangs.
func randomProblem(random *rand.Rand) Problem {
	for {
		p := Problem{Lines: 1 + random.IntN(MaxLines), Rules: rules.Guideline(), NoHold: random.IntN(3) == 0}
		if random.IntN(2) == 0 {
			p.Rules = rules.League()
		}
		var empty cells
		x, y := random.IntN(rules.Columns), p.Lines-1
		for wanted := 4 * (1 + random.IntN(4)); empty.count() < min(wanted, 8*p.Lines); {
			empty = empty.with(cellAt(x, y))
			if random.IntN(2) == 0 {
				x = min(max(x+2*random.IntN(2)-1, 0), rules.Columns-1)
			} else {
				y = min(max(y+2*random.IntN(2)-1, 0), p.Lines-1)
			}
		}
		p.Board = empty.board()
		if int(empty.rows()) == 1<<p.Lines-1 && p.Validate() == nil {
			return p
		}
	}
}

func TestSolveAndPathsAgreeWithAPlainSearch(t *testing.T) {
	random, solvable, tall := rand.New(rand.NewPCG(1, 2)), 0, 0
	for range 400 {
		p := randomProblem(random)
		queues := make([]Queue, 25)
		for i := range queues {
			for length := p.Pieces() + random.IntN(3); queues[i].Len() < length; {
				queues[i] = queues[i].then(rules.I + rules.Piece(random.IntN(7)))
			}
		}
		solved, err := Solve(t.Context(), p, queues)
		paths, pathsErr := Paths(t.Context(), p, queues)
		if err := errors.Join(err, pathsErr); err != nil {
			t.Fatal(err)
		}
		for i, q := range queues {
			plain := plainSearch{p.Rules, !p.NoHold, map[string]bool{}}
			plain.search(p.Board, []int{0, 1, 2, 3, 4, 5, 6, 7}[:p.Lines], rules.NoPiece, q.Pieces(), nil)
			covering := len(slices.DeleteFunc(slices.Clone(paths), func(s Solution) bool { return !s.Covers.Has(i) }))
			if want := len(plain.solutions); solved[i] != (want > 0) || covering != want {
				t.Fatalf("%q, %s, no hold %v, %v: solved %v by %d solutions, want %d",
					p.Board.Lines(), p.Rules.Name, p.NoHold, q, solved[i], covering, want)
			}
		}
		solvable += Count(solved)
		if p.Lines > 4 {
			tall += Count(solved)
		}
	}
	if solvable < 500 || tall < 30 {
		t.Errorf("only %d queues were solvable, %d of them in more than 4 lines", solvable, tall)
	}
}

func TestSmallTablesGiveTheSameCount(t *testing.T) {
	c := percents[10]
	p, queues := c.problem(t)
	r, err := new(handler).Do(job{Problem: p, Queues: queues, Bytes: 1}, func() bool { return false })
	if got := Count(r.Solved); err != nil || got != c.count {
		t.Errorf("%d are solved, want %d: %v", got, c.count, err)
	}
}

func TestAnInterruptedSearchLeavesNothingFalseBehind(t *testing.T) {
	c, h := percents[11], new(handler)
	p, queues := c.problem(t)
	j := job{Problem: p, Queues: queues, Bytes: tableBytes}
	for range 5 {
		if _, err := h.Do(j, func() bool { return true }); !errors.Is(err, context.Canceled) {
			t.Fatalf("an interrupted job gives %v", err)
		}
	}
	if r, _ := h.Do(j, func() bool { return false }); Count(r.Solved) != c.count {
		t.Errorf("afterwards %d are solved, want %d", Count(r.Solved), c.count)
	}
}

func TestACoverHasEveryQueueAndNothingNeedless(t *testing.T) {
	c := percents[4]
	p, queues := c.problem(t)
	solutions, _ := Paths(t.Context(), p, queues)
	covered := func(chosen []int) int {
		all := make(Set, len(solutions[0].Covers))
		for _, i := range chosen {
			all.add(solutions[i].Covers)
		}
		return all.Len()
	}
	cover := Cover(solutions)
	if covered(cover) != c.count || len(cover) > len(solutions)/2 {
		t.Errorf("%d of %d solutions cover %d queues, want %d", len(cover), len(solutions), covered(cover), c.count)
	}
	for i := range cover {
		if covered(slices.Delete(slices.Clone(cover), i, i+1)) == c.count {
			t.Errorf("solution %d is needless", cover[i])
		}
	}
}

func TestAnImpossibleBoardSaysWhy(t *testing.T) {
	for _, c := range []struct {
		board string
		lines int
		want  string
	}{
		{"XXXXX_____", 4, "35 cells are empty"},
		{"XXXXXXXX__", 3, "22 empty cells, which pieces of four cannot fill: try 2 lines"},
		{strings.Repeat("XXXXXX____\n", 5), 4, "5 rows high, so 4 lines cannot clear it: try 5 lines"},
		{"__XXXXXXX_\n_XXXXXXXXX", 2, "across columns 2 and 3"},
		{"XXXXXXXXXX", 1, "full already"},
		{"XXXXXX____", 9, "use 1 to 8"},
		{"XXXXXX____", 5, "takes 11 pieces, and the queues have 2"},
	} {
		board, _ := rules.ParseBoard(c.board)
		p := Problem{Board: board, Lines: c.lines, Rules: rules.Guideline()}
		if _, err := Solve(t.Context(), p, queuesOf(t, "I,O")); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q in %d lines: %v, want %q", c.board, c.lines, err, c.want)
		}
	}
}

// play makes moves in a real game, and returns the stack that they leave.
func play(t *testing.T, p rules.Position, coming []rules.Piece, moves []rules.Move) rules.Board {
	t.Helper()
	p.Queue = rules.Queue{}
	game := rules.Setup{Position: p, Script: coming}.Start()
	for _, move := range moves {
		if _, err := game.Play(move); err != nil {
			t.Fatalf("%q with %v, hold %v: %v: %v", p.Board.Lines(), coming, p.Hold, move, err)
		}
	}
	return game.Position().Board
}

func TestAnOutlooksWaysCanBePlayedInAGame(t *testing.T) {
	played := 0
	for seed := range uint64(40) {
		p, _ := percents[seed%6+10].problem(t)
		game := rules.NewGame(rules.Guideline(), seed)
		position := *game.Position()
		position.Board, position.HoldUsed = p.Board, seed%4 == 1
		if seed%2 == 1 {
			position.Hold = rules.I + rules.Piece(seed%7)
		}
		o, _ := OutlookFor(&position)
		solved, solvedErr := o.Solved(t.Context())
		ways, _, err := o.Ways(t.Context())
		if err != nil || solvedErr != nil || (solved > 0) != (len(ways) > 0) {
			t.Fatalf("seed %d: %d are solved, in %d ways: %v, %v", seed, solved, len(ways), err, solvedErr)
		}
		for _, way := range ways {
			if left := play(t, position, way.Coming, way.Moves); left != (rules.Board{}) {
				t.Fatalf("seed %d: %q leaves %q", seed, way.Rows, left.Lines())
			}
		}
		played += len(ways)
	}
	if played < 100 {
		t.Errorf("only %d ways were played", played)
	}
}

func TestAnOutlookDrawsOnWhatIsLeftOfTheBag(t *testing.T) {
	p, _ := percents[1].problem(t)
	position, sum := rules.NewPosition(rules.Guideline()), 0
	position.Board, position.Hold = p.Board, rules.I
	for piece := rules.I; piece <= rules.Z; piece++ {
		position.Queue[0], position.Bag = piece, rules.AllPieces.Without(piece)
		o, _ := OutlookFor(&position)
		solved, err := o.Solved(t.Context())
		if err != nil || o.Total != 120 {
			t.Fatalf("%+v, %v", o, err)
		}
		sum += solved
	}
	if sum != percents[1].count {
		t.Errorf("%d queues are solved, want %d", sum, percents[1].count)
	}
}

func TestEveryEndingCanBeFinishedWithItsOwnPieces(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for i := range 20 {
		pieces, position := 2+i%5, rules.NewPosition(rules.Rulesets()[0])
		e, err := Ending(t.Context(), position.Rules, pieces, random)
		position.Board, _ = rules.ParseBoard(strings.Join(e.Rows, "\n"))
		position.Hold = e.Hold
		copy(position.Queue[:], e.Coming)
		moves, finishErr := Finish(t.Context(), &position, e.Lines)
		if err != nil || finishErr != nil || len(moves) != pieces || play(t, position, e.Coming, moves) != (rules.Board{}) {
			t.Fatalf("%+v is finished by %v: %v, %v", e, moves, err, finishErr)
		}
	}
}
