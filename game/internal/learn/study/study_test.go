package study

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"time"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/fumen"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

// lowMove is a random move among the lower ones, so that a game lasts and grows overhangs.
func lowMove(p *rules.Position, random *rand.Rand) rules.Move {
	moves := p.Moves()
	slices.SortStableFunc(moves, func(a, b rules.Move) int { return int(a.Y) - int(b.Y) })
	return moves[random.IntN(min(len(moves), 8))]
}

func boardOf(tiles *engine.Tiles) (b rules.Board) {
	for y, row := range tiles {
		for x, tile := range row {
			if tile.Piece != rules.NoPiece {
				b[x] |= 1 << y
			}
		}
	}
	return b
}

// Every legal move must be within a pointer's reach, but for a plain drop where a spin gives the same cells.
func TestAimingReachesEveryLanding(t *testing.T) {
	random, spins := rand.New(rand.NewPCG(1, 1)), 0
	for _, r := range []rules.Ruleset{rules.Guideline(), rules.League()} {
		game := rules.NewGame(r, 5)
		for range 25 {
			p := *game.Position()
			for _, want := range p.Moves() {
				h := NewHand(&p)
				h.Aim(middle(want.Placement))
				if want.Hold {
					h.Press(engine.Hold)
				}
				for range want.Facing {
					h.Press(engine.Clockwise)
				}
				if got := h.Move(); got.Cells() != want.Cells() || got.Hold != want.Hold || got.Spin < want.Spin || !p.Legal(got) {
					t.Fatalf("aiming at %v gives %v on %q", want, got, p.Board.Lines())
				}
				spins += int(min(want.Spin, 1))
			}
			if _, err := game.Play(lowMove(&p, random)); err != nil {
				t.Fatal(err)
			}
		}
	}
	if spins == 0 {
		t.Error("no position had a spin")
	}
}

func TestKeysSteerAsInAGame(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	buttons := []engine.Button{
		engine.Left, engine.Right, engine.Clockwise, engine.Counterclockwise, engine.HalfTurn, engine.StepDown, engine.SonicDrop, engine.SlideLeft, engine.SlideRight,
	}
	for _, c := range []engine.Config{{Mode: engine.Zen}, {Mode: engine.Zen, Rules: rules.League()}, {Mode: engine.Marathon, Level: 20}} {
		game := engine.New(c)
		for piece := 0; piece < 20 && !game.Over(); piece++ {
			h := NewHand(new(*game.Position()))
			for range 12 {
				b := buttons[random.IntN(len(buttons))]
				game.Tap(b)
				h.Press(b)
				if h.Piece() != game.Piece() {
					t.Fatalf("%v, after button %d: the hand has %v, and the game %v", c.Mode, b, h.Piece(), game.Piece())
				}
			}
			game.Tap(engine.HardDrop)
		}
	}
}

func TestTriesGoOnAsTheGameWould(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	script, _ := rules.ParsePieces("IOTLJSZZSJLTOIIOTLJSZ")
	setup := rules.Setup{Position: rules.NewPosition(rules.League()), Script: script, Waiting: []rules.Packet{{Rows: 2, Column: 4}, {Rows: 9, Column: 1}}}
	setup.Position.Goal = rules.Goal{Kind: rules.WinGoal}
	game := setup.Start()
	m := MomentOf(&engine.Start{Position: *game.Position(), Script: script[game.Position().Queue.Len():], Waiting: setup.Waiting})
	for range 10 {
		move := lowMove(&m.Position, random)
		_, gameErr := game.Play(move)
		next, _, err := m.Play(move)
		if err != nil || gameErr != nil {
			t.Fatal(err, gameErr)
		}
		m = next
		if m.Position != *game.Position() || boardOf(&m.Tiles) != m.Position.Board {
			t.Fatalf("the try has\n%+v, and the game\n%+v", m.Position, *game.Position())
		}
	}
}

