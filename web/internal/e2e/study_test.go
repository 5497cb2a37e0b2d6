package e2e

import (
	"net/url"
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
