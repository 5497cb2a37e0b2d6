package matchup

import (
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"ghostdrop/ai/internal/network"
)

// Units is the width of the model's one hidden layer. The first is linear, and the others rectified.
const Units = 24

// The rows of Weights.
const (
	LeafRows  = ContextInputs // the context's rows come before
	OutputRow = LeafRows + LeafInputs
	SlopeRows = OutputRow + 1 // a weight for each input of the context
	Rows      = SlopeRows + (ContextInputs+Units-1)/Units
)

// Row is a weight for each unit.
type Row = [Units]float32

// Weights is the model for one kind of rules. Every product in it is rounded before it is added,
// so that no processor fuses the two, and all agree.
type Weights [Rows]Row

// UsualSlope is the log odds that a point of score is worth before any training.
const UsualSlope = 0.03

// Prepare returns the context's part of each unit, and the slope.
func (w *Weights) Prepare(in *[ContextInputs]float32) (sums Row, slope float32) {
	var z float32
	for i, x := range in {
		AddRow(&sums, &w[i], x)
		z += float32(x * w[SlopeRows+i/Units][i%Units])
	}
	if z < 0 { // so that the slope stays above 0
		return sums, UsualSlope / (1 - z)
	}
	return sums, UsualSlope * (1 + z)
}

// Shift adds a leaf to the sums that Prepare gave, leaves the units there, and returns the output.
func (w *Weights) Shift(sums *Row, in *[LeafInputs]float32) (shift float32) {
	for i, x := range in {
		if x != 0 {
			AddRow(sums, &w[LeafRows+i], x)
		}
	}
	for j := range sums {
		if j > 0 && sums[j] < 0 {
			sums[j] = 0
		}
		shift += float32(sums[j] * w[OutputRow][j])
	}
	return shift
}

// AddRow adds a multiple of one row to another.
func AddRow(to, from *Row, scale float32) {
	for j := 0; j < Units; j += 4 {
		t, f := (*[4]float32)(to[j:]), (*[4]float32)(from[j:])
		t[0] += float32(f[0] * scale)
		t[1] += float32(f[1] * scale)
		t[2] += float32(f[2] * scale)
		t[3] += float32(f[3] * scale)
	}
}

// Model is the "matchup" of a bot file. Bots share it and never change it.
type Model struct {
	// BySituation is nil for rules that the model was not trained under. There it changes nothing.
	BySituation [network.Situations]*Weights
}

const (
	layout      = 1    // fixes the inputs, the units and the stored form
	storedScale = 4096 // the stored size of a weight of 1
	maxStored   = 64 * storedScale
)

func stored(weight float32) int64 {
	return min(max(int64(math.Round(float64(weight)*storedScale)), -maxStored), maxStored)
}

// Rounded is the weights as a bot file holds them.
func (w Weights) Rounded() *Weights {
	for i := range w {
		for j, weight := range w[i] {
			w[i][j] = float32(stored(weight)) / storedScale
		}
	}
	return &w
}

// MarshalText writes base64 of varints: the layout, then for each situation 0, or 1 and its weights.
func (m *Model) MarshalText() ([]byte, error) {
	data := binary.AppendVarint(nil, layout)
	for _, w := range m.BySituation {
		if w == nil {
			data = binary.AppendVarint(data, 0)
			continue
		}
		data = binary.AppendVarint(data, 1)
		for i := range w {
			for _, weight := range w[i] {
				data = binary.AppendVarint(data, stored(weight))
			}
		}
	}
	return base64.StdEncoding.AppendEncode(nil, data), nil
}

// UnmarshalText reads what MarshalText wrote.
func (m *Model) UnmarshalText(text []byte) error {
	data, err := base64.StdEncoding.AppendDecode(nil, text)
	damaged := err != nil
	next := func(least, most int64) int64 {
		value, size := binary.Varint(data)
		if size <= 0 || value < least || value > most {
			damaged = true
			return 0
		}
		data = data[size:]
		return value
	}
	if found := next(1, math.MaxInt32); found > layout && !damaged {
		return fmt.Errorf(`the "matchup" has layout %d, which is newer than this program: update Ghostdrop`, found)
	}
	*m = Model{}
	for situation := range m.BySituation {
		if next(0, 1) == 0 {
			continue
		}
		w := new(Weights)
		for i := range w {
			for j := range w[i] {
				w[i][j] = float32(next(-maxStored, maxStored)) / storedScale
			}
		}
		m.BySituation[situation] = w
	}
	if damaged || len(data) > 0 {
		return errors.New(`the "matchup" is damaged: copy it whole from the bot that it came from`)
	}
	return nil
}
