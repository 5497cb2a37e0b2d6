package playfield

import (
	"strconv"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/rules"
)

// StepPicture is a step of a line with its piece placed, before any row clears.
type StepPicture struct {
	Line  *coach.Line
	First *engine.Tiles // the stack that the line starts from
	Step  int
	Cells rules.Board // to point out
	Color paint.Color
}

// Draw paints the picture through drawDiagram, and returns its field.
func (p *StepPicture) Draw(drawDiagram func(view.Diagram) view.Field) view.Field {
	before, tiles, unknown := study.LineAt(p.Line, p.First, p.Step)
	step, position := &p.Line.Steps[p.Step], *before
	move := step.Move
	if move.Hold {
		position.SwapHold()
		position.HoldUsed = false
	}
	field := drawDiagram(view.Diagram{Position: &position, Tiles: &tiles, Unknown: unknown, Swap: move.Hold, Moves: []rules.Placement{move.Placement}})
	field.Piece(move.Placement, field.Look.Color(move.Piece))
	field.MarkRows(step.Outcome.Rows)
	field.Frame(move.Placement, p.Color.Mix(ui.White, 0.5))
	field.PointOut(&p.Cells, ui.White)
	if p.Step > 0 || p.Cells == (rules.Board{}) {
		field.Tag(move.Placement, strconv.Itoa(p.Step+1), p.Color)
	}
	return field
}
