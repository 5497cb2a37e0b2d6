package jstris

import (
	"math"
	"unicode/utf16"

	"ghostdrop/game/rules"
)

// alea is Johannes Baagøe's generator of that name. Each product that feeds a sum is wrapped in
// float64(), which forbids a fused multiply-add and so keeps every platform in step.
type alea struct {
	state [3]float64
	carry float64
}

const twoTo32 = 1 << 32

func newAlea(seed string) alea {
	a, hash := alea{carry: 1}, mash(0xEFC8249D)
	for i := range a.state {
		a.state[i] = hash.add(" ")
	}
	for i := range a.state {
		a.state[i] -= hash.add(seed)
		if a.state[i] < 0 {
			a.state[i]++
		}
	}
	return a
}

// draw is uniform on [0, 1).
func (a *alea) draw() float64 {
	whole, fraction := math.Modf(float64(2091639*a.state[0]) + float64(a.carry/twoTo32))
	a.state, a.carry = [3]float64{a.state[1], a.state[2], fraction}, whole
	return fraction
}

// mash is the hash that seeds it.
type mash float64

func (m *mash) add(text string) float64 {
	n := float64(*m)
	for _, unit := range utf16.Encode([]rune(text)) {
		whole, fraction := math.Modf(float64(0.02519603282416938 * (n + float64(unit))))
		whole, fraction = math.Modf(float64(fraction * whole))
		n = whole + float64(fraction*twoTo32)
	}
	*m = mash(n)
	return float64(math.Mod(math.Floor(n), twoTo32) / twoTo32)
}

// opening is how a game avoids a start with an S or a Z, which are the snakes.
type opening uint8

const (
	anyOpening opening = iota
	noSnakeFirst
	noTwoSnakesFirst
)

// dealer deals bags of seven.
type dealer struct {
	random alea
	bag    [7]rules.Piece
	dealt  int // of this bag
}

func newDealer(seed string, o opening) dealer {
	d := dealer{random: newAlea(seed)}
	d.fill()
	snake := func(i int) bool { return d.bag[i] == rules.S || d.bag[i] == rules.Z }
	switch {
	case o != anyOpening && snake(0) && snake(1):
		d.bag[0], d.bag[2] = d.bag[2], d.bag[0]
	case o == noSnakeFirst && snake(0):
		d.bag[0], d.bag[1] = d.bag[1], d.bag[0]
	}
	return d
}

// fill draws each piece from those that are left, the last one too.
func (d *dealer) fill() {
	d.bag, d.dealt = [7]rules.Piece{rules.I, rules.O, rules.T, rules.L, rules.J, rules.S, rules.Z}, 0
	for i := range d.bag {
		rest := d.bag[i:]
		chosen := int(d.random.draw() * float64(len(rest)))
		piece := rest[chosen]
		copy(rest[1:], rest[:chosen])
		rest[0] = piece
	}
}

func (d *dealer) next() rules.Piece {
	if d.dealt == len(d.bag) {
		d.fill()
	}
	d.dealt++
	return d.bag[d.dealt-1]
}
