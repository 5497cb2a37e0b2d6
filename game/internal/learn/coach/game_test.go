package coach_test

import (
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/rules"
)

// playSprint has ghost-1 stack for quads and spins. fumble runs before each placement.
func playSprint(fumble func(e *engine.Engine, piece int)) (*engine.Engine, coach.Game) {
	e, bot := engine.New(engine.Config{Mode: engine.Sprint, Seed: 2, Length: 20}), must(ai.New(must(ai.Builtin("ghost-1"))))
	for piece := 0; !e.Over(); piece++ {
		m := must(bot.Choose(e.Position(), ai.Limit{Nodes: 2000}))
		if m.Hold {
			e.Tap(engine.Hold)
			m.Hold = false
		}
		for range 15 {
			e.Tick()
		}
		fumble(e, piece)
		if err := e.Place(m, 0); err != nil {
			panic(err)
		}
	}
	return e, must(coach.GameOf(e.Replay()))
}

func TestASprintShowsWhereTheSecondsWent(t *testing.T) {
	e, game := playSprint(func(e *engine.Engine, piece int) {
		if piece%5 == 1 {
			e.Tap(engine.Left)
			e.Tap(engine.Right)
		}
		for i := 0; piece == 7 && i < 90; i++ {
			e.Tick()
		}
	})
	report, faults, seconds := game.Time(), 0, 0.0
	for i, turn := range report.Turns {
		seconds += turn.Seconds
		if turn.Fault {
			faults++
		}
		showsKeys := strings.Contains(turn.Note.Text(), "would do: ")
		if turn.Slow != (i == 7) || turn.Fault != showsKeys || (turn.Lost > 0) != (turn.Slow || turn.Fault) {
			t.Errorf("piece %d: %+v", i+1, turn)
		}
	}
	if int64(len(game.Turns)) != e.Stats().Pieces || faults < 5 || int64(faults) != e.Stats().Faults || math.Abs(seconds*engine.TicksPerSecond-float64(e.Ticks())) > 0.5 {
		t.Errorf("%d turns with %d faults in %v s, but the game has %+v", len(game.Turns), faults, seconds, e.Stats())
	}
	got := report.Summary[1]
	if got.Text() != "1 slow piece took 1.5 s more than usual." || !slices.Equal(got.Turns, []int{7}) {
		t.Errorf("got %+v", got)
	}
}

// scripted plays moves, each named with the row of its lowest cell.
func scripted(t *testing.T, mode engine.Mode, start rules.Position, moves ...any) coach.Game {
	e := engine.New(engine.Config{Mode: mode, Start: &engine.Start{Position: start}})
	for pair := range slices.Chunk(moves, 2) {
		if err := e.Place(move(t, e.Position(), pair[0].(string), pair[1].(int)), 3); err != nil {
			t.Fatal(err)
		}
	}
	return must(coach.GameOf(e.Replay()))
}

func TestARepairIsFollowedToItsEnd(t *testing.T) {
	start := position(rules.Guideline(), "IIOOOO", "###.#####.")
	game := scripted(t, engine.Sprint, start, "I in columns 1–4", 1, "I in columns 5–8", 1, "O in columns 9–10", 1, "O in columns 1–2", 1)
	report := game.Time()
	if !strings.Contains(report.Turns[0].Note.Text(), "Covers 1 empty cell in column 4, repaired 2 pieces later.") ||
		!strings.Contains(report.Turns[2].Note.Text(), "Covers 1 empty cell in column 10, never repaired.") {
		t.Errorf("got %+v", report.Turns)
	}
}

func TestHabitsAreCounted(t *testing.T) {
	start := position(rules.Guideline(), "TTOTIO", append(slices.Clone(tSlot), "######.###")...)
	start.GarbageRows = 1
	game := scripted(t, engine.Zen, start, "T in columns 2–4", 1, "T in columns 3–5", 1, "O in columns 7–8", 1)
	var got []string
	for _, habit := range game.Habits() {
		got = append(got, habit.Text())
	}
	want := []string{
		"Wasted 1 of 2 Ts: placed with no spin.",
		"Made 1 clear, which used a spin.",
		"Covered an open garbage hole once.",
	}
	if !slices.Equal(got, want) || game.Time() != nil {
		t.Errorf("got %q", got)
	}
}

func TestACleanSprintIsNotBlamed(t *testing.T) {
	game := must(coach.GameOf(must(engine.ParseReplay(must(os.ReadFile("testdata/sprint-quads.replay.json"))))))
	for i, v := range review(game, 1) {
		if v.Label.Blamed() {
			t.Errorf("piece %d is %v: %s", i+1, v.Label, texts(v.Reasons))
		}
	}
}

func TestASprintBlamesOnlyWhatCoversCells(t *testing.T) {
	_, game := playSprint(func(*engine.Engine, int) {})
	report := game.Time()
	const lastLines = 8 // pieces in which a shorter finish may count
	for i, v := range review(game, leastEffort)[:len(game.Turns)-lastLines] {
		if v.Unit != coach.Seconds || v.Loss > 0 && !strings.Contains(report.Turns[i].Note.Text(), "Covers") {
			t.Errorf("piece %d loses %s", i+1, v.Unit.Amount(v.Loss))
		}
	}
}

func TestAnAnswerToLateGarbageIsNotBlamed(t *testing.T) {
	start := position(rules.Guideline(), "OITLJS", slices.Concat([]string{"########.."}, slices.Repeat([]string{"#########."}, 13))...)
	start.BackToBack, start.Hold, start.HoldUsed = true, rules.Z, true
	verdict := func(late int) *coach.Verdict {
		e := engine.New(engine.Config{Mode: engine.Versus, Start: &engine.Start{Position: start}})
		e.Tick()
		e.Receive(late)
		e.Tick()
		// The O covers the well just before an I, but its single holds the garbage back.
		if err := e.Place(rules.Move{Placement: rules.Placement{Piece: rules.O, X: 8, Y: 13}}, 3); err != nil {
			t.Fatal(err)
		}
		return review(must(coach.GameOf(e.Replay())), 1)[0]
	}
	if calm, attacked := verdict(0), verdict(8); !calm.Label.Blamed() || attacked.Label.Blamed() || !strings.Contains(texts(attacked.Reasons), "Garbage arrived") {
		t.Errorf("%v with no garbage, and %v with it: %s", calm.Label, attacked.Label, texts(attacked.Reasons))
	}
}
