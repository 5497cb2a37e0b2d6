package pilot

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
)

func TestMisjudgingFavoursMovesThatAreNearlyAsGood(t *testing.T) {
	const draws = 20_000
	ranked := []ai.Candidate{{Score: 5, Depth: 3}, {Score: 5 - 2*math.Ln2, Depth: 3}, {Score: -40, Depth: 3}, {Score: 9, Depth: 1}}
	random, counts := rand.New(rand.NewPCG(1, 2)), map[float64]float64{}
	for range draws {
		drawn := slices.Clone(ranked)
		misjudge(drawn, 2, random)
		counts[drawn[0].Score]++
		if drawn[0].Score != 5 && drawn[1].Score != 5 {
			t.Fatalf("the best move is not next in line: %v", drawn)
		}
	}
	for i, want := range []float64{2.0 / 3, 1.0 / 3, 0, 0} {
		if got := counts[ranked[i].Score] / draws; math.Abs(got-want) > 0.01 {
			t.Errorf("candidate %d is played %.3f of the time, want %.3f", i, got, want)
		}
	}
}

func TestEachModeHasItsBot(t *testing.T) {
	for mode, want := range map[engine.Mode]string{
		engine.Marathon: "ghost-score", engine.Endless: "ghost-score", engine.Ultra: "ghost-score",
		engine.Sprint: "ghost-sprint", engine.Dig: "ghost-dig", engine.Zen: "ghost", engine.Versus: "ghost",
	} {
		if _, err := ai.Builtin(want); err != nil {
			want = ai.DefaultBot
		}
		if got := BotFor(mode.Goal().Kind); got != want {
			t.Errorf("%v has %s, want %s", mode, got, want)
		}
	}
}
