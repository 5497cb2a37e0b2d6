package ai_test

import (
	"slices"
	"testing"

	"ghostdrop/ai"
	"ghostdrop/game/rules"
)

func reason(c ai.Candidate, feature ai.Feature) ai.Reason {
	return c.Reasons[slices.IndexFunc(c.Reasons, func(r ai.Reason) bool { return r.Feature == feature })]
}

func TestTetrjsPrunesRealNewHolesOnly(t *testing.T) {
	bot := mustBot(t, mustSpec(t, "tetrjs"))
	if plan := planFor(t, bot, position(t, "I"), ai.Limit{}); len(plan.Candidates) != 17 {
		t.Errorf("an I has %d moves on a flat floor, want all 17", len(plan.Candidates))
	}
	tower := position(t, "I", "#.........", "#.........")
	bridge := rules.Move{Placement: rules.Placement{Piece: rules.I, X: 1, Y: 2}} // six new holes
	if slices.ContainsFunc(planFor(t, bot, tower, ai.Limit{}).Candidates, func(c ai.Candidate) bool { return c.Move == bridge }) {
		t.Error("the bridge was not pruned")
	}
	if m, err := bot.Choose(tower, ai.Limit{Only: []rules.Move{bridge}}); m != bridge {
		t.Errorf("the only move was pruned: %v", err)
	}
}

func TestTetrjsSpinsAndCountsRowsBeforeTheyClear(t *testing.T) {
	p := position(t, "T", "####......", "###...####", "####.#####")
	p.Combo = 2
	best := planFor(t, mustBot(t, mustSpec(t, "tetrjs")), p, ai.Limit{}).Candidates[0]
	if best.Move.Spin != rules.FullSpin || reason(best, "tspin_lines").Score != 8 || reason(best, "lines").Score != 6 || reason(best, "combo_lines").Score != 6 {
		t.Errorf("got %+v", best)
	}
}

func TestHoldNeedsItsMargin(t *testing.T) {
	p := position(t, "[I]O", "######....")
	for lineWeight, holds := range map[float64]bool{0.4: false, 0.5: false, 0.6: true} {
		spec := ai.Spec{Search: ai.Search{HoldMargin: 0.5}, Weights: map[ai.Feature]float64{"lines": lineWeight}}
		if m, _ := mustBot(t, spec).Choose(p, ai.Limit{}); m.Hold != holds {
			t.Errorf("for a gain of %v, hold is %v", lineWeight, m.Hold)
		}
	}
}

func TestSmartPlayerFallsBackToTheLowestMove(t *testing.T) {
	spec := mustSpec(t, "smartplayer")
	spec.Weights = map[ai.Feature]float64{"max_height": 1}
	bot, p := mustBot(t, spec), position(t, "II")
	p.Rules.Hold = false
	if m, _ := bot.Choose(p, ai.Limit{Nodes: 1}); m.Facing != rules.North {
		t.Errorf("out of budget, it plays %+v", m)
	}
	if m, _ := bot.Choose(p, ai.Limit{Nodes: 9999}); m.Facing != rules.East {
		t.Errorf("within budget, it plays %+v", m)
	}
}

func TestEachAdaptiveSwitchChangesPlay(t *testing.T) {
	play := func(reweight float64, evolve bool) (games [8]rules.Game) {
		spec := mustSpec(t, "smartplayer-adaptive")
		spec.Search.Reweight, spec.Search.Evolve = reweight, evolve
		bot := mustBot(t, spec)
		for i := range games {
			games[i] = rules.NewGame(mustRules(t, "narrow"), uint64(i))
			for !games[i].Over() && games[i].Totals().Pieces < 100 {
				step(t, bot, &games[i], ai.Limit{Nodes: 100_000})
			}
		}
		return games
	}
	if plain := play(0, false); plain == play(0.3, false) || plain == play(0, true) {
		t.Error("a switch made no difference")
	}
}

func TestResearchBotsTopOutOnlyWhenTheyMust(t *testing.T) {
	r := mustRules(t, "classic10")
	r.Height = 6
	bot := mustBot(t, mustSpec(t, "dt10"))
	for seed := range uint64(50) {
		game := rules.NewGame(r, seed)
		var last rules.Position
		for !game.Over() {
			last = *game.Position()
			step(t, bot, &game, ai.Limit{})
		}
		if slices.ContainsFunc(last.Moves(), func(m rules.Move) bool { return !r.TopsOut(m.Placement) }) {
			t.Fatalf("seed %d had a way to play on", seed)
		}
	}
}

// Limit.Only sends a decision's first placement down the scalar path.
func TestVectorAndScalarScoresAgree(t *testing.T) {
	r := mustRules(t, "classic10")
	r.Hold, r.Previews, r.Height = true, 1, 7
	for _, name := range []string{"dt10", "hidamari"} {
		spec := mustSpec(t, name)
		spec.Search.Depth, spec.Search.HoldMargin = 1, 0.3
		bot, game := mustBot(t, spec), rules.NewGame(r, 1)
		for !game.Over() && game.Totals().Pieces < 500 {
			p := game.Position()
			scalar := planFor(t, bot, p, ai.Limit{Only: p.Moves()}).Candidates
			for _, c := range planFor(t, bot, p, ai.Limit{}).Candidates {
				if !slices.ContainsFunc(scalar, func(s ai.Candidate) bool { return s.Move == c.Move && s.Score == c.Score }) {
					t.Fatalf("%s scores %v as %v in one path only", name, c.Move, c.Score)
				}
			}
			step(t, bot, &game, ai.Limit{})
		}
	}
}
