package store

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"

	"ghostdrop/game/internal/storage/blobs"
)

// Version 2 of a backup is version 1 with one more list, "library", which comes last and may have
// hundreds of megabytes. So it is written and read a file at a time, and only each file has a limit.
const longBackupVersion = 2

var longBackupMark = regexp.MustCompile(`^\s*\{\s*"format"\s*:\s*"` + backupFormat + `"\s*,\s*"version"\s*:\s*2\s*,`)

// IsLongBackup reports whether a file, by its start, is a backup with a library.
func IsLongBackup(start []byte) bool { return longBackupMark.Match(start) }

// WriteLongBackup writes every stored file, and then each that library adds.
func (s *Store) WriteLongBackup(to io.Writer, library func(add func(File) error) error) error {
	files, err := s.backupFiles()
	if err != nil {
		return err
	}
	w, separator := bufio.NewWriterSize(to, 1<<20), ""
	write := func(f fileV1) error {
		name, _ := json.Marshal(f.Name) // a string always encodes
		// Base64 needs no escapes, and looking for them is slow.
		_, err := fmt.Fprintf(w, "%s\n    {\"name\": %s, \"checksum\": %d, \"base64\": \"%s\"}",
			separator, name, f.Checksum, f.Base64)
		separator = ","
		return err
	}
	// A failed write fails every later one, and the Flush.
	fmt.Fprintf(w, "{\n  \"format\": %q,\n  \"version\": %d,\n  \"files\": [", backupFormat, longBackupVersion)
	for _, f := range files {
		_ = write(f)
	}
	fmt.Fprint(w, "\n  ],\n  \"library\": [")
	separator = ""
	if err := library(func(f File) error { return write(newFileV1(f)) }); err != nil {
		return err
	}
	fmt.Fprint(w, "\n  ]\n}\n")
	return w.Flush()
}

// LongBackup is a backup with a library, as it is being read.
type LongBackup struct {
	Files []File // all but the library's

	text    io.Reader
	decoder *json.Decoder
	read    int64
}

// OpenLongBackup reads UTF-8 as far as the library. Any damage up to there refuses the whole.
func OpenLongBackup(text io.Reader) (*LongBackup, error) {
	b := &LongBackup{text: text}
	b.decoder = json.NewDecoder((*boundedText)(b))
	head := backupV1{Version: longBackupVersion}
	err := b.expect(json.Delim('{'), "format", backupFormat, "version", float64(longBackupVersion), "files")
	if err == nil {
		err = b.decoder.Decode(&head.Files)
	}
	if err == nil {
		err = b.expect("library", json.Delim('['))
	}
	if err == nil {
		b.Files, err = head.live()
	}
	if err != nil {
		return nil, damagedBackup(explain(err))
	}
	return b, nil
}

func (b *LongBackup) expect(tokens ...json.Token) error {
	for _, want := range tokens {
		got, err := b.decoder.Token()
		if err != nil {
			return err
		}
		if got != want {
			return fmt.Errorf("%q is missing", fmt.Sprint(want))
		}
	}
	return nil
}

// ErrDamagedFile is for one file of a backup's library. Those after it can still be read.
var ErrDamagedFile = errors.New("a file of the library is damaged")

// Next returns the library's next file, or io.EOF after the last.
func (b *LongBackup) Next() (File, error) {
	if !b.decoder.More() {
		if err := b.expect(json.Delim(']'), json.Delim('}')); err != nil {
			return File{}, damagedBackup(explain(err))
		}
		return File{}, io.EOF
	}
	var stored fileV1
	err := b.decoder.Decode(&stored)
	if _, mistyped := errors.AsType[*json.UnmarshalTypeError](err); err != nil && !mistyped {
		return File{}, damagedBackup(explain(err))
	}
	file, err := stored.live()
	if err != nil {
		return File{}, ErrDamagedFile
	}
	return file, nil
}

func explain(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return errors.New("it is cut short")
	}
	return err
}

// boundedText keeps the decoder from holding more than any one value can be.
type boundedText LongBackup

func (b *boundedText) Read(p []byte) (int, error) {
	const longest = blobs.MaxSize * 3 / 2 // in base64, with room to spare
	if b.read-b.decoder.InputOffset() > longest {
		return 0, fmt.Errorf("one of its files is larger than the limit of %d MB", blobs.MaxSize>>20)
	}
	n, err := b.text.Read(p[:min(len(p), 1<<16)])
	b.read += int64(n)
	return n, err
}
