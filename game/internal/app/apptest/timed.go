package apptest

import (
	"time"

	"ghostdrop/game/internal/platform/input"
)

// Stroke is a control going down or coming up at a time.
type Stroke struct {
	At      time.Duration
	Control input.Control
	Down    bool
}

// Held is a control's press and its release.
func Held(c input.Control, from, length time.Duration) []Stroke {
	return []Stroke{{from, c, true}, {from + length, c, false}}
}

// PlayTimed runs frames for a length of time, and gives each the strokes that fall in it, as a window
// would. The strokes are in order, and timed from now. frame says how long each frame is.
func (d *Driver) PlayTimed(strokes []Stroke, length time.Duration, frame func() time.Duration) {
	for now := time.Duration(0); now < length; {
		elapsed := min(frame(), length-now)
		now += elapsed
		var in input.Frame
		for ; len(strokes) > 0 && strokes[0].At <= now; strokes = strokes[1:] {
			in.Presses = append(in.Presses, input.Press{Control: strokes[0].Control, Down: strokes[0].Down, Age: now - strokes[0].At})
		}
		d.SendAfter(elapsed, in)
	}
}

// Steady is frames at so many a second, for PlayTimed.
func Steady(hertz int) func() time.Duration {
	return func() time.Duration { return time.Second / time.Duration(hertz) }
}
