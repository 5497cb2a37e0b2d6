package search

import (
	"ghostdrop/ai/internal/feature"
	"ghostdrop/ai/internal/matchup"
	"ghostdrop/game/rules"
)

// UseMatchup gives the "matchup" feature its model, which may be nil.
func (s *Searcher) UseMatchup(m *matchup.Model) { s.model = m }

// Bias makes later decisions lean to other plans than the model's. See matchup.Question.
func (s *Searcher) Bias(bias [matchup.LeafInputs]float32) { s.matchup.Bias = bias }

// watch follows setRoot. It leaves the question without weights unless the model has a say.
func (d *decision) watch(pos *rules.Position, opponent *matchup.Opponent) {
	d.matchup.Weights, d.matchup.Context = nil, matchup.Context{}
	inMatch := opponent != nil && d.root.Goal.Pressure > 0
	if !inMatch || d.model == nil || d.deep == nil {
		return
	}
	if weights := d.model.BySituation[SituationOf(&d.rules)]; weights != nil {
		d.root.Goal.Path.Next = 1
		d.matchup.Weights, d.matchup.Context = weights, matchup.ContextOf(pos, &d.root.State, opponent, d.deep)
	}
}

// Sample is the best line of the last decision, as the model sees it. It reports false if the model had no say.
func (s *Searcher) Sample() (matchup.Sample, bool) {
	if s.matchup.Weights == nil || len(s.rootMoves) == 0 {
		return matchup.Sample{}, false
	}
	var leaf matchup.Leaf
	var earned, value float64
	share, length := 1.0, 0
	s.Walk(func(n *feature.Node, reward float64) {
		judge := n.Matchup
		n.Matchup = nil
		_, board := s.eval.score(n)
		n.Matchup = judge
		earned, value, leaf = earned+share*reward, share*float64(board), matchup.LeafOf(&n.State, &s.rules)
		share, length = share*s.Discount, length+1
	})
	if doomed := length < min(s.plies(), s.known) && !s.budget.stopped; doomed {
		value = min(value, share*s.eval.topOut)
	}
	return matchup.NewSample(s.matchup.Context, leaf, earned+value-matchup.EmptyValue(&s.rules, s.deep)), true
}

// Chance is that of winning after the last decision's move. It reports false if the model had no say.
func (s *Searcher) Chance() (float64, bool) {
	sample, ok := s.Sample()
	if !ok {
		return 0, false
	}
	return s.matchup.Weights.Chance(&sample), true
}
