package arena

import (
	"context"
	"time"

	"ghostdrop/ai"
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

// Deal gives each side its seed. Under the league's rules both get the first, and so the same pieces.
func (c *Conditions) Deal(first, second uint64) [2]uint64 {
	if c.Rules.Name == rules.League().Name {
		second = first
	}
	return [2]uint64{first, second}
}

// TimeFor is a bot's time for a move in a match. Beside Nodes, Think is only for an outside bot, if there is one.
func (c *Conditions) TimeFor(bot, opponent *Bot) time.Duration {
	if c.Nodes > 0 && opponent.Outside() && !bot.Outside() {
		return 0
	}
	return c.Think
}

// Versus plays one game: by the clock if the conditions have paces, and otherwise turn by turn.
func (c *Conditions) Versus(ctx context.Context, players [2]*Player, seeds [2]uint64) (Duel, error) {
	t, err := c.newTable(ctx, players, seeds)
	switch {
	case err != nil:
		return Duel{}, err
	case c.Clocked():
		err = t.playByClock(ctx)
	default:
		err = t.playInTurns(ctx)
	}
	return t.Duel, err
}

// table is a versus game under way.
type table struct {
	Duel
	*Conditions
	players [2]*Player
	seeds   [2]uint64
	games   [2]rules.Game
	limits  [2]ai.Limit
	// onMove, if set, is told of each move of a game by the clock, before it is made.
	onMove func(side int, tick int64, m rules.Move)
}

func (c *Conditions) newTable(ctx context.Context, players [2]*Player, seeds [2]uint64) (*table, error) {
	t := &table{Conditions: c, players: players, seeds: seeds}
	for side, player := range players {
		t.games[side], t.limits[side] = rules.NewGame(c.Rules, seeds[side]), c.limit(ctx)
		t.games[side].Position().Goal.Kind = rules.WinGoal
		t.limits[side].Time = c.TimeFor(&player.Bot, &players[1-side].Bot)
		if err := player.Ready(c.Rules); err != nil {
			return nil, err
		}
	}
	return t, nil
}

func (t *table) over() bool {
	return t.Lost != [2]bool{} || t.capped(t.Sides[0]) || t.capped(t.Sides[1])
}

// look shows a side its opponent.
func (t *table) look(side int) {
	other := t.games[1-side].Position()
	t.games[side].Position().Opponent = other.AsOpponent()
	t.limits[side].Opponent = ai.OpponentOf(other, t.Sides[1-side].Pieces, t.Sides[side].Pieces)
}

// place has a side choose a move and make it, and returns what that sends.
func (t *table) place(ctx context.Context, side int, tick int64) (rules.Packets, error) {
	game, player := &t.games[side], t.players[side]
	var outcome rules.Outcome
	move, err := player.choose(game.Position(), game.Level(), t.limits[side])
	if err == nil {
		if t.onMove != nil {
			t.onMove(side, tick, move)
		}
		outcome, err = game.Play(move)
	}
	switch {
	case ctx.Err() != nil:
		return rules.Packets{}, ctx.Err()
	case err != nil && player.forfeited(err):
		t.Forfeits[side] = err.Error()
	case err != nil:
		return rules.Packets{}, err
	}
	t.Sides[side], t.Lost[side] = game.Totals(), game.Over() || err != nil
	return outcome.Packets, nil
}

// playInTurns keeps the sides in lockstep: both place a piece, then the attacks cross.
func (t *table) playInTurns(ctx context.Context) (err error) {
	for turn := int64(0); !t.over(); turn++ {
		// Both look before either moves, or the second side would see more than the first.
		t.look(0)
		t.look(1)
		var sent [2]rules.Packets
		for side := range sent {
			sent[side], err = t.place(ctx, side, 0)
			if err != nil {
				return err
			}
		}
		endTurn(&t.games, turn, sent[0], sent[1])
	}
	return nil
}

// endTurn lets a turn's time pass, and then delivers its attacks. Under rules with a travel time of up
// to rules.TurnTicks, the next placement can therefore cancel a packet, and the one after can make it rise.
func endTurn(games *[2]rules.Game, turn int64, first, second rules.Packets) {
	if games[0].Position().Rules.Garbage.Crossing {
		first, second = rules.Cross(first, second)
	}
	for side, arriving := range [2]rules.Packets{second, first} {
		game := &games[side]
		game.Wait(rules.TurnTicks)
		for tick := range int64(rules.TurnTicks) {
			game.StepMultiplier(turn*rules.TurnTicks + tick + 1)
		}
		for _, rows := range arriving {
			game.Receive(int(rows))
		}
	}
}
