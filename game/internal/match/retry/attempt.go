package retry

import (
	"math"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/internal/match"
	"ghostdrop/game/rules"
)

// Speeds lists the choices of how fast the game's clock runs.
var Speeds = []float64{1, 0.75, 0.5, 0.25}

// Terms is a moment, and how it is to be played.
type Terms struct {
	*Moment
	Speed float64 // one of Speeds
	// AgainstBot gives the rival's field to a bot. Otherwise the recording plays it.
	AgainstBot bool
}

// Handling is the player's, changed so that in a slowed game it feels as it always does.
func (t *Terms) Handling(h engine.Handling) engine.Handling {
	const fastestSoftDrop = 100
	slow := func(milliseconds int) int { return int(math.Ceil(float64(milliseconds) * t.Speed)) }
	h.ShiftDelay, h.ShiftRepeat, h.ShiftCut = slow(h.ShiftDelay), slow(h.ShiftRepeat), slow(h.ShiftCut)
	h.SoftDrop = min(int(float64(h.SoftDrop)/t.Speed), fastestSoftDrop)
	return h
}

// Bots lists those that can take the rival's field, weakest first, and the one whose pace is nearest the rival's.
func (m *Moment) Bots() (bots []match.Rival, nearest int) {
	bots = match.Rivals()
	if m.Start.Position.Rules.Attacks.Table != rules.GuidelineAttack {
		bots = match.RivalsFor(rules.League())
	}
	for i, bot := range bots {
		if bot.Name == m.Rival.Name {
			return bots, i
		}
		if math.Abs(bot.Speed-m.RivalPace) < math.Abs(bots[nearest].Speed-m.RivalPace) {
			nearest = i
		}
	}
	return bots, nearest
}

// Attempt is one try at a moment.
type Attempt struct {
	Terms
	Match *match.Match
	// Recording is the rival's field, or nil against a bot.
	Recording imported.Playback
	Now       Course

	placedInTime int64 // pieces, by the end of the recording
}

// Begin seats a person on the first side. Against a bot, the second side waits for one to sit down.
func (t Terms) Begin(name string, h engine.Handling) *Attempt {
	// The seed gives the pieces and holes that the recording cannot, alike at every try.
	config := engine.Config{Mode: engine.Versus, Seed: t.ID(), Rules: t.Start.Position.Rules, Start: t.Start}
	config.Handling = t.Handling(h)
	a, own := &Attempt{Terms: t}, engine.New(config)
	var rival match.Seat
	if t.AgainstBot {
		other := match.SelfPlayConfig(config)
		other.Start = t.rivalStart
		rival = match.NewPerson("", engine.New(other))
	} else {
		a.Recording = t.rivalField()
		rival = match.NewRecorded(t.Rival.Name, a.Recording, t.Attacks)
	}
	a.Match = match.Of(match.NewPerson(name, own), rival)
	a.Now.begin(own.Position())
	a.Match.Sides[0].Listen(func(e engine.Event) {
		switch e.Kind {
		case engine.Locked:
			a.Now.lock(own.Position(), &e.Outcome, own.Ticks())
			if own.Ticks() <= t.Then.Ticks {
				a.placedInTime = a.Now.Pieces
			}
		case engine.Ended:
			a.Now.Ticks, a.Now.ToppedOut = own.Ticks(), own.Status() == engine.ToppedOut
		}
	})
	return a
}

func (a *Attempt) game() *engine.Engine { return a.Match.Sides[0].Engine() }

// piecesToProve is how many follow the end of a lost round. Garbage rises only as a piece locks, so
// without them a player could survive by waiting.
const piecesToProve = 7

// Left is what stands between the player and having survived the recording: ticks, and then pieces.
func (a *Attempt) Left() (ticks, pieces int64) {
	ticks = max(a.Then.Ticks-a.game().Ticks(), 0)
	if a.Then.ToppedOut {
		pieces = max(piecesToProve-(a.Now.Pieces-a.placedInTime), min(int64(a.game().Position().Garbage), 1))
	}
	return ticks, pieces
}

// EndIfSurvived is for after each tick.
func (a *Attempt) EndIfSurvived() {
	if ticks, pieces := a.Left(); !a.AgainstBot && ticks == 0 && pieces == 0 {
		a.game().Win()
	}
}
