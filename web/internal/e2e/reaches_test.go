package e2e

import (
	"bytes"
	"path/filepath"
	"testing"
)

func TestTheGameWorksWithEveryReachTurnedOff(t *testing.T) {
	t.Run("page", func(t *testing.T) {
		host, p := newStaticHost(t), newTab(t)
		host.folder = filepath.Join(t.TempDir(), "site")
		runGo(t, []string{"WITHOUT=all", "VECTORS="}, "run", "./web/internal/pack", "site", host.folder)
		page := readFile(t, host.folder, "ghostdrop.wasm")
		if !bytes.Contains(page, []byte("host/browser.go")) || bytes.Contains(page, []byte("host/density_browser.go")) {
			t.Error("the page has no names of files, or was built with the reach for density")
		}
		p.start(host.address("?mode=marathon"))
		dropPieces(t, p, 3)
		p.start(host.address("?watch=tetrjs&speed=max"))
		await(t, p, "the bot's moves", func(s state) bool { return s.Pieces >= 3 })
	})
	t.Run("window", func(t *testing.T) {
		w := newDisplay(t)
		w.path = filepath.Join(t.TempDir(), "ghostdrop")
		runGo(t, nil, "build", "-tags=without_keyorder,without_xkeys", "-ldflags=-s -w", "-o", w.path, ".")
		w.start("play")
		playByKeys(t, w)
	})
}
