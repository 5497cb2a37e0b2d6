package room_test

import (
	"math/rand/v2"
	"testing"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/room"
	"ghostdrop/game/internal/room/roomtest"
)

func TestAMatchIsPlayedToItsWinsAndAgain(t *testing.T) {
	for _, rules := range []string{room.Guideline, room.League} {
		p := newParty(t)
		ann, bob, cy := p.join("Ann"), p.join("Bob"), p.join("Cy")
		ann.play, bob.play = bot(6, 0), bot(2, 0.6)
		p.set(ann, room.Settings{Rules: rules, Wins: 2})
		p.begin(ann, bob)
		first := p.finish()
		if ann.Status.Phase != room.Break || first.Result.Last {
			t.Fatalf("after one win of two: %+v", ann.Status)
		}
		second := p.finish() // which starts with nobody ready
		p.wantResult(second, 0, room.ToppedOut)
		if r := second.Result; !r.Last || r.Score != [2]int{2, 0} || second.Seed == first.Seed {
			t.Errorf("the second round: %+v", r)
		}
		p.wantKept(ann, second)
		p.wantKept(bob, second)
		own, watched := bob.kept[1], cy.kept[1]
		if own.Player != "" || own.Rival.Player != "Ann" || !own.Rival.Person || watched.Player != "Ann" {
			t.Errorf("Bob's replay has %q and %q, and the watcher's %q", own.Player, own.Rival.Player, watched.Player)
		}
		if got := bob.Round.Own.Game.Position().Rules.Name; got != rules {
			t.Errorf("the rules are %s, want %s", got, rules)
		}
		if garbageIn(first.Players[1].Log)+garbageIn(second.Players[1].Log) == 0 {
			t.Error("no garbage crossed")
		}
		p.begin(ann, bob)
		if ann.Round.Number != 1 || ann.Status.Score != [2]int{} {
			t.Errorf("the rematch starts at round %d and %v", ann.Round.Number, ann.Status.Score)
		}
	}
}

// A person's presses fall between the ticks, and frames come at any rate.
func TestPressesBetweenTicksPlayTheSameEverywhere(t *testing.T) {
	for seed := range uint64(12) {
		random, p := rand.New(rand.NewPCG(seed, 0)), newParty(t)
		hello := helloOf("Ann")
		hello.Handling = engine.Handling{
			ShiftDelay: random.IntN(120), ShiftRepeat: random.IntN(20), ShiftCut: random.IntN(30),
			SoftDrop: random.IntN(3) * 20, TurnOnSpawn: seed%2 == 0, HoldOnSpawn: seed%3 == 0,
		}
		ann, bob := p.joinAs(hello, "a", "room"), p.join("Bob")
		p.begin(ann, bob)
		ann.frozen, bob.play = 1, bot(6, 0)
		own := ann.Round.Own
		for ann.Playing() {
			elapsed := time.Duration(random.Int64N(int64(40 * time.Millisecond)))
			p.Pass(elapsed)
			bob.Update(elapsed)
			bob.Flush()
			if ann.Update(elapsed); !ann.Playing() {
				break
			}
			own.RunUntil(ann.Round.Clock - time.Duration(random.Int64N(int64(elapsed)+1)))
			if b := engine.Button(random.IntN(int(engine.Hold) + 1)); own.Game.Holding(b) {
				own.Release(b)
			} else if b != engine.HardDrop || random.IntN(4) == 0 {
				own.Press(b)
				own.Charge(b, time.Duration(random.IntN(130))*time.Millisecond)
			}
			ann.Flush()
		}
		p.wantResult(p.Rounds[0], 1, room.ToppedOut)
		if ann.Round.Overruled > 0 || own.Game.Hash() != p.Rounds[0].Players[0].Hash {
			t.Fatalf("seed %d: the field that was played is not the server's", seed)
		}
	}
}

func TestTheOwnFieldNeverWaitsAndAShortBreakCostsNothing(t *testing.T) {
	for name, disturb := range map[string]func(*guest) (mend func()){
		"stall": func(g *guest) func() { g.Conn.Stalled = true; return func() { g.Conn.Stalled = false } },
		"cut":   func(g *guest) func() { g.Cut(); return func() { g.Down = false } },
	} {
		p := newParty(t)
		ann, bob := p.pair()
		ann.play, bob.play = bot(3, 0), bot(5, 0)
		p.run(5 * time.Second)
		game := ann.Round.Own.Game
		ticks, pieces := game.Ticks(), game.Stats().Pieces
		mend := disturb(ann)
		p.run(2 * time.Second)
		if game.Ticks()-ticks < 119 || game.Stats().Pieces-pieces < 5 {
			t.Errorf("%s: in two seconds the field ran %d ticks", name, game.Ticks()-ticks)
		}
		mend()
		p.run(5 * time.Second)
		ann.play = func(o *room.Own) { o.Pilot = nil; drop(o) }
		round := p.finish()
		if ann.Round.Overruled > 0 || game.Hash() != round.Players[0].Hash {
			t.Errorf("%s: moves were taken back", name)
		}
		p.wantKept(ann, round)
		p.wantKept(bob, round)
	}
}

