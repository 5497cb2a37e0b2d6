package e2e

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// madeMatch is a match of three rounds between ada and bo, in TETR.IO's format.
func madeMatch(t testing.TB) []byte { return madeTetrio(t, "match.ttrm.gz") }

func madeTetrio(t testing.TB, name string) []byte {
	unpacked, err := gzip.NewReader(bytes.NewReader(readFile(t, root, "game/internal/formats/ttr/testdata", name)))
	check(t, err)
	text, err := io.ReadAll(unpacked)
	check(t, err)
	return text
}

// enlargedMatch repeats its rounds up to a size.
func enlargedMatch(t testing.TB, size int) (path string, rounds int) {
	var file struct {
		Replay struct{ Rounds []json.RawMessage }
	}
	match := madeMatch(t)
	check(t, json.Unmarshal(match, &file))
	all := slices.Repeat(file.Replay.Rounds, size/len(match)+1)
	text, err := json.Marshal(params{"replay": params{"rounds": all}})
	check(t, err)
	return writeFile(t, "long.ttrm", text), len(all)
}

type checkedRound struct {
	Round, Pieces, Lines, Attack int
	Player, Reason               string
	Matches                      bool
}

func verifyRounds(t testing.TB, path string) (rounds []checkedRound, got outcome) {
	got = finish(t, command(t, "replay", path, "--verify", "--json"))
	var report struct{ Rounds []checkedRound }
	check(t, json.Unmarshal([]byte(got.stdout), &report))
	return report.Rounds, got
}

func TestReplayVerifiesAnImportedMatch(t *testing.T) {
	match := madeMatch(t)
	rounds, got := verifyRounds(t, writeFile(t, "match.ttrm", match))
	if got.code != 0 || len(rounds) != 6 || slices.ContainsFunc(rounds, func(r checkedRound) bool { return !r.Matches || min(r.Pieces, r.Lines, r.Attack) == 0 }) {
		t.Fatalf("got %+v", got)
	}
	if last := rounds[5]; last.Round != 3 || last.Player != "bo" {
		t.Errorf("the last entry is %+v", last)
	}

	spoiled := strings.Replace(string(match), `"piecesplaced":`, `"piecesplaced":1`, 2)
	spoiled = strings.Replace(spoiled, `"version":19},"results"`, `"version":19,"usebombs":true},"results"`, 2)
	spoiled = strings.Replace(spoiled, `,"usebombs":true`, ``, 1)
	path := writeFile(t, "spoiled.ttrm", []byte(strings.ReplaceAll(spoiled, `"ada"`, `"a\u001b[2Jda"`)))
	rounds, got = verifyRounds(t, path)
	if got.code != 1 || rounds[0].Matches || !strings.HasPrefix(rounds[0].Reason, "pieces: ") || !strings.Contains(rounds[1].Reason, "usebombs") || !rounds[2].Matches {
		t.Errorf("got %+v", got)
	}
	got = finish(t, command(t, "replay", path, "--verify"))
	if text := got.stdout + got.stderr; got.code != 1 || strings.Contains(text, "\x1b") || !strings.Contains(text, "does not match (pieces") || !strings.Contains(text, "4 of 6") {
		t.Errorf("got %+v", got)
	}
	wantError(t, command(t, "review", path), "does not match its file")
	wantError(t, command(t, "review", path, "--player", "bo"), "usebombs")
	wantError(t, command(t, "replay", writeFile(t, "cut.ttrm", match[:len(match)/2]), "--verify"), "cut.ttrm", "cut short")
	wantError(t, command(t, "replay", writeFile(t, "page.ttr", []byte("<html>"))), "not a replay", "TETR.IO", "Jstris", "zip")
}

func TestReviewGradesAnImportedRound(t *testing.T) {
	path := writeFile(t, "match.ttrm", madeMatch(t))
	rounds, _ := verifyRounds(t, path)
	var review struct {
		Round      int
		Player     string
		Placements []struct{}
	}
	check(t, json.Unmarshal([]byte(succeed(t, "review", path, "--round", "2", "--player", "BO", "--json")), &review))
	if want := rounds[2]; review.Round != want.Round || review.Player != want.Player || len(review.Placements) != want.Pieces {
		t.Errorf("got round %d of %s with %d placements, want %+v", review.Round, review.Player, len(review.Placements), want)
	}
	for _, level := range []string{"beginner", "engine"} {
		var judged struct{ Level string }
		check(t, json.Unmarshal([]byte(succeed(t, "review", path, "--level", level, "--json")), &judged))
		if judged.Level != level {
			t.Errorf("--level %s judges at %q", level, judged.Level)
		}
	}
	wantError(t, command(t, "review", path, "--level", "expret"), `"expert"`)
	wantError(t, command(t, "review", path, "--round", "4"), "1 to 3")
	wantError(t, command(t, "review", path, "--player", "cy"), `"ada"`, `"bo"`)
}

