package e2e

import (
	"bufio"
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/systeminfo"
	"github.com/chromedp/chromedp"
)

// benchMatches is the folder of TETR.IO matches that GHOSTDROP_REPLAYS names, or else 51 made ones of a real size.
func benchMatches(b *testing.B) (folder string, paths []string) {
	folder = os.Getenv("GHOSTDROP_REPLAYS")
	if folder == "" {
		folder = b.TempDir()
		long, _ := enlargedMatch(b, 700<<10)
		for i := range 51 {
			text := bytes.ReplaceAll(readFile(b, long), []byte(`"bo"`), fmt.Appendf(nil, `"rival%d"`, i))
			check(b, os.WriteFile(filepath.Join(folder, fmt.Sprint(i, ".ttrm")), text, 0o600))
		}
	}
	paths, err := filepath.Glob(filepath.Join(folder, "*.ttrm"))
	check(b, err)
	return folder, paths
}

// processorSeconds is what the browser's pages have used, which other programs on the machine disturb little.
func (p *tab) processorSeconds() (seconds float64) {
	processes, err := chromedp.CallBrowser(p.ctx, systeminfo.GetProcessInfo, cdp.Empty{})
	check(p.t, err)
	for _, process := range processes.ProcessInfo {
		if process.Type == "renderer" {
			seconds += process.CPUTime
		}
	}
	return seconds
}

// BenchmarkLibraryDrop is the time from the drop of a folder until each match is stored, with the
// figures that need no search.
func BenchmarkLibraryDrop(b *testing.B) {
	folder, paths := benchMatches(b)
	for b.Loop() {
		b.StopTimer()
		p := newTab(b).startWithLibrary(newStaticHost(b).address(""), notReviewing)
		timeFrames(b, p)
		used := p.processorSeconds()
		b.StartTimer()
		p.dropFile(folder)
		awaitScene(b, p, "opening")
		p.sitOutWait()
		if s := p.state(); s.Pieces != len(paths) {
			b.Fatalf("got %+v", s)
		}
		b.ReportMetric(p.processorSeconds()-used, "processor-s")
		b.ReportMetric(evaluate[float64](p, "gap"), "longest-frame-ms")
		b.ReportMetric(float64(p.residentMB()), "MB")
		p.close()
	}
}

// largeBackup has a library of 1,000 matches, with their main player's verdicts: copies of ten, under other ids.
func largeBackup(b *testing.B) string {
	const originals, copies = 10, 100
	_, paths := benchMatches(b)
	c := command(b, slices.Concat([]string{"insights", "--json"}, paths[:originals])...)
	var report struct{ Player string }
	check(b, json.Unmarshal([]byte(finish(b, c).stdout), &report))
	cache := filepath.Join(c.Dir, ".cache", "ghostdrop", "insights")

	file, err := os.Create(filepath.Join(b.TempDir(), "large.backup.json"))
	check(b, err)
	w := bufio.NewWriter(file)
	encoded := func(name string, data []byte) string {
		const layout = `{"name": %q, "checksum": %d, "base64": "%s"}`
		return fmt.Sprintf(layout, name, crc32.ChecksumIEEE(data), base64.StdEncoding.EncodeToString(data))
	}
	choices := encoded("library.json", fmt.Appendf(nil, `{"version": 1, "names": [%q], "asked": true}`, report.Player))
	fmt.Fprintf(w, `{"format": "ghostdrop-backup", "version": 2, "files": [%s], "library": [`, choices)
	separator := ""
	for _, kind := range []string{"game-", "entry-", "verdicts-"} {
		names, _ := filepath.Glob(filepath.Join(cache, kind+"*"))
		for _, path := range names {
			name := filepath.Base(path)
			for i := range copies {
				id, data := name[len(kind):][:16], readFile(b, path)
				other := fmt.Sprintf("%s%02x", id[:14], i)
				if kind == "entry-" { // which holds its id, and ends in a checksum
					data = bytes.Replace(data[:len(data)-crc32.Size], []byte(id), []byte(other), 1)
					data = binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data))
				}
				fmt.Fprint(w, separator, encoded(strings.Replace(name, id, other, 1), data))
				separator = ",\n"
			}
		}
	}
	fmt.Fprint(w, "]}")
	check(b, w.Flush())
	check(b, file.Close())
	return file.Name()
}

// BenchmarkLargeLibrary has 1,000 matches in a page, whose opponents are being reviewed meanwhile.
func BenchmarkLargeLibrary(b *testing.B) {
	backup, address := largeBackup(b), newStaticHost(b).address("")
	browser := newTab(b)
	p := browser.another()
	p.start(address)
	// A reloaded page shares its process with the last one's garbage.
	reopen := func() {
		p.close()
		p = browser.another()
		p.start(address)
	}
	// once measures a step that cannot be repeated. The loop would drop a metric from before it.
	figures := map[string]float64{"backup-MB": float64(len(readFile(b, backup)) >> 20)}
	once := func(name string, step func()) {
		began, used := time.Now(), p.processorSeconds()
		step()
		figures[name+"-s"], figures[name+"-processor-s"] = time.Since(began).Seconds(), p.processorSeconds()-used
		figures[name+"-MB"] = float64(p.residentMB())
	}
	once("import", func() {
		p.dropFile(backup)
		awaitScene(b, p, "opening")
		p.sitOutWait()
	})
	reopen()
	once("open", func() { p.openMyGames(1000) }) // from the page's first frame

	p.send("Input.dispatchMouseEvent", params{"type": "mouseMoved", "x": 300, "y": 300})
	evaluate[any](p, `{ window.gaps = []; let last;
		const scroll = (now) => {
			if (last) gaps.push(now - last);
			last = now;
			const wheel = {deltaY: 40, clientX: 300, clientY: 300, bubbles: true, cancelable: true};
			document.querySelector("canvas").dispatchEvent(new WheelEvent("wheel", wheel));
			if (!window.still) requestAnimationFrame(scroll);
		};
		requestAnimationFrame(scroll); }`)
	before := p.timing()
	watchFor(b)
	after := p.timing()
	b.ReportMetric((after.Update+after.Draw-before.Update-before.Draw)/float64(after.Frames-before.Frames), "ms/frame")
	b.ReportMetric(evaluate[float64](p, "gaps.length"), "frames")
	b.ReportMetric(evaluate[float64](p, "gaps.reduce((lost, gap) => lost + Math.round(gap * 60 / 1000) - 1, 0)"), "lost")
	b.ReportMetric(float64(p.residentMB()), "scroll-MB")

	evaluate[any](p, "window.still = true")
	once("insights", func() {
		p.click(540, evaluate[float64](p, "innerHeight")-32)
		await(b, p, "the insights", func(s state) bool { return s.Scene == "insights" && s.Pieces > 0 })
	})

	reopen()
	downloads := b.TempDir()
	p.send("Browser.setDownloadBehavior", params{"behavior": "allow", "downloadPath": downloads})
	once("export", func() { p.exportBackup(downloads) })
	for name, figure := range figures {
		b.ReportMetric(figure, name)
	}
}
