package formats

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"ghostdrop/game/internal/platform/files"
)

// The limits of an archive, with all that is in it. A thousand real matches have under 2 GB.
const (
	maxEntries  = 20_000
	maxUnpacked = 16 << 30
	maxZips     = 2 // one inside another
	// maxDirectory bounds the list of entries, which is read whole before they can be counted.
	maxDirectory = 6 << 20
	// maxHeldZip is for a zip that is itself packed, and so must be held in memory.
	maxHeldZip = 16 << 20
)

var (
	gzipMagic = []byte{0x1F, 0x8B}

	errCutShort       = errors.New("it is cut short: download it again")
	errPacking        = errors.New("its compression is damaged: download it again")
	errTooManyEntries = fmt.Errorf("the archive has more than the limit of %d entries: split it", maxEntries)
	errTooMuch        = fmt.Errorf("the archive unpacks to more than the limit of %d GB: split it", maxUnpacked>>30)
)

// isZip knows the start of an entry, of an empty archive, and of one that could have been split.
func isZip(head []byte) bool {
	return slices.ContainsFunc([]string{"PK\x03\x04", "PK\x05\x06", "PK\x07\x08"}, func(magic string) bool {
		return bytes.HasPrefix(head, []byte(magic))
	})
}

// budget is what is left of an archive's limits.
type budget struct {
	entries int
	bytes   int64
}

// unpacked is a decompressor whose errors are in a player's words.
type unpacked struct {
	io.Reader
	budget *budget // to charge, if any
}

func (u unpacked) Read(p []byte) (int, error) {
	n, err := u.Reader.Read(p)
	if u.budget != nil {
		if u.budget.bytes -= int64(n); u.budget.bytes < 0 {
			return 0, errTooMuch
		}
	}
	return n, explainPacking(err)
}

func explainPacking(err error) error {
	passes := func(known error) bool { return errors.Is(err, known) }
	switch {
	case err == nil, slices.ContainsFunc([]error{io.EOF, errStopped, errTooMuch, errCutShort}, passes):
		return err
	case errors.Is(err, io.ErrUnexpectedEOF):
		return errCutShort
	}
	return errPacking
}

func gunzip(packed io.Reader, b *budget) (files.Content, error) {
	text, err := gzip.NewReader(packed)
	return files.Content{Reader: unpacked{text, b}}, explainPacking(err)
}

func (w *walker) visitGzip(f files.File, packed io.Reader, at place) error {
	if at.gzipped {
		return errors.New("it is gzipped twice: unpack it once")
	}
	at.gzipped = true
	content, err := gunzip(packed, at.budget)
	if err != nil {
		return err
	}
	inner := within(f, f.Name, func(outer files.Content) (files.Content, error) { return gunzip(outer, nil) })
	return w.visitContent(inner, content, at)
}

// within is a file that lies in another, which is opened anew for each reading.
func within(outer files.File, name string, find func(files.Content) (files.Content, error)) files.File {
	return files.File{Name: name, Open: func() (files.Content, error) {
		around, err := outer.Content()
		if err != nil {
			return around, err
		}
		content, err := find(around)
		if err != nil {
			around.Release()
			return content, err
		}
		content.Close = around.Close
		return content, nil
	}}
}

// visitZip takes the archive's content twice: as it is, and as a stream from its start.
func (w *walker) visitZip(f files.File, content files.Content, stream io.Reader, at place) error {
	at.zips, at.gzipped = at.zips+1, false
	if at.zips > maxZips {
		return fmt.Errorf("it lies deeper than the limit of %d archives: unpack the outer one", maxZips)
	}
	entries, err := listZip(content, stream)
	if err != nil {
		return err
	}
	if at.budget == nil {
		at.budget = &budget{maxEntries, maxUnpacked}
	}
	if err := at.budget.charge(entries); err != nil {
		return err
	}
	entries = withoutClutter(entries)
	if len(entries) == 0 {
		return errEmpty
	}
	all := at.span
	for i, entry := range entries {
		if w.pause() != nil {
			break
		}
		if at.budget.bytes < 0 {
			return errTooMuch
		}
		at.span = all.part(i, len(entries))
		inner := entryOf(f, i, entry.Name)
		content, err := openEntry(entry)
		if err == nil {
			err = w.visitContent(inner, content, at)
		}
		if err != nil {
			w.fail(inner, err)
		}
	}
	return nil
}

