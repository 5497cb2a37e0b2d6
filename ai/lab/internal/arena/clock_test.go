package arena

import (
	"math"
	"testing"

	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

// engines is two games in real time that send each other garbage, as in the game's own matches.
func engines(r rules.Ruleset, seeds [2]uint64) (games [2]*engine.Engine) {
	for side := range games {
		games[side] = engine.New(engine.Config{Mode: engine.Versus, Rules: r, Seed: seeds[side], Weightless: true})
		games[side].OnEvent = func(e engine.Event) {
			for _, rows := range e.Outcome.Packets {
				games[1-side].Receive(int(rows))
			}
		}
	}
	return games
}

func TestTheClockPlaysAsTheEngineDoes(t *testing.T) {
	league := rules.League()
	league.Multiplier.After, league.Multiplier.PerSecond = 5*engine.TicksPerSecond, 0.05 // within a short game
	for _, r := range []rules.Ruleset{rules.Guideline(), league} {
		var waited, travelled, multiplied bool
		for seed := range uint64(4) {
			c := Conditions{Rules: r, Nodes: 300, Pieces: 400, Paces: [2]float64{2, 3.3}}
			players := [2]*Player{seatOf(t, "ghost"), seatOf(t, "ghost-1")}
			table, err := c.newTable(t.Context(), players, c.Deal(seed, seed+9))
			if err != nil {
				t.Fatal(err)
			}
			games := engines(r, table.seeds)
			table.onMove = func(side int, tick int64, m rules.Move) {
				for i, game := range games {
					for game.Ticks() < tick {
						game.Tick()
					}
					simulated, timed := *table.games[i].Position(), *game.Position()
					timed.Opponent = simulated.Opponent
					if simulated != timed {
						t.Fatalf("%s, tick %d: side %d has\n%+v\nand in the engine\n%+v",
							r.Name, tick, i, simulated, timed)
					}
					waited, travelled = waited || timed.Garbage > timed.Travelling, travelled || timed.Travelling > 0
					multiplied = multiplied || timed.Multiplier > 1.5
				}
				if err := games[side].Place(m, 0); err != nil {
					t.Fatal(err)
				}
			}
			if err := table.playByClock(t.Context()); err != nil {
				t.Fatal(err)
			}
			if over := [2]bool{games[0].Over(), games[1].Over()}; over != table.Lost {
				t.Errorf("%s: %v lost, and in the engine %v", r.Name, table.Lost, over)
			}
		}
		if isLeague := r.Name == league.Name; !waited || travelled != isLeague || multiplied != isLeague {
			t.Errorf("%s: garbage waited %v, travelled %v, was multiplied %v", r.Name, waited, travelled, multiplied)
		}
	}
}

func TestEachSideKeepsItsPaceWithSomeJitter(t *testing.T) {
	c := Conditions{Rules: rules.Guideline(), Pieces: 300, Paces: [2]float64{1, 2.5}}
	table, err := c.newTable(t.Context(), [2]*Player{seatOf(t, "dt20"), seatOf(t, "dt20")}, [2]uint64{1, 2})
	if err != nil {
		t.Fatal(err)
	}
	var last [2]int64
	shortest, longest := int64(math.MaxInt64), int64(0)
	table.onMove = func(side int, tick int64, _ rules.Move) {
		if side == 0 {
			shortest, longest = min(shortest, tick-last[0]), max(longest, tick-last[0])
		}
		last[side] = tick
	}
	if err := table.playByClock(t.Context()); err != nil {
		t.Fatal(err)
	}
	for side, want := range c.Paces {
		pace := float64(table.Sides[side].Pieces*engine.TicksPerSecond) / float64(last[side])
		if math.Abs(pace/want-1) > 0.04 {
			t.Errorf("side %d placed %.2f pieces a second, want %v", side, pace, want)
		}
	}
	if shortest < 47 || shortest > 51 || longest < 69 || longest > 73 {
		t.Errorf("at one a second, a piece took %d to %d ticks", shortest, longest)
	}
	if seen := table.limits[0].Opponent.Pace; math.Abs(seen-2.5) > 0.2 {
		t.Errorf("the slower side sees a pace of %.2f", seen)
	}
}
