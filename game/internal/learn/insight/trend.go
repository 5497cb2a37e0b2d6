package insight

import (
	"math"
	"slices"
	"time"

	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/match"
)

// Trend is one figure over time.
type Trend struct {
	Kind string `json:"kind"`
	Name string `json:"name"`
	Text string `json:"text"`
	// Now is the figure in the latest games, and NowNoise half its 95% interval, or 0 if they are too few.
	Now      float64 `json:"now"`
	NowNoise float64 `json:"now_noise,omitzero"`
	// Change is from the first game to the last, along a fitted line. Only one beyond Noise has a direction.
	Change    float64   `json:"change"`
	Noise     float64   `json:"noise"`
	Direction Direction `json:"direction"`
	// Good is 1 for a change for the better, -1 for one for the worse, and otherwise 0.
	Good   int     `json:"good"`
	Points []Point `json:"points"`
	Ranks  []Mark  `json:"ranks,omitempty"`

	Format         Format `json:"-"`
	phrase, caveat string
}

// Point is the figure in a group of games.
type Point struct {
	Played  time.Time `json:"played"` // the first of them
	Matches int       `json:"matches"`
	Value   float64   `json:"value"`
	// Mean takes in the points around, and Noise is half its 95% interval.
	Mean  float64 `json:"mean"`
	Noise float64 `json:"noise,omitzero"`
}

// Mark is a named value on a chart's scale.
type Mark struct {
	Name  string  `json:"name"`
	Value float64 `json:"value"`
}

// dated leaves out the matches whose order is not known.
func dated(matches []Match) []Match {
	known := slices.DeleteFunc(slices.Clone(matches), func(m Match) bool { return m.Played.IsZero() })
	if len(known) > 1 && known[0].Played.Equal(known[len(known)-1].Played) {
		return nil
	}
	return known
}

// trendOf takes matches in order of time. It is nil if they say nothing of the measure.
func trendOf(m *measure, matches []Match) *Trend {
	matches = keepRounds(matches, func(s *Summary) bool { return m.of(s).whole > 0 })
	if len(matches) == 0 {
		return nil
	}
	t := &Trend{Kind: m.kind, Name: m.name, Direction: TooFew, Points: []Point{}, Format: m.format, phrase: m.phrase}
	all := groupsOf(matches).own(m.of)
	recent := all[len(all)-min(max(len(all)/3, leastGroups), len(all)):]
	noise, _ := recent.noise(m.format.isShare())
	t.Now, t.NowNoise = m.format.of(recent.sum()), m.format.scale*noise

	g := groupsOf(dated(matches))
	s := g.own(m.of)
	t.caveat = caveat(dated(matches))
	t.addPoints(g, s)
	if change, noise, known := s.slope(); known {
		t.Change, t.Noise = m.format.scale*change, max(m.format.scale*noise, m.format.step())
		t.Direction = directionOf(t.Change, t.Noise)
		t.Good = m.better * t.Direction.sign()
	}
	t.Text = t.sentence(catalogue.TrendUp, catalogue.TrendDown, catalogue.TrendNone)
	return t
}

// sentence tells the change with one of three kinds.
func (t *Trend) sentence(up, down, none catalogue.Kind) string {
	v := values{Figure: t.Format.bare(math.Abs(t.Change)) + " ±" + t.Format.change(t.Noise)}
	switch t.Direction {
	case Higher:
		return paragraph{say(up, v), t.caveat}.String()
	case Lower:
		return paragraph{say(down, v), t.caveat}.String()
	case TooFew:
		return say(catalogue.TrendTooFew, values{Needed: leastForTrend})
	}
	if t.Noise > t.Now && t.Now > 0 { // not even a doubling would show
		return say(catalogue.TrendUnknown, values{})
	}
	return say(none, values{Figure: t.signedChange(), Noise: t.Format.bare(t.Noise)})
}

func (t *Trend) signedChange() string {
	if t.Change >= t.Format.step()/2 {
		return "+" + t.Format.change(t.Change)
	}
	return t.Format.change(t.Change)
}

// addPoints gives each group a point, or several groups one if a chart would be crowded.
func (t *Trend) addPoints(g groups, s sample) {
	const mostPoints = 60
	count, window := min(len(g), mostPoints), min(max(len(g)/3, leastGroups), len(g))
	for i := range count {
		from, to := i*len(g)/count, (i+1)*len(g)/count
		around := s[min(max((from+to-window)/2, 0), len(g)-window):][:window]
		noise, _ := around.noise(t.Format.isShare())
		p := Point{
			Played: g[from][0].Played, Value: t.Format.of(s[from:to].sum()),
			Mean: t.Format.of(around.sum()), Noise: t.Format.scale * noise,
		}
		for _, matches := range g[from:to] {
			p.Matches += len(matches)
		}
		t.Points = append(t.Points, p)
	}
}

func (t *Trend) addRanks(figureOf func(*match.Rank) float64) {
	for _, rank := range match.Ranks() {
		t.Ranks = append(t.Ranks, Mark{rank.Name, figureOf(&rank)})
	}
	t.Text += " " + say(catalogue.AmongRanks, values{Phrase: t.amongRanks()})
}

// amongRanks is such as "between Rank A (1.27) and Rank S (1.60)".
func (t *Trend) amongRanks() string {
	name := func(i int) string { return t.Ranks[i].Name + " (" + t.Format.Write(t.Ranks[i].Value) + ")" }
	within := func(m Mark) bool { return math.Abs(m.Value-t.Now) <= m.Value/25 }
	near := slices.IndexFunc(t.Ranks, within)
	switch above := slices.IndexFunc(t.Ranks, func(m Mark) bool { return m.Value > t.Now }); {
	case near >= 0:
		return say(catalogue.AtRank, values{Figure: name(near)})
	case above == 0:
		return say(catalogue.BelowRanks, values{Figure: name(0)})
	case above < 0:
		return say(catalogue.AboveRanks, values{Figure: name(len(t.Ranks) - 1)})
	default:
		return say(catalogue.BetweenRanks, values{Figure: name(above - 1), OtherFigure: name(above)})
	}
}

// Headline is the present figure with its noise: "1.52 ±0.04".
func (t *Trend) Headline() string { return t.Format.withNoise(t.Now, t.NowNoise) }