// charge takes an archive's entries off the budget, at the sizes that they state. Reading holds
// each to its size.
func (b *budget) charge(entries []*zip.File) error {
	if len(entries) > b.entries {
		return errTooManyEntries
	}
	left := b.bytes
	for _, entry := range entries {
		if left < 0 || entry.UncompressedSize64 > uint64(left) {
			return errTooMuch
		}
		left -= int64(entry.UncompressedSize64)
	}
	b.entries, b.bytes = b.entries-len(entries), left
	return nil
}

// withoutClutter also sorts the entries, as a folder's are.
func withoutClutter(entries []*zip.File) []*zip.File {
	entries = slices.DeleteFunc(entries, func(entry *zip.File) bool {
		return strings.HasSuffix(withSlashes(entry.Name), "/") || !entry.Mode().IsRegular() || isClutter(entry.Name)
	})
	slices.SortStableFunc(entries, func(a, b *zip.File) int { return strings.Compare(a.Name, b.Name) })
	return entries
}

// entryOf is the entry with that index and name in an archive.
func entryOf(archive files.File, index int, name string) files.File {
	const longestName = 300 // of the 65,535 bytes that a zip allows
	shown := strings.ToValidUTF8(withSlashes(name[max(len(name)-longestName, 0):]), "?")
	return within(archive, archive.Name+"/"+shown, func(content files.Content) (files.Content, error) {
		entries, err := listZip(content, content)
		if err != nil {
			return files.Content{}, err
		}
		if entries = withoutClutter(entries); index >= len(entries) || entries[index].Name != name {
			return files.Content{}, errors.New("its archive has changed: open that again")
		}
		return openEntry(entries[index])
	})
}

func openEntry(entry *zip.File) (files.Content, error) {
	const encrypted = 1
	if entry.Flags&encrypted != 0 {
		return files.Content{}, errors.New("it is locked with a password: unpack the archive first")
	}
	text, err := entry.Open() // closing it would only hand back its buffers
	if errors.Is(err, zip.ErrAlgorithm) {
		return files.Content{}, errors.New("it is compressed by an unusual method: unpack the archive first")
	}
	return files.Content{Reader: unpacked{Reader: text}, Size: int64(entry.UncompressedSize64)}, explainPacking(err)
}

func listZip(content files.Content, stream io.Reader) ([]*zip.File, error) {
	anywhere, seekable := content.Reader.(io.ReaderAt)
	size := content.Size
	if !seekable {
		data, err := readUpTo(stream, size, maxHeldZip)
		if err != nil {
			return nil, err
		}
		if len(data) > maxHeldZip {
			return nil, fmt.Errorf("a zip that is packed again may have at most %d MB: unpack it first", maxHeldZip>>20)
		}
		anywhere, size = bytes.NewReader(data), int64(len(data))
	}
	listing := &directoryReader{ReaderAt: anywhere}
	archive, err := zip.NewReader(listing, size)
	listing.listed = true
	switch {
	case errors.Is(err, errTooManyEntries):
		return nil, err
	case err != nil && !errors.Is(err, zip.ErrInsecurePath): // no entry's path is ever used as one
		return nil, errors.New("the zip is damaged or cut short: download it again")
	}
	return archive.File, nil
}

// directoryReader refuses an overlong list of entries while that is read.
type directoryReader struct {
	io.ReaderAt
	read   int
	listed bool
}

func (d *directoryReader) ReadAt(p []byte, offset int64) (int, error) {
	if !d.listed {
		if d.read += len(p); d.read > maxDirectory {
			return 0, errTooManyEntries
		}
	}
	return d.ReaderAt.ReadAt(p, offset)
}

// readUpTo reads one byte more than a limit, if there is one. The size is 0 if it is not known.
func readUpTo(r io.Reader, size int64, limit int) ([]byte, error) {
	if size > 0 {
		all := bytes.NewBuffer(make([]byte, 0, min(size, int64(limit))+1+bytes.MinRead))
		_, err := all.ReadFrom(io.LimitReader(r, int64(limit)+1))
		return all.Bytes(), err
	}
	return io.ReadAll(io.LimitReader(r, int64(limit)+1))
}
