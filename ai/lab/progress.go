package lab

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"ghostdrop/ai/lab/internal/report"
)

const (
	drawEvery = 200 * time.Millisecond
	logEvery  = 15 * time.Second
)

// progress shows how far a command is: as a bar on a terminal, and as a line now and then in a log.
type progress struct {
	out     io.Writer
	bar     *progressbar.ProgressBar
	stop    chan struct{}
	stopped sync.WaitGroup
}

// showProgress calls state from a goroutine of its own, until Close.
func showProgress(out io.Writer, state func() (done, total int, note string)) *progress {
	p := &progress{out: out, stop: make(chan struct{})}
	if file, ok := out.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		p.bar = progressbar.NewOptions(1, progressbar.OptionSetWriter(out), progressbar.OptionSetWidth(12),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false), progressbar.OptionShowDescriptionAtLineEnd())
	}
	p.stopped.Go(func() {
		began, ticker := time.Now(), time.NewTicker(drawEvery)
		defer ticker.Stop()
		// The pace is taken from the first look on, as the work before it may have come from a checkpoint.
		for shown, first := began, -1; ; {
			select {
			case <-p.stop:
				return
			case now := <-ticker.C:
				done, total, note := state()
				if first < 0 {
					began, first = now, done
				}
				if done > first {
					left := float64(now.Sub(began)) * float64(total-done) / float64(done-first)
					note += fmt.Sprintf(", %v left", time.Duration(left).Round(time.Second))
				}
				if p.bar != nil || now.Sub(shown) >= logEvery {
					shown = now
					p.show(done, max(total, 1), note)
				}
			}
		}
	})
	return p
}

// show ignores errors: a display that fails must not stop the work.
func (p *progress) show(done, total int, note string) {
	note = report.Printable(note)
	if p.bar == nil {
		fmt.Fprintf(p.out, "%3d%%  %s\n", 100*done/total, note)
		return
	}
	p.bar.ChangeMax(total)
	p.bar.Describe(note)
	_ = p.bar.Set(min(done, total-1))
}

// Close takes the bar off the screen.
func (p *progress) Close() {
	close(p.stop)
	p.stopped.Wait()
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}
