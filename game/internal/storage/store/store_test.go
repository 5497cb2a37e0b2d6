//go:build !js

package store

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

type records struct {
	Version int            `json:"version"`
	Best    map[string]int `json:"best"`
	Filler  string         `json:"filler"`
}

const recordsFile = "records.json"

func setBest(s *Store, mode string, score int) records {
	defer s.Flush()
	return Update(s, recordsFile, 1, func(r *records) {
		r.Version = 1
		if r.Best == nil {
			r.Best = map[string]int{}
		}
		r.Best[mode] = score
	})
}

func put(t *testing.T, path, content string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
}

func wantNotice(t *testing.T, s *Store, part string) {
	t.Helper()
	if notices := s.Notices(); len(notices) != 1 || !strings.Contains(notices[0], part) {
		t.Errorf("notices %q, want one with %q", notices, part)
	}
}

func TestFilesLastAndTheLatestWriteWins(t *testing.T) {
	dir := t.TempDir()
	s := At(dir)
	for i := range 50 {
		s.Write("replay-a", []byte{0xFF, byte(i)})
	}
	s.Write("replay-b", nil)
	s.Write("other", nil)
	s.Remove("replay-b")
	check := func(s *Store) {
		data, _ := s.Read("replay-a")
		_, removedIsThere := s.Read("replay-b")
		if names := s.List("replay-"); string(data) != "\xFF\x31" || removedIsThere || !slices.Equal(names, []string{"replay-a"}) {
			t.Errorf("read %q, the removed file is there: %v, listed %q", data, removedIsThere, names)
		}
	}
	check(s) // while the writes are under way
	s.Close()
	check(At(dir))
}

func TestTwoWindowsKeepEachOthersRecords(t *testing.T) {
	dir := t.TempDir()
	one, two := At(dir), At(dir)
	setBest(one, "sprint", 1)
	setBest(two, "ultra", 2)
	if got := setBest(one, "dig", 3); fmt.Sprint(got.Best) != "map[dig:3 sprint:1 ultra:2]" {
		t.Errorf("got %v", got.Best)
	}
}

func TestUnusableFilesAreSetAsideNeverOverwritten(t *testing.T) {
	dir := t.TempDir()
	for i, c := range []struct{ content, cause string }{
		{`{"filler": "half", "best": {"spr`, "ends early"},
		{`{"version": 2, "novel": true}`, "newer"},
		{"", "empty"},
		{strings.Repeat(" ", sizeLimit+1), "limit"},
	} {
		put(t, filepath.Join(dir, recordsFile), c.content)
		s := At(dir)
		got := records{Filler: "default"}
		if i%2 == 0 && (s.Load(recordsFile, 1, &got) || got.Filler != "default") {
			t.Errorf("%s: loaded %+v", c.cause, got)
		}
		s.Save(recordsFile, 1, got) // with or without a Load before it
		s.Close()
		wantNotice(t, s, c.cause)
		if kept, _ := os.ReadFile(filepath.Join(dir, fmt.Sprintf("unread-%d-%s", i+1, recordsFile))); string(kept) != c.content {
			t.Errorf("%s: kept %.40q", c.cause, kept)
		}
		if !At(dir).Load(recordsFile, 1, &got) {
			t.Errorf("%s: no new file", c.cause)
		}
	}
}

// fullDisk can be read but not changed.
type fullDisk struct{ folder }

func (fullDisk) write(name string, _ []byte) error { return fmt.Errorf("%s: %w", name, syscall.ENOSPC) }

func (fullDisk) rename(string, string) error { return syscall.ENOSPC }

func TestFullStorageGivesOneNoticeAndPlayGoesOn(t *testing.T) {
	s := newStore(fullDisk{folder(t.TempDir())}, true)
	setBest(s, "sprint", 1)
	s.Write("replay", []byte("x"))
	if got := setBest(s, "ultra", 2); len(got.Best) != 2 {
		t.Errorf("got %v", got.Best)
	}
	wantNotice(t, s, "no space")
}

// stuckFiles can be written but not moved.
type stuckFiles struct{ folder }

func (stuckFiles) rename(string, string) error { return syscall.EPERM }

func TestDamagedFileThatCannotBeMovedIsLeftAlone(t *testing.T) {
	dir := t.TempDir()
	put(t, filepath.Join(dir, recordsFile), "{damaged")
	s := newStore(stuckFiles{folder(dir)}, true)
	setBest(s, "sprint", 1)
	got := setBest(s, "ultra", 2)
	if kept, _ := os.ReadFile(filepath.Join(dir, recordsFile)); string(kept) != "{damaged" || len(got.Best) != 2 {
		t.Errorf("the file holds %q, and memory %v", kept, got.Best)
	}
	wantNotice(t, s, "left as it is")
}

func TestBlockedFolderFallsBackToMemory(t *testing.T) {
	file := filepath.Join(t.TempDir(), "file")
	put(t, file, "")
	s := At(filepath.Join(file, "ghostdrop"))
	setBest(s, "sprint", 1)
	if got := setBest(s, "ultra", 2); len(got.Best) != 2 {
		t.Errorf("got %v", got.Best)
	}
	wantNotice(t, s, "will not be kept")
}

func TestKillWhileSavingLosesNothing(t *testing.T) {
	const variable = "STORE_TEST_FOLDER"
	filler := strings.Repeat("x", 1<<19)
	if dir := os.Getenv(variable); dir != "" { // the process that gets killed
		s := At(dir)
		for n := range 10_000 {
			s.Save(recordsFile, 1, records{1, map[string]int{"saves": n}, filler})
			s.Close()
			fmt.Println(n)
		}
		return
	}
	dir := t.TempDir()
	for round := range 8 {
		saver := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
		saver.Env = append(os.Environ(), variable+"="+dir)
		output, _ := saver.StdoutPipe()
		if err := saver.Start(); err != nil {
			t.Fatal(err)
		}
		lines := bufio.NewScanner(output)
		lines.Scan()
		time.Sleep(time.Duration(round) * 3 * time.Millisecond)
		_ = saver.Process.Kill()
		saved := 0
		for lines.Scan() {
			saved++
		}
		_ = saver.Wait()
		var got records
		if s := At(dir); !s.Load(recordsFile, 1, &got) || got.Filler != filler || got.Best["saves"] < saved {
			t.Fatalf("after save %d: found %v, notices %q", saved, got.Best, s.Notices())
		}
	}
}

func TestAWindowLearnsWhoHoldsAFile(t *testing.T) {
	dir := t.TempDir()
	one, two := At(dir), At(dir)
	want := func(s *Store, holder Holder, when string) {
		t.Helper()
		one.Flush()
		two.Flush()
		if got := s.Holder("game"); got != holder {
			t.Errorf("%s: holder %d, want %d", when, got, holder)
		}
	}
	want(one, NoWindow, "at first")
	one.Claim("game")
	want(one, ThisWindow, "after its claim")
	want(At(dir), OpenWindow, "in a new window")
	two.Claim("game")
	want(one, OpenWindow, "after another's claim")
	two.Close()
	want(one, ClosedWindow, "once that has closed")

	stuck := newStore(fullDisk{folder(dir)}, false)
	stuck.Claim("game")
	want(stuck, ThisWindow, "with a claim that cannot be stored")
	one.Claim("game")
	want(stuck, ClosedWindow, "once another's has been")
	if names := one.List(""); len(names) > 0 {
		t.Errorf("the store's own files are listed: %q", names)
	}
}
