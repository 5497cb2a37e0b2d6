package e2e

import (
	"os"
	"path/filepath"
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
	if s.Pieces != end.Pieces || s.Score <= 0 {
		t.Errorf("a game of %d pieces is reviewed as %+v", end.Pieces, s)
	}
	t.Logf("%d placements were graded in %v", s.Pieces, time.Since(began).Round(time.Millisecond))
	p.press("Home")
	await(t, p, "the first move", func(s state) bool { return len(s.Board) == 0 && s.Plan != nil })
	p.press("KeyT")
	await(t, p, "a piece in hand", func(s state) bool { return s.Plan == nil })
	p.press("Space")
	await(t, p, "the tried move", func(s state) bool { return len(s.Board) > 0 })
	p.press("Escape")
	await(t, p, "the top line after it", func(s state) bool { return s.Plan != nil })
}

// BenchmarkReview times a game's review in the page, from the moment that the board opens: the game
// in the file GHOSTDROP_REPLAY (of a match, its first round), or else 100 pieces of a weak bot.
// Use -benchtime 1x, as only a first review has to start its workers.
func BenchmarkReview(b *testing.B) {
	path := os.Getenv("GHOSTDROP_REPLAY")
	if path == "" {
		folder := b.TempDir()
		succeed(b, "bench", "--bot", "tetrjs", "--games", "1", "--pieces", "100", "--seed", "1", "--record", folder)
		files, _ := filepath.Glob(filepath.Join(folder, "*"))
		path = files[0]
	}
	p := openGame(b, "")
	timeFrames(b, p)
	for b.Loop() {
		p.dropFile(path)
		if await(b, p, "the file", func(s state) bool { return s.Scene == "rounds" || s.Scene == "replay" }).Scene == "rounds" {
			p.press("Enter")
		}
		awaitScene(b, p, "replay")
		began := time.Now()
		review := await(b, p, "a verdict", func(s state) bool { return s.Review.Judged > 0 }).Review
		b.ReportMetric(time.Since(began).Seconds(), "s-to-first-verdict")
		for review.Judged < review.Total {
			review = await(b, p, "more verdicts", func(s state) bool { return s.Review.Judged > review.Judged }).Review
		}
		b.ReportMetric(100*time.Since(began).Seconds()/float64(review.Total), "s/100-pieces")
		b.ReportMetric(evaluate[float64](p, "gap"), "longest-frame-ms")
		p.press("Escape")
		await(b, p, "the board to close", func(s state) bool { return s.Review == nil })
	}
}

func TestEvolutionLearnsInThePage(t *testing.T) {
	p := newTab(t)
	p.prepare(spyOnWorkers + spyOnPauses)
	p.start(newStaticHost(t).address(""))
	p.press("ArrowDown", "ArrowRight", "ArrowRight", "Enter")
	awaitScene(t, p, "lab")
	p.press("Enter")
	awaitScene(t, p, "evolve")
	// This scene reports its generation as pieces, and its mean fitness as lines.
	began, first := time.Now(), awaitPieces(t, p, 1)
	s := await(t, p, "the mean to rise by 50 lines", func(s state) bool { return s.Lines >= first.Lines+50 })
	t.Logf("the mean rose from %d lines to %d in %v", first.Lines, s.Lines, time.Since(began).Round(time.Millisecond))
	p.press("Enter")
	await(t, p, "the winner to clear lines", func(s state) bool { return s.Scene == "watch" && s.Lines > 0 })
	// The run goes on behind the game, and gives way to each of the winner's moves.
	p.until("resumed > 0")
	if ended := evaluate[int](p, "ended"); ended > 0 {
		t.Errorf("%d workers were taken for dead", ended)
	}
}
