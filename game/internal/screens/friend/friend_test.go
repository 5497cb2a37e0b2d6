package friend_test

import (
	"slices"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens/friend"
	"ghostdrop/game/internal/storage/store"
)

func lobby(t *testing.T, on apptest.Display, s *store.Store) *apptest.Driver {
	t.Helper()
	d := apptest.Start(t, on, s, app.Options{Bot: apptest.Bot("tetrjs")})
	d.Click("Play")
	d.Send(input.Frame{Wheel: 2000})
	d.Wait(30)
	d.Click("On this screen")
	d.Expect("friend")
	return d
}

// start has the player take the arrows and the friend the letters, and waits out the countdown.
func start(d *apptest.Driver) *friend.Match {
	d.T.Helper()
	d.Keys(ebiten.KeyArrowLeft, ebiten.KeyW, ebiten.KeyEnter)
	d.Expect("play")
	d.Wait(int(playfield.FullCountdown))
	return d.Top().(*friend.Match)
}

func topOut(d *apptest.Driver, hardDrop ebiten.Key) {
	d.T.Helper()
	d.Until("the end of the round", func() bool { d.Keys(hardDrop); return d.State().Scene == "results" })
}

func pieces(m *friend.Match) [2]int64 {
	return [2]int64{m.Engine(0).Stats().Pieces, m.Engine(1).Stats().Pieces}
}

func TestAMatchOnOneKeyboardEndsInItsReviewAndIsKept(t *testing.T) {
	d := lobby(t, apptest.Desktop, store.Memory())
	d.Profile.Wins = 2
	d.Keys(ebiten.KeyEnter)
	d.Expect("friend") // nobody has joined
	m := start(d)
	if d.Keys(ebiten.KeyW, ebiten.KeyW, ebiten.KeyArrowUp, ebiten.KeyM); pieces(m) != [2]int64{2, 1} || d.Profile.Mute {
		t.Fatalf("the sides have placed %v; muted: %v", pieces(m), d.Profile.Mute)
	}
	topOut(d, ebiten.KeyW)
	if !d.Shows("You win round 1") {
		t.Fatalf("the screen says %v", d.Texts)
	}
	d.Keys(ebiten.KeyEnter)
	d.Wait(int(playfield.FullCountdown))
	d.Keys(ebiten.KeyArrowUp)
	topOut(d, ebiten.KeyW)
	if !d.Shows("You win the match") {
		t.Fatalf("the screen says %v", d.Texts)
	}
	d.Keys(ebiten.KeyEnter)
	d.Expect("review")

	d.Await("both rounds in My games", func() bool { return len(d.Library.Index().Entries) == 2 })
	want := []library.Player{{Name: library.Here, Wins: 1}, {Name: "Friend"}}
	if got := d.Library.Index().Entries[0].Players; !slices.Equal(got, want) {
		t.Errorf("the players are %v, want %v", got, want)
	}
	for _, r := range m.Replays {
		if err := r.Verify(); err != nil {
			t.Error(err)
		}
	}
	if records := d.Profile.Records(); len(records.Recent) > 0 {
		t.Errorf("a round against a person is among the records: %v", records.Recent)
	}
}

func TestEachHasTheirOwnHandlingAndKeysKeepTheirOrderInAFrame(t *testing.T) {
	d := lobby(t, apptest.Desktop, store.Memory())
	d.Profile.Handling = engine.Handling{ShiftDelay: 50, SoftDrop: 20}
	m := start(d)
	from := [2]int8{m.Engine(0).Piece().X, m.Engine(1).Piece().X}
	press := func(key ebiten.Key, down bool, age int) input.Press {
		return input.Press{Control: input.Key(key), Down: down, Age: time.Duration(age) * time.Millisecond}
	}
	d.SendAfter(120*time.Millisecond, input.Frame{Presses: []input.Press{
		press(ebiten.KeyA, true, 110), press(ebiten.KeyArrowLeft, true, 100),
		press(ebiten.KeyA, false, 10), press(ebiten.KeyArrowLeft, false, 5),
	}})
	moved := [2]int8{from[0] - m.Engine(0).Piece().X, from[1] - m.Engine(1).Piece().X}
	if moved[0] != 1 || moved[1] < 3 {
		t.Errorf("the friend's piece moved %d columns, and the player's, which slides at once, %d", moved[0], moved[1])
	}
}

// pads is a frame in which some pads are connected, and one of them has a button go down and up.
func pads(d *apptest.Driver, connected []int, pad int, c input.Control) {
	for _, down := range []bool{true, false} {
		f := input.Frame{Presses: []input.Press{{Control: c, Down: down}}}
		for _, id := range connected {
			f.Pads = append(f.Pads, input.PadFrame{ID: id})
			if id == pad {
				f.Pads[len(f.Pads)-1].Presses = f.Presses
			}
		}
		d.Send(f)
	}
}

