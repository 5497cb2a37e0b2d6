package insight

import (
	"slices"
	"strings"
	"time"

	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/coach"
)

// HabitReport is what a player's games show of one habit.
type HabitReport struct {
	Habit Habit  `json:"kind"`
	Title string `json:"title"`
	// Text is the title and then all the sentences below.
	Text  string `json:"text"`
	Theme string `json:"theme"`

	// Cost is in a round, and Noise is half its 95% interval, or 0 if the games are too few.
	Cost   float64    `json:"cost"`
	Noise  float64    `json:"noise,omitzero"`
	Unit   coach.Unit `json:"unit"`
	Blamed int        `json:"blamed"` // the moves that the cost comes from

	// Count is how often it showed, out of Chances. Rate is that in per cent.
	Count   int     `json:"count"`
	Chances int     `json:"chances"`
	Rate    float64 `json:"rate"`
	// OpponentsRate is nil if there were none. Against is how Rate compares with it.
	OpponentsRate *float64  `json:"opponents_rate,omitempty"`
	Against       Direction `json:"against_opponents,omitzero"`

	Trend *Trend `json:"trend,omitempty"` // of the rate
	// Since is how the rate has changed since the habit was first practised.
	Since    Direction `json:"since_practised,omitzero"`
	Examples []Case    `json:"examples"`

	Advice    string `json:"-"`
	CostText  string `json:"-"`
	RateText  string `json:"-"` // with the opponents'
	TrendText string `json:"-"`
	SinceText string `json:"-"`
}

// amount writes a cost with its unit, and its noise unless that is 0.
func (a *analysis) amount(cost, noise float64) string {
	format := tenths
	if a.unit() == coach.Points {
		format = wholeNumber
	}
	return say(map[coach.Unit]catalogue.Kind{
		coach.Chances: catalogue.CostInChances, coach.Seconds: catalogue.CostInSeconds,
		coach.Points: catalogue.CostInPoints, coach.Attack: catalogue.CostInAttack,
	}[a.unit()], values{Figure: format.withNoise(cost, noise)})
}

func (a *analysis) habitReport(c *costed) *HabitReport {
	a.pause()
	h := c.habit
	r := &HabitReport{
		Habit: h, Title: h.Title(), Theme: h.Theme(), Advice: h.Advice(), Cost: c.cost(), Unit: a.unit(),
		Blamed: c.blamed, Examples: casesOf(h, lately(a.reviewed)),
	}
	r.Noise, _ = c.costs.noise(false)
	r.CostText = say(catalogue.HabitCost, values{Figure: a.amount(r.Cost, r.Noise), Count: c.blamed})

	rate := counted(h.String(), "How often", "", finePercent, -1, func(s *Summary) tally { return s.rateOf(h) })
	r.addRate(rate, groupsOf(lately(a.matches)))
	if r.Trend = trendOf(rate, a.matches); r.Trend != nil {
		r.TrendText = r.Trend.sentence(catalogue.HabitGrows, catalogue.HabitFades, catalogue.HabitSteady)
	}
	if when, practised := a.practised[h]; practised {
		r.addSince(rate, dated(a.matches), when)
	}
	r.Text = r.Title + ". " + strings.Join(r.Sentences(), " ")
	return r
}

// Sentences is all that is said of the habit under its title.
func (r *HabitReport) Sentences() []string {
	all := []string{r.Advice, r.CostText, r.RateText, r.TrendText, r.SinceText}
	return slices.DeleteFunc(all, func(text string) bool { return text == "" })
}

func (r *HabitReport) addRate(rate *measure, g groups) {
	own, rivals := g.own(rate.of), g.rivals(rate.of)
	sum := own.sum()
	if sum.whole == 0 {
		return
	}
	r.Count, r.Chances, r.Rate = int(sum.part), int(sum.whole), rate.format.of(sum)
	var p paragraph
	p.add(habitTable[r.Habit].rate, values{Total: r.Chances, Figure: rate.format.Write(r.Rate)})
	if row := comparedRow(rate, own, rivals, zFew); rivals.size() > 0 {
		r.OpponentsRate, r.Against = row.Cells[1].Value, row.Direction
		p.add(map[Direction]catalogue.Kind{
			Higher: catalogue.MoreThanRivals, Lower: catalogue.LessThanRivals,
			WithinNoise: catalogue.LikeRivals, TooFew: catalogue.RivalsTooFew,
		}[r.Against], values{Figure: row.Cells[1].Text})
	}
	r.RateText = p.String()
}

// addSince sets the games after the first practice against the latest ones before it.
func (r *HabitReport) addSince(rate *measure, matches []Match, practised time.Time) {
	first, _ := slices.BinarySearchFunc(matches, practised, func(m Match, t time.Time) int { return m.Played.Compare(t) })
	earlier, later := lately(matches[:first]), lately(matches[first:])
	before, after := groupsOf(earlier).own(rate.of), groupsOf(later).own(rate.of)
	// No group is in both.
	before, after = slices.Concat(before, make(sample, len(after))), slices.Concat(make(sample, len(before)), after)
	row := comparedRow(rate, after, before, zFew)
	r.Since = row.Direction
	r.SinceText = say(map[Direction]catalogue.Kind{
		Higher: catalogue.SinceRisen, Lower: catalogue.SinceFallen,
		WithinNoise: catalogue.SinceLevel, TooFew: catalogue.SinceTooFew,
	}[r.Since], values{
		Figure: row.Cells[1].Text, OtherFigure: row.Cells[0].Text,
		Needed: leastGroups, Other: len(earlier), Count: len(later),
	})
	if r.Since.sign() != 0 {
		r.SinceText = paragraph{r.SinceText, caveat(later)}.String()
	}
}
