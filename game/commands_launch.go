package game

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"ghostdrop/game/engine"
)

// launch is how the game was asked to start, as typed in flags or in a URL. An empty setting is one left out.
type launch struct {
	mode, seed, speed string
	play, watch       bool
}

const slowestSpeed = 0.5 // pieces a second

// options checks the settings. An error starts with what name calls the faulty one.
func (l launch) options(name func(setting string) string) (o Options, err error) {
	o.Watch = l.watch
	if l.mode != "" {
		mode, err := engine.ParseMode(l.mode)
		if err != nil {
			return o, fmt.Errorf("%s: %w", name("mode"), err)
		}
		o.Mode = mode.String()
	} else if l.play {
		o.Mode = engine.Marathon.String()
	}
	if l.seed != "" {
		seed, err := strconv.ParseUint(strings.TrimSpace(l.seed), 10, 64)
		if err != nil {
			return o, fmt.Errorf("%s: %.40q is not a seed: use a whole number from 0 to %d", name("seed"), l.seed, uint64(math.MaxUint64))
		}
		o.Seed = &seed
	}
	if l.speed != "" {
		if o.Speed, err = parseSpeed(l.speed); err != nil {
			return o, fmt.Errorf("%s: %.40q is not a speed: %w", name("speed"), l.speed, err)
		}
	}
	return o, nil
}

func parseSpeed(text string) (float64, error) {
	if text = strings.TrimSpace(text); strings.EqualFold(text, "max") {
		return math.Inf(1), nil
	}
	speed, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(speed) || speed < slowestSpeed {
		return 0, errors.New("use pieces a second, from 0.5 up, or max")
	}
	return speed, nil
}
