package play

import (
	"slices"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens"
)

// now is the moment of the frame that the game has reached.
func (p *Screen) now() time.Duration { return p.Now - p.clock.Left }

func (p *Screen) pressButton(b engine.Button, down bool) {
	p.held[b] = screens.Hold{Down: down, Since: p.now()}
	switch {
	case p.Game.Watching() || p.countdown > 0:
	case down:
		p.Game.Press(b)
	default:
		p.engine().Release(b)
	}
}

// takeOverFrame is for the frame in which the screen comes to the top. It catches up with what was
// pressed on other screens. If a key resumed or restarted the game, what follows that key in the
// frame is the game's, and is kept for its next Update.
func (p *Screen) takeOverFrame() {
	before := p.Commands
	if i := slices.IndexFunc(before, func(c input.Command) bool {
		return c.Down && (c.Action == input.Pause || c.Action == input.Restart)
	}); i >= 0 {
		before, p.late, p.clock.Left = before[:i], slices.Clone(before[i+1:]), min(before[i].Age, p.Span)
	}
	copy(p.held[:], p.HeldBefore[:])
	for _, c := range before {
		if b, ok := c.Action.Button(); ok {
			choseInMenu := b > engine.SoftDrop && len(before) == len(p.Commands) // as a pad's A does, which also turns
			p.held[b] = screens.Hold{Down: c.Down && !choseInMenu, Since: p.Now - c.Age}
		}
	}
}

// commands is all that the person has done since the game last heard of it.
func (p *Screen) commands() []input.Command {
	commands := p.Commands
	if len(p.late) > 0 {
		for i := range p.late {
			p.late[i].Age += p.Span
		}
		commands, p.late = append(p.late, commands...), nil
	}
	return p.touch.AppendCommands(commands, p.Input.Pointers)
}

// applyHeldButtons is for a game that starts or goes on.
func (p *Screen) applyHeldButtons() {
	if !p.Game.Watching() {
		p.engine().Advance(p.clock.GameTime())
		p.held.Apply(p.engine(), p.Game.Press, p.Profile.Handling, p.now(), p.Game.Speed())
	}
}
