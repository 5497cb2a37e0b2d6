package store

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"unicode/utf16"
)

func smallBackup(t testing.TB) []byte {
	t.Helper()
	s := Memory()
	s.Write("a.json", []byte(" text\r\n"))
	s.Write("Łucja's.bin", bytes.Repeat([]byte{0xFF, 0}, 900))
	s.Write("empty", nil)
	s.Claim("a.json")
	data, err := s.Backup()
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestReformattedBackupsOpen(t *testing.T) {
	data := smallBackup(t)
	want := []File{{"a.json", []byte(" text\r\n")}, {"empty", []byte{}}, {"Łucja's.bin", bytes.Repeat([]byte{0xFF, 0}, 900)}}
	var tree map[string]json.RawMessage
	if err := json.Unmarshal(data, &tree); err != nil {
		t.Fatal(err)
	}
	sorted, _ := json.Marshal(tree) // which puts "format" after the files
	wide, _ := binary.Append(nil, binary.BigEndian, utf16.Encode([]rune("\uFEFF"+string(data))))
	for form, file := range map[string][]byte{
		"as written": data, "sorted keys": sorted, "UTF-16": wide,
		"mark, CRLF": append([]byte("\uFEFF"), bytes.ReplaceAll(data, []byte("\n"), []byte("\r\n"))...),
	} {
		if got, err := ParseBackup(file); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: %d files, error %v", form, len(got), err)
		}
	}
}

func TestBadBackupsAreRefusedWithTheCause(t *testing.T) {
	good := string(smallBackup(t))
	cases := map[string]string{
		good[:len(good)/2]: "ends early",
		strings.Replace(good, `"version": 1`, `"version": 2`, 1): "newer",
		strings.Replace(good, `"version": 1,`, ``, 1):            "no format version",
		strings.Replace(good, "/wD/", "/wE/", 1):                 "checksum",
		strings.Replace(good, `"empty"`, `"a.json"`, 1):          "twice",
		`{"version": 1, "name": "ghostdrop-backup"}`:             "not a Ghostdrop backup",
		good + strings.Repeat(" ", MaxBackupSize):                "too large",
	}
	for _, name := range []string{"", "../x", `a\\b`, "/x", "..", ".a.json.claim", "C:x", "NUL", "com1.json", "x.", strings.Repeat("x", 300)} {
		cases[strings.Replace(good, `"empty"`, `"`+name+`"`, 1)] = "not a plain file name"
	}
	for data, want := range cases {
		if files, err := ParseBackup([]byte(data)); files != nil || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want an error with %q, got %v", want, err)
		}
	}
}

func TestABackupThatCouldNotBeOpenedIsNotMade(t *testing.T) {
	dir := t.TempDir()
	if err := os.Mkdir(filepath.Join(dir, "a folder"), 0o700); err != nil {
		t.Fatal(err)
	}
	s := At(dir)
	if _, err := s.Backup(); err != nil || len(s.Notices()) > 0 {
		t.Errorf("a folder in the store gives %v", err)
	}
	s = Memory()
	s.Write("large", make([]byte, MaxBackupSize*3/4))
	if _, err := s.Backup(); err == nil {
		t.Error("a backup over the limit was made")
	}
}

func FuzzBackup(f *testing.F) {
	f.Add(smallBackup(f))
	f.Add([]byte(`{"format": "ghostdrop-backup", "version": "1", "files": [{"name": "x"}, null]}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		files, err := ParseBackup(data)
		if err != nil {
			return
		}
		s := Memory()
		for _, file := range files {
			if !filepath.IsLocal(file.Name) || filepath.Base(file.Name) != file.Name {
				t.Fatalf("%q leads out of the store", file.Name)
			}
			s.Write(file.Name, file.Data)
		}
		backup, _ := s.Backup()
		if again, err := ParseBackup(backup); err != nil || len(again) != len(files) {
			t.Errorf("%d files came back as %d: %v", len(files), len(again), err)
		}
	})
}