// watchFirstRound opens it from the list, and plays it to the end that the native program finds.
func watchFirstRound(t *testing.T, game running, path string) {
	rounds, _ := verifyRounds(t, path)
	if s := awaitScene(t, game, "rounds"); s.Pieces != len(rounds)/2 {
		t.Errorf("%d rounds are listed", s.Pieces)
	}
	game.press("Enter")
	awaitScene(t, game, "replay")
	game.press("Equal", "Equal", "Equal", "Equal")
	if s := await(t, game, "the round's end", func(s state) bool { return s.Over }); s.Pieces != rounds[0].Pieces || s.Lines != rounds[0].Lines {
		t.Errorf("it ends at %+v, want %+v", s, rounds[0])
	}
}

func TestAMatchIsDroppedOnThePage(t *testing.T) {
	path, p := writeFile(t, "match.ttrm", madeMatch(t)), openGame(t, "")
	p.dropFile(path)
	watchFirstRound(t, p, path)
}

func TestAMatchIsPickedOnAPhone(t *testing.T) {
	p := openPhone(t, "")
	p.send("Page.setInterceptFileChooserDialog", params{"enabled": true})
	evaluate[any](p, `addEventListener("click", (e) => { if (e.target.type === "file") window.asked = navigator.userActivation.isActive && !e.target.accept; })`)
	p.tap(params{"x": 195, "y": 806})
	awaitScene(t, p, "records")
	awaitFrames(t, p, 20)
	p.tap(params{"x": 309, "y": 38})
	p.until("window.asked") // a browser shows the dialog only just after a touch
	input := p.send("Runtime.evaluate", params{"expression": `document.querySelector("input[type=file]")`})["result"].(params)
	p.send("DOM.setFileInputFiles", params{"objectId": input["objectId"], "files": []string{writeFile(t, "match.ttrm", madeMatch(t))}})
	awaitScene(t, p, "rounds")
	awaitFrames(t, p, 2)
	p.tap(params{"x": 195, "y": 215})
	awaitScene(t, p, "replay")
}

func TestWindowOpensAMatch(t *testing.T) {
	path := writeFile(t, "match.ttrm", madeMatch(t))
	built(t, "bin/ghostdrop")
	dialogs := t.TempDir()
	check(t, os.WriteFile(filepath.Join(dialogs, "zenity"), []byte("#!/bin/sh\necho '"+path+"'\n"), 0o700))
	t.Setenv("PATH", dialogs+string(os.PathListSeparator)+os.Getenv("PATH"))
	w := openWindow(t, "replay", path)
	watchFirstRound(t, w, path)
	w.press("Escape")
	awaitScene(t, w, "rounds")
	w.press("Escape")
	awaitScene(t, w, "title")
	pressInTurn(t, w, "ArrowDown", "ArrowRight", "Enter")
	await(t, w, "the question who is who", func(s state) bool { return s.Scene == "records" && s.Paused })
	pressInTurn(t, w, "Escape", "ArrowUp", "ArrowUp", "ArrowUp", "Enter") // Open a file or a folder
	awaitScene(t, w, "rounds")
}

// timeFrames keeps the page's longest wait for a frame from now on, in milliseconds, in window.gap.
func timeFrames(b *testing.B, p *tab) {
	evaluate[any](p, `{ window.gap = 0; let last; const note = (now) => { if (last) gap = Math.max(gap, now - last); last = now; requestAnimationFrame(note); }; requestAnimationFrame(note); }`)
	awaitFrames(b, p, 60)
	evaluate[any](p, "gap = 0")
}

// BenchmarkImport is the time from a drop on the page to the list of rounds, and the page's longest
// wait for a frame meanwhile.
func BenchmarkImport(b *testing.B) {
	for _, megabytes := range []int{2, 20} {
		b.Run(fmt.Sprint(megabytes, "MB"), func(b *testing.B) {
			path, rounds := enlargedMatch(b, megabytes<<20)
			p := openGame(b, "")
			timeFrames(b, p)
			for b.Loop() {
				p.dropFile(path)
				await(b, p, "the rounds", func(s state) bool { return s.Scene == "rounds" && s.Pieces == rounds })
				p.press("Escape")
				awaitScene(b, p, "title")
			}
			b.ReportMetric(evaluate[float64](p, "gap"), "longest-frame-ms")
		})
	}
}
