//go:build !js

package sound

import (
	"encoding/binary"
	"math"
	"slices"
	"testing"
)

func noBreath() {}

func peak(samples []float32) float32 { return max(slices.Max(samples), -slices.Min(samples)) }

func TestEffectsAreAudibleDistinctAndFreeOfClicks(t *testing.T) {
	var seen [][]float32
	for e := range effectCount {
		samples := renderEffect(e, noBreath)
		if p := peak(samples); !(p > 0.03 && p < 0.9) {
			t.Errorf("effect %d peaks at %v", e, p)
		}
		if samples[0] != 0 || samples[len(samples)-1] != 0 {
			t.Errorf("effect %d starts at %v and ends at %v", e, samples[0], samples[len(samples)-1])
		}
		if slices.ContainsFunc(seen, func(other []float32) bool { return slices.Equal(other, samples) }) {
			t.Errorf("effect %d repeats another", e)
		}
		seen = append(seen, samples)
	}
}

func TestMusicIsQuietUnbrokenAndLoopsWithoutASeam(t *testing.T) {
	music := renderMusic(noBreath)
	for second := range slices.Chunk(music, sampleRate) {
		if p := peak(second); !(p > 0.04 && p < 0.5) {
			t.Errorf("a second of music peaks at %v", p)
		}
	}
	for i, sample := range music {
		if step := math.Abs(float64(music[(i+1)%len(music)] - sample)); step > 0.1 {
			t.Fatalf("a click of %v after sample %d of %d", step, i, len(music))
		}
	}
}

func TestNotesAreInTune(t *testing.T) {
	samples := render([]note{{timbre: timbre{attack: 0.001}, length: 1, pitch: 69, loudness: 1}}, 1, noBreath)
	if got := cycles(samples); got < 439 || got > 440 {
		t.Errorf("concert A has %d cycles a second", got)
	}
}

func cycles(samples []float32) (n int) {
	for i := 1; i < len(samples); i++ {
		if samples[i-1] < 0 && samples[i] >= 0 {
			n++
		}
	}
	return n
}

// listen returns the next samples that the device would get.
func listen(m *mixer, count int) []float32 {
	buffer, samples := make([]byte, 4*count), make([]float32, count)
	_, _ = m.Read(buffer)
	_, _ = binary.Decode(buffer, binary.LittleEndian, samples)
	return samples
}

func TestVolumesMuteAndCombos(t *testing.T) {
	m := &mixer{}
	p := &Player{output: m}
	p.SetVolumes(1, 1)
	p.Play(Lock) // before it is loaded
	m.loadEffect(Lock, renderEffect(Lock, noBreath))
	m.loadEffect(combo, renderEffect(combo, noBreath))
	m.loadMusic(slices.Repeat([]float32{0.1}, 100))
	loudness := func(effects, music float64) float32 {
		p.SetVolumes(effects, music)
		listen(m, sampleRate)
		p.Play(Lock)
		return peak(listen(m, sampleRate))
	}
	if full, half, mute := loudness(1, 1), loudness(0.5, 1), loudness(0, 1); !(full > 3*half && half > 0 && mute == 0) {
		t.Errorf("effects peak at %v, %v and %v", full, half, mute)
	}
	p.SetMusic(true)
	if on, mute := loudness(0, 1), loudness(0, 0); on < 0.09 || mute != 0 {
		t.Errorf("music peaks at %v and %v", on, mute)
	}

	p.SetVolumes(1, 0)
	pitch := func(n int) int {
		listen(m, sampleRate)
		p.Combo(n)
		return cycles(listen(m, sampleRate/10))
	}
	if first, sixth := pitch(1), pitch(6); math.Abs(float64(sixth-2*first)) > 2 {
		t.Errorf("the sixth combo has %d cycles to the first's %d, not an octave", sixth, first)
	}
	for range 1000 {
		p.Play(Lock)
	}
	if len(m.voices) > maxVoices || peak(listen(m, sampleRate)) > 1 {
		t.Error("a pile of effects is not bounded")
	}
}
