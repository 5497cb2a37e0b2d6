package coach_test

import (
	"context"
	"math/rand/v2"
	"strings"
	"testing"

	"ghostdrop/ai"
	"ghostdrop/game/internal/learn/book"
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/rules"
)

// meddler may change a move, or the game before it.
type meddler func(piece int, g *rules.Game, m *rules.Move) (goOn bool)

// textbook plays an opener with a queue that finishes it.
func textbook(o *book.Opener, seed uint64, meddle meddler) (g coach.Game) {
	start := rules.NewPosition(rules.League())
	start.Goal.Kind = rules.WinGoal
	random := rand.New(rand.NewPCG(seed, 0))
	queue, line, _, err := book.Deal(context.Background(), []book.Progress{o.Start(start.Rules)}, random)
	game := rules.Setup{Position: start, Script: must(queue, err)}.Start()
	for i, m := range line.Moves(queue) {
		goOn := meddle == nil || meddle(i+1, &game, &m)
		m.Y += int8(game.Position().GarbageRows)
		g.Turns = append(g.Turns, coach.Turn{Turn: ai.Turn{Position: *game.Position(), Move: m}, Piece: int64(i)})
		if must(game.Play(m)); !goOn {
			break
		}
	}
	g.MarkOpeners()
	return g
}

func TestTextbookOpenersAreNamedAndNeverBlamed(t *testing.T) {
	for seed, o := range book.Builtin().Openers {
		g := textbook(o, uint64(seed), nil)
		verdicts, named := review(g, leastEffort), 0
		for i, v := range verdicts {
			// Before a last T-spin, pieces go where the player likes, and are judged like any others.
			isFree := o.Finish.Spin != rules.NoSpin && i >= 6*len(o.Steps) && i < len(verdicts)-1
			switch {
			case strings.Contains(v.Book, o.Name) && !v.Label.Blamed() && !v.Drill && v.Loss == 0:
				named++
			case v.Book != "" || !isFree:
				t.Errorf("%s: piece %d is %s, of %q", o.Name, i+1, v.Label, v.Book)
			}
		}
		if told := g.Openers(verdicts); len(told) != 1 || told[0].Kind != catalogue.OpenerFinished || named < 6 {
			t.Errorf("%s has %d moves named, and is told as %+v", o.Name, named, told)
		}
		for _, h := range g.Habits() {
			if h.Kind == catalogue.WastedTs && h.Turns[0] < 6 {
				t.Errorf("%s: %s", o.Name, h.Text())
			}
		}
	}
}

func TestTheMoveThatLeavesTheBookIsJudgedLikeAnyOther(t *testing.T) {
	g := textbook(must(book.Builtin().Find("TKI")), 1, func(_ int, g *rules.Game, m *rules.Move) bool {
		if m.Spin == rules.NoSpin {
			return true
		}
		m.Placement = g.Position().Board.Drop(rules.Placement{Piece: rules.T, X: m.X, Y: 18})
		return false
	})
	verdicts := review(g, 1)
	v, told := verdicts[len(verdicts)-1], g.Openers(verdicts)
	if !v.Label.Blamed() || v.Book != "" || v.BookNote.Kind != catalogue.BookLeft {
		t.Errorf("a T on top of its slot is %s, with %q", v.Label, v.BookNote.Text())
	}
	if len(told) != 1 || told[0].Kind != catalogue.OpenerLeft || told[0].Values.Last != len(verdicts) {
		t.Errorf("the game is told as %+v", told)
	}
}

func TestOnlyGarbageThatEndangersThePlayerMakesABookMoveWrong(t *testing.T) {
	for rows, wantBlame := range map[int]bool{3: false, 14: true} {
		g := textbook(must(book.Builtin().Find("DT cannon")), 2, func(piece int, g *rules.Game, _ *rules.Move) bool {
			for i := 0; i < rows && piece == 3; i++ {
				g.RaiseRow(-1)
			}
			return piece < 8
		})
		blamed := false
		for i, v := range review(g, 1) {
			blamed = blamed || v.Label.Blamed()
			if v.Label.Blamed() != (v.BookNote.Kind == catalogue.BookUnsafe) || v.Label.Blamed() != (v.Book == "") {
				t.Errorf("over %d rows, piece %d is %s, with %q", rows, i+1, v.Label, v.BookNote.Text())
			}
		}
		if blamed != wantBlame {
			t.Errorf("over %d rows, blame is %v", rows, blamed)
		}
	}
}
