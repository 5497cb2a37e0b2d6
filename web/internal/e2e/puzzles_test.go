package e2e

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func awaitPuzzle(t testing.TB, p *tab) state {
	t.Helper()
	return await(t, p, "a puzzle", func(s state) bool { return s.Scene == "puzzle" && s.Active != nil })
}

func TestAPrintedPuzzleOpensInThePageAndMoreComeOffline(t *testing.T) {
	args := []string{"puzzles", "--theme", "Dig", "--count", "2", "--seed", "3", "--json"}
	var printed struct {
		Puzzles []struct {
			Board []string
			Link  string
		}
	}
	text := succeed(t, args...)
	if check(t, json.Unmarshal([]byte(text), &printed)); len(printed.Puzzles) != 2 || succeed(t, args...) != text {
		t.Fatalf("it prints %s", text)
	}
	wantError(t, command(t, "puzzles", "--theme", "quads"), `"quad"`)

	host, p, given := newStaticHost(t), newOrdinaryTab(t), printed.Puzzles[1]
	p.start(host.address(given.Link))
	want := regexp.MustCompile(`[A-Z]`).ReplaceAllString(strings.Join(given.Board, "/"), "#")
	if got := strings.Join(awaitPuzzle(t, p).Board, "/"); got != want {
		t.Errorf("the page has %s, want %s", got, want)
	}
	p.awaitOfflineCopy()
	p.visit(host.address(given.Link[:40]))
	if awaitScene(t, p, "error"); !strings.Contains(p.message(), "damaged or cut short") {
		t.Errorf("a cut link gets %q", p.message())
	}

	host.Close()
	p.send("Network.clearBrowserCache", params{})
	p.start(host.address("?puzzle=combo"))
	first := awaitPuzzle(t, p).Board
	p.press("KeyN")
	await(t, p, "another puzzle", func(s state) bool { return s.Active != nil && !slices.Equal(s.Board, first) })
}

// The file has the links that the desktop makes for some dates.
func TestThePageHasTheDesktopsDailyPuzzle(t *testing.T) {
	lines := strings.Fields(string(readFile(t, root, "game/internal/learn/puzzle/testdata/daily.txt")))
	date, link := lines[8], lines[9]
	host, p := newStaticHost(t), newOrdinaryTab(t)
	p.prepare(fmt.Sprintf(`const shift = new Date("%sT12:00") - Date.now();
		window.Date = class extends Date {
			constructor(...given) { super(...(given.length ? given : [Date.now() + shift])); }
		};`, date))
	p.start(host.address(link))
	want := awaitPuzzle(t, p)
	p.start(host.address("?puzzle=daily"))
	if got := awaitPuzzle(t, p); !slices.Equal(got.Board, want.Board) || got.Active.Piece != want.Active.Piece {
		t.Errorf("the page has %q, and the desktop %q", got.Board, want.Board)
	}
}

// timePuzzles notes, by the page's own clock, the first frame, and each N with the puzzle that follows it.
const timePuzzles = `window.waits = [];
	let asked, board;
	addEventListener("keydown", () => { asked = performance.now(); }, true);
	(function watch() {
		const s = window.ghostdrop?.state();
		if (s?.scene === "puzzle" && !waits.length) asked ??= performance.now();
		if (s?.active && asked && s.board.join() !== board) {
			waits.push(performance.now() - asked);
			[asked, board] = [undefined, s.board.join()];
			window.firstAt ??= performance.now();
		}
		setTimeout(watch, 4);
	})();`

// BenchmarkPuzzles opens each theme at a new player's rating and at the highest. The first puzzle is
// timed from the request for the page, and each next one from its key, after a second at the last.
func BenchmarkPuzzles(b *testing.B) {
	const puzzles = 8
	for _, theme := range strings.Fields("quad dig t-spin-double combo survive perfect-clear t-spin-triple all-spin") {
		for _, rating := range []int{850, 2400} {
			b.Run(fmt.Sprint(theme, "/", rating), func(b *testing.B) {
				for b.Loop() {
					p := newOrdinaryTab(b)
					p.prepare(timePuzzles + fmt.Sprintf(`localStorage.setItem("ghostdrop/puzzles.json",
						'{"version": 1, "themes": [{"theme": %q, "rating": %d}]}');`, theme, rating))
					p.start(newStaticHost(b).address("?puzzle=" + theme))
					for i := range puzzles {
						p.until(fmt.Sprint("waits.length > ", i))
						evaluate[any](p, "new Promise(done => setTimeout(done, 1000))")
						p.press("KeyN")
					}
					p.until(fmt.Sprint("waits.length > ", puzzles))
					waits := evaluate[[]float64](p, "waits")
					b.ReportMetric(evaluate[float64](p, "firstAt"), "ms/first")
					b.ReportMetric(waits[0], "ms/first-after-load")
					b.ReportMetric(slices.Max(waits[1:]), "ms/slowest-next")
				}
			})
		}
	}
}
