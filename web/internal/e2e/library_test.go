package e2e

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/systeminfo"
	"github.com/chromedp/chromedp"
)

// libraryTools gives every page stored(), which works on the library as another program would, and
// notes in window.written what the game writes there.
const libraryTools = `{
	const { put } = IDBObjectStore.prototype, factory = indexedDB;
	window.written = [];
	IDBObjectStore.prototype.put = function (value, name) {
		written.push(name);
		window.onPut?.(this, name);
		return put.call(this, value, name);
	};
	window.stored = (use) => new Promise((resolve, reject) => {
		const opening = factory.open("ghostdrop", 1);
		opening.onupgradeneeded = () => opening.result.createObjectStore("library");
		opening.onsuccess = () => {
			const transaction = opening.result.transaction("library", "readwrite");
			const request = use(transaction.objectStore("library"));
			transaction.oncomplete = () => { opening.result.close(); resolve(request.result); };
			transaction.onabort = () => reject(transaction.error);
		};
	});
}`

// The player has said that they are ada, and perhaps stopped the reviews.
const (
	reviewing    = `localStorage["ghostdrop/library.json"] = '{"version": 1, "names": ["ada"], "asked": true}';`
	notReviewing = `localStorage["ghostdrop/library.json"] = '{"version": 1, "names": ["ada"], "asked": true,\
		"paused": true}';`
)

func (p *tab) startWithLibrary(address, script string) *tab {
	p.t.Helper()
	p.prepare(libraryTools + script)
	p.start(address)
	return p
}

func (p *tab) storedNames(prefix string) []string {
	names := evaluate[[]string](p, `stored((table) => table.getAllKeys())`)
	return slices.DeleteFunc(names, func(name string) bool { return !strings.HasPrefix(name, prefix) })
}

// matchesAgainst is a folder with one short match of ada's against each rival.
func matchesAgainst(t testing.TB, rivals ...string) string {
	folder, match := t.TempDir(), string(madeTetrio(t, "old-match.ttrm.gz"))
	for _, rival := range rivals {
		text := strings.ReplaceAll(match, `"bo"`, `"`+rival+`"`)
		check(t, os.WriteFile(filepath.Join(folder, rival+".ttrm"), []byte(text), 0o600))
	}
	return folder
}

// pressInTurn leaves a frame between the keys, as a person does.
func pressInTurn(t testing.TB, game running, keys ...string) {
	t.Helper()
	for _, key := range keys {
		awaitFrames(t, game, 2)
		game.press(key)
	}
}

// add drops a folder of several games, and returns to the scene that it came from.
func (p *tab) add(folder string) {
	p.t.Helper()
	from := p.state().Scene
	p.dropFile(folder)
	awaitScene(p.t, p, "files")
	pressInTurn(p.t, p, "Escape")
	awaitScene(p.t, p, from)
}

func (p *tab) openMyGames(games int) state {
	p.t.Helper()
	awaitScene(p.t, p, "title")
	pressInTurn(p.t, p, "ArrowDown", "ArrowRight", "Enter")
	return p.awaitGames(games)
}

func (p *tab) awaitGames(games int) state {
	p.t.Helper()
	return await(p.t, p, fmt.Sprint(games, " games in My games"), func(s state) bool {
		return s.Scene == "records" && s.Over && s.Lines == games
	})
}

// openFocusedRound opens the match that has the focus in My games, and then its first round.
func (p *tab) openFocusedRound() {
	p.t.Helper()
	pressInTurn(p.t, p, "Enter")
	awaitScene(p.t, p, "rounds")
	pressInTurn(p.t, p, "Enter")
	awaitScene(p.t, p, "replay")
}

func (p *tab) close() { check(p.t, chromedp.Cancel(p.ctx)) }

// killBrowser gives none of its processes the time to tidy up.
func (p *tab) killBrowser() {
	processes, err := chromedp.CallBrowser(p.ctx, systeminfo.GetProcessInfo, cdp.Empty{})
	check(p.t, err)
	for _, info := range processes.ProcessInfo {
		if process, err := os.FindProcess(int(info.ID)); err == nil {
			_ = process.Kill() // it may have gone with the one before
		}
	}
	_ = eventually(p.t, "the browser's end", p.ctx.Err, func(err error) bool { return err != nil })
}

func isReviewed(s state) bool { return s.Review != nil && s.Review.Judged == s.Review.Total }

