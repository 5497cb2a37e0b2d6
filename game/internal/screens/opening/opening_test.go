package opening_test

import (
	"bytes"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/platform/files"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
)

func sample(t *testing.T, name, path string) files.File {
	t.Helper()
	data, err := os.ReadFile("../../formats/" + path)
	if err != nil {
		t.Fatal(err)
	}
	return files.File{Name: name, Data: data}
}

func folder(name string, inside ...files.File) files.File {
	for i := range inside {
		inside[i].Name = name + "/" + inside[i].Name
	}
	return files.File{Name: name, List: func() ([]files.File, error) { return inside, nil }}
}

func hand(t *testing.T, on apptest.Display, in input.Frame) *apptest.Driver {
	t.Helper()
	d := apptest.Start(t, on, store.Memory(), app.Options{Bot: apptest.Bot("tetrjs")})
	d.Send(in)
	awaitReading(d)
	return d
}

func awaitReading(d *apptest.Driver) {
	d.Until("the reading", func() bool { return d.State().Scene != "opening" })
	d.Wait(20)
}

func mixed(t *testing.T) files.File {
	match := sample(t, "final.ttrm.gz", "ttr/testdata/match.ttrm.gz")
	return folder("games", match,
		files.File{Name: "cut.ttrm.gz", Data: match.Data[:3000]},
		sample(t, "old/"+strings.Repeat("a long name ", 12)+"of 2022.ttr", "ttr/testdata/sprint.ttr.gz"),
		sample(t, "cheese.txt", "jstris/testdata/cheese.txt"),
		sample(t, "ultra.json", "jstris/testdata/ultra.json"),
		sample(t, "mine.replay.json", "../../engine/testdata/version1-dig.replay.json"),
		files.File{Name: "page.ttr", Data: []byte("<html>")},
		files.File{Name: "notes.txt", Data: []byte("stack flat")},
	)
}

func TestTheListNamesWhatOpenedAndWhatDidNot(t *testing.T) {
	for _, on := range []apptest.Display{apptest.Desktop, apptest.Small, apptest.Phone, apptest.Sideways} {
		d := hand(t, on, input.Frame{Files: []files.File{mixed(t)}})
		if s := d.State(); s.Scene != "files" || s.Pieces != 5 || s.Lines != 2 {
			t.Fatalf("got %+v", s)
		}
		d.Inspect("files", false)
		d.ExpectTexts("DID NOT OPEN · 2", "cut.ttrm.gz", "cut short", "page.ttr", "OPENED · 5")
		for presses := 0; presses < 8 && !d.Shows("notes.txt"); presses++ {
			d.Keys(ebiten.KeyArrowDown)
			d.Wait(20)
		}
		d.Inspect("files-end", false)
		d.ExpectTexts("notes.txt")
	}
}

func TestEachRowOpensItsOwnFile(t *testing.T) {
	d := hand(t, apptest.Desktop, input.Frame{Files: []files.File{mixed(t)}})
	for name, want := range map[string]string{"final.ttrm.gz": "League match",
		"cheese.txt": "Cheese", "ultra.json": "Ultra"} {
		d.Click(name)
		awaitReading(d)
		if d.State().Scene == "files" || !d.Shows(want) && !d.Shows(strings.ToUpper(want)) {
			t.Errorf("%s shows %v", name, d.Texts)
		}
		d.Keys(ebiten.KeyEscape)
		d.Expect("files")
		d.Wait(20)
	}
}

func TestManyFailuresDoNotBuryWhatOpened(t *testing.T) {
	given := []files.File{sample(t, "good", "ttr/testdata/match.ttrm.gz")}
	for i := range 40 {
		given = append(given, files.File{Name: fmt.Sprint("bad ", i)})
	}
	d := hand(t, apptest.Desktop, input.Frame{Files: given})
	d.ExpectTexts("DID NOT OPEN · 40", "bad 2", "ada  2 – 1  bo")
	d.Click("Show the other 37")
	d.ExpectTexts("bad 3")
}

func TestOneReplayInAFolderNeedsNoList(t *testing.T) {
	only := folder("games", sample(t, "a", "ttr/testdata/match.ttrm.gz"), files.File{Name: ".DS_Store"})
	hand(t, apptest.Desktop, input.Frame{Files: []files.File{only}}).Expect("rounds")
	hand(t, apptest.Desktop, input.Frame{Files: []files.File{folder("empty")}}).ExpectTexts("no file in it")
}

func TestLeavingStopsTheReading(t *testing.T) {
	var opened atomic.Int64
	blank := files.File{Name: "f", Open: func() (files.Content, error) {
		opened.Add(1)
		return files.Content{Reader: bytes.NewReader(make([]byte, 1<<20))}, nil
	}}
	d := apptest.Start(t, apptest.Phone, store.Memory(), app.Options{})
	d.Send(input.Frame{Files: slices.Repeat([]files.File{blank}, 50_000)})
	d.Until("the first file", func() bool { return opened.Load() > 0 })
	d.Expect("opening")
	d.Inspect("opening", false)
	d.Keys(ebiten.KeyEscape)
	d.Expect("title")
	before := opened.Load()
	for range 50 {
		d.Await("a frame", func() bool { return true })
		d.Wait(1)
	}
	if more := opened.Load() - before; more > 1 {
		t.Errorf("%d more files were read", more)
	}
}

func TestAPastedJstrisReplayIsReviewedAndPlayedOn(t *testing.T) {
	for _, name := range []string{"sprint.txt", "cheese.txt", "ultra.json"} {
		d := hand(t, apptest.Desktop, input.Frame{Pasted: string(sample(t, "", "jstris/testdata/"+name).Data)})
		d.Expect("replay")
		d.Click("‹ Step")
		d.Keys(ebiten.KeyArrowRight, ebiten.KeyArrowRight, ebiten.KeyArrowRight)
		d.AwaitVerdict()
		d.Inspect("jstris-"+name, false)
		want := d.Cursor().Moment().Position
		d.Click("Play on")
		got := d.Engine().Position()
		if got.Board != want.Board || got.Queue != want.Queue || got.Rules != want.Rules || want.Board.Top() == 0 {
			t.Errorf("%s plays on from\n%+v, want\n%+v", name, got, want)
		}
		d.PlayByHand(2)
	}
}
