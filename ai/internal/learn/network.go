package learn

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/blas/gonum"

	"ghostdrop/ai/internal/feature"
)

const (
	half        = feature.Hidden / 2
	weightLimit = float32(feature.MaxWeight) / feature.WeightScale
)

// floatNetwork is feature.Network at the precision that learning needs.
type floatNetwork struct {
	Rows [][feature.Hidden]float32 `json:"rows"`
	pace []float32                 // each row's share of the learning rate
}

func newFloatNetwork(from *feature.Network, scale float64) floatNetwork {
	net := floatNetwork{Rows: make([][feature.Hidden]float32, feature.InputCount)}
	for input := 0; from != nil && input < feature.InputCount; input++ {
		for i, weight := range from.Weights(input) {
			net.Rows[input][i] = float32(float64(weight) * max(scale, 0) / feature.WeightScale)
		}
	}
	return net
}

func (net *floatNetwork) quantize(bias float64) *feature.Network {
	result := new(feature.Network)
	result.Bias = math.Round(bias*feature.WeightScale) / feature.WeightScale
	for input, row := range net.Rows {
		var weights [feature.Hidden]int16
		for i, weight := range row {
			weights[i] = int16(math.Round(float64(min(max(weight, -weightLimit), weightLimit)) * feature.WeightScale))
		}
		result.SetRow(input, &weights)
	}
	return result
}

// prepare lets rare patterns learn faster than common ones, and gives a
// pattern seen for the first time random weights that cancel out.
func (net *floatNetwork) prepare(samples []*sample, rng *rand.Rand) {
	const (
		rarest = 0.005 // appearances a sample, below which the pace stops growing
		spread = 0.02
	)
	net.pace = make([]float32, feature.InputCount)
	for _, s := range samples {
		for _, input := range s.inputs.Active() {
			net.pace[input]++
		}
	}
	total := 0.0
	for input, count := range net.pace {
		if row := &net.Rows[input]; count > 0 && *row == [feature.Hidden]float32{} {
			for i := range half {
				row[i] = float32(rng.NormFloat64() * spread)
				row[half+i] = row[i]
			}
		}
		frequency := float64(count) / float64(len(samples))
		net.pace[input] = float32(1 / math.Sqrt(frequency+rarest))
		total += frequency * float64(net.pace[input])
	}
	// Scaled so that a step corrects about `rate` of its sample's error.
	for input := range net.pace {
		net.pace[input] /= float32(total * half)
	}
}

// step is one step of gradient descent. It returns the error before it.
func (net *floatNetwork) step(active []uint16, target, rate float32) (miss float32) {
	var units, slopes [feature.Hidden]float32
	for _, input := range active {
		addScaled(&units, &net.Rows[input], 1)
	}
	miss = target
	for i, unit := range units {
		if unit > 0 {
			slopes[i] = 1 - 2*float32(i/half)
			miss -= slopes[i] * unit
		}
	}
	for _, input := range active {
		addScaled(&net.Rows[input], &slopes, rate*miss*net.pace[input])
	}
	return miss
}

func addScaled(to, from *[feature.Hidden]float32, scale float32) {
	gonum.Implementation{}.Saxpy(feature.Hidden, scale, from[:], 1, to[:], 1)
}
