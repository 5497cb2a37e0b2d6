// Package hands reads a placement's keys: whether the piece went where the player meant it to, and
// where they hesitated. It searches nothing and draws nothing. docs/maintainers/hands.md has the method.
package hands

import (
	"cmp"
	"math"
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/keylog"
	"ghostdrop/game/rules"
)

// Turn is a placement with its keys.
type Turn struct {
	Position *rules.Position
	Move     rules.Move
	Keys     keylog.Log
	Ticks    int64 // since the lock before it
}

// Usual is a player's medians over a game, in ticks.
type Usual struct {
	Piece int64
	Pause int64 // see Turn.Pause
	Look  int64 // see Turn.Look
}

// UsualOf takes a game's turns.
func UsualOf(turns []Turn) Usual {
	median := func(of func(*Turn) int64) int64 {
		ticks := make([]int64, max(len(turns), 1))
		for i := range turns {
			ticks[i] = of(&turns[i])
		}
		slices.Sort(ticks)
		return ticks[len(ticks)/2]
	}
	return Usual{median(func(t *Turn) int64 { return t.Ticks }), median((*Turn).Pause), median((*Turn).Look)}
}

// Pause is the longest time in which the player did nothing. A wait for the soft drop is none.
func (t *Turn) Pause() (longest int64) {
	last := keylog.Action{Button: engine.HardDrop}
	for _, a := range t.Keys.Actions {
		if last.Button != engine.SoftDrop {
			longest = max(longest, int64(a.Tick-last.Tick))
		}
		last = a
	}
	if last.Button != engine.SoftDrop { // the piece may have locked by itself
		longest = max(longest, t.Ticks-int64(last.Tick))
	}
	return longest
}

// Hesitated reports a pause of three times the usual one, and at least 0.4 s more.
func (t *Turn) Hesitated(usual Usual) bool {
	const factor, margin = 3, 24
	return len(t.Keys.Actions) > 0 && t.Pause() >= max(factor*usual.Pause, usual.Pause+margin)
}

// Look is how long the piece hung over its place before the hard drop. It is 0 after a soft drop,
// when a player who sees a slip may be unable to undo it.
func (t *Turn) Look() int64 {
	actions := t.Keys.Placed()
	n := len(actions) - 1
	soft := slices.ContainsFunc(actions, func(a keylog.Action) bool { return a.Button == engine.SoftDrop })
	switch {
	case n < 0 || soft || actions[n].Button != engine.HardDrop:
		return 0
	case len(t.Keys.Actions) == 1:
		return int64(actions[n].Tick)
	}
	return int64(actions[n].Tick - t.Keys.Actions[len(t.Keys.Actions)-2].Tick)
}

// Looked reports that the player had the time to see where the piece would land, and dropped it
// all the same: 0.6 s, and twice as long as they usually take.
func (t *Turn) Looked(usual Usual) bool {
	const factor, least = 2, 36
	return t.Look() >= max(factor*usual.Look, least)
}

// Model is how people choose a place.
type Model struct {
	// Weights make a Shape into the logarithm of how readily people choose it.
	Weights Shape
}

// Appeal is the logarithm of how readily people choose a shape, apart from a constant.
func (m *Model) Appeal(s *Shape) (sum float64) {
	for i, w := range m.Weights {
		sum += w * s[i]
	}
	return sum
}

// Reading is what the keys say of a placement.
type Reading struct {
	// Accounts has every slip that would explain it, and Odds has those of each against its having been meant.
	Accounts []Misdrop
	Odds     []float64
}

// Read weighs each account by Bayes's rule: how much more natural its place is than the one that
// was played, times how often its slip happens.
func (m *Model) Read(t *Turn, usual Usual) (r Reading) {
	const fromMemory = 3 // an opener's first piece may look like nothing that people choose elsewhere
	if !t.Position.Board.Fits(t.Move.Placement) || t.Looked(usual) {
		return r
	}
	r.Accounts = Accounts(t, usual)
	played := m.Appeal(new(ShapeOf(t.Position, t.Move.Placement)))
	if t.Position.Board.Top() == 0 {
		played += fromMemory
	}
	for _, a := range r.Accounts {
		meant := m.Appeal(new(ShapeOf(t.Position, a.Intended.Placement)))
		r.Odds = append(r.Odds, t.rate(a.Slip, usual)*math.Exp(meant-played))
	}
	return r
}

// rate is the chance of a slip for one placement. All kinds are taken to be equally common: fitted
// apart, the kinds with the most accounts take the blame for whatever the model does not understand.
func (t *Turn) rate(slip Slip, usual Usual) float64 {
	const perPiece, ofLockDelay = 0.003, 0.1
	// From a quarter of a second on, more and more slips would be seen and mended before the drop.
	const reaction, slowestReaction, halving = 15, 30, 4
	presses := t.Keys.Presses()
	switch {
	case slip == DoubleDrop: // the sooner the drop, the less likely that it was chosen
		return perPiece * math.Pow(float64(usual.Piece)/float64(max(t.Ticks, 1)), 2)
	case len(presses) == 0 || presses[len(presses)-1] != engine.HardDrop: // time ran out, more likely
		return perPiece * ofLockDelay
	}
	spare := t.Look() - min(max(usual.Look, reaction), slowestReaction)
	return perPiece * math.Exp2(-float64(max(spare, 0))/halving)
}

// Guess is a place that may have been meant: its likeliest account, and the odds of that.
type Guess struct {
	Misdrop
	Odds float64
}

// Guesses lists the places that a person may have meant, the likeliest first.
func Guesses(t *Turn, usual Usual) (guesses []Guess) {
	r := people.Read(t, usual)
	for i, a := range r.Accounts {
		same := func(g Guess) bool { return g.Intended.Cells() == a.Intended.Cells() }
		switch j := slices.IndexFunc(guesses, same); {
		case j < 0:
			guesses = append(guesses, Guess{a, r.Odds[i]})
		case r.Odds[i] > guesses[j].Odds:
			guesses[j] = Guess{a, r.Odds[i]}
		}
	}
	slices.SortStableFunc(guesses, func(a, b Guess) int { return cmp.Compare(b.Odds, a.Odds) })
	return guesses
}
