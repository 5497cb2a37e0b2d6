// Package pilot lets a bot play a timed game through the same buttons as a person.
//
// When a plan arrives, the pilot finds the presses that take the piece from where it is to the
// planned landing, and spreads them over the piece's time. If the next tick's gravity or lock would
// make the remaining presses miss, it makes them early. So a piece lands where its plan says, but
// for the slips that a pilot may be told to make.
package pilot

import (
	"math"
	"time"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
)

// Pace is how a pilot spends its time. High gravity can force it to go faster.
type Pace struct {
	Speed float64 // pieces a second; +Inf for as many as the bot can decide
	Think bool    // hesitate, as a person would, and longer over close calls
	Soft  bool    // lower each piece row by row
}

const (
	showShare    = 0.4 // of a piece's time passes before the first press, so that the plan is seen
	longestGap   = 8   // ticks between presses
	mostPerTick  = 32  // pieces
	rethinkTicks = 2   // about what a new plan takes to come
)

// Pilot plays one game.
type Pilot struct {
	Advisor
	Pace Pace
	// SlipRate is the share of its pieces, from 0 to 1, on which a press goes wrong.
	SlipRate float64

	// In ticks from the start of the piece's turn:
	age, nextPress, gap, rowGap, end float64
}

// New makes a pilot that consults a planner, which nobody else may use meanwhile.
func New(planner Planner, pace Pace) *Pilot {
	return &Pilot{Advisor: Advisor{planner: planner}, Pace: pace}
}

// Prepare gets a plan for the piece in play without moving it or the clock, and reports whether there is one.
func (p *Pilot) Prepare(g *engine.Engine, wait time.Duration) bool {
	if p.Plan(g) != nil {
		return true
	}
	if g.Guarded() || !p.poll(g, p.limit(), wait) {
		return false
	}
	if p.SlipRate > 0 {
		p.slip(g)
	}
	p.schedule(g)
	return true
}

// limit shortens the budget where the pace needs that.
func (p *Pilot) limit() ai.Limit {
	half := time.Duration(min(0.5/p.Pace.Speed, 60) * float64(time.Second))
	return ai.Limit{Time: min(p.Budget, max(half, time.Millisecond))}
}

// Tick makes the presses that are due and runs one tick of the game. No button may be down. To
// place several pieces in that tick, it may wait for the planner until the deadline.
//
// If the plan is so late that the piece would lock without one, the game's clock waits for it.
func (p *Pilot) Tick(g *engine.Engine, deadline time.Time) {
	p.age++
	if p.surprised(g) {
		p.Rethink()
	}
	for placed := 0; placed < mostPerTick && p.Prepare(g, p.waitLimit(deadline)) && p.press(g); placed++ {
		if p.period() >= 1 || !time.Now().Before(deadline) {
			p.Prepare(g, 0)
			break
		}
	}
	for p.Plan(g) != nil && !g.CanWait(p.route) {
		p.step(g)
	}
	if p.Plan(g) != nil || g.Guarded() || g.CanWait(nil) && (!p.retried || p.spawn != g.Spawns()) {
		g.Tick()
	}
}

// surprised reports whether garbage has come since a bot that watches its opponent made its plan,
// with time left to make another. Without that it could never choose between cancelling and taking it.
func (p *Pilot) surprised(g *engine.Engine) bool {
	plan := p.Plan(g)
	watches := plan != nil && plan.Opponent != nil
	return watches && g.Position().Garbage > plan.Position.Garbage && p.end-p.age >= rethinkTicks
}

// period is the ticks that a piece should take.
func (p *Pilot) period() float64 { return engine.TicksPerSecond / p.Pace.Speed }

func (p *Pilot) waitLimit(deadline time.Time) time.Duration {
	if p.period() > 2 {
		return 0
	}
	return time.Until(deadline)
}

// SetPace changes the pace, for the piece in play too.
func (p *Pilot) SetPace(g *engine.Engine, pace Pace) {
	if pace != p.Pace {
		p.Pace = pace
		if p.Plan(g) != nil {
			p.schedule(g)
		}
	}
}

// schedule spreads the route over what is left of the piece's time.
func (p *Pilot) schedule(g *engine.Engine) {
	p.end = p.period()
	if p.Pace.Think {
		p.end += p.hesitation(g)
	}
	left := max(p.end-p.age, 0)
	p.nextPress = min(p.age, p.end) + left*showShare
	moving := left * (1 - showShare)
	p.rowGap = 0
	if p.Pace.Soft {
		moving /= 2
		p.rowGap = min(moving/float64(max(g.Piece().Y-p.Move(g).Y, 1)), 2)
	}
	p.gap = min(moving/float64(len(p.route)), longestGap)
}

// hesitation is up to a piece's time again: more for a long route or a close second choice.
func (p *Pilot) hesitation(g *engine.Engine) float64 {
	share := min(0.06*float64(len(p.route)), 0.4) + 0.05*float64(g.Spawns()*7%5)
	if c := p.plan.Candidates; len(c) > 1 && math.Abs(c[0].Score-c[1].Score) < 0.03*math.Abs(c[0].Score) {
		share += 0.4
	}
	return share * p.period()
}

// press makes the presses that are due, and reports whether they placed the piece.
func (p *Pilot) press(g *engine.Engine) bool {
	for p.Plan(g) != nil && p.age >= p.nextPress {
		next, at := p.route[0], g.Piece()
		dropping := next == engine.HardDrop || next == engine.SonicDrop
		switch {
		case dropping && p.Pace.Soft && g.Position().Board.Drop(at) != at:
			g.Tap(engine.StepDown)
			p.nextPress += p.rowGap
		case next == engine.HardDrop && p.age < p.end:
			return false
		default:
			p.nextPress += p.gap
			if p.step(g) {
				return true
			}
		}
	}
	return false
}

// step makes the route's next press, and reports whether it was the last.
func (p *Pilot) step(g *engine.Engine) bool {
	button := p.route[0]
	p.route = p.route[:copy(p.route, p.route[1:])]
	g.Tap(button)
	if button == engine.HardDrop {
		p.age = min(max(p.age-p.end, 0), 1) // lost time is not made up in a burst
		return true
	}
	p.spawn = g.Spawns() // the plan goes on through its own hold
	return false
}
