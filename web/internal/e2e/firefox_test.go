package e2e

import (
	"encoding/json"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// firefoxSettings allow a software renderer, and keep Firefox off the network and out of the way.
var firefoxSettings = params{
	"webgl.force-enabled":                        true,
	"network.dns.disabled":                       true,
	"network.captive-portal-service.enabled":     false,
	"network.connectivity-service.enabled":       false,
	"datareporting.policy.dataSubmissionEnabled": false,
	"browser.aboutwelcome.enabled":               false,
	"browser.preonboarding.enabled":              false,
	"termsofuse.bypassNotification":              true,
	"browser.shell.checkDefaultBrowser":          false,
	"browser.startup.homepage_override.mstone":   "ignore",
}

// reporter stands in for the DevTools protocol: the page itself posts its state.
// It goes on after a post that fails or hangs, or the test would take the last report for a frozen game.
const reporter = `<script>` + spyOnWorkers + `
addEventListener("ghostdrop:ready", async () => {
	for (let reports = 1; ; reports++) {
		const offline = Boolean(navigator.serviceWorker.controller);
		const body = JSON.stringify({...ghostdrop.state(), timing: ghostdrop.timing(), answers, offline, reports, hidden: document.hidden});
		await fetch("report", {method: "POST", body, signal: AbortSignal.timeout(5000)}).catch(() => {});
		await new Promise(resolve => setTimeout(resolve, 20));
	}
});
</script><title>`

// openFirefox shows the site under Xvfb, where real key presses reach it.
func openFirefox(t testing.TB, query string) *window {
	path := need(t, "firefox-esr", "firefox-esr", "firefox")
	w, host := newDisplay(t), newStaticHost(t)
	host.override("", content("text/html", strings.Replace(string(readFile(t, host.folder, "index.html")), "<title>", reporter, 1)))
	host.override("report", func(_ http.ResponseWriter, r *http.Request) {
		if report, err := io.ReadAll(r.Body); err == nil && os.WriteFile(w.stateFile+".new", report, 0o600) == nil {
			_ = os.Rename(w.stateFile+".new", w.stateFile)
		}
	})
	settings := ""
	for name, value := range firefoxSettings {
		literal, _ := json.Marshal(value)
		settings += `user_pref("` + name + `", ` + string(literal) + ");\n"
	}
	profile := filepath.Dir(writeFile(t, "user.js", []byte(settings)))
	w.program = exec.Command(path, "--no-remote", "--profile", profile, "--width", "1100", "--height", "700", host.address(query))
	w.program.Env = []string{w.display, "HOME=" + w.home, "PATH=" + os.Getenv("PATH")}
	w.program.Stderr = io.Discard // makes Wait last until every child of Firefox has ended
	check(t, w.program.Start())
	t.Cleanup(func() {
		if report, err := os.ReadFile(w.stateFile); err == nil && t.Failed() {
			t.Logf("the last report: %s", report)
		}
		_ = w.program.Process.Signal(syscall.SIGTERM)
		_ = w.program.Wait()
	})
	eventually(t, "Firefox", w.timing, func(now timing) bool { return now.Frames > 0 })
	return w
}

func TestFirefoxPlaysAndWatches(t *testing.T) {
	w := openFirefox(t, "")
	w.xdotool("search", "--onlyvisible", "--class", "firefox", "windowfocus") // there is no window manager to do it
	awaitFrames(t, w, 30)
	awaitScene(t, w, "title")
	w.press("KeyP")
	playByKeys(t, w)
	awaitScene(t, w, "results")
	await(t, w, "the title", func(s state) bool {
		if s.Scene == "results" {
			w.press("Escape")
			awaitFrames(t, w, 10)
		}
		return s.Scene == "title"
	})
	w.press("KeyW")
	awaitScene(t, w, "watch")
	watchPlans(t, w)
	var page struct {
		Answers int
		Offline bool
	}
	w.read(&page)
	if page.Answers < 5 || !page.Offline {
		t.Errorf("the worker and the offline copy: %+v", page)
	}
}
