package profile

import (
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"

	"ghostdrop/game/internal/storage/positionfile/positiontest"
)

func readSample(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestVersion1EditorWorkOpensWhole(t *testing.T) {
	starts := positiontest.Samples()
	got := Open(holding(editorFile, readSample(t, "editor-version1.json"))).EditorWork()
	if !reflect.DeepEqual(got, EditorWork{starts[:], "0badf00d"}) {
		t.Errorf("got %+v", got)
	}
}

func TestDamagedEditorWorkIsSetAside(t *testing.T) {
	edits := readSample(t, "editor-version1.json")
	for notice, text := range map[string]string{
		"gravity 99": strings.Replace(edits, `"gravity": 2`, `"gravity": 99`, 1),
		"position 2": strings.Replace(edits, `GG.GG`, `G.GGG`, 1),
	} {
		s := holding(editorFile, text)
		p := Open(s)
		p.SaveEditorWork(p.EditorWork())
		if got := fmt.Sprint(s.Notices()); !strings.Contains(got, editorFile) || !strings.Contains(got, notice) {
			t.Errorf("a fault of %q gives the notices %s", notice, got)
		}
	}
}

func FuzzEditorWork(f *testing.F) {
	f.Add(readSample(f, "editor-version1.json"))
	f.Fuzz(func(t *testing.T, text string) {
		for _, start := range Open(holding(editorFile, text)).EditorWork().Positions {
			if err := start.Position.Validate(); err != nil {
				t.Error(err)
			}
		}
	})
}
