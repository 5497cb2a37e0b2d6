package view

import (
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/rules"
)

// Picture paints a small diagram in the middle of r. Its rows come top row first, with a piece's
// letter or G for each filled cell.
func Picture(c *paint.Canvas, look Look, r paint.Rect, rows []string) {
	start := engine.Start{Position: rules.Position{Rules: rules.Guideline()}, Colors: slices.Clone(rows)}
	slices.Reverse(start.Colors)
	for y, row := range start.Colors {
		for x, cell := range row {
			if cell != '.' {
				start.Position.Board[x] |= 1 << y
			}
		}
	}
	field := NewField(c, look, r, rules.Columns, len(rows))
	c.Round(field.Inset(-2, -2), 4, ui.Night)
	field.Stack(new(start.Tiles()))
}
