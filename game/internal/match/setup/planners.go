package setup

import (
	"cmp"
	"time"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/match"
	"ghostdrop/game/internal/match/pilot"
)

// Planner is a pilot's planner that can change its bot.
type Planner interface {
	pilot.Planner
	SetBot(ai.Spec)
	Close()
}

// planners has one planner for each of the two sides, because each costs a Web Worker. Screens take
// turns with them: once a side's planner is handed out, its previous user must not use it again.
type planners struct {
	newPlanner  func(ai.Spec) Planner
	bySide      [2]Planner
	loaded      [2]string // the listed bot that each planner runs, or ""
	handovers   int
	outside     Planner // of a bot that is not ours, for side 0
	outsideName string
}

// Handovers counts the times that a planner was handed out. A screen that finds the count
// unchanged still has its planners.
func (b *Bots) Handovers() int { return b.handovers }

// planner hands out a side's planner, running a listed bot.
func (b *Bots) planner(side int, name string) Planner {
	b.handovers++
	if name == b.outsideName && side == 0 {
		return b.outside
	}
	if b.loaded[side] != name {
		b.PlannerFor(side, b.Spec(name))
		b.loaded[side] = name
	}
	return b.bySide[side]
}

// PlannerFor hands out a side's planner, running a bot that need not be listed.
func (b *Bots) PlannerFor(side int, spec ai.Spec) Planner {
	b.handovers++
	b.loaded[side] = ""
	if b.bySide[side] == nil {
		b.bySide[side] = b.newPlanner(spec)
	} else {
		b.bySide[side].SetBot(spec)
	}
	return b.bySide[side]
}

// Pilot has a listed bot play, with a side's planner.
func (b *Bots) Pilot(side int, name string, pace pilot.Pace) *pilot.Pilot {
	p := pilot.New(b.planner(side, name), pace)
	p.Budget = b.Budget(name, 0)
	return p
}

// rivalPilot has a rival play the game with that seed, with the second side's planner.
func (b *Bots) rivalPilot(r *Rival, seed uint64) *pilot.Pilot {
	if r.file != nil { // and not whichever bot has its name by now
		p := r.Pilot(b.PlannerFor(1, r.file.spec), seed)
		p.Budget = thinkTime(&r.file.spec)
		return p
	}
	if r.Depth > 0 {
		return b.LevelPilot(&r.Rival, b.PlannerFor(1, b.LevelSpec(&r.Rival)), seed)
	}
	return b.LevelPilot(&r.Rival, b.planner(1, r.Bot), seed)
}

// LevelSpec is the bot that a level of versus runs.
func (b *Bots) LevelSpec(r *match.Rival) ai.Spec {
	if r.Depth > 0 {
		return r.Spec(b.Spec(r.Bot))
	}
	return b.Spec(r.Bot)
}

// LevelPilot has a level play the game with that seed, with a planner that runs its LevelSpec.
func (b *Bots) LevelPilot(r *match.Rival, planner Planner, seed uint64) *pilot.Pilot {
	p := r.Pilot(planner, seed)
	if r.Depth == 0 {
		p.Budget = b.Budget(r.Bot, 0)
	}
	return p
}

// NewPlanner is for work that goes on under other screens, and so cannot take turns with them. Its user closes it.
func (b *Bots) NewPlanner(spec ai.Spec) Planner { return b.newPlanner(spec) }

// Advisor has the bot for a mode's goal give hints, or else HintBot, with the first side's planner.
func (b *Bots) Advisor(mode engine.Mode) *pilot.Advisor {
	name := cmp.Or(b.HintBot, pilot.BotFor(mode.Goal().Kind))
	a := pilot.NewAdvisor(b.planner(0, name))
	a.Budget = b.Budget(name, 0)
	return a
}

// Budget is a listed bot's time for a move: what its file says, raised to least. It is 0 for a bot without a clock.
func (b *Bots) Budget(name string, least time.Duration) time.Duration {
	own := thinkTime(new(b.Spec(name)))
	if own <= 0 {
		return 0
	}
	return max(own, least)
}

func thinkTime(spec *ai.Spec) time.Duration {
	return time.Duration(spec.Search.ThinkMS * float64(time.Millisecond))
}

// Close stops the planners.
func (b *Bots) Close() {
	for _, p := range [...]Planner{b.bySide[0], b.bySide[1], b.outside} {
		if p != nil {
			p.Close()
		}
	}
}
