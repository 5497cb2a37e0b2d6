package e2e

import (
	"bytes"
	"image/color"
	"image/png"
	"net/http"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"ghostdrop/game/engine"
)

func TestPagePlaysByKeysThroughServe(t *testing.T) {
	address, _ := serve(t)
	wantError(t, command(t, "serve", "--addr", address), "in use", "--addr")

	p := newPaintingTab(t)
	p.start("http://" + address + "/")
	if s := p.state(); s.Scene != "title" || evaluate[string](p, "document.title") != "Ghostdrop" || p.message() != "" {
		t.Errorf("the first screen is %q, under the message %q", s.Scene, p.message())
	}
	if colours := p.countColours(); colours < 500 {
		t.Errorf("the title screen has only %d colours", colours)
	}
	p.press("Enter")
	awaitScene(t, p, "modes")
	p.press("Enter")
	playByKeys(t, p)
	if outside := evaluate[[]string](p, `performance.getEntriesByType("resource").map(r => r.name).filter(n => !n.startsWith(origin))`); len(outside) > 0 {
		t.Errorf("the page fetched %q", outside)
	}
}

func (p *tab) countColours() int {
	shot, err := chromedp.Run(p.ctx, chromedp.CaptureScreenshot())
	check(p.t, err)
	picture, err := png.Decode(bytes.NewReader(shot))
	check(p.t, err)
	colours, size := map[color.Color]bool{}, picture.Bounds().Size()
	for i := range size.X * size.Y {
		colours[picture.At(i%size.X, i/size.X)] = true
	}
	return len(colours)
}

func TestPageWatchesTheAI(t *testing.T) {
	watchPlans(t, openGame(t, "?watch=tetrjs&seed=1&speed=3"))
}

// inOneFrame sends key events with no frame between them, which the DevTools protocol cannot promise.
// All are made before any is sent: an event's time is that of its making, and a slow listener must not lengthen a tap.
func (p *tab) inOneFrame(codes ...string) {
	evaluate[any](p, `"`+strings.Join(codes, " ")+`".split(" ")
		.flatMap(code => ["keydown", "keyup"].map(type => new KeyboardEvent(type, {code, key: code, bubbles: true})))
		.forEach(event => document.activeElement.dispatchEvent(event))`)
}

func TestKeysWithinAFrameKeepTheirOrder(t *testing.T) {
	p := openGame(t, "?mode=zen&seed=1")
	first := p.state().Active
	p.inOneFrame("ArrowLeft", "ArrowLeft", "Space", "ArrowRight")
	s := awaitPieces(t, p, 1)
	board := s.board(t)
	if x := first.left() - 2; board[x] == 0 || board[x-1] != 0 || s.Active.left() < 4 {
		t.Errorf("from %v, two taps left, a drop and a tap right gave %q and %v", first, s.Board, s.Active)
	}
}

func TestLosingFocusPausesAndReleasesKeys(t *testing.T) {
	p := newWholeTab(t)
	p.start(newStaticHost(t).address("?mode=marathon&seed=1"))
	p.key("keyDown", "ArrowLeft")
	await(t, p, "auto-shift to the wall", func(s state) bool { return s.Active.left() == 0 })
	p.another(chromedp.WithNewWindow(false)).send("Page.bringToFront", params{}) // the key's release goes elsewhere
	p.until("document.hidden")
	p.send("Page.bringToFront", params{})
	await(t, p, "a pause", func(s state) bool { return s.Paused })
	p.press("Escape")
	await(t, p, "play", func(s state) bool { return !s.Paused })
	p.press("Space")
	awaitPieces(t, p, 1)
	awaitFrames(t, p, engine.TicksPerSecond/2)
	if s := p.state(); s.Active.left() < 3 {
		t.Errorf("the key stuck: the next piece is at %v", s.Active)
	}
}

