package setup

import (
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/match"
	"ghostdrop/game/internal/match/retry"
	"ghostdrop/game/internal/storage/profile"
)

// Starter starts and resumes games.
type Starter struct {
	Profile *profile.Profile
	Bots    *Bots
	Retries retry.Log
	Seed    *uint64 // of every game, and one more for each round of a match; nil for a new one each time
	NewSeed func() uint64
	Now     func() float64 // in seconds, to space the autosaves
}

// Start begins a game, or the next round of a match that is not decided.
func (s *Starter) Start(from Setup) *Game {
	if from.Retry != nil {
		return s.startRetry(from)
	}
	if from.Match.Decided() {
		from.Match.Rounds = nil
	}
	goesOn := len(from.Match.Rounds) > 0 && !from.Watch
	g := s.newGame(from, match.New(s.newEngines(&from)...), progress{started: time.Now().Unix(), played: goesOn})
	g.Save()
	return g
}

func (s *Starter) newEngines(from *Setup) []*engine.Engine {
	c := from.Config
	c.Seed, c.Handling = s.NewSeed(), s.Profile.Handling
	if s.Seed != nil {
		c.Seed = *s.Seed
	}
	c.Seed += uint64(len(from.Match.Rounds))
	engines := []*engine.Engine{engine.New(c)}
	if c.Mode == engine.Versus {
		engines = append(engines, engine.New(match.RivalConfig(c)))
	}
	return engines
}

// Unfinished returns a saved game that is the one that from would start, as it is after a reload.
// It leaves alone the games that other tabs have open.
func (s *Starter) Unfinished(from Setup) (*engine.Replay, bool) {
	for _, saved := range s.Profile.UnfinishedGames() {
		sameKind := profile.CategoryOf(&saved.Config, "", "") == profile.CategoryOf(&from.Config, "", "")
		sameMatch := from.Match.Wins <= 1 || from.Match.Wins == saved.Match.Wins
		sameSeed := s.Seed == nil || *s.Seed+uint64(len(saved.Match.Rounds)) == saved.Config.Seed
		if !saved.OpenElsewhere() && sameKind && sameMatch && sameSeed {
			return saved.Replay, true
		}
	}
	return nil, false
}

// Resume goes on with a saved game, from as far as any tab has taken it.
func (s *Starter) Resume(seen *engine.Replay) (*Game, error) {
	saved, slot, err := s.Profile.Take(seen)
	if err != nil {
		return nil, err
	}
	var engines []*engine.Engine
	for r := saved.Replay; r != nil; r = r.Rival {
		e, err := r.Resume()
		if err != nil {
			slot.Close()
			return nil, err
		}
		engines = append(engines, e)
	}
	from, found := Setup{Config: saved.Config, Rival: ChosenRival(&s.Profile.Settings), Match: saved.Match}, true
	if saved.Rival != nil {
		from.Rival, found = s.Bots.savedRival(&saved)
	}
	sofar := progress{started: saved.Time, assisted: saved.Assisted, played: true, slot: slot}
	g := s.newGame(from, match.New(engines...), sofar)
	g.markedEarlier = saved.Assisted
	if g.Race != nil {
		g.Race.Own = profile.SplitsOf(saved.Replay)
	}
	if !found {
		g.markStandIn()
	}
	return g, nil
}

func (s *Starter) newGame(from Setup, m *match.Match, p progress) *Game {
	g := &Game{Setup: from, Match: m, progress: p, profile: s.Profile, bots: s.Bots, starter: s}
	// Pieces that can be learnt by heart set no record.
	g.seeded = s.Seed != nil && *s.Seed+uint64(len(from.Match.Rounds)) == g.Engine().Config().Seed && g.hasRecord()
	g.assisted = g.assisted || g.seeded
	if profile.UsualLength(from.Config.Mode) > 0 {
		g.timeRace()
	}
	s.Bots.ChooseDefault(from.Config.Mode)
	g.AssignBots(from.Watch)
	return g
}

// timeRace takes the splits of a sprint or a digging game, to set against those of the player's best.
func (g *Game) timeRace() {
	g.Race = g.profile.NewRace(g.Setup.Category())
	if g.Setup.Watch {
		g.Race.Best = nil
	}
	g.Match.Sides[0].Listen(func(e engine.Event) { g.Race.Own.Observe(g.Engine(), &e) })
}
