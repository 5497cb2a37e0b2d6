// Package lessontest verifies what a lesson says. It follows the game cell by cell through its
// recorded tiles, and shares no arithmetic with package lesson.
package lessontest

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/hands/handstest"
	"ghostdrop/game/internal/learn/lesson"
	"ghostdrop/game/rules"
)

// Check lists the sentences and pictures of a lesson that are not true of its round.
func Check(l lesson.Lesson, own, rival lesson.Side) (err error) {
	if c := l.Cause; c != nil {
		loser, winner := own, rival
		if own.Won {
			loser, winner = rival, own
		}
		if c.Values.Won != own.Won || !causeHolds(c, loser, winner) {
			err = fmt.Errorf("%q is false", c.Text())
		}
	}
	seen := map[catalogue.Kind]bool{}
	for _, m := range l.Moments {
		if seen[m.Idea.Kind] || len(seen) == 3 || !momentHolds(&m, own) {
			err = errors.Join(err, fmt.Errorf("%q is not taught by turn %d, as pictured", m.Idea.Text(), m.Turn))
		}
		seen[m.Idea.Kind] = true
	}
	return err
}

// momentHolds leaves the truth of the verdict's reason to coachtest.
func momentHolds(m *lesson.Moment, s lesson.Side) bool {
	teaches := func(turn int) bool {
		v := s.Verdicts[turn]
		if v.Misdrop != nil {
			return v.Label.Blamed() && m.Idea.Kind == catalogue.IdeaMisdrop
		}
		return v.Label.Blamed() && v.Idea == m.Idea
	}
	for _, turn := range m.Turns {
		if !teaches(turn) {
			return false
		}
	}
	t, v := &s.Turns[m.Turn], s.Verdicts[m.Turn]
	better, reason := v.Lines[coach.Better].Move(), v.Reasons[0].Message
	if v.Misdrop != nil {
		if better, reason = v.Misdrop.Intended, v.Misdrop.Message; handstest.Check(t, v.Misdrop) != nil {
			return false
		}
	}
	return slices.Contains(m.Turns, m.Turn) && m.Reason == reason && len(m.Played) == len(m.Better) &&
		pictures(m.Played, t, t.Move) && pictures(m.Better, t, better)
}

// pictures reports whether some rows are a part of the turn's board, with the whole of a move's piece.
func pictures(rows []string, t *coach.Turn, move rules.Move) bool {
	var whole []string
	for _, row := range slices.Backward(gridOf(t, move)) {
		whole = append(whole, strings.NewReplacer("#", "G", "=", "G").Replace(string(row)))
	}
	picture := strings.Join(rows, "\n")
	return strings.Contains(strings.Join(whole, "\n"), picture) && strings.Count(picture, move.Piece.String()) == 4
}

// grid is a board, bottom row first: = for garbage, # for the rest, and a letter for the piece being placed.
type grid [][]byte

func gridOf(t *coach.Turn, move rules.Move) (g grid) {
	for y, tiles := range t.Tiles {
		row := []byte(strings.Repeat(".", t.Position.Rules.Width))
		for x := range row {
			if tiles[x].Piece == engine.Garbage && y < t.Position.GarbageRows {
				row[x] = '='
			} else if t.Position.Board.Filled(x, y) {
				row[x] = '#'
			}
		}
		g = append(g, row)
	}
	for _, c := range move.Cells() {
		g[c.Y][c.X] = move.Piece.String()[0]
	}
	return g
}

func full(row []byte) bool      { return !slices.Contains(row, '.') }
func isGarbage(row []byte) bool { return slices.Contains(row, '=') }

// after is a turn's grid once its rows have cleared.
func after(t *coach.Turn) grid { return slices.DeleteFunc(gridOf(t, t.Move), full) }

func (g grid) count(wanted func([]byte) bool) (rows int) {
	for _, row := range g {
		if wanted(row) {
			rows++
		}
	}
	return rows
}

