package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// unusedCode lists the places at which the standard library leads to much code that the page
// never runs. Each edit cuts the way there, so that the linker can leave that code out.
var unusedCode = []struct{ file, text, edited string }{
	// While any code looks methods up by name, the linker keeps every exported method of every
	// type in use. Only Ebitengine uses templates here, and its templates read only fields.
	{"text/template/exec.go", "ptr.MethodByName(fieldName)", "(reflect.Value{})"},
	// Ebitengine looks for its own source, to word a log. A page has no source to find.
	{"go/build/build.go", "Context) Import(path string, srcDir string, mode ImportMode) (*Package, error) {",
		"Context) Import(path string, srcDir string, mode ImportMode) (*Package, error) { return nil, errNoModules;"},
	// Ebitengine prints shaders from which it has dropped the comments.
	{"go/printer/comment.go", "func formatDocComment(list []*ast.Comment) []*ast.Comment {",
		"func formatDocComment(list []*ast.Comment) []*ast.Comment { return list;"},
	// No pattern names a class of Unicode, as \pL does. One that did would fail to compile.
	{"regexp/syntax/parse.go", "(tab, fold *unicode.RangeTable, sign int) {",
		"(tab, fold *unicode.RangeTable, sign int) { return nil, nil, 0;"},
}

// withoutUnusedCode returns the edited files of the standard library, by path.
// It leaves out, after a message, those that cannot be replaced.
func withoutUnusedCode() (map[string][]byte, error) {
	if without.has("unused") {
		return nil, nil
	}
	const consequence = "so the game's download will be larger"
	folders, err := browser().run("env", "GOROOT", "GOMODCACHE")
	if err != nil {
		return nil, err
	}
	root, moduleCache, _ := strings.Cut(folders, "\n")
	if strings.HasPrefix(root, moduleCache+string(filepath.Separator)) { // where go refuses an overlay
		fmt.Fprintf(os.Stderr, "pack: this Go was fetched as a module, not installed, %s\n", consequence)
		return nil, nil
	}
	edited := map[string][]byte{}
	for _, place := range unusedCode {
		path := filepath.Join(strings.TrimSpace(root), "src", place.file)
		source, err := os.ReadFile(path)
		if err != nil || bytes.Count(source, []byte(place.text)) != 1 {
			fmt.Fprintf(os.Stderr, "pack: this Go's %s is not as expected, %s\n", place.file, consequence)
			continue
		}
		edited[path] = bytes.Replace(source, []byte(place.text), []byte(place.edited), 1)
	}
	return edited, nil
}
