package postlink

import (
	"bytes"
	"encoding/binary"
	"go/version"
	"maps"
	"slices"
)

// Go 1.26 keeps what it knows of each function in one run of tables, in the initial memory:
//
//	header
//	names       of functions, each ended by a zero
//	units       for each package, its files
//	files       their names
//	pc tables   a value for each place in a function: its frame's size, its line, its live pointers
//	functions   an index, and then for each a record with offsets into the other tables
//	data        for each function: maps of pointers, a tree of what was inlined, and so on
//
// The collector, the growing of stacks and panics need some of it. The rest is only printed.

var tablesHeader = []byte{0xF1, 0xFF, 0xFF, 0xFF, 0, 0, 1, 8}

// Offsets in runtime.pcHeader, runtime.moduledata and runtime._func.
const (
	headerFunctions, headerNames, headerSize = 8, 32, 72

	moduleUnits, modulePCTables, moduleFunctions = 32, 80, 104
	moduleData, moduleEnd, moduleSize            = 320, 328, 336

	recordName, recordFrameSize, recordFile, recordLine     = 4, 16, 20, 24
	recordPCTables, recordUnit, recordFirstLine             = 28, 32, 36
	recordDeferReturn, recordFlags, assemblyFlag            = 12, 41, 4
	recordKind, recordDataCount, recordSize                 = 40, 43, 44
	inlinedName, inlinedFirstLine, inlinedSize, wrapperKind = 4, 12, 16, 23
)

// The indices of a function's pc tables and data, from internal/abi, that can go.
const (
	unsafePointTable, inlineTable, liveArgumentsTable = 0, 2, 3
	inlineData, argumentsData, liveArgumentsData      = 3, 5, 6

	noData = 1<<32 - 1
)

// KnowsTablesOf reports whether this file has been checked against a Go, as runtime.Version names it.
// A layout can be verified as it is read, but not what the runtime uses each table for.
func KnowsTablesOf(goVersion string) bool { return version.Lang(goVersion) == "go1.26" }

// tables is the initial memory, and where in it the tables begin.
type tables struct {
	memory                                  []byte
	names, units, pcTables, functions, data int
	count                                   int
	// renumbered has, by its record, the old place for each new one of a function: see places.go.
	renumbered map[int][]int
}

func (t *tables) word(at int) int      { return int(binary.LittleEndian.Uint32(t.memory[at:])) }
func (t *tables) setWord(at, to int)   { binary.LittleEndian.PutUint32(t.memory[at:], uint32(to)) }
func (t *tables) address(at int) int   { return int(binary.LittleEndian.Uint64(t.memory[at:])) }
func (t *tables) record(index int) int { return t.functions + t.word(t.functions+8*index+4) }

// findTables believes a header only if the runtime's description of the module agrees with it.
func findTables(memory []byte) (*tables, bool) {
	t := &tables{memory: memory, renumbered: map[int][]int{}}
	for header := 0; ; header++ {
		found := bytes.Index(memory[header:], tablesHeader)
		if header += found; found < 0 || header+headerSize > len(memory) {
			return nil, false
		}
		t.count, t.names = t.address(header+headerFunctions), header+t.address(header+headerNames)
		pointers, _ := binary.Append(nil, binary.LittleEndian, []uint64{uint64(header), uint64(t.names)})
		module := bytes.Index(memory, pointers)
		if module < 0 || module+moduleSize > len(memory) {
			continue
		}
		t.units, t.pcTables = t.address(module+moduleUnits), t.address(module+modulePCTables)
		t.functions, t.data = t.address(module+moduleFunctions), t.address(module+moduleData)
		records, end := t.functions+8*t.count, t.address(module+moduleEnd)
		return t, slices.IsSorted([]int{header, t.names, t.units, t.pcTables, t.functions, records, t.data, end})
	}
}

