//go:build !js

package library_test

import (
	"archive/zip"
	"bytes"
	"context"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/library/librarytest"
	"ghostdrop/game/internal/platform/files"
	"ghostdrop/game/internal/storage/blobs"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/internal/schedule"
)

func zipped(t *testing.T, inside ...files.File) files.File {
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	for _, f := range inside {
		must(must(w.Create(f.Name)).Write(f.Data))
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return files.File{Name: "all.zip", Data: data.Bytes()}
}

func TestEveryKindOfGameIsKeptAndOpensAfterARestart(t *testing.T) {
	folder := blobs.Folder(filepath.Join(t.TempDir(), "library"))
	added := openOn(t, folder).add(
		zipped(t, librarytest.Match(t, "ada", "bo", day(2)), files.File{Name: "notes.txt", Data: []byte("stack flat")}),
		librarytest.Sample(t, "internal/formats/jstris/testdata/cheese.txt"),
		librarytest.Sample(t, "engine/testdata/version1-rival.replay.json"),
		files.File{Name: "cut.ttrm", Data: librarytest.Match(t, "cy", "di", day(3)).Data[:9000]},
	)
	if len(added) != 5 || !added[1].Incidental || added[1].Entry != nil ||
		!strings.Contains(added[4].Err.Error(), "cut short") {
		t.Fatalf("got %+v", added)
	}
	l := openOn(t, folder)
	if got := len(l.Index().Entries); got != 3 {
		t.Fatalf("%d games are listed", got)
	}
	for _, e := range l.Index().Entries {
		g := must(l.Load(t.Context(), e.ID))
		if e.Ours() != (g.Replay != nil) || e.Ours() == (g.Imported != nil) {
			t.Errorf("%s loads as %+v", e.Kind, g)
		}
	}
	match := l.Entry(added[0].Entry.ID)
	if want := []library.Player{{Name: "ada", Wins: 2}, {Name: "bo", Wins: 1}}; !reflect.DeepEqual(match.Players, want) {
		t.Errorf("the players are %+v", match.Players)
	}
	matches := must(library.Matches(l.Index().Entries, library.Person{"ADA"}, noPause))
	if len(matches) != 1 || matches[0].Opponent != "bo" || !matches[0].Played.Equal(day(2)) ||
		len(matches[0].Rounds) != 3 {
		t.Fatalf("ada has %+v", matches)
	}
	file := must(l.Load(t.Context(), match.ID)).Imported
	for i, round := range matches[0].Rounds {
		own, rival := file.BySide(i)[0], file.BySide(i)[1]
		if round.Own.Won != own.Won || round.Own.Record().Pieces != own.Counted.Pieces ||
			round.Rival.Won != rival.Won || round.Rival.Record().Attack != rival.Counted.Attack {
			t.Errorf("round %d is summed up as %+v", i, round.Own)
		}
	}
}

// Each player's own file of a match has its own date, and other last frames.
func TestDuplicatesAreFoundByWhatWasPlayed(t *testing.T) {
	match := librarytest.Match(t, "ada", "bo", day(2))
	theirs := librarytest.Match(t, "ada", "bo", day(3))
	theirs.Data = bytes.ReplaceAll(theirs.Data, []byte(`"piecesplaced":`), []byte(` "piecesplaced":1`))
	l := openOn(t, new(blobs.Memory))
	added := l.add(match, theirs, librarytest.Match(t, "ada", "cy", day(4)), librarytest.Rounds(t, match, 0, 1), match)
	for i, want := range []bool{false, true, false, false, true} {
		if added[i].Repeat != want || added[i].Known {
			t.Errorf("file %d: %+v", i, added[i])
		}
	}
	if e := l.Entry(added[1].Entry.ID); !e.When().Equal(day(2)) || !added[1].Entry.When().Equal(day(3)) {
		t.Errorf("the first file is not the one that was kept: %v", e.When())
	}
	if again := l.add(match, theirs); !again[0].Known || again[0].Repeat || !again[1].Known || !again[1].Repeat {
		t.Errorf("got %+v and %+v", again[0], again[1])
	}
	if got := len(l.Index().Entries); got != 3 {
		t.Errorf("%d games are listed", got)
	}
}

func TestNoTwoSamplesAreTakenForOneGame(t *testing.T) {
	given := files.OfPaths(must(filepath.Glob("../../engine/testdata/*.replay.json")))
	given = append(given, files.OfPaths([]string{"../formats/jstris/testdata", "../formats/ttr/testdata"})...)
	for _, a := range openOn(t, new(blobs.Memory)).add(given...) {
		if a.Entry == nil || a.Repeat {
			t.Errorf("%s: %+v", a.File.Name, a)
		}
	}
}

func TestOnlyAFileThatComesAloneKeepsItsContent(t *testing.T) {
	l := openOn(t, new(blobs.Memory))
	if only := l.add(short(t, "ada", "bo", 1))[0]; only.Imported == nil || only.Kind != formats.Imported {
		t.Errorf("got %+v", only)
	}
	for _, a := range l.add(short(t, "ada", "cy", 1), short(t, "ada", "bo", 1)) {
		if a.Imported != nil || a.Text != nil {
			t.Errorf("%s is held in memory", a.File.Name)
		}
	}
}

func TestStoppingKeepsWhatWasAddedSoFar(t *testing.T) {
	l := openOn(t, new(blobs.Memory))
	ctx, stop := context.WithCancel(t.Context())
	last := files.File{Name: "last", Open: func() (files.Content, error) {
		l.until("the first", func(x *library.Index) bool { return len(x.Entries) == 1 })
		stop()
		return files.Content{Reader: bytes.NewReader(short(t, "cy", "di", 2).Data)}, nil
	}}
	defer schedule.SetCores(schedule.SetCores(2))
	if _, err := l.Add(ctx, []files.File{short(t, "ada", "bo", 1), last}); err == nil {
		t.Error("it was not stopped")
	}
	l.expectGames("ada-bo")
}

func storeWith(t *testing.T, sample string) *store.Store {
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS("../storage/profile/testdata/"+sample)); err != nil {
		t.Fatal(err)
	}
	s := store.At(folder)
	t.Cleanup(s.Close)
	return s
}

