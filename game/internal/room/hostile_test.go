package room_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/room"
)

// Inputs as a client that keeps to no rules would write them.
const (
	tapDrop  = 0x20 + byte(engine.HardDrop)
	tapTurn  = 0x20 + byte(engine.Clockwise)
	oneTick  = 0x80
	longWait = 0xBF
	oneRow   = 0xC0
)

func (g *guest) claim(epoch int, log ...byte) {
	g.Conn.Send(room.Encode(&room.Inputs{Epoch: epoch, Log: log}))
}

func TestNobodyPlaysAnotherSeat(t *testing.T) {
	p := newParty(t)
	ann, bob := p.pair()
	cy := p.join("Cy")
	for _, g := range []*guest{bob, cy} {
		g.claim(ann.Round.Epoch, tapDrop, tapDrop)
	}
	cy.claim(bob.Round.Epoch, tapDrop)
	p.run(time.Second)
	if a, b := cy.Round.Game(0).Stats().Pieces, cy.Round.Game(1).Stats().Pieces; a+b > 0 || ann.Round.Overruled > 0 {
		t.Errorf("the fields have %d and %d pieces", a, b)
	}
	bob.claim(bob.Round.Epoch, tapDrop)
	if p.run(time.Second); cy.Round.Game(1).Stats().Pieces != 1 {
		t.Error("the same message does nothing to his own field either")
	}
}

func TestAClockCanBeNeitherStoppedNorHurried(t *testing.T) {
	for name, each := range map[string][]byte{"stopped": nil, "slow": {oneTick + 2}, "fast": {longWait}} {
		p := newParty(t)
		ann, bob := p.pair()
		ann.frozen = 1
		for range 200 {
			ann.Update(0) // to follow the epoch
			ann.claim(ann.Round.Epoch, each...)
			p.run(6 * engine.TickTime)
			clock := bob.Round.Own.Game.Ticks()
			if seen := p.peek().Game(0).Ticks(); seen < clock-3*60-12 || seen > clock+31 {
				t.Fatalf("%s: her field is at tick %d, and the round at %d", name, seen, clock)
			}
		}
		if bob.Round.Overruled > 0 || ann.Round.Overruled == 0 || ann.Round.Overruled > 21 {
			t.Errorf("%s: she was overruled %d times, and he %d", name, ann.Round.Overruled, bob.Round.Overruled)
		}
	}
}

// peek is the round as the server has it now.
func (p *party) peek() *room.Round {
	g := &guest{Line: new(*p.guests[0].Line), hello: helloOf("peek")}
	g.From = fmt.Sprint(p.Now())
	g.start()
	g.Update(0)
	round := g.Round
	g.Leave()
	return round
}

func TestGarbageCanBeNeitherIgnoredNorMadeUp(t *testing.T) {
	p := newParty(t)
	ann, bob := p.pair()
	ann.claim(ann.Round.Epoch, oneRow) // which would give her something to clear
	if p.run(2 * time.Second); ann.Round.Overruled != 1 || garbageIn(p.peek().Players[0].Log) > 0 {
		t.Fatal("she took garbage that nobody sent")
	}
	ann.frozen, bob.play = 1, bot(10, 0)
	keepTime := func() {
		p.frame()
		if bob.Round.Own.Game.Ticks()%6 == 0 {
			ann.claim(ann.Round.Epoch, oneTick+5)
		}
	}
	for bob.Round.Own.Game.Stats().Sent == 0 {
		keepTime()
	}
	for ticks := 1; garbageIn(p.peek().Players[0].Log) == 0; ticks++ {
		if keepTime(); ticks > 3*60+24 {
			t.Fatal("she goes on without her garbage")
		}
	}
}

func TestALogCannotOutgrowItsTime(t *testing.T) {
	p := newParty(t)
	ann, _ := p.pair()
	for range 100 {
		ann.claim(ann.Round.Epoch, bytes.Repeat([]byte{tapTurn}, 1000)...)
		p.run(100 * time.Millisecond)
	}
	if size := len(p.peek().Players[0].Log); size > 256+4*650 {
		t.Errorf("ten seconds have %d bytes", size)
	}
}

func TestWhatBreaksTheProtocolEndsOnlyThatConnection(t *testing.T) {
	pulse := room.Encode(&room.Pulse{})
	for name, c := range map[string]struct {
		message []byte
		times   int
		want    room.Reason
	}{
		"empty":          {[]byte{}, 1, room.Malformed},
		"large":          {room.Encode(&room.Inputs{Log: make([]byte, room.MaxFromClient)}), 1, room.Malformed},
		"undo":           {room.Encode(&room.Inputs{Log: []byte{byte(engine.Undo)}}), 1, room.Malformed},
		"a server's":     {room.Encode(&room.Garbage{Rows: 4}), 1, room.Malformed},
		"a second hello": {room.Encode(new(helloOf("Ann"))), 1, room.Malformed},
		"wins":           {room.Encode(&room.Command{Do: room.SetSettings}), 1, room.Malformed},
		"a flood":        {pulse, 300, room.TooFast},
		"a new version":  {append(room.Encode(&room.Hello{})[:1], `{"version":2,"key":[1]}`...), 1, room.OtherVersion},
	} {
		t.Run(name, func(t *testing.T) {
			p := newParty(t)
			ann, bob := p.pair()
			for range c.times {
				bob.Conn.Send(c.message)
			}
			p.run(time.Second)
			if p.wantRefused(bob, c.want); ann.Err != nil || !ann.Playing() {
				t.Errorf("Ann has %v", ann.Err)
			}
		})
	}
}

