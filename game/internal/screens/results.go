package screens

import (
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
)

// ResultsDialog paints the dialog over a game that has ended, and returns the room for its head, its
// figures and two rows of buttons. On a low screen the figures go beside the rest.
func ResultsDialog(u *ui.UI, headHeight, figuresHeight float32) (head, figures, buttons paint.Rect) {
	const buttonsHeight, padding, width = 2*ui.RowHeight + ui.Gap, 40, 420
	if tall := headHeight + figuresHeight + 18 + buttonsHeight + padding; u.Portrait() || u.Bounds().H >= tall+20 {
		figures = u.Dialog(width+padding, tall)
		head, buttons = figures.CutTop(headHeight, 0), figures.CutBottom(buttonsHeight, 18)
		return head, figures, buttons
	}
	head = u.Dialog(2*width, max(figuresHeight, headHeight+buttonsHeight)+padding)
	figures, buttons = head.CutRight(head.W*0.53, 24), head.CutBottom(buttonsHeight, 0)
	return head.Middle(head.W, headHeight), figures.Middle(figures.W, figuresHeight), buttons
}
