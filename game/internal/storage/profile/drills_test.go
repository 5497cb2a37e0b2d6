package profile

import (
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"ghostdrop/assets/datafile/formattest"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
)

const day = 24 * time.Hour

var drillTime = time.Unix(1_800_000_000, 0)

// sampleStarts are the positions of the samples: a bare one, and one with all the state that there is.
func sampleStarts() [2]*engine.Start {
	bare := &engine.Start{Position: rules.NewPosition(rules.Guideline())}
	bare.Position.Queue = rules.Queue{rules.O, rules.I, rules.T, rules.L, rules.J, rules.S}
	whole := &engine.Start{Position: rules.NewPosition(rules.League()), Colors: []string{"GG.GGGGGGG", "L...GGGGGG", "LL........"}}
	p := &whole.Position
	p.Board, _ = rules.ParseBoard("##........\n#...######\n##.#######")
	p.Queue, p.Hold, p.Bag = rules.Queue{rules.S, rules.O, rules.Z, rules.I, rules.J, rules.L}, rules.T, rules.AllPieces.Without(rules.L)
	p.Streak, p.Garbage, p.Travelling, p.GarbageRows = rules.Streak{Combo: 2, BackToBack: true, Chain: 5}, 4, 1, 1
	p.Goal, p.Gravity, p.Opponent = rules.Goal{Kind: rules.WinGoal, Rows: 9, Pieces: 30}, 2, rules.Opponent{Height: 7, Garbage: 3}
	p.Rules.Garbage.Cap, p.Multiplier = 12, 1.25
	return [2]*engine.Start{bare, whole}
}

func sampleDrills() []Drill {
	starts := sampleStarts()
	spin := rules.Move{Placement: rules.Placement{Piece: rules.T, Facing: rules.South, X: 2, Y: 1, Spin: rules.FullSpin}, Hold: true}
	tried := NewDrill(starts[1], spin, "Łucja · round 2 · piece 34", drillTime.Add(day))
	tried.Level, tried.SecondsPerPiece, tried.Solved, tried.Missed, tried.Due = 7, 0.45, 2, 1, drillTime.Add(4*day).Unix()
	return []Drill{NewDrill(starts[0], rules.Move{Placement: rules.Placement{Piece: rules.O, X: 4}}, "Zen · piece 1", drillTime), tried}
}

