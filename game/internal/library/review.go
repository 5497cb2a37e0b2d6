package library

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/insight"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/internal/storage/blobs"
	"ghostdrop/internal/schedule"
)

// Summarize waits until some games have their summaries, which takes no search, and returns their
// entries as they then are. Each keeps the date that it came with. A game that cannot be read is left
// out, with a notice.
func (l *Library) Summarize(ctx context.Context, entries []*Entry) ([]*Entry, error) {
	return l.each(ctx, entries, func(ctx context.Context, e *Entry) error {
		if e.summed() {
			return nil
		}
		return l.summarize(ctx, e.ID)
	})
}

// Review is Summarize, and then reviews a person's rounds in those games on every core, all at one
// level. progress, which may be nil, is told from any goroutine how many rounds are done.
func (l *Library) Review(
	ctx context.Context, entries []*Entry, who Person, progress func(done, total int),
) ([]*Entry, error) {
	entries, err := l.Summarize(ctx, entries)
	if err != nil {
		return nil, err
	}
	level, err := levelOf(ctx, entries, who)
	if err != nil {
		return nil, err
	}
	var done atomic.Int64
	total := 0
	for _, e := range entries {
		total += len(e.unreviewed(e.Find(who), level))
	}
	return l.each(ctx, entries, func(ctx context.Context, e *Entry) error {
		return l.review(ctx, schedule.Screen, e, e.Find(who), level, func() {
			if now := done.Add(1); progress != nil {
				progress(int(now), total)
			}
		})
	})
}

func (l *Library) each(ctx context.Context, given []*Entry, do func(context.Context, *Entry) error) ([]*Entry, error) {
	err := schedule.Each(ctx, len(given), func(ctx context.Context, i int) error {
		if e := l.Entry(given[i].ID); e != nil {
			if err := do(ctx, e); err != nil && ctx.Err() == nil {
				l.store.Notify("%s of %s: %v", e.Kind, e.When().Format(dayLayout), err)
			}
		}
		return ctx.Err()
	})
	var now []*Entry
	for _, was := range given {
		if e := l.Entry(was.ID); e != nil {
			e = e.clone()
			e.Played, now = was.Played, append(now, e)
		}
	}
	return now, err
}

const dayLayout = "2 Jan 2006"

func levelOf(ctx context.Context, entries []*Entry, who Person) (level skill.Level, err error) {
	err = schedule.InSlices(ctx, func(pause func() error) error {
		matches, err := Matches(entries, who, pause)
		level = insight.LevelFor(matches)
		return err
	})
	return level, err
}

// summarize makes a game's entry afresh. Its stored verdicts go back in with the next review, unsearched.
func (l *Library) summarize(ctx context.Context, id ID) error {
	g, e, err := l.load(ctx, id)
	if err == nil {
		err = schedule.InSlices(ctx, func(pause func() error) error { return g.summarize(e, pause) })
	}
	if err != nil {
		return err
	}
	l.writing.Lock()
	defer l.writing.Unlock()
	l.mu.Lock()
	wanted := l.entries[id] != nil || slices.Contains(l.unlisted, id) && !l.deleted[id]
	l.mu.Unlock()
	if !wanted {
		return ErrGone
	}
	l.list(e)
	return l.blobs.Put(entryBlob(e))
}

// unreviewed lists a player's sides that lack today's verdicts at a level, by their places in Sides.
func (e *Entry) unreviewed(player int, level skill.Level) (sides []int) {
	for i := range e.Sides {
		if s := &e.Sides[i]; s.Player == player && !s.reviewedAt(level) {
			sides = append(sides, i)
		}
	}
	return sides
}

// review stores each side as it is done, so that a reload loses the work on one at most.
func (l *Library) review(
	ctx context.Context, p schedule.Priority, e *Entry, player int, level skill.Level, sideDone func(),
) error {
	sides := e.unreviewed(player, level)
	if len(sides) == 0 {
		return nil
	}
	g, _, err := l.load(ctx, e.ID)
	if err != nil {
		return err
	}
	var errs []error
	for _, i := range sides {
		errs = append(errs, l.reviewSide(ctx, p, g, e.Sides[i], level))
		if ctx.Err() != nil || l.Entry(e.ID) == nil {
			break
		}
		sideDone()
	}
	return errors.Join(errs...)
}

func (l *Library) reviewSide(ctx context.Context, p schedule.Priority, g *Game, s Side, level skill.Level) error {
	summary := s.summary()
	if summary == nil {
		return l.summarize(ctx, g.ID) // and the next review does the rest
	}
	side, err := g.side(ctx, &s)
	if err != nil {
		return err
	}
	side = side.At(level)
	r, err := l.Verdicts(ctx, g.ID, s.Round, s.Seat, side)
	if err != nil {
		return err
	}
	var values []blobs.Blob
	if r.Verdicts == nil || r.Skill() != side.Skill() {
		r.Game = side
		if r.Verdicts, err = await(ctx, side.Review(p, l.currentEffort()).Task); err != nil {
			return err
		}
		verdicts, err := l.verdictsBlob(ctx, verdictsName(g.ID, s.Round, s.Seat), &r)
		if err != nil {
			return err
		}
		values = append(values, verdicts)
	}
	s.Judge, s.Level, s.Accuracy = coach.JudgeVersion, r.Skill(), coach.Accuracy(r.Verdicts)
	if s.Summary, err = summary.WithVerdicts(&r.Game, r.Verdicts).MarshalBinary(); err != nil {
		return err
	}
	return l.replaceSide(g.ID, s, values)
}

// replaceSide stores a side in its game's entry, after some other values.
func (l *Library) replaceSide(id ID, s Side, values []blobs.Blob) error {
	l.writing.Lock()
	defer l.writing.Unlock()
	e := l.Entry(id)
	if e == nil {
		return ErrGone
	}
	e = e.clone()
	for i, old := range e.Sides {
		if old.Round == s.Round && old.Seat == s.Seat {
			e.Sides[i] = s
		}
	}
	err := l.blobs.Put(append(values, entryBlob(e))...)
	if err == nil {
		l.list(e)
	}
	return err
}
