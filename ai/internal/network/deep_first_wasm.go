//go:build goexperiment.simd && !purego

package network

// sumFirst gives the first layer's units, for at least one input. nothing is the sum that stands for 0.
// It is in assembly because the compiler works out a 64-bit address for every load.
//
//go:noescape
func sumFirst(rows *[DeepInputCount]deepRow, active []uint16, nothing int, units *[FirstUnits / 8][8]uint16)
