package room_test

import (
	"regexp"
	"slices"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/platform/network"
	"ghostdrop/game/internal/room"
)

func TestFriendsMeetByALinkPlayAndLandInAReview(t *testing.T) {
	p := newParty(t)
	ann := p.open(apptest.Desktop, p.network(home), nil)
	p.click(ann, "Play", "By a link", "Copy link")
	link, err := room.ParseLink(ann.System.Copied)
	if err != nil || link.Site != home || !regexp.MustCompile(`^[a-z2-9]{16}$`).MatchString(link.Name) {
		t.Fatalf("the link is %q: %v", ann.System.Copied, err)
	}
	bob := p.open(apptest.Desktop, p.network(""), &link) // as a desktop does
	p.click(bob, "Change my name")
	bob.write("Bob")
	bob.tap(ebiten.KeyEnter)
	p.run(200 * time.Millisecond)
	if got := ann.State().Room.Players; got != [2]string{"Player 1", "Bob"} || bob.State().Room.Ready {
		t.Fatalf("the players are %q", got)
	}
	for round := 1; round <= 2; round++ {
		p.begin(ann, bob) // with Enter, though her mouse was last on another button
		ann.tap(ebiten.KeySpace)
		if got := ann.State().Pieces; got != 1 {
			t.Fatalf("in the frame of the drop she has %d pieces", got)
		}
		p.lose(bob)
		for g, words := range map[*guest]string{ann: "You win.", bob: "Player 1 wins."} {
			p.await(g, "review")
			p.run(100 * time.Millisecond)
			p.wantText(g, words)
			p.wantGames(g, round)
		}
		p.run(40 * time.Second) // for which the room goes on underneath
		bob.tap(ebiten.KeyEscape)
		p.await(bob, "room")
		p.click(bob, "Rematch (Enter)")
		p.wantText(ann, "Bob is ready")
		p.click(bob, "Not ready")
		ann.tap(ebiten.KeyEscape)
		p.await(ann, "room")
	}
}

func TestAMatchOfRoundsWithTheHostsSettings(t *testing.T) {
	p := newParty(t)
	ann, bob := p.join(apptest.Desktop), p.join(apptest.Desktop)
	p.click(ann, "League", "One round")
	p.stepUp(ann, "No handicap")
	p.wantText(bob, "League rules, first to 2. You get 75% garbage.")
	p.begin(ann, bob)
	if got := bob.State().Rules; got != "league" {
		t.Errorf("the rules are %s", got)
	}
	ann.tap(ebiten.KeySpace)
	p.lose(bob)
	p.await(ann, "room")
	p.wantText(ann, "You win the round")
	p.click(ann, "Review")
	p.await(ann, "review")
	p.await(ann, "play") // the next round takes her back
	p.run(room.Countdown + time.Second)
	p.lose(bob)
	p.await(ann, "review") // though she has placed nothing
	ann.Await("the verdicts", func() bool { return ann.State().Over })
	ann.tap(ebiten.KeyArrowRight, ebiten.KeyArrowLeft)
	p.run(100 * time.Millisecond)
	p.wantText(ann, "You win 2 – 0.")
	p.wantGames(ann, 2)
	p.wantGames(bob, 2)
}

// stepUp clicks the right arrow of a stepper.
func (p *party) stepUp(g *guest, label string) {
	p.run(500 * time.Millisecond)
	at := g.Find(label)
	for _, text := range g.Texts {
		if text.Text == "›" && text.Box.Y <= at.Y && at.Y <= text.Box.Bottom() {
			p.clickAt(g, text.Box.Center())
			return
		}
	}
	p.t.Fatalf("%q is no stepper", label)
}

func TestAKeyHeldThroughTheCountdownIsCharged(t *testing.T) {
	p := newParty(t)
	ann, bob := p.join(apptest.Desktop), p.join(apptest.Desktop)
	ann.tap(ebiten.KeyEnter)
	bob.tap(ebiten.KeyEnter)
	p.await(ann, "play")
	start := ann.State().Active.Cells[0][0]
	ann.key(ebiten.KeyArrowLeft, true)
	ann.tap(ebiten.KeySpace)
	p.until("a shift", func() bool { return ann.State().Active.Cells[0][0] < start })
	if p.run(100 * time.Millisecond); ann.State().Active.Cells[0][0] > start-3 || ann.State().Pieces > 0 {
		t.Errorf("from column %d the piece is at %v", start, ann.State().Active)
	}
}