// dropLines empties the tables that are only printed: files, lines, arguments and inlined calls. A
// traceback still names the program's own functions. Nothing moves but the pc tables, and zeros compress to nothing.
func (t *tables) dropLines() {
	memory := t.memory
	kept := keptTables{pcTables: []byte{0}, moved: map[string]int{}, data: map[int]bool{}}
	kept.names = nameList{[]byte{0}, map[string]int{"": 0}}
	var trees []int
	for i := range t.count {
		if tree := t.trimRecord(t.record(i), &kept); tree != noData {
			trees = append(trees, tree)
		}
	}
	clear(memory[t.units:t.functions])
	copy(memory[t.pcTables:], kept.pcTables)

	// An item of data ends where the next begins. The last one stays.
	starts := slices.Sorted(maps.Keys(kept.data))
	slices.Sort(trees)
	for i := 0; i+1 < len(starts); i++ {
		start, end := t.data+starts[i], t.data+starts[i+1]
		if _, isTree := slices.BinarySearch(trees, starts[i]); isTree {
			for call := start; call+inlinedSize <= end; call += inlinedSize {
				t.moveName(call+inlinedName, false, &kept.names)
				t.setWord(call+inlinedFirstLine, 0)
			}
		} else if !kept.data[starts[i]] {
			clear(memory[start:end])
		}
	}
	clear(memory[t.names:t.units])
	copy(memory[t.names:t.units], kept.names.text)
}

// keptTables is what the records still refer to.
type keptTables struct {
	pcTables []byte
	moved    map[string]int // the offset in pcTables, by content
	names    nameList
	data     map[int]bool // false for an item that no record needs any more
}

// trimRecord returns the function's tree of inlined calls if that stays, and otherwise noData.
func (t *tables) trimRecord(record int, kept *keptTables) (tree int) {
	// To tell who may recover from a panic, Go looks through a wrapper at what was inlined in it.
	isWrapper := t.memory[record+recordKind] == wrapperKind
	t.moveName(record+recordName, isWrapper, &kept.names)
	for _, field := range []int{recordFile, recordLine, recordUnit, recordFirstLine} {
		t.setWord(record+field, 0)
	}
	t.movePCTable(record+recordFrameSize, kept, t.renumbered[record], 0)
	at := record + recordSize
	for i := range t.word(record + recordPCTables) {
		if onlyPrinted(i) && (i != inlineTable || !isWrapper) {
			t.setWord(at, 0)
		}
		t.movePCTable(at, kept, t.renumbered[record], 1)
		at += 4
	}
	tree = noData
	for i := range t.memory[record+recordDataCount] {
		if item := t.word(at); item != noData {
			drop := i == argumentsData || i == liveArgumentsData || i == inlineData && !isWrapper
			kept.data[item] = kept.data[item] || !drop
			if drop {
				t.setWord(at, noData)
			} else if i == inlineData {
				tree = item
			}
		}
		at += 4
	}
	return tree
}

// onlyPrinted reports a pc table that can go. Unsafe points matter where a signal can stop a
// goroutine, which none does in WebAssembly.
func onlyPrinted(table int) bool {
	return table == unsafePointTable || table == liveArgumentsTable || table == inlineTable
}

// pcTable is the one that a field refers to. It is pairs of numbers, a step in the value and one in
// the place, and ends at a zero that would begin any pair but the first.
func (t *tables) pcTable(field int) []byte {
	table := t.memory[t.pcTables+t.word(field) : t.functions]
	in := reader{data: table}
	for first := true; (in.number() != 0 || first) && !in.failed; first = false {
		in.number()
	}
	return table[:len(table)-len(in.data)]
}

// movePCTable keeps a table, for the function's new places if it has any. Go reads it so many places
// before a return address.
func (t *tables) movePCTable(field int, kept *keptTables, places []int, before int) {
	if t.word(field) == 0 {
		return
	}
	table := t.pcTable(field)
	if places != nil {
		table = resample(table, places[before:], before)
	}
	if kept.moved[string(table)] == 0 {
		kept.moved[string(table)] = len(kept.pcTables)
		kept.pcTables = append(kept.pcTables, table...)
	}
	t.setWord(field, kept.moved[string(table)])
}
