package insight

import (
	"cmp"
	"slices"

	"ghostdrop/game/rules"
)

// Spot is a piece in a facing and a column, in canonical form, and how it was steered there.
type Spot struct {
	Piece          rules.Piece
	Facing         rules.Facing
	X              int8
	Placed, Faults int32 // with no spin; and of those, with needless presses
}

// Finesse sums how a player steered each placement in their latest rounds. The most faults come first.
func Finesse(matches []Match) (spots []Spot) {
	const latest = 200
	rounds := 0
	for _, m := range slices.Backward(byDate(matches)) {
		for _, r := range m.Rounds {
			if rounds++; rounds > latest {
				break
			}
			for _, spot := range unpackSpots(r.Own.spots) {
				spots = addSpot(spots, spot)
			}
		}
	}
	slices.SortStableFunc(spots, func(a, b Spot) int { return cmp.Compare(b.Faults, a.Faults) })
	return spots
}

// addSpot adds counts to a list that is in order.
func addSpot(spots []Spot, more Spot) []Spot {
	i, found := slices.BinarySearchFunc(spots, more, func(a, b Spot) int { return a.number() - b.number() })
	if !found {
		return slices.Insert(spots, i, more)
	}
	spots[i].Placed, spots[i].Faults = spots[i].Placed+more.Placed, spots[i].Faults+more.Faults
	return spots
}

// number puts spots in order.
func (s Spot) number() int { return (int(s.Piece)*4+int(s.Facing))*rules.Columns + int(s.X) }

// packSpots writes each spot's number as its distance from the last, which takes one byte.
func packSpots(spots []Spot) []byte {
	var c coder
	last := 0
	for _, s := range spots {
		c.counts(new(int32(s.number()-last)), &s.Placed, &s.Faults)
		last = s.number()
	}
	return c.data
}

// unpackSpots stops at any damage.
func unpackSpots(data []byte) (spots []Spot) {
	const lastNumber = (int(rules.Z)+1)*4*rules.Columns - 1
	c := coder{data: data, reading: true}
	for n := 0; len(c.data) > 0; {
		var s Spot
		step := 0
		code(&c, &step, uint64(lastNumber-n))
		if c.counts(&s.Placed, &s.Faults); c.damaged {
			break
		}
		n += step
		s.Piece, s.Facing, s.X = rules.Piece(n/rules.Columns/4), rules.Facing(n/rules.Columns%4), int8(n%rules.Columns)
		spots = append(spots, s)
	}
	return spots
}
