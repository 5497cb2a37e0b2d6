package stats

import "math"

// Match is one side's results against another.
type Match struct {
	Wins   int `json:"wins"`
	Losses int `json:"losses"`
	Draws  int `json:"draws"`
}

// Add counts a game by its points: 1, a half or 0.
func (m *Match) Add(points float64) {
	switch points {
	case 1:
		m.Wins++
	case 0:
		m.Losses++
	default:
		m.Draws++
	}
}

// Games is the number played.
func (m Match) Games() int { return m.Wins + m.Losses + m.Draws }

func (m Match) points() float64 { return float64(m.Wins) + float64(m.Draws)/2 }

// Score is the share of the points won, a draw being half a win.
func (m Match) Score() (float64, Interval) {
	if m.Games() == 0 {
		return 0.5, Proportion(0, 0)
	}
	return m.points() / float64(m.Games()), Proportion(m.points(), m.Games())
}

// Elo is the rating difference that predicts a score; it is infinite at 0 and 1.
func Elo(score float64) float64 { return 400 * math.Log10(score/(1-score)) }

// Sequential is Wald's test of "the first side is stronger by Elo" against "the sides are equal".
// It may be asked after every game, and errs either way at most 5 times in 100.
type Sequential struct{ Elo float64 }

// Bound is the size that the log-likelihood ratio must reach, either way, to end the test.
func (Sequential) Bound() float64 { return math.Log((1 - Significance) / Significance) }

// LogLikelihoodRatio is the evidence so far: positive for "stronger".
func (s Sequential) LogLikelihoodRatio(m Match) float64 {
	expected := 1 / (1 + math.Pow(10, -s.Elo/400))
	return m.points()*math.Log(2*expected) + (float64(m.Games())-m.points())*math.Log(2*(1-expected))
}

// Decided reports whether the match can stop.
func (s Sequential) Decided(m Match) bool { return math.Abs(s.LogLikelihoodRatio(m)) >= s.Bound() }
