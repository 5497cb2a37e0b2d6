package retry_test

import (
	"flag"
	"os"
	"slices"
	"testing"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/match/retry"
	"ghostdrop/game/internal/match/retry/retrytest"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/files"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
)

var realGames = flag.String("replays", "", "a folder of imported matches, to measure how faithfully they are retried")

// lostRound is the loser of a round between two bots, with their turns, and the winner.
func lostRound(t *testing.T, r rules.Ruleset, seed uint64) (own, rival retry.Player, turns []coach.Turn) {
	t.Helper()
	replay := retrytest.LostRound(t, r, seed)
	player := func(r *engine.Replay) retry.Player {
		return retry.Player{Name: r.Player, Play: func() imported.Playback {
			p, err := setup.NewPlayback(r)
			if err != nil {
				t.Fatal(err)
			}
			return p
		}}
	}
	game, err := coach.GameOf(replay)
	if err != nil {
		t.Fatal(err)
	}
	return player(replay), player(replay.Rival), game.Turns
}

func begin(t *testing.T, own, rival retry.Player, piece int) (*retry.Attempt, *engine.Engine) {
	t.Helper()
	m, err := retry.At(own, rival, int64(piece))
	if err != nil {
		t.Fatal(err)
	}
	a := retry.Terms{Moment: m, Speed: 1}.Begin("You", engine.DefaultHandling())
	return a, a.Match.Sides[0].Engine()
}

func tick(a *retry.Attempt) {
	a.Match.Tick(time.Time{})
	a.EndIfSurvived()
}

// playAsBefore makes the recorded moves at their ticks, and counts those that meet the recorded board and pieces.
func playAsBefore(a *retry.Attempt, g *engine.Engine, turns []coach.Turn) (same int) {
	for _, turn := range turns {
		p, move := g.Position(), turn.Move
		move.Hold = move.Hold && !p.HoldUsed
		if p.Board != turn.Position.Board || !p.HoldUsed && p.Queue != turn.Position.Queue {
			break
		}
		route, found := g.Route(nil, move)
		if !found {
			break
		}
		// A piece that is lowered early would lock early.
		lowers := func(b engine.Button) bool {
			return b == engine.SonicDrop || b == engine.StepDown || b == engine.HardDrop
		}
		for _, b := range route[:slices.IndexFunc(route, lowers)] {
			g.Tap(b)
		}
		for g.Ticks() < turn.Tick-a.Start.Ticks && g.CanWait(nil) && !g.Over() {
			tick(a)
		}
		if move.Hold = false; g.Place(move, 0) != nil {
			break
		}
		same++
	}
	return same
}

func TestTheSameMovesMeetTheSamePiecesAndGarbage(t *testing.T) {
	for _, r := range []rules.Ruleset{rules.League(), rules.Guideline()} {
		for seed := range uint64(3) {
			own, rival, turns := lostRound(t, r, seed)
			for _, from := range []int{0, len(turns) / 2, len(turns) - 3} {
				a, g := begin(t, own, rival, from)
				same, now, then := playAsBefore(a, g, turns[from:]), &a.Now, &a.Then
				if same != len(turns)-from || !now.ToppedOut || now.Risen != then.Risen || now.Attack != then.Attack {
					t.Errorf("%s, seed %d, from %d of %d: %d the same\nnow %+v\nthen %+v",
						r.Name, seed, from, len(turns), same, now, then)
				}
				if from == 0 && then.Risen < 10 {
					t.Errorf("%s, seed %d: only %d rows rose, which shows little", r.Name, seed, then.Risen)
				}
				if again, err := engine.ParseReplay(g.Replay().Marshal()); err != nil || again.Verify() != nil {
					t.Errorf("the retry's replay does not play: %v", err)
				}
			}
		}
	}
}

