package profile

import (
	"errors"
	"fmt"
	"reflect"
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/storage/positionfile"
	"ghostdrop/game/internal/storage/store"
)

const (
	editorFile    = "editor.json"
	editorVersion = 2
	// KeptEdits is how many of the editor's latest positions are stored, so that undo outlasts a reload.
	KeptEdits = 10
)

// EditorWork is what the editor had when it was last changed.
type EditorWork struct {
	Steps []EditorStep // oldest first; the last is the one on show
	// Source identifies the link that the last position was edited from, if any.
	Source string
}

// EditorStep is a position, and the pages that were open with it.
type EditorStep struct {
	Start  *engine.Start
	Fumen  string // of the pages, or ""
	Page   int    // from 0
	Edited bool   // the position is no longer that page
}

// editorV2 is frozen, as stored.go explains. Version 1 has neither the fumens nor a pageV2.
type editorV2 struct {
	Version   int      `json:"version"`
	Source    string   `json:"source,omitzero"`
	Positions []stepV2 `json:"positions"`
	Fumens    []string `json:"fumens,omitzero"` // each once, as many steps may share one
}

type stepV2 struct {
	positionfile.V1
	pageV2
}

type pageV2 struct {
	Fumen  uint16 `json:"fumen,omitzero"` // in Fumens, from 1
	Page   uint16 `json:"page,omitzero"`
	Edited bool   `json:"edited,omitzero"`
}

func newEditorV2(work EditorWork) editorV2 {
	file := editorV2{Version: 1, Source: work.Source}
	for _, step := range work.Steps[max(len(work.Steps)-KeptEdits, 0):] {
		stored := stepV2{V1: positionfile.Pack(step.Start)}
		if step.Fumen != "" {
			if !slices.Contains(file.Fumens, step.Fumen) {
				file.Fumens = append(file.Fumens, step.Fumen)
			}
			stored.pageV2 = pageV2{uint16(slices.Index(file.Fumens, step.Fumen) + 1), uint16(step.Page), step.Edited}
			file.Version = 2
		}
		file.Positions = append(file.Positions, stored)
	}
	return file
}

func (f *editorV2) live() (EditorWork, error) {
	work := EditorWork{Source: f.Source}
	for i := max(len(f.Positions)-KeptEdits, 0); i < len(f.Positions); i++ {
		stored := &f.Positions[i]
		start, err := stored.Unpack()
		if err == nil && int(stored.Fumen) > len(f.Fumens) {
			err = fmt.Errorf("there is no fumen %d", stored.Fumen)
		}
		if err != nil {
			return EditorWork{}, fmt.Errorf("position %d: %w", i+1, err)
		}
		step := EditorStep{Start: start}
		if stored.Fumen > 0 {
			step = EditorStep{start, f.Fumens[stored.Fumen-1], int(stored.Page), stored.Edited}
		}
		work.Steps = append(work.Steps, step)
	}
	return work, nil
}

// EditorWork reads the editor's work. A damaged file is set aside.
func (p *Profile) EditorWork() EditorWork {
	var file editorV2
	p.store.Load(editorFile, editorVersion, &file)
	work, err := file.live()
	if err != nil {
		p.store.SetAside(editorFile, err)
	}
	return work
}

// SaveEditorWork stores the last KeptEdits of the steps.
func (p *Profile) SaveEditorWork(work EditorWork) {
	p.store.Save(editorFile, editorVersion, new(newEditorV2(work)))
}

// mergeEditor leaves the position that is on show here, and puts the backup's where undo reaches it.
func (im *importer) mergeEditor(file store.File) error {
	var stored editorV2
	if err := decodeImported(file, editorVersion, &stored); err != nil {
		return err
	}
	theirs, err := stored.live()
	if err != nil || len(theirs.Steps) == 0 {
		return err
	}
	ours, last := im.EditorWork(), theirs.Steps[len(theirs.Steps)-1]
	switch {
	case len(ours.Steps) == 0:
		ours = theirs
	case slices.ContainsFunc(ours.Steps, func(step EditorStep) bool { return reflect.DeepEqual(step, last) }):
		return nil
	case len(ours.Steps) >= KeptEdits:
		return errors.New("undo has no room for it")
	default:
		ours.Steps = slices.Insert(ours.Steps, 0, last)
	}
	im.SaveEditorWork(ours)
	return nil
}
