package pilot

import (
	"errors"
	"time"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
)

// Planner thinks away from the game's loop. An Answer is always to the latest Ask, and comes once.
type Planner interface {
	Ask(position rules.Position, limit ai.Limit)
	Answer(wait time.Duration) (ai.Answer, bool)
}

// Advisor keeps a plan for the piece in play, whose first move that piece can still make.
type Advisor struct {
	// Budget is the time to think about a move. 0 leaves that to the bot.
	Budget time.Duration
	// MissRate is the share of its moves, from 0 to 1, that the bot does not get to see.
	MissRate float64
	// Temperature makes it choose among the bot's best few moves: one that scores this much less is
	// e times less likely. So its errors are moves that look nearly as good. 0 takes the best.
	Temperature float64
	// Narrow, if set, may change the position that the bot is asked about, and picks the moves that it chooses from.
	Narrow func(p *rules.Position, reachable []rules.Move) []rules.Move
	// Patience is the least time to wait for a plan. With enough, a game repeats tick for tick. A frame has none.
	Patience time.Duration
	// Opponent is the other field of a match, as it was last seen.
	Opponent *ai.Opponent
	// StoodIn is set once another bot has answered in place of this one.
	StoodIn bool

	planner Planner
	level   skill.Level // see KeepTo
	spawn   int64       // of the piece that was asked about; 0 for none
	plan    ai.Plan
	route   []engine.Button // to the plan's first move, or empty while there is no plan
	// retried is set once a whole plan has gone out of reach before it could be used.
	retried bool
	err     error
}

// NewAdvisor consults a planner, which nobody else may use meanwhile.
func NewAdvisor(planner Planner) *Advisor { return &Advisor{planner: planner} }

// Rethink drops the plan, as after a change of bot.
func (a *Advisor) Rethink() { a.spawn, a.route, a.retried = 0, a.route[:0], false }

// Plan is the plan for the piece in play, with the move to make first, or nil if there is none yet.
func (a *Advisor) Plan(g *engine.Engine) *ai.Plan {
	if len(a.route) == 0 || a.spawn != g.Spawns() || g.Over() {
		return nil
	}
	return &a.plan
}

// Move is the move under way, with Hold set until the hold is made. It is the zero Move while there is no plan.
func (a *Advisor) Move(g *engine.Engine) rules.Move {
	plan := a.Plan(g)
	if plan == nil {
		return rules.Move{}
	}
	return rules.Move{Placement: plan.Candidates[0].Move.Placement, Hold: a.route[0] == engine.Hold}
}

// Route is the presses that remain for the plan's first move.
func (a *Advisor) Route() []engine.Button { return a.route }

// Err returns the planner's latest failure or warning, once.
func (a *Advisor) Err() error {
	err := a.err
	a.err = nil
	return err
}

// Hint follows a person's piece: the plan starts with the best move that is still in reach.
func (a *Advisor) Hint(g *engine.Engine) {
	if a.Plan(g) != nil {
		a.choose(g, ai.Limit{Time: a.Budget})
	} else {
		a.poll(g, ai.Limit{Time: a.Budget}, 0)
	}
}

// poll asks about a new piece, and reports whether the answer has come and can be played.
func (a *Advisor) poll(g *engine.Engine, limit ai.Limit, wait time.Duration) bool {
	if g.Over() {
		return false
	}
	if a.spawn != g.Spawns() {
		a.Rethink()
		a.ask(g, limit)
	}
	answer, ok := a.planner.Answer(max(wait, a.Patience))
	if !ok {
		return false
	}
	a.plan, a.StoodIn = answer.Plan, a.StoodIn || answer.StandIn
	if answer.Warning != "" {
		a.err = errors.New(answer.Warning)
	}
	if answer.Err != nil { // the game goes on, with the piece dropped where it is
		a.err, answer.Move, a.plan = answer.Err, rules.Move{Placement: g.Position().Board.Drop(g.Piece())}, ai.Plan{}
	}
	if len(a.plan.Candidates) == 0 {
		a.plan.Candidates = []ai.Candidate{{Move: answer.Move}}
	}
	if a.Temperature > 0 {
		misjudge(a.plan.Candidates, a.Temperature, a.chance(g))
	}
	return a.choose(g, limit)
}

func (a *Advisor) ask(g *engine.Engine, limit ai.Limit) {
	a.spawn, limit.Only, limit.Opponent = g.Spawns(), g.Reachable(), a.Opponent
	if a.MissRate > 0 {
		limit.Only = a.visibleMoves(g, limit.Only)
	}
	position := *g.Position()
	if a.Narrow != nil {
		limit.Only = a.Narrow(&position, limit.Only)
	}
	a.planner.Ask(position, limit)
}

// choose drops the candidates that the piece has fallen past. If none is left, it asks again.
func (a *Advisor) choose(g *engine.Engine, limit ai.Limit) bool {
	for i, c := range a.plan.Candidates {
		var ok bool
		a.route, ok = g.Route(a.route[:0], c.Move)
		if ok {
			a.plan.Candidates = a.plan.Candidates[i:]
			return true
		}
	}
	a.retried = true
	a.ask(g, limit)
	return false
}
