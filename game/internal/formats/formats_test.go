package formats

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/internal/platform/files"
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// sample reads a file of another package's tests, and unpacks it if it is gzipped.
func sample(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	check(t, err)
	if strings.HasSuffix(path, ".gz") {
		text, err := gzip.NewReader(bytes.NewReader(data))
		check(t, err)
		data, err = io.ReadAll(text)
		check(t, err)
	}
	return data
}

func match(t testing.TB) []byte  { return sample(t, "ttr/testdata/match.ttrm.gz") }
func sprint(t testing.TB) []byte { return sample(t, "jstris/testdata/sprint.txt") }

func gzipped(data []byte) []byte {
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	_, _ = w.Write(data)
	_ = w.Close()
	return packed.Bytes()
}

type entry struct {
	name string
	data []byte
}

func zipped(entries ...entry) []byte {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, e := range entries {
		header := zip.FileHeader{Name: e.name}
		if len(e.data) > 0 {
			header.Method = zip.Deflate
		}
		w, _ := archive.CreateHeader(&header)
		_, _ = w.Write(e.data)
	}
	_ = archive.Close()
	return packed.Bytes()
}

func folderOf(t testing.TB, entries ...entry) string {
	folder := t.TempDir()
	for _, e := range entries {
		path := filepath.Join(folder, e.name)
		check(t, os.MkdirAll(filepath.Dir(path), 0o755))
		check(t, os.WriteFile(path, e.data, 0o644))
	}
	return folder
}

func readAll(given ...files.File) []Item { return slices.Collect(Read(given, nil)) }

func readOne(t testing.TB, data []byte) Item {
	t.Helper()
	items := readAll(files.File{Name: "file", Data: data})
	if len(items) != 1 {
		t.Fatalf("got %d items", len(items))
	}
	return items[0]
}

// summary is all that tells two samples apart.
func summary(item Item) string {
	switch {
	case item.Err != nil:
		return item.Err.Error()
	case item.Imported != nil:
		text := item.Imported.Site + " " + item.Imported.Kind()
		for _, g := range slices.Concat(item.Imported.Rounds...) {
			text += fmt.Sprintf(" %s %d %v", g.Player, g.Counted.Pieces, g.Verdict == imported.Matches)
		}
		return text
	case item.Replay != nil:
		return fmt.Sprint("ours ", item.Replay.Result)
	}
	return item.Kind.String()
}

func inUTF16(order binary.AppendByteOrder, text string) (data []byte) {
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return data
}

func TestTheKindIsToldByContentHoweverItIsKept(t *testing.T) {
	kinds := map[string][]byte{
		"TETR.IO League match": match(t),
		"TETR.IO League":       sample(t, "ttr/testdata/old-match.ttrm.gz"),
		"TETR.IO 40 lines":     sample(t, "ttr/testdata/sprint.ttr.gz"),
		"Jstris Sprint":        sprint(t),
		"Jstris Cheese race":   sample(t, "jstris/testdata/cheese.txt"),
		"Jstris Ultra":         sample(t, "jstris/testdata/ultra.json"),
		"ours":                 sample(t, "../../engine/testdata/version3-flat.replay.json"),
		"a bot file":           sample(t, "../../../assets/bots/tetrjs.json"),
		"a backup":             []byte(`{"format":"ghostdrop-backup","version":1,"files":{}}`),
		"a position":           []byte("v115@vhAAgH"),
	}
	ways := map[string]func([]byte) []byte{
		"gzipped":            gzipped,
		"zipped":             func(b []byte) []byte { return zipped(entry{"a.bot.json", b}) },
		"gzipped in a zip":   func(b []byte) []byte { return zipped(entry{"d/a", gzipped(b)}) },
		"in a gzipped zip":   func(b []byte) []byte { return gzipped(zipped(entry{"a", b})) },
		"in a zip in a zip":  func(b []byte) []byte { return zipped(entry{"a", zipped(entry{"b", b})}) },
		"with a mark":        func(b []byte) []byte { return slices.Concat([]byte("\uFEFF"), b) },
		"among blank lines":  func(b []byte) []byte { return slices.Concat([]byte("\r\n \r\n"), b, []byte("\r\n")) },
		"in UTF-16":          func(b []byte) []byte { return inUTF16(binary.LittleEndian, "\uFEFF"+string(b)) },
		"in UTF-16, big end": func(b []byte) []byte { return inUTF16(binary.BigEndian, "\uFEFF"+string(b)) },
		"in bare UTF-16":     func(b []byte) []byte { return inUTF16(binary.LittleEndian, string(b)) },
	}
	for kind, data := range kinds {
		want := summary(readOne(t, data))
		if !strings.HasPrefix(want, kind) || strings.Contains(want, "false") {
			t.Errorf("%s is read as %s", kind, want)
		}
		for way, keep := range ways {
			item := readOne(t, keep(data))
			if got := summary(item); got != want {
				t.Errorf("%s, %s: %s", kind, way, got)
			}
			if again := readAll(item.File); len(again) != 1 || summary(again[0]) != want {
				t.Errorf("%s, %s: its file does not read the same again", kind, way)
			}
		}
	}
}

func TestAnUnknownFileGetsTheListOfKinds(t *testing.T) {
	for _, text := range []string{"", "<html></html>", `{"name":"x"}`, "[1,2]",
		"\x89PNG\r\n\x1a\n\x00\x00", "dear reader"} {
		item := readOne(t, []byte(text))
		for _, kind := range []string{"Ghostdrop", "TETR.IO", "Jstris", "zip"} {
			if !errors.Is(item.Err, ErrUnknown) || !strings.Contains(item.ReplayErr().Error(), kind) {
				t.Errorf("%q: %v", text, item.Err)
			}
		}
	}
	for _, link := range []string{"https://jstris.jezevec10.com/replay/123456\n", "https://tetr.io/#R:abcdef012345"} {
		if err := readOne(t, []byte(link)).Err; !errors.Is(err, errLink) {
			t.Errorf("%s: %v", link, err)
		}
	}
}

