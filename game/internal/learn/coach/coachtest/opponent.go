package coachtest

import (
	"slices"

	"ghostdrop/ai"
	"ghostdrop/game/internal/learn/coach"
)

// rival is the opponent that a bot's plan took into account.
type rival struct {
	*ai.Opponent
	grid grid
	// decided tells that the second line scores more than the first in all but the matchup.
	decided bool
}

func rivalOf(lines []coach.Line) *rival {
	o := lines[0].Opponent
	if o == nil || len(lines) < 2 {
		return nil
	}
	var rest [2]float64
	for i := range rest {
		for _, r := range lines[i].Search.Reasons {
			if r.Feature != "matchup" {
				rest[i] += r.Score
			}
		}
	}
	const rounding = 1e-3
	return &rival{o, gridOf(&o.Board, 0, 0), rest[1] > rest[0]-rounding}
}

// spawnHeight is that of the four middle columns.
func (g grid) spawnHeight() (height int) {
	for x := range 4 {
		height = max(height, g.height((g.width()-1)/2-1+x))
	}
	return height
}

// nearlyFull counts the rows that lack at most four cells, none of them covered.
func (g grid) nearlyFull() (rows int) {
	for y := range g {
		gaps := g.where(func(x, row int) bool { return row == y && !g[y].filled[x] })
		if len(gaps) <= 4 && !slices.ContainsFunc(gaps, func(c cell) bool { return g.covered(c.x, c.y) }) {
			rows++
		}
	}
	return rows
}

func (c *claim) rivalSurge() int {
	p := &c.mine[0].from
	return p.Rules.Surge(c.rival.Chain, p.Multiplier)
}

// threat is a pattern whose three gaps are a Surge, a combo, and rows that are nearly full.
const threat = `the opponent (?:has a Surge of {n}|is in a combo of {n}|has {n} rows nearly full)`

func (c *claim) threatHolds() bool {
	truths := []int{c.rivalSurge(), int(c.rival.Combo), c.rival.grid.nearlyFull()}
	part := slices.IndexFunc(c.parts, func(text string) bool { return text != "" })
	return c.number(part) == truths[part]
}

func (c *claim) unarmed() bool {
	return c.rivalSurge() < 4 && c.rival.Combo < 3 && c.rival.grid.nearlyFull() < 4
}

// lead is how much more of something the line has than the other.
func (c *claim) lead(of func(s *step) int) (more int) {
	for i := range c.mine {
		more += of(&c.mine[i]) - of(&c.other[i])
	}
	return more
}

func attackOf(s *step) int { return s.Attack() }
func sentBy(s *step) int   { return s.Sent }

// ofRival is a sentence that may be said only where the opponent decided the move.
func ofRival(pattern string, holds func(c *claim) bool) sentence {
	return says(pattern, func(c *claim) bool {
		return c.rival != nil && c.rival.decided && len(c.mine) == len(c.other) && holds(c)
	})
}

var opponentSentences = []sentence{
	ofRival("Holds its attack: "+threat+"(?: to cancel with|, which would cancel it)", func(c *claim) bool {
		return c.lead(attackOf) < 0 && c.threatHolds()
	}),
	ofRival("Attacks more: "+threat, func(c *claim) bool { return c.lead(attackOf) > 0 && c.threatHolds() }),
	ofRival("Keeps the middle low: "+threat, func(c *claim) bool {
		last := len(c.mine) - 1
		height := func(s *step) int { return gridOf(&s.to.Board, 0, 0).spawnHeight() }
		return height(&c.mine[last]) < height(&c.other[last]) && c.threatHolds()
	}),
	ofRival("Sends more: the opponent has (?:no room left|room for only {n} more row{s})", func(c *claim) bool {
		room := c.mine[0].from.Rules.Height - c.rival.grid.spawnHeight() - c.rival.Garbage
		return c.lead(sentBy) > 0 && max(room, 0) == c.number(0)
	}),
	ofRival("Sends more: the opponent has little to cancel with", func(c *claim) bool {
		return c.lead(sentBy) > 0 && c.unarmed()
	}),
	ofRival("Builds on: the opponent has little to attack with", func(c *claim) bool {
		return c.lead(attackOf) < 0 && c.unarmed()
	}),
}
