package puzzle

import (
	"fmt"
	"testing"
)

// BenchmarkMake also gives the work, in placements, which is the same on every machine.
func BenchmarkMake(b *testing.B) {
	for _, theme := range Themes() {
		for _, rating := range []int{MinRating, 1000, 1500, MaxRating} {
			b.Run(fmt.Sprint(theme, "/", rating), func(b *testing.B) {
				seed, most, off := uint64(0), 0, 0
				for b.Loop() {
					pauses := 0
					p, _ := Make(Order{Theme: theme, Rating: rating, Seed: seed}, func() error { pauses++; return nil })
					seed, most, off = seed+1, max(most, pauses), off+p.Rating-theme.nearestRating(rating)
				}
				b.ReportMetric(float64(most*betweenPauses), "most-placements")
				b.ReportMetric(float64(off)/float64(seed), "rating-off")
			})
		}
	}
}
