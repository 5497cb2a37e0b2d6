package coach

import (
	"slices"

	"ghostdrop/game/internal/learn/skill"
)

// Record counts what the player's level is estimated from.
func (g *Game) Record() (r skill.Record) {
	for i := range g.Turns {
		p := g.Turns[i].Position
		r.Attack += int64(p.Lock(g.Turns[i].Move).Attack())
	}
	r.Pieces, r.Ticks = int64(len(g.Turns)), g.ticks()
	return r
}

// Skill is the level at which the game is judged.
func (g *Game) Skill() skill.Level {
	if len(g.Turns) == 0 {
		return skill.Engine
	}
	return g.Turns[0].Skill.For(&g.Turns[0].Position)
}

// At is the same game, to be judged at another level.
func (g Game) At(level skill.Level) Game {
	g.Turns = slices.Clone(g.Turns)
	for i := range g.Turns {
		g.Turns[i].Skill = level
	}
	return g
}
