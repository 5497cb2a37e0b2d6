package study

import (
	"slices"
	"strings"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/fumen"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/rules"
)

// Page is a position by itself, or one of a fumen's.
type Page struct {
	Start   *engine.Start
	Move    rules.Move // the zero Move if the page shows none that can be played
	Comment string
	coach.Conditions
}

// PagesOf takes a fumen's pages. Where one follows from the move of the last, the combo and the chain carry over.
func PagesOf(pages []fumen.Page, r rules.Ruleset, goal rules.GoalKind) (all []Page) {
	var after *Moment
	for i, page := range pages {
		draft := setup.DraftOfPage(r, pages, i)
		draft.Goal = goal
		start := draft.Start()
		if p := &start.Position; after != nil && after.Position.Board == p.Board {
			p.Streak, p.Opener, p.Goal = after.Position.Streak, after.Position.Opener, after.Position.Goal
		}
		moment := MomentOf(start)
		move := moveOnPage(&moment.Position, page)
		after, _, _ = moment.Play(move) // nil if there is no move
		all = append(all, Page{Start: start, Move: move, Comment: PageComment(page)})
	}
	return all
}

// PageComment is a page's comment, unless that only gives the pieces.
func PageComment(page fumen.Page) string {
	if strings.HasPrefix(page.Comment, "#Q=") {
		_, rest, _ := strings.Cut(page.Comment, ";")
		return rest
	}
	return page.Comment
}

// PagePiece is the piece that a page shows, where it lies once the page's full rows have cleared.
func PagePiece(page fumen.Page) (rules.Placement, bool) {
	if page.Piece == nil {
		return rules.Placement{}, false
	}
	piece := *page.Piece
	below := min(max(int(piece.Cells()[0].Y), 0), len(page.Board))
	for _, row := range page.Board[len(page.Board)-below:] {
		if !strings.Contains(row, ".") {
			piece.Y--
		}
	}
	var empty rules.Board
	return piece, empty.Fits(piece)
}

// moveOnPage finds the legal move that covers the page's piece: as a spin if it can be, since a fumen does not say.
func moveOnPage(p *rules.Position, page fumen.Page) (found rules.Move) {
	piece, ok := PagePiece(page)
	if !ok || page.Unlocked {
		return found
	}
	for _, m := range slices.Backward(p.Moves()) {
		if m.Piece == piece.Piece && m.Cells() == piece.Cells() && m.Spin >= found.Spin {
			found = m
		}
	}
	return found
}
