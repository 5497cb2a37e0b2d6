//go:build !js

package blobs

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"testing"
	"time"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// IndexedDB is tested through the library, in web/internal/e2e.
func TestEveryStoreActsAlike(t *testing.T) {
	full := &Memory{limit: 1}
	for name, s := range map[string]Store{
		"memory": new(Memory), "folder": Folder(filepath.Join(t.TempDir(), "new")),
		"fallback": WithFallback(full, func(error) {}),
	} {
		t.Run(name, func(t *testing.T) {
			if names, err := s.Names(""); err != nil || len(names) > 0 {
				t.Errorf("it starts with %q, %v", names, err)
			}
			must(t, s.Put(Blob{"a-2", []byte("old")}, Blob{"b", []byte("x")}, Blob{"a-1", []byte("one")}))
			must(t, s.Put(Blob{"a-2", []byte("two")}))
			must(t, s.Delete("b", "missing"))
			want := []Blob{{"a-1", []byte("one")}, {"a-2", []byte("two")}}
			if all, err := s.All("a-"); err != nil || !reflect.DeepEqual(all, want) {
				t.Errorf("it has %q, %v", all, err)
			}
			if _, err := s.Get("b"); !errors.Is(err, fs.ErrNotExist) {
				t.Errorf("got %v", err)
			}
			unlock, first := s.TryLock("a")
			if _, second := s.TryLock("a"); !first || second {
				t.Fatalf("the lock was had: %v, and then %v", first, second)
			}
			unlock()
			if unlock, again := s.TryLock("a"); again {
				unlock()
			} else {
				t.Error("the lock was not let go")
			}
		})
	}
}

func TestTheMemoryThatStandsInIsBounded(t *testing.T) {
	refusals := 0
	f := WithFallback(&Memory{limit: 1}, func(error) { refusals++ })
	large := make([]byte, maxUnsaved*2/3)
	must(t, f.Put(Blob{"first", large}))
	if err := f.Put(Blob{"second", large}); !errors.Is(err, ErrFull) || refusals != 2 {
		t.Errorf("got %v, after %d refusals", err, refusals)
	}
}

func TestWhatAKilledWriteLeftIsSweptOnceItIsOld(t *testing.T) {
	f := Folder(t.TempDir())
	must(t, f.Put(Blob{".old.1.tmp", nil}, Blob{".new.1.tmp", nil}))
	must(t, os.Chtimes(f.path(".old.1.tmp"), time.Time{}, time.Now().Add(-2*time.Hour)))
	names, err := f.Names("")
	left, _ := filepath.Glob(f.path("*"))
	if err != nil || len(names) > 0 || len(left) != 1 || left[0] != f.path(".new.1.tmp") {
		t.Errorf("it lists %q and leaves %q: %v", names, left, err)
	}
}
