package ttr

import (
	"slices"
	"time"

	"ghostdrop/game/rules"
)

// The engines that we know, and those that changed a rule which no option names.
const (
	oldestEngine      = 15
	instantFallEngine = 17 // before it, a piece falls only as time passes
	seasonTwoEngine   = 19
	newestEngine      = 19
)

// followEngine takes back what came after the game's engine.
func (s *settings) followEngine() {
	if s.engine < instantFallEngine {
		s.instantFalls, s.handling.softDropFirst = false, false
	}
	if s.engine < seasonTwoEngine {
		s.rules.Clutch = false // a clear then saved a piece that locked too high, but lifted none
	}
}

// era is a time within engine 19, whose rules changed twice with no new number.
type era struct {
	since       time.Time
	shortOpener bool // the opener phase ends a piece early
	cancelDraws bool
}

// eras is in order, newest first.
var eras = []era{
	{since: time.Date(2025, 5, 6, 19, 0, 0, 0, time.UTC), cancelDraws: true},
	{since: time.Date(2025, 2, 16, 0, 0, 0, 0, time.UTC)},
	{shortOpener: true},
}

// readings lists what the settings may mean, the likeliest first. A file's date is only that: it
// may be missing, or the time at which the file was saved.
func (s settings) readings(played time.Time) (all []settings) {
	possible := []era{{}}
	if s.engine >= seasonTwoEngine {
		dated := slices.IndexFunc(eras, func(e era) bool { return played.IsZero() || !played.Before(e.since) })
		dated = max(dated, 0)
		possible = slices.Concat(eras[dated:dated+1], eras[:dated], eras[dated+1:])
	}
	for _, e := range possible {
		reading := s
		reading.cancelDraws = e.cancelDraws && s.hasGarbage
		if e.shortOpener && reading.rules.Garbage.Opener > 0 {
			reading.rules.Garbage.Opener--
		}
		if reading.rules != rules.League() {
			reading.rules.Name = "imported"
		}
		if !slices.Contains(all, reading) {
			all = append(all, reading)
		}
	}
	return all
}
