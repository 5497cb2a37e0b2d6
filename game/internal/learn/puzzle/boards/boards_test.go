package boards

import (
	"math/rand/v2"
	"slices"
	"testing"

	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

func TestAWrittenGameReadsAsItWasPlayed(t *testing.T) {
	game, random := rules.NewGame(rules.League(), 1), rand.New(rand.NewPCG(1, 2))
	var tiles engine.Tiles
	var played []Board
	text := []byte("Rank S\t")
	for range 60 {
		at := *game.Position()
		moves := at.Moves()
		slices.SortFunc(moves, func(a, b rules.Move) int { return int(a.Cells()[3].Y - b.Cells()[3].Y) })
		move := moves[random.IntN(2)]
		game.Receive(random.IntN(12) / 10)
		game.Wait(rules.TurnTicks)
		o, err := game.Play(move)
		if err != nil || game.Over() {
			break
		}
		tiles.Lock(move.Placement, &o, rules.Columns)
		text, played = AppendSteps(text, &at.Board, move.Placement, &o), append(played, Of(game.Position(), &tiles, ""))
	}
	same := func(a, b Board) bool {
		return a.Cells == b.Cells && a.GarbageRows == b.GarbageRows && slices.Equal(a.Colors(), b.Colors())
	}
	hasAllSteps := slices.Contains(text, rowMark) && slices.Contains(text, garbageMark)
	if !slices.EqualFunc(Read(string(text)), played, same) || !hasAllSteps {
		t.Errorf("%s reads otherwise, or lacks a kind of step", text)
	}
}

func TestAMirrorSwapsThePiecesColours(t *testing.T) {
	b := Board{Cells: rules.Board{1, 1, 1, 1, 1}, Colors: func() []string { return []string{"JSLZG....."} }}.Mirrored()
	if b.Colors()[0] != ".....GSJZL" || b.Cells != (rules.Board{5: 1, 1, 1, 1, 1}) {
		t.Errorf("it is %v, %q", b.Cells, b.Colors())
	}
}

func BenchmarkRead(b *testing.B) {
	for b.Loop() {
		Read(games)
	}
}
