package screens

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const internal = "ghostdrop/game/internal/"

// imports lists what each package that matches the pattern imports: directly, or with all set, at any depth.
func imports(t *testing.T, pattern string, all bool) map[string][]string {
	t.Helper()
	field := ".Imports"
	if all {
		field = ".Deps"
	}
	out, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join `+field+` " "}}`, pattern).Output()
	if err != nil || len(out) == 0 {
		t.Fatalf("go list %s: %v", pattern, err)
	}
	byPackage := map[string][]string{}
	for line := range strings.Lines(string(out)) {
		paths := strings.Fields(line)
		byPackage[paths[0]] = paths[1:]
	}
	return byPackage
}

// An activity imports the board. The board imports no screen, and so knows of no activity.
func TestScreensReachNeitherTheAppNorEachOther(t *testing.T) {
	for screen, paths := range imports(t, "./...", false) {
		for _, path := range paths {
			name, _ := strings.CutPrefix(path, internal)
			otherScreen := strings.HasPrefix(name, "screens/") && name != "screens/board"
			if otherScreen || name == "app" || name == "cli" || name == "storage/store" {
				t.Errorf("%s imports %s: add what it needs to its Needs or its Nav instead", screen, path)
			}
		}
	}
}

func TestTheBoardKnowsNothingOfDrillsOrImportedFiles(t *testing.T) {
	for _, path := range imports(t, "./board", false)[internal+"screens/board"] {
		if path == internal+"learn/drill" || strings.HasPrefix(path, internal+"formats/") {
			t.Errorf("the board imports %s: that belongs to an activity", path)
		}
	}
}

func TestLearningAndSetupDrawNothing(t *testing.T) {
	for _, name := range []string{"learn/coach", "learn/drill", "learn/study", "match/setup"} {
		for _, path := range imports(t, internal+name, true)[internal+name] {
			if slices.Contains([]string{internal + "display/ui", internal + "display/view", internal + "screens"}, path) {
				t.Errorf("%s depends on %s", name, path)
			}
		}
	}
}

func TestScreensUseAllThatTheyAreHanded(t *testing.T) {
	files, _ := filepath.Glob("*/*.go")
	handed, used := map[string]bool{}, map[string]bool{}
	for _, path := range files {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		screen := filepath.Dir(path)
		ast.Inspect(file, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.SelectorExpr:
				used[screen+"."+n.Sel.Name] = true
			case *ast.TypeSpec:
				for _, name := range handedBy(n) {
					handed[screen+"."+name] = true
				}
			}
			return true
		})
	}
	if len(handed) == 0 {
		t.Fatal("found no screen with Needs")
	}
	for name := range handed {
		if !used[name] {
			t.Errorf("%s is handed over but not used", name)
		}
	}
}

// handedBy names the fields of Needs, or the methods of Nav.
func handedBy(spec *ast.TypeSpec) (names []string) {
	var fields []*ast.Field
	if needs, ok := spec.Type.(*ast.StructType); ok && spec.Name.Name == "Needs" {
		fields = needs.Fields.List
	}
	if nav, ok := spec.Type.(*ast.InterfaceType); ok && spec.Name.Name == "Nav" {
		fields = nav.Methods.List
	}
	for _, field := range fields {
		for _, name := range field.Names {
			names = append(names, name.Name)
		}
	}
	return names
}
