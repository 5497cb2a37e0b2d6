// Package sound plays the game's effects and music, all synthesised here.
// Without a sound device it stays silent.
package sound

import "math"

// sampleRate is ample for these soft tones, and keeps their making cheap.
const sampleRate = 24000

// output is a loudspeaker. It ignores a sound that is not loaded yet.
type output interface {
	loadEffect(e Effect, samples []float32)
	loadMusic(samples []float32)
	play(e Effect, gain, speed float64)
	setMusicGain(gain float64) // at 0 the music rests
}

// Player is used from the game's loop. A nil Player is silent.
type Player struct {
	output         output
	effects, music float64 // gains
	musicOn        bool
}

// New returns at once, and makes the sounds in the background.
func New() *Player {
	p := &Player{effects: 1, music: 1}
	p.output = openOutput()
	if p.output == nil {
		return nil
	}
	go func() {
		yield := newYielder()
		for e := range effectCount {
			p.output.loadEffect(e, renderEffect(e, yield))
		}
		p.output.loadMusic(renderMusic(yield))
	}()
	return p
}

// Play starts an effect.
func (p *Player) Play(e Effect) { p.play(e, 1) }

// Combo chimes for the nth clear in a row, a step higher each time.
func (p *Player) Combo(n int) {
	steps := [...]float64{0, 2, 4, 7, 9, 12, 14, 16, 19, 21} // a pentatonic scale, to suit the music
	p.play(combo, math.Exp2(steps[min(max(n-1, 0), len(steps)-1)]/12))
}

func (p *Player) play(e Effect, speed float64) {
	if p != nil && p.effects > 0 && e < effectCount {
		p.output.play(e, p.effects, speed)
	}
}

// SetVolumes takes two settings from 0, silent, to 1.
func (p *Player) SetVolumes(effects, music float64) {
	if p == nil {
		return
	}
	p.effects = gain(effects)
	p.setMusic(p.musicOn, gain(music))
}

// gain makes equal steps of a slider sound about equal.
func gain(volume float64) float64 {
	volume = min(max(volume, 0), 1)
	return volume * volume
}

// SetMusic starts or stops the music. It is cheap to call every frame.
func (p *Player) SetMusic(on bool) {
	if p != nil {
		p.setMusic(on, p.music)
	}
}

func (p *Player) setMusic(on bool, gain float64) {
	if on == p.musicOn && gain == p.music {
		return
	}
	p.musicOn, p.music = on, gain
	if !on {
		gain = 0
	}
	p.output.setMusicGain(gain)
}
