package app

import (
	"time"

	"ghostdrop/game/internal/screens"
	"ghostdrop/game/internal/screens/play"
)

// closeMovedGame closes a game that another tab has taken over.
func (a *App) closeMovedGame() {
	for _, l := range a.layers {
		if p, ok := l.screen.(*play.Screen); ok && p.Game.Moved() {
			a.Leave(p)
			a.Frame.Toasts.Show("This game went on in another tab or window")
			return
		}
	}
}

// exportBackup hands the player everything that is stored, as one file.
func (a *App) exportBackup() {
	data, err := a.Profile.Export()
	if err != nil {
		a.Frame.ShowError(err)
		return
	}
	a.export("ghostdrop-"+time.Now().Format(time.DateOnly)+".backup.json", data)
}

func (a *App) importBackup(data []byte) error {
	imported, err := a.Profile.Import(data, a.practiceFiles()...)
	if err != nil {
		return err
	}
	a.Bots.ListStored()
	if top, ok := a.Top().(screens.Resumer); ok { // so that it reads the store again
		top.Resume()
	}
	a.Frame.Toasts.Show(imported.String())
	return nil
}