func TestLimitsRefuseAtOnce(t *testing.T) {
	p := newParty(t)
	p.Limits.Rooms, p.Limits.RoomsPerAddress, p.Limits.ConnectionsPerAddress, p.Limits.Watchers = 3, 2, 4, 1
	p.Limits.Connections = 8
	for i, c := range []struct {
		from, room string
		want       room.Reason
	}{
		{"a", "1", ""}, {"a", "2", ""}, {"a", "3", room.TooMany}, {"b", "3", ""}, {"b", "4", room.ServerFull},
		{"a", "1", ""}, {"a", "1", ""}, {"b", "1", room.RoomFull}, {"a", "2", room.TooMany},
		{"c", "2", ""}, {"c", "2", ""}, {"d", "3", ""}, {"e", "3", room.ServerFull},
	} {
		g := p.joinAs(helloOf(fmt.Sprint(i)), c.from, c.room)
		if c.want != "" {
			p.wantRefused(g, c.want)
		} else if g.Status == nil {
			t.Fatalf("row %d: %v", i, g.Err)
		}
	}
	for _, g := range p.guests {
		g.Cut()
	}
	p.guests = nil
	if p.Pass(31 * time.Second); p.Rooms() != 0 {
		t.Errorf("%d rooms are left", p.Rooms())
	}
	if g := p.joinAs(helloOf("again"), "a", "9"); g.Status == nil {
		t.Errorf("the address is still counted: %v", g.Err)
	}
}

func TestDiallingInALoopIsRefused(t *testing.T) {
	p := newParty(t)
	g := p.join("Ann")
	for range 100 {
		g.Conn.Close()
		g.start()
	}
	p.frame()
	p.wantRefused(g, room.TooMany)
}

func TestAnIdleRoomIsClosed(t *testing.T) {
	p := newParty(t)
	p.Limits.Idle = time.Minute
	ann, bob := p.pair()
	ann.play, bob.play = bot(0.5, 0), bot(0.5, 0)
	if p.run(90 * time.Second); ann.Err != nil {
		t.Fatal("play does not count as use")
	}
	ann.play, bob.play, ann.Round.Own.Pilot, bob.Round.Own.Pilot = nil, nil, nil, nil
	p.run(61 * time.Second)
	if p.wantRefused(ann, room.Idle); p.Rooms() != 0 {
		t.Error("the room is still there")
	}
}

func TestARoundThatNobodyLosesEndsInTime(t *testing.T) {
	p := newParty(t)
	ann, bob := p.pair()
	ann.play, bob.play = bot(0.5, 0), bot(0.5, 0)
	p.run(room.LongestRound + time.Second)
	if len(p.Rounds) != 1 {
		t.Fatalf("%d rounds have ended", len(p.Rounds))
	}
	round := p.Rounds[0]
	p.wantKept(ann, round)
	won := round.Result.Winner
	if round.Result.Ending != room.OutOfTime || round.Final(won).Stats().Sent <= round.Final(1-won).Stats().Sent {
		t.Errorf("the result is %+v", round.Result)
	}
}

func TestTheSameKeyTakesThePlaceOver(t *testing.T) {
	p := newParty(t)
	first, _ := p.pair()
	second := p.join("Ann")
	if p.wantRefused(first, room.Replaced); second.Round.Own == nil || len(second.Status.Members) != 2 {
		t.Errorf("the second is %+v", second.Status)
	}
}

func TestEveryReasonHasWordsOfItsOwn(t *testing.T) {
	said := map[string]bool{(&room.Refusal{Version: room.Version - 1, Reason: room.OtherVersion}).Error(): true}
	for _, reason := range []room.Reason{
		room.OtherVersion, room.RoomFull, room.ServerFull, room.TooMany, room.Idle, room.Replaced, room.Malformed,
		room.TooFast, room.Stopping, room.Unreachable, room.ServerLost,
	} {
		words := (&room.Refusal{Version: room.Version + 1, Reason: reason}).Error()
		if said[words] || !strings.HasSuffix(words, ".") {
			t.Errorf("%s: %q", reason, words)
		}
		said[words] = true
	}
}

func TestClaimingAHiddenTabDoesNotHoldUpAMatch(t *testing.T) {
	p := newParty(t)
	ann, bob := p.join("Ann"), p.join("Bob")
	p.set(ann, room.Settings{Rules: room.Guideline, Wins: 3})
	p.begin(ann, bob)
	ann.play = drop
	p.finish()
	for range 31 {
		bob.SetHidden(true)
		p.run(time.Second)
	}
	if ann.Status.Phase != room.Lobby {
		t.Errorf("the room is %+v", ann.Status)
	}
}
