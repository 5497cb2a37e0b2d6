// Package formats is the one reader of what players hand over. It goes through folders and zip
// archives, unpacks what is gzipped, and tells each file's kind by its content.
//
// It gives one file at a time, and keeps none. So memory follows the largest file, however many
// there are. Nothing is written to a disk.
package formats

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/internal/platform/files"
)

// Kind is what a file holds.
type Kind uint8

// The kinds.
const (
	Unknown  Kind = iota
	Replay        // one of ours
	Imported      // a replay of TETR.IO or Jstris
	Backup
	Bot
	Position // a fumen, a link to one, or a typed board
)

// String names the kind as a noun with its article.
func (k Kind) String() string {
	return [...]string{"an unknown file", "a replay", "a replay", "a backup", "a bot file", "a position"}[k]
}

// Item is one file, as it was read.
type Item struct {
	// File reads it again, by itself and unpacked. Its name leads through its archives, as through
	// folders. It is a folder or an archive only if Err says what is wrong with that.
	File files.File
	Kind Kind
	Err  error
	// Incidental is for a file that lay in a folder or an archive, and is not named like a replay. If
	// it is none, it is no failure.
	Incidental bool

	// One of these is set, by the kind, unless Err is.
	Replay   *engine.Replay // it has not been played through
	Imported *imported.File
	Data     []byte // of the other kinds, for their own readers; but see Stream

	// Text is the file's content, from Unpack.
	Text []byte
}

// Stream reads the file again as UTF-8, with its progress from 0 to 1. A backup with a library is too
// long to be held, so it has no Data, and is read this way.
func (i *Item) Stream(read func(text io.Reader, progress func() float64) error) error {
	content, err := i.File.Content()
	if err != nil {
		return err
	}
	defer content.Release()
	counted := &meter{Content: content, walker: &walker{progress: func(float64) error { return nil }}, span: whole}
	text := bufio.NewReaderSize(counted, headSize)
	head, _ := text.Peek(2) // an error comes again with the next reading
	return read(asUTF8(head, text), func() float64 { return counted.walker.done })
}

// IsReplay reports whether the item is meant as a recorded game, whether or not it could be read.
func (i *Item) IsReplay() bool { return i.Kind == Replay || i.Kind == Imported }

const (
	replayKinds = "a replay of Ghostdrop, TETR.IO (.ttr, .ttrm) or Jstris"
	packings    = "alone, gzipped or in a zip"
)

var (
	// ErrUnknown lists what opens.
	ErrUnknown = errors.New("this is not a replay, nor any other file that opens: choose " + replayKinds +
		", a backup, a bot file, a fumen or a board, " + packings)
	// ErrNoReplay is for a folder or an archive that has only other files.
	ErrNoReplay = errors.New("there is no replay in it: choose " + replayKinds + ", " + packings)
)

// Read goes through files and folders in order. A file that cannot be read is an item with an
// error, and stops nothing.
//
// progress, which may be nil, is told every millisecond or sooner how far it is, from 0 to 1. An
// error from there ends the sequence.
func Read(given []files.File, progress func(done float64) error) iter.Seq[Item] {
	return walk(given, progress, readItem)
}

// Unpack is the quick half of Read: an item that may be a replay has only its Text, until Parse is
// called. So many can be parsed at once, and one that is known need not be.
func Unpack(given []files.File, progress func(done float64) error) iter.Seq[Item] {
	return walk(given, progress, unpackItem)
}

// Parse reads the Text, if there is one. pause is as Read's progress.
func (i *Item) Parse(pause func() error) {
	if text := i.Text; text != nil {
		read := readItem(text[:min(len(text), headSize)], bytes.NewReader(text), int64(len(text)), pause)
		read.File, read.Incidental, read.Text = i.File, i.Incidental, text
		*i = read
	}
}

func walk(given []files.File, progress func(done float64) error, read itemReader) iter.Seq[Item] {
	if progress == nil {
		progress = func(float64) error { return nil }
	}
	return func(yield func(Item) bool) {
		w := walker{yield: yield, progress: progress, read: read}
		for i, f := range given {
			w.visit(f, place{span: whole.part(i, len(given))})
		}
	}
}

// ReadReplay reads the one replay that a file, a folder or an archive must hold. Its errors begin
// with the name.
func ReadReplay(f files.File) (found Item, err error) {
	for item := range Read([]files.File{f}, nil) {
		switch {
		case item.Incidental && !item.IsReplay():
		case found.IsReplay():
			return found, fmt.Errorf("%s: it holds more than one replay: choose one of them", f.Name)
		case item.ReplayErr() != nil:
			return item, fmt.Errorf("%s: %w", item.File.Name, item.ReplayErr())
		default:
			found = item
		}
	}
	if !found.IsReplay() {
		return found, fmt.Errorf("%s: %w", f.Name, ErrNoReplay)
	}
	return found, nil
}

// ReplayErr is the item's error for a user of replays alone.
func (i *Item) ReplayErr() error {
	switch {
	case errors.Is(i.Err, ErrUnknown):
		return errors.New("this is not a replay: choose " + replayKinds + ", " + packings)
	case i.Err == nil && !i.IsReplay():
		return fmt.Errorf("this is %v, not a replay: choose %s", i.Kind, replayKinds)
	}
	return i.Err
}