func readSample(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestVersion1DrillsOpenWhole(t *testing.T) {
	s := holding(drillsFile, readSample(t, "drills-version1.json"))
	got, want := Open(s).Drills(), sampleDrills()
	if fields := formattest.Uncovered(got); fields != nil {
		t.Errorf("no sample covers %q: version 1 is frozen, so store it in a new one", fields)
	}
	for i := range want {
		start, err := got[i].Start()
		if err != nil || !reflect.DeepEqual(start, sampleStarts()[i]) {
			t.Errorf("drill %d starts at %+v: %v", i, start, err)
		}
		got[i].position = want[i].position // which a later version of replays may spell otherwise
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestVersion1EditorWorkOpensWhole(t *testing.T) {
	starts := sampleStarts()
	got := Open(holding(editorFile, readSample(t, "editor-version1.json"))).EditorWork()
	if !reflect.DeepEqual(got, EditorWork{starts[:], "0badf00d"}) {
		t.Errorf("got %+v", got)
	}
}

func TestDamagedOrNewerDrillsAndEditsAreSetAside(t *testing.T) {
	drills, edits := readSample(t, "drills-version1.json"), readSample(t, "editor-version1.json")
	for _, c := range []struct{ name, text, notice string }{
		{drillsFile, strings.Replace(drills, `"version": 1`, `"version": 2`, 1), "newer"},
		{drillsFile, drills[:len(drills)/2], "line"},
		{editorFile, strings.Replace(edits, `"gravity": 2`, `"gravity": 99`, 1), "gravity 99"},
		{editorFile, strings.Replace(edits, `GG.GG`, `G.GGG`, 1), "position 2"},
	} {
		s := holding(c.name, c.text)
		p := Open(s)
		p.KeepDrills(sampleDrills())
		p.SaveEditorWork(p.EditorWork())
		if notices := fmt.Sprint(s.Notices()); !strings.Contains(notices, c.name) || !strings.Contains(notices, c.notice) {
			t.Errorf("%s with a fault of %q gives the notices %s", c.name, c.notice, notices)
		}
	}
	moved := Open(holding(drillsFile, strings.Replace(drills, `"x": 4`, `"x": 40`, 1))).Drills()
	if _, err := moved[0].Start(); err == nil || !strings.Contains(err.Error(), "Zen · piece 1") {
		t.Errorf("a drill whose move does not fit gives %v", err)
	}
}

func TestADrillRestsLongerEachTimeUntilItIsMissed(t *testing.T) {
	p, drill, now := Open(store.Memory()), sampleDrills()[0], drillTime
	for _, days := range []int{1, 3, 7, 21, 60, 60} {
		p.AnswerDrill(drill, true, now)
		p.AnswerDrill(drill, true, now) // too soon to count
		p.KeepDrills([]Drill{drill})    // as a second review of its game does
		now = now.Add(time.Duration(days) * day)
		if p.DueDrills(now.Add(-day/2)) != 0 || p.DueDrills(now) != 1 {
			t.Fatalf("it is not due after just %d days: %+v", days, p.Drills())
		}
	}
	p.AnswerDrill(drill, true, now)
	p.AnswerDrill(drill, false, now)
	if got := p.Drills()[0]; !got.IsDue(now) || got.Solved != 0 || got.Missed != 1 {
		t.Errorf("after a miss it is %+v", got)
	}
}

func manyDrills(first, count int) (drills []Drill) {
	for i := first; i < first+count; i++ {
		start := sampleStarts()[1]
		start.Position.Garbage += i
		drills = append(drills, NewDrill(start, sampleDrills()[1].Played, fmt.Sprint(i), drillTime.Add(time.Duration(i)*time.Second)))
	}
	return drills
}

func TestAtTheLimitSolvedAndOldDrillsMakeWayButNotMissedOnes(t *testing.T) {
	p, drills := Open(store.Memory()), manyDrills(0, MaxDrills+2)
	p.KeepDrills(drills[:MaxDrills])
	p.AnswerDrill(drills[0], false, drillTime)
	p.AnswerDrill(drills[50], true, drillTime.Add(day))
	p.KeepDrills(drills[MaxDrills:])
	kept := p.Drills()
	gone := slices.DeleteFunc(drills, func(d Drill) bool { return slices.ContainsFunc(kept, d.Same) })
	if kept[0].Source != "0" || len(gone) != 2 || gone[0].Source != "1" || gone[1].Source != "50" {
		t.Errorf("%s comes first, and %v have gone", kept[0].Source, convert(gone, func(d Drill) string { return d.Source }))
	}
	if data, _ := p.store.Read(drillsFile); len(data) > 200_000 {
		t.Errorf("the full file has %d bytes", len(data))
	}
}

func TestABackupsDrillsAreAddedToOurs(t *testing.T) {
	ours, theirs := Open(store.Memory()), Open(store.Memory())
	theirs.KeepDrills(manyDrills(0, 2))
	ours.AnswerDrill(manyDrills(1, 1)[0], false, drillTime)
	backup, _ := theirs.Export()
	if _, err := ours.Import(backup); err != nil {
		t.Fatal(err)
	}
	if got := ours.Drills(); len(got) != 2 || got[0].Missed != 1 {
		t.Errorf("got %+v", got)
	}
}

func FuzzDrillsAndEditorWork(f *testing.F) {
	for _, name := range []string{"drills", "editor"} {
		data, _ := os.ReadFile("testdata/" + name + "-version1.json")
		f.Add(string(data))
	}
	f.Fuzz(func(t *testing.T, text string) {
		starts := Open(holding(editorFile, text)).EditorWork().Positions
		for _, d := range Open(holding(drillsFile, text)).Drills() {
			if start, err := d.Start(); err == nil {
				starts = append(starts, start)
			}
		}
		for _, start := range starts {
			if err := start.Position.Validate(); err != nil {
				t.Error(err)
			}
		}
	})
}