func TestTheFarFieldRunsEvenlyALittleBehind(t *testing.T) {
	p, random := newParty(t), rand.New(rand.NewPCG(1, 1))
	ann, bob := p.pair()
	ann.play, bob.play = bot(1, 0), bot(1, 0)
	uneven, worstLag := 0, int64(0)
	const settling, frames = 600, 1800
	for frame := range settling + frames {
		switch frame % 9 { // so messages wait for up to 100 ms
		case 0:
			bob.Conn.Stalled = random.IntN(2) == 0
		case 6:
			bob.Conn.Stalled = false
		}
		far := ann.Round.Game(1)
		before := far.Ticks()
		p.frame()
		if frame >= settling {
			worstLag = max(worstLag, bob.Round.Own.Game.Ticks()-far.Ticks())
			if step := far.Ticks() - before; step > 2 {
				t.Fatalf("it jumps %d ticks", step)
			} else if step != 1 {
				uneven++
			}
		}
	}
	if uneven > frames/10 || worstLag > 24 {
		t.Errorf("%d frames of %d are not one tick, and it is up to %d ticks behind", uneven, frames, worstLag)
	}
}

func TestAFieldThatFallsSilentIsPlayedOnAndHandedBack(t *testing.T) {
	for name, vanish := range map[string]func(*guest) (back func()){
		"hidden": func(g *guest) func() { g.hide(); return g.show },
		"cut":    func(g *guest) func() { g.Cut(); return func() { g.Down = false } },
		"reload": func(g *guest) func() { g.Cut(); g.frozen = 1; return func() { g.frozen = 0; g.start() } },
	} {
		p := newParty(t)
		ann, bob := p.pair()
		ann.play, bob.play = bot(2, 0), bot(0.5, 0)
		p.run(4 * time.Second)
		pieces := ann.Round.Own.Game.Stats().Pieces
		back := vanish(ann)
		p.run(25 * time.Second)
		seen, told := bob.Round.Game(0), bob.Status.Seated(0)
		if lag := bob.Round.Own.Game.Ticks() - seen.Ticks(); lag > 30 || seen.Stats().Pieces > pieces+2 {
			t.Errorf("%s: her field is %d ticks behind, with %d pieces", name, lag, seen.Stats().Pieces)
		}
		if told.Hidden != (name == "hidden") || told.Away == told.Hidden || told.Wait < 5 || told.Wait > 6 {
			t.Errorf("%s: Bob is told %+v", name, told)
		}
		back()
		p.run(10 * time.Second)
		if !ann.Playing() || bob.Round.Game(0).Stats().Pieces < pieces+15 || bob.Status.Seated(0).Wait > 0 {
			t.Fatalf("%s: she does not play on: %+v", name, bob.Status)
		}
		bob.play = func(o *room.Own) { o.Pilot = nil; drop(o) }
		round := p.finish()
		p.wantResult(round, 0, room.ToppedOut)
		p.wantKept(ann, round)
	}
}

func TestThirtySecondsOfSilenceForfeitAndTheRoundIsStillDelivered(t *testing.T) {
	p := newParty(t)
	ann, bob := p.join("Ann"), p.join("Bob")
	p.set(ann, room.Settings{Rules: room.Guideline, Wins: 3})
	p.begin(ann, bob)
	bob.Cut()
	bob.frozen = 1
	p.run(29 * time.Second)
	if len(p.Rounds) > 0 {
		t.Fatal("he forfeited early")
	}
	p.run(1500 * time.Millisecond)
	round := p.Rounds[0]
	p.wantResult(round, 0, room.TimedOut)
	if ann.Status.Phase != room.Lobby || len(ann.Status.Members) != 1 {
		t.Errorf("the room is %+v", ann.Status)
	}
	ann.Leave()
	p.guests = p.guests[1:]
	p.run(5 * time.Minute)
	bob.frozen = 0
	for range 2 { // and it comes only once
		bob.start()
		p.run(time.Second)
	}
	if p.wantKept(bob, round); len(bob.kept) != 1 {
		t.Errorf("he got it %d times", len(bob.kept))
	}
}

func TestLeavingForfeitsAtOnce(t *testing.T) {
	p := newParty(t)
	ann, bob := p.pair()
	ann.play = bot(3, 0)
	p.run(5 * time.Second)
	ann.Leave()
	ann.frozen = 1
	p.run(time.Second)
	p.wantResult(p.Rounds[0], 1, room.Left)
	p.wantKept(bob, p.Rounds[0])
	if len(ann.kept) != 1 || ann.kept[0].Verify() != nil || !bob.Status.Me().Host {
		t.Errorf("she kept %d games, and he is %+v", len(ann.kept), bob.Status.Me())
	}
}

