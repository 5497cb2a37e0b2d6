package match

import (
	"maps"

	"ghostdrop/ai"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/internal/match/pilot"
	"ghostdrop/game/rules"
)

// Rival is a level of versus.
type Rival struct {
	Name     string
	Bot      string
	Speed    float64 // pieces a second
	MissRate float64 // the share of its moves that it does not see

	// Depth, if set, replaces the bot's clock by a search of that many placements and of that Width.
	// It then plays the same on every machine.
	Depth, Width int
	Temperature  float64 // see pilot.Advisor

	// Level, if set, has it play as people of that level do: with their moves, openers and slips.
	Level skill.Level
}

// steadyBot attacks with quads and T-spins, as most people do. Its weights never change, so the
// levels that use it, and the records against them, keep their meaning from one release to the next.
const steadyBot = "ghost-1"

// slipRate is the share of people's placements that the coach calls misdrops: see docs/maintainers/hands.md.
const slipRate = 0.014

// Rivals lists the levels under the guideline rules, weakest first.
func Rivals() []Rival {
	return []Rival{
		{Name: "Wisp", Bot: "dellacherie", Speed: 0.4, MissRate: 0.7},
		{Name: "Shade", Bot: "dellacherie", Speed: 0.7, MissRate: 0.3},
		{Name: "Spook", Bot: steadyBot, Speed: 0.6, MissRate: 0.2},
		{Name: "Wraith", Bot: steadyBot, Speed: 1},
		{Name: "Phantom", Bot: steadyBot, Speed: 2},
		{Name: "Ghost", Bot: ai.DefaultBot, Speed: 4},
	}
}

// RivalsFor lists the levels of a rule set, weakest first.
func RivalsFor(r rules.Ruleset) []Rival {
	if r.Name != rules.League().Name {
		return Rivals()
	}
	var rivals []Rival
	for _, rank := range Ranks() {
		rivals = append(rivals, rank.Rival)
	}
	return rivals
}

// Spec is the file of the rival's bot, with the rival's search.
func (r *Rival) Spec(bot ai.Spec) ai.Spec {
	if r.Depth > 0 {
		bot.Search.Depth, bot.Search.Width = r.Depth, r.Width
		bot.Search.ThinkMS, bot.Search.Nodes = 0, 0
	}
	if !r.Level.AtLeast(skill.Advanced) { // it plans no T-spin
		bot.Weights = maps.Clone(bot.Weights)
		delete(bot.Weights, "tslot_lines")
	}
	return bot
}

// Pilot has the rival play the game with that seed, with a planner that runs its Spec.
func (r *Rival) Pilot(planner pilot.Planner, seed uint64) *pilot.Pilot {
	p := pilot.New(planner, pilot.Pace{Speed: r.Speed})
	p.MissRate, p.Temperature = r.MissRate, r.Temperature
	if r.Level != skill.Engine {
		p.SlipRate = slipRate
		p.KeepTo(r.Level)
		if openers := openersFor(r.Level, seed); openers != nil {
			p.OpenFromBook(openers)
		}
	}
	return p
}
