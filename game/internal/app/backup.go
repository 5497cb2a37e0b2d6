package app

import (
	"context"
	"io"
	"time"

	"ghostdrop/game/internal/formats"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/match/pair"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/internal/screens/opening"
	"ghostdrop/game/internal/storage/profile"
)

// exportBackup hands the player everything that is stored, as one file.
func (a *App) exportBackup() {
	name := "ghostdrop-" + time.Now().Format(time.DateOnly) + ".backup.json"
	export := func(ctx context.Context) (where string, err error) {
		return a.system.Export(name, func(w io.Writer) error { return a.Library.WriteBackup(ctx, w) })
	}
	a.Push(opening.Wait(a.openingNeeds(), "Backup", name, export, func(where string) {
		a.Frame.Toasts.Show("Saved: " + where)
	}))
}

func (a *App) importBackup(item *formats.Item) error {
	mergers := append(a.practiceFiles(), a.Library, pair.MemoryIn(a.store))
	if item.Data != nil { // it has no library
		imported, err := a.Profile.Import(item.Data, mergers...)
		if err == nil {
			a.showImported(imported)
		}
		return err
	}
	restore := func(ctx context.Context) (library.Restored, error) { return a.Library.Restore(ctx, item) }
	name := opening.ShortName(item.File.Name)
	a.Push(opening.Wait(a.openingNeeds(), "Importing", name, restore, func(r library.Restored) {
		imported := a.Profile.ImportFiles(r.Files, mergers...)
		imported.Games, imported.NoRoom = r.Games, imported.NoRoom+r.NoRoom
		a.showImported(imported)
		a.Frame.ShowError(r.Damage)
	}))
	return nil
}

func (a *App) showImported(imported profile.Imported) {
	a.Bots.ListStored()
	a.Library.Refresh()
	if top, ok := a.Top().(screens.Resumer); ok { // so that it reads the store again
		top.Resume()
	}
	a.Frame.Toasts.Show(imported.String())
}
