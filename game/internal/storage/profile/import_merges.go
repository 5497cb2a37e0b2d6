package profile

import (
	"errors"
	"reflect"
	"slices"

	"ghostdrop/assets/datafile"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/storage/store"
)

// merges has a row for each kind of file that can take in a backup's, in the order of their turns.
// A merge reads a backup's file, and adds to the stored one without losing any of it. If it fails, or
// a file has no row, the stored file stays and a different one from the backup is kept beside it.
var merges = []struct {
	pattern string
	merge   func(im *importer, file store.File) error
}{
	{unfinishedPrefix + "*" + replaySuffix, (*importer).mergeUnfinished},
	{recordsFile, (*importer).mergeRecords},
	{historyPrefix + "*.json", (*importer).mergeHistory},
	{settingsFile, (*importer).mergeSettings},
	{editorFile, (*importer).mergeEditor},
}

func decodeImported(file store.File, newest int, v any) error {
	return datafile.Decode(file.Data, store.MaxBackupSize, newest, v)
}

func (im *importer) mergeRecords(file store.File) error {
	var theirs recordsV2
	if err := decodeImported(file, recordsVersion, &theirs); err != nil {
		return err
	}
	other := theirs.live()
	before, records := im.updateRecords(func(r *Records) { r.merge(other) })
	both := slices.Concat(before.all(), other.all())
	for _, g := range both { // a best that is beaten stays among the top ten
		if g.Counts() && !slices.ContainsFunc(records.all(), g.Same) {
			im.addToHistory(g.Category(), historyOf(g.Category(), both))
		}
	}
	return nil
}

func (im *importer) mergeHistory(file store.File) error {
	var theirs historyV1
	if err := decodeImported(file, historyVersion, &theirs); err != nil {
		return err
	}
	h := theirs.live()
	if len(h.Top) == 0 || slices.ContainsFunc(h.Top, func(g Game) bool { return historyFile(g.Category()) != file.Name }) {
		return errors.New("its games are not of its category")
	}
	im.addToHistory(h.Top[0].Category(), h)
	return nil
}

// mergeSettings takes the backup's choices, except where the player has made another here.
func (im *importer) mergeSettings(file store.File) error {
	stored := blankSettingsFile()
	if err := decodeImported(file, settingsVersion, &stored); err != nil {
		return err
	}
	theirs, err := stored.checked()
	if err != nil {
		return err
	}
	ours := im.storedSettings()
	merged := theirs.withChanges(new(DefaultSettings()), &ours)
	if !reflect.DeepEqual(merged, ours.clone()) {
		im.changeSettings(ours, merged)
		im.adopt(merged)
	}
	return nil
}

var errNoRoom = errors.New("there is no room")

// mergeUnfinished passes over a game that is known here, so that a backup cannot take moves back.
func (im *importer) mergeUnfinished(file store.File) error {
	r, err := engine.ParseReplay(file.Data)
	if err != nil {
		return err
	}
	if im.hasPlayed(r) {
		return nil
	}
	name := im.freeFile()
	parts := []store.File{{Name: name, Data: file.Data}}
	i := slices.IndexFunc(im.files, func(f store.File) bool { return f.Name == matchFile(file.Name) })
	if i >= 0 {
		parts = slices.Insert(parts, 0, store.File{Name: matchFile(name), Data: im.files[i].Data})
	}
	for _, part := range parts {
		im.store.Write(part.Name, part.Data)
		if im.store.Full(part.Name) {
			im.store.Revert(part.Name)
			return errNoRoom
		}
	}
	im.store.Disown(name)
	return nil
}

func (p *Profile) hasPlayed(r *engine.Replay) bool {
	records := p.storedRecords()
	if slices.ContainsFunc(records.all(), func(g Game) bool { return g.Time == r.Time && g.Mode == r.Config.Mode && g.Player == "" }) {
		return true
	}
	return slices.ContainsFunc(p.UnfinishedGames(), func(u Unfinished) bool { return sameRun(u.Replay, r) })
}
