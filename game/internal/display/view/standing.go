package view

import (
	"fmt"
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/storage/profile"
)

// Standing is how a game stands against the player's best, or in its match. The zero value shows nothing.
type Standing struct {
	Race             *profile.Race
	Wins, WinsNeeded int
}

func (s *Standing) racing() bool { return s.Race != nil && len(s.Race.Best) > 0 }

type figure struct {
	Stat
	color paint.Color
}

// figures is a game's Stats with its standing, in the order in which they get room.
func (s *Standing) figures(g Game) []figure {
	all := make([]figure, 0, 6)
	for _, stat := range Stats(g) {
		all = append(all, figure{stat, ui.Ink})
	}
	all[0].color = ui.Mint
	if g.Config().Mode == engine.Versus { // the pace says more of a side than its lines or the clock
		all = slices.Insert(all[:4], 2, all[4])
	}
	switch {
	case s.WinsNeeded > 1:
		return slices.Insert(all, 0, figure{Stat{"WINS", fmt.Sprintf("%d of %d", s.Wins, s.WinsNeeded)}, ui.Gold})
	case s.racing():
		return slices.Insert(all, 2, s.split())
	case s.Race != nil:
		return append(all, figure{Stat{"PIECES", wording.Count(g.Stats().Pieces)}, ui.Ink})
	}
	return all
}

// split is the gap to the best at the last mark that the game has passed.
func (s *Standing) split() figure {
	step := s.Race.Step()
	mark := len(s.Race.Own) / step * step
	if own, best, ok := s.Race.At(mark); ok {
		return figure{Stat{fmt.Sprint("SPLIT ", mark), Gap(own, best)}, GapColor(own, best)}
	}
	return figure{Stat{fmt.Sprint("SPLIT ", step), "–"}, ui.SoftInk}
}

// drawStanding paints under the field a bar for each win of a match, or a mark where the best race was by now.
func (w *Field) drawStanding(g Game, s *Standing) {
	bar := w.progressBar()
	if s.WinsNeeded > 1 {
		w.c.Explain(reachable(bar), Meaning("WINS"))
		for i := range s.WinsNeeded {
			ui.Bar(w.c, bar.Column(i, s.WinsNeeded, bar.H*1.5), ui.Pick[float32](i < s.Wins, 1, 0), ui.Gold)
		}
	}
	if s.racing() {
		x := bar.X + bar.W*float32(s.Race.Best.DoneAt(g.Ticks()))/float32(s.Race.Length)
		w.c.Round(paint.Rect{X: x - bar.H/2, Y: bar.Y - bar.H*0.7, W: bar.H, H: bar.H * 2.4}, bar.H/2, ui.Gold)
	}
}

// StatsRow paints as many of a game's figures as fit side by side, for a stage that has no room for them.
func StatsRow(c *paint.Canvas, r paint.Rect, g Game, s *Standing) {
	const gap = 8
	figures := s.figures(g)
	var widths []float32
	spare := r.W + gap
	for _, f := range figures {
		label, value := statStyles(r.H)
		width := max(c.Width(f.Label, label), c.Width(f.Value, value)) + 1
		if spare < width+gap && len(widths) > 0 {
			break
		}
		widths, spare = append(widths, width), spare-width-gap
	}
	for i, width := range widths {
		figures[i].Draw(c, r.CutLeft(min(width+spare/float32(len(widths)), r.W), gap), paint.Left, figures[i].color)
	}
}
