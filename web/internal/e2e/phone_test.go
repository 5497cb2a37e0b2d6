package e2e

import (
	"path/filepath"
	"strings"
	"testing"

	"ghostdrop/game/engine"
)

// Where things are on a screen of 390 × 844.
var (
	playButton     = params{"x": 102, "y": 748}
	marathonButton = params{"x": 312, "y": 216}
	leftButton     = params{"x": 51, "y": 780, "id": 0}
	turnButton     = params{"x": 337, "y": 780, "id": 1}
	dropButton     = params{"x": 337, "y": 689}
	copyLinkButton = params{"x": 74, "y": 790}
	boardMenu      = params{"x": 360, "y": 26}
	exportButton   = params{"x": 280, "y": 422}
)

func openPhone(t testing.TB, query string) *tab {
	p := newTab(t)
	p.send("Emulation.setDeviceMetricsOverride", params{"width": 390, "height": 844, "deviceScaleFactor": 1, "mobile": true})
	p.send("Emulation.setTouchEmulationEnabled", params{"enabled": true, "maxTouchPoints": 5})
	p.start(newStaticHost(t).address(query))
	return p
}

func (p *tab) touch(event string, fingers ...params) {
	p.t.Helper()
	p.send("Input.dispatchTouchEvent", params{"type": event, "touchPoints": append([]params{}, fingers...)})
}

func (p *tab) tap(place params) {
	p.touch("touchStart", place)
	p.touch("touchEnd")
}

func TestPhonePlaysByTouch(t *testing.T) {
	p := openPhone(t, "")
	p.tap(playButton)
	awaitScene(t, p, "modes")
	awaitFrames(t, p, 2)
	p.tap(marathonButton)
	s := awaitScene(t, p, "play")
	for s.Active.Piece == "O" { // its turns do not show
		p.tap(dropButton)
		s = awaitPieces(t, p, s.Pieces+1)
	}
	awaitFrames(t, p, 2)
	p.touch("touchStart", leftButton)
	p.touch("touchStart", leftButton, turnButton)
	await(t, p, "two thumbs to slide and turn", func(now state) bool { return now.Active.left() == 0 && now.Active.width() < s.Active.width() })

	p.touch("touchCancel")
	p.tap(dropButton)
	awaitPieces(t, p, s.Pieces+1)
	awaitFrames(t, p, engine.TicksPerSecond/2)
	if now := p.state(); now.Active.left() < 3 {
		t.Errorf("the cancelled touch stuck: the next piece is at %v", now.Active)
	}

	p.touch("touchStart", params{"x": 150, "y": 400, "id": 0}, params{"x": 170, "y": 420, "id": 1})
	for step := 20; step <= 120; step += 20 {
		p.touch("touchMove", params{"x": 150 - step, "y": 400 - 2*step, "id": 0}, params{"x": 170 + step, "y": 420, "id": 1})
	}
	p.touch("touchEnd")
	if view := evaluate[string](p, "[visualViewport.scale, visualViewport.pageTop, innerWidth].join()"); view != "1,0,390" {
		t.Errorf("after a pinch, the zoom, scroll and width are %s", view)
	}
}

func (p *tab) dropFile(paths ...string) {
	for _, event := range []string{"dragEnter", "dragOver", "drop"} {
		p.send("Input.dispatchDragEvent", params{"type": event, "x": 100, "y": 100,
			"data": params{"items": []any{}, "files": paths, "dragOperationsMask": 1}})
	}
}

func TestAReplayCrossesToTheBrowserAndBack(t *testing.T) {
	recorded, downloads := t.TempDir(), t.TempDir()
	succeed(t, "bench", "--bot", "tetrjs", "--games", "1", "--pieces", "50", "--record", recorded)
	files, _ := filepath.Glob(filepath.Join(recorded, "*"))
	p := openPhone(t, "")
	p.send("Browser.setDownloadBehavior", params{"behavior": "allow", "downloadPath": downloads})
	p.dropFile(files[0])
	awaitScene(t, p, "replay") // it opens only if it ends on the same hash
	awaitFrames(t, p, 2)
	p.tap(boardMenu)
	awaitFrames(t, p, 2)
	p.tap(exportButton)
	exported := eventually(t, "a download", func() []string {
		names, _ := filepath.Glob(filepath.Join(downloads, "*.replay.json"))
		return names
	}, func(names []string) bool { return len(names) == 1 })
	if got := succeed(t, "replay", "--verify", exported[0]); got != succeed(t, "replay", "--verify", files[0]) || !strings.Contains(got, "50 pieces") {
		t.Errorf("the exported replay gives %s", got)
	}
}
