package library

import (
	"context"
	"time"
)

// The scheduler stops the reviews of a window that has a timed game. That window also holds a lock,
// which stops those of all others, as they share its processor.
const (
	timedGameLock = "timed-game"
	lockPoll      = 500 * time.Millisecond
)

// AnnounceGame tells other windows whether a timed game is under way here. It may be called in every frame.
func (l *Library) AnnounceGame(underWay bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	switch {
	case underWay && l.endGame == nil:
		var game context.Context
		game, l.endGame = context.WithCancel(l.ctx)
		l.workers.Go(func() { l.holdTimedGameLock(game) })
	case !underWay && l.endGame != nil:
		l.endGame()
		l.endGame = nil
	}
}

// holdTimedGameLock tries again and again, as another window may be playing too, or looking at the lock.
func (l *Library) holdTimedGameLock(game context.Context) {
	for {
		if unlock, ok := l.blobs.TryLock(timedGameLock); ok {
			<-game.Done()
			unlock()
		}
		if !sleep(game, lockPoll) {
			return
		}
	}
}

func (l *Library) timedGameAnywhere() bool {
	unlock, free := l.blobs.TryLock(timedGameLock)
	if free {
		unlock()
	}
	return !free
}

// untilTimedGame is a context that also ends when any window begins one.
func (l *Library) untilTimedGame(parent context.Context) (ctx context.Context, stop func()) {
	ctx, stop = context.WithCancel(parent)
	l.workers.Go(func() {
		defer stop()
		// One look may have met another window's.
		for seen := 0; seen < 2 && sleep(ctx, lockPoll); {
			if seen++; !l.timedGameAnywhere() {
				seen = 0
			}
		}
	})
	return ctx, stop
}

// sleep reports false if the context ends first.
func sleep(ctx context.Context, d time.Duration) bool {
	select {
	case <-time.After(d):
		return true
	case <-ctx.Done():
		return false
	}
}
