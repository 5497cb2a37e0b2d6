package e2e

import (
	"testing"
	"time"
)

func TestASprintIsReviewedInThePage(t *testing.T) {
	p := openGame(t, "?watch=tetrjs&mode=sprint&seed=1&speed=max")
	end := awaitScene(t, p, "results")
	p.press("ArrowRight", "Enter")
	awaitScene(t, p, "review")
	began := time.Now()
	// This scene reports the placements graded so far as pieces, and their accuracy as score.
	s := await(t, p, "the grades", func(s state) bool { return s.Over })
	if s.Pieces != end.Pieces || s.Score <= 0 || s.Score >= 100 {
		t.Errorf("a game of %d pieces is reviewed as %+v", end.Pieces, s)
	}
	t.Logf("%d placements were graded in %v", s.Pieces, time.Since(began).Round(time.Millisecond))
	p.press("Enter")
	if zen := awaitScene(t, p, "play"); len(zen.Board) != len(s.Board) {
		t.Errorf("the worst mistake was on %q, and the second try is on %q", s.Board, zen.Board)
	}
}

func TestEvolutionLearnsInThePage(t *testing.T) {
	p := openGame(t, "")
	p.press("ArrowDown", "ArrowDown", "ArrowDown", "ArrowRight", "Enter")
	awaitScene(t, p, "lab")
	p.press("Enter")
	awaitScene(t, p, "evolve")
	// This scene reports its generation as pieces, and its mean fitness as lines.
	began, first := time.Now(), awaitPieces(t, p, 1)
	s := await(t, p, "the mean to rise by 50 lines", func(s state) bool { return s.Lines >= first.Lines+50 })
	t.Logf("the mean rose from %d lines to %d in %v", first.Lines, s.Lines, time.Since(began).Round(time.Millisecond))
	p.press("Enter")
	await(t, p, "the winner to clear lines", func(s state) bool { return s.Scene == "watch" && s.Lines > 0 })
}
