package library

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/formats"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/insight"
	"ghostdrop/game/internal/storage/blobs"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/internal/schedule"
)

// Game is a game or a match, whole. It has either a replay of ours or an imported file.
type Game struct {
	ID       ID
	Replay   *engine.Replay
	Imported *imported.File
}

// ErrGone is for a game that is not in the library, as when another tab has deleted it.
var ErrGone = errors.New("that game is no longer in My games")

// Load reads a game. A damaged one is set aside.
func (l *Library) Load(ctx context.Context, id ID) (*Game, error) {
	if err := l.Settle(ctx); err != nil {
		return nil, err
	}
	g, _, err := l.load(ctx, id)
	return g, err
}

// load also makes the game's entry afresh, with no summaries.
func (l *Library) load(ctx context.Context, id ID) (g *Game, e *Entry, err error) {
	packed, err := l.blobs.Get(gameName(id))
	if errors.Is(err, fs.ErrNotExist) {
		l.change(func() { l.unlist(id) })
		return nil, nil, ErrGone
	}
	if err != nil {
		return nil, nil, fmt.Errorf("that game cannot be read just now: %w", err)
	}
	err = schedule.InSlices(ctx, func(pause func() error) error {
		text, added, err := unpack(packed, pause)
		if err != nil {
			return err
		}
		item := formats.Item{Text: text}
		if item.Parse(pause); item.ReplayErr() != nil {
			return item.ReplayErr()
		}
		g = &Game{id, item.Replay, item.Imported}
		e = g.describe(sourceOf(text), added.Unix())
		return nil
	})
	if errors.Is(err, errDamaged) {
		return nil, nil, l.setAside(id, packed)
	}
	return g, e, err
}

var errSetAside = errors.New("a damaged game was set aside: open its file again to bring it back")

// setAside takes a damaged game off the list. Its verdicts wait until the next start, in case it is added again.
func (l *Library) setAside(id ID, packed []byte) error {
	l.writing.Lock()
	defer l.writing.Unlock()
	err := errSetAside
	if e := l.Entry(id); e != nil {
		err = fmt.Errorf("%s of %s: %w", e.Kind, e.When().Format(dayLayout), err)
	}
	if l.blobs.Store.Put(blobs.Blob{Name: asidePrefix + gameName(id), Data: packed}) == nil {
		_ = l.blobs.Delete(gameName(id), entryName(id)) // or else it is found damaged again
	}
	l.change(func() { l.unlist(id) })
	return err
}

func (g *Game) describe(source uint64, added int64) *Entry {
	e := &Entry{ID: g.ID, Source: source, Added: added}
	if g.Replay != nil {
		e.describeOurs(g.Replay)
	} else {
		e.describeImported(g.Imported)
	}
	return e
}

func (e *Entry) describeOurs(r *engine.Replay) {
	g := profile.Summarize(r, "")
	e.Kind, e.Mode, e.Played, e.Rounds = wording.Capital(g.Mode.String()), g.Mode, g.Time, 1
	e.Status, e.Ticks, e.Lines, e.Score = g.Status, g.Ticks, g.Lines, g.Score
	e.Rules, e.Length, e.Assisted = g.Rules, g.Length, g.Assisted
	for seat, side := range coach.SidesOf(r) {
		p := Player{Name: imported.PlainText(side.Player), Bot: side.Player != "" && !side.Person}
		if r.Rival != nil && g.Status != engine.Playing && (g.Status == engine.Finished) == (seat == 0) {
			p.Wins = 1
		}
		e.Players = append(e.Players, p)
		if pieces := min(side.Result.Pieces, coach.MaxTurns); pieces > 0 {
			e.Sides = append(e.Sides, Side{Seat: seat, Player: seat, Pieces: pieces})
		}
	}
}

func (e *Entry) describeImported(f *imported.File) {
	first, names := f.Rounds[0][0], f.Players()
	e.Site, e.Kind, e.Mode, e.Rounds = f.Site, f.Kind(), first.Mode, len(f.Rounds)
	e.Status, e.Ticks, e.Lines, e.Score = engine.Finished, first.Frames, first.Stated.Lines, first.Stated.Score
	if first.ToppedOut {
		e.Status = engine.ToppedOut
	}
	if !f.Played.IsZero() {
		e.Played = f.Played.Unix()
	}
	for _, name := range names {
		e.Players = append(e.Players, Player{Name: name, Wins: f.Wins(name)})
	}
	for round := range f.Rounds {
		games := f.BySide(round)
		if verdict, _ := games.Verdict(); verdict != imported.Matches {
			e.Faulty++
		}
		for seat, g := range games {
			if games.Playable() && g.Verdict == imported.Matches && g.Counted.Pieces > 0 {
				side := Side{Round: round, Seat: seat, Player: slices.Index(names, g.Player)}
				side.Pieces = min(g.Counted.Pieces, coach.MaxTurns)
				e.Sides = append(e.Sides, side)
			}
		}
	}
}

// Round lists the placements of each side of a round, by seat. A side that does not match its file has none.
func (g *Game) Round(round int, pause func() error) (sides []*coach.Game, err error) {
	if g.Replay != nil {
		for _, r := range coach.SidesOf(g.Replay) {
			side, err := coach.GameOf(r)
			if err = errors.Join(err, pause()); err != nil {
				return nil, err
			}
			sides = append(sides, &side)
		}
	} else if round < len(g.Imported.Rounds) {
		for _, played := range g.Imported.BySide(round) {
			side, _ := coach.ImportedGame(played)
			if err := pause(); err != nil {
				return nil, err
			}
			sides = append(sides, &side)
		}
	}
	if len(sides) == 2 {
		coach.Pair(sides[0], sides[1])
	}
	return sides, nil
}

// summarize gives each side of an entry its summary, and leaves out those that have no placements after all.
func (g *Game) summarize(e *Entry, pause func() error) (err error) {
	var sides []*coach.Game
	for i := range e.Sides {
		s := &e.Sides[i]
		if i == 0 || s.Round != e.Sides[i-1].Round {
			if sides, err = g.Round(s.Round, pause); err != nil {
				return err
			}
		}
		var rival *coach.Game
		if len(sides) == 2 && len(sides[1-s.Seat].Turns) > 0 {
			rival = sides[1-s.Seat]
		}
		if own := sides[s.Seat]; len(own.Turns) > 0 {
			s.Summary, err = insight.Summarize(own, rival).MarshalBinary()
		}
		if err = errors.Join(err, pause()); err != nil {
			return err
		}
	}
	e.Sides = slices.DeleteFunc(e.Sides, func(s Side) bool { return s.Summary == nil })
	return nil
}
