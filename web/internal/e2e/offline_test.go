package e2e

import (
	"bytes"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"testing"
)

const pageBuild = `document.querySelector("meta[name=ghostdrop-worker]").content.split("=")[1]`

func (p *tab) awaitOfflineCopy() { p.until("navigator.serviceWorker.controller") }

func TestInstallableAndStartsWithNoNetwork(t *testing.T) {
	host, p := newStaticHost(t), newTab(t)
	p.prepare(spyOnWorkers)
	p.start(host.address(""))
	p.awaitOfflineCopy()
	if problems := p.send("Page.getInstallabilityErrors", params{})["installabilityErrors"].([]any); len(problems) > 0 {
		t.Errorf("not installable: %v", problems)
	}
	host.Close()
	p.send("Network.clearBrowserCache", params{})
	p.start(host.address(watchAtMax))
	p.until("answers > 20")
}

// publishNextBuild makes the host serve a copy of the site under another build's name.
func (h *staticHost) publishNextBuild(t *testing.T, old, name string) {
	folder := t.TempDir()
	check(t, os.CopyFS(folder, os.DirFS(built(t, "dist/web"))))
	for _, file := range []string{"index.html", "service-worker.js"} {
		check(t, os.WriteFile(filepath.Join(folder, file), bytes.ReplaceAll(readFile(t, folder, file), []byte(old), []byte(name)), 0o600))
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	h.folder = folder
}

func TestANewBuildReplacesTheOldWholeOrNotAtAll(t *testing.T) {
	host, p := newStaticHost(t), newTab(t)
	p.prepare(spyOnWorkers)
	p.start(host.address("?mode=zen"))
	p.awaitOfflineCopy()
	old := evaluate[string](p, pageBuild)
	if !regexp.MustCompile(`^[0-9a-f]{12}$`).MatchString(old) {
		t.Fatalf("the build is %q", old)
	}

	host.publishNextBuild(t, old, "next")
	host.override("worker.wasm", content("application/wasm", "still uploading"))
	p.start(host.address(watchAtMax))
	p.until("answers > 20")
	if got := evaluate[string](p, pageBuild); got != old {
		t.Fatalf("half a build took over: %s", got)
	}

	host.override("worker.wasm", nil)
	p.start(host.address("?mode=zen"))
	// A slow download takes over at the start after this one.
	p.until(`(await caches.keys()).some(name => name.endsWith(" next")) && 
		await navigator.serviceWorker.ready.then(r => !r.installing && !r.waiting && r.active.state === "activated")`)
	host.Close()
	p.start(host.address(watchAtMax))
	p.until("answers > 20 && " + pageBuild + ` === "next"`)
}

func TestOfflineCopyGivesWayWhenTheAddressHoldsAnotherSite(t *testing.T) {
	host, p := newStaticHost(t), newTab(t)
	p.start(host.address("?mode=zen"))
	p.awaitOfflineCopy()
	host.override("service-worker.js", http.NotFound)
	host.override("", content("text/html", "<title>Another site</title>"))
	p.send("Page.navigate", params{"url": host.address("")})
	p.until(`document.title === "Another site"`)
}
