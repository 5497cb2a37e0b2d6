package profile

import (
	"bytes"
	"maps"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/storage/store"
)

const sampleBackup = "testdata/backup-version1.json"

func contents(s *store.Store) map[string]string {
	files := map[string]string{}
	for _, name := range s.List("") {
		data, _ := s.Read(name)
		files[name] = string(data)
	}
	return files
}

func exported(t testing.TB, p *Profile) []byte {
	t.Helper()
	backup, err := p.Export()
	if err != nil {
		t.Fatal(err)
	}
	return backup
}

func imported(t testing.TB, p *Profile, backup []byte) Imported {
	t.Helper()
	count, err := p.Import(backup)
	if err != nil {
		t.Fatal(err)
	}
	return count
}

func TestABackupRestoresEverything(t *testing.T) {
	for _, folder := range []string{regular, "testdata/version2-league", options} {
		from, to := openSample(t, folder), Open(store.NewSimulated().Tab())
		from.store.Write("a later program's file.bin", []byte{0xFF, 0, ' ', '\r', '\n'})
		from.store.Write(editorFile, []byte(readSample(t, "editor-version1.json")))
		backup := exported(t, from)
		count := imported(t, to, backup)
		want, got := contents(from.store), contents(to.store)
		for _, name := range []string{settingsFile, editorFile} { // which are written anew
			delete(want, name)
			delete(got, name)
		}
		if !maps.Equal(got, want) || count.Added < len(want) || count != (Imported{Added: count.Added}) {
			t.Errorf("%s: %+v; the files are %q", folder, count, to.store.List(""))
		}
		if !reflect.DeepEqual(to.Settings, from.Settings) || !reflect.DeepEqual(Open(to.store).Settings, from.Settings) {
			t.Errorf("%s: the settings are %+v", folder, to.Settings)
		}
		if !reflect.DeepEqual(to.EditorWork(), from.EditorWork()) {
			t.Errorf("%s: the editor's work differs", folder)
		}
		if again := imported(t, to, backup); again != (Imported{Known: count.Added}) {
			t.Errorf("%s: a second import gives %+v", folder, again)
		}
	}
}

func TestAnImportLosesNothingThatIsThere(t *testing.T) {
	backup, err := os.ReadFile(sampleBackup)
	if err != nil {
		t.Fatal(err)
	}
	p := openSample(t, regular)
	p.store.Write("bot.json", []byte("the bot that is here"))
	p.SprintLines = 100
	p.SaveSettings()
	slow := sprint(5, 9000)
	slow.Config.Length = 20
	p.Keep(slow, "")
	files, records, want := contents(p.store), p.Records(), p.clone()

	count := imported(t, p, backup)
	after := contents(p.store)
	for name, data := range files {
		if merged := name == recordsFile || name == settingsFile || strings.HasPrefix(name, historyPrefix); !merged && after[name] != data {
			t.Errorf("%s has changed", name)
		}
	}
	now := p.Records()
	if len(now.Recent) != len(records.Recent)+4 || len(now.Best) != len(records.Best)+1 {
		t.Errorf("the records are %+v", now)
	}
	top := convert(p.History(CategoryOf(&slow.Config, "", "")).Top, func(g Game) int64 { return g.Ticks })
	if !slices.Equal(top, []int64{509, 603, 9000}) {
		t.Errorf("the top ten are %v", top)
	}
	if p.SprintLines != 100 || p.DigRows != 18 || p.Handling.ShiftDelay != want.Handling.ShiftDelay || !p.Mute {
		t.Errorf("the settings are %+v", p.Settings)
	}
	games := p.UnfinishedGames()
	if len(games) != 2 || games[0].Match.Score() != [2]int{1, 1} || games[1].Result.Pieces != 25 {
		t.Errorf("the unfinished games are %+v", games)
	}
	if count.Copied != 1 || !slices.Equal(ImportedCopies(p.store, "bot.json"), []string{"imported-1-bot.json"}) {
		t.Errorf("%+v, with the files %q", count, p.store.List(""))
	}
	if again := imported(t, p, backup); again.Added+again.Copied > 0 {
		t.Errorf("a second import gives %+v", again)
	}
}

func TestABackupCannotTakeMovesBack(t *testing.T) {
	p := Open(store.Memory())
	slot := p.NewSlot()
	slot.Save(zen(1, 12))
	backup := exported(t, p)
	slot.Save(zen(1, 30))
	imported(t, p, backup)
	if games := p.UnfinishedGames(); len(games) != 1 || games[0].Result.Pieces != 30 {
		t.Errorf("in the game: %+v", games)
	}
	slot.Drop()
	p.Keep(zen(1, 30).Replay, "")
	imported(t, p, backup)
	if games := p.UnfinishedGames(); len(games) != 0 {
		t.Errorf("after it: %+v", games)
	}
}

func TestFilesThatCannotBeMergedAreKeptBeside(t *testing.T) {
	from := holding(recordsFile, `{"version": 99}`)
	from.Write(unfinishedFile(1), []byte("damaged"))
	backup, _ := from.Backup()
	p := openSample(t, regular)
	before := contents(p.store)
	count := imported(t, p, backup)
	before["imported-1-records.json"], before["imported-1-unfinished.replay.json"] = `{"version": 99}`, "damaged"
	if !maps.Equal(contents(p.store), before) || count != (Imported{Copied: 2}) {
		t.Errorf("%+v, with the files %q", count, p.store.List(""))
	}
}

func TestAnImportTakesNoRoomFromWhatIsThere(t *testing.T) {
	storage := store.NewSimulated()
	p := Open(storage.Tab())
	lost := sized(sprint(1, 500), 9000)
	lost.Result.Status = engine.ToppedOut
	p.Keep(lost, "")
	storage.Limit = storage.Used() + 9000
	count := imported(t, p, exported(t, openSample(t, regular)))
	if _, there := storage.Files[replayName(lost)]; !there || count.NoRoom == 0 || !strings.Contains(count.String(), "keep the backup") {
		t.Errorf("%q, with the files %q", count, p.store.List(""))
	}
}

func FuzzImport(f *testing.F) {
	files := contents(openSample(f, options).store)
	for name, data := range files {
		f.Add(name, []byte(data))
	}
	f.Add("unfinished.match.json", []byte(`{"seed": 9, "wins": -1, "rounds": [{}]}`))
	f.Add(recordsFile, []byte(`{"recent": [{"replay": "unfinished.replay.json", "bytes": 99999999}]}`))
	f.Fuzz(func(t *testing.T, name string, data []byte) {
		from, p := store.Memory(), Open(holding("bot.json", "mine"))
		from.Write(unfinishedFile(1), []byte(files[unfinishedFile(1)]))
		from.Write(name, data)
		p.Keep(sprint(1, 1000), "")
		p.NewSlot().Save(zen(1, 2))
		backup, _ := from.Backup()
		imported(t, p, backup)
		p.Keep(sprint(2, 2000), "")
		bot, _ := p.store.Read("bot.json")
		records := p.Records()
		if !bytes.Equal(bot, []byte("mine")) || records.BestOf(sprint40).Ticks > 1000 || p.UnfinishedGames()[0].Result.Pieces != 2 || p.validate() != nil {
			t.Errorf("something that was there is lost: %q", p.store.List(""))
		}
	})
}
