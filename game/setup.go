package game

import (
	"math/rand/v2"
	"slices"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/match"
)

// setup is what a game starts, and restarts, from.
type setup struct {
	config engine.Config // less its seed and handling
	watch  bool
	rival  match.Rival // in versus
}

func (a *app) setup(mode engine.Mode, watch bool) setup {
	s := setup{config: engine.Config{Mode: mode}, watch: watch, rival: a.rival()}
	if mode == engine.Marathon {
		s.config.Level = a.profile.Level
	}
	if watch { // two bots at one pace
		s.rival = ownRival(ai.DefaultBot)
	}
	return s
}

// setupFrom is a zen game that starts at a position.
func setupFrom(start *engine.Start, watch bool) setup {
	return setup{config: engine.Config{Mode: engine.Zen, Start: start}, watch: watch}
}

func (a *app) rival() match.Rival {
	rivals := match.Rivals()
	return rivals[min(a.profile.Rival, len(rivals))-1]
}

// newGames starts the setup's game, and in versus its rival's.
func (a *app) newGames(s setup) []*engine.Engine {
	c := s.config
	if c.Seed, c.Handling = uint64(rand.Uint32()), a.profile.Handling; a.seed != nil {
		c.Seed = *a.seed
	}
	if c.Mode == engine.Versus {
		return []*engine.Engine{engine.New(c), engine.New(match.RivalConfig(c))}
	}
	return []*engine.Engine{engine.New(c)}
}

// playOrResume starts a mode that a link or a command asked for. If that very game is unfinished,
// as after a reload, it goes on instead.
func (a *app) playOrResume(mode engine.Mode) {
	if saved, ok := a.profile.Unfinished(); ok && saved.Config.Mode == mode && (a.seed == nil || *a.seed == saved.Config.Seed) {
		a.resumeGame(saved)
	} else {
		a.push(newPlay(a, a.setup(mode, false)))
	}
}

// resumeGame opens an unfinished game, paused.
func (a *app) resumeGame(saved *engine.Replay) {
	s := setup{config: saved.Config, rival: a.rival()}
	var games []*engine.Engine
	for r := saved; r != nil; r = r.Rival {
		g, err := r.Resume()
		if err != nil {
			a.complain(err)
			return
		}
		games = append(games, g)
	}
	if saved.Rival != nil {
		name := saved.Rival.Player
		if i := slices.IndexFunc(match.Rivals(), func(r match.Rival) bool { return r.Name == name }); i >= 0 {
			s.rival = match.Rivals()[i]
		} else {
			s.rival = ownRival(name)
		}
	}
	p := seatGames(a, s, games)
	p.keeper = keeper{started: saved.Time, assisted: saved.Assisted, played: true, owner: true}
	a.push(p)
	a.push(newPause(p))
}

// ownRival is a rival that is none of the levels: any bot, at a pace that a person can match.
func ownRival(bot string) match.Rival { return match.Rival{Name: bot, Bot: bot, Speed: 1.2} }