func TestTheReplaysOfEveryReleaseAppearOnce(t *testing.T) {
	for sample, want := range map[string]int{"version1-regular": 7, "version2-league": 2, "version2-options": 4} {
		s := storeWith(t, sample)
		l := openIn(t, s)
		if got := len(l.Index().Entries); got != want {
			t.Fatalf("%s has %d games, want %d", sample, got, want)
		}
		for _, g := range profile.Open(s).Records().Recent {
			r, _ := profile.Open(s).Replay(g.Replay)
			g.Fingerprint = ""
			if e := l.Entry(library.ReplayID(r)); e == nil || !g.Same(e.Record()) {
				t.Errorf("%+v is listed as %+v", g, e)
			}
		}
		l.Delete(l.Index().Entries[0].ID)
		l.settle()
		if got := len(openIn(t, s).Index().Entries); got != want-1 {
			t.Errorf("after a deletion and a restart, %s has %d games", sample, got)
		}
	}
}

func TestAGameOutlastsTheRecentOnesAndATabThatClosedAtOnce(t *testing.T) {
	s := store.Memory()
	l, p := openIn(t, s), profile.Open(s)
	p.OnKeep = l.Keep
	r := must(engine.ParseReplay(librarytest.Sample(t, "engine/testdata/version1-dig.replay.json").Data))
	r.Player, r.Assisted = "", true
	for r.Time = 1; r.Time <= 30; r.Time++ {
		p.Keep(r, "")
	}
	l.settle()
	p.OnKeep = nil
	p.Keep(r, "")
	if got := len(openIn(t, s).Index().Entries); got != 31 || len(p.Records().Recent) >= 30 {
		t.Errorf("%d games are kept", got)
	}
	if marks := must(s.Blobs().Names("adopted-")); len(marks) != len(p.Records().Recent) {
		t.Errorf("%d marks are left", len(marks))
	}
}
