package tbp

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"ghostdrop/game/rules"
)

// maxIncoming is more garbage than any bot can survive, and keeps sums small.
const maxIncoming = 1000

// garbageMessage has two meanings, which can be combined. Incoming is our extension: so many rows
// wait to rise, until the next play or start. Rows is from an open proposal for the protocol:
// these have risen, one after another, so that the last is now the bottom row.
type garbageMessage struct {
	Type     string      `json:"type"`
	Incoming int         `json:"incoming"`
	Rows     [][]*string `json:"rows"`
}

// waitingGarbage lists no risen rows, since a bot that follows the proposal needs that field.
func waitingGarbage(incoming int) garbageMessage {
	return garbageMessage{"garbage", incoming, [][]*string{}}
}

// takeGarbage reports whether the message changed the position.
func (c *session) takeGarbage(line []byte) (changed bool, err error) {
	var fields map[string]json.RawMessage
	if err := json.Unmarshal(line, &fields); err != nil {
		return false, err
	}
	rows, incoming := fields["rows"], fields["incoming"]
	if rows == nil && incoming == nil && len(fields) > 1 {
		return false, errors.New("it has neither incoming nor rows")
	}
	waiting := 0
	if incoming != nil && (json.Unmarshal(incoming, &waiting) != nil || waiting < 0) {
		err = errors.New("incoming must be a whole number of rows, 0 or more")
		if rows == nil {
			return false, err
		}
		incoming = nil // the rows have risen all the same
	}
	c.Versus = true
	if c.game == nil {
		return false, errNoGame
	}
	p := &c.game.position
	before := *p
	if rows != nil {
		if err := c.game.raise(rows); err != nil {
			c.game = nil // any move would be for another board than the frontend's
			return true, fmt.Errorf("%w, so the game is ended: send start", err)
		}
	}
	if incoming != nil || rows == nil {
		p.Garbage = min(waiting, maxIncoming)
	}
	return *p != before || p.Goal.Kind != rules.WinGoal, err
}

// raise pushes rows in from below. They are the first of those that waited, if any did.
func (t *frontendGame) raise(list json.RawMessage) error {
	var rows [][]*string
	if json.Unmarshal(list, &rows) != nil {
		return errors.New("rows must be a list of rows of cells")
	}
	p := &t.position
	for _, row := range rows {
		switch {
		case len(row) != rules.Columns:
			return errRowWidth
		case !slices.Contains(row, nil):
			return errors.New("a row has no hole, and our rules have no such garbage")
		case !p.Raise(0):
			return errors.New("the rows push the stack out of the field")
		}
		for x, cell := range row {
			p.Board[x] &^= 1
			if cell != nil {
				p.Board[x] |= 1
			}
		}
	}
	p.Garbage = max(p.Garbage-len(rows), 0)
	return nil
}
