package coach

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"ghostdrop/game/rules"
)

// signedTurn reads a picture whose piece is drawn in its letter, on a stack of # over garbage of G.
func signedTurn(t *testing.T, queue string, rows ...string) *Turn {
	t.Helper()
	turn := &Turn{}
	p := &turn.Position
	*p = rules.NewPosition(rules.League())
	pieces, err := rules.ParsePieces(queue)
	if err != nil {
		t.Fatal(err)
	}
	copy(p.Queue[:], pieces)
	var drawn rules.Board
	for i, row := range rows {
		y := len(rows) - 1 - i
		for x, cell := range row {
			if cell == '#' || cell == 'G' {
				p.Board[x] |= 1 << y
			} else if cell != '.' {
				drawn[x] |= 1 << y
			}
		}
		if strings.Contains(row, "G") {
			p.GarbageRows++
		}
	}
	moves := p.Moves()
	i := slices.IndexFunc(moves, func(m rules.Move) bool { return cellsOf(m.Placement) == drawn })
	if i < 0 {
		t.Fatalf("%q has no legal move", rows)
	}
	turn.Move = moves[i]
	return turn
}

func TestEachSignShowsInItsOwnPictureAndNotInASoundMove(t *testing.T) {
	high := func(rows ...string) []string { return append(rows, slices.Repeat([]string{".#########"}, 11)...) }
	for _, c := range []struct {
		sign, queue string
		change      func(*rules.Position)
		shows, not  []string
	}{
		{"CoversGarbage", "OOOO", nil,
			[]string{"OO........", "OO........", "G.GGGGGGGG"}, []string{"....OO....", "....OO....", "G.GGGGGGGG"}},
		{"StacksOnHole", "OOOO", nil,
			[]string{"OO........", "OO........", "##........", "G.GGGGGGGG"},
			[]string{"..OO......", "##OO......", "G.GGGGGGGG"}},
		{"LeavesGarbage", "JOOO", nil,
			[]string{"....J.....", "....JJJ...", "G.GGGGGGGG"}, []string{".JJ.......", ".J........", "GJGGGGGGGG"}},
		{"CoversWell", "OOOO", nil,
			[]string{"OO........", "OO........", ".#####....", ".#####....", ".#####...."},
			[]string{".OO.......", ".OO.......", ".#####....", ".#####....", ".#####...."}},
		{"CoversCells", "OOOO", nil,
			[]string{"OO........", "OO........", "#........."}, []string{".OO.......", "#OO......."}},
		{"LeavesNoPlace", "OSZO", nil,
			[]string{"OO........", "OO........"}, []string{"OO........", "OO#.#....."}},
		{"BuildsTower", "IOOO", nil,
			[]string{"I.........", "I.........", "I.........", "I........."}, []string{"IIII......"}},
		{"StaysHigh", "OOOO", nil,
			high("......OO..", "......OO..", "########.."), high("........OO", "########OO")},
		{"TakesGarbage", "OOOO", func(p *rules.Position) { p.Garbage = 3 },
			[]string{"OO........", "OO........", "########..", "########..", "#########."},
			[]string{"########OO", "########OO", "#########."}},
		{"SkipsClear", "IOOO", nil,
			[]string{"IIII......", "#########.", "#########.", "#########.", "#########."},
			[]string{"#.........", "#########I", "#########I", "#########I", "#########I"}},
		{"SpendsI", "IOOO", nil,
			[]string{"IIII......"}, []string{"#.........", "#########I", "#########I", "#########I", "#########I"}},
		{"BreaksChain", "IOOO", func(p *rules.Position) { p.BackToBack = true },
			[]string{"#.........", "######IIII"},
			[]string{"#.........", "#########I", "#########I", "#########I", "#########I"}},
		{"SpoilsSlot", "OOOO", nil,
			[]string{"....OO....", "###.OO....", "##...#####", "###.######"},
			[]string{"........OO", "###.....OO", "##...#####", "###.######"}},
		{"EndsCombo", "OOOO", func(p *rules.Position) { p.Combo = 3 },
			[]string{"OO........", "OO........", "########.."}, []string{"........OO", "########OO"}},
	} {
		for shown, picture := range map[bool][]string{true: c.shows, false: c.not} {
			turn := signedTurn(t, c.queue, picture...)
			if c.change != nil {
				c.change(&turn.Position)
			}
			got := reflect.ValueOf(turn.Signs()).FieldByName(c.sign).Interface()
			if got != (Sign{Chance: true, Shown: shown}) {
				t.Errorf("%s is %+v in\n%s", c.sign, got, strings.Join(picture, "\n"))
			}
		}
	}
}
