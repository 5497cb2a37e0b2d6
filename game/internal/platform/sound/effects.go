package sound

// Effect is a short sound.
type Effect uint8

// The effects.
const (
	Move Effect = iota
	Turn
	Hold
	SoftDrop
	HardDrop
	Lock
	Clear1
	Clear2
	Clear3
	Clear4
	Spin
	PerfectClear
	BackToBack
	Surge
	LevelUp
	Danger
	Garbage
	TopOut
	Win
	Countdown
	Go
	MenuMove
	MenuSelect
	combo
	effectCount
)

// effectNotes keeps to C major's pentatonic scale, which fits every bar of the music.
func effectNotes(e Effect) []note {
	return [effectCount][]note{
		Move:         {{keys, 0, 0.035, 79, 0, 0.09}},
		Turn:         {{keys, 0, 0.06, 81, 5, 0.11}},
		Hold:         {{air, 0, 0.14, 84, 12, 0.12}, {keys, 0, 0.14, 67, 5, 0.13}},
		SoftDrop:     {{keys, 0, 0.045, 64, 0, 0.08}},
		HardDrop:     {{knock, 0, 0.16, 55, -17, 0.42}, {air, 0, 0.09, 90, -24, 0.12}},
		Lock:         {{knock, 0, 0.08, 57, -7, 0.24}},
		Clear1:       run(bell, 0.05, 0.35, 0.17, 72, 79),
		Clear2:       run(bell, 0.05, 0.4, 0.17, 72, 76, 81),
		Clear3:       run(bell, 0.045, 0.45, 0.17, 72, 76, 79, 84),
		Clear4:       append(run(bell, 0.04, 0.8, 0.15, 72, 76, 79, 84, 86, 91), note{bass, 0, 0.6, 48, 0, 0.25}),
		Spin:         {{keys, 0, 0.18, 69, 12, 0.17}, {bell, 0.09, 0.45, 88, 0, 0.13}, {air, 0, 0.2, 80, 20, 0.1}},
		PerfectClear: append(run(bell, 0.07, 1.1, 0.13, 72, 76, 79, 84, 88, 91, 96), run(keys, 0, 1.4, 0.09, 48, 55, 64)...),
		BackToBack:   run(bell, 0.08, 0.4, 0.09, 91, 93, 96),
		Surge:        append(run(bell, 0.035, 0.5, 0.13, 96, 91, 88, 84, 79), note{bass, 0.12, 0.55, 43, 5, 0.3}),
		LevelUp:      run(keys, 0.09, 0.45, 0.18, 67, 72, 74, 79),
		Danger:       run(bass, 0.22, 0.2, 0.26, 57, 57),
		Garbage:      {{knock, 0, 0.22, 40, 9, 0.4}, {air, 0, 0.2, 60, 7, 0.2}},
		TopOut:       append(run(keys, 0.14, 0.7, 0.18, 69, 64, 60, 57), note{bass, 0.5, 1.1, 45, -5, 0.28}),
		Win:          append(run(keys, 0.11, 0.9, 0.15, 60, 64, 67, 72, 76), note{bell, 0.6, 1.2, 84, 0, 0.2}),
		Countdown:    {{keys, 0, 0.18, 72, 0, 0.22}},
		Go:           run(keys, 0, 0.5, 0.16, 79, 84),
		MenuMove:     {{bell, 0, 0.06, 81, 0, 0.09}},
		MenuSelect:   run(bell, 0.05, 0.18, 0.13, 79, 84),
		combo:        {{bell, 0, 0.35, 72, 0, 0.16}},
	}[e]
}

// run plays pitches one after another, gap seconds apart.
func run(t timbre, gap, length, loudness float64, pitches ...float64) []note {
	notes := make([]note, len(pitches))
	for i, pitch := range pitches {
		notes[i] = note{timbre: t, start: gap * float64(i), length: length, pitch: pitch, loudness: loudness}
	}
	return notes
}

func renderEffect(e Effect, yield func()) []float32 {
	notes, end := effectNotes(e), 0.0
	for _, n := range notes {
		end = max(end, n.start+n.length)
	}
	return render(notes, end+0.001, yield)
}

func render(notes []note, seconds float64, yield func()) []float32 {
	samples := make([]float32, int(seconds*sampleRate))
	for _, n := range notes {
		n.addTo(samples, yield)
	}
	return samples
}
