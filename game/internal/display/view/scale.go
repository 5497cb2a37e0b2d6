package view

import (
	"math"
)

// RoundUp is the next of 1, 2, 5, 10, 20 and so on.
func RoundUp(v float64) float64 {
	unit := math.Pow(10, math.Floor(math.Log10(v)))
	for _, step := range [...]float64{1, 2, 5} {
		if step*unit >= v {
			return step * unit
		}
	}
	return 10 * unit
}
