package puzzle

import (
	"os"
	"slices"
	"testing"
	"time"

	"ghostdrop/game/internal/learn/puzzle/boards"
	"ghostdrop/game/rules"
)

// clearsGreedily is the obvious line, written apart from the maker's: the most lines, and then the least mess.
func clearsGreedily(p *Puzzle) bool {
	at := p.Start().Position
	copy(at.Queue[:], p.Queue)
	for line := []rules.Move{}; ; {
		var best rules.Move
		bestScore := -1 << 20
		for _, m := range at.Moves() {
			after, standing := at, p.Judge(append(line, m))
			if standing == Solved {
				return true
			}
			lines := int(after.Lock(m).Lines)
			n := node{board: after.Board, garbageRows: int8(after.GarbageRows)}
			if score := 1000*lines - n.mess() - int(m.Cells()[3].Y); standing == Open && score > bestScore {
				best, bestScore = m, score
			}
		}
		if line = append(line, best); best.Piece == rules.NoPiece {
			return false
		}
		at.Lock(best)
	}
}

func TestPuzzlesComeNearTheirRatingAndGreedSolvesOnlyTheEasiest(t *testing.T) {
	greedyWins := 0
	for _, theme := range Themes() {
		off := 0
		for i := range 10 {
			rating := 550 + 60*i
			p := must(Make(Order{Theme: theme, Rating: rating, Seed: uint64(i)}, nil))
			off += max(p.Rating-rating, rating-p.Rating)
			greedy := clearsGreedily(p)
			if greedyWins += oneIf(greedy); greedy && p.Rating > Easiest || !p.solves(p.Solution) || p.check() != nil {
				t.Errorf("greedy play solves it (%v), or its solution does not: %+v", greedy, p)
			}
			if idle := newSearch(p, nil).idleMoves(p.Solution); idle != 0 {
				t.Errorf("moves %b are idle: %+v", idle, p)
			}
		}
		if off > 10*100 {
			t.Errorf("%s is off by %d on average", theme, off/10)
		}
	}
	if greedyWins == 0 {
		t.Error("the greedy player solves nothing")
	}
}

func TestAPieceThrownAsideIsIdle(t *testing.T) {
	p := typed(Goal{Quad, 2, 0}, "-OI", slices.Repeat([]string{"GGGGGGGGG."}, 4)...)
	if err := p.Prove(nil); err != nil || len(p.Solution) != 1 {
		t.Fatalf("the shortest solution is %v (%v)", p.Solution, err)
	}
	line := []rules.Move{{Placement: rules.Placement{Piece: rules.O, Y: 4}}, {Placement: p.Solution[0].Placement}}
	if s := newSearch(p, nil); s.idleMoves(line) != 1 || s.teaches(line) {
		t.Errorf("the idle moves are %b", s.idleMoves(line))
	}
}

func TestThePlayersOwnBoardsComeFirst(t *testing.T) {
	slot := typed(Goal{}, "-T", "JJJ...SSOO", "GGGG.GGGGG").Start()
	own := []boards.Board{boards.Of(&slot.Position, new(slot.Tiles()), "your game")}
	if p := must(Make(Order{Theme: TSpinDouble, Rating: 680, Own: own}, nil)); p.Source != "your game" {
		t.Errorf("it is from %s", p.Source)
	}
	seen := []rules.Board{own[0].Cells}
	again := Order{Theme: TSpinDouble, Rating: 680, Own: own, Recent: seen}
	if p := must(Make(again, nil)); p.Start().Position.Board == seen[0] {
		t.Error("it is set again")
	}
	if p := must(Make(Order{Theme: Survive, Rating: 680, Own: own}, nil)); p.Source == "your game" {
		t.Error("a low stack is one to survive on")
	}
}

// These change with the maker or its boards, and players on two releases then get different puzzles.
// The browser's tests hold the page to the same file.
func TestTheDailyPuzzlesAreTheSameEverywhere(t *testing.T) {
	first, themes, got := DayOf(time.Date(2027, 1, 4, 0, 0, 0, 0, time.UTC)), map[Theme]bool{}, ""
	for day := first; day < first+8; day++ {
		p := must(Make(day.Order(), nil))
		themes[p.Theme], got = true, got+day.Time().Format(time.DateOnly)+" "+p.Link()+"\n"
	}
	if got != string(must(os.ReadFile("testdata/daily.txt"))) || len(themes) != 8 {
		t.Errorf("of %d themes, they are\n%s", len(themes), got)
	}
	if monday, sunday := first.Order().Rating, (first + 6).Order().Rating; monday != 800 || sunday != 1400 {
		t.Errorf("the week goes from %d to %d", monday, sunday)
	}
}

func TestADayIsThePlayersOwnDate(t *testing.T) {
	east := time.Date(2027, 1, 4, 0, 30, 0, 0, time.FixedZone("", 13*3600))
	west := time.Date(2027, 1, 4, 23, 30, 0, 0, time.FixedZone("", -10*3600))
	if DayOf(east) != DayOf(west) || DayOf(west).Time().Day() != 4 {
		t.Errorf("they are %v and %v", DayOf(east).Time(), DayOf(west).Time())
	}
}

func TestARushGetsHarderAndKeepsToItsRules(t *testing.T) {
	for number := range 40 {
		o, next := RushOrder(9, number, false), RushOrder(9, number+1, false)
		if next.Rating <= o.Rating || o.Theme == AllSpin || o.Theme == TSpinTriple && number < 6 {
			t.Errorf("%+v, and then %+v", o, next)
		}
	}
}
