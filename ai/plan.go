package ai

import "ghostdrop/game/rules"

// explainedCandidates is how many of a plan's moves come with a line and reasons.
const explainedCandidates = 5

// Plan is a decision and the thinking behind it.
type Plan struct {
	Position rules.Position `json:"position"` // the position that it answers
	// Candidates ranks the moves, the chosen one first. It is empty if there was no move.
	Candidates []Candidate `json:"candidates"`
	Depth      int         `json:"depth"` // of the chosen move
	Nodes      int         `json:"nodes"` // placements scored for this decision
	// Opponent is the one that the bot took into account, and Chance its estimate, from 0 to 1, that
	// it will win. Both are set only by a bot with a "matchup" that was shown its opponent.
	Opponent *Opponent `json:"-"`
	Chance   float64   `json:"chance,omitzero"`
}

// Turn is a move and the position in which it was made.
type Turn struct {
	Position rules.Position
	Move     rules.Move
}

// Candidate is one move, as the search judged it.
type Candidate struct {
	Move rules.Move `json:"move"`
	// Score is that of the move's best line, which is Depth placements long.
	// Scores compare only at equal depth: a search drops poor moves early.
	Score float64 `json:"score"`
	Depth int     `json:"depth"`
	// Line starts with Move and runs through the known pieces. Each move is on
	// the board that the one before it leaves. Only the first five candidates
	// have a Line and Reasons.
	Line []rules.Move `json:"line,omitempty"`
	// Reasons add up to Score. They come in the same order in every candidate of a plan.
	Reasons []Reason `json:"reasons,omitempty"`
}

// Reason is what one feature adds to a score.
type Reason struct {
	Feature Feature `json:"feature"`
	Value   float64 `json:"value"` // summed along the line, with its discounts and averages
	Score   float64 `json:"score"`
}

func (b *searchBot) Plan() Plan {
	plan := Plan{Position: b.position, Nodes: b.searcher.Nodes()}
	terms := b.searcher.Terms()
	for _, r := range b.searcher.Ranking(explainedCandidates) {
		c := Candidate{Move: r.Move, Score: r.Score, Depth: r.Depth, Line: r.Line}
		for i, part := range r.Parts {
			c.Reasons = append(c.Reasons, Reason{Feature(terms[i].Name), part.Value, part.Score})
		}
		plan.Candidates = append(plan.Candidates, c)
	}
	if len(plan.Candidates) > 0 {
		plan.Depth = plan.Candidates[0].Depth
	}
	if chance, ok := b.searcher.Chance(); ok {
		plan.Opponent, plan.Chance = b.opponent, chance
	}
	return plan
}
