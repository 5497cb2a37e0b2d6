package e2e

import (
	"slices"
	"testing"
)

// outline is a piece's cells, wherever they lie.
func (p *piece) outline() (cells [][2]int) {
	for _, c := range p.Cells {
		cells = append(cells, [2]int{c[0] - p.Cells[0][0], c[1] - p.Cells[0][1]})
	}
	return cells
}

// dropOnPlan takes the piece to the plan's columns by keys, and drops it.
func dropOnPlan(t *testing.T, game running) {
	for pieces := game.state().Pieces; ; awaitFrames(t, game, 2) {
		s := await(t, game, "the guide", func(s state) bool { return s.Plan != nil })
		switch {
		case s.Pieces > pieces:
			return
		case s.Score > 0:
			t.Fatalf("the guide's move is a slip: %+v", s)
		case s.Plan.Hold:
			game.press("KeyC")
		case !slices.Equal(s.Active.outline(), s.Plan.outline()):
			game.press("KeyX")
		case s.Active.left() > s.Plan.left():
			game.press("ArrowLeft")
		case s.Active.left() < s.Plan.left():
			game.press("ArrowRight")
		default:
			game.press("Space")
		}
	}
}

func TestALinkPractisesAnOpenerByKeys(t *testing.T) {
	p := newTab(t)
	p.start(newStaticHost(t).address("?opener=grace+system"))
	awaitScene(t, p, "opener-practice")
	dropOnPlan(t, p) // the first piece, which alone is sure to need no tuck
	p.press("Escape")
	awaitScene(t, p, "openers")
}
