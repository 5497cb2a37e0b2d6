package records_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/library/librarytest"
	"ghostdrop/game/internal/platform/files"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
)

func short(t *testing.T, winner, loser string, played time.Time) files.File {
	return librarytest.Rounds(t, librarytest.Match(t, winner, loser, played), librarytest.ShortRound)
}

const ownSprint = "internal/storage/profile/testdata/version1-regular/sprint-1766000600-ab97e777.replay.json"

// withGames has ada, who is also ada2, in four matches; one between strangers; and two games played alone.
func withGames(t *testing.T, on apptest.Display) *apptest.Driver {
	d := apptest.Start(t, on, store.Memory(), app.Options{})
	day := librarytest.Day
	d.AddGames(
		librarytest.Match(t, "ada", "bo", day(1)), short(t, "bo", "ada", day(2)), short(t, "cy", "ada", day(40)),
		short(t, "ada2", "bo", time.Now()), short(t, "bo", "a_rather_long_name", day(3)),
		librarytest.Sample(t, "internal/formats/jstris/testdata/cheese.txt"),
		librarytest.Sample(t, ownSprint),
	)
	return d
}

func expectListed(d *apptest.Driver, want int64) {
	d.T.Helper()
	if s := d.State(); s.Scene != "records" || s.Paused || s.Pieces != want {
		d.T.Fatalf("got %+v, want %d games: %v", s, want, d.Texts)
	}
}

func TestItAsksOnceWhoThePlayerIs(t *testing.T) {
	d := withGames(t, apptest.Desktop)
	d.Click("My games")
	d.ExpectTexts("Which of these is you?")
	d.Click("bo", "ada", "ada2", "That is me") // bo is in most games, and so was ticked
	if me := d.Library.Index().Me; fmt.Sprint(me) != "[ ada ada2]" {
		t.Errorf("the player is %q", me)
	}
	d.ExpectTexts("ada2 vs bo", "ada vs cy", "0 – 1", "lost")
	d = d.Reload(app.Options{})
	d.Click("My games")
	expectListed(d, 7)
	d.Click("Your names", "ada2", "That is me", "Player ›", "You")
	expectListed(d, 4)
}

func TestWithNobodyTickedEnterTicksTheFirstName(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	d.AddGames(short(t, "ada", "bo", librarytest.Day(1)))
	d.Click("My games")
	d.ExpectTexts("None of these")
	d.Keys(ebiten.KeyEnter)
	d.ExpectTexts("That is me")
}

func TestGamesPlayedHereRaiseNoQuestion(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "dig", Length: 10})
	d.FinishByHand()
	d.Click("Leave", "My games")
	expectListed(d, 1)
	d.Click("Dig 10")
	d.Expect("replay")
}

func TestEachFilterNarrowsTheListAndAnyPlayerCanBeLookedAt(t *testing.T) {
	d := withGames(t, apptest.Desktop)
	d.Library.SetMyNames([]string{"ada", "ada2"})
	d.Click("My games")
	for _, c := range []struct {
		clicks []string
		want   int64
	}{
		{[]string{"Player ›", "You"}, 5},
		{[]string{"Opponent ›", "vs bo"}, 3},
		{[]string{"Result ›", "Won"}, 2},
		{[]string{"Date ›", "Last 7 days"}, 1},
		{[]string{"Last 7 days", "Mar 2025"}, 1},
		{[]string{"Won", "Any", "vs bo", "Any"}, 2},
		{[]string{"Mar 2025", "Any", "Mode ›", "Sprint"}, 1},
		{[]string{"Sprint", "Any", "You", "bo"}, 4},
		{[]string{"Result ›", "Lost"}, 2},
	} {
		d.Click(c.clicks...)
		expectListed(d, c.want)
	}
	d.ExpectTexts("2 OF 7", "bo vs ada2", "1 – 2", "0 of 6 rounds reviewed")
	d.Click("Insights ›")
	d.Expect("insights")
	d.Await("bo's insights", func() bool { return d.Shows("bo") })
}

func TestADeletedGameComesBackWithUndo(t *testing.T) {
	d := withGames(t, apptest.Desktop)
	d.Library.SetMyNames(nil)
	d.Click("My games")
	remove := d.Find("×")
	remove.Y = d.Find("ada2 vs bo").Y
	d.ClickAt(remove)
	d.DoubleClickAt(remove)
	expectListed(d, 6)
	d.Click("Undo")
	expectListed(d, 7)
	d.ClickAt(remove)
	d.Settle()
	d = d.Reload(app.Options{})
	d.Click("My games")
	if expectListed(d, 6); d.Shows("ada2") {
		t.Error("another game was deleted")
	}
}

func TestAFolderIsKeptAndLeadsToMyGames(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	var given []files.File
	for i := range 20 {
		given = append(given, short(t, "ada", fmt.Sprint("rival", i%15), librarytest.Day(i)))
	}
	d.Send(input.Frame{Files: given})
	d.Settle()
	d.ExpectTexts("Kept 15 new games · 5 duplicates")
	d.Click("My games ›", "That is me", "Opponent ›", "Search")
	d.Send(input.Frame{Typed: "L14"})
	d.Wait(1)
	d.Click("vs rival14")
	expectListed(d, 1)
	d.Keys(ebiten.KeyEscape)
	d.Expect("title")
}

func TestTheLibraryFitsEveryDisplay(t *testing.T) {
	stored := withGames(t, apptest.Desktop)
	stored.ReviewGames(library.Person{"ada2"})
	for _, on := range apptest.Displays {
		d := apptest.Start(t, on, stored.Store, app.Options{})
		d.Library.SetMyNames([]string{"ada", "ada2"})
		d.Click("My games")
		d.Inspect("library", false)
		d.Click(map[bool]string{true: "Names", false: "Your names"}[d.Frame.UI.Portrait()])
		d.Inspect("library-names", false)
		d.Click("←", "Date ›")
		d.Inspect("library-dates", false)
		d.Click("Last 30 days", "Opponent ›", "vs bo")
		d.Inspect("library-filtered", false)
		d.Click("ada2 vs bo")
		d.Inspect("library-rounds", false)
	}
}
