package setup

import (
	"math/rand/v2"
	"slices"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/book"
	"ghostdrop/game/internal/match"
	"ghostdrop/game/internal/match/pilot"
	"ghostdrop/game/internal/match/retry"
	"ghostdrop/game/internal/storage/profile"
)

// Game is a game in progress. Side 0 is the person's or the watched bot's, and side 1 the rival's.
type Game struct {
	Setup Setup
	Match *match.Match
	Race  *profile.Race // nil unless the mode has a length

	Attempt *retry.Attempt // nil unless this is a retry
	Tries   retry.Record   // at its moment, once it has been counted

	progress
	profile *profile.Profile
	bots    *Bots
	starter *Starter
	opening *pilot.Opening // of the AI in side 0, if it begins from the book
}

// Engine is the game in side 0.
func (g *Game) Engine() *engine.Engine { return g.Match.Sides[0].Engine() }

// Versus reports whether there is a rival.
func (g *Game) Versus() bool { return len(g.Match.Sides) > 1 }

// Watching reports whether the AI has side 0.
func (g *Game) Watching() bool { return g.Match.Sides[0].Pilot() != nil }

// CountsForRecord reports whether the game may yet set a personal best.
func (g *Game) CountsForRecord() bool { return g.hasRecord() && !g.assisted && !g.Engine().Over() }

// Forfeited reports whether the game could have set a personal best, but for the reason in NoRecord.
func (g *Game) Forfeited() bool { return g.hasRecord() && g.assisted }

func (g *Game) hasRecord() bool {
	c := &g.Setup.Config
	return !g.Setup.Watch && c.Start == nil && c.Mode != engine.Zen
}

// WorthKeeping reports whether a person has played so much of the game that no stray key should end it.
func (g *Game) WorthKeeping() bool {
	least := int64(10)
	if g.Setup.Config.Mode == engine.Zen { // where openings are practised, with a restart after each
		least = 50
	}
	long := g.Engine().Stats().Pieces >= least || len(g.Setup.Match.Rounds) > 0
	return g.played && !g.Engine().Over() && long && g.Attempt == nil
}

// Tick runs one tick of the match. Pilots may wait for their plans until the deadline.
func (g *Game) Tick(deadline time.Time) {
	g.Match.Tick(deadline)
	if g.Attempt != nil {
		g.Attempt.EndIfSurvived()
	}
}

// Speed is how fast the game's clock runs, where 1 is real time.
func (g *Game) Speed() float64 {
	if g.Attempt != nil {
		return g.Attempt.Speed
	}
	return 1
}

// Handling is the person's, as the game must have it.
func (g *Game) Handling() engine.Handling {
	if g.Attempt != nil {
		return g.Attempt.Handling(g.profile.Handling)
	}
	return g.profile.Handling
}

// Press is the person pressing a button.
func (g *Game) Press(b engine.Button) {
	g.played = true
	g.Engine().Press(b)
}

// AssignBots gives side 0 to the AI or to the person, and each bot its planner.
func (g *Game) AssignBots(watch bool) {
	g.Engine().ReleaseAll()
	g.opening = nil
	if watch {
		p := g.bots.Pilot(0, g.bots.Chosen, g.Pace(0))
		if g.Setup.Opener != "" {
			g.opening = p.OpenFromBook(g.openers())
		}
		g.Match.Sit(0, match.NewBot(g.bots.Chosen, g.Engine(), p))
		g.MarkAssisted()
	} else {
		g.Match.Sit(0, match.NewPerson(You, g.Engine()))
	}
	if rival := g.rivalEngine(); rival != nil {
		p := g.bots.rivalPilot(&g.Setup.Rival, rival.Config().Seed)
		p.Pace = g.Pace(1)
		g.Match.Sit(1, match.NewBot(g.Setup.Rival.Name, rival, p))
	}
}

// You is the name of the person who plays here.
const You = "You"

// rivalEngine is nil without a rival, and for one that is a recording.
func (g *Game) rivalEngine() *engine.Engine {
	if !g.Versus() {
		return nil
	}
	return g.Match.Sides[1].Engine()
}

// openers is the book in an order that the game's seed decides, but with any that was asked for first.
func (g *Game) openers() []*book.Opener {
	all := slices.Clone(book.InUse().Openers)
	random := rand.New(rand.NewPCG(g.Engine().Config().Seed, 0))
	random.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	if i := slices.IndexFunc(all, func(o *book.Opener) bool { return o.Name == g.Setup.Opener }); i > 0 {
		all[0], all[i] = all[i], all[0]
	}
	return all
}

// Opener is the one that the AI in side 0 is building, or nil.
func (g *Game) Opener() *book.Opener {
	if g.opening == nil {
		return nil
	}
	return g.opening.Opener()
}

// Pace is how fast the bot in a side should play.
func (g *Game) Pace(side int) pilot.Pace {
	if side == 1 && (!g.Setup.Watch || g.Setup.Rival.isLevel()) {
		return pilot.Pace{Speed: g.Setup.Rival.Speed}
	}
	return pilot.Pace{Speed: g.bots.Speed, Think: g.profile.ThinkDelay, Soft: g.profile.SoftDrop}
}
