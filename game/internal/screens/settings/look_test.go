package settings_test

import (
	"bytes"
	"image"
	"testing"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/internal/storage/store"
)

func TestGhostGridAndLegendCanEachBeHidden(t *testing.T) {
	on := apptest.Display{Name: "tiny", W: 480, H: 300, Density: 1}
	s := store.Memory()
	picture := func() *image.RGBA {
		return apptest.Start(t, on, s, app.Options{Mode: "zen"}).Frame.UI.Snapshot()
	}
	before := picture()
	if !bytes.Equal(before.Pix, picture().Pix) {
		t.Fatal("the same game makes another picture")
	}
	for _, label := range []string{"Ghost piece", "Grid", "Legend of keys"} {
		apptest.Start(t, on, s, app.Options{}).Click("Settings", "Sound and look", label)
		after := picture()
		if bytes.Equal(before.Pix, after.Pix) {
			t.Errorf("%s changes nothing in a game", label)
		}
		before = after
	}
	if p := profile.Open(s); !p.HideGhost || !p.HideGrid || !p.HideLegend {
		t.Errorf("the settings are %+v", p.Settings)
	}
}

func TestABackupCarriesTheSettingsAndBotToAnotherStore(t *testing.T) {
	from := apptest.Start(t, apptest.Phone, store.Memory(), app.Options{})
	to := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	for d, builtin := range map[*apptest.Driver]string{from: "tetrjs", to: "dellacherie"} {
		spec := d.Bots.Spec(builtin)
		spec.Name = "mine"
		d.SaveAsOwn(spec)
	}
	from.Click("Settings", "Touch", "Medium", "Backup", "Export everything")
	backup := from.System.Exported

	to.Send(input.Frame{Files: []input.File{{Name: "half.json", Data: backup[:len(backup)/2]}}})
	if !to.Shows("damaged") || to.Profile.TouchSize != profile.MediumButtons {
		t.Errorf("half a backup gives %v", to.Texts)
	}
	to.Send(input.Frame{Files: []input.File{{Name: "backup.json", Data: backup}}})
	if !to.Shows("Imported 3 files.") || to.Profile.TouchSize != profile.LargeButtons {
		t.Errorf("a backup gives %v", to.Texts)
	}
	to.Send(input.Frame{Files: []input.File{{Name: "backup.json", Data: backup}}})
	for _, d := range []*apptest.Driver{to, apptest.Start(t, apptest.Desktop, to.Store, app.Options{})} {
		if d.Bots.About("mine") != d.Bots.About("dellacherie") || d.Bots.About("mine-2") != d.Bots.About("tetrjs") {
			t.Errorf("the bots are %q and %q", d.Bots.About("mine"), d.Bots.About("mine-2"))
		}
		if d.Bots.Own("mine-3") {
			t.Error("the same backup brought its bot twice")
		}
	}
}
