package app

import (
	"errors"
	"fmt"
	"io"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats"
	"ghostdrop/game/internal/formats/fumen"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/platform/files"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens/editor"
	"ghostdrop/game/internal/screens/opening"
	"ghostdrop/game/internal/screens/play"
)

// openReceived opens what was dropped, picked or pasted. A person's game pauses first.
func (a *App) openReceived(in *input.Frame) {
	if len(in.Files) == 0 && in.Pasted == "" {
		return
	}
	if p, ok := a.Top().(*play.Screen); ok && !p.Game.Watching() {
		p.Pause()
	}
	if len(in.Files) > 0 {
		a.openFiles(in.Files)
	}
	if in.Pasted != "" && !a.openPastedPuzzle(in.Pasted) {
		a.openFiles([]files.File{{Name: pastedName, Data: []byte(in.Pasted)}})
	}
}

const pastedName = "The pasted text"

// PickFile shows the file dialog. What is chosen there arrives as dropped files do.
func (a *App) PickFile() { a.system.PickFile() }

// PickFolder is PickFile for a folder.
func (a *App) PickFolder() { a.system.PickFolder() }

func (a *App) openingNeeds() opening.Needs {
	return opening.Needs{Frame: a.Frame, Nav: a, Library: a.Library}
}

// openFiles reads one small file at once, and all else in the background.
func (a *App) openFiles(given []files.File) {
	if item, quick := readQuickly(given); quick {
		a.showItem(&item)
	} else {
		a.Push(opening.New(a.openingNeeds(), given))
	}
}

func readQuickly(given []files.File) (item formats.Item, quick bool) {
	if len(given) == 1 && given[0].InMemory() && formats.IsQuick(given[0].Data) {
		for item := range formats.Read(given, nil) {
			return item, true
		}
	}
	return item, false
}

// OpenAdded implements opening.Nav.
func (a *App) OpenAdded(file *library.Added) {
	switch {
	case file.Known: // perhaps from the other player's file, and the verdicts are on that one
		a.OpenStored(file.Entry.ID)
	case file.Entry != nil:
		a.openGame(&library.Game{ID: file.Entry.ID, Replay: file.Replay, Imported: file.Imported})
	default:
		a.showItem(&file.Item)
	}
}

func (a *App) showItem(item *formats.Item) {
	err := a.openItem(item)
	_, editing := a.Top().(*editor.Screen)
	switch {
	case err == nil:
	case item.File.Name != pastedName:
		a.Frame.Toasts.Show(fmt.Sprintf("%s: %v", opening.ShortName(item.File.Name), err))
	case editing && errors.Is(err, formats.ErrUnknown): // where nothing else is likely to be meant
		a.Frame.ShowError(fumen.ErrNoFumen)
	default:
		a.Frame.ShowError(err)
	}
}

func (a *App) openItem(item *formats.Item) error {
	switch {
	case item.Err != nil:
		return item.Err
	case item.Kind == formats.Replay:
		a.Library.KeepReplay(item.Replay)
		return a.OpenReplay(item.Replay)
	case item.Kind == formats.Imported: // none of whose rounds can be played
		a.openGame(&library.Game{Imported: item.Imported})
		return nil
	case item.Kind == formats.Backup:
		return a.importBackup(item)
	case item.Kind == formats.Bot:
		return a.openBot(item.Data)
	}
	return a.openFumen(formats.TextOf(item.Data))
}

// startOnReplay opens a replay that another program has handed over. One of ours that cannot be
// read is that program's error.
func (a *App) startOnReplay(data []byte) error {
	given := []files.File{{Name: "The replay", Data: data}}
	item, quick := readQuickly(given)
	if !quick {
		a.openFiles(given)
		return nil
	}
	if err := item.ReplayErr(); err != nil {
		return err
	}
	return a.openItem(&item)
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
	where, err := a.system.Export(name, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
	a.Frame.ShowOutcome("Saved: "+where, err)
}
