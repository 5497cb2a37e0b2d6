package screens

import (
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/platform/host"
)

// CopyLabel names the button that shares a position: a page has an address to put it in, and a desktop has none.
func CopyLabel() string { return ui.Pick(host.Browser, "Copy link", "Copy fumen") }
