package records

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"time"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/library"
)

// The filters.
const (
	byPlayer = iota
	byOpponent
	byMode
	byResult
	byDate
	filterCount
)

var filterNames = [filterCount]string{"Player", "Opponent", "Mode", "Result", "Date"}

// option is one setting of a filter. The zero value takes every game.
type option struct {
	label string
	games int // that it would list
	apply func(*library.Filter, *library.Index)
}

// filterWithout is all the filters but one.
func (g *games) filterWithout(left int) (f library.Filter) {
	for i, o := range g.filters {
		if i != left && o.apply != nil {
			o.apply(&f, g.index)
		}
	}
	return f
}

func (g *games) drawFilters(rows *paint.Rect) {
	const height, gap = 40, 6
	u, perRow := g.UI, ui.Pick(g.UI.Portrait(), 3, filterCount)
	var r paint.Rect
	for i, set := range g.filters {
		if i%perRow == 0 {
			r = rows.CutTop(height, gap)
		}
		place := r.Column(i%perRow, min(perRow, filterCount-i/perRow*perRow), gap)
		if u.Option(place, cmp.Or(set.label, filterNames[i]+" ›"), set.apply != nil) {
			g.Nav.Push(&chooser{g.Needs, newPicker(g.options(i)), filterNames[i], &g.filters[i]})
		}
	}
	rows.CutTop(4, 0)
}

// options lists a filter's settings that some game has, among those that pass the other filters.
func (g *games) options(which int) []option {
	others := g.filterWithout(which)
	games := g.passing(&others)
	var options []option
	switch which {
	case byPlayer:
		options = g.people(games, "", func(f *library.Filter, who library.Person) { f.Player = who },
			func(e game) []library.Player { return e.Players })
	case byOpponent:
		options = g.people(games, "vs ", func(f *library.Filter, who library.Person) { f.Opponent = who },
			func(e game) []library.Player { return opponentsIn(e, &others, g.index.Me) })
	case byMode:
		options = g.counted(games, others, modeOptions(games))
	case byResult:
		options = g.counted(games, others, resultOptions())
	case byDate:
		options = g.counted(games, others, dateOptions(games, time.Now()))
	}
	return append([]option{{games: len(games)}}, options...)
}

// opponentsIn has both players of a match unless the filter or I give it a side.
func opponentsIn(e game, f *library.Filter, me library.Person) []library.Player {
	if len(e.Players) != 2 {
		return nil
	}
	if player := f.Viewpoint(e.Entry, me); player >= 0 {
		return []library.Player{*e.Opponent(player)}
	}
	return e.Players
}

// people has the player first, with all their names as one, and then those with the most games. There
// may be hundreds, so they are counted in one pass.
func (g *games) people(
	games []game, prefix string, set func(*library.Filter, library.Person), in func(game) []library.Player,
) []option {
	byName := map[string]*option{}
	for _, e := range games {
		for _, p := range in(e) {
			name := g.index.Person(p.Name)[0]
			key := strings.ToLower(name)
			if byName[key] == nil {
				apply := func(f *library.Filter, x *library.Index) { set(f, x.Person(name)) }
				byName[key] = &option{label: prefix + library.ShownName(name), apply: apply}
			}
			byName[key].games++
		}
	}
	var options []option
	if own := byName[library.Here]; own != nil {
		options = append(options, *own)
		delete(byName, library.Here)
	}
	mostGames := func(a, b *option) int { return cmp.Or(b.games-a.games, cmp.Compare(a.label, b.label)) }
	for _, o := range slices.SortedFunc(maps.Values(byName), mostGames) {
		options = append(options, *o)
	}
	return options
}

// counted leaves out the options that list nothing.
func (g *games) counted(games []game, others library.Filter, options []option) []option {
	for i := range options {
		f := others
		options[i].apply(&f, g.index)
		for _, e := range games {
			options[i].games += ui.Pick(f.Takes(e.Entry, g.index.Me), 1, 0)
		}
	}
	return slices.DeleteFunc(options, func(o option) bool { return o.games == 0 })
}

func modeOptions(games []game) (options []option) {
	kinds := map[string]bool{}
	for _, e := range games {
		kinds[e.Kind] = true
	}
	for _, kind := range slices.Sorted(maps.Keys(kinds)) {
		apply := func(f *library.Filter, _ *library.Index) { f.Kind = kind }
		options = append(options, option{label: kind, apply: apply})
	}
	return options
}

func resultOptions() (options []option) {
	for result := library.Won; result <= library.Unfinished; result++ {
		apply := func(f *library.Filter, _ *library.Index) { f.Result = result }
		options = append(options, option{label: wording.Capital(result.String()), apply: apply})
	}
	return options
}

// dateOptions has some spans up to now, and then each year with its months.
func dateOptions(games []game, now time.Time) (options []option) {
	add := func(label string, from, until time.Time) {
		if !slices.ContainsFunc(options, func(o option) bool { return o.label == label }) {
			apply := func(f *library.Filter, _ *library.Index) { f.From, f.Until = from, until }
			options = append(options, option{label: label, apply: apply})
		}
	}
	today := time.Date(now.Year(), now.Month(), now.Day(), 0, 0, 0, 0, now.Location())
	add("Today", today, time.Time{})
	add("Last 7 days", today.AddDate(0, 0, -6), time.Time{})
	add("Last 30 days", today.AddDate(0, 0, -29), time.Time{})
	var month time.Time
	for _, e := range games {
		if when := e.When(); month.IsZero() || when.Before(month) {
			month = time.Date(when.Year(), when.Month(), 1, 0, 0, 0, 0, when.Location())
			year := month.AddDate(0, 1-int(month.Month()), 0)
			add(year.Format("All of 2006"), year, year.AddDate(1, 0, 0))
			add(month.Format("Jan 2006"), month, month.AddDate(0, 1, 0))
		}
	}
	return options
}
