package editor

import (
	"cmp"
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/formats/fumen"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/profile"
)

// undoDepth is how many changes can be taken back.
const undoDepth = 200

// work is what undo brings back.
type work struct {
	draft  setup.Draft
	pages  []fumen.Page // of the fumen that is open, if any
	page   int
	fumen  string // those pages as they are stored, or "" if they are not
	source string // identifies the link that they came in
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
	decoded := map[string][]fumen.Page{}
	for _, step := range stored.Steps {
		w := work{draft: setup.DraftOf(step.Start), edited: true}
		if _, known := decoded[step.Fumen]; !known {
			decoded[step.Fumen], _ = fumen.Decode(step.Fumen) // without its pages, the position is still good
		}
		if pages := decoded[step.Fumen]; step.Page < len(pages) {
			w.pages, w.fumen, w.page, w.edited = pages, step.Fumen, step.Page, step.Edited
			w.source = sourceOf(&setup.Link{Pages: pages})
		}
		e.history.states = append(e.history.states, w)
	}
	if len(stored.Steps) == 0 {
		e.history.states = []work{{draft: setup.NewDraft(e.Profile.Rules.Ruleset())}}
	}
	last := len(e.history.states) - 1
	e.history.states[last].source = cmp.Or(stored.Source, e.history.states[last].source)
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
	losesNothing := e.draft.Same(&last.draft) && (last.fumen == "" || last.fumen == e.fumen)
	if turnedPage || losesNothing {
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
		step := profile.EditorStep{Start: w.draft.AsPainted(), Fumen: w.fumen, Page: w.page, Edited: w.edited}
		stored.Steps = append(stored.Steps, step)
	}
	e.Profile.SaveEditorWork(stored)
}

// rewind undoes a change, or with +1 redoes one.
func (e *Screen) rewind(step int) {
	e.finishEdit()
	e.Toasts.WithdrawOffers()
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

// replace puts other work in place of all that is there. If that was the player's own, or had pages,
// it says what has happened and offers it back.
func (e *Screen) replace(next work, verb string) {
	e.finishEdit()
	former := e.work
	e.work = next
	e.remember()
	blank := setup.NewDraft(former.draft.Rules())
	lostPages := len(former.pages) > 1 && former.fumen != next.fumen
	lostEdits := former.edited && !former.draft.Same(&blank) && !former.draft.Same(&next.draft)
	if lostPages || lostEdits {
		lost := ui.Pick(lostPages, wording.Plural(len(former.pages), "page"), "position")
		e.Toasts.OfferUndo(verb+" the editor's "+lost, func() { e.rewind(-1) })
	}
}
