package e2e

import (
	"net/url"
	"slices"
	"testing"
)

// slotFumen is a T-slot, two rows deep, with the queue SZILJO after a T.
const slotFumen = "v115@HhB8HeA8CeH8AeG8JeAgWaAFLDmClcJSAVDEHBEooR?BUoAVBzn9VCKHBAA"

func TestAFumenOpensFromTheAddressAndFromAPaste(t *testing.T) {
	p := openGame(t, "?fumen="+url.QueryEscape(slotFumen))
	if s := p.state(); s.Scene != "editor" || len(s.Board) != 3 {
		t.Fatalf("got %+v", s)
	}
	p.send("Page.bringToFront", params{})
	p.send("Browser.grantPermissions", params{"permissions": []string{"clipboardReadWrite", "clipboardSanitizedWrite"}})
	evaluate[any](p, `navigator.clipboard.writeText("https://fumen.zui.jp/?v115@bhglAtAeAtS4i0JeAgH")`)
	const control = 2
	p.send("Input.dispatchKeyEvent", params{"type": "keyDown", "code": "KeyV", "key": "v", "windowsVirtualKeyCode": 'V', "modifiers": control})
	await(t, p, "the pasted position", func(s state) bool { return len(s.Board) == 1 && s.Board[0] == "##.#######" })
}

func TestAReloadStaysOnTheBoardAndAVisitDoesNot(t *testing.T) {
	host := newStaticHost(t)
	p := newTab(t)
	p.start(host.address(""))
	p.dropFile(writeFile(t, "match.ttrm", madeMatch(t)))
	awaitScene(t, p, "rounds")
	p.press("Enter")
	awaitScene(t, p, "replay")
	p.press("KeyS", "End")
	await(t, p, "the end", func(s state) bool { return s.Paused && s.Pieces > 10 })
	last := p.state().Pieces
	p.press("ArrowLeft")
	before := await(t, p, "a step back", func(s state) bool { return s.Pieces == last-1 })
	awaitFrames(t, p, 2)

	evaluate[any](p, "window.before = true")
	p.send("Page.reload", params{})
	p.until("!window.before")
	after := awaitScene(t, p, "replay")
	if after.Pieces != before.Pieces || !after.Paused {
		t.Errorf("%+v has become %+v", before, after)
	}
	await(t, p, "the same stack", func(s state) bool { return slices.Equal(s.Board, before.Board) })

	p.start(host.address("?mode=zen"))
	awaitScene(t, p, "play")
}
