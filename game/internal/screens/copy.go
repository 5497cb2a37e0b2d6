package screens

import (
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/platform/host"
)

// CopyLabel names the button that shares a position: a page has an address to put it in, and a desktop has none.
func CopyLabel() string { return ui.Pick(host.Browser, "Copy link", "Copy fumen") }

// CopyTip explains that button.
func CopyTip() string {
	if host.Browser {
		return "Copies a link that opens this position."
	}
	return "Copies this position as a fumen, the text in which players share boards."
}
