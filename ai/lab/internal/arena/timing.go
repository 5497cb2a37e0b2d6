package arena

import (
	"time"

	"ghostdrop/ai/lab/internal/stats"
)

const levelsPerBand = 5

// Timing is decision times, by band of levels.
type Timing struct {
	Budget time.Duration
	Bands  [5]stats.Latency
}

// BandNames names the elements of Timing.Bands.
func BandNames() []string { return []string{"1–5", "6–10", "11–15", "16–20", "21+"} }

// add counts an overrun from 5% past the budget: a search that uses all of its time must end a little after it.
func (t *Timing) add(level int, took time.Duration) {
	t.Bands[min((level-1)/levelsPerBand, len(t.Bands)-1)].Add(took, t.Budget+t.Budget/20)
}

// Merge adds all that other has seen.
func (t *Timing) Merge(other *Timing) {
	t.Budget = other.Budget
	for i := range t.Bands {
		t.Bands[i].Merge(&other.Bands[i])
	}
}

// All is every level together.
func (t *Timing) All() *stats.Latency {
	var all stats.Latency
	for i := range t.Bands {
		all.Merge(&t.Bands[i])
	}
	return &all
}
