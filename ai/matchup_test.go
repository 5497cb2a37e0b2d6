package ai_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"ghostdrop/ai"
	"ghostdrop/game/rules"
)

// playMatch has a bot play ghost-1 turn by turn, and passes on each of its plans.
func playMatch(t *testing.T, r rules.Ruleset, bot ai.Bot, turns int, seen func(ai.Plan, ai.Limit)) {
	bots := [2]ai.Bot{bot, mustBot(t, mustSpec(t, "ghost-1"))}
	games := [2]rules.Game{rules.NewGame(r, 1), rules.NewGame(r, 2)}
	for turn := 0; turn < 2*turns && !games[0].Over() && !games[1].Over(); turn++ {
		side := turn % 2
		own, other := games[side].Position(), games[1-side].Position()
		own.Goal.Kind, own.Opponent = rules.WinGoal, other.AsOpponent()
		limit := ai.Limit{Nodes: 1500, Opponent: ai.OpponentOf(other, 1, 1)}
		move := must[rules.Move](t)(bots[side].Choose(own, limit))
		if side == 0 {
			seen(bot.Plan(), limit)
		}
		games[side].Wait(rules.TurnTicks)
		games[1-side].Receive(must[rules.Outcome](t)(games[side].Play(move)).Sent)
	}
}

func TestGhostPlaysByItsOpponentAndOtherwiseAsGhost2(t *testing.T) {
	for _, r := range []rules.Ruleset{rules.Guideline(), rules.League()} {
		ghost, second, differed := ghostOfWidth(t, 12), botOfWidth(t, "ghost-2", 12), 0
		playMatch(t, r, mustBot(t, mustSpec(t, "ghost")), 40, func(plan ai.Plan, limit ai.Limit) {
			p := &plan.Position
			checkPlan(t, p, plan, plan.Candidates[0].Move)
			if plan.Opponent != limit.Opponent || plan.Chance <= 0 || plan.Chance >= 1 {
				t.Fatalf("under %s the plan has a chance of %v against %v", r.Name, plan.Chance, plan.Opponent)
			}
			seeing := ai.Limit{Opponent: limit.Opponent}
			old, blind := planFor(t, second, p, seeing), planFor(t, ghost, p, ai.Limit{})
			if old.Candidates[0].Score != blind.Candidates[0].Score || old.Opponent != nil || blind.Chance != 0 {
				t.Fatalf("under %s, with no opponent in sight, it has\n%+v\nand ghost-2\n%+v", r.Name, blind, old)
			}
			one := planFor(t, ghost, p, seeing).Candidates[0]
			if one.Move != old.Candidates[0].Move {
				differed++
			}
			// No score may be kept from a decision against another opponent, nor depend on the threads.
			planFor(t, ghost, p, ai.Limit{Opponent: ai.OpponentOf(p, 9, 1)})
			seeing.Threads = 2
			two := planFor(t, ghost, p, seeing).Candidates[0]
			if two.Score != one.Score || !slices.Equal(two.Line, one.Line) {
				t.Fatalf("under %s it scores %v, and then %v", r.Name, one.Score, two.Score)
			}
		})
		if differed == 0 {
			t.Errorf("under %s the opponent changed no move", r.Name)
		}
	}
}

func TestGhostsChanceFollowsTheOpponentsPaceAndHeight(t *testing.T) {
	for _, r := range []rules.Ruleset{rules.Guideline(), rules.League()} {
		game, bot := rules.NewGame(r, 3), ghostOfWidth(t, 12)
		p := game.Position()
		p.Goal.Kind = rules.WinGoal
		buried := *p
		buried.Garbage = 8
		for row := range 14 {
			buried.Raise(row * 3 % r.Width)
		}
		chance := func(other *rules.Position, its, ours int64) float64 {
			p.Opponent = other.AsOpponent()
			return planFor(t, bot, p, ai.Limit{Opponent: ai.OpponentOf(other, its, ours)}).Chance
		}
		even, faster, slower, high := chance(p, 50, 50), chance(p, 75, 50), chance(p, 50, 75), chance(&buried, 50, 50)
		if even < 0.4 || even > 0.7 || faster > even-0.1 || slower < even+0.1 || high < even+0.1 {
			t.Errorf("under %s: %.2f when even, %.2f against a faster opponent, %.2f a slower, %.2f a buried one",
				r.Name, even, faster, slower, high)
		}
	}
}

func TestAnyOpponentGivesAMoveAndAChance(t *testing.T) {
	rng, bot := rand.New(rand.NewPCG(1, 2)), ghostOfWidth(t, 2)
	wild := func() int { return []int{-1, 0, 7, 300, math.MaxInt}[rng.IntN(5)] }
	for i := range 200 {
		r := []rules.Ruleset{rules.Guideline(), rules.League()}[i%2]
		r.Width = 4 + rng.IntN(7)
		game := rules.NewGame(r, 1)
		game.Position().Goal.Kind = rules.WinGoal
		o := ai.Opponent{Garbage: wild(), Travelling: wild(), GarbageRows: wild()}
		o.Combo, o.Chain, o.BackToBack = uint16(wild()), uint8(wild()), true
		o.Pace = []float64{-1, 0, 0.01, 99, math.Inf(1), math.NaN()}[rng.IntN(6)]
		for x := range o.Board {
			o.Board[x] = (rng.Uint64() | rng.Uint64() | rng.Uint64()) >> rng.IntN(64)
		}
		if plan := planFor(t, bot, game.Position(), ai.Limit{Opponent: &o}); !(plan.Chance >= 0 && plan.Chance <= 1) {
			t.Fatalf("a chance of %v against %+v", plan.Chance, o)
		}
	}
}
