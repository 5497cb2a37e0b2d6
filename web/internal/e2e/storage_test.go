package e2e

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// dropPieces hard-drops until so many have locked, or the game is over.
func dropPieces(t testing.TB, game running, count int) state {
	t.Helper()
	s := awaitScene(t, game, "play")
	for s.Pieces < count && !s.Over {
		game.press("Space")
		s = await(t, game, "a drop", func(now state) bool { return now.Pieces > s.Pieces || now.Over })
	}
	return s
}

func wantResumed(t *testing.T, game running, before state) {
	t.Helper()
	if s := game.state(); !s.Paused || s.Pieces != before.Pieces || s.Score != before.Score || !slices.Equal(s.Board, before.Board) {
		t.Errorf("left %+v, and came back to %+v", before, s)
	}
}

func TestAGameResumesAfterAReload(t *testing.T) {
	address, p := newStaticHost(t).address("?mode=marathon"), newTab(t)
	p.start(address)
	before := dropPieces(t, p, 4)
	p.until(`JSON.parse(localStorage["ghostdrop/unfinished.replay.json"]).result.pieces === 4`)
	p.start(address)
	wantResumed(t, p, before)
}

func TestAGameResumesAfterTheWindowIsKilled(t *testing.T) {
	w := openWindow(t, "play")
	before := dropPieces(t, w, 4)
	saved := filepath.Join(w.home, ".config", "ghostdrop", "unfinished.replay.json")
	eventually(t, "the save", func() string { return finish(t, command(t, "replay", "--verify", saved)).stdout },
		func(got string) bool { return strings.Contains(got, "4 pieces") })
	check(t, w.program.Process.Kill())
	_ = w.program.Wait()
	w.start("play")
	wantResumed(t, w, before)
}

func TestTwoTabsKeepEachOthersGamesAndDamageIsSetAside(t *testing.T) {
	host, one := newStaticHost(t), newTab(t)
	one.visit(host.address("icon.svg"))
	evaluate[any](one, `localStorage["ghostdrop/records.json"] = '{"best": [{"mo'; localStorage["ghostdrop/settings.json"] = '{"version": 99}'`)
	two := one.another()
	one.start(host.address("?mode=marathon&seed=1"))
	one.press("Space", "Escape")
	two.start(host.address("?mode=endless&seed=2"))
	dropPieces(t, two, 99)
	one.send("Page.bringToFront", params{})
	one.press("Escape")
	dropPieces(t, one, 99)
	two.until(`["marathon", "endless"].every(mode => JSON.parse(localStorage["ghostdrop/records.json"]).recent.some(g => g.mode === mode && g.status === "topped out"))`)
	two.until(`localStorage["ghostdrop/unread-1-records.json"] === '{"best": [{"mo' && localStorage["ghostdrop/unread-1-settings.json"] === '{"version": 99}'`)
}

func TestPlayGoesOnWithoutStorage(t *testing.T) {
	for name, script := range map[string]string{
		"blocked": `Object.defineProperty(window, "localStorage", {get() { throw new DOMException("denied", "SecurityError"); }})`,
		"full":    `for (let size = 1 << 23; size > 0; size >>= 1) try { localStorage["filler" + size] = "x".repeat(size); } catch {}`,
	} {
		t.Run(name, func(t *testing.T) {
			p := newTab(t)
			p.prepare(script)
			p.start(newStaticHost(t).address("?mode=marathon"))
			dropPieces(t, p, 99)
			awaitScene(t, p, "results")
		})
	}
}
