package editor

import (
	"fmt"
	"hash/crc32"
	"slices"

	"ghostdrop/game/internal/formats/fumen"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/storage/positionfile"
)

// ShowDraft opens a position. If that is one of the open pages, they stay open. Undo leads back to what was there.
func (e *Screen) ShowDraft(d setup.Draft) {
	next := work{draft: d}
	for i := range e.pages {
		page := setup.DraftOfPage(d.Rules(), e.pages, i)
		if page.Cells == d.Cells && page.Hold == d.Hold && slices.Equal(page.Queue, d.Queue) {
			next = e.work
			next.draft, next.page, next.edited = d, i, false
			break
		}
	}
	e.replace(next, "Replaced")
}

// ShowLink opens a link's first page, under the present rule set unless it has its own.
func (e *Screen) ShowLink(link *setup.Link) { e.replace(e.workOf(link), "Replaced") }

// ReopenLink is ShowLink for the link that the game starts with. If the stored work was edited
// from that link, this is a reload, and the edits come back.
func (e *Screen) ReopenLink(link *setup.Link) {
	if e.source != sourceOf(link) || !e.edited {
		e.ShowLink(link)
		return
	}
	if first := &e.history.states[0]; first.edited {
		e.history.states = slices.Insert(e.history.states, 0, e.workOf(link))
		e.goTo(e.history.now + 1)
	}
	e.Toasts.Show("Your changes to this position are back. Undo takes them away.")
}

func (e *Screen) workOf(link *setup.Link) work {
	w := work{draft: link.Draft(e.freshRules(), 0), pages: link.Pages, source: sourceOf(link)}
	if w.hasPagesRow() {
		w.fumen, _ = fumen.Encode(w.pages) // the few that cannot be written again are not stored
	}
	return w
}

func sourceOf(link *setup.Link) string {
	sum := crc32.NewIEEE()
	for _, page := range link.Pages {
		fmt.Fprint(sum, page.Board, page.Piece, page.Comment)
	}
	if link.State != nil {
		fmt.Fprint(sum, positionfile.Pack(link.State))
	}
	return fmt.Sprintf("%08x", sum.Sum32())
}

func (e *Screen) turnTo(page int) {
	goal := e.draft.Goal
	e.page, e.edited, e.draft = page, false, setup.DraftOfPage(e.draft.Rules(), e.pages, page)
	e.draft.Goal = goal
	e.Toasts.WithdrawOffers()
	e.remember()
}
