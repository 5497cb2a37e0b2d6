package openers_test

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/learn/trainer"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens/openers"
	"ghostdrop/game/internal/storage/store"
)

func await(d *apptest.Driver, text string) {
	d.T.Helper()
	d.Await(text, func() bool { return d.Shows(text) })
}

func settle(d *apptest.Driver) {
	d.T.Helper()
	d.Wait(1)
	d.Await("the check", func() bool { return !d.State().Paused })
}

func practise(t *testing.T, on apptest.Display, s *store.Store, name string) *apptest.Driver {
	d := apptest.Start(t, on, s, app.Options{Opener: name})
	settle(d)
	d.Expect("opener-practice")
	return d
}

// press uses the first of a button's controls that is on the pad, or is not.
func press(d *apptest.Driver, b engine.Button, onPad bool) {
	controls := d.Frame.Bindings[input.Of(b)]
	d.Tap(controls[slices.IndexFunc(controls, func(c input.Control) bool { return c.OnPad() == onPad })])
}

// follow makes the guide's next move, whether or not it is shown.
func follow(d *apptest.Driver) {
	d.T.Helper()
	g, move := openers.Peek(d.Top())
	if err := g.Place(move, 0); err != nil {
		d.T.Fatal(err)
	}
	settle(d)
}

func finish(d *apptest.Driver) {
	d.T.Helper()
	for range 40 {
		if d.State().Over {
			d.Wait(1)
			return
		}
		follow(d)
	}
	d.T.Fatal("the opener does not end")
}

// misdrop drops pieces in the middle until one is a slip.
func misdrop(d *apptest.Driver, onPad bool) {
	d.T.Helper()
	for slips := d.State().Score; d.State().Score == slips; {
		d.Wait(20)
		press(d, engine.Clockwise, onPad)
		press(d, engine.HardDrop, onPad)
		settle(d)
	}
}

func TestTheGalleryLeadsToAnOpenersPageAndItsPractice(t *testing.T) {
	for _, on := range apptest.Displays {
		d := apptest.Start(t, on, store.Memory(), app.Options{Bot: apptest.Bot("tetrjs")})
		d.Click("Train", "Openers")
		await(d, "100% of bags · sends 11")
		d.Inspect("openers", false)
		d.Click("Perfect-clear opener")
		await(d, "84.6%")
		d.ExpectTexts("99.3%")
		d.Inspect("opener", false)
		d.Click("Practise")
		settle(d)
		d.Inspect("opener-practice", false)
		for _, scene := range []string{"opener", "openers", "train"} {
			d.Keys(ebiten.KeyEscape)
			d.Expect(scene)
		}
	}
}

func TestAWrongPieceIsShownAndTakenBack(t *testing.T) {
	for _, on := range apptest.Displays {
		d := practise(t, on, store.Memory(), "DT cannon")
		for range 8 {
			follow(d)
		}
		before := d.State()
		if on.Touch {
			d.ClickAt(openers.TouchArea(d.Top(), engine.HardDrop).Center())
			settle(d)
		} else {
			press(d, engine.HardDrop, on == apptest.Small)
			settle(d)
		}
		d.Inspect("opener-wrong", false)
		after := d.State()
		if after.Score != 1 || !slices.Equal(after.Board, before.Board) || after.Active.Piece != before.Active.Piece {
			t.Errorf("%s: after the drop the state is %+v, and was %+v", on.Name, after, before)
		}
		finish(d)
		d.ExpectTexts("Finished with 1 slip")
		d.Inspect("opener-done", false)
	}
}

func TestTheGuideFadesAndAMissComesBack(t *testing.T) {
	s := store.Memory()
	d := practise(t, apptest.Desktop, s, "tki")
	var queues []string
	for _, guide := range []string{"Whole shape", "Whole shape", "Next piece", "Next piece", "No guide"} {
		d.ExpectTexts(guide)
		if (d.State().Plan == nil) != (guide == "No guide") {
			t.Errorf("with %s, the plan is %+v", guide, d.State().Plan)
		}
		g, _ := openers.Peek(d.Top())
		queues = append(queues, fmt.Sprint(g.Position().Queue))
		finish(d)
		d.Keys(ebiten.KeyEnter)
		settle(d)
	}
	if r := trainer.MemoryIn(s).Records()["TKI"]; !r.Known() || r.IsDue(time.Now()) || len(slices.Compact(queues)) < 5 {
		t.Errorf("the record is %+v, after the queues %q", r, queues)
	}
	misdrop(d, false)
	d.Keys(ebiten.KeyEscape)
	d.ExpectTexts("Due")
	d.Click("Revise 1 due")
	settle(d)
	d.ExpectTexts("TKI")
	finish(d)
	d.Click("All revised")
	d.ExpectTexts("✓ Known")
}

