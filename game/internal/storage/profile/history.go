package profile

import (
	"cmp"
	"fmt"
	"hash/fnv"
	"reflect"
	"slices"
)

const (
	historyPrefix = "history-"

	// TopGames is how many of a category's best games are listed.
	TopGames = 10
	topBytes = 32 << 10 // a larger replay is kept only while it is recent, or the best
	mostRuns = 500
)

// History is the games of one category that counted.
type History struct {
	Top  []Game // best first
	Runs []Run  // oldest first
}

// Run is when a game was played, and its Result.
type Run struct{ Time, Result int64 }

// historyFile is one for each category, so that the end of a game rewrites little.
func historyFile(c Category) string {
	identity := fnv.New32a()
	fmt.Fprintf(identity, "%q %q %d %q %q", c.Mode, c.Rules, c.Length, c.Rival, c.Fingerprint)
	return fmt.Sprintf("%s%s-%08x.json", historyPrefix, c.Mode, identity.Sum32())
}

// historyOf picks a category's history out of some games.
func historyOf(c Category, games []Game) (h History) {
	for _, g := range games {
		if g.Counts() && g.Category() == c {
			h.Top, h.Runs = append(h.Top, g), append(h.Runs, Run{g.Time, g.Result()})
		}
	}
	return h
}

// merge adds what other has, and returns the games that are no longer among the top ones.
func (h *History) merge(c Category, other History) (dropped []Game) {
	for _, g := range other.Top {
		if i := slices.IndexFunc(h.Top, g.Same); i >= 0 {
			h.Top[i].Replay = cmp.Or(h.Top[i].Replay, g.Replay)
		} else {
			h.Top = append(h.Top, g)
		}
	}
	slices.SortStableFunc(h.Top, func(a, b Game) int { return cmp.Or(c.Compare(a.Result(), b.Result()), cmp.Compare(a.Time, b.Time)) })
	if len(h.Top) > TopGames {
		h.Top, dropped = slices.Clip(h.Top[:TopGames]), h.Top[TopGames:]
	}

	seen := map[Run]bool{}
	h.Runs = slices.DeleteFunc(slices.Concat(h.Runs, other.Runs), func(r Run) bool {
		twice := seen[r]
		seen[r] = true
		return twice
	})
	slices.SortStableFunc(h.Runs, func(a, b Run) int { return cmp.Compare(a.Time, b.Time) })
	h.thinRuns(c)
	return dropped
}

// thinRuns drops the oldest runs that are too many, but none that was a personal best in its day.
func (h *History) thinRuns(c Category) {
	var best *Run
	extra := len(h.Runs) - mostRuns
	h.Runs = slices.DeleteFunc(h.Runs, func(r Run) bool {
		if best == nil || c.Compare(r.Result, best.Result) < 0 {
			best = &r
			return false
		}
		extra--
		return extra >= 0
	})
}

// History reads a category's history. It takes in the games of the records, which may be older than any history.
func (p *Profile) History(c Category) History {
	h, records := p.storedHistory(historyFile(c)), p.storedRecords()
	h.merge(c, historyOf(c, records.all()))
	clearMissing(h.Top, p.store.List(""))
	return h
}

func (p *Profile) storedHistory(name string) History {
	file := load[historyV1](p, name, historyVersion)
	return file.live()
}

// addToHistory returns the games that have left the top ones, and those that are now.
func (p *Profile) addToHistory(c Category, more History) (dropped, top []Game) {
	name := historyFile(c)
	h := p.storedHistory(name)
	former := newHistoryV1(&h)
	dropped = h.merge(c, more)
	if p.store.Failed(name) || !reflect.DeepEqual(newHistoryV1(&h), former) {
		update(p, name, historyVersion, func(file historyV1) historyV1 {
			stored := file.live()
			stored.merge(c, more)
			return newHistoryV1(&stored)
		})
		p.makeRoom(name, topTenReplay)
	}
	return dropped, h.Top
}
