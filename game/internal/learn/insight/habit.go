package insight

import (
	"slices"

	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/coach"
)

// Habit is one way to lose something again and again. Summaries store it by its number.
type Habit uint8

// The habits. The last two cost seconds, and are found with no verdict.
const (
	CoversGarbage Habit = iota
	StacksOnHole
	LeavesGarbage
	CoversWell
	CoversCells
	LeavesNoPlace
	BuildsTower
	StaysHigh
	TakesGarbage
	SkipsClear
	SpendsI
	BreaksChain
	SpoilsSlot
	SpendsT
	EndsCombo
	Misdrops
	ExtraPresses
	Pauses
	habitCount
)

// FinesseTheme is the theme of the habits that finesse practice trains, and no puzzle.
const FinesseTheme = "finesse"

// habitRow is what is known of a habit.
type habitRow struct {
	name  string           // in JSON and in stored files, so it never changes
	theme string           // of the puzzles that train it, or FinesseTheme
	ideas []catalogue.Kind // of the blamed moves that count towards its cost
}

func ideas(kinds ...catalogue.Kind) []catalogue.Kind { return kinds }

var habitTable = [habitCount]habitRow{
	CoversGarbage: {"covers_garbage", "dig", ideas(catalogue.IdeaGarbageOpen)},
	StacksOnHole:  {"stacks_on_hole", "dig", ideas(catalogue.IdeaStackAway)},
	LeavesGarbage: {"leaves_garbage", "dig", ideas(catalogue.IdeaDig, catalogue.IdeaUncover)},
	CoversWell:    {"covers_well", "quad", ideas(catalogue.IdeaWellOpen)},
	CoversCells:   {"covers_cells", "quad", ideas(catalogue.IdeaCoverNothing)},
	LeavesNoPlace: {"leaves_no_place", "quad", ideas(catalogue.IdeaRoomForNext, catalogue.IdeaOneWell)},
	BuildsTower:   {"builds_towers", "survive", ideas(catalogue.IdeaStayLow)},
	StaysHigh:     {"stays_high", "survive", ideas(catalogue.IdeaComeDown, catalogue.IdeaStayAlive)},
	TakesGarbage:  {"takes_garbage", "survive", ideas(catalogue.IdeaCancel)},
	SkipsClear:    {"skips_clears", "t-spin-double", ideas(catalogue.IdeaTakeClear)},
	SpendsI:       {"misses_quads", "quad", ideas(catalogue.IdeaBuildQuad)},
	BreaksChain:   {"breaks_chain", "quad", ideas(catalogue.IdeaKeepChain)},
	SpoilsSlot:    {"spoils_slots", "t-spin-double", ideas(catalogue.IdeaKeepSlot)},
	SpendsT:       {"misses_t_spins", "t-spin-double", ideas(catalogue.IdeaBuildSlot, catalogue.IdeaSaveT)},
	EndsCombo:     {"ends_combos", "combo", ideas(catalogue.IdeaKeepCombo)},
	Misdrops:      {"misdrops", FinesseTheme, ideas(catalogue.IdeaMisdrop)},
	ExtraPresses:  {"extra_presses", FinesseTheme, nil},
	Pauses:        {"pauses", "quad", nil},
}

// String is the habit's name for programs, which never changes.
func (h Habit) String() string { return habitTable[h].name }

// Theme names the puzzles that train the habit, or is FinesseTheme.
func (h Habit) Theme() string { return habitTable[h].theme }

// HabitOf is the habit that a verdict counts towards. Only a blamed move has one.
func HabitOf(v *coach.Verdict) (Habit, bool) {
	if v == nil || !v.Label.Blamed() {
		return 0, false
	}
	i := slices.IndexFunc(habitTable[:], func(r habitRow) bool { return slices.Contains(r.ideas, v.Idea.Kind) })
	return Habit(max(i, 0)), i >= 0
}

// signsOf has a turn's sign for each habit that the board and the keys show.
func signsOf(t *coach.Turn) [habitCount]coach.Sign {
	s := t.Signs()
	return [habitCount]coach.Sign{
		CoversGarbage: s.CoversGarbage, StacksOnHole: s.StacksOnHole, LeavesGarbage: s.LeavesGarbage,
		CoversWell: s.CoversWell, CoversCells: s.CoversCells, LeavesNoPlace: s.LeavesNoPlace,
		BuildsTower: s.BuildsTower, StaysHigh: s.StaysHigh, TakesGarbage: s.TakesGarbage,
		SkipsClear: s.SkipsClear, SpendsI: s.SpendsI, BreaksChain: s.BreaksChain,
		SpoilsSlot: s.SpoilsSlot, SpendsT: s.SpendsT, EndsCombo: s.EndsCombo, Misdrops: s.Slips,
	}
}
