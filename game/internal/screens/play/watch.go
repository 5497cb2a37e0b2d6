package play

import (
	"math"
	"slices"
	"strconv"

	"ghostdrop/game/internal/platform/input"
)

// speeds is the steps of the AI's pace, in pieces a second.
var speeds = []float64{0.5, 1, 1.5, 2, 3, 5, 10, 20, 60, math.Inf(1)}

func speedName(speed float64) string {
	if math.IsInf(speed, 1) {
		return "max"
	}
	return strconv.FormatFloat(speed, 'g', 4, 64) + "/s"
}

// handleWatchAction handles the actions that apply only while the AI plays.
func (p *Screen) handleWatchAction(action input.Action) {
	switch action {
	case input.Why:
		p.Profile.Why = !p.Profile.Why
		p.Profile.SaveSettings()
	case input.Slower:
		p.changeSpeed(-1)
	case input.Faster:
		p.changeSpeed(1)
	case input.Step:
		p.halted, p.stepping = true, p.halted
	case input.NextBot:
		p.changeBot(0, 1)
	}
}

func (p *Screen) changeSpeed(step int) {
	i, exact := slices.BinarySearch(speeds, p.Bots.Speed)
	if !exact && step > 0 {
		i--
	}
	p.Bots.Speed = speeds[min(max(i+step, 0), len(speeds)-1)]
}

func (p *Screen) changeBot(side, step int) {
	if side == 0 {
		p.Bots.Choose(p.Bots.After(p.Bots.Chosen, step))
	} else {
		p.Game.Setup.Rival = p.Bots.Rival(p.Bots.After(p.Game.Setup.Rival.Bot, step))
	}
	p.assignBots(p.Game.Watching())
}
