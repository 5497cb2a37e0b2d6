package board

import (
	"fmt"
	"strings"

	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/rules"
)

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
		return Caption{MoveName("Your move", b.Hand.piece.Move()), ui.Ink}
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
	case known && best.Cells() != j.Move.Cells():
		return played + "  ·  Ghost: better" + afterHold(best)
	case known && !study.SameMove(best, j.Move):
		return played + "  ·  " + MoveName("Better there", best)
	}
	return played
}

// playingCaption names a mistake for a few pieces after it has gone by.
func (f *Fields) playingCaption() Caption {
	const pieces = 6
	t := &f.b.Timeline
	s := t.Side()
	if piece, found := s.Find(t.Index(), -1, blamed); found && t.Index()-piece <= pieces {
		turn, _ := s.TurnAt(piece)
		v := s.Verdicts[turn]
		return Caption{fmt.Sprintf("Piece %d: %s", piece+1, strings.ToLower(v.Label.String())), verdictColor(v)}
	}
	return Caption{ui.Pick(len(t.Sides) > 1 && !f.b.roomy(), f.b.view.Title, ""), ui.SoftInk}
}
