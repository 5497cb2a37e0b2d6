package ai

import (
	"slices"
	"testing"

	"ghostdrop/game/rules"
)

func TestPlainPiecesMakeNoSpinLaterInALine(t *testing.T) {
	spec, err := Builtin("ghost-1")
	if err != nil {
		t.Fatal(err)
	}
	spec.Search.Depth, spec.Search.ThinkMS = 2, 0
	p := rules.NewPosition(rules.Guideline())
	p.Board, _ = rules.ParseBoard("##........\n#...######\n##.#######")
	p.Queue, p.Rules.Hold = rules.Queue{rules.O, rules.T}, false
	for plain, want := range map[rules.PieceSet]bool{0: true, rules.AllPieces: false} {
		bot, _ := New(spec)
		if _, err := bot.Choose(&p, Limit{Plain: plain}); err != nil {
			t.Fatal(err)
		}
		line := bot.Plan().Candidates[0].Line
		if slices.ContainsFunc(line, func(m rules.Move) bool { return m.Spin != rules.NoSpin }) != want {
			t.Errorf("with %b plain, the line is %v", plain, line)
		}
	}
}
