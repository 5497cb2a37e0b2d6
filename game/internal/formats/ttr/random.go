package ttr

import "ghostdrop/game/rules"

// random is the format's generator, Park and Miller's.
type random int64

const modulus = 1<<31 - 1

func newRandom(seed int64) random {
	seed %= modulus
	if seed <= 0 {
		seed += modulus - 1
	}
	return random(max(seed, 1))
}

// draw is uniform on [0, 1).
func (r *random) draw() float64 {
	*r = *r * 16807 % modulus
	return float64(*r-1) / (modulus - 1)
}

func (r *random) below(n int) int { return int(r.draw() * float64(n)) }

// dealer deals bags of seven.
type dealer struct {
	random random
	bag    [7]rules.Piece
	dealt  int // of this bag
}

// newDealer starts a game's deal. With easyStart, the first piece is not S, Z or O.
func newDealer(seed int64, easyStart bool) dealer {
	d := dealer{random: newRandom(seed)}
	d.shuffle()
	for easyStart && (d.bag[0] == rules.S || d.bag[0] == rules.Z || d.bag[0] == rules.O) {
		d.bag = [7]rules.Piece(append(d.bag[1:], d.bag[0]))
	}
	return d
}

func (d *dealer) shuffle() {
	d.bag, d.dealt = [7]rules.Piece{rules.Z, rules.L, rules.O, rules.S, rules.I, rules.J, rules.T}, 0
	for i := len(d.bag) - 1; i > 0; i-- {
		j := d.random.below(i + 1)
		d.bag[i], d.bag[j] = d.bag[j], d.bag[i]
	}
}

func (d *dealer) next() rules.Piece {
	if d.dealt == len(d.bag) {
		d.shuffle()
	}
	d.dealt++
	return d.bag[d.dealt-1]
}
