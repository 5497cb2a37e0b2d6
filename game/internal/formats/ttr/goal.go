package ttr

import (
	"cmp"
	"math"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/rules"
)

// goal is what a game is played for, and what ends it.
type goal struct {
	kind          rules.GoalKind
	lines, frames int64 // 0 for no such end
}

// goal reads what ends a solo game, and what its result is given in. A custom game sets the two
// apart: it may end after 150 lines and yet be played for points.
func (o *options) goal(file *header) (g goal) {
	if file.isMatch {
		return goal{kind: rules.WinGoal}
	}
	g.readEnd(o, "objective_")
	o.part("objective", func(objective *options) { g.readEnd(objective, "") })
	// The name of the result moved from the file's top, by x_resulttype, to objective_result.
	stated := func(name string) string {
		word, _ := o.values[name].(string)
		return word
	}
	switch result := cmp.Or(stated("objective_result"), stated("x_resulttype"), file.customResult); {
	case result == "score":
		g.kind = rules.PointsGoal
	case result == "lines", g.lines > 0:
		g.kind = rules.LinesGoal
	case result != "time" && g.frames > 0:
		g.kind = rules.PointsGoal
	}
	return g
}

func (g *goal) readEnd(o *options, prefix string) {
	switch o.word(prefix+"type", "none") {
	case "lines":
		g.lines = int64(o.whole(prefix+"count", 0, 0, math.MaxInt32))
	case "timed":
		g.frames = int64(o.number(prefix+"time", 0, 0, math.MaxInt32)) * engine.TicksPerSecond / 1000
	}
}

// left is the goal as a bot should take it, after so many pieces, lines and frames.
func (g *goal) left(pieces, lines, frame int64) rules.Goal {
	left := rules.Goal{Kind: g.kind}
	if g.kind == rules.NoGoal {
		return left
	}
	if g.lines > 0 {
		left.Rows = int(g.lines - lines)
	}
	if g.frames > 0 {
		left.Pieces = imported.PiecesLeft(pieces, frame, g.frames)
	}
	return left
}

// mode is the one of ours that is most like the game.
func (g *goal) mode() engine.Mode {
	switch {
	case g.kind == rules.WinGoal:
		return engine.Versus
	case g.kind == rules.LinesGoal && g.lines > 0:
		return engine.Sprint
	case g.frames > 0:
		return engine.Ultra
	case g.kind == rules.PointsGoal:
		return engine.Endless
	}
	return engine.Zen
}
