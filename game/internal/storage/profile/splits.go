package profile

import (
	"sort"

	"ghostdrop/game/engine"
)

// Splits is the tick at which each line of a sprint, or each row of a digging game, was cleared.
type Splits []int64

// Observe follows a game's events.
func (s *Splits) Observe(e *engine.Engine, event *engine.Event) {
	if event.Kind != engine.Locked {
		return
	}
	for done, total := e.Goal(); int64(len(*s)) < min(done, total); {
		*s = append(*s, e.Ticks())
	}
}

// SplitsOf plays a replay through. It is empty for one that is damaged.
func SplitsOf(r *engine.Replay) (s Splits) {
	playback, err := engine.NewPlayback(r)
	if err != nil {
		return nil
	}
	e := playback.Game()
	e.OnEvent = func(event engine.Event) { s.Observe(e, &event) }
	for !playback.Done() {
		playback.Tick()
	}
	return s
}

// DoneAt is how many had been cleared by a tick.
func (s Splits) DoneAt(tick int64) int {
	return sort.Search(len(s), func(i int) bool { return s[i] > tick })
}

// Race sets a game against the player's best of its category, as that was when the game began.
type Race struct {
	Length    int
	Own, Best Splits // Best is empty if there is no best, or its replay is not stored
}

// NewRace reads the splits of a category's best.
func (p *Profile) NewRace(c Category) *Race {
	race, records := &Race{Length: c.Rows()}, p.storedRecords()
	best := records.BestOf(c)
	if best != nil && isReplayName(best.Replay) {
		if r, ok := p.parseReplay(best.Replay); ok {
			race.Best = SplitsOf(r)
		}
	}
	if len(race.Best) != race.Length {
		race.Best = nil
	}
	return race
}

// Step is the lines or rows from one compared split to the next. It parts the race evenly in four, five or six.
func (r *Race) Step() int {
	for parts := 4; parts <= 6; parts++ {
		if r.Length%parts == 0 {
			return r.Length / parts
		}
	}
	return r.Length
}

// At is the ticks at which the game and the best had cleared so many, if both have.
func (r *Race) At(cleared int) (own, best int64, ok bool) {
	if cleared < 1 || cleared > min(len(r.Own), len(r.Best)) {
		return 0, 0, false
	}
	return r.Own[cleared-1], r.Best[cleared-1], true
}
