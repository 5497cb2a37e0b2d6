package store

import (
	"bytes"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"regexp"
	"strings"

	"ghostdrop/assets/datafile"
)

const (
	backupFormat  = "ghostdrop-backup"
	backupVersion = 1
	// MaxBackupSize is the most bytes of a backup, not counting a library: several times all that
	// localStorage holds.
	MaxBackupSize  = 32 << 20
	maxBackupFiles = 5000
)

// File is a stored file.
type File struct {
	Name string
	Data []byte
}

// Version 1 of a backup. These types are frozen.
type backupV1 struct {
	Format  string   `json:"format"`
	Version int      `json:"version"`
	Files   []fileV1 `json:"files"`
}

type fileV1 struct {
	Name     string `json:"name"`
	Checksum uint32 `json:"checksum"` // CRC-32 of the content
	Base64   string `json:"base64"`
}

// A name must mean one plain file in the store's folder, on every system.
var (
	plainName  = regexp.MustCompile(`^[^\x00-\x20./\\:*?"<>|]([^\x00-\x1f/\\:*?"<>|]*[^\x00-\x20./\\:*?"<>|])?$`)
	deviceName = regexp.MustCompile(`(?i)^(con|conin\$|conout\$|prn|aux|nul|(com|lpt)[0-9¹²³]) *(\.|$)`)
)

func isPlainName(name string) bool {
	return len(name) <= 200 && plainName.MatchString(name) && !deviceName.MatchString(name)
}

func newFileV1(f File) fileV1 {
	return fileV1{f.Name, crc32.ChecksumIEEE(f.Data), base64.StdEncoding.EncodeToString(f.Data)}
}

// Backup is every stored file in one, with what could not be saved. WriteLongBackup adds the library.
func (s *Store) Backup() ([]byte, error) {
	files, err := s.backupFiles()
	if err != nil {
		return nil, err
	}
	data, err := json.MarshalIndent(backupV1{backupFormat, backupVersion, files}, "", "  ")
	return append(data, '\n'), err
}

func (s *Store) backupFiles() ([]fileV1, error) {
	files, size := []fileV1{}, 0
	for _, name := range s.List("") {
		data, err := s.read(name)
		if errors.Is(err, fs.ErrNotExist) || !isPlainName(name) { // another window has removed it, or it is none of the game's
			continue
		}
		if err != nil {
			return nil, fmt.Errorf("no backup was made: %w", err)
		}
		files = append(files, newFileV1(File{name, data}))
		const wrapping = 100 // more than the JSON around one file
		size += wrapping + 6*len(name) + base64.StdEncoding.EncodedLen(len(data))
		if size > MaxBackupSize-wrapping || len(files) > maxBackupFiles {
			return nil, fmt.Errorf("a backup holds at most %d MB and %d files: copy the game's folder instead", MaxBackupSize>>20, maxBackupFiles)
		}
	}
	return files, nil
}

var backupMark = regexp.MustCompile(`(?i)"\s*format\s*"[^:,"]*:[^,"]*"\s*` + backupFormat + `\s*"`)

// IsBackup reports whether a file claims to be a backup. It may still be damaged.
func IsBackup(data []byte) bool {
	const near = 1024 // the list of files is all that can come between the mark and the nearer end
	for _, end := range [...][]byte{data[:min(len(data), near)], data[max(len(data)-near, 0):]} {
		if backupMark.Match(bytes.ReplaceAll(end, []byte{0}, nil)) { // UTF-16 too
			return true
		}
	}
	return false
}

// ParseBackup returns all of a backup's files, or none.
func ParseBackup(data []byte) ([]File, error) {
	if len(data) > MaxBackupSize {
		return nil, fmt.Errorf("this is too large for a backup, which has at most %d MB", MaxBackupSize>>20)
	}
	if !IsBackup(data) {
		return nil, errors.New("this is not a Ghostdrop backup: export one in Settings")
	}
	var backup backupV1
	err := datafile.Decode(data, MaxBackupSize, backupVersion, &backup)
	if errors.Is(err, datafile.ErrNewer) {
		return nil, err
	}
	var files []File
	if err == nil {
		files, err = backup.live()
	}
	if err != nil {
		return nil, damagedBackup(err)
	}
	return files, nil
}

func damagedBackup(why error) error {
	return fmt.Errorf("the backup was altered or damaged (%w): use the original file, or export it again", why)
}

func (f *fileV1) live() (File, error) {
	data, err := base64.StdEncoding.DecodeString(f.Base64)
	if err != nil { // an editor may have wrapped it
		data, err = base64.StdEncoding.DecodeString(strings.Join(strings.Fields(f.Base64), ""))
	}
	switch {
	case !isPlainName(f.Name):
		return File{}, fmt.Errorf("%.64q is not a plain file name", f.Name)
	case err != nil || crc32.ChecksumIEEE(data) != f.Checksum:
		return File{}, fmt.Errorf("%.64q does not match its checksum", f.Name)
	}
	return File{f.Name, data}, nil
}

func (b *backupV1) live() ([]File, error) {
	if b.Version < 1 {
		return nil, errors.New("it has no format version")
	}
	if len(b.Files) > maxBackupFiles {
		return nil, fmt.Errorf("it has more than %d files", maxBackupFiles)
	}
	var files []File
	seen := map[string]bool{}
	for _, f := range b.Files {
		file, err := f.live()
		if err != nil {
			return nil, err
		}
		if seen[f.Name] {
			return nil, fmt.Errorf("it has %.64q twice", f.Name)
		}
		seen[f.Name], files = true, append(files, file)
	}
	return files, nil
}
