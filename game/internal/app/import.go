package app

import (
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/internal/screens/board"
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

// openImport starts to read a TETR.IO replay.
func (a *App) openImport(name string, data []byte) { a.startImport(name, data, nil) }

// reopenImport is openImport that goes on to the round and the place of a note.
func (a *App) reopenImport(note *boardNote, data []byte) { a.startImport(note.File, data, note) }

func (a *App) startImport(name string, data []byte, back *boardNote) {
	nav := &importNav{App: a, name: name, subject: packed(func() []byte { return data }), back: back}
	a.Push(rounds.NewOpening(rounds.Needs{Frame: a.Frame, Nav: nav}, name, data))
}

func playable(round imported.Round) bool {
	verdict, _ := round.Verdict()
	return verdict != imported.Refused
}

// OpenRounds lists an imported file's rounds. A solo game that can be played needs no list.
func (n *importNav) OpenRounds(f *imported.File) {
	solo := len(f.Rounds) == 1 && len(f.Rounds[0]) == 1 && playable(f.Rounds[0])
	if !solo {
		n.Push(rounds.New(rounds.Needs{Frame: n.Frame, Nav: n}, f))
	}
	switch back := n.back; {
	case back != nil && back.Round >= 0 && back.Round < len(f.Rounds) && playable(f.Rounds[back.Round]):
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
