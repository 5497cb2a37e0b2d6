package postlink

import (
	"encoding/binary"
	"fmt"
	"maps"
	"slices"
)

// A return address is a function's number and a place in it. Go counts a place for each inlined call
// too, so those that a goroutine can resume at lie scattered, and the gaps are paid for in the code, in
// its tables of jumps and in the runtime's tables. With no lines to look up, they can be numbered 1, 2, 3.

const (
	firstFunction = 0x1000 // the number of the module's first, in an address
	placeBits     = 16
)

// numbering is the old place for each new one.
type numbering struct {
	places      []int
	deferReturn int // the new place at which a recovered panic goes on, or 0
}

// renumber changes a function's return addresses. It returns nil if it leaves the function alone: the
// runtime knows places in its own special functions, and a wrapper keeps its tree of inlined calls.
func (t *tables) renumber(f *function, index int) *numbering {
	if t == nil || f == nil || index >= t.count {
		return nil
	}
	record := t.record(index)
	special := t.memory[record+recordKind] != 0 || t.memory[record+recordFlags]&assemblyFlag != 0
	addresses := f.returnAddresses(firstFunction + index)
	used, deferReturn := map[int]bool{}, t.word(record+recordDeferReturn)
	for _, s := range addresses {
		used[s.operand&(1<<placeBits-1)] = true
	}
	if special || t.word(record) != firstFunction+index || deferReturn > 0 && !used[deferReturn+1] {
		return nil
	}
	used[0], used[deferReturn] = true, true

	old, n, newPlace := f.places, &numbering{}, map[int]int{}
	f.places = nil
	var rest []int
	for _, place := range slices.Sorted(maps.Keys(used)) {
		b := old[min(place, len(old)-1)]
		first := place == 0 || old[min(place-1, len(old)-1)] != b // a call returns to the start of a block
		// A recovered panic's place must stay just before the return address of its call.
		ofDefer := deferReturn > 0 && (place == deferReturn || place == deferReturn+1)
		if place == 0 || ofDefer || first && b.resumable && !b.traps() {
			newPlace[place], n.places, f.places = len(n.places), append(n.places, place), append(f.places, b)
		} else {
			rest = append(rest, place)
		}
	}
	// The calls that never return share a place wherever the tables say the same of them.
	shared := map[string]int{}
	for _, place := range rest {
		said := t.saidOf(record, place)
		if shared[said] == 0 {
			shared[said], n.places = len(n.places), append(n.places, place)
		}
		newPlace[place] = shared[said]
	}
	for _, s := range addresses {
		address := s.operand>>placeBits<<placeBits | newPlace[s.operand&(1<<placeBits-1)]
		s.bytes = appendSigned([]byte{opI64Const}, address)
	}
	n.deferReturn = newPlace[deferReturn]
	return n
}

// follow has a function's tables go by the numbering that its code now has, if there is one.
func (t *tables) follow(index int, n *numbering) {
	if n != nil {
		t.renumbered[t.record(index)] = n.places
		t.setWord(t.record(index)+recordDeferReturn, n.deferReturn)
	}
}

// returnAddresses finds the constants that the function pushes before its calls.
func (f *function) returnAddresses(number int) (addresses []*step) {
	for _, b := range f.blocks {
		for i := 6; i+1 < len(b.code); i++ {
			c := b.code[i-6 : i+2]
			makesRoom := c[0].is(opLocalGet, 1) && c[1].is(opI32Const, 8) && c[2].op == opI32Sub &&
				c[3].is(opLocalTee, 1) && c[4].is(opGlobalSet, 0)
			stores := c[5].is(opLocalGet, 1) && c[6].op == opI64Const && c[7].op == opI64Store
			if makesRoom && stores && c[6].operand>>placeBits == number {
				addresses = append(addresses, &b.code[i])
			}
		}
	}
	return addresses
}

// saidOf is all that the tables which are kept say of a return address.
func (t *tables) saidOf(record, place int) string {
	values := []int{valueAt(t.pcTable(record+recordFrameSize), place)}
	for i := range t.word(record + recordPCTables) {
		if field := record + recordSize + 4*i; t.word(field) != 0 && !onlyPrinted(i) {
			values = append(values, valueAt(t.pcTable(field), place-1))
		}
	}
	return fmt.Sprint(values)
}

// valueAt reads a pc table. Its values start from -1, and their steps are signed.
func valueAt(table []byte, place int) int {
	value := -1
	for in, end := (reader{data: table}), 0; end <= place && len(in.data) > 1; {
		step := in.number()
		value, end = value+(step>>1^-(step&1)), end+in.number()
	}
	return value
}

// resample writes a pc table that has, in turn, the values that another has shortly before some places.
func resample(table []byte, places []int, before int) (out []byte) {
	const lastRun = 127 // at least: tables that differ only in their length are then one
	value := -1
	for i := 0; i < len(places) || out == nil; {
		next, run := value, 0
		for ; i < len(places); i, run = i+1, run+1 {
			if v := valueAt(table, places[i]-before); run == 0 {
				next = v
			} else if v != next {
				break
			}
		}
		if i == len(places) {
			run = max(run, lastRun)
		}
		out, value = appendNumber(binary.AppendVarint(out, int64(next-value)), run), next
	}
	return append(out, 0)
}

// appendSigned writes a number that is not negative as WebAssembly's signed LEB128.
func appendSigned(dst []byte, n int) []byte {
	for ; n >= 0x40; n >>= 7 {
		dst = append(dst, byte(n)|0x80)
	}
	return append(dst, byte(n))
}
