package ttr

import (
	"cmp"
	"errors"
	"fmt"
	"hash/fnv"
	"math"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/rules"
)

// prepare makes sense of what was read, and refuses a game that cannot be simulated.
func (g *game) prepare(file *header, players int) {
	rec := &g.recorded
	o := optionsOf(rec)
	name, _ := o.values["username"].(string)
	gameID, _ := o.values["gameid"].(string)
	rec.identity.name, rec.identity.gameID = imported.PlainText(name), imported.PlainText(gameID)
	g.Stated, g.Recording = rec.stats.counts(), g
	var err error
	g.settings, err = o.settings(file)
	g.Mode = g.settings.goal.mode()
	switch {
	case errors.Is(err, errQuickPlay):
	case players > 2:
		err = errors.New("a round of more than two players is not modelled")
	case rec.fault != nil:
		err = rec.fault
	case rec.options == nil && rec.complete == nil && len(rec.events) == 0:
		err = errors.New("the file has no recording of it")
	}
	if err != nil {
		g.Refuse(err.Error())
		rec.events = nil
	}
	if rec.hasOldAttacks {
		g.settings.passthrough = true
		g.settings.doubt = "it has the attacks of 2021, and their timing"
	}
	rec.options, rec.complete, rec.handling = nil, nil, nil
}

// check simulates the game and gives it its verdict.
func (g *game) check(played time.Time, pause func() error) error {
	readings := g.settings.readings(played)
	for i, reading := range readings {
		g.settings = reading
		s, opening, err := g.simulate(pause)
		if err != nil {
			return err
		}
		difference := s.difference()
		if i == 0 || difference == "" {
			g.Opening = opening
			g.Counted, g.Reason, g.ToppedOut = s.counts, difference, s.status == engine.ToppedOut
		}
		if difference == "" {
			break
		}
		g.settings = readings[0]
	}
	switch {
	case g.Counted.Pieces > imported.MaxPieces:
		g.Refuse(fmt.Sprintf("it has more than the limit of %d pieces", imported.MaxPieces))
	case g.Reason != "" && g.settings.doubt != "":
		g.Refuse(g.settings.doubt + " is not modelled well enough for this round")
	case g.Reason != "" || g.recorded.misnamed != "":
		g.Verdict, g.Reason = imported.Differs, cmp.Or(g.Reason, g.recorded.misnamed)
	}
	g.recorded.stats, g.recorded.board = nil, nil
	return nil
}

// simulate also gives the game's Opening. Libraries know their matches by that, so it must not change.
func (g *game) simulate(pause func() error) (s *simulation, opening uint64, err error) {
	const stepsPerReport = 1024
	s = newSimulation(g)
	placements, hashed := fnv.New64a(), int64(0)
	for steps := 0; !s.Done(); steps++ {
		if steps%stepsPerReport == 0 {
			if err := pause(); err != nil {
				return nil, 0, err
			}
		}
		if s.Step(); hashed < min(s.counts.Pieces, imported.OpeningPieces) {
			fmt.Fprintln(placements, s.frame, [rules.Columns]uint64(s.position.Board))
			hashed++
		}
	}
	if hashed == imported.OpeningPieces {
		opening = placements.Sum64()
	}
	return s, opening, nil
}

// figure is a count of the simulation's, and the file's own.
type figure struct {
	name            string
	counted, stated int64
}

// difference names the first thing in which a finished simulation is not what its file states.
func (s *simulation) difference() string {
	rec := &s.game.recorded
	if rec.stats == nil || rec.stats.Pieces == nil {
		return "the file has no final counts to check against"
	}
	for _, f := range s.figures() {
		if f.counted != f.stated {
			return fmt.Sprintf("%s: %d here, %d in the file", f.name, f.counted, f.stated)
		}
	}
	return rec.board.difference(&s.tiles)
}

func (s *simulation) figures() []figure {
	counted, stated, stats := &s.counts, &s.game.Stated, s.game.recorded.stats
	figures := []figure{
		{"pieces", counted.Pieces, stated.Pieces},
		{"lines", counted.Lines, stated.Lines},
		{"attack", counted.Attack, stated.Attack},
		{"rows sent", counted.Sent, stated.Sent},
		{"garbage cleared", counted.Dug, stated.Dug},
		{"best combo", counted.Combo, stated.Combo},
		{"best chain", counted.Chain, min(stated.Chain, math.MaxUint8)}, // where a rules.Streak stops
	}
	if count := stats.Clears.AllClear; count != nil {
		figures = append(figures, figure{"allclear", s.perfects, *count})
	}
	for spin, counts := range stats.Clears.table() {
		for lines, count := range counts {
			if count != nil {
				figures = append(figures, figure{clearNames[spin][lines], s.clears[spin][lines], *count})
			}
		}
	}
	if s.goal.kind == rules.PointsGoal && stats.Score != nil {
		figures = append(figures, figure{"score", counted.Score, stated.Score})
	}
	return figures
}
