package postlink

import (
	"bytes"
	"hash/crc32"
	"slices"
)

// gzip finds a repeat only within 32 kB, and the linker leaves functions that are alike, such as the
// copies of a generic one, megabytes apart. Their order in a module is free: Go's addresses of code
// are places in the table, which stays as it is.

// reorder moves the functions, and renumbers whatever names one. It reports false for a module that
// it cannot read.
func reorder(sections []section) (_ []section, ok bool) {
	// A debugger's names would go with the wrong functions.
	sections = slices.DeleteFunc(sections, func(s section) bool {
		return s.id == customSection && bytes.HasPrefix(s.content, []byte("\x04name"))
	})
	var readers [dataSection]reader
	for _, s := range sections {
		if s.id < dataSection {
			readers[s.id].data = s.content
		}
	}
	imported, types, code := importedFunctions(&readers[importSection]), &readers[functionSection], &readers[codeSection]
	var bodies [][]byte
	var typeOf []int
	for n := min(code.number(), types.number()); n > 0 && !code.failed; n-- {
		bodies, typeOf = append(bodies, code.sized()), append(typeOf, types.number())
	}
	order := byLikeness(bodies)
	r := make(renumbering, imported+len(bodies))
	for i := range imported {
		r[i] = i
	}
	for place, old := range order {
		r[imported+old] = imported + place
	}
	rewritten := map[byte][]byte{
		functionSection: appendNumber(nil, len(bodies)), codeSection: appendNumber(nil, len(bodies)),
		exportSection: r.exports(&readers[exportSection]), elementSection: r.table(&readers[elementSection]),
	}
	ok = readers[startSection].data == nil
	for _, old := range order {
		body := reader{data: bodies[old]}
		rewritten[functionSection] = appendNumber(rewritten[functionSection], typeOf[old])
		rewritten[codeSection] = appendSized(rewritten[codeSection], r.body(&body))
		ok = ok && !body.failed
	}
	for i, s := range sections {
		if content, changed := rewritten[s.id]; changed {
			sections[i].content = content
		}
	}
	return sections, ok && !slices.ContainsFunc(readers[:], func(in reader) bool { return in.failed })
}

// kindFunction marks an import or an export that is a function.
const kindFunction = 0

// importedFunctions counts the imports, which come first in the numbering. Go imports nothing else.
func importedFunctions(in *reader) int {
	count := in.number()
	for i := 0; i < count && !in.failed; i++ {
		_, _ = in.sized(), in.sized() // a module's name, and the function's
		if kind, _ := in.byte(), in.number(); kind != kindFunction {
			in.failed = true
		}
	}
	if in.failed {
		return 0
	}
	return count
}

// renumbering has each function's new index.
type renumbering []int

func (r renumbering) appendIndex(out []byte, in *reader, old int) []byte {
	if old < 0 || old >= len(r) {
		in.failed = true
		return out
	}
	return appendNumber(out, r[old])
}

func (r renumbering) exports(in *reader) []byte {
	count := in.number()
	out := appendNumber(nil, count)
	for ; count > 0 && !in.failed; count-- {
		name, kind, index := in.sized(), in.byte(), in.number()
		if out = append(appendSized(out, name), kind); kind == kindFunction {
			out = r.appendIndex(out, in, index)
		} else {
			out = appendNumber(out, index)
		}
	}
	return out
}

// table reads the one segment that Go writes: its offset, and then the functions.
func (r renumbering) table(in *reader) []byte {
	segments, kind, offset, end := in.number(), in.byte(), in.instruction(), in.byte()
	in.failed = in.failed || segments != 1 || kind != 0 || end != opEnd
	count := in.number()
	out := appendNumber(slices.Concat([]byte{1, 0}, offset.bytes, []byte{opEnd}), count)
	for ; count > 0 && !in.failed; count-- {
		out = r.appendIndex(out, in, in.number())
	}
	return out
}

func (r renumbering) body(in *reader) (out []byte) {
	copied := in.data // from here on, up to the next call
	in.skipLocals()
	for len(in.data) > 0 && !in.failed {
		if in.data[0] == opBrTable {
			in.byte()
			for labels := in.number(); labels >= 0 && !in.failed; labels-- {
				in.number()
			}
		} else if i := in.instruction(); i.op == opCall {
			out = append(out, copied[:len(copied)-len(in.data)-len(i.bytes)+1]...)
			out, copied = r.appendIndex(out, in, i.operand), in.data
		}
	}
	return append(out, copied...)
}

// byLikeness lists the functions so that each has much in common with those just before it.
func byLikeness(bodies [][]byte) (order []int) {
	const (
		memory  = 16_000 // bytes after which a function counts for nothing
		common  = 60     // functions: a run that more of them have is always within reach
		shortBy = 20     // runs that are added to a function's own, so that tiny ones do not lead
	)
	runs, having := sampleRuns(bodies)
	shared, placed := make([]int, len(bodies)), make([]bool, len(bodies))
	for next := 0; len(order) < len(bodies); {
		order, placed[next] = append(order, next), true
		kept := max(memory-len(bodies[next]), 0)
		for i := range shared {
			shared[i] = shared[i] * kept / memory
		}
		for _, run := range runs[next] {
			if others := having[run]; len(others) <= common {
				for _, other := range others {
					shared[other] += memory // large, so that the fading does not round it away
				}
			}
		}
		best := -1
		for i := range shared {
			if share := shared[i] / (len(runs[i]) + shortBy); !placed[i] && share > best {
				next, best = i, share
			}
		}
	}
	return order
}

// sampleRuns lists the hashes of some runs of bytes in each function, and the functions that have
// each. Runs are sampled by their hash, so one that two functions share is taken in both or neither.
func sampleRuns(bodies [][]byte) (runs [][]uint32, having map[uint32][]int) {
	const length, oneIn = 12, 4
	runs, having = make([][]uint32, len(bodies)), map[uint32][]int{}
	table := crc32.MakeTable(crc32.Castagnoli)
	for i, body := range bodies {
		for at := 0; at+length <= len(body); at++ {
			run := crc32.Checksum(body[at:at+length], table)
			if run%oneIn != 0 {
				continue
			}
			if others := having[run]; len(others) == 0 || others[len(others)-1] != i {
				runs[i], having[run] = append(runs[i], run), append(others, i)
			}
		}
	}
	return runs, having
}
