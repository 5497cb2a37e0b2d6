package trainer

import (
	"maps"
	"os"
	"slices"
	"testing"
	"time"

	"ghostdrop/assets/datafile"
	"ghostdrop/assets/datafile/formattest"
	"ghostdrop/game/internal/learn/book"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

const day = 24 * time.Hour

func TestTheGuideFadesWithCleanRunsAndReturnsWithSlips(t *testing.T) {
	m, now := MemoryIn(store.Memory()), time.Unix(1_800_000_000, 0)
	for i, step := range []struct {
		wait         time.Duration
		guide        Guide
		slips, clean int
		due          bool
	}{
		{0, WholeShape, 0, 1, false},
		{0, WholeShape, 1, 0, true},
		{0, NoGuide, 3, 0, true},
		{0, NextPiece, 0, 3, false},  // less guide than was offered skips ahead
		{0, WholeShape, 0, 3, false}, // more does not count
		{0, NextPiece, 0, 4, false},
		{0, NoGuide, 0, 5, false},
		{time.Hour, NoGuide, 0, 5, false}, // it has had no rest
		{day, NoGuide, 0, 6, false},
		{3 * day, NoGuide, 1, 4, true},
		{0, NoGuide, 2, 2, true},
	} {
		now = now.Add(step.wait)
		if step.wait >= day && !m.Records()["TKI"].IsDue(now) {
			t.Errorf("before run %d it is not due", i+1)
		}
		if r := m.Note("TKI", step.guide, step.slips, now); r.Clean != step.clean || r.IsDue(now) != step.due {
			t.Fatalf("after run %d the record is %+v, want %+v", i+1, r, step)
		}
	}
}

func TestTheSampleOpensWhole(t *testing.T) {
	data, s := must(os.ReadFile("testdata/trainer-v1.json")), store.Memory()
	s.Write(fileName, data)
	want := Records{
		"DT cannon": {Clean: 2, Missed: true, Tried: 1767225600},
		"TKI":       {Clean: 6, Tried: 1767312000, Due: 1767571200},
	}
	if got := MemoryIn(s).Records(); !maps.Equal(got, want) {
		t.Errorf("it reads as %+v", got)
	}
	var file fileV1
	err := datafile.Decode(data, len(data), newestVersion, &file)
	if err != nil || !slices.Equal(newFileV1(want).Openers, file.Openers) {
		t.Errorf("it is written as %+v (%v)", newFileV1(want), err)
	}
	if missing := formattest.Uncovered(slices.Collect(maps.Values(want))); missing != nil {
		t.Errorf("the sample does not cover %v", missing)
	}
	due := want.Due(book.Builtin(), time.Unix(1767571200, 0))
	if len(due) != 2 || due[0].Name != "DT cannon" {
		t.Errorf("%d openers are due, and the missed one is not first", len(due))
	}
}

func TestABackupBringsTheNewerRecordOfEachOpener(t *testing.T) {
	ours, theirs, then := store.Memory(), store.Memory(), time.Unix(1_800_000_000, 0)
	want := Records{"TKI": MemoryIn(ours).Note("TKI", NoGuide, 0, then.Add(day))}
	MemoryIn(theirs).Note("TKI", WholeShape, 2, then)
	MemoryIn(ours).Note("MKO", WholeShape, 2, then)
	for _, name := range []string{"MKO", "SDPC"} {
		want[name] = MemoryIn(theirs).Note(name, NextPiece, 0, then.Add(day))
	}
	for _, counted := range []profile.Imported{{Added: 1}, {Known: 1}} {
		got := must(profile.Open(ours).Import(must(theirs.Backup()), MemoryIn(ours)))
		if got != counted || !maps.Equal(MemoryIn(ours).Records(), want) {
			t.Errorf("the import counts %+v, and leaves %+v", got, MemoryIn(ours).Records())
		}
	}
}

// At each piece of a run, every legal move is tried: those that are accepted must lead to the end.
func TestAcceptedMovesCanBeFinishedAndEachFaultIsFound(t *testing.T) {
	found, others := map[Fault]int{}, 0
	for _, name := range []string{"TKI", "DT cannon", "PCO", "Hachispin"} {
		a := must(Deal(t.Context(), []*book.Opener{must(book.Builtin().Find(name))}, rules.Guideline(), 4, false))
		game := rules.Setup{Position: rules.NewPosition(rules.Guideline()), Script: a.Queue}.Start()
		for !a.Done() {
			p, guide := game.Position(), a
			for _, m := range p.Moves() {
				next, fault, err := a.Place(t.Context(), m.Placement, len(book.PiecesOf(p).List))
				found[fault]++
				switch {
				case err != nil || fault != NoFault && next.Placed != a.Placed:
					t.Fatalf("%s: %v is %v, with %v", name, m, fault, err)
				case m.Placement == a.Line.Placements[0]:
					guide = next
				case fault == NoFault:
					others++
					playOut(t, game, m, next)
				}
			}
			first := a.Line.Placements[0]
			if guide.Placed == a.Placed {
				t.Fatalf("%s: the guide's own move is refused", name)
			}
			must(game.Play(rules.Move{Placement: first, Hold: first.Piece != p.Queue[0]}))
			a = guide
		}
	}
	if others == 0 || found[OffShape]*found[TooSoon]*found[LosesLast]*found[Unforeseen] == 0 {
		t.Errorf("%d other moves were accepted, and the faults are %v", others, found)
	}
}

func playOut(t *testing.T, game rules.Game, m rules.Move, a Attempt) {
	t.Helper()
	last := must(game.Play(m))
	for !a.Done() {
		p := a.Line.Placements[0]
		move := rules.Move{Placement: p, Hold: p.Piece != game.Position().Queue[0]}
		if !game.Position().Legal(move) {
			t.Fatalf("%s: after %v, the guide has %v", a.Opener().Name, m, move)
		}
		last = must(game.Play(move))
		a, _, _ = a.Place(t.Context(), p, 7)
	}
	if !last.Perfect && last.Spin != rules.FullSpin {
		t.Errorf("%s: after %v it ends with %+v", a.Opener().Name, m, last.Clear)
	}
}

func TestABeginnerGetsEasierQueues(t *testing.T) {
	dt, cost := []*book.Opener{must(book.Builtin().Find("DT"))}, map[bool]int{}
	for seed := range uint64(5) {
		for _, beginner := range []bool{false, true} {
			cost[beginner] += must(Deal(t.Context(), dt, rules.Guideline(), seed, beginner)).Line.Cost
		}
	}
	if cost[true] >= cost[false] {
		t.Errorf("their costs are %v", cost)
	}
}

func TestATThatOnlyFallsIntoItsSlotIsToldToSpin(t *testing.T) {
	a := must(Deal(t.Context(), book.Builtin().Openers[:1], rules.Guideline(), 1, false))
	for a.Line.Placements[0].Piece != rules.T {
		a, _, _ = a.Place(t.Context(), a.Line.Placements[0], 7)
	}
	p := a.Line.Placements[0]
	p.Spin = rules.NoSpin
	if _, fault, _ := a.Place(t.Context(), p, 7); fault != NoSpin {
		t.Errorf("the fault is %v", fault)
	}
}

func TestACleanRunAsksTheBrowserToKeepItsStorage(t *testing.T) {
	browser := store.NewSimulated()
	m := MemoryIn(browser.Tab())
	for asked, slips := range []int{1, 0} {
		if m.Note("TKI", WholeShape, slips, time.Unix(1_800_000_000, 0)); browser.Asked != asked {
			t.Errorf("after a run with %d slips, it was asked %d times", slips, browser.Asked)
		}
	}
}
