//go:build !js

package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// task is work of package schedule.
type task[T any] interface {
	Ended() <-chan struct{}
	Progress() float64
	Stop()
	Wait() (T, error)
}

// await shows the progress of a task until it ends, or stops it when the context does. A terminal
// gets a bar, and a log a line now and then.
func await[T any](ctx context.Context, t task[T]) (result T, err error) {
	const steps, logPeriod = 1000, 5 * time.Second
	terminal, logged := term.IsTerminal(int(os.Stderr.Fd())), time.Now()
	bar := progressbar.NewOptions(steps, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionClearOnFinish(),
		progressbar.OptionSetVisibility(terminal))
	defer bar.Finish() //nolint:errcheck // nothing can be done if it cannot be drawn
	for {
		select {
		case <-t.Ended():
			return t.Wait()
		case <-ctx.Done():
			t.Stop()
			return result, errors.New("stopped before the end, so there is no result")
		case <-time.After(100 * time.Millisecond):
			_ = bar.Set(int(t.Progress() * steps))
		}
		if !terminal && time.Since(logged) >= logPeriod {
			fmt.Fprintf(os.Stderr, "%.1f%% done\n", 100*t.Progress())
			logged = time.Now()
		}
	}
}
