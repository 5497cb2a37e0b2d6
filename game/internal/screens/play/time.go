package play

import (
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/learn/coach"
)

// runUntil takes a person's game up to the moment that is age before the end of the frame.
func (p *Screen) runUntil(age time.Duration) {
	if p.Game.Watching() {
		return
	}
	for p.clock.NextTick(age) {
		p.tick()
	}
	if p.countdown == 0 {
		p.engine().Advance(p.clock.GameTime())
	}
}

// finishFrame runs what is left of the frame after its commands.
func (p *Screen) finishFrame(watched bool) {
	if watched && p.Game.Watching() {
		p.preparePilots()
		for range p.Ticks {
			p.tick()
		}
	}
	p.runUntil(0)
	p.Game.Autosave()
	if p.engine().Over() {
		p.finish()
	}
}

func (p *Screen) preparePilots() {
	if p.Game.Watching() {
		// Comparing moves takes longer. A match must stay fair, so there both bots get that time or neither.
		sides, bothWatched := p.Game.Match.Sides, p.Game.Versus() && p.Game.Setup.Watch
		least := ui.Pick(p.explaining() && (bothWatched || !p.Game.Versus()), coach.CompareTime, 0)
		sides[0].Pilot().Budget = p.Bots.Budget(p.Bots.Chosen, least)
		if rival := sides[len(sides)-1].Pilot(); bothWatched && rival != nil && rival.Budget > 0 {
			rival.Budget = p.Bots.Budget(p.Game.Setup.Rival.Bot, least)
		}
	}
	for i, side := range p.Game.Match.Sides {
		if side.Pilot() != nil {
			pace := p.Game.Pace(i)
			if p.halted { // a step is one piece, however fast the pace
				pace.Speed, pace.Think = min(max(pace.Speed, 3), 10), false
			}
			side.Pilot().SetPace(side.Engine(), pace)
			side.Pilot().Prepare(side.Engine(), 0)
			p.ShowError(side.Pilot().Err())
		}
	}
}

func (p *Screen) tick() {
	switch pieces := p.engine().Stats().Pieces; {
	case p.countdown > 0:
		p.tickCountdown()
	case !p.halted || p.stepping:
		p.Game.Tick(p.Deadline)
		p.stepping = p.stepping && p.engine().Stats().Pieces == pieces
	}
}

// races reports whether a person plays against the clock or a rival, and so starts on a countdown.
func (p *Screen) races() bool {
	mode := p.Game.Setup.Config.Mode
	return !p.Game.Watching() && !mode.HasLevels() && mode != engine.Zen
}

// goOn follows a pause. A race is counted back in, and so is any other run worth keeping that has gravity.
func (p *Screen) goOn() {
	p.takeOverFrame()
	countIn := p.races() || p.Game.WorthKeeping() && p.Game.Setup.Config.Mode.HasLevels()
	if !countIn || p.engine().Over() {
		p.conceal(false)
		p.applyHeldButtons()
		return
	}
	p.startCountdown()
	p.conceal(true)
}

func (p *Screen) startCountdown() {
	if p.countdown == 0 {
		p.stoppedAt = p.clock.SinceTick
	}
	p.countdown, p.clock.SinceTick, p.clock.Slowdown = playfield.FullCountdown, 0, 0
}

func (p *Screen) tickCountdown() {
	over := p.countdown.Tick(p.Sound)
	if p.countdown <= p.previewTicks() {
		p.conceal(false)
	}
	if over {
		p.clock.SinceTick, p.clock.Slowdown = p.stoppedAt, 1-p.Game.Speed()
		p.applyHeldButtons()
	}
}
