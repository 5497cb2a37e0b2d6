package drill

import (
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"ghostdrop/assets/datafile/formattest"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/internal/storage/positionfile/positiontest"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
)

const day = 24 * time.Hour

var sampleTime = time.Unix(1_800_000_000, 0)

// samples is the drills of both sample files.
func samples() []Drill {
	starts := positiontest.Samples()
	spin := rules.Placement{Piece: rules.T, Facing: rules.South, X: 2, Y: 1, Spin: rules.FullSpin}
	round := Source{Player: "Łucja", Round: 2, Piece: 34}
	tried := New(starts[1], rules.Move{Placement: spin, Hold: true}, round, sampleTime.Add(day))
	tried.Level, tried.SecondsPerPiece = 7, 0.45
	tried.Solved, tried.Missed, tried.Due = 2, 1, sampleTime.Add(4*day).Unix()
	flat := rules.Move{Placement: rules.Placement{Piece: rules.O, X: 4}}
	return []Drill{New(starts[0], flat, Source{Mode: "zen", Piece: 1}, sampleTime), tried}
}

func readSample(t testing.TB, version int) string {
	t.Helper()
	data, err := os.ReadFile(fmt.Sprintf("testdata/drills-version%d.json", version))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func deckOf(text string) Deck {
	s := store.Memory()
	s.Write(fileName, []byte(text))
	return DeckIn(s)
}

func (k Deck) text() string {
	data, _ := k.store.Read(fileName)
	return string(data)
}

// reread is All as a later run of the program would have it.
func (k Deck) reread() []Drill {
	lastFile.put(nil, nil)
	return k.All()
}

func TestEveryVersionOpensWhole(t *testing.T) {
	for version := 1; version <= newestVersion; version++ {
		got, want := deckOf(readSample(t, version)).All(), samples()
		if version >= 2 {
			want[1].Skill = skill.Advanced
		}
		fields := formattest.Uncovered(got, "Source.Note", "position.plain")
		if fields != nil && version == newestVersion {
			t.Errorf("no sample covers %q: a released version is frozen, so store it in a new one", fields)
		}
		for i := range want {
			start, err := got[i].Start()
			if err != nil || !reflect.DeepEqual(start, positiontest.Samples()[i]) {
				t.Errorf("version %d: drill %d starts at %+v: %v", version, i, start, err)
			}
			got[i].position = want[i].position // which a later version of replays may spell otherwise
		}
		if !reflect.DeepEqual(got, want) {
			t.Errorf("version %d gives %+v", version, got)
		}
	}
}

func TestVersion1IsWrittenBackAsVersion2WithNoWords(t *testing.T) {
	deck := deckOf(readSample(t, 1))
	deck.Keep(deck.All()...)
	// A drill of version 1 was found by the engine, and has no skill.
	want := deckOf(readSample(t, 2)).All()
	want[1].Skill = skill.Engine
	for i, got := range deck.reread() {
		start, err := got.Start()
		if !got.Same(want[i]) || err != nil || !reflect.DeepEqual(start, positiontest.Samples()[i]) {
			t.Errorf("drill %d starts at %+v: %v", i, start, err)
		}
		if got.position = want[i].position; got != want[i] {
			t.Errorf("drill %d becomes %+v", i, got)
		}
	}
	if got := deck.text(); !strings.Contains(got, `"version": 2`) || strings.Contains(got, `"source"`) {
		t.Errorf("it is written as\n%s", got)
	}
}

func TestEverySourceOfVersion1BecomesDataAndOtherWordsStay(t *testing.T) {
	for words, want := range map[string]Source{
		"Sprint · piece 102":              {Mode: "sprint", Piece: 102},
		"Versus · Rank D · piece 4":       {Mode: "versus", Player: "Rank D", Piece: 4},
		"40 lines · a · b · piece 5":      {Mode: "40l", Player: "a · b", Piece: 5},
		"Solo game · piece 5":             {Mode: "solo", Piece: 5},
		"Zen · round 12 · piece 3":        {Player: "Zen", Round: 12, Piece: 3},
		"x · piece 1 · round 1 · piece 2": {Player: "x · piece 1", Round: 1, Piece: 2},
		"my worst · piece 3":              {Note: "my worst · piece 3"},
		"Zen · piece 99999999999":         {Note: "Zen · piece 99999999999"},
		"":                                {},
	} {
		deck := deckOf(strings.Replace(readSample(t, 1), "Zen · piece 1", words, 1))
		deck.Keep(deck.All()...)
		if got := deck.reread()[0].Source; got != want || got.String() != words {
			t.Errorf("%q becomes %+v", words, got)
		}
	}
}

func TestADamagedOrNewerFileIsSetAside(t *testing.T) {
	sample := readSample(t, 2)
	for notice, text := range map[string]string{
		"newer":  strings.Replace(sample, `"version": 2`, `"version": 3`, 1),
		"line":   sample[:len(sample)/2],
		"values": `{"version": 2, "rows": ["1,2"]}`,
	} {
		deck := deckOf(text)
		deck.Keep(samples()...)
		if got := fmt.Sprint(deck.store.Notices()); !strings.Contains(got, fileName) || !strings.Contains(got, notice) {
			t.Errorf("a fault of %q gives the notices %s", notice, got)
		}
	}
	moved := deckOf(strings.Replace(sample, "north,4,", "north,40,", 1)).All()
	if _, err := moved[0].Start(); err == nil {
		t.Error("a drill whose move does not fit opens")
	}
}

func TestADrillRestsLongerEachTimeUntilItIsMissed(t *testing.T) {
	deck, drill, now := DeckIn(store.Memory()), samples()[0], sampleTime
	for _, days := range []int{1, 3, 7, 21, 60, 60} {
		deck.Answer(drill, true, now)
		deck.Answer(drill, true, now) // too soon to count
		deck.Keep(drill)              // as a second review of its game does
		now = now.Add(time.Duration(days) * day)
		if deck.CountDue(now.Add(-day/2)) != 0 || deck.CountDue(now) != 1 {
			t.Fatalf("it is not due after just %d days: %+v", days, deck.All())
		}
	}
	deck.Answer(drill, true, now)
	deck.Answer(drill, false, now)
	if got := deck.All()[0]; !got.IsDue(now) || got.Solved != 0 || got.Missed != 1 {
		t.Errorf("after a miss it is %+v", got)
	}
}

// many has drills that are told apart by their piece, counted from first.
func many(first, count int) (drills []Drill) {
	for i := first; i < first+count; i++ {
		start := positiontest.Samples()[1]
		start.Position.Goal.Pieces += i
		source := Source{Mode: "league", Player: "sixteen-letters-", Round: 10, Piece: i}
		drills = append(drills, New(start, samples()[1].Played, source, sampleTime.Add(time.Duration(i)*time.Second)))
	}
	return drills
}

func TestAtTheLimitSolvedAndOldDrillsMakeWayButNotMissedOnes(t *testing.T) {
	deck, drills := DeckIn(store.Memory()), many(0, MaxKept+2)
	deck.Keep(drills[:MaxKept]...)
	deck.Answer(drills[0], false, sampleTime)
	deck.Answer(drills[50], true, sampleTime.Add(day))
	deck.Keep(drills[MaxKept:]...)
	kept := deck.reread()
	var gone []int
	for _, d := range with(kept, drills...)[len(kept):] {
		gone = append(gone, d.Source.Piece)
	}
	if kept[0].Source.Piece != 0 || !slices.Equal(gone, []int{1, 50}) {
		t.Errorf("%d comes first, and %v have gone", kept[0].Source.Piece, gone)
	}
	if size := len(deck.text()); size > 1_200_000 {
		t.Errorf("the full file has %d bytes", size)
	}
}

func TestABackupsDrillsAreAddedToOurs(t *testing.T) {
	for version := 1; version <= newestVersion; version++ {
		ours, theirs := DeckIn(store.Memory()), deckOf(readSample(t, version))
		ours.Answer(theirs.All()[0], false, sampleTime)
		backup, _ := profile.Open(theirs.store).Export()
		for _, want := range []profile.Imported{{Added: 1}, {Known: 1}} {
			if count, err := profile.Open(ours.store).Import(backup, ours); err != nil || count != want {
				t.Errorf("version %d: the import gives %+v, %v", version, count, err)
			}
		}
		if got := ours.All(); len(got) != 2 || got[0].Missed != 1 {
			t.Errorf("version %d gives %+v", version, got)
		}
	}
}

func FuzzFile(f *testing.F) {
	f.Add(readSample(f, 1))
	f.Add(readSample(f, 2))
	f.Fuzz(func(t *testing.T, text string) {
		for _, d := range deckOf(text).All() {
			if start, err := d.Start(); err == nil && start.Position.Validate() != nil {
				t.Errorf("%+v opens", start)
			}
		}
	})
}

func TestNamesOfAnyLettersComeBack(t *testing.T) {
	deck, d := DeckIn(store.Memory()), samples()[0]
	d.Source = Source{Mode: "a,b", Player: "c, \"d\"\n%20+", Note: " é,"}
	if deck.Keep(d); deck.reread()[0].Source != d.Source {
		t.Errorf("the source comes back as %+v", deck.reread()[0].Source)
	}
}

func BenchmarkFullDeck(b *testing.B) {
	deck, drills := DeckIn(store.Memory()), many(0, MaxKept)
	deck.Keep(drills...)
	b.Run("first", func(b *testing.B) {
		for b.Loop() {
			lastFile.put(nil, nil)
			deck.All()
		}
	})
	b.Run("list", func(b *testing.B) {
		for b.Loop() {
			deck.All()
		}
		b.ReportMetric(float64(len(deck.text())), "bytes")
	})
	b.Run("answer", func(b *testing.B) {
		for b.Loop() {
			deck.Answer(drills[7], false, sampleTime)
		}
	})
}
