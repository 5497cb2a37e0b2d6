package board

import (
	"fmt"
	"strings"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/rules"
)

const fieldTip = "A piece with a white edge is the move that was played, with its verdict's sign. The ghost " +
	"with eyes is the best move, or after a misdrop the one that was meant. " +
	"A number marks a step of a line, and rows of ? are garbage whose holes are unknown."

// drawCaption sets a long caption small, on two lines.
func (f *Fields) drawCaption(r paint.Rect) {
	u, caption := f.b.UI, f.caption()
	if caption.Text == "" {
		return
	}
	style := ui.Note.In(caption.Color).At(paint.Center)
	if small := style.Sized(11); u.Width(caption.Text, small) > r.W {
		u.Paragraph(caption.Text, r.Inset(0, r.H/2-small.LineHeight()), small)
	} else {
		u.Text(caption.Text, r, style)
	}
	if f.b.view.Coach == FullCoach {
		u.Explain(r, fieldTip)
	}
}

// caption says in a line what the chosen field shows.
func (f *Fields) caption() Caption {
	switch b, line := f.b, f.b.Lines.onField(); {
	case line != nil && !b.Timeline.Playing:
		return Caption{line.caption(), line.color}
	case b.view.Caption.Text != "":
		return b.view.Caption
	case b.Timeline.Playing:
		return f.playingCaption()
	case b.Hand.piece != nil:
		return Caption{moveName("Your move", b.Hand.piece.Move()), ui.Ink}
	}
	return Caption{legend(f.b.Timeline.Judged(), f.bestMove()), ui.SoftInk}
}

// legend tells the game's move from the best one.
func legend(j *study.Judged, best rules.Move) string {
	afterHold := func(m rules.Move) string { return ui.Pick(m.Hold, ", after hold", "") }
	known := best.Piece != rules.NoPiece
	if j == nil || j.Made {
		return ui.Pick(known, "The ghost with eyes is the best move"+afterHold(best), "")
	}
	played := "White edge: played" + afterHold(j.Move)
	switch {
	case known && misdropOf(j) != nil:
		return played + "  ·  Ghost: meant"
	case known && best.Cells() != j.Move.Cells():
		return played + "  ·  Ghost: better" + afterHold(best)
	case known && !study.SameMove(best, j.Move):
		return played + "  ·  " + moveName("Better there", best)
	}
	return played
}

// playingCaption names a mistake for a few pieces after it has gone by, and else any opener under way.
func (f *Fields) playingCaption() Caption {
	const pieces = 6
	t := &f.b.Timeline
	s := t.Side()
	if piece, found := s.Find(t.Index(), -1, blamed); found && t.Index()-piece <= pieces {
		turn, _ := s.TurnAt(piece)
		v := s.Verdicts[turn]
		return Caption{fmt.Sprintf("Piece %d: %s", piece+1, strings.ToLower(v.Label.String())), verdictColor(v)}
	}
	if turn, found := s.TurnAt(t.Index()); found && s.Verdicts[turn] != nil && s.Verdicts[turn].Book != "" {
		return Caption{s.Verdicts[turn].Book, bookLook.Color}
	}
	return Caption{ui.Pick(len(t.Sides) > 1 && !f.b.roomy(), f.b.view.Title, ""), ui.SoftInk}
}
