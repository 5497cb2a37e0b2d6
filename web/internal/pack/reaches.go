package main

import (
	"fmt"
	"slices"
	"strings"
)

// reaches names each place where Ghostdrop depends on the private parts of Go or of Ebitengine.
// docs/maintainers/reaches.md describes them. `make WITHOUT=NAME` turns one off: here if this
// command makes it, and otherwise by the build tag without_NAME.
var reaches = []string{"unused", "branches", "lines", "density", "keyorder", "xkeys"}

// turnedOff is the reaches that Make's WITHOUT names.
type turnedOff []string

// without is set before any work begins.
var without turnedOff

func parseWithout(list string) (turnedOff, error) {
	names := strings.Fields(list)
	if slices.Equal(names, []string{"all"}) {
		return reaches, nil
	}
	for _, name := range names {
		if !slices.Contains(reaches, name) {
			return nil, fmt.Errorf("WITHOUT names %q: give all, or any of %s", name, strings.Join(reaches, " "))
		}
	}
	return names, nil
}

func (t turnedOff) has(name string) bool { return slices.Contains(t, name) }

// tagsFlag is go's flag for the build tags given, and for those of the reaches that are off.
func (t turnedOff) tagsFlag(tags ...string) string {
	for _, name := range t {
		tags = append(tags, "without_"+name)
	}
	return "-tags=" + strings.Join(tags, ",")
}
