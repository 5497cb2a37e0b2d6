package game

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/sound"
	"ghostdrop/game/rules"
)

func (a *app) playMenuSounds() {
	volume := pick(a.profile.Mute, 0, 0.01)
	a.sound.SetVolumes(float64(a.profile.Effects)*volume, float64(a.profile.Music)*volume)
	a.sound.SetMusic(true)
	if a.ui.Chose {
		a.sound.Play(sound.MenuSelect)
	} else if a.ui.Moved {
		a.sound.Play(sound.MenuMove)
	}
}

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
		return []sound.Effect{pick(status == engine.Finished, sound.Win, sound.TopOut)}
	case engine.Locked:
		o := &e.Outcome
		add := func(when bool, effect sound.Effect) {
			if when {
				effects = append(effects, effect)
			}
		}
		add(true, pick(e.From.Y > e.Move.Y, sound.HardDrop, sound.Lock))
		add(o.Lines > 0, sound.Clear1+sound.Effect(min(o.Lines, 4))-1)
		add(o.Spin != rules.NoSpin, sound.Spin)
		add(o.BackToBack, sound.BackToBack)
		add(o.Perfect, sound.PerfectClear)
		add(o.Risen > 0, sound.Garbage)
	}
	return effects
}

// speaker plays one game's sounds, each at most so often, as a fast AI would make a roar of them.
type speaker struct {
	played     map[sound.Effect]float64
	endangered bool
}

const shortestRepeat = 0.045 // seconds

func (s *speaker) play(a *app, e *engine.Event, g *engine.Engine, danger bool) {
	if s.played == nil {
		s.played = map[sound.Effect]float64{}
	}
	effects := effectsOf(e, g.Status())
	if danger && !s.endangered {
		effects = append(effects, sound.Danger)
	}
	s.endangered = danger
	for _, effect := range effects {
		if a.seconds-s.played[effect] >= shortestRepeat {
			s.played[effect] = a.seconds
			a.sound.Play(effect)
			if effect >= sound.Clear1 && effect <= sound.Clear4 && e.Outcome.Combo > 0 {
				a.sound.Combo(int(e.Outcome.Combo))
			}
		}
	}
}
