package view

import (
	"strconv"
	"strings"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/rules"
)

type callout struct {
	text  string
	size  float32 // in cells
	color paint.Color
}

// backToBack also stays on, more faintly, for as long as the next difficult clear would earn it.
var backToBack = callout{"BACK-TO-BACK", 0.5, ui.Gold}

func (c callout) draw(w *Field, r paint.Rect, opacity float32, align paint.Align) {
	if strings.HasPrefix(c.text, "SURGE") {
		w.c.Explain(r, surgeMeaning)
	}
	w.c.Text(c.text, r, paint.Style{Size: c.size * w.Cell, Color: c.color.Fade(opacity), Bold: true, Spacing: 0.04, Align: align})
}

// callouts names what a placement achieved.
func callouts(lock *engine.Event, r *rules.Ruleset) (lines []callout) {
	c := &lock.Outcome
	if c.BackToBack && !countsChain(r) { // a counted chain has a badge of its own
		lines = append(lines, backToBack)
	}
	switch c.Spin {
	case rules.FullSpin:
		lines = append(lines, callout{lock.Move.Piece.String() + "-SPIN", 0.95, ui.Violet})
	case rules.MiniSpin:
		lines = append(lines, callout{lock.Move.Piece.String() + "-SPIN MINI", 0.66, ui.Violet})
	}
	if c.Lines >= 4 {
		lines = append(lines, callout{"QUAD", 1.2, ui.Mint})
	} else if c.Lines > 1 || c.Lines == 1 && c.Spin != rules.NoSpin {
		lines = append(lines, callout{[...]string{1: "SINGLE", "DOUBLE", "TRIPLE"}[c.Lines], 0.8, ui.Ink})
	}
	if c.Lines > 0 && c.Combo > 0 {
		lines = append(lines, callout{strconv.Itoa(int(c.Combo)) + " COMBO", 0.66, ui.Gold})
	}
	if c.Surge > 0 {
		lines = append(lines, callout{"SURGE " + strconv.Itoa(c.Surge), 0.8, ui.Gold})
	}
	if countsChain(r) && c.Attack() > 0 {
		lines = append(lines, callout{strconv.Itoa(c.Attack()) + " ATTACK", 0.5, ui.SoftInk})
	}
	return lines
}

// drawCallouts paints the latest achievement in box.
func (f *Effects) drawCallouts(w *Field, g Game, box paint.Rect, align paint.Align) {
	t := f.callout.progress(calloutTime)
	if t >= 1 {
		return
	}
	if !w.Look.ReducedMotion {
		box.Y += w.Cell * 0.6 * (1 - paint.EaseOut(t*6))
	}
	fade := min(t*20, (1-t)*4, 1)
	for _, line := range callouts(&f.callout.Event, &g.Position().Rules) {
		line.draw(w, box.CutTop(line.size*w.Cell*1.2, 0), fade, align)
	}
}

// drawBanners paints the messages that go across the field.
func (f *Effects) drawBanners(w *Field, g Game) {
	if g.Status() == engine.ToppedOut {
		w.Banner("TOPPED OUT", ui.Alarm, min(f.ended*4, 1))
	} else if g.Over() {
		w.Banner(ui.Pick(g.Config().Mode == engine.Versus, "WINNER", "FINISHED"), ui.Mint, min(f.ended*4, 1))
	} else if t := f.callout.progress(calloutTime); t < 1 && f.callout.Outcome.Perfect {
		w.Banner(ui.Pick(countsChain(&g.Position().Rules), "ALL CLEAR", "PERFECT CLEAR"), ui.Gold, min(t*20, (1-t)*4, 1))
	} else if t := f.clutch.progress(1); t < 1 {
		w.Banner("CLUTCH", ui.Mint, min(t*20, (1-t)*4, 1))
	} else if t := f.level.progress(1.2); t < 1 {
		w.Banner("LEVEL "+strconv.Itoa(g.Level()), ui.Ink, min(t*10, (1-t)*3, 0.85))
	}
}

// Banner paints a few words across the field.
func (w *Field) Banner(text string, col paint.Color, opacity float32) {
	r := paint.Rect{X: w.X, Y: w.Y + w.H*0.42, W: w.W, H: w.Cell * 3}
	size := w.Cell * 1.15
	if len(text) <= 2 {
		size *= 2.6
	}
	w.c.Glow(r.Inset(0, -w.Cell*1.5), ui.Night.Fade(opacity))
	w.c.Glow(r.Inset(0, -w.Cell), col.Light(0.22*opacity))
	w.c.Text(text, r.Inset(w.Cell*0.3, 0), paint.Style{Size: size, Color: col.Fade(opacity), Bold: true, Spacing: 0.06, Align: paint.Center})
}
