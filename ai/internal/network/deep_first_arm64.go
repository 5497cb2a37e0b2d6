//go:build goexperiment.simd && !purego

package network

import (
	"simd/archsimd"
	"unsafe"
)

// sumFirst gives the first layer's units. nothing is the sum that stands for 0.
func sumFirst(rows *[DeepInputCount]deepRow, active []uint16, nothing int, units *[FirstUnits / 8][8]uint16) {
	var s0, s1, s2, s3, s4, s5, s6, s7 words
	for _, input := range active {
		r := unsafe.Add(unsafe.Pointer(rows), uintptr(input)*unsafe.Sizeof(deepRow{}))
		s0, s1, s2, s3 = s0.Add(eight(r, 0)), s1.Add(eight(r, 1)), s2.Add(eight(r, 2)), s3.Add(eight(r, 3))
		s4, s5, s6, s7 = s4.Add(eight(r, 4)), s5.Add(eight(r, 5)), s6.Add(eight(r, 6)), s7.Add(eight(r, 7))
	}
	zero, limit := archsimd.BroadcastUint16x8(uint16(nothing)), archsimd.BroadcastUint16x8(FirstCap)
	s0.SubSaturated(zero).Min(limit).StoreArray(&units[0])
	s1.SubSaturated(zero).Min(limit).StoreArray(&units[1])
	s2.SubSaturated(zero).Min(limit).StoreArray(&units[2])
	s3.SubSaturated(zero).Min(limit).StoreArray(&units[3])
	s4.SubSaturated(zero).Min(limit).StoreArray(&units[4])
	s5.SubSaturated(zero).Min(limit).StoreArray(&units[5])
	s6.SubSaturated(zero).Min(limit).StoreArray(&units[6])
	s7.SubSaturated(zero).Min(limit).StoreArray(&units[7])
}
