package coach_test

import (
	"encoding/json"
	"fmt"
	"hash/crc32"
	"math"
	"reflect"
	"slices"
	"sync"
	"testing"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/coach/coachtest"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/internal/platform/files"
	"ghostdrop/game/rules"
)

type reviewed struct {
	coach.Game
	verdicts []*coach.Verdict
}

// fixedReviews has every level, every goal and so every judging bot, at the usual effort. The games
// are recordings and the moves of a bot that is never tuned, so only the judge can change them.
var fixedReviews = sync.OnceValue(func() (all []reviewed) {
	add := func(g coach.Game, from, to int) {
		g.Turns = g.Turns[min(from, len(g.Turns)-1):min(to, len(g.Turns))]
		all = append(all, reviewed{g, review(g, 1)})
	}
	match := must(formats.ReadReplay(files.OfPath("../../formats/ttr/testdata/match.ttrm.gz"))).Imported
	for i, level := range skill.Levels {
		round := match.Rounds[i%len(match.Rounds)]
		own, rival := must(coach.ImportedGame(round[i%2])), must(coach.ImportedGame(round[1-i%2]))
		coach.Pair(&own, &rival)
		if level == skill.Engine {
			add(own.At(level), len(own.Turns)-8, len(own.Turns))
		} else {
			add(own.At(level), 0, 50)
		}
	}
	for _, mode := range []engine.Mode{engine.Sprint, engine.Dig, engine.Ultra, engine.Endless} {
		config := engine.Config{Mode: mode, Rules: rules.Guideline(), Seed: 3}
		add(must(coachtest.Player{Bot: "tetrjs", Nodes: 3000}.Play(config, 12))[0].Game, 7, 12)
	}
	return all
})

func TestJudgeVersion(t *testing.T) {
	sum, blamed := crc32.NewIEEE(), 0
	for _, r := range fixedReviews() {
		for _, v := range r.verdicts {
			// Rounded, as platforms differ in the last bits of a float.
			fmt.Fprintf(sum, "%d %.2f %.1f %.2f %v %q %s",
				v.Label, v.Loss, v.Accuracy, v.Chance, v.Drill, v.Book, v.Idea.Kind)
			fmt.Fprint(sum, v.Lines[coach.Played].Moves(), v.Lines[coach.Better].Moves(), v.BookNote.Kind)
			for _, reason := range v.Reasons {
				fmt.Fprint(sum, reason.Kind, reason.Line, reason.Step)
			}
			if v.Misdrop != nil {
				fmt.Fprint(sum, v.Misdrop.Misdrop)
			}
		}
		blamed += len(coach.Worst(r.verdicts, len(r.verdicts)))
	}
	if blamed < 10 {
		t.Errorf("only %d moves are blamed, so the games say little of the judge", blamed)
	}
	if got := sum.Sum32(); got != coach.JudgeVersion {
		t.Errorf("the verdicts have changed. If that is meant, set JudgeVersion in stored.go to %#08x: "+
			"every library then reviews its games again", got)
	}
}

func TestAStoredVerdictComesBackWhole(t *testing.T) {
	for _, r := range fixedReviews() {
		for i, want := range r.verdicts {
			var stored coach.StoredVerdict
			if err := json.Unmarshal(must(json.Marshal(r.Turns[i].Store(want))), &stored); err != nil {
				t.Fatal(err)
			}
			for _, line := range want.Lines {
				for i := range line.Search.Reasons {
					part := &line.Search.Reasons[i]
					part.Value, part.Score = math.Round(part.Value*1000)/1000, math.Round(part.Score*1000)/1000
				}
			}
			if got, err := r.Turns[i].Restore(&stored, 1); err != nil || !reflect.DeepEqual(got, want) {
				t.Fatalf("piece %d at %v: %v, with\n%+v\nin place of\n%+v", i, r.Skill(), err, got, want)
			}
		}
	}
}

func TestAVerdictIsNotRestoredOnAnotherMove(t *testing.T) {
	r := fixedReviews()[0]
	for i, v := range r.verdicts[1:] {
		stored := r.Turns[i+1].Store(v)
		sameCells := r.Turns[i].Move.Cells() == r.Turns[i+1].Move.Cells()
		if _, err := r.Turns[i].Restore(&stored, 1); err == nil && !sameCells {
			t.Errorf("piece %d took the verdict on the next", i)
		}
	}
}

// The fixed games may lack a field's case, so a new field must at least be thought of.
func TestEveryFieldOfAVerdictIsStored(t *testing.T) {
	notStored := []string{"Unit", "scale", "options"} // they follow from the turn and the lines
	for field := range reflect.TypeFor[coach.Verdict]().Fields() {
		_, stored := reflect.TypeFor[coach.StoredVerdict]().FieldByName(field.Name)
		if !stored && !slices.Contains(notStored, field.Name) {
			t.Errorf("add %s to StoredVerdict, Store and Restore", field.Name)
		}
	}
}