func TestTheHostSeatsABot(t *testing.T) {
	p := newParty(t)
	ann := p.join(apptest.Desktop)
	p.stepUp(ann, "No bot")
	p.stepUp(ann, "Bot")
	if got := ann.State().Room.Players[1]; got != "Shade" {
		t.Fatalf("the second seat has %q", got)
	}
	p.begin(ann)
	p.run(10 * time.Second)
	p.lose(ann)
	p.await(ann, "review")
	if bot := p.Rounds[0].Final(1); bot.Stats().Pieces < 6 || bot.Status() != engine.Finished {
		t.Errorf("the bot placed %d pieces", bot.Stats().Pieces)
	}
	p.wantGames(ann, 1)
}

func TestAWatcherSeesTheAIAndPlaysNext(t *testing.T) {
	p := newParty(t)
	ann, bob, cy := p.join(apptest.Desktop), p.join(apptest.Desktop), p.join(apptest.Desktop)
	p.begin(ann, bob)
	if cy.Expect("watch"); cy.State().Plan != nil || cy.Shows("CHANCE") || ann.Shows("AI's moves") {
		t.Error("the AI shows before it is asked for, or to a player")
	}
	p.click(cy, "AI's moves", "Chances", "Play next")
	if cy.State().Plan == nil || ann.State().Plan != nil {
		t.Error("the plan is not the watcher's alone")
	}
	for range 8 {
		bob.tap(ebiten.KeySpace)
	}
	p.run(4 * time.Second)
	favoured := func(text apptest.Text) bool { return regexp.MustCompile(`^[6-9]\d%$`).MatchString(text.Text) }
	if i := slices.IndexFunc(cy.Texts, favoured); i < 0 || cy.Texts[i].Box.X > 640 {
		t.Errorf("the player with a tower is not behind: %v", cy.Texts)
	}
	p.lose(bob)
	p.await(cy, "room")
	if got := cy.State().Room; got.Seat != 1 {
		t.Errorf("the watcher has %+v", got)
	}
	p.wantGames(cy, 0)
	p.await(bob, "review")
}

func TestAReloadRejoinsTheRound(t *testing.T) {
	p := newParty(t)
	ann, bob := p.join(apptest.Desktop), p.join(apptest.Desktop)
	p.begin(ann, bob)
	ann.tap(ebiten.KeySpace, ebiten.KeyArrowLeft, ebiten.KeySpace)
	p.run(200 * time.Millisecond)
	board := ann.State().Board
	ann.net.cut()
	ann.asleep = 1
	p.run(10 * time.Second)
	p.wantText(bob, "Player 1 has lost the connection, and forfeits in 2")
	ann.net, ann.asleep = p.network(home), 0
	ann.Driver = ann.Reload(app.Options{Network: ann.net}) // at an address with no room in it
	p.await(ann, "play")
	if ann.tap(ebiten.KeyC); !slices.Equal(ann.State().Board, board) {
		t.Errorf("her board is %q, and was %q", ann.State().Board, board)
	}
	p.lose(ann)
	p.await(ann, "review")
	p.wantGames(ann, 1)
}

func TestAReloadInTheReviewKeepsTheRoomUnderIt(t *testing.T) {
	p := newParty(t)
	ann, bob := p.join(apptest.Desktop), p.join(apptest.Desktop)
	p.begin(ann, bob)
	p.lose(ann)
	p.await(ann, "review")
	p.run(time.Second)
	p.wantGames(ann, 1)
	ann.net.cut()
	ann.Driver = ann.Reload(app.Options{Network: p.network(home)})
	p.await(ann, "review")
	p.run(40 * time.Second)
	ann.tap(ebiten.KeyEscape)
	if got := ann.State().Room; got == nil || got.Seat != 0 {
		t.Errorf("under the review is %+v", ann.State())
	}
}

func TestAHiddenTabIsSaidToBoth(t *testing.T) {
	p := newParty(t)
	ann, bob := p.join(apptest.Desktop), p.join(apptest.Desktop)
	p.begin(ann, bob)
	ann.tap(ebiten.KeySpace)
	hideFor := func(d time.Duration) {
		ann.net.hide(true)
		ann.asleep = 1
		p.run(5 * time.Second)
		p.wantText(bob, "Player 1 has hidden the tab")
		p.run(d - 5*time.Second)
		ann.net.hide(false)
		ann.SendAfter(ann.asleep, noInput)
		ann.asleep = 0
		p.run(200 * time.Millisecond)
	}
	hideFor(8 * time.Second)
	p.wantText(ann, "While this tab was hidden")
	hideFor(40 * time.Second)
	p.await(ann, "review")
	p.run(100 * time.Millisecond)
	p.wantText(ann, "Player 2 wins, as you were away for 30 seconds.")
}

