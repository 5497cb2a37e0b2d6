package insight

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

func TestMarginsAreThoseOfTheTDistribution(t *testing.T) {
	for _, z := range []float64{zInterval, zFew, zMany} {
		for _, freedom := range []int{leastGroups - 1, leastForTrend - 2, 12, 60, 1000} {
			want := distuv.StudentsT{Sigma: 1, Nu: float64(freedom)}.Quantile(distuv.UnitNormal.CDF(z))
			if got := margin(z, 1, freedom); math.Abs(got/want-1) > 0.01 {
				t.Errorf("z %v with %d degrees: %v, want %v", z, freedom, got, want)
			}
		}
	}
}

func TestIntervalsHoldTheTruthThoughGroupsDifferInSizeAndLuck(t *testing.T) {
	const tries, truth = 2000, 0.5
	random, held := rand.New(rand.NewPCG(1, 1)), 0
	for range tries {
		s := make(sample, 12)
		for i := range s {
			whole := 100 * (1 + 5*random.ExpFloat64())
			s[i] = tally{whole * (truth + 0.05*random.NormFloat64()), whole}
		}
		noise, _ := s.noise(false)
		held += oneIf(math.Abs(s.sum().ratio()-truth) <= noise)
	}
	if share := float64(held) / tries; share < 0.93 || share > 0.98 {
		t.Errorf("%.3f of the 95%% intervals hold it", share)
	}
}

func TestGroupsThatAgreeByLuckProveNoDifference(t *testing.T) {
	won, lost := make(sample, leastGroups), make(sample, leastGroups)
	for i := range won {
		won[i], lost[i] = tally{1, 1}, tally{0, 1}
	}
	if got := compare(won, lost, true, zMany); got != WithinNoise {
		t.Errorf("five wins against five losses are %q", got)
	}
}
