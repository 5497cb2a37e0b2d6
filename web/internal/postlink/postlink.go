// Package postlink makes a Go WebAssembly program faster and its download smaller.
//
// A goroutine must be able to resume after any call, so Go compiles a function
// as one loop round a table of its basic blocks, and every jump goes through
// that table. A browser then sees no loop, and keeps few values in registers.
// This package gives each function real branches and loops, and leaves a table
// only on the way to the places where a goroutine can resume. It leaves alone
// any function that does not look as it expects.
//
// For a smaller download it can also empty the tables that only a traceback prints
// (lines.go, names.go), write the rest more regularly (places.go, steps.go), and put
// functions that are alike side by side (order.go).
package postlink

import (
	"bytes"
	"encoding/binary"
	"errors"
)

const header = "\x00asm\x01\x00\x00\x00"

// The sections that matter here.
const (
	customSection   = 0
	typeSection     = 1
	importSection   = 2
	functionSection = 3 // the type of each function
	exportSection   = 7
	startSection    = 8
	elementSection  = 9 // the table, through which Go's addresses of code lead
	codeSection     = 10
	dataSection     = 11
)

// Counts says how many of a module's functions were rewritten.
type Counts struct{ Functions, Rewritten int }

// Passes chooses what Optimize does.
type Passes struct {
	// Branches gives functions real branches and loops.
	Branches bool
	// DropLines leaves files and lines out of tracebacks. Ask KnowsTablesOf first.
	DropLines bool
	// Small arranges the code so that it compresses well.
	Small bool
}

// section is a part of a module.
type section struct {
	id      byte
	content []byte
}

var errDamaged = errors.New("the WebAssembly module is damaged, or not as Go writes them")

// Optimize rewrites a module that the Go linker wrote.
func Optimize(module []byte, passes Passes) ([]byte, Counts, error) {
	if !bytes.HasPrefix(module, []byte(header)) {
		return nil, Counts{}, errors.New("not a WebAssembly module")
	}
	var sections []section
	var memory []byte
	for in := (reader{data: module[len(header):]}); len(in.data) > 0; {
		s := section{in.byte(), in.sized()}
		content := reader{data: s.content}
		if s.id == dataSection {
			memory = joinData(&content)
		}
		if in.failed || content.failed {
			return nil, Counts{}, errDamaged
		}
		sections = append(sections, s)
	}
	var t *tables
	if passes.DropLines {
		var found bool
		if t, found = findTables(memory); !found {
			return nil, Counts{}, errors.New("the module's tables of functions are not as Go 1.26 writes them")
		}
	}
	var counts Counts
	var atStart []byte
	for i, s := range sections { // the code comes before the data
		switch content := (reader{data: s.content}); {
		case s.id == codeSection && passes.Branches:
			if sections[i].content, counts = rewriteCode(&content, passes.Small, t); content.failed {
				return nil, Counts{}, errDamaged
			}
		case s.id == dataSection && passes != Passes{}:
			if t != nil {
				t.dropLines()
				atStart = t.storeSteps()
			}
			sections[i].content = appendSized([]byte{1, 0, opI32Const, 0, opEnd}, memory)
		}
	}
	if passes.Small {
		var ok bool
		if sections, ok = reorder(sections); !ok {
			return nil, Counts{}, errDamaged
		}
	}
	if atStart != nil {
		sections = runAtStart(sections, atStart)
	}
	out := []byte(header)
	for _, s := range sections {
		out = appendSized(append(out, s.id), s.content)
	}
	return out, counts, nil
}

// rewriteCode numbers the places of resuming afresh, if it has the tables that go by them.
func rewriteCode(in *reader, small bool, t *tables) ([]byte, Counts) {
	counts := Counts{Functions: in.number()}
	out := appendNumber(nil, counts.Functions)
	for i := 0; i < counts.Functions && !in.failed; i++ {
		body := in.sized()
		f := parseFunction(body)
		numbering := t.renumber(f, i)
		if f != nil && f.structure() {
			body = f.write(small)
			counts.Rewritten++
			t.follow(i, numbering)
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
