//go:build !js

package host

import (
	"io"
	"os"
	"path/filepath"
	"reflect"
	"testing"
	"testing/fstest"

	"github.com/hajimehoshi/ebiten/v2"
)

func TestLosingFocusReleasesKeysFirstAndOnlyOnce(t *testing.T) {
	h := New()
	h.pressKey(ebiten.KeyZ, 0, 0)
	h.pressKey(ebiten.KeyA, 0, 0)
	h.setFocus(false)
	h.setFocus(false)
	h.releaseKey(ebiten.KeyZ, 0)
	h.setFocus(true)
	want := []Event{
		{Kind: KeyDown, Key: ebiten.KeyZ}, {Kind: KeyDown, Key: ebiten.KeyA},
		{Kind: KeyUp, Key: ebiten.KeyZ}, {Kind: KeyUp, Key: ebiten.KeyA}, {Kind: Blur}, {Kind: Focus},
	}
	if !reflect.DeepEqual(h.queued, want) {
		t.Errorf("got %+v", h.queued)
	}
}

func TestOnlyASmallFileThatIsDroppedAloneIsReadAtOnce(t *testing.T) {
	for want, dropped := range map[string]fstest.MapFS{
		"game.json={} ":                 {"game.json": {Data: []byte("{}")}},
		"film.mp4=later ":               {"film.mp4": {Data: make([]byte, smallFile+1)}},
		"a.ttrm=later folder=a folder ": {"a.ttrm": {}, "folder/b.ttrm": {}},
	} {
		h, got := New(), ""
		h.readDropped(dropped)
		for _, f := range h.queued[0].Files {
			content := string(f.Data)
			if f.List != nil {
				content = "a folder"
			} else if f.Open != nil {
				content = "later"
			}
			got += f.Name + "=" + content + " "
		}
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestExportReplacesNothingAndStaysInItsFolder(t *testing.T) {
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	for _, c := range [][2]string{{"bot.json", "bot.json"}, {"bot.json", "bot-2.json"}, {"../a:b.json", "-a-b.json"}} {
		where, err := New().Export(c[0], func(w io.Writer) error {
			_, err := io.WriteString(w, c[1])
			return err
		})
		if content, _ := os.ReadFile(where); err != nil || where != filepath.Join(home, c[1]) || string(content) != c[1] {
			t.Errorf("%s went to %s: %v", c[0], where, err)
		}
	}
}
