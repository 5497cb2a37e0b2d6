package postlink

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"
)

// A test's function calls these two.
const (
	noteCall = 0 // takes a number, and notes it
	coinCall = 1 // returns 0 or 1
)

// randomFunction is laid out as Go does it. It also lists the places from which it can be run.
func randomFunction(random *rand.Rand) (body []byte, starts []int) {
	n := 1 + random.IntN(9)
	body = slices.Concat([]byte{0}, loadStackPointer, []byte{opBlock, noResult, opLoop, noResult})
	body = append(body, bytes.Repeat([]byte{opBlock, noResult}, n)...)
	body = append(body, opLocalGet, placeLocal, opBrTable, byte(n-1))
	for place := range n {
		body = append(body, byte(place))
	}
	body, starts = append(body, opEnd), []int{0}
	for place := range n {
		loop := byte(n - 1 - place)
		jump := func(label byte) []byte {
			return []byte{opI32Const, byte(random.IntN(n)), opLocalSet, placeLocal, opBr, label}
		}
		body = append(body, opNop, opI32Const, byte(place), opCall, noteCall)
		if random.IntN(2) == 0 {
			body = slices.Concat(body, []byte{opCall, coinCall, opIf, noResult}, jump(loop+1), []byte{opEnd})
		}
		switch ending := random.IntN(8); {
		case ending == 0:
			body = append(body, jump(loop)...)
		case ending == 1 || place == n-1:
			body = append(body, opI32Const, 0, opReturn)
		case ending < 5: // a call, which may unwind and resume after it
			body, starts = append(body, opCall, coinCall, opBrIf, loop+1), append(starts, place+1)
		}
		body = append(body, opEnd)
	}
	return append(body, epilogues[string([]byte{opBlock, opLoop})]...), starts
}

// operation is an instruction, with a br_table's labels and the index of a construct's end.
type operation struct {
	instruction
	labels []int
	end    int
}

func decode(body []byte) (code []operation) {
	var open []int
	for in := (reader{data: body[1:]}); len(in.data) > 0; {
		var o operation
		if in.data[0] == opBrTable {
			o.op = in.byte()
			for range in.number() + 1 {
				o.labels = append(o.labels, in.number())
			}
		} else {
			o.instruction = in.instruction()
		}
		if o.op == opBlock || o.op == opLoop || o.op == opIf {
			open = append(open, len(code))
		} else if o.op == opEnd && len(open) > 0 {
			code[open[len(open)-1]].end, open = len(code), open[:len(open)-1]
		}
		code = append(code, o)
	}
	return code
}

// interpret returns what a function notes, and then its result, or -1 for a trap. It stops at 50 notes.
func interpret(code []operation, start int, coins *rand.Rand) (notes []int) {
	var stack, open []int
	locals := [2]int{placeLocal: start}
	pop := func() (top int) {
		top, stack = stack[len(stack)-1], stack[:len(stack)-1]
		return top
	}
	at := 0
	branch := func(label int) {
		if at, open = open[len(open)-1-label], open[:len(open)-label]; code[at].op != opLoop {
			at, open = code[at].end, open[:len(open)-1]
		}
	}
	for steps := 0; at < len(code)-1 && len(notes) < 50; at, steps = at+1, steps+1 {
		switch o := code[at]; {
		case o.op == opUnreachable || steps > 10_000:
			return append(notes, -1)
		case o.op == opReturn:
			return append(notes, pop())
		case o.op == opIf && pop() == 0:
			at = o.end
		case o.op == opBlock || o.op == opLoop || o.op == opIf:
			open = append(open, at)
		case o.op == opEnd:
			open = open[:len(open)-1]
		case o.op == opBr || o.op == opBrIf && pop() != 0:
			branch(o.operand)
		case o.op == opBrTable:
			branch(o.labels[min(uint(pop()), uint(len(o.labels)-1))])
		case o.op == opLocalSet:
			locals[o.operand] = pop()
		case o.op == opLocalGet:
			stack = append(stack, locals[o.operand])
		case o.op == opI32Const || o.op == opGlobalGet:
			stack = append(stack, o.operand)
		case o.op == opI32Sub:
			less := pop()
			stack = append(stack, pop()-less)
		case o.is(opCall, noteCall):
			notes = append(notes, pop())
		case o.is(opCall, coinCall):
			stack = append(stack, coins.IntN(2))
		}
	}
	return append(notes, stack...)
}

func TestARewrittenFunctionTakesTheSamePathFromEveryPlaceOfResuming(t *testing.T) {
	const functions = 3000
	rewritten := 0
	for seed := range uint64(functions) {
		body, starts := randomFunction(rand.New(rand.NewPCG(seed, 0)))
		f := parseFunction(body)
		if f == nil {
			t.Fatalf("function %d is not recognised", seed)
		}
		if !f.structure() {
			continue
		}
		rewritten++
		before, after := decode(body), decode(f.write(seed%2 == 0))
		for _, start := range starts {
			for coins := range uint64(4) {
				want := interpret(before, start, rand.New(rand.NewPCG(seed, coins)))
				if got := interpret(after, start, rand.New(rand.NewPCG(seed, coins))); !slices.Equal(got, want) {
					t.Fatalf("function %d, from place %d: got %v, want %v", seed, start, got, want)
				}
			}
		}
	}
	// The others jump into the middle of a loop.
	if rewritten < functions/2 || rewritten == functions {
		t.Errorf("%d of %d functions were rewritten", rewritten, functions)
	}
}

func TestAFunctionOfAnotherFormIsLeftAlone(t *testing.T) {
	body, _ := randomFunction(rand.New(rand.NewPCG(1, 0)))
	others := [][]byte{
		bytes.Replace(body, []byte{opNop, opI32Const}, []byte{opNop, opLocalGet}, 1), // reads the place
		bytes.Replace(body, []byte{opNop, opI32Const}, []byte{0xFF, opI32Const}, 1),  // an unknown instruction
		bytes.Replace(body, loadStackPointer, nil, 1),
		append(slices.Clone(body), opNop),
	}
	for length := range body {
		others = append(others, body[:length])
	}
	for _, other := range others {
		section := appendSized([]byte{1}, other)
		if got, counts := rewriteCode(&reader{data: section}, false, nil); !bytes.Equal(got, section) || counts.Rewritten != 0 {
			t.Errorf("% x was rewritten", other)
		}
	}
}
