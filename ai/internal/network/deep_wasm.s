//go:build goexperiment.simd && !purego

#include "go_asm.h"
#include "textflag.h"

// V0 to V3 are the sums, and V4 is a pair of units in every lane.

#define FOUR(offset, sums) \
	Get      R0;     \
	I32WrapI64;      \
	V128Load $offset; \
	Get      V4;     \
	I32x4DotI16x8S;  \
	Get      sums;   \
	I32x4Add;        \
	Set      sums

#define PAIR(i) \
	Get     R1;       \
	I32WrapI64;       \
	I32Load $(4*(i)); \
	I32x4Splat;       \
	Set     V4;       \
	FOUR((64*(i)), V0);    \
	FOUR((64*(i)+16), V1); \
	FOUR((64*(i)+32), V2); \
	FOUR((64*(i)+48), V3)

#define PAIRS(i) PAIR(i); PAIR(i+1); PAIR(i+2); PAIR(i+3)

#define STORE(sums, offset) \
	Get       R2;   \
	I32WrapI64;     \
	Get       sums; \
	V128Store $0, $offset

// func multiplySecond(weights *[FirstUnits / 2][SecondUnits][2]int16, units *[FirstUnits / 8][8]uint16, sums *[SecondUnits]int32)
TEXT ·multiplySecond(SB), NOSPLIT, $0-24
	MOVD weights+0(FP), R0
	MOVD units+8(FP), R1
	MOVD sums+16(FP), R2

	// The sums start at 0, as every local does. A loop keeps a browser from loading more than its registers hold.
	MOVD $8, R3
	Loop
		PAIRS(0)
		MOVD $256(R0), R0
		MOVD $16(R1), R1
		MOVD $-1(R3), R3
		Get  R3
		I32WrapI64
		BrIf $0
	End
	STORE(V0, 0)
	STORE(V1, 16)
	STORE(V2, 32)
	STORE(V3, 48)
	RET

// Here V0 to V7 are the sums, V8 the sum that stands for 0, and V9 the cap.

#define ADD(sums, offset) \
	Get      R4;     \
	I32WrapI64;      \
	V128Load $offset; \
	Get      sums;   \
	I16x8Add;        \
	Set      sums

#define RECTIFY(sums, offset) \
	Get       R3;   \
	I32WrapI64;     \
	Get       sums; \
	Get       V8;   \
	I16x8SubSatU;   \
	Get       V9;   \
	I16x8MinU;      \
	V128Store $0, $offset

// func sumFirst(rows *[DeepInputCount]deepRow, active []uint16, nothing int, units *[FirstUnits / 8][8]uint16)
TEXT ·sumFirst(SB), NOSPLIT, $0-48
	MOVD rows+0(FP), R0
	MOVD active_base+8(FP), R1
	MOVD active_len+16(FP), R2
	MOVD nothing+32(FP), R5
	MOVD units+40(FP), R3

	Loop
		Get        R1
		I32WrapI64
		I64Load16U $0
		I64Const   $7 // a row has 128 bytes
		I64Shl
		Get        R0
		I64Add
		Set        R4
		ADD(V0, 0)
		ADD(V1, 16)
		ADD(V2, 32)
		ADD(V3, 48)
		ADD(V4, 64)
		ADD(V5, 80)
		ADD(V6, 96)
		ADD(V7, 112)
		MOVD $2(R1), R1
		MOVD $-1(R2), R2
		Get  R2
		I32WrapI64
		BrIf $0
	End

	Get      R5
	I32WrapI64
	I16x8Splat
	Set      V8
	I32Const $const_FirstCap
	I16x8Splat
	Set      V9
	RECTIFY(V0, 0)
	RECTIFY(V1, 16)
	RECTIFY(V2, 32)
	RECTIFY(V3, 48)
	RECTIFY(V4, 64)
	RECTIFY(V5, 80)
	RECTIFY(V6, 96)
	RECTIFY(V7, 112)
	RET