func TestInAFrameKeysPlayWithoutScrollingAndTabLeaves(t *testing.T) {
	host := newStaticHost(t)
	host.override("/blog.html", content("text/html",
		`<body style="height:3000px;margin:0"><iframe width=500 height=380 src="`+subPath+`?mode=zen"></iframe><input>`))
	p := newTab(t)
	p.game = "frames[0]"
	p.start(host.URL + "/blog.html")
	p.until(`!frames[0].document.getElementById("focus-hint").hidden`)
	p.click(30, 300)
	p.until(`frames[0].document.getElementById("focus-hint").hidden`)
	p.press("ArrowDown", "Space", "ArrowDown")
	awaitPieces(t, p, 1)
	awaitFrames(t, p, 10)
	if scrolled := evaluate[float64](p, "scrollY + frames[0].scrollY"); scrolled != 0 {
		t.Errorf("the page scrolled by %v", scrolled)
	}
	p.press("Tab")
	p.until(`document.activeElement.tagName === "INPUT"`)
}

func TestStateIsACopy(t *testing.T) {
	p := openGame(t, "?mode=zen")
	const tamper = `(() => { const s = ghostdrop.state(); s.active.cells.length = 0; return Object.keys(s).join() + " " + ghostdrop.state().active.cells.length })()`
	if got := evaluate[string](p, tamper); got != "scene,pieces,lines,score,paused,over,board,active,plan,rules,review 4" {
		t.Errorf("got %s", got)
	}
}

func TestFailuresGetAPlainMessage(t *testing.T) {
	game := readFile(t, built(t, "dist/web/ghostdrop.wasm"))
	browser := newTab(t)
	for _, c := range []struct {
		want, query, script, file string
		answer                    http.HandlerFunc
	}{
		{want: "needs WebAssembly", script: "delete window.WebAssembly"},
		{want: "needs WebGL2", script: "HTMLCanvasElement.prototype.getContext = () => null"},
		{want: "ghostdrop.wasm failed: the server answered 404", file: "ghostdrop.wasm", answer: http.NotFound},
		{want: "ghostdrop.wasm failed: it arrived damaged", file: "ghostdrop.wasm", answer: content("application/wasm", string(game[:len(game)/2]))},
		{want: "page.js failed", file: "page.js", answer: http.NotFound},
		{want: "wasm_exec.js failed", file: "wasm_exec.js", answer: http.NotFound},
		{want: `"seed": "<img src=x>"`, query: "?seed=<img%20src=x>"},
		{want: `"watch": unknown bot "tetrsj": did you mean "tetrjs"?`, query: "?watch=tetrsj"},
	} {
		host, p := newStaticHost(t), browser.another()
		if c.file != "" {
			host.override(c.file, c.answer)
		}
		p.prepare(c.script)
		p.visit(host.address(c.query))
		eventually(t, c.want, p.message, func(message string) bool { return strings.Contains(message, c.want) })
	}
}

func TestLoadingBarFollowsTheDownload(t *testing.T) {
	game := readFile(t, built(t, "dist/web/ghostdrop.wasm"))
	host, p := newStaticHost(t), newTab(t)
	host.override("ghostdrop.wasm", func(w http.ResponseWriter, r *http.Request) {
		_, _ = w.Write(game[:len(game)/2])
		_ = http.NewResponseController(w).Flush()
		<-r.Context().Done()
	})
	p.visit(host.address(""))
	p.until(`Math.abs(document.querySelector("progress").position - 0.5) < 0.01 && ghostdrop.state().scene === "loading"`)
	p.visit("about:blank")
}

func TestSoundStartsWithTheFirstGesture(t *testing.T) {
	p := newTab(t)
	p.prepare(`{
		window.played = [];
		const start = AudioBufferSourceNode.prototype.start;
		AudioBufferSourceNode.prototype.start = function () {
			if (this.buffer.getChannelData(0).some(sample => sample > 0.01)) played.push(this.loop ? "music" : "effect");
			start.call(this);
		};
	}`)
	p.start(newStaticHost(t).address("?mode=zen"))
	awaitFrames(t, p, 10)
	if played := evaluate[[]string](p, "played"); len(played) > 0 {
		t.Errorf("before any gesture: %q", played)
	}
	eventually(t, "music and an effect", func() string {
		p.press("ArrowLeft", "ArrowRight")
		return evaluate[string](p, "[...new Set(played)].sort().join()")
	}, func(played string) bool { return played == "effect,music" })
}
