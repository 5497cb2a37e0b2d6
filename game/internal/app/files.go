package app

import (
	"bytes"
	"errors"
	"fmt"

	"ghostdrop/ai"
	"ghostdrop/assets/datafile"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/fumen"
	"ghostdrop/game/internal/formats/ttr"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens/play"
	"ghostdrop/game/internal/storage/store"
)

// openReceived opens what was dropped, picked or pasted. A person's game pauses first.
func (a *App) openReceived(in *input.Frame) {
	if len(in.Files) == 0 && in.Pasted == "" {
		return
	}
	if p, ok := a.Top().(*play.Screen); ok && !p.Game.Watching() {
		p.Pause()
	}
	for _, file := range in.Files {
		if err := a.openFile(file.Name, file.Data); err != nil {
			a.Frame.Toasts.Show(fmt.Sprintf("%.60s: %v", file.Name, err))
		}
	}
	if in.Pasted != "" {
		a.Frame.ShowError(a.openFumen(in.Pasted))
	}
}

// PickFile shows the file dialog. What is chosen there arrives as a dropped file does.
func (a *App) PickFile() { a.system.PickFile() }

// openFile opens a backup, a replay, a bot file or a position, whichever it is.
func (a *App) openFile(name string, data []byte) error {
	head := bytes.ToLower(bytes.ReplaceAll(data[:min(len(data), 4096)], []byte{0}, nil)) // UTF-16 too
	switch {
	case store.IsBackup(data):
		return a.importBackup(data)
	case ttr.Recognize(name, data), engine.IsReplay(data):
		return a.openReplayFile(name, data)
	case bytes.Contains(head, []byte("{")):
		return a.openBot(data)
	}
	text, notText := datafile.Text(data, len(data))
	if notText != nil {
		text = string(data) // a fumen is ASCII, whatever code page the words around it are in
	}
	err := a.openFumen(text)
	if errors.Is(err, fumen.ErrNoFumen) || err != nil && notText != nil {
		return errors.New("this is not a replay, a bot file, a fumen or a board")
	}
	return err
}

func (a *App) openReplayFile(name string, data []byte) error {
	if ttr.Recognize(name, data) {
		a.openImport(name, data)
		return nil
	}
	r, err := engine.ParseReplay(data)
	if err != nil {
		return err
	}
	return a.OpenReplay(r)
}

// openBot lists a bot file, makes it the one to watch, and shows it in the lab.
func (a *App) openBot(data []byte) error {
	spec, err := ai.Parse(data)
	if err != nil {
		return err
	}
	a.Bots.Choose(a.Bots.Add(spec))
	a.OpenLab()
	a.lab.Load(a.Bots.Chosen)
	return nil
}

// ExportReplay hands the player a replay as a file.
func (a *App) ExportReplay(r *engine.Replay) {
	a.export(fmt.Sprintf("ghostdrop-%s-%d.replay.json", r.Config.Mode, r.Time), r.Marshal())
}

func (a *App) export(name string, data []byte) {
	where, err := a.system.Export(name, data)
	a.Frame.ShowOutcome("Saved: "+where, err)
}
