// Package positionfile is the form in which any stored file holds a position.
package positionfile

import (
	"errors"
	"strings"

	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

// V1 is a stored position. It is released, and so frozen. Two are one position if they are ==.
//
// Start is the text of a replay with no inputs, so that rules, stack and pieces have one stored form,
// with versions of its own. The other fields are what a replay leaves to its mode.
type V1 struct {
	Start           string         `json:"start"`
	Goal            rules.GoalKind `json:"goal,omitzero"`
	GoalRows        int            `json:"goal_rows,omitzero"`
	GoalPieces      int            `json:"goal_pieces,omitzero"`
	Gravity         int            `json:"gravity,omitzero"`
	OpponentHeight  int            `json:"opponent_height,omitzero"`
	OpponentGarbage int            `json:"opponent_garbage,omitzero"`
}

// Pack is a position as it is stored.
func Pack(start *engine.Start) V1 {
	bare, p := *start, &start.Position
	bare.Position.Goal, bare.Position.Gravity, bare.Position.Opponent = rules.Goal{}, 0, rules.Opponent{}
	config := engine.Config{Mode: engine.Zen, Start: &bare}
	replay := engine.Replay{Config: config, Result: engine.Result{Status: engine.Playing}}
	return V1{
		Start: strings.TrimSpace(string(replay.Marshal())),
		Goal:  p.Goal.Kind, GoalRows: p.Goal.Rows, GoalPieces: p.Goal.Pieces, Gravity: p.Gravity,
		OpponentHeight: p.Opponent.Height, OpponentGarbage: p.Opponent.Garbage,
	}
}

// Unpack returns the position, or says what is wrong with it.
func (f *V1) Unpack() (*engine.Start, error) {
	replay, err := engine.ParseReplay([]byte(f.Start))
	if err != nil {
		return nil, err
	}
	start := replay.Config.Start
	if start == nil {
		return nil, errors.New("it holds no position")
	}
	p := &start.Position
	p.Goal = rules.Goal{Kind: f.Goal, Rows: f.GoalRows, Pieces: f.GoalPieces}
	p.Gravity, p.Opponent = f.Gravity, rules.Opponent{Height: f.OpponentHeight, Garbage: f.OpponentGarbage}
	return start, p.Validate()
}
