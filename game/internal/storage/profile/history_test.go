package profile

import (
	"math/rand/v2"
	"slices"
	"testing"

	"ghostdrop/assets/datafile/formattest"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/storage/store"
)

// options is a whole storage folder that uses lengths, a match, a bot file as the rival and the settings of version 2.
const options = "testdata/version2-options"

func TestTheTopTenAreTheBestTenWithTheirReplays(t *testing.T) {
	random, s := rand.New(rand.NewPCG(1, 3)), store.Memory()
	p := Open(s)
	var times []int64
	for i := range int64(40) {
		r := sprint(i, 1000+random.Int64N(5000))
		r.Assisted = i%5 == 0
		if !r.Assisted {
			times = append(times, r.Result.Ticks)
		}
		p.Keep(r, "")
	}
	h, records := p.History(sprint40), p.Records()
	if got := convert(h.Runs, func(r Run) int64 { return r.Result }); !slices.Equal(got, times) {
		t.Errorf("the runs are %v, want %v", got, times)
	}
	slices.Sort(times)
	if got := convert(h.Top, func(g Game) int64 { return g.Ticks }); !slices.Equal(got, times[:TopGames]) {
		t.Errorf("the top ten are %v, want %v", got, times[:TopGames])
	}
	listed := convert(append(records.all(), h.Top...), func(g Game) string { return g.Replay })
	slices.Sort(listed)
	if files := s.List("sprint"); !slices.Equal(slices.Compact(listed), files) {
		t.Errorf("%q are listed, and %q stored", listed, files)
	}
}

func TestOldRunsMakeWayButNotOldBests(t *testing.T) {
	var h History
	for i := range int64(mostRuns + 100) {
		h.Runs = append(h.Runs, Run{i, 5000})
	}
	h.Runs[30].Result = 4000
	h.merge(sprint40, History{})
	if len(h.Runs) != mostRuns || h.Runs[0].Time != 0 || h.Runs[1].Time != 30 || h.Runs[2].Time != 102 {
		t.Errorf("%d runs, from %v", len(h.Runs), h.Runs[:3])
	}
}

func TestEachCategoryHasItsOwnRecord(t *testing.T) {
	p := Open(store.Memory())
	games := []struct {
		mode               engine.Mode
		length             int
		rules              Rules
		rival, fingerprint string
		best               bool
	}{
		{engine.Sprint, 20, Guideline, "", "", true},
		{engine.Sprint, 0, Guideline, "", "", true},
		{engine.Sprint, 40, Guideline, "", "", false},
		{engine.Sprint, 20, League, "", "", true},
		{engine.Sprint, 100, Guideline, "", "", true},
		{engine.Dig, 100, Guideline, "", "", true},
		{engine.Versus, 0, Guideline, "Ghost", "aa", true},
		{engine.Versus, 0, Guideline, "Ghost", "", true},
		{engine.Versus, 0, Guideline, "Ghost", "bb", true},
		{engine.Versus, 0, Guideline, "renamed", "aa", false},
	}
	for i, g := range games { // each slower than all before it
		r := sprint(int64(i), int64(1000+i))
		r.Config = engine.Config{Mode: g.mode, Length: g.length, Rules: g.rules.Ruleset()}
		if g.rival != "" {
			r.Rival = &engine.Replay{Player: g.rival}
		}
		if p.Keep(r, g.fingerprint) != g.best {
			t.Errorf("%+v is judged otherwise", g)
		}
	}
}

func TestReleasedRecordsStartTheirHistories(t *testing.T) {
	p := openSample(t, regular)
	race := p.NewRace(sprint40)
	if len(race.Best) != 40 || race.Best[39] != 975 || !slices.IsSorted(race.Best) {
		t.Errorf("the splits of the released best are %v", race.Best)
	}
	p.Keep(sprint(1800000000, 900), "")
	for i := range int64(recentOwn) { // which push every released game out of the recent ones
		r := sprint(1800000001+i, 1)
		r.Assisted = true
		p.Keep(r, "")
	}
	top := p.History(sprint40).Top
	if len(top) != 2 || top[1].Ticks != 975 {
		t.Fatalf("the top ten are %+v", top)
	}
	if _, ok := p.Replay(top[1].Replay); !ok {
		t.Error("the beaten best has lost its replay")
	}
	if dig := p.History(Category{Mode: engine.Dig, Rules: Guideline}); len(dig.Top) != 1 || dig.Top[0].Category().Rows() != 30 {
		t.Errorf("dig has %+v", dig)
	}
}

func TestTheSampleOfHistoriesAndAMatchOpensWhole(t *testing.T) {
	p := openSample(t, options)
	s := p.Settings
	if s.SprintLines != 20 || s.DigRows != 18 || s.LeagueRival != 3 || s.Rival != 1 || s.Wins != 3 || s.TouchSize != LargeButtons || s.TouchHand != LeftHand {
		t.Errorf("the settings are %+v", s)
	}
	short := Category{Mode: engine.Sprint, Rules: Guideline, Length: 20}
	if h := p.storedHistory(historyFile(short)); len(h.Top) != 2 || h.Top[0].Ticks != 509 || h.Runs[1].Result != 603 {
		t.Errorf("the history is %+v", h)
	}
	saved := p.UnfinishedGames()[0]
	if h := p.storedHistory(historyFile(CategoryOf(&saved.Config, "any name", saved.Fingerprint))); len(h.Top) != 1 {
		t.Errorf("the history against the bot file is %+v", h)
	}
	if m := saved.Match; m.Wins != 3 || m.Score() != [2]int{1, 1} || m.Total().Sides[1].Pieces != 17 || m.Total().Sides[0].Lines != 26 {
		t.Errorf("the match is %+v", m)
	}
}

func TestAMatchIsStoredWhole(t *testing.T) {
	want := zen(1, 0)
	want.Rival, want.Fingerprint = zen(2, 0).Replay, "aa"
	want.Match = Match{3, []Round{{true, 1, [2]Figures{{2, 3, 4, 5, 6, 7, 8, 9, 10}, {11, 12, 13, 14, 15, 16, 17, 18, 19}}}, {}}}
	if fields := formattest.Uncovered(want.Match.Rounds); fields != nil {
		t.Errorf("this test does not cover %q", fields)
	}
	p := Open(store.Memory())
	p.NewSlot().Save(want)
	if got := p.UnfinishedGames()[0]; got.Match.Wins != 3 || !slices.Equal(got.Match.Rounds, want.Match.Rounds) || got.Fingerprint != "aa" {
		t.Errorf("got %+v", got)
	}
}

// BenchmarkRace is the storage's part in the first frame of a sprint and in its last, for a regular player.
func BenchmarkRace(b *testing.B) {
	p := openSample(b, regular)
	when := int64(1800000000)
	end := func() {
		when++
		p.Keep(sprint(when, 2000+when%997), "")
		p.History(sprint40)
	}
	for range 2 * recentOwn {
		end()
	}
	var past History
	for i := range int64(mostRuns) {
		past.Runs = append(past.Runs, Run{i, 3000})
	}
	p.addToHistory(sprint40, past)
	b.Run("start", func(b *testing.B) {
		for b.Loop() {
			p.NewRace(sprint40)
		}
	})
	b.Run("end", func(b *testing.B) {
		for b.Loop() {
			end()
		}
	})
}
