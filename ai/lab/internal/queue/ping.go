package queue

import (
	"context"
	"sync"
	"time"
)

// startPinging tells the user of a server that has frozen. Its connection stays open, and
// requests wait for minutes, as they must on a slow link, so nothing else would say so.
func (l *link) startPinging() {
	ctx, stop := context.WithCancel(context.Background())
	var pinging sync.WaitGroup
	pinging.Go(func() {
		for wait(ctx, l.pause()) {
			if !l.conn.IsConnected() {
				continue // the user has been told
			}
			var err error
			// With a deadline this far off, it ends with the answer or with the connection.
			if late := l.waitAloud(func() { err = l.conn.FlushTimeout(resultLife) }); late && err == nil {
				l.Log("the NATS server answers again")
			}
		}
	})
	l.stopPinging = func() { stop(); pinging.Wait() }
}

// waitAloud runs a request, and tells the user if it outlasts a beat.
func (l *link) waitAloud(request func()) (late bool) {
	notice := time.AfterFunc(l.beat(), func() {
		l.Log("the NATS server has not answered for %v: it is frozen, or the link is slow; waiting", l.beat())
	})
	request()
	return !notice.Stop()
}

func (l *link) close() {
	l.conn.Close()
	l.stopPinging()
}
