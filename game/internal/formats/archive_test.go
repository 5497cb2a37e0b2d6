package formats

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"ghostdrop/game/internal/formats/ttr"
	"ghostdrop/game/internal/platform/files"
)

// stated is a zip whose entries have these headers, whatever the truth is.
func stated(t *testing.T, data []byte, headers ...zip.FileHeader) []byte {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, header := range headers {
		header.Name, header.CompressedSize64 = "a.ttrm", uint64(len(data))
		w, err := archive.CreateRaw(&header)
		check(t, err)
		_, _ = w.Write(data)
	}
	check(t, archive.Close())
	return packed.Bytes()
}

func flipped(data []byte, at int) []byte {
	data = slices.Clone(data)
	data[at] ^= 0x55
	return data
}

func TestBadPackingIsNamed(t *testing.T) {
	whole := match(t)
	gz, archive := gzipped(whole), zipped(entry{"a", whole})
	size := uint64(len(whole))
	for name, c := range map[string]struct {
		data []byte
		want string
	}{
		"half a gzip":         {gz[:len(gz)/2], "cut short"},
		"a gzip's first byte": {gz[:3], "cut short"},
		"a gzip's checksum":   {flipped(gz, len(gz)-6), "damaged"},
		"gzipped twice":       {gzipped(gz), "twice"},
		"half a zip":          {archive[:len(archive)/2], "cut short"},
		"a zip's checksum":    {stated(t, whole, zip.FileHeader{UncompressedSize64: size, CRC32: 1}), "damaged"},
		"a size too small":    {stated(t, whole, zip.FileHeader{UncompressedSize64: 100}), "damaged"},
		"a password":          {stated(t, whole, zip.FileHeader{UncompressedSize64: size, Flags: 1}), "password"},
		"another method": {stated(t, whole, zip.FileHeader{UncompressedSize64: size, Method: 14}),
			"unusual method"},
		"three zips deep": {zipped(entry{"a", zipped(entry{"b", archive})}), "limit of 2 archives"},
	} {
		if err := readOne(t, c.data).Err; !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func emptyEntries(count, nameLength int) (entries []entry) {
	for i := range count {
		entries = append(entries, entry{name: fmt.Sprintf("%0*d", nameLength, i)})
	}
	return entries
}

func TestAnArchiveOverItsLimitsIsRefusedBeforeAnyEntry(t *testing.T) {
	half := zip.FileHeader{UncompressedSize64: maxUnpacked/2 + 1}
	for name, c := range map[string]struct {
		data []byte
		want error
	}{
		"entries":           {zipped(emptyEntries(maxEntries+1, 5)...), errTooManyEntries},
		"long names":        {zipped(emptyEntries(110, 60_000)...), errTooManyEntries},
		"sizes":             {stated(t, nil, half, half), errTooMuch},
		"a size that wraps": {stated(t, nil, zip.FileHeader{UncompressedSize64: 1<<64 - 1}, half), errTooMuch},
	} {
		if err := readOne(t, c.data).Err; !errors.Is(err, c.want) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestInnerArchivesShareTheLimits(t *testing.T) {
	hidden := slices.Repeat([]entry{{name: ".hidden"}}, maxEntries/2)
	inner := zipped(append(hidden, entry{"a", sprint(t)})...)
	items := readAll(files.File{Data: zipped(entry{"1", inner}, entry{"2", inner})})
	if len(items) != 2 || items[0].Err != nil || !errors.Is(items[1].Err, errTooManyEntries) {
		t.Errorf("got %q", outcomes(items, ""))
	}

	// A gzipped entry states no size, so it is charged as it unpacks.
	whole := match(t)
	archive := zipped(entry{"1", gzipped(whole)}, entry{"2", gzipped(whole)}, entry{"3", gzipped(whole)})
	var errs []error
	w := walker{read: readItem, progress: func(float64) error { return nil }, yield: func(item Item) bool {
		errs = append(errs, item.Err)
		return true
	}}
	w.visit(files.File{Data: archive}, place{budget: &budget{maxEntries, int64(len(whole)) * 3 / 2}})
	if len(errs) != 3 || errs[0] != nil || !errors.Is(errs[1], errTooMuch) || !errors.Is(errs[2], errTooMuch) {
		t.Errorf("got %v", errs)
	}
}

// endless is a file that goes on for ever after its start, and counts what is read of it.
type endless struct {
	start io.Reader
	read  int
}

func (e *endless) Read(p []byte) (int, error) {
	n, _ := e.start.Read(p)
	copy(p[n:], bytes.Repeat([]byte(" "), len(p)-n))
	e.read += len(p)
	return len(p), nil
}

func TestAFileIsReadOnlyUpToItsKindsLimit(t *testing.T) {
	for start, limit := range map[string]int{
		`{"replay":{"rounds":[`:        ttr.MaxSize,
		`{"format":"ghostdrop-replay"`: maxHeld,
		"PK\x03\x04":                   maxHeldZip,
		"anything":                     maxHeld,
	} {
		content := &endless{start: strings.NewReader(start)}
		items := readAll(files.File{Open: func() (files.Content, error) { return files.Content{Reader: content}, nil }})
		if items[0].Err == nil || content.read > limit+2*headSize {
			t.Errorf("%q: %d bytes were read, and it says %v", start, content.read, items[0].Err)
		}
	}
}

func TestAnEntryIsNotMistakenForAnotherOnceItsArchiveHasChanged(t *testing.T) {
	data := zipped(entry{"a", sprint(t)}, entry{"b", sprint(t)})
	archive := files.File{Open: func() (files.Content, error) {
		return files.Content{Reader: bytes.NewReader(data), Size: int64(len(data))}, nil
	}}
	items := readAll(archive)
	data = zipped(entry{"b", sprint(t)})
	for _, item := range items {
		if err := readAll(item.File)[0].Err; !strings.Contains(fmt.Sprint(err), "has changed") {
			t.Errorf("%s: %v", item.File.Name, err)
		}
	}
}

func TestAFolderHasLimitsToo(t *testing.T) {
	var deep files.File
	deep = files.File{Name: "d", List: func() ([]files.File, error) { return []files.File{deep}, nil }}
	wide := files.File{List: func() ([]files.File, error) { return make([]files.File, maxFiles+1), nil }}
	for want, folder := range map[string]files.File{"32 folders": deep, "100000 files": wide} {
		if items := readAll(folder); len(items) != 1 || !strings.Contains(fmt.Sprint(items[0].Err), want) {
			t.Errorf("%s: %d items, the first with %v", want, len(items), items[0].Err)
		}
	}
}
