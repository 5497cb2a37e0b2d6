package profile

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/storage/store"
)

var sprint40 = Category{Mode: engine.Sprint, Rules: Guideline}

func sized(r *engine.Replay, bytes int) *engine.Replay {
	r.Inputs = make([]byte, bytes*3/4)
	return r
}

func TestAFullStoreListsWhatIsThere(t *testing.T) {
	for seed := range uint64(12) {
		random, storage := rand.New(rand.NewPCG(seed, 2)), store.NewSimulated()
		storage.Limit = 4000 + random.IntN(20_000)
		p, best := Open(storage.Tab()), int64(1e6)
		for i := range int64(12) {
			r := sized(sprint(i, 1000+random.Int64N(1000)), random.IntN(8000))
			if random.IntN(4) == 0 {
				r.Player = "a bot"
			} else {
				best = min(best, r.Result.Ticks)
			}
			p.Keep(r, "")

			stored := Open(storage.Tab()).storedRecords()
			for _, g := range stored.all() {
				if _, there := storage.Files[g.Replay]; !there && g.Replay != "" {
					t.Fatalf("seed %d, game %d: the stored records name %s, which is not there", seed, i, g.Replay)
				}
			}
			if records := p.Records(); best < 1e6 && records.BestOf(sprint40).Ticks != best {
				t.Fatalf("seed %d, game %d: the best is %+v, want %d", seed, i, records.Best, best)
			}
		}
	}
}

func TestAFullStoreGivesUpTheLeastFirst(t *testing.T) {
	storage := store.NewSimulated()
	p := Open(storage.Tab())
	best, second, lost, watched := sprint(1, 1000), sprint(2, 1100), sprint(3, 500), sprint(4, 10)
	lost.Result.Status, watched.Player = engine.ToppedOut, "a bot"
	for _, r := range []*engine.Replay{best, second, lost, watched} {
		p.Keep(sized(r, 6000), "")
	}
	storage.Limit = storage.Used() + 2000
	left := func() (times []int64) {
		for _, g := range Open(storage.Tab()).Records().Recent {
			times = append(times, g.Time)
		}
		return times
	}
	dig := func(when, ticks int64, bytes int, player string) *engine.Replay {
		r := sized(sprint(when, ticks), bytes)
		r.Config.Mode, r.Player = engine.Dig, player
		return r
	}
	for _, step := range []struct {
		why  string
		game *engine.Replay
		want []int64
	}{
		{"a watched game displaces only watched ones", dig(5, 900, 9000, "a bot"), []int64{4, 3, 2, 1}},
		{"a replay that cannot fit costs nothing", dig(6, 900, 90_000, ""), []int64{4, 3, 2, 1}},
		{"a watched game goes first", dig(7, 950, 5000, ""), []int64{7, 3, 2, 1}},
		{"then a game that did not count", dig(8, 960, 5000, ""), []int64{8, 7, 2, 1}},
		{"the top ten stay for a game that is no best", dig(9, 970, 9000, ""), []int64{8, 7, 2, 1}},
		{"and make way for a best, but not another best", dig(10, 800, 15_000, ""), []int64{10, 1}},
	} {
		p.Keep(step.game, "")
		if got := left(); !slices.Equal(got, step.want) {
			t.Fatalf("%s: the recent games are %v", step.why, got)
		}
	}
	if top := p.History(sprint40).Top; len(top) != 2 || top[0].Replay == "" || top[1].Replay != "" {
		t.Errorf("the top ten are %+v", top)
	}
	if notices := strings.Join(p.store.Notices(), "\n"); !strings.Contains(notices, "older replays") || !strings.Contains(notices, "not kept") {
		t.Errorf("the notices are %q", notices)
	}
}

func TestReplaysInNoListMakeWayButNotFilesSetAside(t *testing.T) {
	storage := store.NewSimulated()
	storage.Files["dig-1-0.replay.json"], storage.Files["unread-1-dig-1-0.replay.json"] = make([]byte, 5000), make([]byte, 5000)
	storage.Limit = storage.Used()
	p := Open(storage.Tab())
	p.Keep(sized(sprint(1, 1000), 7000), "")
	p.Keep(sized(sprint(2, 1000), 2000), "")
	if names := p.store.List(""); slices.Contains(names, "dig-1-0.replay.json") || len(p.store.List("unread")) != 1 || len(p.Records().Recent) != 1 {
		t.Errorf("the files are %q", names)
	}
}

func TestRecordsThatDidNotFitKeepAnotherTabs(t *testing.T) {
	storage := store.NewSimulated()
	one, two := Open(storage.Tab()), Open(storage.Tab())
	storage.Limit = 1
	one.Keep(sprint(1, 1000), "")
	storage.Limit = 0
	two.Keep(sprint(2, 1100), "")
	one.Keep(sprint(3, 1200), "")
	later := Open(storage.Tab())
	if records, h := later.Records(), later.History(sprint40); records.BestOf(sprint40).Ticks != 1000 || len(records.Recent) != 2 || len(h.Runs) != 3 {
		t.Errorf("%+v, with the runs %v", records, h.Runs)
	}
}

func TestAFullStoreCannotTakeMovesBackForFree(t *testing.T) {
	storage := store.NewSimulated()
	s := storage.Tab()
	p := Open(s)
	slot := p.NewSlot()
	slot.Save(zen(1, 5))
	storage.Limit = storage.Used()
	slot.Save(zen(1, 40))
	if r := p.Unfinished(); r == nil || r.Result.Pieces != 40 || r.Assisted || slot.Lost() {
		t.Errorf("this tab has %+v", r)
	}
	if r := Open(storage.Reload(s)).Unfinished(); r == nil || r.Result.Pieces != 5 || !r.Assisted {
		t.Errorf("a reload finds %+v, of the files %v", r, slices.Collect(maps.Keys(storage.Files)))
	}
	storage.Limit = 0
	slot.Save(zen(1, 41))
	if r := Open(storage.Reload(s)).Unfinished(); r == nil || r.Result.Pieces != 41 || r.Assisted {
		t.Errorf("with room again, a reload finds %+v", r)
	}
}
