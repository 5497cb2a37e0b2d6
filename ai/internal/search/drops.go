package search

import (
	"ghostdrop/ai/internal/feature"
	"ghostdrop/game/rules"
)

// canScoreDrops reports whether scoreDrops gives what scoring the moves one by one would.
func (w *walker) canScoreDrops(s *spot) bool {
	e := w.eval
	return e.inDrops && e.reweight == 0 && e.window == 0 && feature.CanMeasureDrops(&s.State, &w.rules)
}

// scoreDrops fills in a child for each of w.landings, through the vector code.
func (w *walker) scoreDrops(children []child, s *spot, piece rules.Piece, hold bool) {
	e := w.eval
	for first := 0; first < len(children); first += feature.Lanes {
		w.drops.Measure(&s.State, &w.rules, piece, first)
		count := min(len(children)-first, feature.Lanes)
		var each, last [feature.Lanes]float64
		w.sumDrops(each[:count], e.each)
		w.sumDrops(last[:count], e.last)
		for lane := range count {
			c := &children[first+lane]
			c.move.Placement, c.move.Hold = w.landings[first+lane], hold
			if hold {
				each[lane] += e.hold
			}
			c.reward, c.value = float32(each[lane]), float32(last[lane])
			if c.dead = int(w.drops.Top[lane]) >= w.rules.Height; c.dead {
				c.reward, c.value = float32(e.topOut), 0
			}
		}
	}
}

func (w *walker) sumDrops(sums []float64, terms []weighted) {
	for _, t := range terms {
		half := t.weight / 2
		for lane, doubled := range w.drops.Doubled[t.dropRow][:len(sums)] {
			sums[lane] += float64(float64(doubled) * half) // rounded as in sum
		}
	}
}
