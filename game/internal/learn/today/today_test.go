package today

import (
	"fmt"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"ghostdrop/assets/datafile/formattest"
	"ghostdrop/game/internal/learn/insight"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/internal/storage/store"
)

const someDay Day = "2027-01-01"

func outline(p Plan) string {
	var steps []string
	for _, s := range p.Steps {
		steps = append(steps, strings.Join(strings.Fields(fmt.Sprint(s.Kind, " ", s.Subject, " ", s.Count)), " "))
	}
	return strings.Join(steps, ", ")
}

func TestWhatAPlanIsMadeOf(t *testing.T) {
	habits := []insight.Habit{insight.StacksOnHole, insight.CoversGarbage, insight.SpendsT}
	for want, c := range map[string]struct {
		Facts
		met []string
	}{
		"lesson flat 1, lesson quads 1, lesson t-spin 1, puzzles quad 2": {},
		"lesson t-spin 1, drills 3, puzzles quad 5, puzzles t-spin-double 5, puzzles dig 4": {
			Facts{Pieces: 80, DueDrills: 3, FinesseFaults: 40}, []string{"flat", "quads"},
		},
		"finesse 20, drills 10, puzzles dig 3, puzzles t-spin-double 3, opener A 2, opener B 2": {
			Facts: Facts{
				Pieces: 9000, Habits: habits, FinesseFaults: 90, DueDrills: 400, Openers: []string{"A", "B", "C"},
			},
		},
	} {
		if got := outline(Make(someDay, c.Facts, c.met)); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestEveryPlanIsAboutTenMinutesAndTrainsTheCostliestHabit(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		facts := Facts{
			Pieces: random.Int64N(1500), FinesseFaults: random.IntN(30), DueDrills: random.IntN(30),
			Openers: []string{"A", "B", "C"}[:random.IntN(4)],
		}
		for range random.IntN(4) {
			facts.Habits = append(facts.Habits, insight.Habit(random.IntN(int(insight.Pauses)+1)))
		}
		plan := Make(someDay.Plus(random.IntN(400)), facts, []string{"flat", "quads", "t-spin"}[:random.IntN(4)])
		if _, all := plan.Seconds(); all < 540 || all > 600 {
			t.Fatalf("%s takes %d seconds", outline(plan), all)
		}
		if len(facts.Habits) > 0 && facts.Pieces >= newcomerPieces {
			if !slices.ContainsFunc(plan.Steps, func(s Step) bool { return s.Habit == facts.Habits[0].String() }) {
				t.Fatalf("%s has nothing for %v", outline(plan), facts.Habits[0])
			}
		}
	}
}

func TestThemesComeInTurnWithoutHabits(t *testing.T) {
	seen := map[string]bool{}
	for day := range 3 {
		for _, s := range Make(someDay.Plus(day), Facts{Pieces: 9000}, nil).Steps {
			seen[s.Subject] = true
		}
	}
	if len(seen) != 8 {
		t.Errorf("three days have only %v", seen)
	}
}

func TestAPlanLastsItsDayAndFinishedDaysMakeAStreak(t *testing.T) {
	diary, facts := DiaryIn(store.Memory()), Facts{Pieces: 9000, DueDrills: 4}
	practise := func(day Day, skip bool) {
		plan, _ := new(diary.Progress()).PlanFor(day, facts)
		diary.Begin(plan)
		for _, s := range plan.Steps {
			if diary.Note(s, 0, 1); skip {
				diary.Skip(s)
			} else {
				diary.Note(s, 1, s.Count-1)
			}
		}
	}
	practise("2026-12-29", false)
	practise("2026-12-30", true)
	practise("2026-12-31", false)
	practise(someDay, false)
	p := diary.Progress()
	if plan, begun := p.PlanFor(someDay, Facts{}); !begun || plan.Next() >= 0 || plan.Steps[0].Right != 1 {
		t.Errorf("later that day the plan is %+v", plan)
	}
	if got := [3]int{p.Streak(someDay), p.Streak(someDay.Plus(1)), p.Streak(someDay.Plus(2))}; got != [3]int{2, 2, 0} {
		t.Errorf("the streaks are %v, from %v", got, p.Days)
	}
}

func TestALessonThatIsPassedOrSkippedIsNotPlannedAgain(t *testing.T) {
	diary := DiaryIn(store.Memory())
	diary.Begin(Make(someDay, Facts{}, nil))
	diary.Pass("quads")
	diary.Skip(Step{Kind: Lesson, Subject: "flat"})
	p := diary.Progress()
	tomorrow, _ := p.PlanFor(someDay.Plus(1), Facts{})
	if p.Plan.Next() != 2 || !strings.HasPrefix(outline(tomorrow), "lesson t-spin 1, puzzles") {
		t.Errorf("step %d is next, and tomorrow has %s", p.Plan.Next(), outline(tomorrow))
	}
}

func TestVersion1OpensWholeAndMerges(t *testing.T) {
	sample, err := os.ReadFile("testdata/practice-version1.json")
	if err != nil {
		t.Fatal(err)
	}
	theirs, ours := DiaryIn(store.Memory()), DiaryIn(store.Memory())
	theirs.store.Write(fileName, sample)
	want := Progress{
		Plan{someDay, []Step{
			{Kind: Drills, Count: 4, Asked: 4, Right: 3},
			{Kind: Puzzles, Subject: "dig", Habit: insight.CoversGarbage.String(), Count: 6, Easy: true, Skipped: true},
		}},
		[]Day{"2026-12-31", someDay}, []string{"flat"}, []string{"quads"},
	}
	if got := theirs.Progress(); !reflect.DeepEqual(got, want) {
		t.Errorf("the sample gives %+v", got)
	}
	if fields := formattest.Uncovered([]Progress{want, {}}); fields != nil {
		t.Errorf("no sample covers %q", fields)
	}
	ours.Begin(Make("2026-12-30", Facts{}, nil))
	ours.Pass("t-spin")
	backup, _ := theirs.store.Backup()
	want.Passed = []string{"flat", "t-spin"}
	for _, count := range []profile.Imported{{Added: 1}, {Known: 1}} {
		if got, err := profile.Open(ours.store).Import(backup, ours); err != nil || got != count {
			t.Errorf("the import gives %+v, %v", got, err)
		}
	}
	if got := ours.Progress(); !reflect.DeepEqual(got, want) {
		t.Errorf("merged, it is %+v", got)
	}
}
