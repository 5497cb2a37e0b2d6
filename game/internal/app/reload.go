package app

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"sync"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/screens/board"
)

// A reload on the board comes back to it, by two notes that the tab keeps while the board is on top:
// a small one that follows the player's place and, unless it is a game of the library, what is on it.
const (
	subjectNote = "board-subject"
	placeNote   = "board-place"
	// maxSubject is as much as packs into a browser's storage for a tab, and in less than a second.
	maxSubject = 16 << 20
)

// subjectKind says what a subject's bytes are.
type subjectKind string

const (
	replaySubject subjectKind = "replay" // one of our replays
	reviewSubject subjectKind = "review" // the same, opened for its review
	roundSubject  subjectKind = "round"  // a round of an imported file, which is always in the library
	pagesSubject  subjectKind = "pages"  // a []pagesSide as JSON
)

// boardNote is all but the subject's bytes. It lasts no longer than its tab, so it has no version:
// one that cannot be read is passed over.
type boardNote struct {
	Kind       subjectKind
	Game       library.ID // in place of the bytes
	Round      int
	OverEditor bool
	Place      board.Place
}

// bookmark implements board.Bookmark.
type bookmark struct {
	system  System
	note    boardNote
	subject func() string // packed
	kept    bool
	tooBig  bool

	verdicts *verdictLink // nil unless a recorded game is on the board
}

func noSubject() string { return "" }

// packed compresses a subject's bytes when they are first needed.
func packed(subject func() []byte) func() string {
	return sync.OnceValue(func() string {
		data := subject()
		if len(data) > maxSubject {
			return ""
		}
		var out bytes.Buffer
		w, _ := gzip.NewWriterLevel(&out, gzip.BestSpeed) // the level is valid
		_, _ = w.Write(data)                              // a buffer takes anything
		_ = w.Close()
		return base64.StdEncoding.EncodeToString(out.Bytes())
	})
}

func unpack(text string) ([]byte, error) {
	r, err := gzip.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(text)))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(io.LimitReader(r, maxSubject))
}

func (m *bookmark) Keep(place board.Place) {
	if m.tooBig || m.kept && m.note.Place.Equal(place) {
		return
	}
	needsSubject := !m.kept && m.note.Game == ""
	if needsSubject && (m.subject() == "" || m.system.LeaveNote(subjectNote, m.subject()) != nil) {
		m.tooBig = true
		return
	}
	m.kept, m.note.Place = true, place
	note, _ := json.Marshal(m.note)                 // plain values
	_ = m.system.LeaveNote(placeNote, string(note)) // without it, a reload leads to the title
}

func (m *bookmark) Drop() {
	if m.kept {
		m.kept = false
		dropNotes(m.system)
	}
}

func dropNotes(system System) {
	_ = system.LeaveNote(placeNote, "") // a tab that keeps no notes has none to drop
	_ = system.LeaveNote(subjectNote, "")
}

// pushBoard opens a board that a reload comes back to.
func (a *App) pushBoard(b *board.Board, note boardNote, subject func() string) {
	b.Bookmark = &bookmark{system: a.system, note: note, subject: subject}
	a.Push(b)
}

// returnToBoard opens what the board had before a reload, and reports whether there was anything.
func (a *App) returnToBoard() bool {
	text, subject := a.system.Note(placeNote), a.system.Note(subjectNote)
	dropNotes(a.system)
	if text == "" {
		return false
	}
	var note boardNote
	err := json.Unmarshal([]byte(text), &note)
	if err == nil {
		err = a.reopen(&note, subject)
	}
	if err != nil {
		a.Frame.Toasts.Show("What was on the board before the reload cannot be opened again")
	}
	return err == nil
}

func (a *App) reopen(note *boardNote, subject string) error {
	if note.Game != "" {
		a.loadGame(note.Game, func(g *library.Game) {
			if g.Imported != nil {
				a.listRounds(g)
			}
			a.openAt(g, note.Kind, note.Round, note.Place)
		})
		return nil
	}
	data, err := unpack(subject)
	if err != nil {
		return err
	}
	switch note.Kind {
	case replaySubject, reviewSubject:
		r, err := engine.ParseReplay(data)
		if err == nil {
			err = a.openRecorded(r, note.Kind)
		}
		if err != nil {
			return err
		}
	case pagesSubject:
		sides, err := parseSides(data)
		if err != nil {
			return err
		}
		if note.OverEditor {
			a.OpenEditor()
		}
		a.openSides(0, sides...)
	default:
		return fmt.Errorf("%q is no kind of subject", note.Kind)
	}
	a.Top().(*board.Board).ReturnTo(note.Place)
	return nil
}

func parseSides(data []byte) (sides []pagesSide, err error) {
	if err := json.Unmarshal(data, &sides); err != nil {
		return nil, err
	}
	if len(sides) < 1 || len(sides) > 2 {
		return nil, errors.New("the board has one or two sides")
	}
	for _, side := range sides {
		if len(side.Pages) == 0 {
			return nil, errors.New("a side has no pages")
		}
		for _, page := range side.Pages {
			if config := (engine.Config{Start: page.Start}); page.Start == nil || config.Validate() != nil {
				return nil, errors.New("a page has no sound position")
			}
		}
	}
	return sides, nil
}
