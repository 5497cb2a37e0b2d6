package insight

import (
	"slices"

	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/puzzle"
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
	kind, rate catalogue.Kind // its title, and the sentence on how often it shows
	theme      puzzle.Theme   // that trains it
	// ideas is those of the blamed moves that count towards its cost. The first is its advice.
	ideas []catalogue.Kind
}

func row(kind, rate catalogue.Kind, theme puzzle.Theme, ideas ...catalogue.Kind) habitRow {
	return habitRow{kind, rate, theme, ideas}
}

var habitTable = [habitCount]habitRow{
	CoversGarbage: row(catalogue.HabitCoversGarbage, catalogue.RateCoversGarbage, puzzle.Dig,
		catalogue.IdeaGarbageOpen),
	StacksOnHole: row(catalogue.HabitStacksOnHole, catalogue.RateStacksOnHole, puzzle.Dig,
		catalogue.IdeaStackAway),
	LeavesGarbage: row(catalogue.HabitLeavesGarbage, catalogue.RateLeavesGarbage, puzzle.Dig,
		catalogue.IdeaDig, catalogue.IdeaUncover),
	CoversWell: row(catalogue.HabitCoversWell, catalogue.RateCoversWell, puzzle.Quad,
		catalogue.IdeaWellOpen),
	CoversCells: row(catalogue.HabitCoversCells, catalogue.RateCoversCells, puzzle.Quad,
		catalogue.IdeaCoverNothing),
	LeavesNoPlace: row(catalogue.HabitLeavesNoPlace, catalogue.RateLeavesNoPlace, puzzle.Quad,
		catalogue.IdeaRoomForNext, catalogue.IdeaOneWell),
	BuildsTower: row(catalogue.HabitBuildsTowers, catalogue.RateBuildsTowers, puzzle.Survive,
		catalogue.IdeaStayLow),
	StaysHigh: row(catalogue.HabitStaysHigh, catalogue.RateStaysHigh, puzzle.Survive,
		catalogue.IdeaComeDown, catalogue.IdeaStayAlive),
	TakesGarbage: row(catalogue.HabitTakesGarbage, catalogue.RateTakesGarbage, puzzle.Survive,
		catalogue.IdeaCancel),
	SkipsClear: row(catalogue.HabitSkipsClears, catalogue.RateSkipsClears, puzzle.TSpinDouble,
		catalogue.IdeaTakeClear),
	SpendsI: row(catalogue.HabitMissesQuads, catalogue.RateMissesQuads, puzzle.Quad,
		catalogue.IdeaBuildQuad),
	BreaksChain: row(catalogue.HabitBreaksChain, catalogue.RateBreaksChain, puzzle.Quad,
		catalogue.IdeaKeepChain),
	SpoilsSlot: row(catalogue.HabitSpoilsSlots, catalogue.RateSpoilsSlots, puzzle.TSpinDouble,
		catalogue.IdeaKeepSlot),
	SpendsT: row(catalogue.HabitMissesTSpins, catalogue.RateMissesTSpins, puzzle.TSpinDouble,
		catalogue.IdeaBuildSlot, catalogue.IdeaSaveT),
	EndsCombo: row(catalogue.HabitEndsCombos, catalogue.RateEndsCombos, puzzle.Combo,
		catalogue.IdeaKeepCombo),
	Misdrops: row(catalogue.HabitMisdrops, catalogue.RateMisdrops, FinesseTheme,
		catalogue.IdeaMisdrop),
	ExtraPresses: row(catalogue.HabitExtraPresses, catalogue.RateExtraPresses, FinesseTheme,
		catalogue.FewerPresses),
	Pauses: row(catalogue.HabitPauses, catalogue.RatePauses, puzzle.Quad,
		catalogue.LookAhead),
}

// String is the habit's name for programs, which never changes.
func (h Habit) String() string { return string(habitTable[h].kind) }

// MarshalText writes that name.
func (h Habit) MarshalText() ([]byte, error) { return []byte(h.String()), nil }

// HabitNamed is the reverse of String.
func HabitNamed(name string) (Habit, bool) {
	i := slices.IndexFunc(habitTable[:], func(r habitRow) bool { return string(r.kind) == name })
	return Habit(max(i, 0)), i >= 0
}

// IsChoice reports a habit of choosing the wrong place, which a drill can train, and not one of the hands.
func (h Habit) IsChoice() bool { return h < Misdrops }

// Title names the habit for a person: "Covering your well".
func (h Habit) Title() string { return say(habitTable[h].kind, values{}) }

// Advice is what to do instead.
func (h Habit) Advice() string { return habitTable[h].ideas[0].With(values{}).Sentence() }

// Theme names the puzzles that train the habit, or is FinesseTheme.
func (h Habit) Theme() string { return string(habitTable[h].theme) }

// HabitOf is the habit that a verdict counts towards. Only a blamed move has one.
func HabitOf(v *coach.Verdict) (Habit, bool) {
	if v == nil || !v.Label.Blamed() {
		return 0, false
	}
	i := slices.IndexFunc(habitTable[:], func(r habitRow) bool { return slices.Contains(r.ideas, v.Idea.Kind) })
	return Habit(max(i, 0)), i >= 0
}

// SignsOf has a turn's sign for each habit that the board and the keys show.
func SignsOf(t *coach.Turn) [habitCount]coach.Sign {
	s := t.Signs()
	return [habitCount]coach.Sign{
		CoversGarbage: s.CoversGarbage, StacksOnHole: s.StacksOnHole, LeavesGarbage: s.LeavesGarbage,
		CoversWell: s.CoversWell, CoversCells: s.CoversCells, LeavesNoPlace: s.LeavesNoPlace,
		BuildsTower: s.BuildsTower, StaysHigh: s.StaysHigh, TakesGarbage: s.TakesGarbage,
		SkipsClear: s.SkipsClear, SpendsI: s.SpendsI, BreaksChain: s.BreaksChain,
		SpoilsSlot: s.SpoilsSlot, SpendsT: s.SpendsT, EndsCombo: s.EndsCombo, Misdrops: s.Slips,
	}
}
