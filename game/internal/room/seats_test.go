package room_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"ghostdrop/game/internal/room"
)

func (p *party) wantSeats(g *guest, want ...string) {
	p.t.Helper()
	p.run(300 * time.Millisecond)
	got := make([]string, 2)
	for seat := range got {
		if m := g.Status.Seated(seat); m != nil {
			got[seat] = m.Name
		}
	}
	if !slices.Equal(got, want) {
		p.t.Fatalf("the seats have %q, want %q", got, want)
	}
}

var nextTurn = room.Command{Do: room.SetPlaying, On: true}

func TestAWatcherJoinsLateAndTakesTheLosersSeat(t *testing.T) {
	p := newParty(t)
	ann, bob := p.pair()
	ann.play, bob.play = bot(2, 0), bot(2, 0)
	p.run(5 * time.Second)
	cy, di := p.join("Cy"), p.join("Di")
	p.do(di, nextTurn)
	p.do(cy, nextTurn)
	if cy.Round.Own != nil || cy.Round.Game(0).Stats().Pieces < 8 || cy.Status.Me().Turn != 2 {
		t.Fatalf("the watcher is %+v", cy.Status.Me())
	}
	ann.play = func(o *room.Own) { o.Pilot = nil; drop(o) }
	shown := cy.Round.Game(0)
	if round := p.finish(); shown.Hash() != round.Players[0].Hash {
		t.Error("the watcher saw another game")
	}
	p.wantSeats(cy, "Di", "Bob")
	if !ann.Status.Me().Host || cy.Status.Me().Turn != 1 {
		t.Errorf("the room is %+v", ann.Status)
	}
}

func TestOnlyTheHostSetsTheMatchAndThatUnreadiesThePlayers(t *testing.T) {
	p := newParty(t)
	ann, bob := p.join("Ann"), p.join("Bob")
	league := room.Settings{Rules: room.League, Wins: 5}
	p.set(bob, league)
	p.do(bob, room.Command{Do: room.SetReady, On: true})
	if ann.Status.Settings == league || !ann.Status.Seated(1).Ready {
		t.Fatalf("the room is %+v", ann.Status)
	}
	if p.set(ann, league); bob.Status.Settings != league || bob.Status.Me().Ready {
		t.Fatalf("the room is %+v", bob.Status)
	}
	p.begin(ann, bob)
	if p.set(ann, room.Settings{Rules: room.League, Wins: 1, Handicap: -3}); bob.Status.Settings != league {
		t.Error("the settings changed in a match")
	}
}

func TestAMatchWaitsForAHiddenTab(t *testing.T) {
	p := newParty(t)
	ann := p.join("Ann")
	p.do(ann, room.Command{Do: room.SetReady, On: true})
	ann.hide() // to send the link
	p.run(3 * time.Minute)
	bob := p.join("Bob")
	p.do(bob, room.Command{Do: room.SetReady, On: true})
	if p.wantSeats(bob, "Ann", "Bob"); bob.Playing() {
		t.Fatal("it began without her")
	}
	ann.show()
	if p.run(time.Second); !ann.Playing() || !bob.Playing() {
		t.Error("it did not begin")
	}
}

func TestAPlayerWhoIsNeverReadyGivesWay(t *testing.T) {
	p := newParty(t)
	ann, _, cy := p.join("Ann"), p.join("Bob"), p.join("Cy")
	p.do(ann, room.Command{Do: room.SetReady, On: true})
	p.do(cy, nextTurn)
	p.run(55 * time.Second)
	p.wantSeats(ann, "Ann", "Bob")
	p.run(5 * time.Second)
	p.wantSeats(ann, "Ann", "Cy")
}

func TestTheHostsBotPlaysUntilAPersonComes(t *testing.T) {
	p := newParty(t)
	ann := p.join("Ann")
	hello := ann.hello
	hello.Bot = true
	p.wantRefused(p.joinAs(hello, "Ann", "room"), room.NotWanted)
	p.set(ann, room.Settings{Rules: room.Guideline, Wins: 1, Bot: "Shade"})
	stranger := helloOf("Eve")
	stranger.Bot = true
	p.wantRefused(p.joinAs(stranger, "Eve", "room"), room.NotWanted)

	shade := p.joinAs(hello, "Ann", "room")
	shade.play = bot(2, 0)
	p.begin(ann)
	bob := p.join("Bob")
	p.wantSeats(bob, "Ann", "Shade")
	ann.play = drop
	p.finish()
	if rival := ann.kept[0].Rival; rival.Player != "Shade" || rival.Person {
		t.Errorf("her rival is %q, a person: %v", rival.Player, rival.Person)
	}
	p.wantSeats(bob, "Ann", "Bob")
	p.do(ann, room.Command{Do: room.SetPlaying})
	p.wantSeats(bob, "Shade", "Bob")
	ann.Leave()
	ann.frozen = 1
	p.wantSeats(bob, "", "Bob")
}

func TestNamesStayPlainText(t *testing.T) {
	p := newParty(t)
	for i, c := range [][2]string{
		{"", "Player 1"}, {" you ", "Player 2"}, {"Ann", "Ann"}, {"ann", "ann 2"}, {"<b>%s</b>", "<b>%s</b>"},
		{"a\x1b[2Jb\nc\u202ed\xff", "a[2Jb cd"}, {"Zoë 小明", "Zoë 小明"},
		{strings.Repeat("é", 99), strings.Repeat("é", 20)},
		{strings.Repeat("é", 20), strings.Repeat("é", 17) + " 2"},
	} {
		hello := helloOf(string(rune('a' + i)))
		hello.Name = c[0]
		if g := p.joinAs(hello, "a", "room"); g.Status == nil || g.Status.Me().Name != c[1] {
			t.Errorf("%q is %+v (%v), want %q", c[0], g.Status, g.Err, c[1])
		}
	}
}

func TestADeviceGetsBackOnlyAPlaceThatHasNoConnection(t *testing.T) {
	p := newParty(t)
	tab := func(name, device string) *guest {
		hello := helloOf(name)
		hello.Device = room.DeviceKey(device, "room")
		return p.joinAs(hello, device, "room")
	}
	ann, bob := tab("Ann", "laptop"), tab("Bob", "laptop")
	p.begin(ann, bob)
	bob.Cut()
	bob.frozen = 1
	if eve := tab("Eve", "phone"); eve.Round.Own != nil {
		t.Fatal("another device has his seat")
	}
	again := tab("Bob again", "laptop")
	if again.Round.Seat != 1 || ann.Err != nil {
		t.Fatalf("his new tab has seat %d, and hers %v", again.Round.Seat, ann.Err)
	}
	again.Cut()
	again.frozen = 1
	round := p.finish()
	p.wantKept(tab("Bob at last", "laptop"), round)
}
