package coach

import (
	"cmp"
	"slices"
	"strconv"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
)

// Hint is a player's request for a hint, which lasts for one piece.
type Hint struct {
	toggled bool
	pieces  int64 // that had been placed at the time
}

// Toggle asks for a hint for the piece in play, or hides it.
func (h *Hint) Toggle(g *engine.Engine) { h.toggled, h.pieces = !h.toggled, g.Stats().Pieces }

// Wanted reports whether the piece in play gets a hint. If hints are always on, Toggle hides one.
func (h *Hint) Wanted(g *engine.Engine, always bool) bool {
	h.toggled = h.toggled && h.pieces == g.Stats().Pieces
	return h.toggled != always
}

var buttonSigns = map[engine.Button]string{
	engine.Left: "←", engine.Right: "→", engine.SoftDrop: "↓", engine.HardDrop: "⤓", engine.Clockwise: "↻",
	engine.Counterclockwise: "↺", engine.HalfTurn: "180°", engine.SonicDrop: "⇊", engine.StepDown: "↓",
	engine.SlideLeft: "⇤", engine.SlideRight: "⇥",
}

// ButtonSign names a button, whatever key it is on.
func ButtonSign(b engine.Button) string {
	if b == engine.Hold {
		return name(catalogue.NameHold)
	}
	return buttonSigns[b]
}

// RouteSigns writes a route as the buttons to press, with a run of steps down as one.
func RouteSigns(route []engine.Button) (signs []string) {
	run := 1
	for i, b := range route {
		if b == engine.StepDown && route[i+1] == b {
			run++
			continue
		}
		sign := ButtonSign(b)
		if run > 1 {
			sign += strconv.Itoa(run)
		}
		signs, run = append(signs, sign), 1
	}
	return signs
}

// hintReach is how many placements past its move a hint may show.
const hintReach = 2

// HintFor says what a plan's move is for, if there is anything to say. The sentence is true of
// the move and the next `ahead` placements of its line, which the field should then show.
func HintFor(plan *ai.Plan, c Conditions) (hint catalogue.Note, ahead int) {
	found := plan.Candidates[0]
	if !plan.Position.Board.Fits(found.Move.Placement) {
		return nil, 0
	}
	found = asLevelSees(&plan.Position, found, c.Skill)
	found.Line = found.Line[:min(len(found.Line), 1+hintReach)]
	line := newLine(&plan.Position, found, c)
	first := &line.Steps[0]
	if first.lines() > 0 {
		return first.Note, 0
	}
	f := facts{goal: plan.Position.Goal.Kind}
	f.addMerits(side{Line: &line})
	// Totals are of a whole line, and outlines cannot show rows that rise.
	f.list = slices.DeleteFunc(f.list, func(merit fact) bool {
		return merit.topic == lineTotal || merit.topic == coveredCells || line.Steps[merit.Step].Unknown > 0
	})
	if reasons := f.weightiest(); len(reasons) > 0 {
		return catalogue.Note{reasons[0].Message}, reasons[0].Step
	}
	return nil, 0
}

// HintMoves narrows the moves that a bot may hint at to those that the level thinks of, and accepts.
// Nil stands for all moves.
func HintMoves(p *rules.Position, level skill.Level, reachable []rules.Move) []rules.Move {
	s := scale{Conditions: Conditions{Skill: level.For(p)}, position: p}
	if s.Skill == skill.Engine {
		return reachable
	}
	among := reachable
	if among == nil {
		among = skill.Moves(p)
	}
	options := s.options(among)
	if len(options) == 0 || options[0].own.TopsOut {
		return reachable
	}
	best := slices.MaxFunc(options, func(a, b *option) int { return cmp.Compare(a.merit(), b.merit()) })
	// No review blames one of these. Of them, the bot gets those that are about as simple as the first.
	options = slices.DeleteFunc(options, func(o *option) bool { return ownSeverity(best, o) >= 1 })
	var moves []rules.Move
	for _, o := range options {
		if o.appeal > options[0].appeal-1 {
			moves = append(moves, o.move())
		}
	}
	return moves
}

// asLevelSees replaces the rest of a bot's line with what the level would play.
func asLevelSees(p *rules.Position, found ai.Candidate, level skill.Level) ai.Candidate {
	if level = level.For(p); level != skill.Engine {
		own := level.Model().Follow(p, found.Move, level.Sight())
		if found.Line = own.Moves; own.TopsOut {
			found.Line = nil
		}
	}
	return found
}
