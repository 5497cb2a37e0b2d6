package apptest

import (
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/screens/board"
)

// OnGraph is a point of the analysis board's graph, from 0 at its left to 1 at its right.
func (d *Driver) OnGraph(fraction float32) paint.Point {
	d.T.Helper()
	r := d.Top().(*board.Screen).Graph()
	return paint.Point{X: r.X + r.W*fraction, Y: r.Center().Y}
}

// Seek clicks on the analysis board's graph.
func (d *Driver) Seek(fraction float32) {
	d.T.Helper()
	d.ClickAt(d.OnGraph(fraction))
}
