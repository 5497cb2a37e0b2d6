package chances

import (
	"math"
	"strings"
	"testing"

	"ghostdrop/game/rules"
)

// stack has so many rows of garbage, whose hole moves every so many rows, and an O to place.
func stack(t *testing.T, rows, run int) (*rules.Position, rules.Move) {
	t.Helper()
	p := rules.NewPosition(rules.League())
	p.Reveal(rules.O)
	for y := range rows {
		p.Raise(2 + y/run%2)
	}
	return &p, rules.Move{Placement: p.Board.Drop(rules.Placement{Piece: rules.O, X: 8, Y: 30})}
}

func TestAFieldIsMeasured(t *testing.T) {
	p := rules.NewPosition(rules.League())
	p.Board, _ = rules.ParseBoard(strings.Join([]string{
		"#.........", "#..#......", "####.#####", "###.######", "###.######", "#.########",
	}, "\n"))
	p.Garbage = 3
	if got, want := FieldOf(&p), (Field{Height: 5, Waiting: 3, Buried: 3, Layers: 2, Ready: 1}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestEachDangerLowersTheChances(t *testing.T) {
	steady := Pace{Pieces: 60, Attack: 20, Seconds: 40}
	chance := func(rows, run int, change func(*rules.Position, *Match)) float64 {
		p, move := stack(t, rows, run)
		even, _ := stack(t, 12, 4)
		m := Match{Own: steady, Rival: steady, RivalField: FieldOf(even), Known: true}
		change(p, &m)
		return Of(p, move, m)
	}
	nothing := func(*rules.Position, *Match) {}
	if even := chance(12, 4, nothing); math.Abs(even-0.5) > 0.01 {
		t.Errorf("equals have %.2f", even)
	}
	for name, c := range map[string]struct{ chance, most float64 }{
		"waiting garbage": {chance(12, 4, func(p *rules.Position, _ *Match) { p.Garbage, p.Travelling = 4, 4 }), 0.42},
		"a faster rival":  {chance(12, 4, func(_ *rules.Position, m *Match) { m.Rival.Pieces *= 2 }), 0.4},
		"more attack":     {chance(12, 4, func(_ *rules.Position, m *Match) { m.Rival.Attack *= 2 }), 0.48},
		"messy garbage":   {chance(12, 1, nothing), 0.3},
		"a top-out near":  {chance(17, 2, func(p *rules.Position, _ *Match) { p.Garbage = 4 }), 0.12},
	} {
		if c.chance > c.most {
			t.Errorf("with %s, the chance is %.2f, want at most %.2f", name, c.chance, c.most)
		}
	}
}

func TestWithoutTheRivalsGameItsHeightStillCounts(t *testing.T) {
	p, move := stack(t, 8, 4)
	p.Opponent = rules.Opponent{Height: 8}
	even := Of(p, move, Match{})
	p.Opponent = rules.Opponent{Height: 18, Garbage: 4}
	if ahead := Of(p, move, Match{}); math.Abs(even-0.5) > 0.01 || ahead < 0.65 {
		t.Errorf("the chances are %.2f against an equal field, and %.2f against a full one", even, ahead)
	}
}
