package main

import (
	"math"
	"math/rand/v2"

	"ghostdrop/ai"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/hands"
	"ghostdrop/game/internal/learn/hands/handstest"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

// sample is a placement whose origin is known, with the coach's verdict.
type sample struct {
	coach.Turn
	*coach.Verdict
	planted  hands.Slip
	intended rules.Move  // of a planted slip
	next     *coach.Turn // of a person's own placement
}

func judge(samples []sample) error {
	var game coach.Game
	for i := range samples {
		game.Turns = append(game.Turns, samples[i].Turn)
	}
	verdicts, err := game.Review(schedule.Screen, 1).Wait()
	for i, v := range verdicts {
		samples[i].Verdict = v
	}
	return err
}

// ownOf is the people's own placements.
func ownOf(games []*coach.Game) (own []sample, err error) {
	for _, g := range games {
		for i := range g.Turns {
			own = append(own, sample{Turn: g.Turns[i]})
			if i+1 < len(g.Turns) {
				own[len(own)-1].next = &g.Turns[i+1]
			}
		}
	}
	return own, judge(own)
}

// plantIn plays some of the sound placements again, with a slip.
func plantIn(own []sample) (planted []sample, err error) {
	const every = 3
	random := rand.New(rand.NewPCG(1, 1))
	for i := 0; i < len(own); i += every {
		s, slip := &own[i], handstest.Plantable[i/every%len(handstest.Plantable)]
		if s.Label.Blamed() {
			continue
		}
		if t, ok := handstest.Plant(&s.Turn, slip, random); ok {
			planted = append(planted, sample{Turn: t, planted: slip, intended: s.Move})
		}
	}
	return planted, judge(planted)
}

// chooser decides on a move, if there is one.
type chooser func(*coach.Turn) (rules.Move, bool)

// decisions has a chooser play some of the people's positions, with the fewest presses and no slip.
func decisions(own []sample, choose chooser) (chosen []sample, err error) {
	const every = 2
	for i := 0; i < len(own); i += every {
		t := &own[i].Turn
		if move, ok := choose(t); ok {
			if played, ok := handstest.PlayMove(&t.Position, move); ok {
				played.Conditions, played.Usual = t.Conditions, t.Usual
				chosen = append(chosen, sample{Turn: played})
			}
		}
	}
	return chosen, judge(chosen)
}

func weakBot() (chooser, error) {
	spec, err := ai.Builtin("dellacherie")
	if err != nil {
		return nil, err
	}
	bot, err := ai.New(spec)
	return func(t *coach.Turn) (rules.Move, bool) {
		bot.Reset()
		move, err := bot.Choose(&t.Position, ai.Limit{})
		return move, err == nil
	}, err
}

// asPeople draws a move at the odds with which the player's level plays it.
func asPeople() chooser {
	random := rand.New(rand.NewPCG(2, 2))
	return func(t *coach.Turn) (drawn rules.Move, ok bool) {
		best := math.Inf(-1)
		for _, c := range t.Skill.Model().Choices(&t.Position, skill.Moves(&t.Position)) {
			if luck := c.Appeal - math.Log(random.ExpFloat64()); luck > best { // Gumbel's noise
				drawn, best, ok = c.Move, luck, true
			}
		}
		return drawn, ok
	}
}
