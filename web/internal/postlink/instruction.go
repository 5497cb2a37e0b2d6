package postlink

import "encoding/binary"

// The opcodes that matter here.
const (
	opUnreachable  = 0x00
	opNop          = 0x01
	opBlock        = 0x02
	opLoop         = 0x03
	opIf           = 0x04
	opEnd          = 0x0B
	opBr           = 0x0C
	opBrIf         = 0x0D
	opBrTable      = 0x0E
	opReturn       = 0x0F
	opCall         = 0x10
	opCallIndirect = 0x11
	opLocalGet     = 0x20
	opLocalSet     = 0x21
	opLocalTee     = 0x22
	opGlobalGet    = 0x23
	opGlobalSet    = 0x24
	opI64Store     = 0x37
	opI32Const     = 0x41
	opI64Const     = 0x42
	opI32Eqz       = 0x45
	opI32Sub       = 0x6B

	noResult = 0x40 // the type of a block
)

// reader decodes WebAssembly. After a failure it returns zeros.
type reader struct {
	data   []byte
	failed bool
}

func (r *reader) take(n int) []byte {
	if n < 0 || n > len(r.data) {
		r.data, r.failed = nil, true
		return nil
	}
	taken := r.data[:n]
	r.data = r.data[n:]
	return taken
}

func (r *reader) byte() byte {
	if b := r.take(1); b != nil {
		return b[0]
	}
	return 0
}

// number reads a LEB128 integer. A negative one comes out wrong, but is skipped rightly.
func (r *reader) number() int {
	n := 0
	for shift := 0; shift < 7*binary.MaxVarintLen64; shift += 7 {
		b := r.byte()
		n |= int(b&0x7F) << shift
		if b < 0x80 {
			return n
		}
	}
	r.failed = true
	return 0
}

func (r *reader) sized() []byte { return r.take(r.number()) }

// skipLocals passes the declarations with which a function's body begins.
func (r *reader) skipLocals() {
	for groups := r.number(); groups > 0 && !r.failed; groups-- {
		r.number()
		r.byte()
	}
}

// instruction is an opcode, its first operand if that is an index or an integer, and all its bytes.
type instruction struct {
	op      byte
	operand int
	bytes   []byte
}

func (i instruction) is(op byte, operand int) bool { return i.op == op && i.operand == operand }

// instruction fails on br_table, and on any opcode that Go does not write.
func (r *reader) instruction() instruction {
	start := r.data
	i := instruction{op: r.byte()}
	switch op := i.op; {
	case op <= opNop, op == 0x05, op == opEnd, op == opReturn, op == 0x1A, op == 0x1B, op >= 0x45 && op <= 0xC4:
	case op >= opBlock && op <= opIf, op == opBr, op == opBrIf, op == opCall, op >= 0x20 && op <= 0x24, op >= 0x3F && op <= 0x42:
		i.operand = r.number()
	case op == opCallIndirect, op >= 0x28 && op <= 0x3E: // loads and stores
		r.number()
		r.number()
	case op == 0x43: // f32.const
		r.take(4)
	case op == 0x44: // f64.const
		r.take(8)
	case op == 0xFC:
		r.skipBulkOperands()
	case op == 0xFD:
		r.skipVectorOperands()
	default:
		r.failed = true
	}
	i.bytes = start[:len(start)-len(r.data)]
	return i
}

func (r *reader) skipBulkOperands() {
	switch op := r.number(); {
	case op <= 7: // saturating conversions
	case op == 10: // memory.copy
		r.take(2)
	case op == 11: // memory.fill
		r.take(1)
	default:
		r.failed = true
	}
}

func (r *reader) skipVectorOperands() {
	op := r.number()
	if op <= 0x0B || op >= 0x54 && op <= 0x5D { // loads and stores
		r.number()
		r.number()
	}
	if op == 0x0C || op == 0x0D { // v128.const and i8x16.shuffle
		r.take(16)
	}
	if op >= 0x15 && op <= 0x22 || op >= 0x54 && op <= 0x5B { // those that name a lane
		r.take(1)
	}
}
