package e2e

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"
	"time"
)

func madeJstris(t testing.TB, name string) []byte {
	return readFile(t, root, "game/internal/formats/jstris/testdata", name)
}

// keptFolder has three replays, one that is cut short, a note, and a system's clutter.
func keptFolder(t testing.TB) string {
	match, folder := madeMatch(t), filepath.Join(t.TempDir(), "games")
	check(t, os.CopyFS(folder, fstest.MapFS{
		"a.ttrm":      {Data: match},
		"cut.ttrm":    {Data: match[:1000]},
		"old/b.gz":    {Data: readFile(t, root, "game/internal/formats/ttr/testdata/sprint.ttr.gz")},
		"old/c.txt":   {Data: madeJstris(t, "cheese.txt")},
		"readme.txt":  {Data: []byte("my games")},
		"old/._c.txt": {Data: []byte("x")},
	}))
	return folder
}

func zipOf(t testing.TB, folder string) string {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	check(t, archive.AddFS(os.DirFS(folder)))
	check(t, archive.Close())
	return writeFile(t, "games.zip", packed.Bytes())
}

func TestVerifyTakesManyPathsAndNamesTheBadOne(t *testing.T) {
	folder := keptFolder(t)
	archive := zipOf(t, folder)
	got := finish(t, command(t, "replay", "--verify", folder, archive, "gone.ttr", "--json"))
	var report map[string][]struct{ File string }
	check(t, json.Unmarshal([]byte(got.stdout), &report))
	for list, want := range map[string]string{
		"rounds":  "F/a.ttrm F/old/b.gz F/old/c.txt Z/a.ttrm Z/old/b.gz Z/old/c.txt",
		"errors":  "F/cut.ttrm Z/cut.ttrm gone.ttr",
		"skipped": "F/readme.txt Z/readme.txt",
	} {
		var names []string
		for _, row := range report[list] {
			names = append(names, strings.NewReplacer(folder, "F", archive, "Z").Replace(row.File))
		}
		if got := strings.Join(slices.Compact(names), " "); got != want {
			t.Errorf("%s: %s", list, got)
		}
	}
	if got.code != 1 || len(report["rounds"]) != 16 || !strings.Contains(got.stderr, "cut.ttrm: ") {
		t.Errorf("got %+v", got)
	}
	check(t, os.Remove(filepath.Join(folder, "cut.ttrm")))
	if text := succeed(t, "replay", "--verify", folder); !strings.Contains(text, "All 8 players' rounds of 3 files") {
		t.Errorf("got %s", text)
	}
}

func TestAJstrisReplayIsVerifiedAndReviewedInEveryForm(t *testing.T) {
	text := madeJstris(t, "sprint.txt")
	want := succeed(t, "replay", "--verify", writeFile(t, "a.txt", text))
	piped := command(t, "replay", "--verify", "-")
	piped.Stdin = bytes.NewReader(text)
	typed := succeed(t, "replay", "--verify", strings.TrimSpace(string(text)))
	if got := finish(t, piped).stdout; got != want || typed != want || !strings.Contains(want, "matches") {
		t.Errorf("a file gives %s, a pipe %s, and an argument %s", want, got, typed)
	}
	path := writeFile(t, "ultra.json", madeJstris(t, "ultra.json"))
	rounds, _ := verifyRounds(t, path)
	var review struct{ Placements []struct{} }
	check(t, json.Unmarshal([]byte(succeed(t, "review", path, "--json")), &review))
	if len(review.Placements) != rounds[0].Pieces || rounds[0].Pieces == 0 {
		t.Errorf("%d of %d pieces are reviewed", len(review.Placements), rounds[0].Pieces)
	}
}

// awaitFiles waits for a list of three replays and a failure. It opens the first match, which is
// read again for that, and goes back to the scene that it came from.
func awaitFiles(t *testing.T, game running, from string) {
	t.Helper()
	if s := awaitScene(t, game, "files"); s.Pieces != 3 || s.Lines != 1 {
		t.Errorf("%d files opened and %d did not", s.Pieces, s.Lines)
	}
	for _, key := range []string{"ArrowDown", "Enter"} {
		awaitFrames(t, game, 2)
		game.press(key)
	}
	awaitScene(t, game, "rounds")
	for _, scene := range []string{"files", from} {
		awaitFrames(t, game, 2)
		game.press("Escape")
		awaitScene(t, game, scene)
	}
}

func TestFilesAZipAndAFolderAreDroppedOnThePage(t *testing.T) {
	folder, p := keptFolder(t), openGame(t, "")
	p.dropFile(folder)
	awaitFiles(t, p, "title")
	p.dropFile(zipOf(t, folder))
	awaitFiles(t, p, "title")
	p.dropFile(filepath.Join(folder, "readme.txt"), filepath.Join(folder, "old"), filepath.Join(folder, "a.ttrm"))
	awaitFiles(t, p, "title")
}

func TestFilesAndAFolderArePickedOnThePage(t *testing.T) {
	folder := keptFolder(t)
	for property, c := range map[string]struct{ keys, paths []string }{
		"multiple": {[]string{"Enter"},
			[]string{folder + "/a.ttrm", folder + "/cut.ttrm", zipOf(t, folder+"/old")}},
		"webkitdirectory": {[]string{"ArrowLeft", "Enter"}, []string{folder}},
	} {
		p, selector := openGame(t, ""), fmt.Sprintf(`document.querySelector("input[%s]")`, property)
		p.send("Page.setInterceptFileChooserDialog", params{"enabled": true})
		for _, key := range append([]string{"ArrowDown", "ArrowRight", "Enter"}, c.keys...) { // by My games
			awaitFrames(t, p, 2)
			p.press(key)
		}
		p.until("!!" + selector)
		input := p.send("Runtime.evaluate", params{"expression": selector})["result"].(params)
		p.send("DOM.setFileInputFiles", params{"objectId": input["objectId"], "files": c.paths})
		awaitFiles(t, p, "records")
	}
}

func TestWindowOpensAFolder(t *testing.T) {
	awaitFiles(t, openWindow(t, "replay", keptFolder(t)), "title")
}

// BenchmarkFolder is the most memory that the system lends "replay --verify" for matches of 1 MB.
func BenchmarkFolder(b *testing.B) {
	match, _ := enlargedMatch(b, 1<<20)
	for _, count := range []int{1, 50, 500} {
		folder := b.TempDir()
		for i := range count {
			check(b, os.Link(match, filepath.Join(folder, fmt.Sprint(i, ".ttrm"))))
		}
		for _, path := range []string{folder, zipOf(b, folder)} {
			b.Run(fmt.Sprint(count, filepath.Ext(path)), func(b *testing.B) {
				for b.Loop() {
					b.ReportMetric(peakMegabytes(b, "replay", "--verify", path), "peak-MB")
				}
			})
		}
	}
}

// peakMegabytes asks Linux while the program runs, as the figure at its exit includes this process's.
func peakMegabytes(b *testing.B, args ...string) (peak float64) {
	c, done := command(b, args...), make(chan error)
	check(b, c.Start())
	go func() { done <- c.Wait() }()
	highest := regexp.MustCompile(`VmHWM:\s*(\d+) kB`)
	for {
		status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", c.Process.Pid))
		if found := highest.FindSubmatch(status); found != nil {
			peak, _ = strconv.ParseFloat(string(found[1]), 64)
		}
		select {
		case err := <-done:
			check(b, err)
			return peak / 1024
		case <-time.After(2 * time.Millisecond):
		}
	}
}
