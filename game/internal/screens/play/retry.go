package play

import (
	"fmt"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/match/retry"
)

// retrying reports whether the game is a moment of a recorded round, played again.
func (p *Screen) retrying() bool { return p.Game.Attempt != nil }

// survival is a game against a recording. Its first figure is what is left to survive.
type survival struct {
	view.Game
	attempt *retry.Attempt
}

// Figures is for view.Stats.
func (s survival) Figures() [5]view.Stat {
	figures := view.Stats(s.Game)
	ticks, pieces := s.attempt.Left()
	left := view.Stat{Label: "SURVIVE", Value: view.Clock(ticks+engine.TicksPerSecond-1, false)}
	if ticks == 0 && pieces > 0 {
		left = view.Stat{Label: "PIECES TO GO", Value: wording.Count(pieces)}
	}
	figures[0], figures[1] = left, figures[0]
	return figures
}

func (p *Screen) labelRetry() {
	if a := p.Game.Attempt; a.Speed < 1 {
		p.fields[0].Label += fmt.Sprintf(" · %.0f%%", 100*a.Speed)
	}
}
