package coach

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"ghostdrop/ai"
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/hands"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
)

// Hands is the turn as package hands takes it.
func (t *Turn) Hands() *hands.Turn {
	return &hands.Turn{Position: &t.Position, Move: t.Move, Keys: t.Keys, Ticks: t.ticks}
}

// noteUsual gives each turn what its keys are read against: the game's pace, and whether the player
// made that very move again on the same board, as in a setup that they know by heart.
func (g *Game) noteUsual() {
	type placing struct {
		board rules.Board
		cells [4]rules.Cell
	}
	placingOf := func(t *Turn) placing { return placing{t.Position.Board, t.Move.Cells()} }
	turns, times := make([]hands.Turn, len(g.Turns)), map[placing]int{}
	for i := range g.Turns {
		turns[i] = *g.Turns[i].Hands()
		times[placingOf(&g.Turns[i])]++
	}
	usual := hands.UsualOf(turns)
	for i := range g.Turns {
		g.Turns[i].Usual, g.Turns[i].repeated = usual, times[placingOf(&g.Turns[i])] > 1
	}
}

// Misdrop is a placement that went where the player did not mean it to, and the sentence that says how.
type Misdrop struct {
	hands.Misdrop
	catalogue.Message
}

// support multiplies the odds of a slip by the verdict on the place that was meant. A slip spoils a
// sound move; a bad decision seldom lies one press from one.
var support = [...]float64{Best: 15, Good: 10, Inaccuracy: 1, Mistake: 0.1, Blunder: 0.1}

// misdropOdds is the least odds at which a slip is named.
const misdropOdds = 1

// guesses is the places that may have been meant, the likeliest first. The level's model, which knows
// the hold and the next pieces, lowers the odds of one that gains less than mending a slip usually does.
func (t *Turn) guesses() []hands.Guess {
	const perAppeal, perRow, mostRows, usualGain = 0.5, 0.6, 6, 4.7
	guesses := slices.DeleteFunc(hands.Guesses(t.Hands(), t.Usual), func(g hands.Guess) bool {
		return g.Odds*support[Best] < misdropOdds
	})
	s := scale{position: &t.Position}
	if s.Skill = cmp.Or(t.Skill, skill.Advanced).For(&t.Position); s.Skill == skill.Engine || len(guesses) == 0 {
		return guesses
	}
	played := s.option(t.Move)
	for i := range guesses {
		meant := s.option(guesses[i].Intended)
		appeal, rows := meant.appeal-played.appeal, min(meant.own.Worth-played.own.Worth, mostRows)
		guesses[i].Odds *= math.Exp(min(float64(perAppeal*appeal)+float64(perRow*rows)-usualGain, 0))
	}
	slices.SortStableFunc(guesses, func(a, b hands.Guess) int { return cmp.Compare(b.Odds, a.Odds) })
	return guesses
}

// readKeys tells whether a blamed move was a misdrop.
func (v *Verdict) readKeys(ctx context.Context, t *Turn, effort float64) error {
	const mostJudged = 2
	if !v.Label.Blamed() || t.repeated {
		return nil
	}
	bestOdds, judged := float64(misdropOdds), 0
	for _, guess := range t.guesses() {
		label, better := Best, v.Lines[Better].Move()
		if guess.Intended.Piece != better.Piece || guess.Intended.Cells() != better.Cells() {
			if judged++; judged > mostJudged || guess.Odds*support[Best] < bestOdds {
				continue
			}
			meant := *t
			meant.Move = guess.Intended
			other, err := gradeTurn(ctx, &meant, effort)
			if errors.Is(err, ai.ErrNoMove) { // the keys reach places that the judge does not, as by a half turn
				continue
			}
			if err != nil {
				return err
			}
			if label, v.Nodes = other.Label, v.Nodes+other.Nodes; other.Loss >= v.Loss {
				continue
			}
		}
		if odds := guess.Odds * support[label]; odds >= bestOdds {
			bestOdds = odds
			v.callMisdrop(newMisdrop(t, guess.Misdrop))
		}
	}
	return nil
}

// callMisdrop takes a blamed move for a slip, unless m is nil. The player knew the answer, so it
// is no drill, and the idea of its reasons is not theirs to learn.
func (v *Verdict) callMisdrop(m *Misdrop) {
	if m != nil && v.Label.Blamed() {
		v.Misdrop, v.Drill, v.Idea = m, false, catalogue.Message{Kind: catalogue.IdeaMisdrop}
	}
}

func newMisdrop(t *Turn, m hands.Misdrop) *Misdrop {
	kind, said := catalogue.MisdropExtraPress, values{Keys: ButtonSign(m.Key)}
	switch m.Slip {
	case hands.MissedShift, hands.MissedTurn:
		kind = catalogue.MisdropMissedPress
	case hands.WrongTurn:
		kind = catalogue.MisdropWrongTurn
	case hands.Overshoot:
		kind, said = catalogue.MisdropOvershoot, values{Count: columnsApart(t.Move, m.Intended)}
	case hands.Undershoot:
		kind = catalogue.MisdropUndershoot
	case hands.EarlyKey:
		kind = catalogue.MisdropEarlyKey
	case hands.DoubleDrop:
		kind, said = catalogue.MisdropDoubleDrop, values{Seconds: secondsOf(t.ticks)}
	}
	return &Misdrop{m, kind.With(said)}
}

func columnsApart(a, b rules.Move) int {
	apart := int(a.Canonical().X - b.Canonical().X)
	return max(apart, -apart)
}

// Misdrops counts them among the verdicts that are not nil. It is empty if there are none.
func Misdrops(verdicts []*Verdict) []Habit {
	var turns []int
	blamed := 0
	for i, v := range verdicts {
		if v != nil && v.Label.Blamed() {
			if blamed++; v.Misdrop != nil {
				turns = append(turns, i)
			}
		}
	}
	if len(turns) == 0 {
		return nil
	}
	return []Habit{{catalogue.Misdrops.With(values{Count: len(turns), Total: blamed}), turns}}
}

// KeyTime reports on hesitation and finesse. It is nil for a sprint, of which Time tells more, and
// for a game with no clock.
func (g *Game) KeyTime() *TimeReport {
	if g.isSprint() || g.ticks() == 0 {
		return nil
	}
	r := newTimeReport(g)
	r.addHesitations(g)
	r.addFinesse(g)
	return r
}

func (r *TimeReport) addHesitations(g *Game) {
	var turns []int
	var v values
	// The first piece is left out: its pause is the look at a new game.
	for i := 1; i < len(g.Turns); i++ {
		turn, t := &g.Turns[i], &r.Turns[i]
		if !turn.Hands().Hesitated(turn.Usual) {
			continue
		}
		pause, usual := secondsOf(turn.Hands().Pause()), secondsOf(turn.Usual.Pause)
		t.Slow, t.Lost = true, pause-usual
		t.note(catalogue.TimeHesitated, values{Seconds: pause, Usual: usual})
		turns, v.Lost = append(turns, i), v.Lost+t.Lost
		if before := &g.Turns[i-1]; turn.Position.GarbageRows > before.Position.GarbageRows {
			v.Other++
		}
	}
	v.Count = len(turns)
	r.say(turns, catalogue.Hesitations, v)
}
