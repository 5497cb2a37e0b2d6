package formats

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"ghostdrop/game/internal/platform/files"
)

// The limits of one reading. Those of an archive are with its code.
const (
	maxFiles   = 100_000
	maxFolders = 32 // one inside another
)

const (
	// headSize is how much of a file is looked at before it is known how to read the rest.
	headSize = 64 << 10
	// chunkSize is the most that is read between two reports of progress.
	chunkSize = 16 << 10
)

var (
	errEmpty   = errors.New("there is no file in it")
	errStopped = errors.New("the reading was stopped")
)

// walker is one reading.
type walker struct {
	yield    func(Item) bool
	progress func(done float64) error
	read     itemReader
	done     float64
	files    int
	stopped  bool
}

// span is a share of the progress.
type span struct{ from, to float64 }

var whole = span{0, 1}

func (s span) at(share float64) float64 { return s.from + (s.to-s.from)*share }

func (s span) part(i, count int) span {
	return span{s.at(float64(i) / float64(count)), s.at(float64(i+1) / float64(count))}
}

// place is where a file lies.
type place struct {
	span
	folders, zips int     // that it is inside
	gzipped       bool    // its own packing has been taken off
	budget        *budget // of its outermost archive, or nil
}

func (p *place) chosen() bool { return p.folders+p.zips == 0 }

// pause reports the progress, and tells whether to stop.
func (w *walker) pause() error {
	w.stopped = w.stopped || w.progress(w.done) != nil
	if w.stopped {
		return errStopped
	}
	return nil
}

func (w *walker) give(item Item) { w.stopped = w.stopped || !w.yield(item) }

// fail gives an item that has only an error.
func (w *walker) fail(f files.File, err error) {
	if onDisk, ok := errors.AsType[*fs.PathError](err); ok {
		err = fmt.Errorf("cannot read it: %w: check the path", onDisk.Err)
	}
	w.give(Item{File: f, Err: err})
}

// visit gives the items of a file or a folder.
func (w *walker) visit(f files.File, at place) {
	w.done = at.from
	if w.pause() != nil {
		return
	}
	visit := w.visitFile
	if f.List != nil {
		visit = w.visitFolder
	}
	if err := visit(f, at); err != nil {
		w.fail(f, err)
	}
}

func (w *walker) visitFile(f files.File, at place) error {
	content, err := f.Content()
	if err != nil {
		return err
	}
	defer content.Release()
	return w.visitContent(f, content, at)
}

func (w *walker) visitFolder(f files.File, at place) error {
	at.folders++
	if at.folders > maxFolders {
		return fmt.Errorf("it lies deeper than the limit of %d folders", maxFolders)
	}
	inside, err := f.List()
	inside = slices.DeleteFunc(inside, func(inner files.File) bool { return isClutter(relative(inner.Name, f.Name)) })
	w.files += len(inside)
	switch {
	case err != nil:
		return err
	case w.files > maxFiles:
		w.fail(f, fmt.Errorf("there are more than the limit of %d files: choose a smaller folder", maxFiles))
		w.stopped = true
	case len(inside) == 0 && at.folders == 1:
		return errEmpty
	}
	all := at.span
	for i, child := range inside {
		at.span = all.part(i, len(inside))
		w.visit(child, at)
	}
	return nil
}

// visitContent gives the items of an open file. An error is for the file as a whole.
func (w *walker) visitContent(f files.File, content files.Content, at place) error {
	metered := &meter{Content: content, walker: w, span: at.span}
	text := bufio.NewReaderSize(metered, headSize)
	head, err := text.Peek(headSize)
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	switch {
	case bytes.HasPrefix(head, gzipMagic):
		return w.visitGzip(f, text, at)
	case isZip(head):
		metered.Size = 0 // its entries have the progress
		return w.visitZip(f, content, text, at)
	}
	item := w.read(head, text, content.Size, w.pause)
	item.File, item.Incidental = f, !at.chosen() && !namedLikeReplay(f.Name)
	w.give(item)
	return nil
}

// meter reports the progress of reading a file.
type meter struct {
	files.Content
	walker *walker
	span   span
	read   int64
}

func (m *meter) Read(p []byte) (int, error) {
	if m.Size > 0 {
		m.walker.done = max(m.walker.done, m.span.at(min(float64(m.read)/float64(m.Size), 1)))
	}
	if err := m.walker.pause(); err != nil {
		return 0, err
	}
	n, err := m.Content.Read(p[:min(len(p), chunkSize)])
	m.read += int64(n)
	return n, err
}

func withSlashes(name string) string { return strings.ReplaceAll(name, `\`, "/") }

// relative is a file's path from a folder that it is in.
func relative(name, folder string) string {
	return strings.TrimPrefix(path.Clean(withSlashes(name)), path.Clean(withSlashes(folder))+"/")
}

// isClutter reports whether a path leads through something that a system or a tool left in a folder.
func isClutter(name string) bool {
	for part := range strings.SplitSeq(strings.ToLower(withSlashes(name)), "/") {
		hidden := strings.HasPrefix(part, ".") && part != "." && part != ".."
		if hidden || part == "__macosx" || part == "thumbs.db" || part == "desktop.ini" {
			return true
		}
	}
	return false
}

// namedLikeReplay decides only whether a file of no known kind is a failure.
func namedLikeReplay(name string) bool {
	name = strings.TrimSuffix(strings.ToLower(name), ".gz")
	return slices.ContainsFunc([]string{".ttr", ".ttrm", ".replay.json", ".zip"}, func(ending string) bool {
		return strings.HasSuffix(name, ending)
	})
}
