package library

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"time"

	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/internal/storage/blobs"
	"ghostdrop/internal/schedule"
)

const verdictsVersion = 1

// verdictsHeadV1 is the first line of a side's verdicts. Each other line is a coach.StoredVerdict.
type verdictsHeadV1 struct {
	Version int         `json:"version"`
	Judge   uint32      `json:"judge"`
	Level   skill.Level `json:"level"`
	Effort  float64     `json:"effort"`
}

// Reviewed is one side of a round, at the level at which it was judged.
type Reviewed struct {
	coach.Game
	Verdicts []*coach.Verdict // one for each turn, or nil if it has no review by today's judge
}

// SetEffort multiplies the searches of reviews. Verdicts that took less are made again.
func (l *Library) SetEffort(effort float64) { l.change(func() { l.effort = effort }) }

func (l *Library) currentEffort() float64 {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.effort
}

// Verdicts finds the stored verdicts on a side, whose placements the caller has. It fails only if the
// context ends: verdicts that are damaged, or of another judge, count as none, and are made again.
func (l *Library) Verdicts(ctx context.Context, id ID, round, seat int, side coach.Game) (Reviewed, error) {
	found := Reviewed{Game: side}
	packed, err := l.blobs.Get(verdictsName(id, round, seat))
	if err == nil {
		err = schedule.InSlices(ctx, func(pause func() error) error {
			restored, err := restore(packed, side, l.currentEffort(), pause)
			if err == nil {
				found = restored
			}
			return err
		})
	}
	if s := l.Entry(id).sideAt(round, seat); err != nil && ctx.Err() == nil && s.Judge == coach.JudgeVersion {
		s.Judge = 0
		_ = l.replaceSide(id, s, nil) // or else the next reader tries
	}
	return found, ctx.Err()
}

// LoadSide is Load, Round and Verdicts for a person's part in one round.
func (l *Library) LoadSide(ctx context.Context, id ID, round int, who Person) (Reviewed, error) {
	g, err := l.Load(ctx, id)
	if err != nil {
		return Reviewed{}, err
	}
	return l.SideOf(ctx, g, round, who)
}

// SideOf is LoadSide for a game that has been loaded, which is the slow part.
func (l *Library) SideOf(ctx context.Context, g *Game, round int, who Person) (Reviewed, error) {
	var side *Side
	if e := l.Entry(g.ID); e != nil {
		side = e.SideOf(who, round)
	}
	if side == nil {
		return Reviewed{}, ErrGone
	}
	placements, err := g.side(ctx, side)
	if err != nil {
		return Reviewed{}, err
	}
	return l.Verdicts(ctx, g.ID, round, side.Seat, placements)
}

func (g *Game) side(ctx context.Context, s *Side) (side coach.Game, err error) {
	err = schedule.InSlices(ctx, func(pause func() error) error {
		sides, err := g.Round(s.Round, pause)
		if err == nil && (s.Seat >= len(sides) || len(sides[s.Seat].Turns) == 0) {
			return errors.New("that round cannot be reviewed")
		}
		if err == nil {
			side = *sides[s.Seat]
		}
		return err
	})
	return side, err
}

var errOtherJudge = errors.New("the verdicts are of another judge")

func restore(packed []byte, side coach.Game, effort float64, pause func() error) (r Reviewed, err error) {
	text, _, err := unpack(packed, pause)
	if err != nil {
		return r, err
	}
	lines := json.NewDecoder(bytes.NewReader(text))
	var head verdictsHeadV1
	if err := lines.Decode(&head); err != nil {
		return r, err
	}
	if head.Version != verdictsVersion || head.Judge != coach.JudgeVersion || head.Effort < effort {
		return r, errOtherJudge
	}
	r = Reviewed{side.At(head.Level), make([]*coach.Verdict, len(side.Turns))}
	for i := range r.Turns {
		var stored coach.StoredVerdict
		if err := errors.Join(lines.Decode(&stored), pause()); err != nil {
			return r, err
		}
		if r.Verdicts[i], err = r.Turns[i].Restore(&stored, head.Effort); err != nil {
			return r, err
		}
	}
	return r, nil
}

func (l *Library) verdictsBlob(ctx context.Context, name string, r *Reviewed) (b blobs.Blob, err error) {
	b.Name = name
	err = schedule.InSlices(ctx, func(pause func() error) (err error) {
		b.Data, err = pack(time.Time{}, func(w io.Writer) error {
			lines := json.NewEncoder(w)
			err := lines.Encode(verdictsHeadV1{verdictsVersion, coach.JudgeVersion, r.Skill(), l.currentEffort()})
			for i := 0; i < len(r.Turns) && err == nil; i++ {
				err = errors.Join(lines.Encode(r.Turns[i].Store(r.Verdicts[i])), pause())
			}
			return err
		})
		return err
	})
	return b, err
}

// KeepVerdicts stores a whole review that was made on the board, unless the background has made one
// meanwhile. The verdicts must not change afterwards.
func (l *Library) KeepVerdicts(id ID, round, seat int, r Reviewed) {
	l.later(func(ctx context.Context) {
		b, err := l.verdictsBlob(ctx, verdictsName(id, round, seat), &r)
		l.writing.Lock()
		defer l.writing.Unlock()
		if e := l.Entry(id); err == nil && e != nil && e.sideAt(round, seat).Judge != coach.JudgeVersion {
			_ = l.blobs.Put(b) // a refusal has given a notice
		}
	})
}

// sideAt is the zero Side if there is none, or no entry.
func (e *Entry) sideAt(round, seat int) Side {
	for i := 0; e != nil && i < len(e.Sides); i++ {
		if s := e.Sides[i]; s.Round == round && s.Seat == seat {
			return s
		}
	}
	return Side{}
}