func TestTwoPadsPlayApartAndOneThatGoesCanJoinAgain(t *testing.T) {
	d, both := lobby(t, apptest.Desktop, store.Memory()), []int{3, 8}
	pads(d, both, 8, input.PadA)
	pads(d, both, 3, input.PadA)
	d.Expect("friend") // a press that joins does nothing else
	pads(d, both, 3, input.PadA)
	d.Expect("play")
	wait := func(connected []int) {
		for range playfield.FullCountdown {
			pads(d, connected, connected[0], input.PadL3)
		}
	}
	wait(both)
	m := d.Top().(*friend.Match)
	if pads(d, both, 3, input.PadUp); pieces(m) != [2]int64{0, 1} {
		t.Fatalf("the second pad's drop gave %v", pieces(m))
	}
	pads(d, []int{8}, 8, input.PadL3)
	pads(d, []int{8}, 8, input.PadStart)
	if !d.State().Paused || !d.Shows("Friend: the gamepad has gone") {
		t.Fatalf("with a pad gone, the screen says %v", d.Texts)
	}
	again := []int{8, 9}
	pads(d, again, 9, input.PadA)
	pads(d, again, 9, input.PadA)
	wait(again)
	if pads(d, again, 9, input.PadUp); pieces(m) != [2]int64{0, 2} {
		t.Errorf("the new pad's drop gave %v", pieces(m))
	}
}

func TestBesideAPadTheKeyboardHasItsUsualKeys(t *testing.T) {
	d, pad := lobby(t, apptest.Desktop, store.Memory()), []input.PadFrame{{ID: 1}}
	send := func(key ebiten.Key) {
		for _, down := range []bool{true, false} {
			d.Send(input.Frame{Pads: pad, Presses: []input.Press{{Control: input.Key(key), Down: down}}})
		}
	}
	send(ebiten.KeySpace)
	pads(d, []int{1}, 1, input.PadX)
	send(ebiten.KeyEnter)
	for range playfield.FullCountdown {
		d.Send(input.Frame{Pads: pad})
	}
	send(ebiten.KeySpace)
	if got := pieces(d.Top().(*friend.Match)); got != [2]int64{0, 1} {
		t.Errorf("Space gave %v", got)
	}
}

func TestAPauseStopsBothAndLeavingAsks(t *testing.T) {
	d := lobby(t, apptest.Desktop, store.Memory())
	m := start(d)
	for range 5 {
		d.Keys(ebiten.KeyW, ebiten.KeyArrowUp)
	}
	d.Send(input.Frame{Blurred: true})
	ticks := m.Engine(1).Ticks()
	if d.Keys(ebiten.KeyW); !d.State().Paused || pieces(m) != [2]int64{5, 5} || m.Engine(1).Ticks() != ticks {
		t.Fatalf("paused: %v, with %v placed", d.State().Paused, pieces(m))
	}
	d.Click("Leave", "Play on")
	d.Expect("play")
	d.Click("Leave", "Give it up")
	d.Expect("friend")
}

func TestTheFriendsNameAndKeysAreRemembered(t *testing.T) {
	d := lobby(t, apptest.Desktop, store.Memory())
	d.Keys(ebiten.KeyW)
	d.Click("Change keys")
	d.Keys(ebiten.KeyJ, ebiten.KeyJ, ebiten.KeyArrowUp) // one that is taken, and one of the other half
	d.Keys(ebiten.KeyN, ebiten.KeyU, ebiten.KeyI, ebiten.KeyT, ebiten.KeyP, ebiten.KeyY, ebiten.KeyH)
	d.Keys(ebiten.KeyArrowUp)
	d.Click("Your friend's name")
	d.Send(input.Frame{Typed: "Ana"})
	d.Keys(ebiten.KeyEscape)

	d = lobby(t, apptest.Desktop, d.Store)
	d.Keys(ebiten.KeyArrowLeft, ebiten.KeyJ, ebiten.KeyEnter)
	d.Wait(int(playfield.FullCountdown))
	d.Keys(ebiten.KeyI, ebiten.KeyW)
	if m := d.Top().(*friend.Match); pieces(m) != [2]int64{1, 0} || m.Players[0].Name != "Ana" {
		t.Errorf("%v have placed %v", m.Players, pieces(m))
	}
}

func TestTheScreensFitEveryDisplay(t *testing.T) {
	for _, on := range apptest.Displays {
		t.Run(on.Name, func(t *testing.T) {
			d := lobby(t, on, store.Memory())
			d.Keys(ebiten.KeyEscape)
			d.Inspect("friend-modes", false)
			d.OpenFriend()
			d.Profile.Wins = 2
			d.Inspect("friend-empty", false)
			d.Keys(ebiten.KeyArrowLeft, ebiten.KeyW)
			d.Inspect("friend-joined", false)
			d.Keys(ebiten.KeyEnter)
			d.Wait(int(playfield.FullCountdown) + 1)
			d.Keys(ebiten.KeyW, ebiten.KeyArrowUp, ebiten.KeyA, ebiten.KeyW)
			d.Inspect("friend-play", false)
			d.Keys(ebiten.KeyEscape)
			d.Inspect("friend-pause", true)
			d.Keys(ebiten.KeyEscape)
			topOut(d, ebiten.KeyW)
			d.Keys(ebiten.KeyEnter)
			topOut(d, ebiten.KeyW)
			d.Inspect("friend-results", true)
		})
	}
}
