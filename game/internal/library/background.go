package library

import (
	"context"
	"errors"
	"slices"
	"time"

	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/internal/storage/blobs"
	"ghostdrop/internal/schedule"
)

// retryAfter is how long the background waits before it looks again at what another tab had locked.
const retryAfter = 2 * time.Second

// Work starts the background, which goes on until Close. It makes the entries and summaries that are
// missing and, if reviews is set, the verdicts. It has the lowest priority, so a timed game stops it.
func (l *Library) Work(reviews bool) {
	l.workers.Go(func() {
		for l.Settle(l.ctx) == nil {
			ctx, cancel := context.WithCancel(l.ctx)
			l.mu.Lock()
			l.cancel = cancel
			l.mu.Unlock()
			b := background{Library: l}
			err := inTask(ctx, schedule.Background, func(ctx context.Context) error {
				err := giveWay(ctx) // even to look for work waits for the end of a timed game
				if err == nil {
					b.Index = l.Index()
					b.doNext(ctx, reviews)
				}
				return err
			})
			cancel()
			if err == nil && !b.worked {
				l.rest(b.metLock)
			}
		}
	})
}

// giveWay lets a frame be drawn, and any more urgent work be done.
func giveWay(ctx context.Context) error {
	return schedule.InSlices(ctx, func(pause func() error) error { return pause() })
}

func (l *Library) rest(retry bool) {
	var later <-chan time.Time
	if retry {
		later = time.After(retryAfter)
	}
	select {
	case <-l.wake:
	case <-later:
	case <-l.ctx.Done():
	}
}

// LookAt has a person's games reviewed before all others. nil is for the player's own.
func (l *Library) LookAt(who Person) {
	l.change(func() {
		if !slices.Equal(who, l.focus) {
			l.focus = who
			l.cancel()
		}
	})
}

// background is one turn of the background, in which it works on one game.
type background struct {
	*Library
	*Index
	worked, metLock bool
}

// doNext takes the first of these, each from the newest game:
//
//  1. a game that has lost its entry, or has no summaries
//  2. a round of the person who is being looked at
//  3. one of the player's own
//  4. anybody's, so that every game opens with its verdicts
//
// Games that only the AI played can be very long, so they wait until their bot is looked at.
func (b *background) doNext(ctx context.Context, reviews bool) {
	b.mu.Lock()
	focus, unlisted := b.focus, b.unlisted
	b.mu.Unlock()
	for _, id := range unlisted {
		if b.Entry(id) == nil && !b.Index.failed[id] {
			b.finish(ctx, id, b.summarize(ctx, id))
			return
		}
	}
	entries := slices.DeleteFunc(slices.Clone(b.Entries), func(e *Entry) bool {
		return b.Index.failed[e.ID] || e.Watched() && e.Find(focus) < 0
	})
	if i := slices.IndexFunc(entries, func(e *Entry) bool { return !e.summed() }); i >= 0 {
		b.finish(ctx, entries[i].ID, b.summarize(ctx, entries[i].ID))
		return
	}
	if !reviews || b.Paused {
		return
	}
	for _, wanted := range [...]func(name string) bool{focus.Has, b.Me.Has, func(string) bool { return true }} {
		for i, e := range entries {
			if i%100 == 99 && giveWay(ctx) != nil {
				return
			}
			for player, p := range e.Players {
				if wanted(p.Name) && b.tryReview(ctx, e, player) {
					return
				}
			}
		}
	}
}

// tryReview reports whether the turn is over.
func (b *background) tryReview(ctx context.Context, e *Entry, player int) bool {
	level, err := b.level(ctx, b.Person(e.Players[player].Name))
	if err != nil || len(e.unreviewed(player, level)) == 0 {
		return err != nil
	}
	if b.timedGameAnywhere() {
		b.metLock = true
		return true
	}
	unlock, ok := b.blobs.TryLock("review-" + string(e.ID))
	if !ok {
		b.metLock = true
		return false
	}
	defer unlock()
	ctx, stop := b.untilTimedGame(ctx)
	defer stop()
	b.reread([]string{entryName(e.ID)}) // another window may have reviewed it
	if e = b.Entry(e.ID); e != nil && e.summed() {
		b.finish(ctx, e.ID, b.review(ctx, schedule.Background, e, player, level, func() {}))
	}
	b.worked = true
	return true
}

// level is the one at which all of a person's games are reviewed.
func (b *background) level(ctx context.Context, who Person) (skill.Level, error) {
	b.mu.Lock()
	level, known := b.Library.levels[personKey(who)]
	b.mu.Unlock()
	if known {
		return level, nil
	}
	games := func() []*Entry {
		return slices.DeleteFunc(slices.Clone(b.Library.Index().Entries), func(e *Entry) bool { return e.Find(who) < 0 })
	}
	before := games()
	level, err := levelOf(ctx, before, who)
	if err == nil && len(games()) == len(before) { // or else it is out of date already
		b.change(func() { b.Library.levels[personKey(who)] = level })
	}
	return level, err
}

// finish sees that a game which failed is not tried again and again.
func (b *background) finish(ctx context.Context, id ID, err error) {
	b.worked = true
	if err == nil || ctx.Err() != nil {
		return
	}
	b.change(func() {
		b.unlisted = slices.DeleteFunc(slices.Clone(b.unlisted), func(other ID) bool { return other == id })
		b.Library.failed[id] = !errors.Is(err, ErrGone)
		b.choices.Paused = b.choices.Paused || errors.Is(err, blobs.ErrFull) // until the next start
	})
	if errors.Is(err, errSetAside) {
		b.store.Notify("%v", err)
	}
}
