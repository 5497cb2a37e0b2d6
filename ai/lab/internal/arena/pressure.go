package arena

import (
	"math/bits"
	"math/rand/v2"

	"ghostdrop/game/rules"
)

const (
	// The imagined opponent's attacks are of 1 to 6 rows, all equally likely.
	largestAttack = 6
	meanAttack    = (1 + largestAttack) / 2.0
	// As in the game's dig mode, a combo holds off new rows until fewer than this are left.
	leastBuried = 3
)

// pressure brings garbage into a game played alone, and counts the rows of it that are cleared.
type pressure struct {
	terms            *Terms
	random           *rand.Rand
	buried, lastHole int
	dug              int64
}

// newPressure returns nil for terms without garbage.
func newPressure(t *Terms, seed uint64) *pressure {
	if t.Garbage == 0 && t.Dig == 0 {
		return nil
	}
	return &pressure{terms: t, random: rand.New(rand.NewPCG(seed, 0x67617262616765)), lastHole: -1}
}

// apply follows a placement; the zero Outcome starts the game.
func (p *pressure) apply(g *rules.Game, o *rules.Outcome) {
	dug := bits.OnesCount64(o.Rows & (1<<p.buried - 1))
	p.dug += int64(dug)
	p.buried += o.Risen - dug
	if o.Lines == 0 || p.buried < leastBuried {
		for ; p.buried < p.terms.Dig && !g.Over(); p.buried++ {
			p.lastHole = g.RaiseRow(p.lastHole)
		}
	}
	if p.random.Float64()*meanAttack < p.terms.Garbage {
		g.Receive(1 + p.random.IntN(largestAttack))
	}
}
