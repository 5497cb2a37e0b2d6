//go:build goexperiment.simd && (wasm || arm64) && !purego

package network

import "simd/archsimd"

func (d *Deep) activate(active []uint16) int {
	var units [FirstUnits / 8][8]uint16
	sumFirst(&d.rows, active, len(active)*MaxFirstWeight, &units)
	var sums [SecondUnits]int32
	multiplySecond(&d.second, &units, &sums)
	var output, none archsimd.Int32x4
	for j := 0; j < SecondUnits; j += 4 {
		unit := four(&sums, j).Add(four(&d.secondBias, j)).Max(none).ShiftAllRight(secondShift).Min(archsimd.BroadcastInt32x4(SecondCap))
		output = output.Add(unit.Mul(four(&d.output, j)))
	}
	return sumLanes(output.ToBits())
}

func four(values *[SecondUnits]int32, from int) archsimd.Int32x4 {
	return archsimd.LoadInt32x4Array((*[4]int32)(values[from:]))
}

// multiplySecond is in assembly, because package archsimd has no multiply-add that widens.
//
//go:noescape
func multiplySecond(weights *[FirstUnits / 2][SecondUnits][2]int16, units *[FirstUnits / 8][8]uint16, sums *[SecondUnits]int32)
