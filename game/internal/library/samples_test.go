//go:build !js

package library_test

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"reflect"
	"regexp"
	"testing"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/library/librarytest"
	"ghostdrop/game/internal/platform/files"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/internal/storage/store"
)

// The sample is a backup of version 2, with version 1 of the library's games, entries, verdicts and choices.
const sampleBackup = "testdata/version2.backup.json"

const sampleMatch library.ID = "dd6b2c984185196f"

// sampleGames is the files that it was made from, by their ids.
var sampleGames = map[library.ID]string{
	sampleMatch:        "internal/formats/ttr/testdata/old-match.ttrm.gz",
	"16c09182db8974aa": "internal/formats/jstris/testdata/sprint.txt",
	"4e92700b9d0aaaa7": "engine/testdata/version1-sprint.replay.json",
}

func restoredSample(t *testing.T) (opened, *store.Store) {
	s := store.Memory()
	l := openIn(t, s)
	for item := range formats.Read([]files.File{files.OfPath(sampleBackup)}, nil) {
		restored := must(inTask(func(ctx context.Context) (library.Restored, error) { return l.Restore(ctx, &item) }))
		if restored.Games != len(sampleGames) || restored.Damage != nil {
			t.Fatalf("got %+v", restored)
		}
		profile.Open(s).ImportFiles(restored.Files, l.Library)
	}
	l.settle()
	return l, s
}

func TestTheSampleOpensWhole(t *testing.T) {
	l, _ := restoredSample(t)
	if x := l.Index(); !reflect.DeepEqual(x.Me, library.Person{library.Here, "ada"}) || !x.Asked {
		t.Errorf("the choices are %+v", x)
	}
	if library.EntryVersion == 1 {
		e := l.Entry(sampleMatch)
		if e == nil || e.Kind != "League match" || e.Mode != engine.Versus ||
			e.Players[1].Name != "bo" || e.Sides[1].Pieces != 47 {
			t.Fatalf("the match's entry is %+v: a change to Entry or to package wire needs a new entryVersion", e)
		}
	}
	l.Work(false)
	l.until("every entry", func(x *library.Index) bool { return len(x.Entries) == len(sampleGames) })
	for id := range sampleGames {
		must(l.Load(t.Context(), id))
	}
}

func TestGamesKeepTheirIDs(t *testing.T) {
	l := openIn(t, store.Memory())
	for id, path := range sampleGames {
		if got := l.add(librarytest.Sample(t, path))[0].Entry.ID; got != id {
			t.Errorf("%s is now %s, so libraries would keep it twice", path, got)
		}
	}
}

// The sample's judge is long gone, but today's must read the form.
func TestTheSamplesVerdictsAreRead(t *testing.T) {
	l, s := restoredSample(t)
	l.Work(false)
	l.until("every entry", func(x *library.Index) bool { return len(x.Entries) == len(sampleGames) })
	var text []byte
	rewriteVerdicts(t, s.Blobs(), func(stored []byte) []byte {
		text = regexp.MustCompile(`"judge":\d+`).ReplaceAll(stored, fmt.Append(nil, `"judge":`, coach.JudgeVersion))
		return text
	})
	side := must(l.LoadSide(t.Context(), sampleMatch, 0, library.Person{"bo"}))
	lines := bytes.Split(text, []byte("\n"))[1:]
	if len(side.Verdicts) != 47 || len(coach.Worst(side.Verdicts, 1)) == 0 {
		t.Fatalf("it has %d verdicts", len(side.Verdicts))
	}
	for i, v := range side.Verdicts {
		if again := must(json.Marshal(side.Turns[i].Store(v))); !bytes.Equal(again, lines[i]) {
			t.Fatalf("%s\nis stored again as\n%s", lines[i], again)
		}
	}
}
