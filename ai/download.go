package ai

import (
	"fmt"
	"time"
)

// standIn plays for a bot whose network has not come. It has none itself.
const standIn = "tetrjs"

// Variables, so that tests need not wait.
var (
	downloadPatience = 5 * time.Second // before the stand-in plays
	downloadRetry    = 10 * time.Second
)

// download is a bot of the site's whose network is on its way.
type download struct {
	spec            Spec
	wanted, started time.Time // when the first try began, and the latest
	outcome         chan downloaded
	err             error // of the last try to end
}

type downloaded struct {
	bot Bot
	err error
}

func startDownload(spec Spec) *download {
	d := &download{spec: spec, wanted: time.Now()}
	d.try()
	return d
}

func (d *download) try() {
	outcome := make(chan downloaded, 1)
	d.outcome, d.started = outcome, time.Now()
	go func() {
		bot, err := New(d.spec)
		outcome <- downloaded{bot, err}
	}()
}

// await returns the bot, or nil if the download fails or is interrupted. Unless the real bot is
// required, it also gives up on a slow download, and retries a failed one only now and then.
func (d *download) await(required bool, interrupt func() bool) Bot {
	if d.outcome == nil && (required || time.Since(d.started) >= downloadRetry) {
		d.try()
	}
	for d.outcome != nil {
		overdue := d.err != nil || time.Since(d.wanted) >= downloadPatience
		if len(d.outcome) == 0 && (overdue && !required || interrupt()) {
			break
		}
		select {
		case got := <-d.outcome:
			d.outcome, d.err = nil, got.err
			return got.bot
		case <-time.After(20 * time.Millisecond):
		}
	}
	return nil
}

// warning says why the stand-in is playing.
func (d *download) warning() string {
	if d.err != nil {
		return fmt.Sprintf("%s did not download, so %s stands in. Check the connection.", d.spec.Name, standIn)
	}
	return fmt.Sprintf("%s is still downloading, so %s stands in.", d.spec.Name, standIn)
}
