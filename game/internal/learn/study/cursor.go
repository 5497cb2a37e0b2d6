package study

import (
	"slices"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/skill"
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
	// AsEngine has Advice come from the engine, whatever the level. It changes no verdict of a lower one.
	AsEngine bool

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

// GoTo goes to the nearest of the game's positions. Moves that were tried there before can be redone.
func (c *Cursor) GoTo(index int) { c.TurnTo(c.Game, index) }

// TurnTo is GoTo in any game.
func (c *Cursor) TurnTo(g *Game, index int) {
	c.StopSearch()
	c.Game, c.Index = g, min(max(index, 0), g.Last)
	c.root, c.tries, c.depth = g.Moment(c.Index), g.tried[c.Index], 0
}

// SetSkill has the cursor's game judged anew, at another level.
func (c *Cursor) SetSkill(level skill.Level) {
	c.StopSearch()
	c.Game.SetSkill(level)
	c.root.Skill = level
}

// ToggleEngine changes AsEngine.
func (c *Cursor) ToggleEngine() {
	c.StopSearch()
	c.AsEngine, c.looked = !c.AsEngine, dwell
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

// Moves lists the tries that stand.
func (c *Cursor) Moves() (moves []rules.Move) {
	for _, t := range c.tries[:c.depth] {
		moves = append(moves, t.Move)
	}
	return moves
}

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
	return Judged{
		Position: &turn.Position, Tiles: &turn.Tiles, Move: turn.Move, Verdict: v, Final: final, Turn: i, Made: made,
	}, true
}

// Try plays a move, and has it judged. The game's own move keeps the verdict that it has, and the
// move that would be redone keeps those that followed it.
func (c *Cursor) Try(move rules.Move) error {
	if c.depth < len(c.tries) && SameMove(c.tries[c.depth].Move, move) {
		c.Rewind(1)
		return nil
	}
	from := c.Moment()
	to, outcome, err := from.Play(move)
	if err != nil {
		return err
	}
	t := &try{to: to}
	t.Judged = Judged{Position: &from.Position, Tiles: &from.Tiles, Move: move, Turn: -1, Made: true, Outcome: outcome}
	if played, ok := c.Judged(); ok && !played.Made && played.Verdict != nil && SameMove(played.Move, move) {
		t.Verdict, t.Final = played.Verdict, true
	}
	c.Restore(Variation{append(slices.Clip(c.tries[:c.depth]), t)})
	return nil
}

// Variation is the moves that were tried from one position, with their verdicts.
type Variation struct{ tries []*try }

// Variation is the tries from the cursor's position, the undone ones too.
func (c *Cursor) Variation() Variation { return Variation{c.tries} }

// Continues reports whether v has all the moves of another.
func (v Variation) Continues(other Variation) bool {
	return len(v.tries) >= len(other.tries) && slices.Equal(v.tries[:len(other.tries)], other.tries)
}

// Restore puts a variation in place of the tries, and goes to its end. It must start from the cursor's position.
func (c *Cursor) Restore(v Variation) {
	c.StopSearch()
	c.tries, c.depth = v.tries, len(v.tries)
	c.Game.tried[c.Index] = v.tries
}

// SameMove reports whether two moves have one effect.
func SameMove(a, b rules.Move) bool { return a.Hold == b.Hold && a.Canonical() == b.Canonical() }

// Rewind takes so many tries back, or with a positive step redoes them. It reports whether there was one.
func (c *Cursor) Rewind(step int) bool {
	depth := min(max(c.depth+step, 0), len(c.tries))
	if depth == c.depth {
		return false
	}
	c.StopSearch()
	c.depth = depth
	return true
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
		conditions := c.Moment().Conditions
		if c.AsEngine {
			conditions.Skill = skill.Engine
		}
		c.analysis = coach.Analyse(c.Moment().Position, conditions, played.Move)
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
