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
	link := host.address("?mode=marathon")
	one.start(link)
	first := dropPieces(t, one, 1)
	two.start(link)
	if s := two.state(); s.Pieces != 0 {
		t.Errorf("the second tab took the first one's game: %+v", s)
	}
	second := dropPieces(t, two, 3)
	two.until(`JSON.parse(localStorage["ghostdrop/unfinished-2.replay.json"]).result.pieces === 3`)
	two.start(link)
	wantResumed(t, two, second)
	two.press("Escape")
	await(t, two, "the game to go on", func(s state) bool { return !s.Paused })
	dropPieces(t, two, 99)
	one.send("Page.bringToFront", params{})
	one.start(link)
	if s := one.state(); s.Pieces != first.Pieces {
		t.Errorf("the first tab had %+v, and has %+v", first, s)
	}
	one.press("Escape")
	dropPieces(t, one, 99)
	two.until(`JSON.parse(localStorage["ghostdrop/records.json"]).recent.filter(g => g.status === "topped out").length === 2`)
	two.until(`localStorage["ghostdrop/unread-1-records.json"] === '{"best": [{"mo' && localStorage["ghostdrop/unread-1-settings.json"] === '{"version": 99}'`)
}

// laggingStorage shows a tab the others' writes 20 ms late, as a browser's copy of the storage may.
const laggingStorage = `
	const copy = new Map(Object.entries(localStorage)), { setItem } = Storage.prototype;
	addEventListener("storage", (e) => setTimeout(() => copy.set(e.key, e.newValue), 20));
	Storage.prototype.getItem = function (key) { return this === localStorage ? copy.get(key) ?? null : null; };
	Storage.prototype.setItem = function (key, value) { setItem.call(this, key, value); copy.set(key, value); };`

// counterHost has counter.html, which makes 200 updates once a second tab is ready.
func counterHost(t *testing.T) *staticHost {
	wasm := filepath.Join(t.TempDir(), "counter.wasm")
	runGo(t, forWasm, "build", "-trimpath", "-o", wasm, "./game/internal/storage/store/testdata/counter")
	host := newStaticHost(t)
	host.override("counter.wasm", content("application/wasm", string(readFile(t, wasm))))
	host.override("counter.html", content("text/html", `<script src="wasm_exec.js"></script><script>`+laggingStorage+`
		const go = new Go();
		WebAssembly.instantiateStreaming(fetch("counter.wasm"), go.importObject).then((wasm) => go.run(wasm.instance));
	</script>`))
	return host
}

const storedCount = `(JSON.parse(localStorage["ghostdrop/count.json"] ?? "{}").count ?? 0)`

func TestTwoTabsLoseNoUpdate(t *testing.T) {
	host, one := counterHost(t), newTab(t)
	one.visit(host.address("counter.html"))
	one.until(`(await navigator.locks.query()).held.some((lock) => lock.name === "ghostdrop/update")`)
	one.another().visit(host.address("counter.html"))
	eventually(t, "twice 200 updates", func() int { return evaluate[int](one, storedCount) },
		func(count int) bool { return count == 400 })
}

func TestAFrozenTabThatHasTheLockCostsNoUpdate(t *testing.T) {
	host, frozen := counterHost(t), newTab(t)
	frozen.visit(host.address("icon.svg"))
	evaluate[any](frozen, `localStorage["ghostdrop/ready-frozen"] = "";
		navigator.locks.request("ghostdrop/tab/frozen", () => new Promise(() => {}));
		void navigator.locks.request("ghostdrop/update", () => new Promise(() => {})).catch(() => window.robbed = true)`)
	other := frozen.another()
	other.visit(host.address("counter.html"))
	frozen.until(`(await navigator.locks.query()).pending.length > 0`)
	other.visit(host.address("icon.svg"))
	frozen.until(storedCount + " > 0") // written as the page closed

	other.visit(host.address("counter.html"))
	frozen.until(storedCount + " > 200 && robbed")
}

func TestTheBrowserIsAskedToKeepItsStorageOnceAGameHasEnded(t *testing.T) {
	p := newTab(t)
	p.prepare(`window.asked = 0; navigator.storage.persist = async () => ++window.asked > 0;`)
	p.start(newStaticHost(t).address("?mode=marathon"))
	dropPieces(t, p, 3)
	if asked := evaluate[int](p, "asked"); asked != 0 {
		t.Errorf("it asked %d times during play", asked)
	}
	dropPieces(t, p, 99)
	p.until("asked === 1")
}

func TestPlayGoesOnWithoutStorage(t *testing.T) {
	const fill = `for (let size = 1 << 23; size > 0; size >>= 1) try { localStorage["filler" + size] = "x".repeat(size); } catch {}`
	for name, script := range map[string]string{
		"blocked":     `Object.defineProperty(window, "localStorage", {get() { throw new DOMException("denied", "SecurityError"); }})`,
		"full":        fill,
		"nearly full": `localStorage.room = "x".repeat(400);` + fill + `delete localStorage.room`, // for the records, but no replay
	} {
		t.Run(name, func(t *testing.T) {
			p := newTab(t)
			p.prepare(script)
			p.start(newStaticHost(t).address("?mode=marathon"))
			dropPieces(t, p, 99)
			awaitScene(t, p, "results")
			if name == "nearly full" {
				p.until(`(JSON.parse(localStorage["ghostdrop/records.json"]).recent ?? []).every(g => "ghostdrop/" + g.replay in localStorage)`)
			}
		})
	}
}
