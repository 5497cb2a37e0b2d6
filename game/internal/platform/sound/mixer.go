//go:build !js

package sound

import (
	"encoding/binary"
	"math"
	"slices"
	"sync"
)

// maxVoices bounds the noise, and the work, of a bot at full speed.
const maxVoices = 16

// mixer is the desktop's output: an endless stream of float32 samples.
type mixer struct {
	mu      sync.Mutex
	player  any // kept because oto stops a player that is collected
	effects [effectCount][]float32
	voices  []voice

	music              []float32
	musicAt            int
	musicGain, musicTo float64 // the gain glides to its target, since a jump clicks
}

type voice struct {
	samples         []float32
	at, speed, gain float64
}

func (m *mixer) loadEffect(e Effect, samples []float32) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.effects[e] = samples
}

func (m *mixer) loadMusic(samples []float32) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.music = samples
}

func (m *mixer) play(e Effect, gain, speed float64) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if len(m.voices) == maxVoices {
		m.voices = slices.Delete(m.voices, 0, 1)
	}
	m.voices = append(m.voices, voice{samples: m.effects[e], speed: speed, gain: gain})
}

func (m *mixer) setMusicGain(gain float64) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.musicTo = gain
}

func (m *mixer) Read(buffer []byte) (int, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	n := 0
	for ; n+4 <= len(buffer); n += 4 {
		sum := m.nextOfMusic()
		for i := range m.voices {
			sum += m.voices[i].next()
		}
		// The curve rounds off a pile of effects that would otherwise clip.
		binary.LittleEndian.PutUint32(buffer[n:], math.Float32bits(float32(math.Tanh(sum))))
	}
	m.voices = slices.DeleteFunc(m.voices, voice.ended)
	return n, nil
}

func (m *mixer) nextOfMusic() float64 {
	const glide = 4.0 / sampleRate
	m.musicGain += min(max(m.musicTo-m.musicGain, -glide), glide)
	if m.music == nil || m.musicGain == 0 {
		return 0
	}
	m.musicAt = (m.musicAt + 1) % len(m.music)
	return float64(m.music[m.musicAt]) * m.musicGain
}

func (v voice) ended() bool { return int(v.at)+1 >= len(v.samples) }

func (v *voice) next() float64 {
	if v.ended() {
		return 0
	}
	i := int(v.at)
	sample := v.samples[i] + (v.samples[i+1]-v.samples[i])*float32(v.at-float64(i))
	v.at += v.speed
	return float64(sample) * v.gain
}
