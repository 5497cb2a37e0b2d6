package study

import (
	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/rules"
)

// dwell is the seconds for which a position is looked at before it is searched, so that stepping
// through a game starts no searches.
const dwell = 0.25

// Cursor is a place in a game, the moves that were tried from there, and the coach's work on them.
type Cursor struct {
	Game *Game
	// Index is the position in the game.
	Index int
	// Advice is the top lines from Moment, so far.
	Advice coach.Advice
	// Searching is true until Advice is final.
	Searching bool

	root     *Moment
	tries    []*try
	depth    int // the tries that stand; the rest can be redone
	analysis *coach.Analysis
	// What Advice was made from: the nodes of an analysis, and the verdict that it agrees with.
	adviceNodes int
	agreed      *coach.Verdict
	looked      float32 // seconds at this moment
}

type try struct {
	Judged
	to      *Moment
	judging *coach.Judging
}

// Judged is a move and what the coach says of it.
type Judged struct {
	Position *rules.Position
	Tiles    *engine.Tiles
	Move     rules.Move
	Verdict  *coach.Verdict // nil until there is one
	Final    bool           // there is a verdict, or none will come
	Turn     int            // in the game's Turns, or -1 for a try
	// Made tells that the cursor is after the move, and not before it.
	Made    bool
	Outcome rules.Outcome // of a try
}

// NewCursor stands at a game's first position.
func NewCursor(g *Game) *Cursor {
	cursor := &Cursor{Game: g}
	cursor.GoTo(0)
	return cursor
}

// GoTo forgets the tries, and goes to the nearest of the game's positions.
func (c *Cursor) GoTo(index int) {
	c.Index = min(max(index, 0), c.Game.Last)
	c.root, c.depth = c.Game.Moment(c.Index), 0
	c.dropUndone()
	c.StopSearch()
}

// Moment is the position after the tries.
func (c *Cursor) Moment() *Moment {
	if c.depth == 0 {
		return c.root
	}
	return c.tries[c.depth-1].to
}

// Tries counts the moves that were tried and stand, and those that can be redone.
func (c *Cursor) Tries() (made, undone int) { return c.depth, len(c.tries) - c.depth }

// Judged is the move to speak of: the last try, or the game's move from here, or at its end the last one.
func (c *Cursor) Judged() (Judged, bool) {
	if c.depth > 0 {
		return c.tries[c.depth-1].Judged, true
	}
	i, found := c.Game.TurnAt(c.Index)
	made := !found && c.Game.Pages == nil && c.Index == c.Game.Last && i > 0
	if made {
		i--
	} else if !found {
		return Judged{}, false
	}
	turn, v := &c.Game.Turns[i], c.Game.Verdicts[i]
	final := c.Game.Done || v != nil
	return Judged{Position: &turn.Position, Tiles: &turn.Tiles, Move: turn.Move, Verdict: v, Final: final, Turn: i, Made: made}, true
}

// Try plays a move, and has it judged. The game's own move keeps the verdict that it has.
func (c *Cursor) Try(move rules.Move) error {
	from := c.Moment()
	to, outcome, err := from.Play(move)
	if err != nil {
		return err
	}
	t := &try{Judged: Judged{Position: &from.Position, Tiles: &from.Tiles, Move: move, Turn: -1, Made: true, Outcome: outcome}, to: to}
	if played, ok := c.Judged(); ok && !played.Made && played.Verdict != nil && SameMove(played.Move, move) {
		t.Verdict, t.Final = played.Verdict, true
	}
	c.dropUndone()
	c.tries = append(c.tries, t)
	c.Rewind(1)
	return nil
}

// SameMove reports whether two moves have one effect.
func SameMove(a, b rules.Move) bool { return a.Hold == b.Hold && a.Canonical() == b.Canonical() }

// Rewind takes a try back, or with +1 redoes one. It reports whether there was one.
func (c *Cursor) Rewind(step int) bool {
	depth := min(max(c.depth+step, 0), len(c.tries))
	if depth == c.depth {
		return false
	}
	c.StopSearch()
	c.depth = depth
	return true
}

func (c *Cursor) dropUndone() {
	for _, t := range c.tries[c.depth:] {
		t.stop()
	}
	c.tries = c.tries[:c.depth]
}

func (t *try) stop() {
	if t.judging != nil {
		t.judging.Stop()
		t.judging = nil
	}
}

// StopSearch ends the coach's work on the moment and the tries. Think takes it up again.
func (c *Cursor) StopSearch() {
	for _, t := range c.tries {
		t.stop()
	}
	if c.analysis != nil {
		c.analysis.Stop()
	}
	c.analysis, c.Advice, c.Searching, c.looked = nil, coach.Advice{}, true, 0
	c.adviceNodes, c.agreed = 0, nil
}

// Think keeps the coach at work, once a frame: on the last try, and then, if advice is wanted, on the moment.
func (c *Cursor) Think(elapsed float32, advise bool) error {
	if c.depth > 0 {
		if t := c.tries[c.depth-1]; !t.Final {
			return t.collect()
		}
	}
	c.Game.focus(c.Index)
	c.looked += elapsed
	c.Searching = c.Searching && c.Moment().Ending == ""
	if !advise || c.looked < dwell || !c.Searching && c.analysis == nil {
		return nil
	}
	played, ok := c.Judged()
	if !ok || played.Made {
		played = Judged{}
	}
	if c.analysis == nil {
		c.analysis = coach.Analyse(c.Moment().Position, c.Moment().Conditions, played.Move)
	}
	advice, done, err := c.analysis.Latest()
	if !c.Searching {
		err = nil // it has been reported
	}
	c.Searching = !done
	if advice.Nodes == c.adviceNodes && played.Verdict == c.agreed && advice.Nodes > 0 {
		return err
	}
	c.Advice, c.adviceNodes, c.agreed = advice, advice.Nodes, nil
	if played.Verdict != nil {
		c.agreed, c.Advice = coach.Reconcile(played.Verdict, advice)
		c.Game.Verdicts[played.Turn] = c.agreed
	}
	return err
}

func (t *try) collect() error {
	if t.judging == nil {
		t.judging = coach.StartJudging(ai.Turn{Position: *t.Position, Move: t.Move}, t.to.Conditions)
	}
	verdict, done, err := t.judging.Verdict()
	t.Verdict, t.Final = verdict, done || err != nil
	return err
}
