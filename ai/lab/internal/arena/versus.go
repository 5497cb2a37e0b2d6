package arena

import (
	"context"

	"ghostdrop/game/rules"
)

// Duel is how a versus game went.
type Duel struct {
	Sides [2]rules.Totals
	// Lost is true of neither side or of both in a draw.
	Lost     [2]bool
	Forfeits [2]string
}

// Points is the first side's: 1 for a win and a half for a draw.
func (d *Duel) Points() float64 {
	switch {
	case d.Lost[0] == d.Lost[1]:
		return 0.5
	case d.Lost[1]:
		return 1
	}
	return 0
}

// Versus plays one game in lockstep: each side thinks in turn about its own field, both place a piece, then the attacks cross.
func (t *Terms) Versus(ctx context.Context, seats [2]*Seat, seeds [2]uint64) (d Duel, err error) {
	var games [2]rules.Game
	for side, seat := range seats {
		games[side] = rules.NewGame(t.Rules, seeds[side])
		if err := seat.Ready(t.Rules); err != nil {
			return d, err
		}
	}
	limit := t.limit(ctx)
	for d.Lost == [2]bool{} && !t.capped(d.Sides[0]) && !t.capped(d.Sides[1]) {
		var outcomes [2]rules.Outcome
		for side, seat := range seats {
			game := &games[side]
			move, err := seat.choose(game, limit)
			if err == nil {
				outcomes[side], err = game.Play(move)
			}
			switch {
			case ctx.Err() != nil:
				return d, ctx.Err()
			case err != nil && seat.forfeited(err):
				d.Forfeits[side] = err.Error()
			case err != nil:
				return d, err
			}
			d.Sides[side], d.Lost[side] = game.Totals(), game.Over() || err != nil
		}
		games[0].Receive(outcomes[1].Sent)
		games[1].Receive(outcomes[0].Sent)
	}
	return d, nil
}
