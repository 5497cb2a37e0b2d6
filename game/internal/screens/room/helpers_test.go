package room_test

import (
	"crypto/rand"
	"errors"
	"path"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/platform/network"
	"ghostdrop/game/internal/room"
	"ghostdrop/game/internal/room/roomtest"
	"ghostdrop/game/internal/storage/store"
)

const home = "http://192.168.1.5:8080/"

// party is a server, and whole apps that share its clock.
type party struct {
	*roomtest.Server
	t      *testing.T
	guests []*guest
}

// guest is an app and its network.
type guest struct {
	*apptest.Driver
	net    *fakeNetwork
	asleep time.Duration // how long it has had no frame, if it is to have none now
}

type fakeNetwork struct {
	server  *roomtest.Server
	site    string
	file    network.File
	fetched []string
	lines   []*roomtest.Line
	down    bool
	hide    func(bool)
}

func (n *fakeNetwork) Site() string     { return n.site }
func (*fakeNetwork) Random(into []byte) { _, _ = rand.Read(into) }

func (n *fakeNetwork) Fetch(address string, _ int) <-chan network.File {
	n.fetched = append(n.fetched, address)
	answer := make(chan network.File, 1)
	answer <- n.file
	return answer
}

func (n *fakeNetwork) Dial(address string) room.Conn {
	line := &roomtest.Line{Server: n.server, From: "home", Room: path.Base(address), Down: n.down}
	n.lines = append(n.lines, line)
	return line.Dial()
}

func (n *fakeNetwork) WatchHidden(tell func(bool)) func() {
	n.hide = tell
	return func() {}
}

func (n *fakeNetwork) cut() {
	n.down = true
	for _, line := range n.lines {
		line.Cut()
	}
}

var errOffline = errors.New("offline")

func newParty(t *testing.T) *party { return &party{Server: roomtest.NewServer(), t: t} }

func (p *party) network(site string) *fakeNetwork {
	return &fakeNetwork{server: p.Server, site: site, file: network.File{Data: []byte(".\n")}}
}

func (p *party) open(on apptest.Display, n *fakeNetwork, link *room.Link) *guest {
	g := &guest{Driver: apptest.Start(p.t, on, store.Memory(), app.Options{Network: n, Room: link}), net: n}
	p.guests = append(p.guests, g)
	p.run(200 * time.Millisecond)
	return g
}

func (p *party) join(on apptest.Display) *guest {
	return p.open(on, p.network(home), &room.Link{Name: "k3vd8mqa5xw2nr7e"})
}

// run takes frames of 50 ms, as few as a slow device has.
func (p *party) run(d time.Duration) {
	const frame = 3 * apptest.Tick
	for range d / frame {
		p.Pass(frame)
		for _, g := range p.guests {
			if g.asleep > 0 {
				g.asleep += frame
			} else {
				g.SendAfter(frame, noInput)
			}
		}
	}
}

func (p *party) until(what string, holds func() bool) {
	p.t.Helper()
	for waited := 0; !holds(); waited++ {
		if p.run(100 * time.Millisecond); waited > 1200 {
			p.t.Fatalf("gave up waiting for %s; the first shows %v", what, p.guests[0].Texts)
		}
	}
}

func (p *party) await(g *guest, scene string) {
	p.t.Helper()
	p.until("the scene "+scene, func() bool { return g.State().Scene == scene })
}

func (p *party) click(g *guest, labels ...string) {
	p.t.Helper()
	for _, label := range labels {
		p.run(500 * time.Millisecond) // so that it is no double click
		p.clickAt(g, g.Find(label))
	}
}

// begin has the players press Enter, and runs to the end of the countdown.
func (p *party) begin(players ...*guest) {
	p.t.Helper()
	for _, g := range players {
		g.tap(ebiten.KeyEnter)
	}
	p.await(players[0], "play")
	p.run(room.Countdown + 200*time.Millisecond)
}

// lose drops pieces until the round is over.
func (p *party) lose(g *guest) {
	p.t.Helper()
	p.until("a top-out", func() bool {
		g.tap(ebiten.KeySpace)
		return g.State().Over
	})
}

func (p *party) wantText(g *guest, part string) {
	p.t.Helper()
	var shown string
	for _, line := range g.Texts {
		shown += line.Text + " "
	}
	if !strings.Contains(shown, part) {
		p.t.Errorf("%q is not in %q", part, shown)
	}
}

func (p *party) wantGames(g *guest, want int) {
	p.t.Helper()
	if err := g.Library.Settle(p.t.Context()); err != nil {
		p.t.Fatal(err)
	}
	if got := len(g.Library.Index().Entries); got != want {
		p.t.Errorf("the library has %d games, want %d", got, want)
	}
}
