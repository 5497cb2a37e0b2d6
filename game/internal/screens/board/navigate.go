package board

import (
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/learn/coach"
)

// The methods here move the timeline, and bring the hand, the lines and the panel along.

// GoTo goes to a position of the chosen side. The moves that were tried at the last one are kept there.
func (b *Board) GoTo(index int) {
	b.Timeline.wind(index)
	b.forgetPlace()
	for _, s := range b.Timeline.Sides {
		s.Live.Effects = view.Effects{}
	}
}

// forgetPlace drops what belonged to the position that has been left.
func (b *Board) forgetPlace() {
	b.Hand.PutDown()
	b.Lines.pinned = nil
	b.Panel.scrollUp()
}

// StopAt stops at a position, and shows the verdict on its move.
func (b *Board) StopAt(index int) {
	b.Timeline.Playing = false
	b.GoTo(index)
	b.Panel.showMove()
}

// Play runs a recorded game from the cursor, or from its start if that is at the end. No verdict
// can be read at that pace, so the panel turns to the activity's own tab.
func (b *Board) Play() {
	t := &b.Timeline
	b.GoTo(ui.Pick(t.Cursor.Index == t.Side().Last, 0, t.Cursor.Index))
	t.Playing = true
	b.Panel.ShowTab(0)
}

// Pause stops on the piece in play.
func (b *Board) Pause() {
	if b.Timeline.Playing {
		b.StopAt(b.Timeline.Index())
	}
}

func (b *Board) togglePlay() {
	if b.Timeline.Playing {
		b.Pause()
	} else {
		b.Play()
	}
}

// Choose turns to a side.
func (b *Board) Choose(side int) {
	if side != b.Timeline.Chosen {
		b.Timeline.choose(side)
		b.forgetPlace()
		clear(b.Panel.scrolls)
	}
}

// step goes on or back by one: in the pinned line, or among the tries, or else in the game.
func (b *Board) step(by int) {
	t, pinned := &b.Timeline, b.Lines.pinned
	made, undone := t.Cursor.Tries()
	offTheGame := made > 0 || t.Side().Last == 0
	switch {
	case by == 0 || b.view.Locked && pinned == nil:
	case pinned != nil && pinned.step+by < 0 && !b.view.Locked:
		b.Lines.pinned = nil
	case pinned != nil:
		pinned.goTo(pinned.step + by)
	case !offTheGame:
		b.StopAt(t.Index() + by)
	case by < 0 || undone > 0:
		b.Rewind(by)
	default:
		b.Lines.pinTop(0)
	}
}

// Rewind takes so many tries back, or with a positive count redoes them.
func (b *Board) Rewind(by int) {
	if b.Timeline.Playing || !b.Timeline.Cursor.Rewind(by) {
		return
	}
	b.Lines.pinned = nil
	if b.Hand.Moving() {
		b.Hand.Take()
	}
}

func blamed(v *coach.Verdict) bool { return v.Label.Blamed() }

// toMistake goes to the previous or the next blamed move, if there is one.
func (b *Board) toMistake(by int) {
	if index, found := b.Timeline.Side().Find(b.Timeline.Index(), by, blamed); found {
		b.StopAt(index)
	}
}

// tryAMove takes up the piece. From within a line, the line's moves so far are played first.
func (b *Board) tryAMove() {
	b.Pause()
	b.enterLine()
	b.Panel.showMove()
	if ending := b.Timeline.Cursor.Moment().Ending; ending != "" && b.Timeline.Made() == 0 {
		b.Toasts.Show(ending + ": step back to try a move")
		return
	}
	b.Hand.Take()
}

// enterLine plays the pinned line's moves up to its step, as tries.
func (b *Board) enterLine() {
	line, cursor := b.Lines.pinned, b.Timeline.Cursor
	if line == nil {
		return
	}
	if line.behind && !cursor.Rewind(-1) {
		b.GoTo(cursor.Index - 1)
	}
	b.replaceTries(func() {
		for _, step := range line.Steps[:line.step] {
			if cursor.Try(step.Move) != nil { // real garbage has risen where the line's was unknown
				break
			}
		}
	})
	b.Lines.pinned = nil
}

// replaceTries runs try. If that starts afresh where several moves had been tried, it offers them back.
func (b *Board) replaceTries(try func()) {
	t := &b.Timeline
	made, undone := t.Cursor.Tries()
	side, index, former := t.Chosen, t.Cursor.Index, t.Cursor.Variation()
	b.Toasts.WithdrawOffers() // which would take Ctrl+Z from this move
	try()
	if b.view.Task || made > 0 || undone < 2 || t.Cursor.Variation().Continues(former) {
		return
	}
	b.Toasts.OfferUndo("Replaced "+wording.Plural(undone, "tried move"), func() {
		b.Choose(side)
		b.StopAt(index)
		t.Cursor.Restore(former)
	})
}
