package puzzle

import (
	"encoding/json"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"testing"
	"time"

	"ghostdrop/assets/datafile/formattest"
	"ghostdrop/game/internal/storage/store"
)

// The players' own curves are steeper and flatter than Elo's, as the estimates are only estimates.
func TestPlayersSolveAboutThreeInFour(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, strength := range []float64{900, 1300, 1800} {
		for _, scale := range []float64{250, 400, 650} {
			s, solved := new(Progress).Skill(Dig), 0
			for i := range 430 {
				rating := Dig.nearestRating(s.Target() + random.IntN(120) - 60)
				right := random.Float64() < 1/(1+math.Pow(10, (float64(rating)-strength)/scale))
				s, solved = s.After(rating, right), solved+oneIf(right && i >= 30)
			}
			if solved < 280 || solved > 320 {
				t.Errorf("at %v, on a scale of %v: %d of 400", strength, scale, solved)
			}
		}
	}
}

func TestAStreakLastsUntilADayIsLeftOut(t *testing.T) {
	m := MemoryIn(store.Memory())
	m.NoteDay(7, true)
	m.NoteDay(9, true)
	m.NoteDay(9, false)
	m.NoteDay(10, false)
	p := m.NoteDay(10, true)
	if p.Days[9] != SolvedAtOnce || p.Days[10] != SolvedLater {
		t.Errorf("the days are %v", p.Days)
	}
	if got := []int{p.Streak(10), p.Streak(11), p.Streak(12)}; !slices.Equal(got, []int{2, 2, 0}) {
		t.Errorf("the streaks are %v", got)
	}
}

func TestTheStoredSampleOpensWhole(t *testing.T) {
	data, s := must(os.ReadFile("testdata/puzzles-v1.json")), store.Memory()
	s.Write(fileName, data)
	want := &Progress{
		Skills: map[Theme]Skill{Dig: {1130, 24, 18, 1798761600}, Quad: {905, 3, 2, 1798848000}},
		Days:   map[Day]DayResult{20819: Missed, 20820: SolvedAtOnce, 20821: SolvedLater, 20822: SolvedAtOnce},
		Rushes: []RushRecord{{14, 1798848100}, {9, 1798761700}},
	}
	if got := MemoryIn(s).Progress(); !reflect.DeepEqual(got, want) {
		t.Errorf("it reads as %+v", got)
	}
	var file fileV1
	if err := json.Unmarshal(data, &file); err != nil || !reflect.DeepEqual(file, newFileV1(want)) {
		t.Errorf("it is written as %+v (%v)", newFileV1(want), err)
	}
	missing := formattest.Uncovered(slices.Collect(maps.Values(want.Skills)))
	if missing = append(missing, formattest.Uncovered(want.Rushes)...); missing != nil {
		t.Errorf("the sample does not cover %v", missing)
	}
}

func TestABackupAddsToWhatIsHere(t *testing.T) {
	theirs := store.File{Name: fileName, Data: must(os.ReadFile("testdata/puzzles-v1.json"))}
	m := MemoryIn(store.Memory())
	for range 4 {
		m.Note(&Puzzle{Goal: Goal{Theme: Quad}, Rating: 700}, true, time.Unix(1_900_000_000, 0))
		m.Note(&Puzzle{Goal: Goal{Theme: Dig}, Rating: 700}, true, time.Unix(1_900_000_000, 0))
	}
	m.NoteDay(20819, true)
	quad := m.NoteRush(RushRecord{11, 5}).Skills[Quad]
	for range 2 { // the second changes nothing
		if err := m.Merge(theirs); err != nil {
			t.Fatal(err)
		}
		p := m.Progress()
		rushes := []RushRecord{{14, 1798848100}, {11, 5}, {9, 1798761700}}
		hasMostTried := p.Skills[Quad] == quad && p.Skills[Dig].Tried == 24
		if !hasMostTried || p.Streak(20822) != 4 || !slices.Equal(p.Rushes, rushes) {
			t.Errorf("it leaves %+v", p)
		}
	}
	if m.Merge(store.File{Data: []byte(`{"version": 2}`)}) == nil {
		t.Error("a newer file is merged")
	}
}