func TestAScriptIsAllThePiecesThereAre(t *testing.T) {
	m := MomentOf(&engine.Start{Position: rules.NewPosition(rules.Guideline()), Script: []rules.Piece{rules.T, rules.I, rules.O}})
	for _, want := range []rules.Queue{{rules.O}, {}} {
		moves := m.Position.Moves()
		m, _, _ = m.Play(moves[len(moves)-1]) // with hold
		if m.Position.Queue != want {
			t.Fatalf("the queue is %v, want %v", m.Position.Queue, want)
		}
	}
	if m.Ending != NoPieces || m.Start().Position.Rules != rules.Guideline() {
		t.Errorf("it ends with %q, and play would go on under %+v", m.Ending, m.Start().Position.Rules)
	}
}

func TestALinesColoursFollowItsBoards(t *testing.T) {
	game := rules.NewGame(rules.Guideline(), 1)
	p := *game.Position()
	p.Board, _ = rules.ParseBoard("######....\n######....")
	p.Garbage, p.Goal.Kind = 6, rules.WinGoal
	m := MomentOf(&engine.Start{Position: p})
	judging := coach.StartJudging(ai.Turn{Position: p, Move: p.Moves()[0]}, coach.Conditions{})
	verdict, err := judging.Wait()
	if err != nil {
		t.Fatal(err)
	}
	rose := false
	for _, line := range verdict.Lines {
		for step := range len(line.Steps) + 1 {
			at, tiles, unknown := LineAt(&line, &m.Tiles, step)
			for x, column := range boardOf(&tiles) {
				if column>>unknown != at.Board[x]>>unknown {
					t.Fatalf("step %d is drawn as %q, and is %q", step, tiles.Colors(), at.Board.Lines())
				}
			}
			rose = rose || unknown > 0
		}
	}
	if !rose {
		t.Error("no garbage rose in either line")
	}
}

func TestPagesCarryTheComboAndAllowForFullRows(t *testing.T) {
	pages := PagesOf([]fumen.Page{
		{Board: []string{"GGGGGG....", "GGGGGG....", "GGGGGGGGGG"}, Piece: &rules.Placement{Piece: rules.I, X: 7, Y: 1}, Comment: "#Q=[](I)O;Start here"},
		{Board: []string{"GGGGGG...."}, Piece: &rules.Placement{Piece: rules.O, X: 6, Y: 5}},
	}, rules.Guideline(), rules.NoGoal)
	if first := pages[0]; first.Move.Y != 0 || first.Move.Piece != rules.I || first.Comment != "Start here" {
		t.Errorf("the first page is %+v", first)
	}
	if second := pages[1]; second.Start.Position.Combo != 1 || second.Move.Piece != rules.NoPiece {
		t.Errorf("the second page, whose piece hangs in the air, has the combo %d and the move %v", second.Start.Position.Combo, second.Move)
	}
}

func TestAStoppedReviewGoesOnToTheSameVerdicts(t *testing.T) {
	random, game := rand.New(rand.NewPCG(4, 4)), rules.NewGame(rules.Guideline(), 1)
	var pages []Page
	for range 8 {
		page := Page{Start: &engine.Start{Position: *game.Position()}, Move: lowMove(game.Position(), random)}
		if _, err := game.Play(page.Move); err != nil {
			t.Fatal(err)
		}
		pages = append(pages, page)
	}
	const effort = 0.01
	g := PagedGame(pages)
	want, err := g.Review(schedule.Screen, effort).Wait()
	if err != nil {
		t.Fatal(err)
	}
	for !g.Done {
		judged := g.Judged
		g.Judge(effort)
		if g.Judged > judged {
			g.Stop()
		}
		time.Sleep(time.Millisecond)
	}
	if g.Judged != len(pages) || g.Err != nil || !reflect.DeepEqual(g.Verdicts, want) {
		t.Errorf("%d of %d moves are judged (%v), or not as in one go", g.Judged, len(pages), g.Err)
	}
}