func TestLeavingAMatchAsksFirst(t *testing.T) {
	p := newParty(t)
	ann, bob := p.join(apptest.Desktop), p.join(apptest.Desktop)
	p.begin(ann, bob)
	ann.tap(ebiten.KeySpace, ebiten.KeyEscape)
	bob.tap(ebiten.KeySpace)
	p.run(10 * time.Second)
	if bob.State().Room.Notice != "" {
		t.Errorf("under the question her game stands still: %s", bob.State().Room.Notice)
	}
	p.click(ann, "Leave")
	ann.Expect("title")
	p.await(bob, "review")
	p.run(100 * time.Millisecond)
	p.wantText(bob, "You win, as Player 1 left.")
	p.wantGames(ann, 1)
	p.wantGames(bob, 1)
	if note := ann.System.Notes["room"]; note != "" {
		t.Errorf("a reload would take her back: %s", note)
	}
}

func TestALostServerIsSaid(t *testing.T) {
	p := newParty(t)
	ann, bob := p.join(apptest.Desktop), p.join(apptest.Desktop)
	p.begin(ann, bob)
	ann.net.cut()
	p.run(5 * time.Second)
	ann.tap(ebiten.KeySpace)
	if p.wantText(ann, "The connection to the server is lost"); ann.State().Pieces != 1 {
		t.Error("her field waits")
	}
	p.run(26 * time.Second)
	p.wantText(ann, "The server was lost")
	p.wantGames(ann, 1)
	ann.net.down = false
	p.click(ann, "Try again")
	p.await(ann, "review")
}

func TestASiteWithNoServerSaysHowToGetOneAndDialsNothing(t *testing.T) {
	for words, file := range map[string]network.File{
		"ghostdrop serve --addr": {}, "There is no answer from": {Err: errOffline},
		"rooms.txt has": {Data: []byte("ftp://example.org")},
	} {
		p := newParty(t)
		n := p.network("https://example.org/play/")
		n.file = file
		g := p.open(apptest.Phone, n, &room.Link{Name: "abc"})
		p.run(5 * time.Second)
		p.wantText(g, words)
		if len(n.lines) > 0 || !slices.Equal(n.fetched, []string{"https://example.org/play/rooms.txt"}) {
			t.Errorf("it dialled %d times, and fetched %q", len(n.lines), n.fetched)
		}
	}
}

func TestTheScreenSaysHowFarALinkReaches(t *testing.T) {
	for site, words := range map[string]string{
		"http://127.0.0.1:8080/": "only on this computer", home: "same network", "https://example.org/": "Anybody",
	} {
		p := newParty(t)
		p.wantText(p.open(apptest.Desktop, p.network(site), &room.Link{}), words)
	}
}

func TestADesktopAsksForALink(t *testing.T) {
	p := newParty(t)
	ann, bob := p.join(apptest.Desktop), p.open(apptest.Desktop, p.network(""), nil)
	p.click(bob, "Play", "By a link", "Go")
	p.wantText(bob, "is not a room's link")
	p.click(bob, "A room's link, or a server's address")
	bob.write(ann.State().Room.Link)
	bob.tap(ebiten.KeyEnter)
	if p.run(time.Second); bob.State().Room.Seat != 1 {
		t.Errorf("he has %+v", bob.State().Room)
	}
}

func TestRoomsFitEveryDisplay(t *testing.T) {
	for _, on := range apptest.Displays {
		t.Run(on.Name, func(t *testing.T) {
			p := newParty(t)
			static := p.network("https://example.org/")
			static.file = network.File{}
			p.open(on, static, &room.Link{}).Inspect("room-no-server", false)
			p.open(on, p.network(""), &room.Link{}).Inspect("room-desktop", false)
			p.open(on, p.network("http://localhost:8080/"), &room.Link{}).Inspect("room-loopback", false)
			p.guests = nil

			host, guest, watcher := p.join(apptest.Desktop), p.join(on), p.join(on)
			p.click(host, "One round")
			guest.Inspect("room-guest", false)
			p.click(guest, guest.readyLabel())
			p.begin(host)
			p.click(watcher, "AI's moves", "Chances")
			for range 4 {
				host.tap(ebiten.KeyArrowLeft, ebiten.KeyArrowLeft, ebiten.KeySpace)
			}
			p.clickAt(watcher, paint.Point{X: 200, Y: 100}) // which takes the mouse off a tip
			p.run(time.Second)
			guest.Inspect("room-play", false)
			watcher.Inspect("room-watch", false)
			host.net.hide(true)
			p.run(200 * time.Millisecond)
			guest.Inspect("room-notice", true)
			host.net.hide(false)
			p.lose(host)
			p.await(guest, "room")
			guest.Inspect("room-break", true)
			p.click(host, "Leave", "Leave")
			p.run(12 * time.Second) // until the messages have gone
			guest.tap(ebiten.KeyEscape)
			guest.Inspect("room-host", false)
		})
	}
}

func (g *guest) readyLabel() string {
	if g.Display.Touch {
		return "Ready"
	}
	return "Ready (Enter)"
}
