package e2e

import "testing"

// Both send the press and the release together, as a tap on a trackpad does.

func TestAQuickClickCountsInTheWindow(t *testing.T) {
	w := openWindow(t)
	w.xdotool("search", "--name", "Ghostdrop", "mousemove", "--window", "%1", "480", "392", "click", "1")
	awaitScene(t, w, "modes")
}

func TestAQuickClickCountsInThePage(t *testing.T) {
	p := newTab(t)
	p.send("Emulation.setDeviceMetricsOverride", params{"width": 390, "height": 700, "deviceScaleFactor": 1, "mobile": false})
	p.start(newStaticHost(t).address(""))
	p.click(290, 604)
	awaitScene(t, p, "modes")
}