// muteWorkers leaves the coach unable to search.
const muteWorkers = `Worker.prototype.postMessage = () => {};`

func TestReviewsGoOnAfterAClosedTabAndAReviewedGameOpensWithThem(t *testing.T) {
	address, browser := newStaticHost(t).address(""), newTab(t)
	first := browser.another().startWithLibrary(address, reviewing)
	first.add(matchesAgainst(t, "bo", "cy"))
	done := eventually(t, "a review", func() []string { return first.storedNames("verdicts-") },
		func(names []string) bool { return len(names) > 0 })
	first.close()

	second := browser.another().startWithLibrary(address, "")
	second.openMyGames(2)
	await(t, second, "the other review", isReviewed)
	if written := evaluate[[]string](second, "written"); slices.Contains(written, done[0]) {
		t.Errorf("%s was reviewed again", done[0])
	}
	second.close()

	p := browser.another().startWithLibrary(address, muteWorkers)
	p.openMyGames(2)
	p.openFocusedRound()
	await(t, p, "the stored verdicts", isReviewed)
	pressInTurn(p.t, p, "End", "ArrowLeft", "ArrowLeft", "ArrowLeft")
	awaitFrames(t, p, 30)
	before := p.state()
	if kept := evaluate[int](p, "JSON.stringify(sessionStorage).length"); kept > 500 || before.Pieces == 0 {
		t.Errorf("the tab keeps %d bytes for piece %d", kept, before.Pieces)
	}
	check(t, chromedp.Do(p.ctx, chromedp.Reload()))
	await(t, p, "the same move", func(s state) bool {
		return isReviewed(s) && s.Paused && s.Pieces == before.Pieces && slices.Equal(s.Board, before.Board)
	})
}

func TestNothingIsReviewedDuringATimedGameAndItsTabMayCloseAtOnce(t *testing.T) {
	host, browser := newStaticHost(t), newTab(t)
	p := browser.another().startWithLibrary(host.address(""), muteWorkers+reviewing)
	p.add(matchesAgainst(t, "bo", "cy"))
	p.close()

	const countJobs = `{ const { postMessage } = Worker.prototype; window.jobs = 0;
		Worker.prototype.postMessage = function (...message) { jobs++; postMessage.apply(this, message); }; }`
	// The game that ends is never written to the library, as if the tab had closed first.
	const loseWrites = `window.onPut = (table) => queueMicrotask(() => { try { table.transaction.abort(); } catch {} });`
	p = browser.another().startWithLibrary(host.address("?mode=marathon"), countJobs+loseWrites)
	dropPieces(t, p, 3)
	awaitFrames(t, p, 60)
	if jobs := evaluate[int](p, "jobs"); jobs > 0 {
		t.Errorf("%d jobs ran during the game", jobs)
	}
	dropPieces(t, p, 99)
	p.until(`jobs > 0 && written.some((name) => name.startsWith("game-"))`)
	if games := p.storedNames("game-"); len(games) != 2 {
		t.Fatalf("it has %q", games)
	}
	p.close()
	browser.another().startWithLibrary(host.address(""), notReviewing).openMyGames(3)
}

func TestAKillDuringAWriteLosesNoOtherGame(t *testing.T) {
	address, profile := newStaticHost(t).address(""), t.TempDir()
	start := func(script string) *tab {
		p := startChromium(t, dropDrawCalls+refuseServiceWorker, chromedp.Flag("js-flags", "--liftoff-only"),
			chromedp.Flag("disable-gpu-compositing", true), chromedp.UserDataDir(profile))
		return p.startWithLibrary(address, notReviewing+script)
	}
	// The third game's transaction has written the game, and is then kept from ending.
	p := start(`window.onPut = (table) => {
		const prolong = () => { table.count().onsuccess = () => { window.writing = true; prolong(); }; };
		if (written.length === 6) prolong();
	};`)
	p.add(matchesAgainst(t, "bo", "cy"))
	more := matchesAgainst(t, "di", "ed")
	p.dropFile(more)
	p.until("window.writing")
	p.killBrowser()

	p = start("")
	p.openMyGames(2)
	if names := p.storedNames(""); len(names) != 4 {
		t.Errorf("the library has %q", names)
	}
	p.add(more)
	p.awaitGames(4)
	p.openFocusedRound()
}

