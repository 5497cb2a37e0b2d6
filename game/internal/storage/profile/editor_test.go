package profile

import (
	"fmt"
	"os"
	"reflect"
	"slices"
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

// sampleWork is that of the sample of a version.
func sampleWork(version int) EditorWork {
	starts := positiontest.Samples()
	work := EditorWork{[]EditorStep{{Start: starts[0]}, {Start: starts[1]}}, "0badf00d"}
	if version == 2 {
		const twoPages, threePages = "v115@vhBAgHAAA", "v115@vhCAgHAAAAAA"
		work.Steps = append(work.Steps, EditorStep{starts[0], twoPages, 1, false},
			EditorStep{starts[0], threePages, 2, false}, EditorStep{starts[1], threePages, 2, true})
	}
	return work
}

func TestEditorWorkOfEveryVersionOpensWholeAndIsWrittenAsItWas(t *testing.T) {
	for version := 1; version <= editorVersion; version++ {
		sample := readSample(t, fmt.Sprintf("editor-version%d.json", version))
		p := Open(holding(editorFile, sample))
		if got := p.EditorWork(); !reflect.DeepEqual(got, sampleWork(version)) {
			t.Errorf("version %d gives %+v", version, got)
		}
		p.SaveEditorWork(sampleWork(version))
		if written, _ := p.store.Read(editorFile); string(written) != sample {
			t.Errorf("version %d is written as\n%s", version, written)
		}
	}
}

func TestABackupsPagesGoWhereUndoReachesThem(t *testing.T) {
	ours := Open(holding(editorFile, readSample(t, "editor-version1.json")))
	backup := exported(t, Open(holding(editorFile, readSample(t, "editor-version2.json"))))
	imported(t, ours, backup)
	imported(t, ours, backup)
	want := slices.Concat(sampleWork(2).Steps[4:], sampleWork(1).Steps)
	if got := ours.EditorWork().Steps; !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestDamagedEditorWorkIsSetAside(t *testing.T) {
	edits := readSample(t, "editor-version2.json")
	for notice, text := range map[string]string{
		"gravity 99": strings.Replace(edits, `"gravity": 2`, `"gravity": 99`, 1),
		"no fumen 3": strings.Replace(edits, `"fumen": 2`, `"fumen": 3`, 1),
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
	f.Add(readSample(f, "editor-version2.json"))
	f.Fuzz(func(t *testing.T, text string) {
		for _, step := range Open(holding(editorFile, text)).EditorWork().Steps {
			if err := step.Start.Position.Validate(); err != nil {
				t.Error(err)
			}
		}
	})
}