func TestWaitingOutTheRecordingIsNotSurviving(t *testing.T) {
	own, rival, turns := lostRound(t, rules.League(), 1)
	a, g := begin(t, own, rival, len(turns)-2)
	for g.Ticks() <= a.Then.Ticks && !g.Over() {
		tick(a)
	}
	if ticks, pieces := a.Left(); ticks != 0 || pieces == 0 || g.Status() == engine.Finished {
		t.Errorf("with no press the game is %q, with %d ticks and %d pieces left", g.Status(), ticks, pieces)
	}
}

func TestBetterPlaySurvivesAndIsRemembered(t *testing.T) {
	own, rival, _ := lostRound(t, rules.League(), 1)
	a, g := begin(t, own, rival, 5)
	retrytest.PlayWell(t, g, func() { tick(a) })
	if g.Status() != engine.Finished || a.Now.Ticks <= a.Then.Ticks || g.Position().Garbage > 0 {
		t.Fatalf("the game is %q after %d ticks of %d", g.Status(), a.Now.Ticks, a.Then.Ticks)
	}
	log := retry.LogIn(store.Memory())
	a.Speed = 0.5
	log.Note(a, time.Now())
	lost, _ := begin(t, own, rival, 5)
	lost.Now.ToppedOut = true
	if got := log.Note(lost, time.Now()); got != (retry.Record{Tries: 2, Survived: 1, Fastest: 50}) {
		t.Errorf("the record is %+v", got)
	}
}

func TestARoundCannotBeRetriedFromItsEnd(t *testing.T) {
	own, rival, turns := lostRound(t, rules.League(), 1)
	if _, err := retry.At(own, rival, int64(len(turns))); err == nil {
		t.Error("it can")
	}
}

func TestSlowingTheGameLeavesTheHandlingAsItFeels(t *testing.T) {
	got := (&retry.Terms{Speed: 0.25}).Handling(engine.Handling{ShiftDelay: 120, ShiftRepeat: 1, SoftDrop: 40})
	if got != (engine.Handling{ShiftDelay: 30, ShiftRepeat: 1, SoftDrop: 100}) {
		t.Errorf("got %+v", got)
	}
}

func TestVersion1OpensAndMergesOnce(t *testing.T) {
	sample, err := os.ReadFile("testdata/retries-version1.json")
	if err != nil {
		t.Fatal(err)
	}
	theirs, ours := store.Memory(), store.Memory()
	log := retry.LogIn(ours)
	theirs.Write(log.FileName(), sample)
	backup, _ := theirs.Backup()
	for _, want := range []profile.Imported{{Added: 1}, {Known: 1}} {
		if got, err := profile.Open(ours).Import(backup, log); got != want || err != nil {
			t.Errorf("the import gives %+v, %v", got, err)
		}
	}
	stored, _ := ours.Read(log.FileName())
	if tried, survived := log.Count(); tried != 2 || survived != 1 || string(stored) != string(sample) {
		t.Errorf("%d of %d survived in %s", survived, tried, stored)
	}
}

// Real games are other people's, so this runs only on a folder that is named.
func TestImportedMatchesAreRetriedFaithfully(t *testing.T) {
	if *realGames == "" {
		t.Skip("name a folder with -replays")
	}
	var retries, whole, moves, same int
	for item := range formats.Read(files.OfPaths([]string{*realGames}), nil) {
		if item.Imported == nil {
			continue
		}
		for _, round := range item.Imported.Rounds {
			if verdict, _ := round.Verdict(); verdict != imported.Matches || len(round) != 2 {
				continue
			}
			for side, played := range round {
				game, _ := coach.ImportedGame(played)
				if len(game.Turns) == 0 {
					continue
				}
				from := max(len(game.Turns)-30, 0)
				a, g := begin(t, retry.Player{Play: played.Play}, retry.Player{Play: round[1-side].Play}, from)
				n := playAsBefore(a, g, game.Turns[from:])
				retries, moves, same = retries+1, moves+len(game.Turns)-from, same+n
				if n == len(game.Turns)-from {
					whole++
				}
			}
		}
	}
	t.Logf("%d of %d retries are the same throughout, and %d of %d moves", whole, retries, same, moves)
	if 10*whole < 9*retries || retries == 0 {
		t.Error("that is less than nine in ten")
	}
}
