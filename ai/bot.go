// Package ai plays the game. A bot is data: a Spec names features, their
// weights and a search, and New turns it into a Bot that chooses moves and
// explains them.
package ai

import (
	"errors"
	"time"

	"ghostdrop/ai/internal/matchup"
	"ghostdrop/ai/internal/search"
	"ghostdrop/game/rules"
)

// ErrNoMove means that the position has no move, or none of those that Limit.Only allows.
var ErrNoMove = errors.New("there is no legal move")

// Bot chooses moves. It serves one goroutine at a time.
type Bot interface {
	// Choose picks a move for a valid position, which it does not change.
	Choose(position *rules.Position, limit Limit) (rules.Move, error)
	// Plan explains the last choice.
	Plan() Plan
	// Reset drops the work that the bot keeps between moves. Call it before a
	// game that must not depend on the games before it.
	Reset()
}

// Limit bounds one decision. However tight it is, a bot answers with a move if there is one.
type Limit struct {
	// Time and Nodes replace the budget in the bot's file if either is set. A
	// search of fixed depth may finish sooner.
	Time  time.Duration
	Nodes int
	// Threads is how many the search may use, if it can use several. 0 means 1.
	Threads int
	// Only lists the moves to choose from. Empty means all.
	Only []rules.Move
	// Plain is the pieces that the search only drops, or slides by one column, after the first move
	// of a line. A bot that is kept from twists by Only would otherwise go on counting on them.
	Plain rules.PieceSet
	// Opponent is the other field of a match. A bot with a "matchup" plays by it; without it, such a
	// bot knows only what the position says of the opponent.
	Opponent *Opponent
	// Interrupt is called every few hundred nodes, on the goroutine of Choose
	// and Plan. It may block, to share a thread. Returning true ends the search.
	Interrupt func() bool
}

// Opponent is what a player sees of the other field: its stack, streak, waiting garbage and pace.
type Opponent = matchup.Opponent

// OpponentOf is a position as the other player sees it, once its player has placed `its` pieces and the other `ours`.
func OpponentOf(p *rules.Position, its, ours int64) *Opponent {
	return matchup.OpponentOf(p, its, ours)
}

// New makes a bot. Later changes to the spec do not affect it.
func New(spec Spec) (Bot, error) {
	if err := spec.Validate(); err != nil {
		return nil, err
	}
	net, err := spec.Network.Whole()
	if err != nil {
		return nil, err
	}
	searcher := search.New(spec.Search, spec.terms(), net)
	searcher.UseMatchup(spec.Matchup)
	return &searchBot{searcher: searcher}, nil
}

type searchBot struct {
	searcher *search.Searcher
	position rules.Position
	opponent *Opponent
}

func (b *searchBot) Choose(position *rules.Position, limit Limit) (rules.Move, error) {
	b.position, b.opponent = *position, limit.Opponent
	move, ok := b.searcher.Choose(position, (*search.Limit)(&limit))
	if !ok {
		return move, ErrNoMove
	}
	return move, nil
}

func (b *searchBot) Reset() { b.searcher.Reset() }
