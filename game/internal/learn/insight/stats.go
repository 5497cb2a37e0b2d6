package insight

import "math"

// The rounds of a match, and the matches of an evening, share an opponent and the day's form. So the
// noise of every figure comes from how it varies between whole groups of games, never between rounds.

// How many standard errors a normal error passes, either way, by chance. A report makes about ten
// tests of a trend and thirty in its tables, so each is strict enough for all of them together.
const (
	zInterval = 1.960 // 5%
	zFew      = 2.576 // 1%, for the few differences that a sentence is about
	zMany     = 3.090 // 0.2%, for trends and tables
)

// The fewest groups from which noise, and a trend, are told.
const leastGroups, leastForTrend = 5, 8

// margin is the t-distribution's counterpart of z, times a standard error. The series is that of
// Abramowitz and Stegun, 26.7.5.
func margin(z, variance float64, freedom int) float64 {
	n, z2 := float64(freedom), z*z
	t := 1 + (z2+1)/(4*n) + ((5*z2+16)*z2+3)/(96*n*n) + (((3*z2+19)*z2+17)*z2-15)/(384*n*n*n) +
		((((79*z2+776)*z2+1482)*z2-1920)*z2-945)/(92160*n*n*n*n)
	return z * t * math.Sqrt(variance)
}

// tally is a figure's two sums, such as attack and pieces.
type tally struct{ part, whole float64 }

func (t tally) plus(other tally) tally  { return tally{t.part + other.part, t.whole + other.whole} }
func (t tally) minus(other tally) tally { return tally{t.part - other.part, t.whole - other.whole} }

// ratio is 0 for an empty tally.
func (t tally) ratio() float64 {
	if t.whole <= 0 {
		return 0
	}
	return t.part / t.whole
}

// countingVariance is what chance alone gives a ratio of counts. It is a floor for the variance
// between a few groups, which can agree by luck.
func (t tally) countingVariance(share bool) float64 {
	rate := (t.part + 1) / (t.whole + 2)
	if share {
		return rate * max(1-rate, 0) / (t.whole + 2)
	}
	return rate / (t.whole + 2)
}

// sample has a tally for each group of games.
type sample []tally

func (s sample) sum() (sum tally) {
	for _, t := range s {
		sum = sum.plus(t)
	}
	return sum
}

// size counts the groups that have anything to say.
func (s sample) size() (n int) {
	for _, t := range s {
		n += oneIf(t.whole > 0)
	}
	return n
}

// jackknife is the variance of the difference of two ratios over the same groups, found by leaving
// each group out in turn. With other nil, it is that of the one ratio.
func (s sample) jackknife(other sample) float64 {
	if other == nil {
		other = make(sample, len(s))
	}
	sum, otherSum := s.sum(), other.sum()
	squares, n := 0.0, 0.0
	for i := range s {
		if s[i].whole > 0 || other[i].whole > 0 {
			without := sum.minus(s[i]).ratio() - otherSum.minus(other[i]).ratio()
			shift := without - (sum.ratio() - otherSum.ratio())
			squares, n = squares+shift*shift, n+1
		}
	}
	return squares * max(n-1, 0) / max(n, 1)
}

// noise is half the ratio's 95% interval.
func (s sample) noise(share bool) (noise float64, known bool) {
	if s.size() < leastGroups {
		return 0, false
	}
	variance := s.jackknife(nil)
	if share { // five wins in five rounds are no sure 100%
		variance = max(variance, s.sum().countingVariance(true))
	}
	return margin(zInterval, variance, s.size()-1), true
}

// Direction is what a test found.
type Direction string

// The directions.
const (
	Higher      Direction = "higher"
	Lower       Direction = "lower"
	WithinNoise Direction = "within_noise"
	TooFew      Direction = "too_few"
)

// sign is 1 for Higher, -1 for Lower and otherwise 0.
func (d Direction) sign() int { return oneIf(d == Higher) - oneIf(d == Lower) }

func directionOf(difference, noise float64) Direction {
	switch {
	case difference > noise:
		return Higher
	case difference < -noise:
		return Lower
	}
	return WithinNoise
}

// compare tests one ratio of counts against another. A group may be in both samples or in one.
func compare(own, other sample, share bool, z float64) Direction {
	n := min(own.size(), other.size())
	if n < leastGroups {
		return TooFew
	}
	a, b := own.sum(), other.sum()
	variance := max(own.jackknife(other), a.countingVariance(share)+b.countingVariance(share))
	return directionOf(a.ratio()-b.ratio(), margin(z, variance, n-1))
}

// slope fits a line to the groups' ratios, taken as evenly spaced. It gives the change from the first
// to the last, and the least change that is more than noise.
func (s sample) slope() (change, noise float64, known bool) {
	n := s.size()
	if n < leastForTrend {
		return 0, 0, false
	}
	// A long group counts for more than a short one, but not in proportion: its games share their luck.
	usual := s.sum().whole / float64(n)
	weightOf := func(t tally) float64 { return t.whole / (t.whole + usual) }
	place := func(i int) float64 { return float64(i) / float64(len(s)-1) }
	var weights, meanX, meanY, spread float64
	for i, t := range s {
		w := weightOf(t)
		weights, meanX, meanY = weights+w, meanX+w*place(i), meanY+w*t.ratio()
	}
	meanX, meanY = meanX/weights, meanY/weights
	for i, t := range s {
		w, x := weightOf(t), place(i)-meanX
		spread, change = spread+w*x*x, change+w*x*(t.ratio()-meanY)
	}
	change /= spread
	// The usual variance trusts the weights, and the robust one (HC3) does not. The larger is taken.
	var plain, robust float64
	for i, t := range s {
		w, x := weightOf(t), place(i)-meanX
		miss, leverage := t.ratio()-meanY-change*x, w/weights+w*x*x/spread
		pull := w * x * miss / (1 - leverage) / spread
		plain, robust = plain+w*miss*miss/float64(n-2)/spread, robust+pull*pull
	}
	return change, margin(zMany, max(plain, robust), n-2), true
}
