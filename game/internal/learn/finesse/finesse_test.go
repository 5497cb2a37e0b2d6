package finesse

import (
	"maps"
	"os"
	"slices"
	"testing"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
)

var (
	oNearWall = Target{rules.O, rules.North, 7}
	tNearWall = Target{rules.T, rules.West, 2}
)

// What practice calls clean must be what a game counts as no fault.
func TestEveryTargetIsJudgedAsAGameJudgesIt(t *testing.T) {
	if got := len(Targets()); got != 162 {
		t.Errorf("there are %d targets", got)
	}
	for _, r := range []rules.Ruleset{rules.Guideline(), rules.League()} {
		for _, target := range Targets() {
			for _, waste := range [][]engine.Button{nil, {engine.Left, engine.Right}} {
				g, set := target.Game(r, engine.Handling{}), NewSet(r, []Target{target})
				var lock engine.Event
				g.OnEvent = func(e engine.Event) {
					if e.Kind == engine.Locked {
						lock = e
					}
				}
				route := slices.Concat(waste, target.Shortest(r))
				for _, b := range route {
					g.Tap(b)
				}
				steering := slices.DeleteFunc(slices.Clone(route), func(b engine.Button) bool { return !Steers(b) })
				got, want := set.Place(lock.Move.Placement, len(steering)), Clean
				if waste != nil {
					want = ExtraPresses
				}
				if got != want || lock.Fault != (want != Clean) || len(steering) != len(route)-1 {
					t.Errorf("%s: %v by %v is ruled %v, and the game's fault is %v",
						r.Name, target, route, got, lock.Fault)
				}
			}
		}
	}
}

// share is how much of many sets asks for some targets.
func share(games map[Target]Played, records Records, of ...Target) float64 {
	const sets = 100
	asked := 0
	for seed := range uint64(sets) {
		for _, t := range Choose(SetSize, games, records, seed) {
			if slices.Contains(of, t) {
				asked++
			}
		}
	}
	return float64(asked) / (sets * SetSize)
}

func TestItAsksMostForWhatTheGamesGetWrong(t *testing.T) {
	games, mendedNow := map[Target]Played{}, Records{}
	var wrong []Target
	for i, target := range Targets() {
		games[target] = Played{Placed: 50}
		if i%16 == 0 {
			games[target], mendedNow[target], wrong = Played{50, 20}, Record{Streak: 3}, append(wrong, target)
		}
	}
	blind, told, mended := share(nil, nil, wrong...), share(games, nil, wrong...), share(games, mendedNow, wrong...)
	t.Logf("11 targets of 162 get %.2f with no games, %.2f with faults, %.2f once mended", blind, told, mended)
	if blind > 0.1 || told < 0.6 || mended > 0.6*told || mended < 2*blind {
		t.Error("that is not most, and then less")
	}
	if missed := share(nil, Records{oNearWall: {Missed: 1}}, oNearWall); missed < 0.1 || missed > 0.3 {
		t.Errorf("the only miss in practice gets %.2f", missed)
	}
}

func TestAMissedTargetStaysUntilItIsCleanAndComesOnceMore(t *testing.T) {
	set := NewSet(rules.Guideline(), []Target{oNearWall, tNearWall})
	var asked []Target
	for i := 0; !set.Done(); i++ {
		target, presses := set.Target(), len(set.Shortest())-1
		at := target.Placement()
		switch asked = append(asked, target); i {
		case 0:
			at.X--
		case 1:
			presses++
		}
		set.Place(at, presses)
	}
	want := []Target{oNearWall, oNearWall, oNearWall, tNearWall, oNearWall}
	if !slices.Equal(asked, want) || !slices.Equal(set.Answers, []Answer{{oNearWall, false}, {tNearWall, true}}) {
		t.Errorf("it asks %v, and notes %v", asked, set.Answers)
	}
}

func TestVersion1OpensAndABackupBringsWhatIsNewer(t *testing.T) {
	sample, err := os.ReadFile("testdata/finesse-version1.json")
	if err != nil {
		t.Fatal(err)
	}
	theirs, ours := MemoryIn(store.Memory()), MemoryIn(store.Memory())
	theirs.store.Write(fileName, sample)
	want := Records{oNearWall: {2, 0, 2, 1800000000}, tNearWall: {5, 3, 0, 1800086400}}
	if got := theirs.Records(); !maps.Equal(got, want) {
		t.Errorf("the sample gives %v", got)
	}
	ours.Note([]Answer{{oNearWall, false}, {oNearWall, true}, {tNearWall, true}}, time.Unix(1800000001, 0))
	backup, _ := theirs.store.Backup()
	want[oNearWall] = Record{2, 1, 1, 1800000001}
	if _, err := profile.Open(ours.store).Import(backup, ours); err != nil || !maps.Equal(ours.Records(), want) {
		t.Errorf("the import gives %v, %v", ours.Records(), err)
	}
}