func TestAHoldThatBringsAPieceWithNoPlaceIsTakenBack(t *testing.T) {
	d := practise(t, apptest.Desktop, store.Memory(), "TKI")
	for range 200 {
		before := d.State()
		press(d, engine.Hold, false)
		if settle(d); d.Shows("That hold") {
			after := d.State()
			if after.Active.Piece != before.Active.Piece || after.Score != 0 || after.Pieces != before.Pieces {
				t.Fatalf("the state is %+v, and was %+v", after, before)
			}
			if before.Pieces > 0 {
				return
			}
		}
		if follow(d); d.State().Over {
			d.Keys(ebiten.KeyR)
			settle(d)
		}
	}
	t.Error("every hold had a place")
}

func TestWhateverFitsIsRememberedUnderItsName(t *testing.T) {
	s := store.Memory()
	d := apptest.Start(t, apptest.Desktop, s, app.Options{Opener: "any"})
	d.Click("Whatever fits this bag")
	settle(d)
	d.Inspect("opener-any", false)
	finish(d)
	records := trainer.MemoryIn(s).Records()
	for name, r := range records {
		if !d.Shows(name) || r.Clean != 1 {
			t.Errorf("%s has %+v", name, r)
		}
	}
	if len(records) != 1 {
		t.Errorf("the records are %+v", records)
	}
}

func TestALinkToAnUnknownOpenerOpensTheNearest(t *testing.T) {
	d := practise(t, apptest.Desktop, store.Memory(), "gamoshiro")
	if !d.Shows("The nearest is Gamushiro") {
		t.Error("nothing says that the name is unknown")
	}
	d.ExpectTexts("Gamushiro")
}

func TestAPlayersBrokenFileIsNamedAndKept(t *testing.T) {
	s := store.Memory()
	s.Write("openers.txt", []byte("opener: Mine\nstep:\nIII......."))
	d := apptest.Start(t, apptest.Desktop, s, app.Options{Opener: "any"})
	await(d, "line 3")
	if _, kept := s.Read("openers.txt"); !kept || !d.Shows("TKI") {
		t.Error("the file or the book is gone")
	}
}

func TestTheAIBuildsAnOpenerAndNamesIt(t *testing.T) {
	for _, on := range []apptest.Display{apptest.Desktop, apptest.Phone} {
		d := apptest.Start(t, on, store.Memory(), app.Options{Opener: "any", Bot: apptest.Bot("tetrjs"), Speed: 20})
		d.Click("BT cannon", "Watch it built")
		d.Await("the game", func() bool { return d.State().Scene == "watch" })
		d.Await("the name", func() bool { return d.State().Pieces > 2 && d.Shows("BT cannon") })
		d.Inspect("opener-watch", false)
		d.WatchUntil(23)
		if stats := d.Engine().Stats(); stats.Spins != 2 || d.Shows("BT cannon") {
			t.Errorf("%s: after three bags the figures are %+v", on.Name, stats)
		}
	}
}

func TestASwitchInWatchStartsAgainFromTheBook(t *testing.T) {
	watch := app.Options{Watch: true, Bot: apptest.Bot("tetrjs"), Speed: 20}
	d := apptest.Start(t, apptest.Desktop, store.Memory(), watch)
	d.WatchUntil(3)
	d.Click("Open from the book")
	d.Await("an opener", func() bool { return d.Playing().Game.Opener() != nil })
	await(d, d.Playing().Game.Opener().Name)
	d.Click("☰")
	d.Inspect("opener-pause", true)
}

func TestAReviewNamesTheOpenerThatWasPlayed(t *testing.T) {
	d := practise(t, apptest.Desktop, store.Memory(), "DT cannon")
	g, _ := openers.Peek(d.Top())
	for range 9 {
		follow(d)
	}
	for _, on := range []apptest.Display{apptest.Desktop, apptest.Phone} {
		review := apptest.Start(t, on, store.Memory(), app.Options{})
		review.OpenReview(g.Replay())
		review.Wait(2)
		if !on.Touch { // where that is out of view
			await(review, "DT cannon, from piece 1")
		}
		review.Click("Move")
		await(review, "Book move")
		review.ExpectTexts("DT cannon: a move of the book")
		review.Inspect("opener-review-move", false)
	}
}
