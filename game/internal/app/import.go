package app

import (
	"ghostdrop/game/internal/formats"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/internal/platform/files"
	"ghostdrop/game/internal/screens/board"
	"ghostdrop/game/internal/screens/opening"
	"ghostdrop/game/internal/screens/review"
	"ghostdrop/game/internal/screens/rounds"
)

// importNav is the Nav of one imported file's screens. It has the file's bytes, for a reload.
type importNav struct {
	*App
	name    string
	subject func() string
	back    *boardNote // where the board was before a reload, or nil
}

// importNav takes an item that is a replay of another game. It has its bytes unless they are too many to keep.
func (a *App) importNav(item *formats.Item, back *boardNote) *importNav {
	n := &importNav{App: a, name: item.File.Name, subject: func() string { return "" }, back: back}
	if f := item.File; f.InMemory() {
		n.subject = packed(func() []byte { return f.Data })
	}
	return n
}

// reopenImport reads an imported file again, and goes on to the round and the place of a note.
func (a *App) reopenImport(note *boardNote, data []byte) {
	given := []files.File{{Name: note.File, Data: data}}
	a.Push(opening.New(opening.Needs{Frame: a.Frame, Nav: reopeningNav{a, note}}, given))
}

type reopeningNav struct {
	*App
	back *boardNote
}

func (n reopeningNav) OpenItem(item *formats.Item) {
	if item.Imported == nil {
		n.App.OpenItem(item)
		return
	}
	n.importNav(item, n.back).openRounds(item.Imported)
}

// openRounds lists an imported file's rounds. A solo game that can be played needs no list.
func (n *importNav) openRounds(f *imported.File) {
	solo := len(f.Rounds) == 1 && len(f.Rounds[0]) == 1 && f.Rounds[0].Playable()
	if !solo {
		n.Push(rounds.New(rounds.Needs{Frame: n.Frame, Nav: n}, f))
	}
	switch back := n.back; {
	case back != nil && back.Round >= 0 && back.Round < len(f.Rounds) && f.Rounds[back.Round].Playable():
		n.OpenRound(f, back.Round)
		n.Top().(*board.Board).ReturnTo(back.Place)
	case solo:
		n.OpenRound(f, 0)
	}
}

// OpenRound plays an imported round on the board.
func (n *importNav) OpenRound(f *imported.File, round int) {
	note := boardNote{Kind: roundSubject, File: n.name, Round: round}
	n.pushBoard(review.NewReplay(n.reviewNeeds(), review.OfRound(f, round)), note, n.subject)
}
