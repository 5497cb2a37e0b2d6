package datafile

import (
	"encoding/binary"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"strings"
	"testing"
	"unicode/utf16"
)

type sample struct {
	Version int                `json:"version"`
	Name    string             `json:"name"`
	Fast    bool               `json:"very_fast"`
	Sizes   []uint8            `json:"sizes"`
	Weights map[string]float64 `json:"weights"`
}

const sampleText = "{\n\"version\": 1,\n\"name\": \"é, ] // x\",\n\"very_fast\": true,\n\"sizes\": [1, 2],\n\"weights\": {\"a\": -1.5}\n}\n"

func inUTF16(text string, order binary.AppendByteOrder) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func TestHandSavedFormsReadAlike(t *testing.T) {
	want := sample{1, "é, ] // x", true, []uint8{1, 2}, map[string]float64{"a": -1.5}}
	edit := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(sampleText) }
	for name, text := range map[string]string{
		"plain":            sampleText,
		"mark":             "\uFEFF" + sampleText,
		"UTF-16":           inUTF16("\uFEFF"+sampleText, binary.LittleEndian),
		"bare UTF-16":      inUTF16(sampleText, binary.BigEndian),
		"CRLF and blanks":  edit("\n", " \r\n\r\n\u00A0"),
		"spelling":         edit("very_fast", " Very Fast", "name", "NAME"),
		"quoted values":    edit("true", `"TRUE"`, "-1.5", `" −1.5 "`, "[1,", `["1.0",`),
		"trailing commas":  edit("2]", "2,]", "5}", "5,},"),
		"comments and EOF": edit("true,", "true, // yes") + "\x1A",
	} {
		var got sample
		if err := Decode([]byte(text), 1<<10, 1, &got); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}

func TestErrorsNameTheLineAndTheCause(t *testing.T) {
	for _, c := range [][3]string{
		{"very_fast", "veryfst", `line 4: unknown setting "veryfst": did you mean "very_fast"?`},
		{"very_fast", "Name", `line 4: "Name" is already set on line 3`},
		{"true,", "true", "line 5: invalid character"},
		{"[1, 2]", "[1, 256]", `line 5: "sizes" must be a whole number`},
		{"-1.5", `"-1,5"`, `line 6: "a" must be a number`},
		{"-1.5", `"NaN"`, `line 6: "a" must be a number`},
		{"-1.5", "null", `line 6: "a" is null`},
		{"é", "\xE9", "line 3 is not UTF-8"},
		{"\n}\n", "", "line 6: the text ends early"},
		{"\n}\n", "\n}\n{}", "text follows"},
		{"[1, 2]", strings.Repeat("[", 99), "nested too deeply"},
		{"é", strings.Repeat("é", 999), "limit of 1 KiB"},
		{sampleText, " ", "empty"},
		{sampleText, "null", "must be an object"},
	} {
		err := Decode([]byte(strings.Replace(sampleText, c[0], c[1], 1)), 1<<10, 1, new(sample))
		if err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("got %v, want %q", err, c[2])
		}
	}
}

func TestNewerVersionOutranksUnknownSettings(t *testing.T) {
	if err := Decode([]byte(`{"novel": 1, "Version": "2"}`), 99, 1, new(sample)); !errors.Is(err, ErrNewer) {
		t.Errorf("got %v", err)
	}
}

func TestReplaceFollowsLinksAndLeavesNoLitter(t *testing.T) {
	dir := t.TempDir()
	target, link := filepath.Join(dir, "target"), filepath.Join(dir, "link")
	if err := errors.Join(os.WriteFile(target, []byte("old"), 0o600), os.Symlink(target, link), Replace(link, []byte("new"))); err != nil {
		t.Fatal(err)
	}
	data, err := Read(target, 3)
	entries, _ := os.ReadDir(dir)
	if info, _ := os.Stat(target); err != nil || string(data) != "new" || len(entries) != 2 || info.Mode().Perm() != 0o600 {
		t.Errorf("read %q, %v; %d files; mode %v", data, err, len(entries), info.Mode())
	}
	if _, err := Read(target, 2); err == nil {
		t.Error("read past the limit")
	}
	missing := filepath.Join(dir, "no", "file")
	if err := Replace(missing, nil); err == nil || !strings.Contains(err.Error(), missing+":") {
		t.Errorf("got %v", err)
	}
}

func TestReadRefusesALargeFileBeforeReadingIt(t *testing.T) {
	const size = 8 << 20
	path := filepath.Join(t.TempDir(), "large")
	if err := errors.Join(os.WriteFile(path, nil, 0o600), os.Truncate(path, size)); err != nil {
		t.Fatal(err)
	}
	for limit, kept := range map[int]int{size: size, size - 1: 0} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		data, err := Read(path, limit)
		runtime.ReadMemStats(&after)
		// The race detector's build allocates a buffer twice.
		if used := int(after.TotalAlloc - before.TotalAlloc); len(data) != kept || used > 2*kept+1<<16 {
			t.Errorf("with a limit of %d: kept %d bytes, and allocated %d (%v)", limit, len(data), used, err)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte(sampleText))
	f.Fuzz(func(t *testing.T, data []byte) {
		if err := Decode(data, 1<<12, 1, new(sample)); err != nil && strings.Contains(err.Error(), "\n") {
			t.Errorf("the error is not one line: %q", err)
		}
	})
}
