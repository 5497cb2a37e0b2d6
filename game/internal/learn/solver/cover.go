package solver

import (
	"math/bits"
	"slices"
)

// Cover picks a few solutions that together cover every queue that any does, and returns their
// indices, the most useful first. None of them can be left out, though a smaller set may exist.
func Cover(solutions []Solution) (chosen []int) {
	if len(solutions) == 0 {
		return nil
	}
	covered, gains := make(Set, len(solutions[0].Covers)), make([]int, len(solutions))
	for i := range solutions {
		gains[i] = solutions[i].Covers.Len()
	}
	for {
		best, most := -1, 0
		for i := range solutions {
			if gains[i] > most { // a gain can only fall, so the others need no new count
				gains[i] = solutions[i].Covers.lenWithout(covered)
			}
			if gains[i] > most {
				best, most = i, gains[i]
			}
		}
		if best < 0 {
			return dropNeedless(solutions, chosen)
		}
		chosen = append(chosen, best)
		covered.add(solutions[best].Covers)
	}
}

// CoverFirst lists the indices of so many solutions, with those of their cover at the front.
func CoverFirst(cover []int, solutions int) []int {
	order := slices.Clone(cover)
	for i := range solutions {
		if !slices.Contains(cover, i) {
			order = append(order, i)
		}
	}
	return order
}

// dropNeedless leaves out the early choices that the later ones have come to cover between them.
func dropNeedless(solutions []Solution, chosen []int) []int {
	for i := len(chosen) - 1; i >= 0; i-- {
		others := make(Set, len(solutions[0].Covers))
		for _, other := range chosen {
			if other != chosen[i] {
				others.add(solutions[other].Covers)
			}
		}
		if solutions[chosen[i]].Covers.lenWithout(others) == 0 {
			chosen = slices.Delete(chosen, i, i+1)
		}
	}
	return chosen
}

func (s Set) add(other Set) {
	for i, word := range other {
		s[i] |= word
	}
}

func (s Set) lenWithout(other Set) (n int) {
	for i, word := range s {
		n += bits.OnesCount64(word &^ other[i])
	}
	return n
}

// Covered tells for each of so many queues whether any of the solutions covers it.
func Covered(solutions []Solution, queues int) []bool {
	all, covered := make(Set, (queues+63)/64), make([]bool, queues)
	for i := range solutions {
		all.add(solutions[i].Covers)
	}
	for i := range covered {
		covered[i] = all.Has(i)
	}
	return covered
}
