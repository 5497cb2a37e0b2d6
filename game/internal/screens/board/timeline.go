package board

import (
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/internal/screens"
)

// Playback is one player's recorded game, ours or imported.
type Playback interface {
	view.Game
	study.Recorded
	// Listen has a function told of what happens as the game plays, but not as it seeks.
	Listen(func(engine.Event))
	Tick()
	// SeekTick goes to the first moment of a tick, so the game's end lies at Length + 1.
	SeekTick(tick int64)
	Done() bool
	Length() int64
}

// Side is one player's positions, with the verdicts on the moves made from them.
type Side struct {
	*study.Game
	Name string
	Own  bool // it is the player's, so a level that is chosen for it holds for their hints too

	// These are zero for pages.
	Playback Playback
	Live     playfield.Playfield // the playback as it is shown and heard
	Times    *coach.TimeReport   // of a sprint
	Keys     *coach.TimeReport   // of any other game with a clock
}

// Recorded is a side that can be played. moves is empty for a game that is not to be judged.
func Recorded(name string, p Playback, moves coach.Game) *Side {
	s := &Side{Game: study.RecordedGame(p, moves), Name: name, Playback: p, Times: moves.Time()}
	s.Keys = moves.KeyTime()
	s.Live.Game = p
	return s
}

// Pages is a side of one or more positions that stand still.
func Pages(name string, pages ...study.Page) *Side {
	return &Side{Game: study.PagedGame(pages), Name: name, Own: true}
}

var speeds = []float64{0.25, 0.5, 1, 2, 4, 8, 16}

// Timeline is the sides, all recorded or all pages, and the place in them. An activity reads it,
// and moves it through the Board.
type Timeline struct {
	Sides   []*Side
	Chosen  int // the side that is heard, stepped through and judged first
	Cursor  *study.Cursor
	Playing bool

	speed    int // in speeds
	dueTicks float64
}

func (t *Timeline) open(frame *screens.Frame, sides []*Side) {
	if t.Cursor != nil {
		t.stopCoach()
	}
	*t = Timeline{Sides: sides, Cursor: study.NewCursor(sides[0].Game), speed: slices.Index(speeds, 1)}
	for _, s := range sides {
		if s.Playback != nil {
			s.Playback.Listen(s.Live.Observer(frame))
		}
	}
}

// Side is the chosen side.
func (t *Timeline) Side() *Side { return t.Sides[t.Chosen] }

func (t *Timeline) recorded() bool { return t.Side().Playback != nil }

// Index is the chosen side's position.
func (t *Timeline) Index() int {
	if t.Playing {
		now, _ := t.Side().Playback.Pieces()
		return int(now)
	}
	return t.Cursor.Index
}

// Judged is the move to speak of, or nil.
func (t *Timeline) Judged() *study.Judged {
	if j, ok := t.Cursor.Judged(); ok {
		return &j
	}
	return nil
}

// Made counts the tried moves that stand.
func (t *Timeline) Made() int {
	made, _ := t.Cursor.Tries()
	return made
}

// tried counts the moves that were tried from any position.
func (t *Timeline) tried() (count int) {
	for _, s := range t.Sides {
		count += s.Tried()
	}
	return count
}

// atEnd reports whether the cursor is on a recorded game's last position, with nothing tried from it.
func (t *Timeline) atEnd() bool {
	return t.recorded() && t.Cursor.Index == t.Side().Last && t.Made() == 0
}

// advance runs a frame's ticks of a game that is playing, and reports whether it came to its end.
func (t *Timeline) advance(ticks int) (ended bool) {
	if !t.Playing {
		return false
	}
	for t.dueTicks += float64(ticks) * speeds[t.speed]; t.dueTicks >= 1; t.dueTicks-- {
		for i, s := range t.Sides {
			s.Live.Audible = i == t.Chosen
			s.Playback.Tick()
		}
	}
	if slices.ContainsFunc(t.Sides, func(s *Side) bool { return !s.Playback.Done() }) {
		return false
	}
	t.Playing = false
	t.wind(t.Side().Last)
	return true
}

// wind goes to a position of the chosen side, with the other at the same time.
func (t *Timeline) wind(index int) {
	chosen := t.Side()
	t.Cursor.TurnTo(chosen.Game, index)
	if !t.recorded() {
		return
	}
	for _, s := range t.Sides {
		if t.atEnd() {
			s.Playback.SeekTick(s.Playback.Length() + 1)
		} else if s != chosen {
			s.Playback.SeekTick(chosen.Playback.Ticks())
		}
	}
}

// choose turns to another side, at the same time of the game.
func (t *Timeline) choose(i int) {
	t.Chosen = i
	s := t.Side()
	if !t.recorded() {
		t.wind(t.Cursor.Index)
		return
	}
	switch now, _ := s.Playback.Pieces(); {
	case t.Playing: // the cursor follows at the next pause
	case int(now) == s.Last:
		t.wind(s.Last)
	default:
		t.Cursor.TurnTo(s.Game, int(now)) // the other side stays, so that turning back finds the same piece
	}
}

// judge takes in verdicts. The chosen side is reviewed first, and then the other.
func (t *Timeline) judge(effort float64) {
	for _, s := range t.Sides {
		if s == t.Side() || t.Side().Done {
			s.Judge(effort)
		} else {
			s.Stop()
		}
	}
}

func (t *Timeline) stopCoach() {
	t.Cursor.StopSearch()
	for _, s := range t.Sides {
		s.Stop()
	}
}
