package game

import (
	"cmp"
	"slices"
	"time"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/pilot"
	"ghostdrop/game/internal/store"
)

type planner interface {
	pilot.Planner
	SetBot(ai.Spec)
	Close()
}

// ownBotFile is where the lab keeps the player's bot.
const ownBotFile = "bot.json"

// roster is the bots that can be seated, and the planners that think for them.
type roster struct {
	newPlanner func(ai.Spec) planner
	store      *store.Store
	names      []string
	specs      map[string]ai.Spec // read on first use
	chosen     string             // the bot that is watched and gives hints
	settled    bool               // the player chose it

	// Starting a planner means starting a worker, so there is one for each field, and scenes take turns.
	planners    [2]planner
	seated      [2]string
	loans       int // how often a planner has been given out
	outside     planner
	outsideName string
}

// start lists the bots, and chooses the one that was asked for.
func (r *roster) start(nameOrPath string, outside ai.Bot) error {
	r.names, r.specs, r.chosen = ai.Names(), map[string]ai.Spec{}, ai.DefaultBot
	r.settled = nameOrPath != "" || outside != nil
	if data, ok := r.store.Read(ownBotFile); ok {
		if spec, err := ai.Parse(data); err != nil {
			r.store.SetAside(ownBotFile, err)
		} else {
			r.add(spec)
		}
	}
	switch {
	case outside != nil:
		r.outside, r.outsideName = ai.NewPlannerFor(outside), cmp.Or(nameOrPath, "outside")
		r.names, r.chosen = append(r.names, r.outsideName), r.outsideName
	case nameOrPath != "":
		if spec, err := ai.Builtin(nameOrPath); err == nil {
			r.chosen = spec.Name
			return nil
		}
		spec, err := ai.Load(nameOrPath)
		if err != nil {
			return err
		}
		r.chosen = r.add(spec)
	}
	return nil
}

// add lists a bot of the player's, in place of any earlier one of its name, and returns that name.
func (r *roster) add(spec ai.Spec) string {
	if spec.Name == "" || slices.Contains(ai.Names(), spec.Name) {
		spec.Name = "my-" + cmp.Or(spec.Name, "bot")
	}
	if !slices.Contains(r.names, spec.Name) {
		r.names = append(r.names, spec.Name)
	}
	r.specs[spec.Name], r.seated = spec, [2]string{}
	return spec.Name
}

// spec is a listed bot's file. An outside bot has none, and gets the default's.
func (r *roster) spec(name string) ai.Spec {
	spec, ok := r.specs[name]
	if !ok {
		var err error
		if spec, err = ai.Builtin(name); err != nil {
			return r.spec(ai.DefaultBot)
		}
		r.specs[name] = spec
	}
	return spec
}

// after is the name that many places on in the list.
func (r *roster) after(name string, step int) string {
	return r.names[cycle(slices.Index(r.names, name), step, len(r.names))]
}

// planner gives a field's planner to a listed bot. Whoever had it before must not use it again.
func (r *roster) planner(field int, name string) planner {
	if r.loans++; name == r.outsideName && field == 0 {
		return r.outside
	}
	if r.seated[field] != name {
		r.plannerFor(field, r.spec(name))
		r.seated[field] = name
	}
	return r.planners[field]
}

// plannerFor is planner for a bot that is not listed.
func (r *roster) plannerFor(field int, spec ai.Spec) planner {
	r.loans++
	if r.seated[field] = ""; r.planners[field] == nil {
		r.planners[field] = r.newPlanner(spec)
	} else {
		r.planners[field].SetBot(spec)
	}
	return r.planners[field]
}

// pilot seats a listed bot at a field.
func (r *roster) pilot(field int, name string, pace pilot.Pace) *pilot.Pilot {
	p := pilot.New(r.planner(field, name), pace)
	p.Budget = r.budget(name, 0)
	return p
}

// advisor has the chosen bot give advice, with the first field's planner.
func (r *roster) advisor(least time.Duration) *pilot.Advisor {
	a := pilot.NewAdvisor(r.planner(0, r.chosen))
	a.Budget = r.budget(r.chosen, least)
	return a
}

// explainTime is what a beam needs, in a browser too, to take a few moves to the same depth, so that they can be compared.
const explainTime = 60 * time.Millisecond

// budget is the time that a listed bot's file gives it for a move, but at least least. It is 0 for a bot without a clock.
func (r *roster) budget(name string, least time.Duration) time.Duration {
	own := time.Duration(r.spec(name).Search.ThinkMS * float64(time.Millisecond))
	return pick(own > 0, max(own, least), 0)
}

// choose makes a listed bot the one to watch, in every mode.
func (r *roster) choose(name string) { r.chosen, r.settled = name, true }

// suit chooses the default bot's file for a mode, unless the player has chosen a bot.
func (r *roster) suit(mode engine.Mode) {
	if !r.settled {
		kin := ai.DefaultBot + map[engine.Mode]string{engine.Dig: "-dig", engine.Ultra: "-score"}[mode]
		r.chosen = pick(slices.Contains(r.names, kin), kin, ai.DefaultBot)
	}
}

func (r *roster) close() {
	for _, p := range [...]planner{r.planners[0], r.planners[1], r.outside} {
		if p != nil {
			p.Close()
		}
	}
}
