package postlink

import (
	"bytes"
	"slices"
)

// Go writes a function with n+1 basic blocks like this. Local 0, its parameter, is the place to
// start from, and it returns 1 to unwind the stack, as when its goroutine gives way to another.
//
//	global.get 0; local.set 1    the stack pointer
//	block                        to unwind; only if it makes calls
//	loop                         only if it has jumps: i32.const PLACE; local.set 0; br LOOP
//	block, n+1 times
//	local.get 0; br_table; end
//	BLOCK 0; end; BLOCK 1; end; ... BLOCK n
//	end; unreachable; end; i32.const 1
const placeLocal = 0

var loadStackPointer = []byte{opGlobalGet, 0, opLocalSet, 1}

// function is a function's control flow.
type function struct {
	prologue []byte   // its locals, and loadStackPointer
	blocks   []*block // as Go laid them out
	places   []*block // by the value of placeLocal
	entry    *block
}

// block is a basic block of Go's, or a dispatch that this package added.
type block struct {
	code      []step
	next      *block // where control goes after the code, or nil
	resumable bool   // a call to the function may start here
	// A dispatch goes on to next if placeLocal is 0, and otherwise by this table.
	dispatch map[int]*block

	analysis
}

// step is an instruction. A br or br_if that leaves its basic block has a target, or unwinds.
type step struct {
	instruction
	target  *block
	unwinds bool
}

// parseFunction returns nil unless the body has the form above.
func parseFunction(body []byte) *function {
	in := &reader{data: body}
	in.skipLocals()
	if !bytes.Equal(in.take(len(loadStackPointer)), loadStackPointer) {
		return nil
	}
	f := &function{prologue: body[:len(body)-len(in.data)]}
	var open []byte
	i := in.instruction()
	for ; i.is(opBlock, noResult) || i.is(opLoop, noResult); i = in.instruction() {
		open = append(open, i.op)
	}
	if !i.is(opLocalGet, placeLocal) || in.byte() != opBrTable || !f.parseTable(in, len(open)) {
		return nil
	}
	outer := open[:len(open)-len(f.blocks)]
	if slices.Contains(open[len(outer):], opLoop) {
		return nil
	}
	for index := range f.blocks {
		if !f.parseBlock(in, index, open[:len(open)-1-index], len(outer)) {
			return nil
		}
	}
	if !bytes.Equal(in.data, epilogues[string(outer)]) || epilogues[string(outer)] == nil {
		return nil
	}
	return f
}

// epilogues is what follows the last basic block and the end after it, by what encloses the blocks.
var epilogues = map[string][]byte{
	"":                              {},
	string([]byte{opLoop}):          {opUnreachable, opEnd},
	string([]byte{opBlock}):         {opI32Const, 1, opEnd},
	string([]byte{opBlock, opLoop}): {opUnreachable, opEnd, opI32Const, 1, opEnd},
}

func (f *function) parseTable(in *reader, labels int) bool {
	for size := in.number(); size >= 0 && !in.failed; size-- {
		index := in.number()
		if index < 0 || index >= labels {
			return false
		}
		for len(f.blocks) <= index {
			f.blocks = append(f.blocks, &block{})
		}
		f.places = append(f.places, f.blocks[index])
	}
	return in.byte() == opEnd && len(f.blocks) > 0 && f.places[0] == f.blocks[0]
}

// parseBlock reads a basic block and the end after it. open is the constructs
// round it, outermost first, of which the first few are round every block.
func (f *function) parseBlock(in *reader, index int, open []byte, outer int) bool {
	b, depth := f.blocks[index], 0
	for i := in.instruction(); i.op != opEnd || depth > 0; i = in.instruction() {
		s := step{instruction: i}
		switch {
		case in.failed:
			return false
		case i.op == opBlock || i.op == opLoop || i.op == opIf:
			depth++
		case i.op == opEnd:
			depth--
		case i.is(opLocalGet, placeLocal):
			// An indirect call borrows the local. Nothing else may read it, as jumps will no longer set it.
			if !b.back(2).is(opLocalSet, placeLocal) {
				return false
			}
		case (i.op == opBr || i.op == opBrIf) && i.operand >= depth:
			label := len(open) - 1 - (i.operand - depth)
			if label < 0 || label >= outer {
				return false
			}
			s.unwinds = open[label] == opBlock
			if !s.unwinds && !f.parseJump(b, &s) {
				return false
			}
		}
		b.add(s)
	}
	f.link(index)
	return true
}

// parseJump finds a jump's target, and removes the two instructions that named it.
func (f *function) parseJump(b *block, jump *step) bool {
	place := b.back(2)
	if jump.op != opBr || place.op != opI32Const || !b.back(1).is(opLocalSet, placeLocal) || place.operand >= len(f.places) {
		return false
	}
	b.code, jump.target = b.code[:len(b.code)-2], f.places[place.operand]
	return true
}

// back is the nth step from the end, or else a nop.
func (b *block) back(n int) step {
	if n > len(b.code) {
		return step{instruction: instruction{op: opNop}}
	}
	return b.code[len(b.code)-n]
}

func (b *block) add(s step) {
	if last := b.back(1); s.op == opEnd && last.unwinds && last.op == opBrIf {
		// Go makes two calls inside an if, to grow the stack and to panic on a nil pointer. Neither
		// returns here, and a browser that knows so saves no registers for them.
		b.code = append(b.code, step{instruction: instruction{op: opUnreachable, bytes: []byte{opUnreachable}}})
	}
	b.code = append(b.code, s)
}

// link finds where a basic block leads, and whether it or the next is resumable.
func (f *function) link(index int) {
	b := f.blocks[index]
	// A recovered panic resumes just before a call of runtime.deferreturn. It has no arguments,
	// so its block starts by making room for the return address.
	c := slices.DeleteFunc(slices.Clone(b.code), func(s step) bool { return s.op == opNop })
	if len(c) >= 3 && c[0].is(opLocalGet, 1) && c[1].is(opI32Const, 8) && c[2].op == opI32Sub {
		b.resumable = true
	}
	switch last := b.back(1); {
	case last.op == opBr && last.target != nil:
		b.code, b.next = b.code[:len(b.code)-1], last.target
	case last.op == opBr || last.op == opReturn || last.op == opUnreachable:
	case index+1 < len(f.blocks):
		b.next = f.blocks[index+1]
		b.next.resumable = last.unwinds
	}
}