func TestTheEarlierTopOutLosesWhicheverArrivesFirst(t *testing.T) {
	p := newParty(t)
	ann, bob := p.pair()
	ann.Conn.Stalled, ann.play = true, drop
	p.run(time.Second)
	bob.play = drop
	p.run(time.Second)
	if !ann.Round.Own.Game.Over() || !bob.Round.Own.Game.Over() || len(p.Rounds) > 0 {
		t.Fatal("both should have topped out, with no result yet")
	}
	ann.Conn.Stalled = false
	round := p.finish()
	p.wantResult(round, 1, room.ToppedOut)
	p.wantKept(ann, round)
	p.wantKept(bob, round)
	if got := bob.Round.Own.Game.Status(); got != engine.Finished {
		t.Errorf("the winner's field shows %q", got)
	}
}

func TestToppingOutOnTheSameTickIsADraw(t *testing.T) {
	p := newParty(t)
	ann, bob := p.join("Ann"), p.join("Bob")
	p.set(ann, room.Settings{Rules: room.League, Wins: 1}) // which deals both the same pieces
	p.begin(ann, bob)
	round := p.finish()
	p.wantResult(round, room.NoSeat, room.ToppedOut)
	p.wantKept(bob, round)
	if round.Result.Last || round.Result.Score != [2]int{} {
		t.Errorf("a draw gives %+v", round.Result)
	}
}

func TestAHandicapSparesItsShareOfGarbage(t *testing.T) {
	for handicap, quarters := range map[int]int64{-2: 4, 0: 4, 1: 3, 3: 1} {
		p := newParty(t)
		ann, bob := p.join("Ann"), p.join("Bob")
		p.set(ann, room.Settings{Rules: room.Guideline, Wins: 1, Handicap: handicap})
		ann.play = bot(15, 0)
		p.begin(ann, bob)
		p.until("attacks", func() bool { return ann.Round.Own.Game.Stats().Sent >= 12 })
		ann.play, ann.Round.Own.Pilot = nil, nil
		p.run(time.Second)
		sent, taken := ann.Round.Own.Game.Stats().Sent, garbageIn(bob.Round.Own.Log)
		if taken != sent*quarters/4 {
			t.Errorf("handicap %d: %d rows came of %d", handicap, taken, sent)
		}
	}
}

func TestALostServerIsSaidAndTheGameSoFarIsKept(t *testing.T) {
	p := newParty(t)
	ann, _ := p.pair()
	ann.play = bot(1, 0)
	ann.Cut()
	p.run(10 * time.Second)
	if left, troubled := ann.Trouble(); !troubled || left.Round(time.Second) != 20*time.Second {
		t.Errorf("after ten seconds: %v, %v", left, troubled)
	}
	p.run(21 * time.Second)
	p.wantRefused(ann, room.ServerLost)
	if len(ann.kept) != 1 || ann.kept[0].Verify() != nil || ann.kept[0].Result.Pieces < 25 {
		t.Errorf("she kept %d games", len(ann.kept))
	}

	cy := p.join("Cy")
	cy.Cut()
	cy.Client = room.NewClient(cy.hello, cy.Dial)
	p.run(9 * time.Second)
	p.wantRefused(cy, room.Unreachable)
}

func TestAServerThatStartsAgainEndsTheRound(t *testing.T) {
	p := newParty(t)
	ann, bob := p.pair()
	p.Server = newParty(t).Server
	for _, g := range p.guests {
		g.Cut()
		g.Server, g.Down = p.Server, false
	}
	p.run(2 * time.Second)
	if ann.Playing() || len(ann.kept) != 1 || ann.rounds[0].Result != nil || len(bob.Status.Members) != 2 {
		t.Errorf("playing %v, in %+v", ann.Playing(), ann.Status)
	}
}

func TestAHelloThatComesLateDoesNotPutItsOwnClientOut(t *testing.T) {
	p := newParty(t)
	ann := &guest{Line: &roomtest.Line{Server: p.Server, From: "Ann", Room: "room"}}
	var first *roomtest.Conn
	ann.Client = room.NewClient(helloOf("Ann"), func() room.Conn {
		conn := ann.Dial()
		if first != nil {
			return conn
		}
		first, ann.Conn.Stalled = ann.Conn, true
		return neverClosed{conn}
	})
	p.guests = append(p.guests, ann)
	p.until("the second connection", func() bool { return ann.Status != nil })
	first.Stalled = false
	_, _ = first.Receive() // which delivers the hello
	p.run(3 * time.Second)
	if _, troubled := ann.Trouble(); ann.Err != nil || troubled {
		t.Errorf("she has %v", ann.Err)
	}
}

// neverClosed is a connection whose end is held up like all else.
type neverClosed struct{ room.Conn }

func (neverClosed) Close() {}
