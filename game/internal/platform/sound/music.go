package sound

const (
	eighth  = 60.0 / 84 / 2 // seconds, at 84 beats a minute
	barTime = 8 * eighth
)

// bar is a chord, and the tune over it in eighths, with 0 for a rest.
type bar struct {
	root  float64
	chord [3]float64
	tune  [8]float64
}

// score is the loop: four bars of chords alone, then a slow tune in A minor.
func score() []bar {
	aMinor, fMajor := [3]float64{60, 64, 67}, [3]float64{57, 60, 64}
	cMajor, gSixth := [3]float64{55, 62, 64}, [3]float64{59, 62, 64}
	dMinor, eMinor := [3]float64{57, 60, 65}, [3]float64{55, 59, 62}
	return []bar{
		{45, aMinor, [8]float64{}},
		{41, fMajor, [8]float64{}},
		{48, cMajor, [8]float64{}},
		{43, gSixth, [8]float64{6: 71, 7: 74}},
		{45, aMinor, [8]float64{0: 76, 3: 72, 6: 74}},
		{41, fMajor, [8]float64{0: 76, 2: 79, 3: 76, 6: 72}},
		{48, cMajor, [8]float64{0: 74, 3: 67, 6: 72, 7: 74}},
		{43, gSixth, [8]float64{0: 71}},
		{50, dMinor, [8]float64{0: 81, 3: 77, 6: 76}},
		{41, fMajor, [8]float64{0: 72, 2: 76, 3: 81, 6: 79}},
		{45, aMinor, [8]float64{0: 76, 3: 79, 4: 76, 6: 72}},
		{40, eMinor, [8]float64{0: 74, 6: 71}},
		{41, fMajor, [8]float64{0: 72, 3: 69, 6: 76}},
		{43, gSixth, [8]float64{0: 74, 3: 71, 6: 67}},
		{45, aMinor, [8]float64{0: 69}},
		{40, eMinor, [8]float64{}},
	}
}

func (b bar) notes(start float64) []note {
	notes := []note{
		{bass, start, 5 * eighth, b.root, 0, 0.15},
		{bass, start + 5*eighth, 3 * eighth, b.root, 0, 0.09},
	}
	for _, pitch := range b.chord {
		notes = append(notes, note{pad, start, barTime * 1.25, pitch, 0, 0.04})
	}
	for i, voice := range [8]int{0, 1, 2, 1, 0, 2, 1, 2} {
		at := start + float64(i)*eighth
		notes = append(notes, note{keys, at, 2 * eighth, b.chord[voice], 0, 0.048 - 0.016*float64(i%2)})
		if pitch := b.tune[i]; pitch != 0 {
			echo := note{keys, at + 1.5*eighth, 3 * eighth, pitch, 0, 0.024}
			notes = append(notes, note{keys, at, 5 * eighth, pitch, 0, 0.11}, echo)
		}
	}
	return notes
}

func renderMusic(yield func()) []float32 {
	bars := score()
	var notes []note
	for i, b := range bars {
		notes = append(notes, b.notes(float64(i)*barTime)...)
	}
	return render(notes, float64(len(bars))*barTime, yield)
}
