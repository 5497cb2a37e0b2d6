// Package cli reads how the game was asked to start, from the command line or a page's URL, and runs
// the commands that need no window.
package cli

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/storage/profile"
)

// launch is how the game was asked to start, as typed in flags or in a URL. An empty setting is one left out.
type launch struct {
	mode, rules, seed, speed, length, wins string
	play, watch                            bool
}

const slowestSpeed = 0.5 // pieces a second

// options checks the settings. name turns a setting into its flag or URL parameter, for errors.
func (l launch) options(name func(setting string) string) (o app.Options, err error) {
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
	if err := l.readGoal(&o, name); err != nil {
		return o, err
	}
	if l.rules != "" {
		rules, err := profile.ParseRules(l.rules)
		if err != nil {
			return o, fmt.Errorf("%s: %w", name("rules"), err)
		}
		o.Rules = string(rules)
	}
	if l.seed != "" {
		seed, err := strconv.ParseUint(strings.TrimSpace(l.seed), 10, 64)
		if err != nil {
			return o, fmt.Errorf("%s: %.40q is not a seed: use a whole number from 0 to %d", name("seed"), l.seed, uint64(math.MaxUint64))
		}
		o.Seed = &seed
	}
	if l.speed != "" {
		o.Speed, err = parseSpeed(l.speed)
		if err != nil {
			return o, fmt.Errorf("%s: %.40q is not a speed: %w", name("speed"), l.speed, err)
		}
	}
	return o, nil
}

// readGoal reads the settings that only some modes have.
func (l launch) readGoal(o *app.Options, name func(setting string) string) (err error) {
	mode, _ := engine.ParseMode(cmp.Or(o.Mode, engine.Endless.String()))
	if l.length != "" {
		o.Length, err = profile.ParseLength(mode, l.length)
		if err != nil {
			return fmt.Errorf("%s: %w", name("length"), err)
		}
	}
	if l.wins != "" {
		o.Wins, err = profile.ParseWins(mode, l.wins)
		if err != nil {
			return fmt.Errorf("%s: %w", name("wins"), err)
		}
	}
	return nil
}

func parseSpeed(text string) (float64, error) {
	text = strings.TrimSpace(text)
	if strings.EqualFold(text, "max") {
		return math.Inf(1), nil
	}
	speed, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(speed) || speed < slowestSpeed {
		return 0, errors.New("use pieces a second, from 0.5 up, or max")
	}
	return speed, nil
}
