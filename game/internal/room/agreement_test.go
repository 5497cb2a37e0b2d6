//go:build !js

package room_test

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/room"
	"ghostdrop/game/internal/room/roomtest"
	"ghostdrop/game/internal/room/server"
)

// robot is a client that is always ready, and that a bot plays for.
type robot struct {
	*room.Client
	settings    room.Settings
	speed, miss float64
	frame       time.Duration
	askedAt     time.Time
}

// run plays in real time, or a test's, for as long as more holds.
func (r *robot) run(more func() bool) {
	for last := time.Now(); r.Err == nil && more(); time.Sleep(r.frame) {
		now := time.Now()
		r.Update(now.Sub(last))
		last = now
		if r.Playing() && r.Round.Own.Pilot == nil {
			r.Round.Own.Pilot = roomtest.Pilot(r.speed, r.miss)
		}
		if s := r.Status; s != nil && !r.Playing() && !s.Me().Ready && now.Sub(r.askedAt) > time.Second {
			if r.askedAt = now; s.Settings == r.settings {
				r.Do(room.Command{Do: room.SetReady, On: true})
			} else {
				r.Do(room.Command{Do: room.SetSettings, Settings: r.settings})
			}
		}
		r.Flush()
	}
}

// trial is rounds between bots, each behind a proxy of its own.
type trial struct {
	t       testing.TB
	results sync.Map // the server's rounds, by seed

	rounds, agreed, overruled, forfeits, ticks, rows, stalls, cuts atomic.Int64
}

func runTrial(t testing.TB, w wire, rooms, roundsEach int) *trial {
	trial, hub := &trial{t: t}, newHub()
	hub.OnRound = func(_ string, s *room.Snapshot) { trial.results.Store(s.Seed, s) }
	serveOn(t, w, server.NewHandler(hub))
	var players sync.WaitGroup
	for i := range rooms {
		var done atomic.Int64
		for side := range 2 {
			players.Go(func() { trial.play(w, i, side, roundsEach, &done) })
		}
	}
	players.Wait()
	if want := int64(2 * rooms * roundsEach); trial.agreed.Load() != want {
		t.Errorf("%d of %d replays agree with the server", trial.agreed.Load(), want)
	}
	return trial
}

func (tr *trial) play(w wire, table, side, rounds int, done *atomic.Int64) {
	random := rand.New(rand.NewPCG(uint64(table), uint64(side)))
	time.Sleep(time.Duration(random.Int64N(int64(5 * time.Second))))
	r := &robot{speed: 2 + 2*random.Float64(), miss: 0.55 + 0.15*random.Float64(), frame: 33 * time.Millisecond}
	r.settings = room.Settings{Rules: []string{room.Guideline, room.League}[table%2], Wins: 1 + table%3}
	line := &proxy{to: w, random: random, stalls: &tr.stalls, cuts: &tr.cuts}
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	go line.disturb(ctx)
	r.Client = room.NewClient(helloOf(fmt.Sprint("Bot", side)), socketsOver(line.dial, fmt.Sprint(table)))
	played := 0
	r.OnRound = func(s *room.Snapshot, replay *engine.Replay) {
		if played++; played <= rounds {
			tr.check(r.Round, s, replay)
		}
		if played == rounds {
			done.Add(1)
		}
	}
	r.run(func() bool { return done.Load() < 2 })
	if r.Err != nil {
		tr.t.Errorf("room %d: %s", table, r.Err.Reason)
		done.Add(2)
	}
	r.Leave()
}

func (tr *trial) check(live *room.Round, s *room.Snapshot, replay *engine.Replay) {
	found, _ := tr.results.Load(s.Seed)
	servers, ok := found.(*room.Snapshot)
	if !ok || s.Result == nil || *s.Result != *servers.Result {
		tr.t.Errorf("a client has the result %+v, which is not the server's", s.Result)
		return
	}
	if err := disagreement(servers, s.Seat, replay); err != nil {
		tr.t.Error(err)
		return
	}
	tr.agreed.Add(1)
	tr.rows.Add(garbageIn(s.Players[s.Seat].Log))
	if live.Overruled > 0 {
		tr.overruled.Add(1)
	}
	if s.Seat == 0 {
		tr.rounds.Add(1)
		tr.ticks.Add(replay.Result.Ticks)
		if s.Result.Ending != room.ToppedOut {
			tr.forfeits.Add(1)
		}
	}
}

var (
	trialRounds = flag.Int("rounds", 12, "how many rounds to play over a bad line")
	onLoopback  = flag.Bool("loopback", false, "play them over TCP and in real time, which needs an idle core")
)

func TestBothSidesAndTheServerAgreeOverABadLine(t *testing.T) {
	const roundsEach = 4
	run := func(t *testing.T, w wire) {
		tr := runTrial(t, w, max(*trialRounds/roundsEach, 1), roundsEach)
		t.Logf("%d rounds of %d s, %d forfeited; %d replays agree; %d stalls, %d cuts, %d fields overruled, %d rows",
			tr.rounds.Load(), tr.ticks.Load()/max(tr.rounds.Load(), 1)/engine.TicksPerSecond, tr.forfeits.Load(),
			tr.agreed.Load(), tr.stalls.Load(), tr.cuts.Load(), tr.overruled.Load(), tr.rows.Load())
		if min(tr.stalls.Load(), tr.cuts.Load(), tr.overruled.Load(), tr.rows.Load()) == 0 {
			t.Error("the trial was too easy")
		}
	}
	if *onLoopback {
		run(t, newLoopback(t))
		return
	}
	synctest.Test(t, func(t *testing.T) {
		run(t, newPipes())
		time.Sleep(time.Minute) // for the last connections to end
	})
}
