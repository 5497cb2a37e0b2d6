// Package library keeps every game that is played or opened, with the coach's verdicts on it. It
// draws nothing. docs/maintainers/library.md has the whole design.
//
//	file ─ Add ─▶ game ─ review ─▶ verdicts ─▶ entry ─▶ Index ─▶ lists and insights
//
// Only a game cannot be made again. Its verdicts can, by searching, and its entry from those two.
//
// A frame may call any method that takes no context: it changes the Index at once, and the store
// later. One that takes a context waits. It belongs in a task, and outside schedule.InSlices.
package library

import (
	"context"
	"errors"
	"sync"

	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/internal/storage/blobs"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/internal/schedule"
)

// Library is safe for concurrent use, and other tabs or windows may have the same one open.
type Library struct {
	store *store.Store // has the player's choices and the latest replays, and takes the notices
	blobs *blobs.Fallback

	ctx     context.Context // ends with the library
	stop    context.CancelFunc
	workers sync.WaitGroup
	loaded  chan struct{} // is closed once the entries have been read
	wake    chan struct{} // tells the background that there may be work

	writing sync.Mutex // orders the changes to a stored entry; no frame takes it

	mu       sync.Mutex
	index    *Index // nil if it has to be made again
	entries  map[ID]*Entry
	deleted  map[ID]bool // here, though the store may not know yet
	unlisted []ID        // games whose entries have to be made again
	failed   map[ID]bool // games that the background leaves alone until the next start
	levels   map[string]skill.Level
	choices  choicesV1
	effort   float64
	focus    Person // whose games it reviews first; nil for the player's own
	cancel   func() // ends what the background is doing
	endGame  func() // see AnnounceGame; nil unless one is under way
	lastTurn chan struct{}
}

// Open returns at once, and reads the library that lies beside a store.
func Open(s *store.Store) *Library { return open(s, s.Blobs()) }

// OpenApart is a library that shares nothing with the player's. Trouble shows in the store's notices.
func OpenApart(b blobs.Store, notices *store.Store) *Library { return open(notices, b) }

func open(s *store.Store, b blobs.Store) *Library {
	l := &Library{
		store: s, loaded: make(chan struct{}), wake: make(chan struct{}, 1), effort: 1, cancel: func() {},
		entries: map[ID]*Entry{}, deleted: map[ID]bool{}, failed: map[ID]bool{}, levels: map[string]skill.Level{},
	}
	l.ctx, l.stop = context.WithCancel(context.Background())
	l.blobs = blobs.WithFallback(b, l.tellRefusal)
	l.blobs.Watch(func(names []string) { l.later(func(context.Context) { l.reread(names) }) })
	l.readChoices()
	l.later(func(ctx context.Context) {
		l.readAll(ctx)
		l.adoptReplays(ctx)
		l.change(func() { close(l.loaded) })
	})
	return l
}

func (l *Library) tellRefusal(why error) {
	remedy := "Export a backup in Settings to keep them"
	if errors.Is(why, blobs.ErrFull) {
		remedy = "Delete some in My games, or export a backup in Settings"
	}
	for errors.Unwrap(why) != nil { // without the file's name, so that one fault makes one notice
		why = errors.Unwrap(why)
	}
	l.store.Notify("New games last only until you close Ghostdrop: %v. %s", why, remedy)
}

// AskToKeep asks a browser, once, not to empty its storage. It must not be called during play.
func (l *Library) AskToKeep() { l.store.AskOnceToKeep() }

// change edits what the Index is made from.
func (l *Library) change(edit func()) {
	l.mu.Lock()
	defer l.mu.Unlock()
	edit()
	l.index = nil
	select {
	case l.wake <- struct{}{}:
	default:
	}
}

// later does some work with the store, after all that was asked for before it. Close waits for it.
func (l *Library) later(work func(ctx context.Context)) (done <-chan struct{}) {
	l.mu.Lock()
	defer l.mu.Unlock()
	before, turn := l.lastTurn, make(chan struct{})
	l.lastTurn = turn
	go func() {
		defer close(turn)
		if before != nil {
			<-before
		}
		_ = inTask(context.Background(), schedule.Screen, func(ctx context.Context) error {
			work(ctx)
			return nil
		})
	}()
	return turn
}

// Settle waits until the entries have been read, and all that was asked for so far is stored.
func (l *Library) Settle(ctx context.Context) error {
	select {
	case <-l.later(func(context.Context) {}):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// Close stops the background, and waits until all that was asked for is stored.
func (l *Library) Close() {
	l.stop()
	l.workers.Wait()
	_ = l.Settle(context.Background()) // which never ends
}

// inTask does work at a priority, and waits for it.
func inTask(ctx context.Context, p schedule.Priority, work func(ctx context.Context) error) error {
	task := schedule.Start(p, func(ctx context.Context, _ func(struct{})) error { return work(ctx) })
	_, err := await(ctx, task)
	return err
}

// await stops a task if the context ends first.
func await[T any](ctx context.Context, task *schedule.Task[T]) (T, error) {
	defer context.AfterFunc(ctx, task.Stop)()
	result, err := task.Wait()
	if err == nil {
		err = ctx.Err()
	}
	return result, err
}
