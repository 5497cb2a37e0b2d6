package view

import (
	"fmt"
	"strconv"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/paint"
	"ghostdrop/game/internal/ui"
)

// Stat is a figure and its name.
type Stat struct{ Label, Value string }

// Count writes a number with its thousands parted, or from a billion on in a few digits and a letter.
func Count(n int64) string {
	if n >= 1e12 {
		return strconv.FormatFloat(float64(n)/1e12, 'f', 2, 64) + "T"
	}
	if n >= 1e9 {
		return strconv.FormatFloat(float64(n)/1e9, 'f', 2, 64) + "B"
	}
	text := strconv.FormatInt(n, 10)
	for i := len(text) - 3; i > 0 && text[i-1] != '-'; i -= 3 {
		text = text[:i] + "," + text[i:]
	}
	return text
}

// Clock writes ticks as minutes and seconds, with hundredths if exact.
func Clock(ticks int64, exact bool) string {
	seconds := ticks / engine.TicksPerSecond
	text := fmt.Sprintf("%d:%02d", seconds/60, seconds%60)
	if seconds >= 3600 {
		text = fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	}
	if exact {
		text += fmt.Sprintf(".%02d", ticks%engine.TicksPerSecond*100/engine.TicksPerSecond)
	}
	return text
}

// Rate writes a count for each of so many seconds of a game.
func Rate(count, ticks int64, seconds float64) string {
	rate, decimals := float64(count)*engine.TicksPerSecond*seconds/float64(max(ticks, engine.TicksPerSecond)), 2
	if rate >= 100 {
		decimals = 0
	} else if rate >= 10 {
		decimals = 1
	}
	return strconv.FormatFloat(rate, 'f', decimals, 64)
}

// Stats is what to show during a game, the figure that the mode is about first.
func Stats(g *engine.Engine) [5]Stat {
	s, ticks := g.Stats(), g.Ticks()
	done, total := g.Goal()
	score, lines := Stat{"SCORE", Count(s.Score)}, Stat{"LINES", Count(s.Lines)}
	clock, pace := Stat{"TIME", Clock(ticks, false)}, Stat{"PIECES/S", Rate(s.Pieces, ticks, 1)}
	level, pieces, faults := Stat{"LEVEL", strconv.Itoa(g.Level())}, Stat{"PIECES", Count(s.Pieces)}, Stat{"FAULTS", Count(s.Faults)}
	switch g.Config().Mode {
	case engine.Marathon:
		lines.Value += "/" + Count(total)
	case engine.Sprint, engine.Dig:
		return [5]Stat{{"LINES LEFT", Count(max(total-done, 0))}, {"TIME", Clock(ticks, true)}, pieces, faults, pace}
	case engine.Ultra:
		return [5]Stat{score, {"TIME LEFT", Clock(total-done+engine.TicksPerSecond-1, false)}, level, lines, pace}
	case engine.Zen:
		return [5]Stat{score, lines, pieces, faults, pace}
	case engine.Versus:
		return [5]Stat{{"ATTACK", Count(s.Attack)}, {"ATTACK/MIN", Rate(s.Attack, ticks, 60)}, lines, clock, pace}
	}
	return [5]Stat{score, level, lines, clock, pace}
}

// Draw paints the figure under its name.
func (s Stat) Draw(c *paint.Canvas, r paint.Rect, align paint.Align, col paint.Color) {
	label := r.CutTop(min(r.H*0.38, 18), 0)
	c.Text(s.Label, label, ui.Caption.At(align).Sized(min(max(label.H*0.7, 10), 12)))
	c.Text(s.Value, r, paint.Style{Size: r.H * 0.8, Color: col, Bold: true, Align: align})
}
