//go:build unix

package host

import (
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"ghostdrop/game/internal/platform/files"
)

func TestFileDialog(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a match.ttrm")
	if err := os.WriteFile(path, []byte("{}"), 0o644); err != nil {
		t.Fatal(err)
	}
	absent := []string{"no-such-dialog"}
	for name, c := range map[string]struct {
		dialog []string
		want   []Event
	}{
		"chosen": {[]string{"echo", path},
			[]Event{{Kind: Files, Files: []files.File{{Name: path, Data: []byte("{}")}}}}},
		"cancelled": {[]string{"false"}, nil},
		"crashed":   {[]string{"sh", "-c", "exit 5"}, []Event{{Kind: Notice, Text: "The file dialog failed: drop the file onto this window"}}},
		"absent":    {absent, []Event{{Kind: Notice, Text: "Drop the file onto this window, or install no-such-dialog for a file dialog"}}},
	} {
		h := New()
		h.pickFile([][]string{absent, c.dialog})
		if !reflect.DeepEqual(h.queued, c.want) {
			t.Errorf("%s: got %+v, want %+v", name, h.queued, c.want)
		}
	}
}

func TestADialogMayGiveSeveralPaths(t *testing.T) {
	folder, h := t.TempDir(), New()
	h.pickFile([][]string{{"printf", `%s\r\n%s\n\n`, folder, "a match.ttrm"}})
	got := h.queued[0].Files
	if len(got) != 2 || got[0].Name != folder || got[0].List == nil ||
		got[1].Name != "a match.ttrm" || got[1].Open == nil {
		t.Errorf("got %+v", got)
	}
}
