package room_test

import (
	"fmt"
	"testing"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/room"
	"ghostdrop/game/internal/room/roomtest"
)

// party is a server with its clients, on one clock.
type party struct {
	*roomtest.Server
	t      *testing.T
	guests []*guest
}

type guest struct {
	*room.Client
	*roomtest.Line
	hello  room.Hello
	frozen time.Duration // how long it has had no frame, if it is to have none now
	play   func(*room.Own)
	rounds []*room.Snapshot
	kept   []*engine.Replay
}

func newParty(t *testing.T) *party { return &party{Server: roomtest.NewServer(), t: t} }

func helloOf(name string) room.Hello {
	key := fmt.Sprintf("%-16.64s", name)
	return room.Hello{Version: room.Version, Key: key, Name: name, Handling: engine.DefaultHandling()}
}

func (p *party) join(name string) *guest { return p.joinAs(helloOf(name), name, "room") }

func (p *party) joinAs(hello room.Hello, from, name string) *guest {
	g := &guest{Line: &roomtest.Line{Server: p.Server, From: from, Room: name}, hello: hello}
	g.start()
	p.guests = append(p.guests, g)
	p.run(engine.TickTime)
	return g
}

// start is also what a reload does.
func (g *guest) start() {
	g.Down = false
	g.Client = room.NewClient(g.hello, g.Dial)
	g.OnRound = func(s *room.Snapshot, r *engine.Replay) { g.rounds, g.kept = append(g.rounds, s), append(g.kept, r) }
}

func (p *party) frame() {
	p.Pass(engine.TickTime)
	for _, g := range p.guests {
		if g.frozen > 0 {
			g.frozen += engine.TickTime
			continue
		}
		g.Update(engine.TickTime)
		if g.Playing() && g.Round.Own != nil && g.play != nil && g.Round.Clock >= 0 {
			g.play(g.Round.Own)
		}
		g.Flush()
	}
}

func (g *guest) hide() {
	g.SetHidden(true)
	g.frozen = 1
}

func (g *guest) show() {
	g.SetHidden(false)
	g.Update(g.frozen)
	g.frozen = 0
}

func (p *party) run(d time.Duration) {
	for range d / engine.TickTime {
		p.frame()
	}
}

func (p *party) until(what string, holds func() bool) {
	p.t.Helper()
	for frames := 0; !holds(); frames++ {
		if frames > 10*60*engine.TicksPerSecond {
			p.t.Fatalf("gave up waiting for %s", what)
		}
		p.frame()
	}
}

func (p *party) do(g *guest, c room.Command) {
	g.Do(c)
	p.run(200 * time.Millisecond)
}

func (p *party) set(host *guest, s room.Settings) {
	p.do(host, room.Command{Do: room.SetSettings, Settings: s})
}

// begin readies the players, and runs to the end of the countdown.
func (p *party) begin(players ...*guest) {
	p.t.Helper()
	for _, g := range players {
		g.Do(room.Command{Do: room.SetReady, On: true})
	}
	p.until("a round", func() bool { return players[0].Playing() && players[0].Round.Clock > 0 })
}

func (p *party) pair() (ann, bob *guest) {
	ann, bob = p.join("Ann"), p.join("Bob")
	p.begin(ann, bob)
	return ann, bob
}

// finish runs to the end of the round, and returns it as the server has it.
func (p *party) finish() *room.Snapshot {
	p.t.Helper()
	before := len(p.Rounds)
	p.until("a result", func() bool { return len(p.Rounds) > before })
	p.run(200 * time.Millisecond)
	return p.Rounds[before]
}

func bot(speed, missRate float64) func(*room.Own) {
	return func(o *room.Own) {
		if o.Pilot == nil {
			o.Pilot = roomtest.Pilot(speed, missRate)
		}
	}
}

func drop(o *room.Own) {
	o.Press(engine.HardDrop)
	o.Release(engine.HardDrop)
}

// disagreement checks a player's replay against the server's round.
func disagreement(server *room.Snapshot, seat int, kept *engine.Replay) error {
	file, err := engine.ParseReplay(kept.Marshal())
	if err != nil {
		return err
	}
	if err := file.Verify(); err != nil {
		return err
	}
	for i, side := range []*engine.Replay{file, file.Rival} {
		player := (seat + i) % 2
		won := side.Result.Status == engine.Finished
		if side.Result.Hash != server.Players[player].Hash || won != (server.Result.Winner == player) {
			return fmt.Errorf("seat %d has %+v for seat %d, and the server %+v",
				seat, side.Result, player, server.Result)
		}
	}
	return nil
}

func (p *party) wantKept(g *guest, round *room.Snapshot) {
	p.t.Helper()
	last := len(g.kept) - 1
	if last < 0 || g.rounds[last].Seed != round.Seed {
		p.t.Fatalf("%s has not kept the round", g.hello.Name)
	}
	if err := disagreement(round, g.rounds[last].Seat, g.kept[last]); err != nil {
		p.t.Error(err)
	}
}

func (p *party) wantResult(round *room.Snapshot, winner int, ending room.Ending) {
	p.t.Helper()
	if r := round.Result; r.Winner != winner || r.Ending != ending {
		p.t.Fatalf("the result is %+v, want seat %d by %q", r, winner, ending)
	}
}

func (p *party) wantRefused(g *guest, reason room.Reason) {
	p.t.Helper()
	if g.Err == nil || g.Err.Reason != reason {
		p.t.Errorf("%s has the error %#v, want %q", g.hello.Name, g.Err, reason)
	}
}

// garbageIn sums the rows that a log takes in.
func garbageIn(log room.Log) (rows int64) {
	for _, in := range log {
		rows += int64(room.RowsOf(in))
	}
	return rows
}
