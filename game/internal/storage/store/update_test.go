//go:build !js

package store

import (
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

type notes struct {
	Version int      `json:"version"`
	Notes   []string `json:"notes"`
}

func note(s *Store, text string) []string {
	return Update(s, "notes.json", 1, func(n *notes) { n.Version, n.Notes = 1, append(n.Notes, text) }).Notes
}

func wantNotes(t *testing.T, s *Store, want ...string) {
	t.Helper()
	var got notes
	if s.Load("notes.json", 1, &got); !slices.Equal(got.Notes, want) {
		t.Errorf("the notes are %q, want %q", got.Notes, want)
	}
}

func TestTwoProcessesLoseNoUpdate(t *testing.T) {
	program, folder := filepath.Join(t.TempDir(), "counter"), t.TempDir()
	if output, err := exec.Command("go", "build", "-o", program, "./testdata/counter").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	windows := []*exec.Cmd{exec.Command(program, folder), exec.Command(program, folder)}
	for _, step := range []func(*exec.Cmd) error{(*exec.Cmd).Start, (*exec.Cmd).Wait} {
		for _, window := range windows {
			if err := step(window); err != nil {
				t.Fatal(err)
			}
		}
	}
	if data, _ := At(folder).Read("count.json"); !strings.Contains(string(data), "\"count\": 400\n") {
		t.Errorf("after twice 200 updates, the file is %s", data)
	}
}

func TestAnUpdateDoesNotWaitForTheLockAndIsMadeAgainUnderIt(t *testing.T) {
	folder := t.TempDir()
	s := At(folder)
	unlock := At(folder).window.lock()
	note(s, "one")
	if got := note(s, "two"); !slices.Equal(got, []string{"one", "two"}) {
		t.Errorf("this window sees %q", got)
	}
	wantNotes(t, At(folder))
	put(t, filepath.Join(folder, "notes.json"), `{"version": 1, "notes": ["theirs"]}`)
	unlock()
	s.Flush()
	wantNotes(t, At(folder), "theirs", "one", "two")
}

func TestAnUpdateNeverWritesOverANewerProgramsFile(t *testing.T) {
	const newer = `{"version": 2}`
	folder := t.TempDir()
	s := At(folder)
	unlock := At(folder).window.lock()
	note(s, "ours")
	put(t, filepath.Join(folder, "notes.json"), newer)
	unlock()
	s.Flush()
	wantNotice(t, s, "Not saved")
	if data, _ := At(folder).Read("notes.json"); string(data) != newer {
		t.Errorf("the file is %s", data)
	}
}

func TestUpdatesThatFoundNoRoomAreMadeOnceThereIsSome(t *testing.T) {
	browser := NewSimulated()
	one, two := browser.Tab(), browser.Tab()
	browser.Limit = 1
	note(one, "first")
	browser.Limit = 0
	note(two, "theirs")
	browser.Limit = 1
	note(one, "second")
	wantNotes(t, one, "theirs", "first", "second")
	browser.Limit = 0
	note(one, "third")
	wantNotes(t, two, "theirs", "first", "second", "third")
}
