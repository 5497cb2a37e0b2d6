package main

import (
	"cmp"
	"math"
	"time"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/match"
	"ghostdrop/game/internal/match/pilot/pilottest"
	"ghostdrop/game/rules"
)

const (
	// leastRounds leaves an interval some meaning when rounds are long.
	leastRounds = 4
	// longestRound is a safeguard: the rules' rising gravity and attack end a round long before.
	longestRound = 10 * 60 * engine.TicksPerSecond
)

// sample is a rival's rounds against itself. Each round has the sums of both sides.
type sample struct{ pieces, attack, seconds []float64 }

// measure plays whole rounds through the engine, on seeds that count up, until both sides together
// have placed that many pieces.
func measure(rival match.Rival, seed uint64, pieces int) (*sample, error) {
	bot, err := ai.Builtin(rival.Bot)
	if err != nil {
		return nil, err
	}
	s := &sample{}
	for len(s.pieces) < leastRounds || floats.Sum(s.pieces) < float64(pieces) {
		if err := s.playRound(&rival, rival.Spec(bot), seed+uint64(len(s.pieces))); err != nil {
			return nil, err
		}
	}
	return s, nil
}

func (s *sample) playRound(rival *match.Rival, bot ai.Spec, seed uint64) error {
	config := engine.Config{Mode: engine.Versus, Rules: rules.League(), Seed: seed}
	first, second := engine.New(config), engine.New(match.SelfPlayConfig(config))
	var seats []match.Seat
	for _, game := range []*engine.Engine{first, second} {
		planner := &pilottest.Planner{}
		planner.SetBot(bot)
		pilot := rival.Pilot(planner, game.Config().Seed)
		pilot.Patience = time.Minute
		seats = append(seats, match.NewBot(rival.Name, game, pilot))
	}
	m := match.Of(seats...)
	for !first.Over() && first.Ticks() < longestRound {
		m.Tick(time.Time{})
	}
	a, b := first.Stats(), second.Stats()
	s.pieces = append(s.pieces, float64(a.Pieces+b.Pieces))
	s.attack = append(s.attack, float64(a.Attack+b.Attack))
	s.seconds = append(s.seconds, float64(first.Ticks()+second.Ticks())/engine.TicksPerSecond)
	return cmp.Or(m.Sides[0].Pilot().Err(), m.Sides[1].Pilot().Err())
}

func (s *sample) speed() estimate          { return ratio(s.pieces, s.seconds) }
func (s *sample) attackPerPiece() estimate { return ratio(s.attack, s.pieces) }
func (s *sample) roundSeconds() float64    { return stat.Mean(s.seconds, nil) / 2 }

// estimate is a mean, and half the width of its 95% interval.
type estimate struct{ mean, margin float64 }

// ratio estimates sum(amounts) / sum(units) by the delta method.
func ratio(amounts, units []float64) estimate {
	mean, n := floats.Sum(amounts)/floats.Sum(units), float64(len(units))
	residuals := floats.AddScaledTo(make([]float64, len(units)), amounts, -mean, units)
	t := distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(0.975)
	return estimate{mean, t * stat.StdDev(residuals, nil) / stat.Mean(units, nil) / math.Sqrt(n)}
}
