package sound

import "math"

// timbre is an instrument: a sine wave whose phase a second one bends.
type timbre struct {
	ratio, depth float64 // the second wave's frequency as a multiple of the first's, and its pull
	noise        float64 // the share of hiss, from 0 to 1
	attack       float64 // seconds to full loudness
	decay        float64 // how many times the loudness falls by e over the note
}

var (
	bell  = timbre{ratio: 4, depth: 0.9, attack: 0.002, decay: 5}
	keys  = timbre{ratio: 1, depth: 1.1, attack: 0.006, decay: 4}
	pad   = timbre{ratio: 2, depth: 0.35, attack: 0.7, decay: 0.6}
	bass  = timbre{ratio: 1, depth: 0.8, attack: 0.015, decay: 2.5}
	knock = timbre{ratio: 1.5, depth: 1.2, noise: 0.15, attack: 0.001, decay: 6}
	air   = timbre{noise: 1, attack: 0.02, decay: 4}
)

// note is one sound. Times are in seconds; pitches are MIDI numbers, 60 being middle C.
type note struct {
	timbre
	start, length float64
	pitch, slide  float64 // slide is how far the pitch has moved by the end
	loudness      float64
}

// addTo mixes the note in. What passes the end wraps round, so a loop has no seam.
// It calls yield often enough to keep the work out of a frame's way.
func (n note) addTo(samples []float32, yield func()) {
	count := int(n.length * sampleRate)
	step := 440 * math.Exp2((n.pitch-69)/12) / sampleRate // in cycles a sample
	glide := math.Exp2(n.slide / 12 / float64(count))
	fade := math.Exp(-n.decay / float64(count))
	rise := 1 / (n.attack * sampleRate)
	fall := 4 / float64(count) // the last quarter closes to silence, so nothing clicks
	at := int(n.start*sampleRate) % len(samples)
	level, phase, hiss, random := 1.0, 0.0, 0.0, uint32(1)
	for i := range count {
		if i%2048 == 0 {
			yield()
		}
		wave := sine(phase + n.depth/(2*math.Pi)*level*sine(phase*n.ratio))
		if n.noise > 0 {
			random = random*1664525 + 1013904223
			hiss += (float64(int32(random))/(1<<30) - hiss) * min(4*step, 1) // dulled to suit the pitch
			wave += (hiss - wave) * n.noise
		}
		envelope := level
		if opening := float64(i) * rise; opening < 1 {
			envelope *= opening
		}
		if closing := float64(count-1-i) * fall; closing < 1 {
			envelope *= closing
		}
		samples[at] += float32(wave * envelope * n.loudness)
		phase, step, level = phase+step, step*glide, level*fade
		at++
		if at == len(samples) {
			at = 0
		}
	}
}

// sine takes cycles. It is within 0.2% of the real one, and in wasm many times faster.
func sine(cycles float64) float64 {
	x := cycles - math.Floor(cycles+0.5)
	y := 8 * x * (1 - 2*math.Abs(x))
	return y * (0.775 + 0.225*math.Abs(y))
}