// kept is what a person's folder looks like, with the outcome for each file that counts.
func kept(t *testing.T) (entries []entry, want []string) {
	whole := match(t)
	entries = []entry{
		{"z last.txt", sprint(t)},
		{"2024/cut.ttrm", whole[:len(whole)/2]},
		{"2024/May/won.ttrm.gz", gzipped(whole)},
		{"2024/page.ttr", []byte("<html>")},
		{"notes.txt", []byte("stack flat")},
		{".DS_Store", []byte("x")},
		{"Thumbs.db", []byte("x")},
		{"2024/._cut.ttrm", []byte("x")},
		{"__MACOSX/2024/cut.ttrm", []byte("x")},
	}
	return entries, []string{
		"2024/May/won.ttrm.gz opens", "2024/cut.ttrm fails", "2024/page.ttr fails",
		"notes.txt is skipped", "z last.txt opens",
	}
}

func outcomes(items []Item, folder string) (all []string) {
	for _, item := range items {
		outcome := "opens"
		if item.Incidental && errors.Is(item.Err, ErrUnknown) {
			outcome = "is skipped"
		} else if item.Err != nil {
			outcome = "fails"
		}
		all = append(all, relative(item.File.Name, folder)+" "+outcome)
	}
	return all
}

func TestOneBadFileStopsNoOther(t *testing.T) {
	entries, want := kept(t)
	folder := folderOf(t, entries...)
	if got := outcomes(readAll(files.OfPath(folder)), folder); !slices.Equal(got, want) {
		t.Errorf("a folder gives %q", got)
	}
	archive := files.File{Name: "all.zip", Data: zipped(append(entries, entry{name: "2024/"})...)}
	items := readAll(archive)
	if got := outcomes(items, archive.Name); !slices.Equal(got, want) {
		t.Errorf("a zip gives %q", got)
	}
	for _, item := range items {
		if again := readAll(item.File); summary(again[0]) != summary(item) {
			t.Errorf("%s reads again as %s", item.File.Name, summary(again[0]))
		}
	}
	named := files.OfPaths([]string{folder + "/gone", folder + "/notes.txt", folder + "/z last.txt"})
	want = []string{"gone fails", "notes.txt fails", "z last.txt opens"}
	if got := outcomes(readAll(named...), folder); !slices.Equal(got, want) {
		t.Errorf("named files give %q", got)
	}
}

func TestReadReplayWantsExactlyOne(t *testing.T) {
	one, notes := entry{"a.ttrm", match(t)}, entry{"notes", []byte("x")}
	for want, data := range map[string][]byte{
		"":                       zipped(notes, one),
		"more than one":          zipped(one, entry{"b", sprint(t)}),
		"there is no replay":     zipped(notes),
		"there is no file":       zipped(),
		"a position, not a repl": []byte("v115@vhAAgH"),
	} {
		item, err := ReadReplay(files.File{Name: "f", Data: data})
		if want == "" && (err != nil || item.Imported == nil) ||
			want != "" && !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestProgressRisesAndCanStopTheReading(t *testing.T) {
	whole := match(t)
	given := []files.File{{Data: zipped(entry{"a", whole}, entry{"b", gzipped(whole)})}, {Data: whole}}
	var reports []float64
	for range Read(given, func(done float64) error { reports = append(reports, done); return nil }) {
	}
	if !slices.IsSorted(reports) || reports[len(reports)-1] < 0.9 || reports[len(reports)-1] > 1 {
		t.Fatalf("the progress is %v", reports)
	}
	for last := 0; last < len(reports); last += len(reports)/20 + 1 {
		calls := 0
		for item := range Read(given, func(float64) error {
			if calls++; calls > last {
				return io.ErrClosedPipe
			}
			return nil
		}) {
			if item.Err != nil || calls > last {
				t.Errorf("stopped at report %d, it gives %s", last, summary(item))
			}
		}
		if calls != last+1 {
			t.Errorf("stopped at report %d, it makes %d", last, calls)
		}
	}
}

func TestEveryFileIsClosedAndOnlyOneIsOpen(t *testing.T) {
	open := 0
	counted := func(data []byte) files.File {
		return files.File{Open: func() (files.Content, error) {
			if open++; open > 1 {
				t.Error("two files are open")
			}
			return files.Content{Reader: bytes.NewReader(data), Size: int64(len(data)), Close: func() error {
				open--
				return nil
			}}, nil
		}}
	}
	given := []files.File{counted(zipped(entry{"a", gzipped(sprint(t))})), counted([]byte("PK\x03\x04")), counted(nil)}
	for _, item := range readAll(given...) {
		readAll(item.File)
	}
	for range Read(given, nil) {
		break
	}
	if open != 0 {
		t.Errorf("%d files are left open", open)
	}
}

func FuzzRead(f *testing.F) {
	for _, data := range [][]byte{sprint(f), sample(f, "ttr/testdata/sprint.ttr.gz"), []byte("v115@vhAAgH")} {
		f.Add(data)
		f.Add(zipped(entry{"a", gzipped(data)}))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		items := readAll(files.File{Data: data})
		for _, item := range items {
			if item.Err == nil && item.Replay == nil && item.Imported == nil && item.Data == nil {
				t.Errorf("an item has nothing: %+v", item)
			}
		}
		if len(items) == 0 {
			t.Error("nothing is said of it")
		}
	})
}
