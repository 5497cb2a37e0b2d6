package app_test

import (
	"strings"
	"testing"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
)

func TestDroppedPositionsOpenInTheEditor(t *testing.T) {
	drop := func(text string) *apptest.Driver {
		d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
		d.Send(input.Frame{Files: []input.File{{Name: "position.txt", Data: []byte(text)}}})
		return d
	}
	for _, text := range []string{
		"v110@7eAA4G", "\x8a\x4a\x96\x8b v115@vhAAgH", // words in Shift JIS
		"\xff\xfe|\x00X\x00X\x00X\x00X\x00 \x00X\x00X\x00X\x00X\x00X\x00|\x00", // UTF-16
		strings.Repeat("X_________\n", rules.Rows),                             // more rows than a fumen has
	} {
		drop(text).Expect("editor")
	}
	if !drop("Dear diary,\nnothing today.").Shows("not a replay") {
		t.Error("another text is not refused")
	}
}
