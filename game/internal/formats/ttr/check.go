package ttr

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/rules"
)

// stats is a file's final counts.
type stats struct {
	Pieces  *int64           `json:"piecesplaced"`
	Lines   int64            `json:"lines"`
	Score   float64          `json:"score"`
	Combo   int64            `json:"topcombo"`
	Chain   int64            `json:"topbtb"`
	Clears  map[string]int64 `json:"clears"`
	Garbage struct {
		Attack  int64 `json:"attack"`
		Sent    int64 `json:"sent"`
		Cleared int64 `json:"cleared"`
	} `json:"garbage"`
}

// clearNames is what the file calls each kind of placement, by spin and lines.
var clearNames = [3][5]string{
	rules.NoSpin:   {"", "singles", "doubles", "triples", "quads"},
	rules.MiniSpin: {"minitspins", "minitspinsingles", "minitspindoubles", "minitspintriples", "minitspinquads"},
	rules.FullSpin: {"realtspins", "tspinsingles", "tspindoubles", "tspintriples", "tspinquads"},
}

// prepare makes sense of what was read, and refuses a game that cannot be simulated.
func (g *game) prepare(side, players int, played time.Time) {
	rec := &g.recorded
	g.Player = cmp.Or(imported.PlainText(g.Player), fmt.Sprintf("player %d", side+1))
	if s := rec.stats; s != nil && s.Pieces != nil {
		g.Stated = Counts{
			Pieces: *s.Pieces, Lines: s.Lines, Score: int64(min(max(s.Score, 0), 1<<53)), Attack: s.Garbage.Attack, Sent: s.Garbage.Sent,
			Dug: s.Garbage.Cleared, Combo: s.Combo, Chain: s.Chain,
		}
	}
	var err error
	g.Recording = g
	g.settings, err = readSettings(rec, played)
	if players > 2 {
		err = errors.New("a round of more than two players is not modelled")
	}
	err = cmp.Or(rec.fault, err)
	if err != nil {
		g.Refuse(err.Error())
		rec.events = nil
	}
	rec.options, rec.complete, rec.handling = nil, nil, nil
}

// check simulates the game and gives it its verdict.
func (g *game) check(progress func(frame int64) error) error {
	const stepsPerReport = 1024
	s := newSimulation(g)
	for steps := 0; !s.done(); steps++ {
		if steps%stepsPerReport == 0 {
			if err := progress(s.frame); err != nil {
				return err
			}
		}
		s.step()
	}
	g.Counted = s.counts
	g.Reason = s.difference()
	switch {
	case g.Reason == "":
	case g.settings.continuous: // its timing was fitted to one match, so it is the likely cause
		g.Refuse(`the setting garbageentry = "continuous" is not modelled well enough for this round`)
	default:
		g.Verdict = Differs
	}
	g.recorded.stats, g.recorded.board = nil, nil
	return nil
}

// difference names the first thing in which a finished simulation is not what its file states.
func (s *simulation) difference() string {
	rec, stated := &s.game.recorded, &s.game.Stated
	if rec.stats == nil || rec.stats.Pieces == nil {
		return "the file has no final counts to check against"
	}
	type figure struct {
		name            string
		counted, stated int64
	}
	figures := []figure{
		{"pieces", s.counts.Pieces, stated.Pieces},
		{"lines", s.counts.Lines, stated.Lines},
		{"attack", s.counts.Attack, stated.Attack},
		{"rows sent", s.counts.Sent, stated.Sent},
		{"garbage cleared", s.counts.Dug, stated.Dug},
		{"best combo", s.counts.Combo, stated.Combo},
		{"best chain", s.counts.Chain, min(stated.Chain, math.MaxUint8)}, // where a rules.Streak stops
	}
	clears := map[string]int64{"allclear": s.perfects}
	for spin, names := range clearNames {
		for lines, name := range names {
			clears[name] = s.clears[spin][lines]
		}
	}
	for _, name := range slices.Sorted(maps.Keys(clears)) {
		if count, ok := rec.stats.Clears[name]; ok {
			figures = append(figures, figure{name, clears[name], count})
		}
	}
	for _, f := range figures {
		if f.counted != f.stated {
			return fmt.Sprintf("%s: %d here, %d in the file", f.name, f.counted, f.stated)
		}
	}
	return boardDifference(&s.tiles, rec.board)
}

func boardDifference(tiles *engine.Tiles, stated [][]string) string {
	if stated == nil {
		return ""
	}
	if len(stated) != rules.Rows {
		return fmt.Sprintf("the final board has %d rows here, %d in the file", rules.Rows, len(stated))
	}
	for y := range tiles {
		same := slices.EqualFunc(tiles[y][:], stated[rules.Rows-1-y], func(t engine.Tile, cell string) bool {
			if t.Piece == engine.Garbage {
				return cell == "gb"
			}
			return strings.EqualFold(cell, t.Piece.String())
		})
		if !same {
			return fmt.Sprintf("the final board is not the file's in row %d", y+1)
		}
	}
	return ""
}
