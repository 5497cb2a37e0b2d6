package main

import (
	"math/rand/v2"

	"ghostdrop/ai"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/hands"
	"ghostdrop/game/internal/learn/hands/handstest"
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

// gather has the people's own placements, those of them played again with a slip, and a weak bot's
// choices in their positions.
func gather(games []*coach.Game) (own, planted, chosen []sample, err error) {
	const plantEvery, chooseEvery = 3, 2
	for _, g := range games {
		for i := range g.Turns {
			own = append(own, sample{Turn: g.Turns[i]})
			if i+1 < len(g.Turns) {
				own[len(own)-1].next = &g.Turns[i+1]
			}
		}
	}
	if err := judge(own); err != nil {
		return nil, nil, nil, err
	}
	spec, err := ai.Builtin("dellacherie")
	if err != nil {
		return nil, nil, nil, err
	}
	bot, err := ai.New(spec)
	if err != nil {
		return nil, nil, nil, err
	}
	random := rand.New(rand.NewPCG(1, 1))
	for i := range own {
		s := &own[i]
		if slip := handstest.Plantable[i/plantEvery%len(handstest.Plantable)]; i%plantEvery == 0 && !s.Label.Blamed() {
			if t, ok := handstest.Plant(&s.Turn, slip, random); ok {
				planted = append(planted, sample{Turn: t, planted: slip, intended: s.Move})
			}
		}
		if i%chooseEvery == 0 {
			if t, ok := choose(bot, &s.Turn); ok {
				chosen = append(chosen, sample{Turn: t})
			}
		}
	}
	if err := judge(planted); err != nil {
		return nil, nil, nil, err
	}
	return own, planted, chosen, judge(chosen)
}

// choose has a bot play a turn's position, with the fewest presses and no slip.
func choose(bot ai.Bot, t *coach.Turn) (coach.Turn, bool) {
	bot.Reset()
	move, err := bot.Choose(&t.Position, ai.Limit{})
	if err != nil {
		return coach.Turn{}, false
	}
	chosen, ok := handstest.PlayMove(&t.Position, move)
	chosen.Conditions, chosen.Usual = t.Conditions, t.Usual
	return chosen, ok
}
