// Package postlink makes a Go WebAssembly program faster and its download smaller.
//
// A goroutine must be able to resume after any call, so Go compiles a function
// as one loop round a table of its basic blocks, and every jump goes through
// that table. A browser then sees no loop, and keeps few values in registers.
// This package gives each function real branches and loops, and leaves a table
// only on the way to the places where a goroutine can resume. It leaves alone
// any function that does not look as it expects.
//
// It can also empty the tables that only a traceback prints: see lines.go.
package postlink

import (
	"bytes"
	"encoding/binary"
	"errors"
)

const (
	header      = "\x00asm\x01\x00\x00\x00"
	codeSection = 10
	dataSection = 11
)

// Counts says how many of a module's functions were rewritten.
type Counts struct{ Functions, Rewritten int }

// Passes chooses what Optimize does.
type Passes struct {
	// Branches gives functions real branches and loops.
	Branches bool
	// DropLines leaves files and lines out of tracebacks. Ask KnowsTablesOf first.
	DropLines bool
}

// Optimize rewrites a module that the Go linker wrote.
func Optimize(module []byte, passes Passes) ([]byte, Counts, error) {
	if !bytes.HasPrefix(module, []byte(header)) {
		return nil, Counts{}, errors.New("not a WebAssembly module")
	}
	var counts Counts
	in, out := reader{data: module[len(header):]}, []byte(header)
	for len(in.data) > 0 && !in.failed {
		id, section := in.byte(), reader{data: in.sized()}
		content := section.data
		switch {
		case id == codeSection && passes.Branches:
			content, counts = rewriteCode(&section)
		case id == dataSection && passes != Passes{}:
			memory := joinData(&section)
			if passes.DropLines && !section.failed && !dropLines(memory) {
				return nil, Counts{}, errors.New("the module's tables of functions are not as Go 1.26 writes them")
			}
			content = appendSized([]byte{1, 0, opI32Const, 0, opEnd}, memory)
		}
		in.failed = in.failed || section.failed
		out = appendSized(append(out, id), content)
	}
	if in.failed {
		return nil, Counts{}, errors.New("the WebAssembly module is damaged, or not as Go writes them")
	}
	return out, counts, nil
}

func rewriteCode(in *reader) ([]byte, Counts) {
	counts := Counts{Functions: in.number()}
	out := appendNumber(nil, counts.Functions)
	for i := 0; i < counts.Functions && !in.failed; i++ {
		body := in.sized()
		if f := parseFunction(body); f != nil && f.structure() {
			body = f.write()
			counts.Rewritten++
		}
		out = appendSized(out, body)
	}
	return out, counts
}

// joinData returns the initial memory, to be one segment. Go cuts it at every run of zeros,
// into up to 100,000, and their addresses compress far worse than the zeros would.
func joinData(in *reader) []byte {
	const most = 1 << 30
	var memory []byte
	for segments := in.number(); segments > 0 && !in.failed; segments-- {
		kind, address := in.byte(), in.instruction()
		if kind != 0 || address.op != opI32Const || address.operand > most || in.byte() != opEnd {
			in.failed = true
			break
		}
		data := in.sized()
		memory = append(memory, make([]byte, max(address.operand+len(data)-len(memory), 0))...)
		copy(memory[address.operand:], data)
	}
	return memory
}

func appendNumber(dst []byte, n int) []byte { return binary.AppendUvarint(dst, uint64(n)) }

func appendSized(dst, data []byte) []byte { return append(appendNumber(dst, len(data)), data...) }
