package postlink

import (
	"bytes"
	"regexp"
	"strings"
)

var (
	// The runtime tells some functions by these names.
	neededName = regexp.MustCompile(`^(runtime\.|reflect\.(makeFuncStub|methodValueCall))`)
	// What the compiler adds for a closure or a loop's body, and what it fills in for a generic.
	nameSuffix    = regexp.MustCompile(`(\.(func|deferwrap|gowrap)\d+|-range\d+|-fm).*`)
	typeArguments = regexp.MustCompile(`\[.*\]`)
)

// shortName is enough to find a panic by: a function of the program's own, or else a package.
func shortName(name string, isWrapper bool) string {
	own := strings.HasPrefix(name, "ghostdrop/") || strings.HasPrefix(name, "main.")
	switch {
	case neededName.MatchString(name):
		return name
	case isWrapper:
		return "wrapper.(*T).method" // the form from which the runtime words a call on a nil pointer
	case own:
		return nameSuffix.ReplaceAllString(typeArguments.ReplaceAllString(name, ""), "")
	}
	name, _, _ = strings.Cut(name, "[")
	folders := strings.LastIndexByte(name, '/') + 1
	pkg, _, _ := strings.Cut(name[folders:], ".")
	return name[:folders] + pkg + ".?"
}

// nameList is the names that are kept, each once.
type nameList struct {
	text    []byte
	offsets map[string]int
}

// moveName points a field at the short form of its name.
func (t *tables) moveName(field int, isWrapper bool, kept *nameList) {
	long, _, _ := bytes.Cut(t.memory[t.names+t.word(field):t.units], []byte{0})
	name := shortName(string(long), isWrapper)
	if _, known := kept.offsets[name]; !known {
		kept.offsets[name], kept.text = len(kept.text), append(append(kept.text, name...), 0)
	}
	t.setWord(field, kept.offsets[name])
}
