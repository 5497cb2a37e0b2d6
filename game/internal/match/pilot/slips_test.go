package pilot

import (
	"math"
	"slices"
	"testing"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

func TestAPilotMissesItsPlanAtItsSlipRate(t *testing.T) {
	const rate = 0.1
	pieces, missed := 0, 0
	for seed := range uint64(40) {
		g, p := newGame(1, seed), New(planner(t, "tetrjs"), Pace{Speed: math.Inf(1)})
		p.SlipRate = rate
		var meant rules.Move
		g.OnEvent = func(e engine.Event) {
			if e.Kind != engine.Locked {
				return
			}
			if pieces++; e.Move.Cells() != meant.Cells() {
				missed++
			}
		}
		for g.Stats().Pieces < 50 && p.Prepare(g, time.Second) {
			meant = p.Move(g)
			p.step(g)
		}
	}
	t.Logf("%d of %d pieces miss", missed, pieces)
	if share := float64(missed) / float64(pieces); share < 0.75*rate || share > 1.25*rate {
		t.Errorf("the rate is %v", rate)
	}
}

func TestASlipIsOnePressGoneWrong(t *testing.T) {
	const hold, left, drop = engine.Hold, engine.Left, engine.HardDrop
	got := slipsOf([]engine.Button{hold, left, drop})
	want := [][]engine.Button{{hold, engine.SlideLeft, drop}, {hold, drop}, {hold, left, left, drop}}
	if !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %v", got)
	}
}
