package main

import (
	"io/fs"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"ghostdrop/web/internal/postlink"
)

// privateUse finds the usual ways into another package: a linkname, a write through a pointer that
// Ebitengine returned, and reflection that gets round the rule for unexported fields.
var privateUse = regexp.MustCompile(`(?m)^//go:linkname |\*ebiten\.\w+\(\)[^\n]* = |reflect\.NewAt\(`)

var offTag = regexp.MustCompile(`(?m)^//go:build .*!without_(\w+)`)

func TestEachReachIsListedAndHasASwitch(t *testing.T) {
	repository := os.DirFS("../../..")
	page, err := fs.ReadFile(repository, "docs/maintainers/reaches.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range reaches {
		if !strings.Contains(string(page), "| `"+name+"` |") {
			t.Errorf("the manual has no row for %s", name)
		}
	}
	err = fs.WalkDir(repository, ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		source, err := fs.ReadFile(repository, path)
		tag := offTag.FindSubmatch(source)
		hasSwitch := tag != nil && slices.Contains(reaches, string(tag[1]))
		if privateUse.Match(source) && !hasSwitch {
			t.Errorf("%s reaches into another package: add it to reaches, and tag the file !without_NAME", path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestWithoutTakesOnlyTheNamesOfReaches(t *testing.T) {
	off, err := parseWithout(" lines  xkeys ")
	if got := off.tagsFlag("site"); err != nil || got != "-tags=site,without_lines,without_xkeys" || off.has("unused") {
		t.Errorf("got %s, %v", got, err)
	}
	if off, _ := parseWithout("all"); !slices.Equal(off, reaches) {
		t.Errorf("all is %q", off)
	}
	if _, err := parseWithout("line"); err == nil || !strings.Contains(err.Error(), "lines") {
		t.Errorf("a misspelt name gives %v", err)
	}
}

func TestEachEditOfTheStandardLibraryStillFindsItsPlace(t *testing.T) {
	edited, err := withoutUnusedCode()
	if err != nil {
		t.Fatal(err)
	}
	if edited == nil || !postlink.KnowsTablesOf(runtime.Version()) {
		t.Skip("this Go was fetched as a module, or is not the release that the edits were made for")
	}
	if len(edited) != len(unusedCode) {
		t.Errorf("%d of %d edits were made", len(edited), len(unusedCode))
	}
}
