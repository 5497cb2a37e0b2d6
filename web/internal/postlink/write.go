package postlink

import (
	"maps"
	"slices"
)

// writer nests a function's blocks by their dominators, as Ramsey does in "Beyond Relooper".
type writer struct {
	out   []byte
	depth int
	small bool // see Passes.Small
	// The depth of the construct that ends just before a block, and of the loop that starts with it.
	before, loops map[*block]int
}

const unwindDepth = 1

func (f *function) write(small bool) []byte {
	w := writer{out: slices.Clone(f.prologue), small: small, before: map[*block]int{}, loops: map[*block]int{}}
	w.open(opBlock)
	w.tree(f.entry)
	w.close()
	return append(w.out, opI32Const, 1, opEnd)
}

func (w *writer) open(op byte) int {
	w.out = append(w.out, op, noResult)
	w.depth++
	return w.depth
}

func (w *writer) close() {
	w.out = append(w.out, opEnd)
	w.depth--
}

// tree writes a block and those that it dominates. Control never runs off the end of them.
func (w *writer) tree(b *block) {
	if b.isHeader {
		w.loops[b] = w.open(opLoop)
	}
	// A block with no other way in needs no label.
	inline := b.next != nil && len(b.next.sources) == 1
	labelled := slices.DeleteFunc(slices.Clone(b.dominated), func(d *block) bool { return inline && d == b.next })
	for _, d := range slices.Backward(labelled) {
		w.before[d] = w.open(opBlock)
	}
	w.dispatch(b)
	w.code(b)
	switch last := b.back(1); {
	case inline:
		w.tree(b.next)
	case b.next != nil && len(labelled) > 0 && b.next == labelled[0]:
		w.clearPlace(b.next)
	case b.next != nil:
		w.jump(b, b.next)
	case last.op != opReturn && last.op != opUnreachable:
		w.out = append(w.out, opUnreachable)
	}
	for _, d := range labelled {
		w.close()
		w.tree(d)
	}
	if b.isHeader {
		w.close()
	}
}

func (w *writer) code(b *block) {
	for i := 0; i < len(b.code); i++ {
		switch s := b.code[i]; {
		case s.is(opIf, noResult) && b.code[i+1].target != nil && b.code[i+1].target.dispatch == nil && b.code[i+2].op == opEnd:
			w.out = appendNumber(append(w.out, opBrIf), w.label(b, b.code[i+1].target))
			i += 2
		case s.target != nil:
			w.jump(b, s.target)
		case s.unwinds && s.op == opBrIf && w.small:
			// Longer than a branch, but the same after every call, whatever its depth.
			w.out = append(w.out, opIf, noResult, opI32Const, 1, opReturn, opEnd)
		case s.unwinds:
			w.out = appendNumber(append(w.out, s.op), w.depth-unwindDepth)
		case s.op == opNop:
		case s.op == opEnd:
			w.close()
		default:
			w.out = append(w.out, s.bytes...)
			if s.op == opBlock || s.op == opLoop || s.op == opIf {
				w.depth++
			}
		}
	}
}

func (w *writer) label(from, to *block) int {
	if to.order <= from.order {
		return w.depth - w.loops[to]
	}
	return w.depth - w.before[to]
}

func (w *writer) jump(from, to *block) {
	w.clearPlace(to)
	w.out = appendNumber(append(w.out, opBr), w.label(from, to))
}

// clearPlace tells a dispatch that nothing is resuming.
func (w *writer) clearPlace(to *block) {
	if to.dispatch != nil {
		w.out = append(w.out, opI32Const, 0, opLocalSet, placeLocal)
	}
}

// dispatch traps on a place where nothing should resume.
func (w *writer) dispatch(b *block) {
	places := slices.Sorted(maps.Keys(b.dispatch))
	if len(places) == 0 {
		return
	}
	first, last := places[0], places[len(places)-1]
	w.out = append(w.out, opLocalGet, placeLocal)
	w.open(opIf)
	w.open(opBlock)
	w.out = append(w.out, opLocalGet, placeLocal)
	if first > 0 {
		// Three bytes hold any place as a signed number.
		w.out = append(w.out, opI32Const, byte(first)|0x80, byte(first>>7)|0x80, byte(first>>14), opI32Sub)
	}
	w.out = appendNumber(append(w.out, opBrTable), last-first+1)
	for place := first; place <= last+1; place++ {
		label := 0
		if target := b.dispatch[place]; target != nil {
			label = w.label(b, target)
		}
		w.out = appendNumber(w.out, label)
	}
	w.close()
	w.out = append(w.out, opUnreachable)
	w.close()
}
