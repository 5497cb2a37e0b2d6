package arena

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"ghostdrop/game/engine"
)

const (
	// jitter is the share by which a piece's time may be shorter or longer than its side's mean.
	jitter = 0.2
	// The paces that a match may have, in pieces a second.
	slowestPace, fastestPace = 0.1, 30
)

// Clocked reports whether a match has a clock.
func (c *Conditions) Clocked() bool { return c.Paces != [2]float64{} }

func (c *Conditions) validatePaces() error {
	for _, pace := range c.Paces {
		if inRange := pace >= slowestPace && pace <= fastestPace; c.Clocked() && !inRange {
			return fmt.Errorf("--pps %v is out of range: use %v to %v pieces a second", pace, slowestPace, fastestPace)
		}
	}
	return nil
}

// playByClock has each side place at its own pace. The clock is simulated: thinking takes none of
// its time, and a side chooses at the moment that it places. Pieces do not fall.
func (t *table) playByClock(ctx context.Context) error {
	var randoms [2]*rand.Rand
	var due [2]float64 // in ticks
	wait := func(side int) {
		share := 1 + float64(jitter*(2*randoms[side].Float64()-1))
		due[side] += float64(share*engine.TicksPerSecond) / t.Paces[side]
	}
	for side, seed := range t.seeds {
		randoms[side] = rand.New(rand.NewPCG(seed, uint64(side))) // the sides may share a seed
		wait(side)
	}
	for tick := int64(0); !t.over(); {
		side := 0
		if due[1] < due[0] {
			side = 1
		}
		for tick < int64(math.Ceil(due[side])) {
			tick++
			for i := range t.games {
				t.games[i].Wait(1)
				t.games[i].StepMultiplier(tick)
			}
		}
		t.look(side)
		sent, err := t.place(ctx, side, tick)
		if err != nil {
			return err
		}
		for _, rows := range sent {
			t.games[1-side].Receive(int(rows))
		}
		wait(side)
	}
	return nil
}
