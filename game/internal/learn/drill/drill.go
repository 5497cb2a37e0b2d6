// Package drill keeps the positions in which a mistake was made, and brings each back until it is
// learnt. It draws nothing.
package drill

import (
	"errors"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/internal/storage/positionfile"
	"ghostdrop/game/rules"
)

// rests is the days until a drill comes back, after it was solved once, twice in a row, and so on.
var rests = [...]int64{1, 3, 7, 21, 60}

// Drill is a position in which a mistake was made, kept to be tried again.
type Drill struct {
	Source Source
	Played rules.Move // the mistake
	// Level and SecondsPerPiece are those of the game, on which the size of a loss depends.
	Level           int
	SecondsPerPiece float64
	Skill           skill.Level // at which it was a mistake, and at which answers are judged

	Added  int64 // in Unix seconds
	Due    int64 // likewise
	Solved int   // times in a row
	Missed int   // times in all

	position position
}

// New is due at once.
func New(start *engine.Start, played rules.Move, source Source, now time.Time) Drill {
	packed := positionOf(positionfile.Pack(start))
	return Drill{Source: source, Played: played, Added: now.Unix(), Due: now.Unix(), position: packed}
}

// OfTurn asks for a better move than the one that was played in a turn of a game.
func OfTurn(turn *coach.Turn, game Source, now time.Time) Drill {
	game.Piece = int(turn.Piece) + 1
	d := New(&engine.Start{Position: turn.Position, Colors: turn.Tiles.Colors()}, turn.Move, game, now)
	d.Level, d.SecondsPerPiece, d.Skill = turn.Level, turn.SecondsPerPiece, turn.Skill
	return d
}

// Of lists a game's drills, in its order. verdicts has one for each turn, or nil.
func Of(turns []coach.Turn, verdicts []*coach.Verdict, game Source, now time.Time) (drills []Drill) {
	for i, v := range verdicts {
		if v != nil && v.Drill {
			drills = append(drills, OfTurn(&turns[i], game, now))
		}
	}
	return drills
}

// Start is the drill's position. It fails if a change to the file has spoilt the drill.
func (d *Drill) Start() (*engine.Start, error) {
	start, err := d.position.unpack()
	if err != nil {
		return nil, err
	}
	if start.Position.Queue.Len() == 0 {
		return nil, errors.New("it has no pieces")
	}
	game := rules.Setup{Position: start.Position}.Start()
	if _, err := game.Play(d.Played); err != nil {
		return nil, err
	}
	return start, nil
}

// Conditions is what the coach must know besides the position.
func (d *Drill) Conditions() coach.Conditions {
	return coach.Conditions{Level: d.Level, SecondsPerPiece: d.SecondsPerPiece, Skill: d.Skill}
}

// Same reports whether two drills ask about one position.
func (d *Drill) Same(other Drill) bool { return d.position.id == other.position.id }

// IsDue reports whether it is time to try the drill.
func (d *Drill) IsDue(now time.Time) bool { return d.Due <= now.Unix() }

func (d *Drill) answer(right bool, now time.Time) {
	const day = 24 * 3600
	const early = 4 * 3600 // so that a daily sitting need not come at the same hour
	switch {
	case !right:
		d.Solved, d.Missed, d.Due = 0, d.Missed+1, now.Unix()
	case d.IsDue(now): // solving it again before its time shows nothing
		d.Due = now.Unix() + rests[min(d.Solved, len(rests)-1)]*day - early
		d.Solved++
	}
}
