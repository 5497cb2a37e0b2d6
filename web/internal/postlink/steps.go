package postlink

import (
	"encoding/binary"
	"slices"
)

// The index of functions, and the first two fields of their records, are long runs of rising numbers,
// which gzip cannot shorten. The download holds the step from each to the next, and a function that
// runs as the module starts adds them up again.

// storeSteps replaces those numbers, two at a time, and returns the body of that function.
func (t *tables) storeSteps() (addUp []byte) {
	le := binary.LittleEndian
	step := func(at int, last *uint64) {
		value := le.Uint64(t.memory[at:])
		le.PutUint64(t.memory[at:], value-*last)
		*last = value
	}
	var entry, record uint64
	for i := range t.count {
		step(t.record(i), &record)
		step(t.functions+8*i, &entry)
	}

	const (
		at, recordAt, entrySum, recordSum = 0, 1, 2, 3 // its locals
		i32, i64                          = 0x7F, 0x7E
		opI32Load, opI64Load              = 0x28, 0x29
		opI32LtU, opI32Add, opI64Add      = 0x49, 0x6A, 0x7C
	)
	constant := func(n int) []byte { return appendSigned([]byte{opI32Const}, n) }
	addTo := func(sum, address byte) []byte { // *address = sum += *address
		return []byte{
			opLocalGet, address, opLocalGet, address, opI64Load, 0, 0,
			opLocalGet, sum, opI64Add, opLocalTee, sum, opI64Store, 0, 0,
		}
	}
	return slices.Concat(
		[]byte{2, 2, i32, 2, i64},
		constant(t.functions), []byte{opLocalSet, at, opLoop, noResult},
		addTo(entrySum, at),
		constant(t.functions), []byte{opLocalGet, at, opI32Load, 0, 4, opI32Add, opLocalSet, recordAt},
		addTo(recordSum, recordAt),
		[]byte{opLocalGet, at, opI32Const, 8, opI32Add, opLocalTee, at},
		constant(t.functions+8*t.count), []byte{opI32LtU, opBrIf, 0, opEnd, opEnd},
	)
}

// runAtStart adds a function, with no parameters or results, to a module that has no such one.
func runAtStart(sections []section, body []byte) (out []section) {
	add := func(s *section, item []byte) (index int) {
		in := reader{data: s.content}
		index = in.number()
		s.content = slices.Concat(appendNumber(nil, index+1), in.data, item)
		return index
	}
	var itsType, index int
	for _, s := range sections {
		switch s.id {
		case typeSection:
			itsType = add(&s, []byte{0x60, 0, 0})
		case importSection:
			index = importedFunctions(&reader{data: s.content})
		case functionSection:
			index += add(&s, appendNumber(nil, itsType))
		case elementSection:
			out = append(out, section{startSection, appendNumber(nil, index)})
		case codeSection:
			add(&s, appendSized(nil, body))
		}
		out = append(out, s)
	}
	return out
}
