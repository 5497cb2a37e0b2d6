package profile

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/storage/store"
)

// Export is everything that is stored, as one file.
func (p *Profile) Export() ([]byte, error) { return p.store.Backup() }

// Imported counts a backup's files by what became of them.
type Imported struct {
	Added  int // new here, or merged with what was here
	Known  int // they had nothing new
	Copied int // they could not be merged, and are stored under other names
	NoRoom int
	Games  int // new in the library
}

type importer struct {
	*Profile
	files []store.File
	count Imported
}

// Merger is a stored file of another package that can take in a backup's, as a row of merges does.
type Merger interface {
	FileName() string
	Merge(backups store.File) error
}

// Import adds a backup to what is stored, and loses nothing that is there. A damaged backup changes nothing.
func (p *Profile) Import(backup []byte, others ...Merger) (Imported, error) {
	files, err := store.ParseBackup(backup)
	if err != nil {
		return Imported{}, err
	}
	return p.ImportFiles(files, others...), nil
}

// ImportFiles is Import for a backup that has been read.
func (p *Profile) ImportFiles(files []store.File, others ...Merger) Imported {
	p.importing = true
	defer func() { p.importing = false }()
	im := importer{Profile: p, files: files}
	rest := slices.Clone(files)
	for _, kind := range merges {
		rest = slices.DeleteFunc(rest, func(file store.File) bool {
			matches, _ := path.Match(kind.pattern, file.Name)
			if matches {
				im.merge(file, kind.merge)
			}
			return matches
		})
	}
	for _, other := range others {
		if i := slices.IndexFunc(rest, func(f store.File) bool { return f.Name == other.FileName() }); i >= 0 {
			im.merge(rest[i], func(_ *importer, file store.File) error { return other.Merge(file) })
			rest = slices.Delete(rest, i, i+1)
		}
	}
	records := p.storedRecords()
	rank := func(file store.File) int { // for a store that fills up: recorded games last, but the bests first among them
		switch {
		case !isReplayName(file.Name):
			return 0
		case slices.ContainsFunc(records.Best, func(g Game) bool { return g.Replay == file.Name }):
			return 1
		}
		return 2
	}
	slices.SortStableFunc(rest, func(a, b store.File) int { return cmp.Compare(rank(a), rank(b)) })
	for _, file := range rest {
		isMatchFile, _ := path.Match(matchFile(unfinishedPrefix+"*"), file.Name)
		if !isMatchFile { // which went with its game
			im.add(file)
		}
	}
	return im.count
}

func (im *importer) merge(file store.File, merge func(*importer, store.File) error) {
	stored := func() (all [][]byte) { // an unfinished game may get another name
		for _, name := range append(im.store.List(unfinishedPrefix), file.Name) {
			data, _ := im.store.Read(name)
			all = append(all, data)
		}
		return all
	}
	before := stored()
	err := merge(im, file)
	switch {
	case errors.Is(err, errNoRoom) || im.store.Full(file.Name):
		im.count.NoRoom++
	case err != nil:
		im.keepCopy(file)
	case slices.EqualFunc(before, stored(), bytes.Equal):
		im.count.Known++
	default:
		im.count.Added++
	}
}

// add stores a file that has no merge.
func (im *importer) add(file store.File) {
	switch data, exists := im.store.Read(file.Name); {
	case !exists:
		im.write(file, &im.count.Added)
	case bytes.Equal(data, file.Data):
		im.count.Known++
	default:
		im.keepCopy(file)
	}
}

func (im *importer) write(file store.File, count *int) {
	im.store.Write(file.Name, file.Data)
	if im.store.Full(file.Name) {
		im.store.Revert(file.Name)
		count = &im.count.NoRoom
	}
	*count++
}

const copyPrefix = "imported-"

var copyNumber = regexp.MustCompile(`^` + copyPrefix + `[0-9]+-`)

// ImportedCopies lists the files that backups brought for a name that was taken.
func ImportedCopies(s *store.Store, name string) []string {
	return slices.DeleteFunc(s.List(copyPrefix), func(other string) bool { return copyNumber.ReplaceAllString(other, "") != name })
}

func (im *importer) keepCopy(file store.File) {
	original := copyNumber.ReplaceAllString(file.Name, "")
	copies := ImportedCopies(im.store, original)
	for _, name := range copies {
		if data, _ := im.store.Read(name); bytes.Equal(data, file.Data) {
			im.count.Known++
			return
		}
	}
	for n := 1; ; n++ {
		file.Name = fmt.Sprintf("%s%d-%s", copyPrefix, n, original)
		if !slices.Contains(copies, file.Name) {
			im.write(file, &im.count.Copied)
			return
		}
	}
}

// String tells the player what happened.
func (c Imported) String() string {
	files := func(n int) string { return wording.Plural(n, "file") }
	var parts []string
	if c.Games > 0 {
		parts = append(parts, "Added "+wording.Plural(c.Games, "game")+" to My games.")
	}
	if c.Added > 0 {
		parts = append(parts, "Imported "+files(c.Added)+".")
	}
	if c.Copied > 0 {
		parts = append(parts, "Kept both versions of "+files(c.Copied)+".")
	}
	if c.NoRoom > 0 {
		parts = append(parts, "There was no room for "+files(c.NoRoom)+": keep the backup.")
	}
	return cmp.Or(strings.Join(parts, " "), "Everything in that backup is here already")
}
