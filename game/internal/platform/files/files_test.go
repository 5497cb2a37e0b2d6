//go:build unix

package files

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"testing/fstest"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestAFolderListsNothingThatMayNeverEnd(t *testing.T) {
	t.Chdir(t.TempDir())
	check(t, os.MkdirAll("top/inner", 0o755))
	check(t, os.WriteFile("top/file", []byte("text"), 0o644))
	check(t, os.Symlink("file", "top/link"))
	check(t, os.Symlink("gone", "top/broken"))
	check(t, os.Symlink("..", "top/circle"))
	check(t, syscall.Mkfifo("top/pipe", 0o644))
	inside, err := OfPath("top").List()
	check(t, err)
	var got []string
	for _, f := range inside {
		content := []byte("a folder")
		if f.List == nil {
			content, _ = f.Bytes(10)
		}
		got = append(got, filepath.Base(f.Name)+": "+string(content))
	}
	if want := []string{"broken: ", "file: text", "inner: a folder", "link: text"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	if OfPath("top/circle").List == nil {
		t.Error("a link to a folder does not open when it is named")
	}
}

func TestAPipeThatIsNamedIsReadInOrder(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	check(t, syscall.Mkfifo(path, 0o644))
	go func() { _ = os.WriteFile(path, []byte("text"), 0o644) }()
	f := OfPath(path)
	content, err := f.Content()
	check(t, err)
	defer content.Release()
	_, anywhere := content.Reader.(io.ReaderAt)
	if text, err := io.ReadAll(content); string(text) != "text" || anywhere {
		t.Errorf("got %q, %v; it can be read anywhere: %v", text, err, anywhere)
	}
}

func TestBytesHoldsAFileToItsLimit(t *testing.T) {
	dropped, err := OfFS(fstest.MapFS{"a": {Data: []byte("12345")}})
	check(t, err)
	unsized := File{Open: func() (Content, error) { return Content{Reader: strings.NewReader("12345")}, nil }}
	for i, f := range []File{dropped[0], unsized, {Data: []byte("12345")}} {
		if data, err := f.Bytes(5); string(data) != "12345" {
			t.Errorf("file %d at its limit: %q, %v", i, data, err)
		}
		if _, err := f.Bytes(4); err == nil {
			t.Errorf("file %d is read over its limit", i)
		}
	}
}
