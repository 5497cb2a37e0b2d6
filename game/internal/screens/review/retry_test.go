package review_test

import (
	"slices"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/library/librarytest"
	"ghostdrop/game/internal/match/retry/retrytest"
	"ghostdrop/game/internal/platform/files"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
)

func onLostRound(t *testing.T, on apptest.Display) (*apptest.Driver, *engine.Replay) {
	t.Helper()
	d, round := apptest.Start(t, on, store.Memory(), app.Options{}), retrytest.LostRound(t, rules.League(), 1)
	d.OpenReview(round)
	d.Await("the lesson", func() bool { return d.State().Over && d.Shows("this") })
	d.Wait(2)
	return d, round
}

// retryCause presses the first Retry of the lesson.
func retryCause(d *apptest.Driver) {
	first := slices.IndexFunc(d.Texts, func(shown apptest.Text) bool { return shown.Text == "this" })
	d.ClickAt(d.Texts[first].Box.Center())
	d.Expect("retry")
}

func awaitResults(d *apptest.Driver) {
	d.Until("the results", func() bool {
		d.SendAfter(10*apptest.Tick, input.Frame{})
		return d.State().Scene == "retry-results"
	})
	d.Wait(70)
}

func TestALostRoundIsRetriedFromItsLessonOnEveryDisplay(t *testing.T) {
	for _, on := range apptest.Displays {
		d, round := onLostRound(t, on)
		d.Inspect("retry-lesson", false)
		retryCause(d)
		d.Inspect("retry-terms", true)
		board, stored := d.State().Board, d.Store.List("")
		d.Click("Start")
		d.Expect("play")
		a := d.Playing().Game.Attempt
		hasRunUp := a.Then.Ticks >= 10*engine.TicksPerSecond && a.Then.Ticks < round.Result.Ticks
		if !slices.Equal(d.State().Board, board) || !hasRunUp {
			t.Errorf("it starts %d ticks before the end, on %q and not %q", a.Then.Ticks, d.State().Board, board)
		}
		d.Wait(d.Playing().Countdown() + 200)
		d.Inspect("retry-play", false)
		d.ExpectTexts("SURVIVE")
		if a.Recording.Stats().Pieces == 0 {
			t.Error("the other field stands still")
		}
		retrytest.PlayWell(t, d.Engine(), func() { d.Wait(1) })
		awaitResults(d)
		d.Inspect("retry-results", true)
		d.ExpectTexts("You survived", "In the real round", "Survived 1 of 1", "Now", "Then")
		d.Click("Back to the round")
		d.Expect("review")
		added := slices.DeleteFunc(d.Store.List(""), func(name string) bool { return slices.Contains(stored, name) })
		if !slices.Equal(added, []string{"retries.json"}) {
			t.Errorf("a retry stores %q", added)
		}
	}
}

func TestASlowedRetryAgainstARank(t *testing.T) {
	d, _ := onLostRound(t, apptest.Desktop)
	d.Board().StopAt(12)
	d.Wait(1)
	d.Click("☰", "Retry")
	d.Keys(ebiten.KeyArrowUp, ebiten.KeyArrowLeft, ebiten.KeyArrowLeft)
	d.Click("A live rival")
	d.ExpectTexts("From piece 13", "50%", "Rank SS") // the rival placed two pieces a second
	d.Click("Start")
	d.Wait(d.Playing().Countdown() + 240)
	g, rival := d.Engine(), d.Playing().Game.Match.Sides[1]
	if ticks := g.Ticks(); ticks < 119 || ticks > 121 || rival.Pilot() == nil || rival.Engine().Stats().Pieces == 0 {
		t.Fatalf("240 frames make %d ticks, against %+v", ticks, rival.Seat)
	}

	d.Hold(apptest.LeftKey, true)
	d.Wait(8)
	before := g.Piece().X
	if d.Wait(12); g.Piece().X >= before-1 {
		t.Error("a held key takes longer to repeat than it does at full speed")
	}
	d.Hold(apptest.LeftKey, false)

	d.Keys(ebiten.KeyEscape, ebiten.KeyEscape)
	d.Until("a top-out", func() bool { d.Tap(apptest.SpaceKey); return g.Over() })
	awaitResults(d)
	d.ExpectTexts("Topped out", "less", "Try 1")
	d.Click("Review this try")
	d.Expect("review")
	d.Click("←", "50% speed")
	d.Keys(ebiten.KeyR)
	if a := d.Playing().Game.Attempt; d.Engine() == g || !a.AgainstBot || a.Speed == 0.5 || a.Piece != 12 {
		t.Errorf("the next try is at speed %v from piece %d", a.Speed, a.Piece)
	}
}

func TestTrainOffersTheEndOfTheLastLostRoundToAPad(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	open := func() {
		d.Click("Train")
		d.Await("the games", func() bool { return d.Shows("minutes:") })
		d.Click("Under pressure")
	}
	open()
	d.ExpectTexts("no lost round yet")
	d.Frame.Toasts = nil
	d.Click("←")

	round := retrytest.LostRound(t, rules.League(), 1)
	d.AddGames(files.File{Name: "lost.replay.json", Data: round.Marshal()})
	open()
	d.Settle()
	d.Expect("retry")
	d.Tap(input.PadA)
	d.Expect("play")
	if then := d.Playing().Game.Attempt.Then; !then.ToppedOut || then.Ticks < 15*engine.TicksPerSecond {
		t.Errorf("the retry is of %d ticks", then.Ticks)
	}
	drop := d.Profile.Bindings.Of(input.Of(engine.HardDrop), true)[0]
	d.Until("a top-out", func() bool { d.Tap(drop); return d.State().Over })
	awaitResults(d)
	d.Tap(input.PadB)
	d.Tap(input.PadB)
	d.ExpectTexts("0 of 1 survived")
}

func TestAnImportedRoundIsRetriedAgainstItsOwnRival(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	d.AddGames(librarytest.Match(t, "ann", "bob", librarytest.Day(1)))
	d.OpenPlace(d.Library.Index().Entries[0].ID, 0, library.Person{"bob"}, 2)
	d.Settle()
	board := d.State().Board
	d.Click("Retry", "Start")
	if rival := d.Playing().Game.Match.Sides[1].Seat; rival.Name() != "ann" || !slices.Equal(d.State().Board, board) {
		t.Errorf("it is against %q, on %q", rival.Name(), d.State().Board)
	}
	d.Keys(ebiten.KeyEscape, ebiten.KeyI)
	d.Click("Analyse")
	d.Click("←", "Resume")
	d.Until("the end", func() bool { d.Tap(apptest.SpaceKey); return d.State().Over })
	awaitResults(d)
	d.ExpectTexts("not counted")
}

func TestALessonOfAGameWithNoRivalIsRetriedAsADrill(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	round := retrytest.LostRound(t, rules.League(), 1)
	round.Rival = nil
	d.OpenReview(round)
	d.Await("the lesson", func() bool { return d.State().Over && d.Shows("played") })
	d.Click("this")
	d.Expect("drill")
}

func TestKeysReachALessonsRetry(t *testing.T) {
	d, _ := onLostRound(t, apptest.Desktop)
	for ups := 1; ups < 12 && d.State().Scene == "review"; ups++ { // through the panel, from its last row
		d.Board().Panel.ShowTab(0)
		d.Frame.UI.Reset(0)
		d.Wait(1)
		d.Keys(slices.Repeat([]ebiten.Key{ebiten.KeyArrowUp}, ups)...)
		d.Keys(ebiten.KeyArrowRight, ebiten.KeyEnter)
	}
	d.Expect("retry")
}
