//go:build !js

package library_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/insight"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/storage/blobs"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/internal/schedule"
)

func TestStoredVerdictsAreTheCoachsAndNeedNoSecondSearch(t *testing.T) {
	s := newSpy()
	first := openOn(t, s)
	id := first.add(short(t, "ada", "bo", 1))[0].Entry.ID
	entries := first.review(ada)

	l := openOn(t, s)
	l.review(ada)
	if written := s.changed("verdicts-"); len(written) != 1 {
		t.Errorf("it wrote %q", written)
	}
	stored := must(l.LoadSide(t.Context(), id, 0, ada))
	fresh := must(stored.Review(schedule.Screen, leastEffort).Wait())
	same := func(a, b *coach.Verdict) bool {
		return a.Label == b.Label && a.Loss == b.Loss && slices.Equal(a.Reasons, b.Reasons)
	}
	if !slices.EqualFunc(stored.Verdicts, fresh, same) {
		t.Error("the stored verdicts are not the coach's")
	}
	matches := must(library.Matches(entries, ada, noPause))
	round := matches[0].Rounds[0]
	if !round.Own.Reviewed || round.Own.Level != insight.LevelFor(matches) || round.Rival.Reviewed {
		t.Errorf("the summaries are %+v and %+v", round.Own, round.Rival)
	}
	if accuracy, known := entries[0].Accuracy(0); !known || math.Abs(accuracy-coach.Accuracy(fresh)) > 1e-6 {
		t.Errorf("the accuracy is %v", accuracy)
	}
	rival := must(l.LoadSide(t.Context(), id, 0, library.Person{"bo"}))
	if rival.Verdicts != nil || rival.Player != "bo" {
		t.Errorf("the rival's side is %s's, with %d verdicts", rival.Player, len(rival.Verdicts))
	}
}

// reviewOrder names the sides whose verdicts were written.
func reviewOrder(l opened, s *spy) (order []string) {
	for _, name := range s.changed("verdicts-") {
		parts := strings.Split(strings.TrimSuffix(name, ".json.gz"), "-")
		e := l.Entry(library.ID(parts[1]))
		order = append(order, fmt.Sprint(e.Players[parts[3][0]-'0'].Name, e.When().Day()))
	}
	return order
}

func TestTheBackgroundTakesThePlayersNewestFirstAndGoesOnAfterARestart(t *testing.T) {
	s := newSpy()
	l := openOn(t, s)
	l.add(short(t, "ada", "bo", 1), short(t, "cy", "di", 3), short(t, "ada2", "bo", 2))
	l.SetMyNames([]string{"ada", "ada2"})
	l.LookAt(library.Person{"di"})
	l.Work(true)
	l.untilReviewed(l.Index().Me)
	l.Close()

	l = openOn(t, s)
	l.Work(true)
	l.untilReviewed(library.Person{"bo"})
	if got, want := reviewOrder(l, s), []string{"di3", "ada22", "ada1", "cy3", "bo2", "bo1"}; !slices.Equal(got, want) {
		t.Errorf("it reviewed %q, want %q", got, want)
	}
}

// expectNoReview waits for as long as another library takes, three times over, to review a game.
func expectNoReview(t *testing.T, s blobs.Store) {
	t.Helper()
	other := openOn(t, new(blobs.Memory))
	other.add(short(t, "ada", "bo", 1))
	began := time.Now()
	other.review(ada)
	time.Sleep(2 * time.Since(began))
	if verdicts := must(s.Names("verdicts-")); len(verdicts) > 0 {
		t.Fatalf("it made %q", verdicts)
	}
}

func TestATimedGameOrAPauseStopsTheReviews(t *testing.T) {
	tabs := store.NewSimulated()
	l := openIn(t, tabs.Tab())
	l.add(short(t, "ada", "bo", 1))
	l.Pause(true)
	l = openIn(t, tabs.Tab())
	l.Work(true)
	l.until("the summaries", func(x *library.Index) bool { return x.Entries[0].Sides[0].Summary != nil })
	expectNoReview(t, &tabs.Blobs)
	release := schedule.HoldBackground()
	defer release()
	l.Pause(false)
	expectNoReview(t, &tabs.Blobs)
	release()
	l.untilReviewed(ada)
}

func TestATimedGameInAnotherWindowStopsTheReviews(t *testing.T) {
	s := newSpy()
	playing, l := openOn(t, s), openOn(t, s)
	l.add(short(t, "ada", "bo", 1))
	playing.AnnounceGame(true)
	l.until("the announcement", func(*library.Index) bool { return library.TimedGameAnywhere(l.Library) })
	l.Work(true)
	expectNoReview(t, s)
	playing.AnnounceGame(false)
	l.untilReviewed(ada)
}

func TestTwoWindowsShareTheReviews(t *testing.T) {
	s := newSpy()
	one := openOn(t, s)
	one.add(short(t, "ada", "bo", 1), short(t, "ada", "cy", 2))
	two := openOn(t, s)
	one.Work(true)
	two.Work(true)
	one.until("all verdicts", func(*library.Index) bool { return len(must(s.Names("verdicts-"))) == 4 })
	one.Close()
	two.Close()
	if written := s.changed("verdicts-"); len(written) != 4 {
		t.Errorf("they wrote %q", written)
	}
}

// rewriteVerdicts edits the text of the first that are stored.
func rewriteVerdicts(t *testing.T, s blobs.Store, edit func(text []byte) []byte) {
	b := must(s.All("verdicts-"))[0]
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	must(w.Write(edit(must(io.ReadAll(must(gzip.NewReader(bytes.NewReader(b.Data))))))))
	if err := errors.Join(w.Close(), s.Put(blobs.Blob{Name: b.Name, Data: packed.Bytes()})); err != nil {
		t.Fatal(err)
	}
}

func TestVerdictsOfAnotherJudgeAreMadeAgain(t *testing.T) {
	s := newSpy()
	l := openOn(t, s)
	id := l.add(short(t, "ada", "bo", 1))[0].Entry.ID
	l.review(ada)
	library.SetJudge(l.Library, id, coach.JudgeVersion+1)
	rewriteVerdicts(t, s.Memory, func(text []byte) []byte {
		return bytes.Replace(text, fmt.Append(nil, coach.JudgeVersion), fmt.Append(nil, coach.JudgeVersion+1), 1)
	})

	l = openOn(t, s)
	if done, _ := l.Index().Progress(ada); done > 0 || must(l.LoadSide(t.Context(), id, 0, ada)).Verdicts != nil {
		t.Error("the other judge's verdicts count")
	}
	if matches := must(library.Matches(l.Index().Entries, ada, noPause)); !matches[0].Rounds[0].Own.Reviewed {
		t.Error("the insights lost the earlier review before there was another")
	}
	l.review(ada)
	if must(l.LoadSide(t.Context(), id, 0, ada)).Verdicts == nil || len(s.changed("verdicts-")) != 2 {
		t.Error("it was not reviewed again")
	}
}