func (g grid) height() int {
	return g.count(func(row []byte) bool { return strings.Trim(string(row), ".") != "" })
}

func (g grid) covered(x, y int) bool {
	return g[y][x] == '.' && slices.ContainsFunc(g[y:], func(row []byte) bool { return row[x] != '.' })
}

// risen is the garbage that came after a turn.
func risen(turns []coach.Turn, i int) int {
	if i+1 == len(turns) {
		return turns[i].Outcome.Risen
	}
	return gridOf(&turns[i+1], turns[i+1].Move).count(isGarbage) - after(&turns[i]).count(isGarbage)
}

// garbageIn sums what rose and was dug out in some turns.
func garbageIn(turns []coach.Turn, first, count int) (rose, dug int) {
	for i := first; i < first+count; i++ {
		rose += risen(turns, i)
		dug += gridOf(&turns[i], turns[i].Move).count(func(row []byte) bool { return full(row) && isGarbage(row) })
	}
	return rose, dug
}

func causeHolds(c *lesson.Cause, loser, winner lesson.Side) bool {
	turns, v := loser.Turns, c.Values
	t, end := &turns[c.Turn], after(&turns[len(turns)-1])
	if loser.Won || loser.ToppedOut == (c.Kind == catalogue.CauseNoTopOut) {
		return false
	}
	switch c.Kind {
	case catalogue.CauseMisdrop:
		m := loser.Verdicts[c.Turn].Misdrop
		named := v.Number == int(t.Piece)+1 && v.Piece == t.Move.Piece && v.Pieces == len(turns)-1-c.Turn
		return named && m != nil && handstest.Check(t, m) == nil
	case catalogue.CauseSpike:
		rose, _ := garbageIn(turns, c.Turn, v.Pieces)
		return rose == v.Count && v.Other == len(t.Position.Board.Lines())
	case catalogue.CauseBuriedHole:
		return v.Number == int(t.Piece)+1 && buriedForGood(turns[c.Turn:], v)
	case catalogue.CauseMessyGarbage:
		var holes []int
		for _, row := range end[:end.count(isGarbage)] {
			holes = append(holes, slices.Index(row, '.'))
		}
		return v.Count == len(holes) && v.Other == len(slices.Compact(holes))
	case catalogue.CausePace:
		return v.Rate < v.OtherRate && v.Count < v.Other &&
			playedAt(turns, v.Rate, v.Count) && playedAt(winner.Turns, v.OtherRate, v.Other)
	case catalogue.CausePressure:
		rose, dug := garbageIn(turns, len(turns)-v.Pieces, v.Pieces)
		return rose == v.Count && dug == v.Other && rose > dug
	case catalogue.CauseHighStack:
		return v.Count == end.height()-end.count(isGarbage)
	}
	return c.Kind == catalogue.CauseNoTopOut
}

func playedAt(turns []coach.Turn, rate float64, attack int) bool {
	ticks := 0.0
	for i := range turns {
		ticks, attack = ticks+float64(turns[i].Hands().Ticks), attack-turns[i].Outcome.Attack()
	}
	return attack == 0 && math.Abs(float64(len(turns))*engine.TicksPerSecond/ticks-rate) <= 0.051
}

// buriedForGood looks for a cell in the named column that the first turn covers, and that is covered
// after each of the others.
func buriedForGood(turns []coach.Turn, v catalogue.Values) bool {
	stays := func(x, y int) bool {
		for i := range turns {
			y -= gridOf(&turns[i], turns[i].Move)[:y].count(full)
			if !after(&turns[i]).covered(x, y) {
				return false
			}
			y += risen(turns, i)
		}
		return true
	}
	before := &turns[0].Position
	for x := range before.Rules.Width {
		for y := range before.Rules.Height {
			open, above := before.Board[x]>>y == 0, y >= before.GarbageRows
			if catalogue.Column(x) == v.Columns && open && above == v.AboveGarbage && stays(x, y) {
				return true
			}
		}
	}
	return false
}
