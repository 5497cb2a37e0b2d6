package feature

import (
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"ghostdrop/ai/internal/state"
	"ghostdrop/ai/internal/state/statetest"
	"ghostdrop/game/rules"
)

func randomNodes(count int) iter.Seq[*Node] {
	return func(yield func(*Node) bool) {
		for step := range statetest.Steps(count) {
			if step.Before.Garbage == 0 && !yield(&Node{Step: *step}) { // the slow versions know no garbage
				return
			}
		}
	}
}

func TestFeaturesAgreeWithSlowVersions(t *testing.T) {
	for _, f := range Table {
		slow, tested := slowFeatures[f.Name]
		if !tested {
			testedApart := strings.Fields("learned matchup tslot_lines progress finish threat danger surge_charge")
			if !slices.Contains(testedApart, f.Name) {
				t.Errorf("%s has no slow version", f.Name)
			}
			continue
		}
		seen := map[float64]bool{}
		for n := range randomNodes(3000) {
			got, want := f.Value(n), slow(newGrid(n))
			seen[got] = true
			if math.Abs(got-want) > 1e-9 {
				t.Fatalf("%s = %v, want %v, for %v, height %d, on\n%s", f.Name, got, want, n.Move, n.Rules.Height, strings.Join(n.Before.Board.Lines(), "\n"))
			}
		}
		if len(seen) < 2 && !strings.HasPrefix(f.Name, "tspin") { // spins are in the worked examples
			t.Errorf("%s never varied", f.Name)
		}
	}
}

func played(t *testing.T, p rules.Placement, rows ...string) *Node {
	t.Helper()
	b, err := rules.ParseBoard(strings.Join(rows, "\n"))
	if err != nil || !b.Fits(p) {
		t.Fatalf("bad example: %v", err)
	}
	before := state.State{Board: b, Streak: rules.Streak{Combo: 2}}
	before.Measure(rules.Columns)
	n := &Node{Step: state.Step{Before: &before, Move: rules.Move{Placement: p}, Rules: rules.Guideline()}}
	n.Play()
	return n
}

func checkValues(t *testing.T, n *Node, want map[string]float64) {
	t.Helper()
	for name, value := range want {
		if got := Named(name).Value(n); got != value {
			t.Errorf("%s = %v, want %v", name, got, value)
		}
	}
}

func TestWorkedExample(t *testing.T) {
	// An upright I in the last column clears one row, and leaves:
	//	.#........
	//	##.......#
	//	#.##.....#
	//	##.###.###
	n := played(t, rules.Placement{Piece: rules.I, Facing: rules.East, X: 9, Y: 2},
		".#........",
		"##........",
		"#.##......",
		"##.###.##.",
		"#########.")
	checkValues(t, n, map[string]float64{
		"landing_height": 1.5, "lines": 1, "eroded_cells": 1, "combo_lines": 3, "attack": 1, "points": 2,
		"touching_blocks": 2, "touching_cells": 8, "touching_walls": 4, "touching_floor": 1,
		"holes": 2, "rows_with_holes": 2, "covered_cells": 3, "capped_hole_depth": 3,
		"aggregate_height": 18, "max_height": 4, "bumpiness": 8, "diversity": 5, "cell_heights": 29,
		"row_transitions": 14 + 2*16, "column_transitions": 14, "lidded_column_transitions": 13 + 9 - 1 + 1,
		"well_sums": 4, "wall_cells": 8, "full_columns": 0, "quad_rows": 0,
	})
	if got, want := Named("holes").Marks(n), (rules.Board{1: 1 << 2, 2: 1 << 1}); got != want {
		t.Errorf("the holes are marked at %q", got.Lines())
	}
}

func TestWorkedSpins(t *testing.T) {
	double := []string{"####......", "###...####", "####.#####"}
	checkValues(t, played(t, rules.Placement{Piece: rules.T, Facing: rules.South, X: 4, Y: 1, Spin: rules.FullSpin}, double...),
		map[string]float64{"tspin_lines": 2, "tspin_mini_lines": 0, "attack": 5, "back_to_back": 1})
	checkValues(t, played(t, rules.Placement{Piece: rules.T, Facing: rules.East, Y: 1, Spin: rules.MiniSpin}, ".#########"),
		map[string]float64{"tspin_lines": 0, "tspin_mini_lines": 1})
	aside := rules.Placement{Piece: rules.O, X: 8, Y: 3}
	checkValues(t, played(t, aside, double...), map[string]float64{"tslot_lines": 2})
	checkValues(t, played(t, aside, "####......", "###.......", "###.######", "###..#####", "###.######"),
		map[string]float64{"tslot_lines": 3})
}

func TestTSlotsCanBePlayed(t *testing.T) {
	found, playable := 0, 0
	for n := range randomNodes(200_000) {
		slot, lines := n.tSlot()
		if lines == 0 || n.top()+6 > n.Rules.Height {
			continue
		}
		after, r := n.Board, n.Rules
		r.StraightDrop, slot.Spin = false, rules.FullSpin
		if !after.Fits(slot) || strings.Count(strconv.FormatUint(after.Place(slot), 2), "1") != lines {
			t.Fatalf("%v is no slot for %d lines on %q", slot, lines, n.Board.Lines())
		}
		found++
		if slices.Contains(r.AppendLandings(nil, &n.Board, rules.T), slot) {
			playable++
		}
	}
	// The feature reads shapes; a neighbouring tower can still bar the way in.
	if found < 50 || playable < found*9/10 {
		t.Errorf("%d of %d slots can be played", playable, found)
	}
}

func TestAFeatureThatNeedsAClearIsZeroWithoutOne(t *testing.T) {
	for n := range randomNodes(3000) {
		n.Before.Goal.Pressure, n.Goal.Pressure = 40, 40
		for i := range Table {
			if f := &Table[i]; f.NeedsClear() && n.Rows == 0 && f.Value(n) != 0 {
				t.Fatalf("%s is %v for %v", f.Name, f.Value(n), n.Move)
			}
		}
	}
}
