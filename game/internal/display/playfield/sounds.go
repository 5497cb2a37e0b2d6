package playfield

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/platform/sound"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/rules"
)

// effectsOf lists the sounds of an event, apart from a combo's.
func effectsOf(e *engine.Event, status engine.Status) (effects []sound.Effect) {
	switch e.Kind {
	case engine.Pressed:
		if e.Button == engine.SoftDrop || e.Button == engine.SonicDrop {
			return []sound.Effect{sound.SoftDrop}
		}
	case engine.Shifted:
		return []sound.Effect{sound.Move}
	case engine.Turned:
		return []sound.Effect{sound.Turn}
	case engine.Held, engine.Rewound:
		return []sound.Effect{sound.Hold}
	case engine.LeveledUp:
		return []sound.Effect{sound.LevelUp}
	case engine.Swept:
		return []sound.Effect{sound.Garbage}
	case engine.Ended:
		return []sound.Effect{ui.Pick(status == engine.Finished, sound.Win, sound.TopOut)}
	case engine.Locked:
		o := &e.Outcome
		add := func(when bool, effect sound.Effect) {
			if when {
				effects = append(effects, effect)
			}
		}
		add(true, ui.Pick(e.From.Y > e.Move.Y, sound.HardDrop, sound.Lock))
		add(o.Lines > 0, sound.Clear1+sound.Effect(min(o.Lines, 4))-1)
		add(o.Spin != rules.NoSpin, sound.Spin)
		add(o.BackToBack, sound.BackToBack)
		add(o.Surge > 0, sound.Surge)
		add(o.Perfect, sound.PerfectClear)
		add(o.Risen > 0, sound.Garbage)
	}
	return effects
}

// sounds plays one game's sounds, and limits how often each repeats, for the sake of a fast AI.
type sounds struct {
	played   map[sound.Effect]float64 // when each last played, in seconds
	inDanger bool
}

const shortestRepeat = 0.045 // seconds

func (s *sounds) play(frame *screens.Frame, e *engine.Event, g view.Game, danger bool) {
	if s.played == nil {
		s.played = map[sound.Effect]float64{}
	}
	effects := effectsOf(e, g.Status())
	if danger && !s.inDanger {
		effects = append(effects, sound.Danger)
	}
	s.inDanger = danger
	for _, effect := range effects {
		if frame.Seconds-s.played[effect] >= shortestRepeat {
			s.played[effect] = frame.Seconds
			frame.Sound.Play(effect)
			if effect >= sound.Clear1 && effect <= sound.Clear4 && e.Outcome.Combo > 0 {
				frame.Sound.Combo(int(e.Outcome.Combo))
			}
		}
	}
}
