package profile

import (
	"fmt"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/storage/positionfile"
)

const (
	editorFile    = "editor.json"
	editorVersion = 1
	// KeptEdits is how many of the editor's latest positions are stored, so that undo outlasts a reload.
	KeptEdits = 10
)

// EditorWork is what the editor had when it was last changed.
type EditorWork struct {
	Positions []*engine.Start // oldest first; the last is the one on show
	// Source identifies the fumen that the last position was edited from, if any.
	Source string
}

// editorV1 is frozen, as stored.go explains.
type editorV1 struct {
	Version   int               `json:"version"`
	Source    string            `json:"source,omitzero"`
	Positions []positionfile.V1 `json:"positions"`
}

// EditorWork reads the editor's work. A damaged file is set aside.
func (p *Profile) EditorWork() EditorWork {
	var file editorV1
	p.store.Load(editorFile, editorVersion, &file)
	work := EditorWork{Source: file.Source}
	for i := max(len(file.Positions)-KeptEdits, 0); i < len(file.Positions); i++ {
		start, err := file.Positions[i].Unpack()
		if err != nil {
			p.store.SetAside(editorFile, fmt.Errorf("position %d: %w", i+1, err))
			return EditorWork{}
		}
		work.Positions = append(work.Positions, start)
	}
	return work
}

// SaveEditorWork stores the last KeptEdits of the positions.
func (p *Profile) SaveEditorWork(work EditorWork) {
	kept := work.Positions[max(len(work.Positions)-KeptEdits, 0):]
	p.store.Save(editorFile, editorVersion, &editorV1{editorVersion, work.Source, convert(kept, positionfile.Pack)})
}
