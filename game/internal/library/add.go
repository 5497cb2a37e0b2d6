package library

import (
	"context"
	"iter"
	"sync"
	"time"

	"ghostdrop/game/internal/formats"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/internal/platform/files"
	"ghostdrop/game/internal/storage/blobs"
	"ghostdrop/internal/schedule"
)

// Added is what became of one file.
type Added struct {
	// Item keeps its Replay, Imported or Data only if there was no other file, and a known file may not
	// have been parsed at all.
	formats.Item
	// Entry is nil unless the file is a game that can be played. It has this file's date, even if the
	// library has the game from another.
	Entry *Entry
	// Refusal says why none of an imported file's rounds can be played.
	Refusal string
	Known   bool  // the library had the game before this call
	Repeat  bool  // an earlier file of this call is the same game
	NotKept error // there was no room for it
}

// Add keeps the games among some files, folders and archives, on every core, and reports its progress
// to the context's task. The results are in the order of the files. A file that cannot be read stops nothing.
func (l *Library) Add(ctx context.Context, given []files.File) ([]*Added, error) {
	if err := l.Settle(ctx); err != nil {
		return nil, err
	}
	a := &adder{Library: l, given: given, known: map[ID]bool{}, seen: map[ID]bool{}, sources: map[uint64]*Entry{}}
	for _, e := range l.Index().Entries {
		a.known[e.ID], a.sources[e.Source] = true, e
	}
	var stop func()
	a.next, stop = iter.Pull(formats.Unpack(given, func(done float64) error {
		schedule.Report(ctx, done)
		return a.pause()
	}))
	defer stop()
	// One more than there are cores, as each spends some of its time waiting for a file or the store.
	errs, lanes := make([]error, schedule.Cores()+1), sync.WaitGroup{}
	for i := range errs {
		lanes.Go(func() {
			for more := true; more && errs[i] == nil; {
				more, errs[i] = a.addNext(ctx)
			}
		})
	}
	lanes.Wait()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if len(a.added) > 1 {
		a.added[0].dropContent()
	}
	return a.added, nil
}

// adder is one call of Add.
type adder struct {
	*Library
	given   []files.File
	known   map[ID]bool
	sources map[uint64]*Entry

	reading sync.Mutex // guards the next four
	next    func() (formats.Item, bool)
	pause   func() error
	added   []*Added
	last    chan struct{}

	seen map[ID]bool // belongs to the file whose turn it is
}

// addNext fails only if the context ends.
func (a *adder) addNext(ctx context.Context) (more bool, err error) {
	file, before, turn, err := a.take(ctx)
	if file == nil {
		return false, err
	}
	first := before == nil
	var g *Game
	err = schedule.InSlices(ctx, func(pause func() error) (err error) {
		g, err = a.identify(file, pause)
		return err
	})
	// Of two files of one game, the first is kept, however the cores finish.
	if !first {
		<-before
		defer file.dropContent()
	}
	if e := file.Entry; e != nil {
		file.Known, file.Repeat, a.seen[e.ID] = a.known[e.ID], a.seen[e.ID], true
	}
	close(turn)
	if err != nil || file.Entry == nil || file.Known || file.Repeat {
		return true, err
	}
	// A file that comes alone is about to be opened, and can be summed up later.
	alone := len(a.given) == 1 && file.File.Name == a.given[0].Name
	file.NotKept = a.keep(ctx, g, file.Entry, file.Text, !alone)
	file.Text = nil
	return true, ctx.Err()
}

// take unpacks the next file, if there is one. Its turn comes when before is closed.
func (a *adder) take(ctx context.Context) (file *Added, before, turn chan struct{}, err error) {
	a.reading.Lock()
	defer a.reading.Unlock()
	err = schedule.InSlices(ctx, func(pause func() error) error {
		a.pause = pause
		if item, more := a.next(); more {
			file = &Added{Item: item}
		}
		return nil
	})
	if file != nil {
		before, turn = a.last, make(chan struct{})
		a.added, a.last = append(a.added, file), turn
	}
	return file, before, turn, err
}

// identify gives a file its entry. The game is nil if the very same bytes are known.
func (a *adder) identify(file *Added, pause func() error) (g *Game, err error) {
	source := sourceOf(file.Text)
	if file.Entry = a.sources[source]; file.Entry != nil {
		return nil, nil
	}
	file.Parse(pause)
	g = &Game{Replay: file.Replay, Imported: file.Imported}
	switch {
	case file.Err != nil || !file.IsReplay():
		return nil, pause()
	case g.Replay != nil:
		g.ID = ReplayID(g.Replay)
	case g.Imported.Unplayable():
		file.Refusal = refusalOf(g.Imported)
		return nil, nil
	default:
		if g.ID, err = importedID(g.Imported, pause); err != nil {
			return nil, err
		}
	}
	file.Entry = g.describe(source, time.Now().Unix())
	return g, nil
}

func refusalOf(f *imported.File) string {
	_, reason := f.Rounds[0].Verdict()
	return reason
}

func (f *Added) dropContent() { f.Replay, f.Imported, f.Data, f.Text = nil, nil, nil, nil }

// keep stores a new game, with the entry that it lists and any other values.
func (l *Library) keep(ctx context.Context, g *Game, e *Entry, text []byte, sumUp bool, others ...blobs.Blob) error {
	game := blobs.Blob{Name: gameName(e.ID)}
	err := schedule.InSlices(ctx, func(pause func() error) (err error) {
		if summed := e.clone(); sumUp && g.summarize(summed, pause) == nil {
			e = summed
		}
		game.Data, err = packGame(text, e.Added, pause)
		return err
	})
	if err != nil {
		return err
	}
	if err := l.blobs.Put(append([]blobs.Blob{game, entryBlob(e)}, others...)...); err != nil {
		return err
	}
	l.change(func() {
		delete(l.deleted, e.ID)
		delete(l.failed, e.ID)
	})
	l.list(e)
	return nil
}
