package app_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/library/librarytest"
	"ghostdrop/game/internal/platform/files"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
)

var bo = library.Person{"bo"}

// withMatch has one match in its library, which ada won against bo.
func withMatch(t *testing.T) (*apptest.Driver, library.ID) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	d.AddGames(librarytest.Rounds(t, librarytest.Match(t, "ada", "bo", librarytest.Day(1)), librarytest.ShortRound))
	return d, d.Library.Index().Entries[0].ID
}

// expectStoredVerdicts has the board search for longer than any test may take, so its verdicts are not its own.
func expectStoredVerdicts(t *testing.T, d *apptest.Driver, id library.ID, who library.Person) {
	t.Helper()
	d = d.Reload(app.Options{})
	d.Settle()
	d.ReviewEffort = 1e4
	d.OpenPlace(id, 0, who, 9)
	d.Settle()
	side := d.Board().Timeline.Side()
	d.Await("the verdicts", func() bool { return side.Done })
	if line := d.Board().Timeline; line.Index() != 9 || side.Judged != len(side.Turns) || line.Playing {
		t.Errorf("the board is at piece %d, with %d verdicts", line.Index(), side.Judged)
	}
	if got := d.Cursor().Moment().Skill; got != side.Skill() {
		t.Errorf("the cursor is at %v, and the verdicts at %v", got, side.Skill())
	}
}

func TestAReviewedGameOpensOnItsVerdictsAndAReloadKeepsNoCopyOfIt(t *testing.T) {
	d, id := withMatch(t)
	d.ReviewGames(bo)
	expectStoredVerdicts(t, d, id, bo)

	d.OpenPlace(id, 0, bo, 20)
	d.Settle()
	if d.Board().Timeline.Side().Name != "bo" || len(d.System.Notes["board-subject"]) > 0 {
		t.Errorf("the notes are %.200q", d.System.Notes)
	}
	d = expectReloadStays(t, d, app.Options{})
	d.Library.Delete(id)
	d.Settle()
	d = d.Reload(app.Options{})
	d.Settle()
	d.Expect("title")
	d.ExpectTexts("no longer in My games")
}

func TestAReviewOnTheBoardIsKeptAtItsLevel(t *testing.T) {
	d, id := withMatch(t)
	d.OpenPlace(id, 0, bo, 0)
	d.Settle()
	d.Cursor().SetSkill(skill.Beginner)
	d.Await("the review", func() bool { return d.Board().Timeline.Side().Done })
	d.Keys(ebiten.KeyArrowRight)
	d.Leave(d.Board())
	d.Settle()
	expectStoredVerdicts(t, d, id, bo)
}

func exportBackup(d *apptest.Driver) []byte {
	d.Click("Settings", "Backup", "Export")
	return d.System.Exported
}

func importBackup(d *apptest.Driver, backup []byte) {
	d.Send(input.Frame{Files: []files.File{{Name: "my.backup.json", Data: backup}}})
	d.Settle()
}

func TestABackupCarriesTheLibraryItsVerdictsAndItsDeletions(t *testing.T) {
	d, id := withMatch(t)
	d.ReviewGames(bo)
	d.Library.SetMyNames(bo)
	d = d.Reload(app.Options{Mode: "dig", Length: 10})
	d.FinishByHand()
	d.Click("Leave")
	d.Settle()
	d.Library.Delete(d.Library.Index().Entries[0].ID)
	backup := exportBackup(d)

	other := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	other.Library.SetMyNames([]string{"cy"})
	importBackup(other, backup)
	other.ExpectTexts("Added 1 game to My games. Imported")
	x := other.Library.Index()
	done, _ := x.Progress(x.Me)
	if len(x.Entries) != 1 || done != 1 || !x.Me.Has("cy") || len(other.Profile.Records().Best) != 1 {
		t.Errorf("it has %+v", x)
	}
	expectStoredVerdicts(t, other, id, bo)
	importBackup(other, backup)
	other.ExpectTexts("here already")
}

func TestABackupWithNoLibraryIsOneThatReleasesRead(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	d.Library.Pause(true)
	if files, err := store.ParseBackup(exportBackup(d)); err != nil || len(files) == 0 {
		t.Errorf("got %d files, and %v", len(files), err)
	}
}

func TestADamagedBackupGivesWhatItStillHas(t *testing.T) {
	d, _ := withMatch(t)
	d.AddGames(librarytest.Sample(t, "internal/formats/jstris/testdata/cheese.txt"))
	d.Library.Pause(true)
	backup := exportBackup(d)
	spoil := func(after string) []byte {
		spoilt, at := bytes.Clone(backup), bytes.Index(backup, []byte(after))
		at += bytes.Index(backup[at:], []byte(`"base64": "`)) + 20
		spoilt[at] = map[bool]byte{true: 'B', false: 'A'}[spoilt[at] == 'A']
		return spoilt
	}
	for _, c := range []struct {
		data    []byte
		games   int
		message string
	}{
		{spoil(`"game-`), 1, "left out 1 file"},
		{backup[:bytes.LastIndex(backup, []byte(`"game-`))+200], 1, "cut short"},
		{spoil(`"library.json`), 0, "checksum"},
		{bytes.Replace(backup, []byte(`"game-`), []byte(`"../game-`), 1), 1, "left out 1 file"},
		{bytes.Replace(backup, []byte(`"version": 2`), []byte(`"version": 3`), 1), 0, "newer"},
		{append([]byte("\uFEFF"), bytes.ReplaceAll(backup, []byte("\n"), []byte("\r\n"))...), 2, "Added 2 games"},
	} {
		other := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
		importBackup(other, c.data)
		var shown []string
		for _, text := range other.Texts {
			shown = append(shown, text.Text)
		}
		if all := strings.Join(shown, " "); !strings.Contains(strings.ToLower(all), strings.ToLower(c.message)) {
			t.Errorf("%q is not in %q", c.message, all)
		}
		other.Await(c.message, func() bool { return len(other.Library.Index().Entries) == c.games })
	}
}