func TestTwoTabsShareOneLibrary(t *testing.T) {
	address, one := newStaticHost(t).address(""), newTab(t)
	two := one.another()
	one.startWithLibrary(address, notReviewing).openMyGames(0)
	two.startWithLibrary(address, notReviewing).openMyGames(0)
	one.dropFile(matchesAgainst(t, "bo", "cy"))
	two.dropFile(matchesAgainst(t, "bo", "di", "ed"))
	for _, p := range []*tab{one, two} {
		awaitScene(t, p, "files")
		pressInTurn(p.t, p, "Escape")
		p.awaitGames(4)
	}
	pressInTurn(two.t, two, "ArrowRight", "Enter") // the newest game's button that deletes
	one.awaitGames(3)
	if games := one.storedNames("game-"); len(games) != 3 {
		t.Errorf("it has %q", games)
	}
	for _, code := range []string{"ControlLeft", "KeyZ"} {
		two.send("Input.dispatchKeyEvent", params{"type": "keyDown", "code": code, "key": "z", "modifiers": 2})
	}
	one.awaitGames(4)
}

func TestAFullOrBlockedLibraryLosesNothingElse(t *testing.T) {
	host, browser := newStaticHost(t), newTab(t)
	address := host.address("")
	p := browser.another().startWithLibrary(address, notReviewing)
	p.add(matchesAgainst(t, "bo", "cy"))
	p.close()
	const block = `Object.defineProperty(window, "indexedDB",
		{get() { throw new DOMException("denied", "SecurityError"); }});`
	blocked := browser.another().startWithLibrary(address, block)
	blocked.add(matchesAgainst(t, "di", "ed", "fay"))
	blocked.openMyGames(3)
	blocked.openFocusedRound()
	blocked.close()

	p = browser.another().startWithLibrary(address, "")
	p.send("Storage.overrideQuotaForOrigin", params{"origin": host.URL, "quotaSize": 1})
	// Chromium notes how much room there is, and asks again only when that is used up.
	p.until(`await stored((table) => table.put(crypto.getRandomValues(new Uint8Array(65536)), "filler" + Math.random()))
		.then(() => false, (error) => error.name === "QuotaExceededError")`)
	p.add(matchesAgainst(t, "di", "ed", "fay"))
	downloads := t.TempDir()
	p.send("Browser.setDownloadBehavior", params{"behavior": "allow", "downloadPath": downloads})
	backup := p.exportBackup(downloads)
	p.start(address)
	p.openMyGames(2)

	p.send("Storage.overrideQuotaForOrigin", params{"origin": host.URL})
	p.dropFile(backup)
	p.awaitGames(5)
	p.start(address)
	p.openMyGames(5)
	p.openFocusedRound()
}

// sitOutWait is for a screen of progress that may outlast the tests' patience.
func (p *tab) sitOutWait() {
	for p.state().Scene == "opening" {
		time.Sleep(100 * time.Millisecond)
	}
}

// exportBackup starts on the title, and returns the file.
func (p *tab) exportBackup(downloads string) string {
	p.t.Helper()
	const right, down = "ArrowRight", "ArrowDown"
	pressInTurn(p.t, p, right, right, "Enter")
	awaitScene(p.t, p, "settings")
	pressInTurn(p.t, p, right, right, right, right, right, "Enter", down, down, "Enter")
	awaitFrames(p.t, p, 2)
	p.sitOutWait()
	return eventually(p.t, "the backup", func() []string {
		found, _ := filepath.Glob(filepath.Join(downloads, "*.backup.json"))
		return found
	}, func(found []string) bool { return len(found) == 1 })[0]
}

func TestOneDamagedEntryLosesNoOther(t *testing.T) {
	address := newStaticHost(t).address("")
	p := newTab(t).startWithLibrary(address, notReviewing)
	p.add(matchesAgainst(t, "bo", "cy", "di", "ed"))
	entries, games := p.storedNames("entry-"), p.storedNames("game-")
	evaluate[any](p, fmt.Sprintf(`stored((table) => {
		table.put(new Uint8Array([1, 2, 3, 4, 5, 6]), %q);
		table.put({not: "bytes"}, %q);
		table.delete(%q);
		return table.put(new Uint8Array([31, 139, 8]), %q);
	})`, entries[0], entries[1], entries[2], games[2]))
	p.start(address)
	p.until(fmt.Sprintf(`(await stored((table) => table.getAllKeys())).includes("unread-%s")`, games[2]))
	p.openMyGames(3)
	p.openFocusedRound()
}
