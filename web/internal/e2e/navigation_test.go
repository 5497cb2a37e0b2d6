package e2e

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestBackClosesAScreenAndLeavesOnlyFromTheTitle(t *testing.T) {
	p, host := newTab(t), newStaticHost(t)
	p.visit(host.address("icon.svg")) // the page that the visitor came from
	p.start(host.address(""))
	back := func() {
		awaitFrames(t, p, 2)
		evaluate[any](p, "history.back()")
	}
	p.press("Enter")
	awaitScene(t, p, "modes")
	p.press("Enter")
	awaitScene(t, p, "play")
	back()
	await(t, p, "a pause", func(s state) bool { return s.Paused })
	back()
	awaitScene(t, p, "modes")

	p.send("Page.reload", params{}) // which finds the entries of the screens that were open
	awaitScene(t, p, "title")
	p.until("!history.state")
	p.press("Enter")
	awaitScene(t, p, "modes")
	back()
	awaitScene(t, p, "title")
	p.until("!history.state")
	back()
	p.until(`location.pathname.endsWith("icon.svg")`)
}

// openSaveDialog goes from the title to the lab's Save.
func openSaveDialog(t *testing.T, game running) {
	t.Helper()
	awaitScene(t, game, "title")
	game.press("ArrowDown", "ArrowRight", "ArrowRight", "Enter")
	awaitScene(t, game, "lab")
	game.press("ArrowDown", "ArrowRight", "Enter")
	awaitFrames(t, game, 10)
}

func TestABotIsNamedInThePagesOwnInput(t *testing.T) {
	p := openGame(t, "")
	openSaveDialog(t, p)
	p.until(`document.activeElement.value === "my-ghost"`)
	p.send("Input.insertText", params{"text": " 幽霊"})
	p.press("KeyM") // which must not mute
	awaitFrames(t, p, 2)
	p.press("Enter")
	p.until(`Object.values(localStorage).some(file => file.includes('"my-ghost 幽霊'))`)
	p.until(`document.activeElement.tagName === "CANVAS"`)
	if stored := evaluate[string](p, "Object.keys(localStorage).join()"); strings.Contains(stored, "settings") {
		t.Errorf("a letter of the name changed a setting: %s", stored)
	}
}

func TestABotIsNamedInTheWindow(t *testing.T) {
	w := openWindow(t)
	openSaveDialog(t, w)
	w.xdotool("key", "BackSpace")
	awaitFrames(t, w, 3)
	w.xdotool("type", "t 2")
	awaitFrames(t, w, 3)
	w.press("Enter")
	eventually(t, "the saved bot", func() (files string) {
		names, _ := filepath.Glob(filepath.Join(w.home, ".config", "ghostdrop", "bot-*.json"))
		for _, name := range names {
			files += string(readFile(t, name))
		}
		return files
	}, func(files string) bool { return strings.Contains(files, `"my-ghost 2"`) })
}
