package ttr

import (
	"math"

	"ghostdrop/game/engine"
)

// levels is rising gravity, as in Blitz.
type levels struct {
	on          bool
	first       int
	speed       float64 // a level lasts 5 lines times this and its number,
	fixedLines  int     // or this many, if it is not 0
	base, decay float64
}

func (o *options) levels() (l levels) {
	if !o.isOn("levels", false) {
		return l
	}
	l = levels{on: true, first: o.whole("startinglevel", 1, 1, 1000), speed: o.number("levelspeed", 1, 0.01, 1000)}
	if o.isOn("levelstatic", false) {
		l.fixedLines = o.whole("levelstaticspeed", 10, 1, math.MaxInt32)
	}
	// Engine 19 puts "level" before these two names.
	l.base = o.number("levelgbase", o.number("gbase", 0.8, 0, 1), 0, 1)
	l.decay = o.number("levelgspeed", o.number("gspeed", 0.007, 0, 1), 0, 1)
	return l
}

// lines is how long a level lasts.
func (l *levels) lines(level int) int {
	if l.fixedLines > 0 {
		return l.fixedLines
	}
	return int(math.Ceil(float64(level) * l.speed * 5))
}

// gravity is a level's, in rows a frame.
func (l *levels) gravity(level int) float64 {
	const fastest = 1000
	base := l.base - float64(l.decay*float64(level-1))
	if base <= 0 {
		return fastest
	}
	return min(1/(engine.TicksPerSecond*math.Pow(base, float64(level-1))), fastest)
}
