package editor

import (
	"fmt"
	"hash/crc32"
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/fumen"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/rules"
)

// undoDepth is how many changes can be taken back.
const undoDepth = 200

// work is what undo brings back.
type work struct {
	draft  setup.Draft
	pages  []fumen.Page // of the fumen that is open, if any
	page   int
	source string // identifies that fumen in the store
	edited bool   // the draft is no longer the page as it was opened
}

// history is the work after each change. What lies past now can be redone.
type history struct {
	states []work
	now    int
}

// restore takes up the stored work, whose earlier positions undo reaches.
func (e *Screen) restore() {
	stored := e.Profile.EditorWork()
	for _, start := range stored.Positions {
		e.history.states = append(e.history.states, work{draft: setup.DraftOf(start), edited: true})
	}
	if len(stored.Positions) == 0 {
		e.history.states = []work{{draft: setup.NewDraft(e.Profile.Rules.Ruleset())}}
	}
	last := len(e.history.states) - 1
	e.history.states[last].source = stored.Source
	e.goTo(last)
}

func (e *Screen) goTo(state int) {
	if state >= 0 && state < len(e.history.states) {
		e.history.now, e.work = state, e.history.states[state]
		e.draft.Queue = slices.Clone(e.draft.Queue)
		e.fitRows()
		e.changed()
	}
}

// remember makes the work as it stands a step for undo, and stores it. Turning pages makes one step in all.
func (e *Screen) remember() {
	h := &e.history
	last := &h.states[h.now]
	h.states = h.states[max(h.now+1-undoDepth, 0) : h.now+1]
	turnedPage := len(e.pages) > 0 && e.source == last.source && !e.edited && !last.edited
	if turnedPage || e.draft.Same(&last.draft) {
		h.states = h.states[:len(h.states)-1]
	}
	h.states = append(h.states, e.work)
	e.goTo(len(h.states) - 1)
	e.save()
}

// finishEdit ends a stroke or a press, which may have changed nothing.
func (e *Screen) finishEdit() {
	if e.editing && !e.draft.Same(&e.history.states[e.history.now].draft) {
		e.edited = true
		e.remember()
	}
	e.editing = false
}

func (e *Screen) save() {
	var stored profile.EditorWork
	if e.edited {
		stored.Source = e.source
	}
	for _, w := range e.history.states[max(e.history.now+1-profile.KeptEdits, 0) : e.history.now+1] {
		stored.Positions = append(stored.Positions, w.draft.Start())
	}
	e.Profile.SaveEditorWork(stored)
}

// rewind undoes a change, or with +1 redoes one.
func (e *Screen) rewind(step int) {
	e.finishEdit()
	e.goTo(e.history.now + step)
	e.save()
}

func (e *Screen) rewindByKeys() {
	if e.Pressed(input.Of(engine.Undo)) && !e.Input.Pressed(input.Key(eraseKey)) {
		e.rewind(-1)
	}
	if e.Pressed(input.Of(engine.Redo)) {
		e.rewind(1)
	}
}

// ShowDraft opens a position. Undo leads back to what was there.
func (e *Screen) ShowDraft(d setup.Draft) {
	e.work = work{draft: d}
	e.remember()
}

// ShowPages opens the first page of a fumen, under a rule set or with "" under the present one.
func (e *Screen) ShowPages(pages []fumen.Page, r profile.Rules) {
	e.finishEdit()
	if r != "" {
		e.draft.SetRules(r.Ruleset())
	}
	e.pages, e.source, e.draft.Goal = pages, sourceOf(pages), rules.NoGoal
	e.turnTo(0)
}

// ReopenPages is ShowPages for the fumen that the game starts with. If the stored work was edited
// from that fumen, this is a reload, and the edits come back.
func (e *Screen) ReopenPages(pages []fumen.Page, r profile.Rules) {
	if e.source != sourceOf(pages) {
		e.ShowPages(pages, r)
		return
	}
	original := work{draft: setup.DraftOfPage(r.Ruleset(), pages, 0), pages: pages, source: e.source}
	e.history.states = slices.Insert(e.history.states, 0, original)
	e.goTo(e.history.now + 1)
	e.Toasts.Show("Your changes to this position are back. Undo takes them away.")
}

func sourceOf(pages []fumen.Page) string {
	sum := crc32.NewIEEE()
	for _, page := range pages {
		fmt.Fprint(sum, page.Board, page.Piece, page.Comment)
	}
	return fmt.Sprintf("%08x", sum.Sum32())
}

func (e *Screen) turnTo(page int) {
	goal := e.draft.Goal
	e.page, e.edited, e.draft = page, false, setup.DraftOfPage(e.draft.Rules(), e.pages, page)
	e.draft.Goal = goal
	e.remember()
}
