package settings_test

import (
	"testing"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/storage/store"
)

func TestBackupSaysWhetherTheBrowserKeepsTheGames(t *testing.T) {
	browser := store.NewSimulated()
	d := apptest.Start(t, apptest.Phone, browser.Tab(), app.Options{})
	d.Click("Settings", "Backup")
	d.ExpectTexts("has not yet agreed")
	d.Click("Ask to keep them")
	d.ExpectTexts("would not promise")
	d.Inspect("backup-refused", false)
	browser.Answer = store.KeptOnPromise
	d.Click("Ask to keep them")
	d.ExpectTexts("has agreed to keep")
	d.Inspect("backup-agreed", false)
	if d.Shows("Ask to keep them") {
		t.Error("it still offers to ask")
	}
}
