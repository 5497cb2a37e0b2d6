//go:build !js

package library_test

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/storage/blobs"
)

// reviewedStore has ada's matches against bo and then cy, with her verdicts.
func reviewedStore(t *testing.T) *blobs.Memory {
	s := new(blobs.Memory)
	l := openOn(t, s)
	l.add(short(t, "ada", "bo", 1), short(t, "ada", "cy", 2))
	l.review(ada)
	return s
}

func copyOf(s *blobs.Memory) *spy {
	c := newSpy()
	_ = c.Memory.Put(must(s.All(""))...)
	return c
}

func TestDeletingFreesTheRoomAndUndoBringsAllBack(t *testing.T) {
	s := reviewedStore(t)
	before := must(s.All(""))
	l := openOn(t, s)
	undo := l.Delete(l.Index().Entries[0].ID)
	l.expectGames("ada-bo")
	l.settle()
	if left := must(s.Names("")); len(left) != len(before)/2 {
		t.Errorf("it left %q", left)
	}
	undo()
	l.settle()
	l.expectGames("ada-cy", "ada-bo")
	if !reflect.DeepEqual(must(s.All("")), before) {
		t.Error("the store is not as it was")
	}
	l.Delete(l.Index().Entries[0].ID)
	l.add(short(t, "ada", "cy", 2))
	l.expectGames("ada-cy", "ada-bo")
}

func TestAKillAtAnyWriteLosesNothingElse(t *testing.T) {
	whole := reviewedStore(t)
	for diesAt := 1; ; diesAt++ {
		s := copyOf(whole)
		s.diesAt = diesAt
		l := openOn(t, s)
		kept, deleted := l.Index().Entries[1], l.Index().Entries[0]
		l.add(short(t, "di", "ed", 3))
		l.Delete(deleted.ID)
		l.Close()

		l = openOn(t, s.Memory)
		l.Work(false)
		games := must(s.Names("game-"))
		l.until("an entry for each game", func(x *library.Index) bool { return len(x.Entries) == len(games) })
		for _, name := range must(s.Names("")) {
			if id := strings.Split(name, "-")[1][:16]; !slices.Contains(games, "game-"+id+".gz") {
				t.Errorf("killed at write %d: %s is left", diesAt, name)
			}
		}
		for _, e := range l.Index().Entries {
			must(l.Load(t.Context(), e.ID))
		}
		if must(l.LoadSide(t.Context(), kept.ID, 0, ada)).Verdicts == nil {
			t.Errorf("killed at write %d: another game lost its verdicts", diesAt)
		}
		if len(s.changed("")) < diesAt {
			l.expectGames("di-ed", "ada-bo")
			return
		}
	}
}

func TestOneDamagedValueLosesNothingElse(t *testing.T) {
	whole := reviewedStore(t)
	id := openOn(t, whole).Index().Entries[0].ID
	damages := map[string]func([]byte) []byte{
		"cut":     func(data []byte) []byte { return data[:len(data)/2] },
		"flipped": func(data []byte) []byte { data[len(data)/2] ^= 4; return data },
	}
	for _, kind := range []string{"entry-", "verdicts-", "game-"} {
		for name, damage := range damages {
			t.Run(kind+name, func(t *testing.T) {
				s := copyOf(whole)
				b := must(s.All(kind + string(id)))[0]
				b.Data = damage(slices.Clone(b.Data))
				_ = s.Memory.Put(b)
				l := openOn(t, s)
				l.Work(false)
				l.until("both entries", func(x *library.Index) bool { return len(x.Entries) == 2 })
				side, err := l.LoadSide(t.Context(), id, 0, ada)
				switch kind {
				case "entry-":
					l.review(ada)
					if done, _ := l.Index().Progress(ada); done != 2 || len(s.changed("verdicts-")) > 0 {
						t.Errorf("%d rounds are reviewed, after writing %q", done, s.changed("verdicts-"))
					}
				case "verdicts-":
					if err != nil || side.Verdicts != nil {
						t.Fatalf("got %d verdicts, and %v", len(side.Verdicts), err)
					}
					l.review(ada)
					if must(l.LoadSide(t.Context(), id, 0, ada)).Verdicts == nil {
						t.Error("they were not made again")
					}
				case "game-":
					if err == nil || !strings.Contains(err.Error(), "2 Mar 2025") {
						t.Errorf("got %v", err)
					}
					l.expectGames("ada-bo")
					if aside, _ := s.Get("unread-" + b.Name); !slices.Equal(aside, b.Data) {
						t.Error("it was not set aside")
					}
					l.add(short(t, "ada", "cy", 2))
					must(l.Load(t.Context(), id))
				}
				if must(l.LoadSide(t.Context(), l.Index().Entries[1].ID, 0, ada)).Verdicts == nil {
					t.Error("the other game lost its verdicts")
				}
			})
		}
	}
}

func TestAFullStoreKeepsNewGamesInMemoryUntilThereIsRoom(t *testing.T) {
	s := reviewedStore(t)
	s.SetLimit(s.Used())
	l := openOn(t, s)
	added := l.add(short(t, "di", "ed", 3))[0]
	must(l.Load(t.Context(), added.Entry.ID))
	l.expectNotice("storage is full")
	openOn(t, s).expectGames("ada-cy", "ada-bo")
	if !l.Index().Unsaved {
		t.Error("the index does not tell")
	}
	l.Delete(l.Index().Entries[2].ID)
	l.settle()
	openOn(t, s).expectGames("di-ed", "ada-cy")
	if l.Index().Unsaved {
		t.Error("the index still warns")
	}
}

// failing is a store that can be neither read nor written for a while.
type failing struct {
	blobs.Store
	fails bool
}

func (f *failing) Names(prefix string) ([]string, error) {
	if f.fails {
		return nil, blobs.ErrBlocked
	}
	return f.Store.Names(prefix)
}

func TestAListingThatFailsRemovesNothing(t *testing.T) {
	s := copyOf(reviewedStore(t))
	store := &failing{Store: s}
	l := openOn(t, store)
	store.fails = true
	l.Refresh()
	l.settle()
	l.expectGames("ada-cy", "ada-bo")
	if changed := s.changed(""); len(changed) > 0 {
		t.Errorf("it changed %q", changed)
	}
}

func TestAWindowTakesUpAnothersChanges(t *testing.T) {
	folder := blobs.Folder(t.TempDir())
	one, two := openOn(t, folder), openOn(t, folder)
	id := one.add(short(t, "ada", "bo", 1))[0].Entry.ID
	two.add(short(t, "cy", "di", 2))
	two.Refresh()
	two.settle()
	two.expectGames("cy-di", "ada-bo")
	two.Delete(id)
	two.settle()
	if _, err := one.Load(t.Context(), id); !errors.Is(err, library.ErrGone) {
		t.Errorf("got %v", err)
	}
	one.Refresh()
	one.settle()
	one.expectGames("cy-di")
}
