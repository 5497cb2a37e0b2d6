//go:build !js

package library_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/library/librarytest"
	"ghostdrop/game/internal/platform/files"
	"ghostdrop/game/internal/storage/blobs"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/internal/schedule"
)

// leastEffort gives every search its floor of nodes.
const leastEffort = 0.01

var (
	ada = library.Person{"ada"}
	day = librarytest.Day
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// opened is a library whose entries have been read.
type opened struct {
	*library.Library
	t     testing.TB
	store *store.Store
}

func ready(t testing.TB, l *library.Library, s *store.Store) opened {
	l.SetEffort(leastEffort)
	t.Cleanup(l.Close)
	o := opened{l, t, s}
	o.settle()
	return o
}

func openIn(t testing.TB, s *store.Store) opened { return ready(t, library.Open(s), s) }

func openOn(t testing.TB, b blobs.Store) opened {
	s := store.Memory()
	return ready(t, library.OpenApart(b, s), s)
}

func (l opened) settle() {
	if err := l.Settle(l.t.Context()); err != nil {
		l.t.Fatal(err)
	}
}

func inTask[T any](work func(context.Context) (T, error)) (T, error) {
	return schedule.Start(schedule.Screen, func(ctx context.Context, publish func(T)) error {
		result, err := work(ctx)
		publish(result)
		return err
	}).Wait()
}

func (l opened) add(given ...files.File) []*library.Added {
	return must(inTask(func(ctx context.Context) ([]*library.Added, error) { return l.Add(ctx, given) }))
}

func (l opened) review(who library.Person) []*library.Entry {
	return must(inTask(func(ctx context.Context) ([]*library.Entry, error) {
		return l.Review(ctx, l.Index().Entries, who, nil)
	}))
}

func (l opened) until(what string, holds func(*library.Index) bool) {
	l.t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(l.Index()); time.Sleep(2 * time.Millisecond) {
		if time.Now().After(deadline) {
			l.t.Fatalf("gave up waiting for %s; the notices are %q", what, l.store.Notices())
		}
	}
}

func (l opened) untilReviewed(who library.Person) {
	l.t.Helper()
	l.until("the reviews", func(x *library.Index) bool {
		done, total := x.Progress(who)
		return total > 0 && done == total
	})
}

// expectGames names each listed game by its players, in order.
func (l opened) expectGames(want ...string) {
	l.t.Helper()
	var got []string
	for _, e := range l.Index().Entries {
		var names []string
		for _, p := range e.Players {
			names = append(names, library.ShownName(p.Name))
		}
		got = append(got, strings.Join(names, "-"))
	}
	if !slices.Equal(got, want) {
		l.t.Errorf("the library has %q, want %q", got, want)
	}
}

func (l opened) expectNotice(part string) {
	l.t.Helper()
	if got := l.store.Notices(); len(got) != 1 || !strings.Contains(got[0], part) {
		l.t.Errorf("the notices are %q, want one with %q", got, part)
	}
}

func noPause() error { return nil }

// short is a match of one brief round between ada and bo, for tests that review.
func short(t testing.TB, winner, loser string, on int) files.File {
	return librarytest.Rounds(t, librarytest.Match(t, winner, loser, day(on)), librarytest.ShortRound)
}

// spy is a store that notes its changes, one value at a time as a folder makes them, and can die at one.
type spy struct {
	*blobs.Memory
	mu      sync.Mutex
	changes []string
	diesAt  int // from 1
}

func newSpy() *spy { return &spy{Memory: new(blobs.Memory)} }

var errDead = errors.New("killed")

func (s *spy) note(name string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.changes = append(s.changes, name)
	if s.diesAt > 0 && len(s.changes) >= s.diesAt {
		return errDead
	}
	return nil
}

func (s *spy) Put(values ...blobs.Blob) error {
	for _, b := range values {
		if err := s.note(b.Name); err != nil {
			return err
		}
		if err := s.Memory.Put(b); err != nil {
			return err
		}
	}
	return nil
}

func (s *spy) Delete(names ...string) error {
	for _, name := range names {
		if err := s.note(name); err != nil {
			return err
		}
		_ = s.Memory.Delete(name)
	}
	return nil
}

// changed lists the changes to values whose names start with a prefix.
func (s *spy) changed(prefix string) []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(s.changes), func(name string) bool { return !strings.HasPrefix(name, prefix) })
}
