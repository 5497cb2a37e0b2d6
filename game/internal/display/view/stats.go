package view

import (
	"fmt"
	"strconv"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/wording"
)

// Stat is a figure and its name.
type Stat struct{ Label, Value string }

// Clock writes ticks as minutes and seconds, with hundredths if exact.
func Clock(ticks int64, exact bool) string {
	seconds := ticks / engine.TicksPerSecond
	text := fmt.Sprintf("%d:%02d", seconds/60, seconds%60)
	if seconds >= 3600 {
		text = fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	}
	if exact {
		text += fmt.Sprintf(".%02d", hundredths(ticks)%100)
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

// Gap writes how far one time is behind another, in seconds and with its sign. It is the
// difference of the two as Clock shows them, so that the three figures add up.
func Gap(ticks, other int64) string {
	sign, gap := "+", hundredths(ticks)-hundredths(other)
	if gap < 0 {
		sign, gap = "−", -gap
	}
	if gap >= 60*100 {
		return sign + Clock(gap/100*engine.TicksPerSecond, false)
	}
	return fmt.Sprintf("%s%d.%02d", sign, gap/100, gap%100)
}

func hundredths(ticks int64) int64 { return ticks * 100 / engine.TicksPerSecond }

// GapColor tells ahead from behind.
func GapColor(ticks, other int64) paint.Color { return ui.Pick(ticks <= other, ui.Mint, ui.Alarm) }

// PerPiece writes a count for each piece.
func PerPiece(count, pieces int64) string {
	if pieces == 0 {
		return "–"
	}
	return strconv.FormatFloat(float64(count)/float64(pieces), 'f', 2, 64)
}

// KeysPerPiece counts every press: holds and drops too.
func KeysPerPiece(s *engine.Stats) Stat { return Stat{"KEYS/PIECE", PerPiece(s.Presses, s.Pieces)} }

// Finesse is the share of pieces with no finesse fault, rounded down so that 100% means none.
func Finesse(s *engine.Stats) Stat {
	if s.Pieces == 0 {
		return Stat{"FINESSE", "–"}
	}
	return Stat{"FINESSE", strconv.FormatInt(100*(s.Pieces-s.Faults)/s.Pieces, 10) + "%"}
}

// Stats is what to show during a game, the figure that the mode is about first.
func Stats(g Game) [5]Stat {
	if own, ok := g.(interface{ Figures() [5]Stat }); ok { // a game of none of our modes
		return own.Figures()
	}
	s, ticks := g.Stats(), g.Ticks()
	done, total := g.Goal()
	score, lines := Stat{"SCORE", wording.Count(s.Score)}, Stat{"LINES", wording.Count(s.Lines)}
	clock, pace := Stat{"TIME", Clock(ticks, false)}, Stat{"PIECES/S", Rate(s.Pieces, ticks, 1)}
	level, pieces, faults := Stat{"LEVEL", strconv.Itoa(g.Level())}, Stat{"PIECES", wording.Count(s.Pieces)}, Stat{"FAULTS", wording.Count(s.Faults)}
	switch g.Config().Mode {
	case engine.Marathon:
		lines.Value += "/" + wording.Count(total)
	case engine.Sprint, engine.Dig:
		return [5]Stat{{"LINES LEFT", wording.Count(max(total-done, 0))}, {"TIME", Clock(ticks, true)}, Finesse(&s), KeysPerPiece(&s), pace}
	case engine.Ultra:
		return [5]Stat{score, {"TIME LEFT", Clock(total-done+engine.TicksPerSecond-1, false)}, level, lines, pace}
	case engine.Zen:
		return [5]Stat{score, lines, pieces, faults, pace}
	case engine.Versus:
		return [5]Stat{{"ATTACK", wording.Count(s.Attack)}, {"APM", Rate(s.Attack, ticks, 60)}, lines, clock, pace}
	}
	return [5]Stat{score, level, lines, clock, pace}
}

// Draw paints the figure under its name, which explains itself when pointed at.
func (s Stat) Draw(c *paint.Canvas, r paint.Rect, align paint.Align, col paint.Color) {
	c.Explain(r, Meaning(s.Label))
	label, value := statStyles(r.H)
	c.Text(s.Label, r.CutTop(labelHeight(r.H), 0), label.At(align))
	c.Text(s.Value, r, value.At(align).In(col))
}

func labelHeight(height float32) float32 { return min(height*0.38, 18) }

func statStyles(height float32) (label, value paint.Style) {
	label = ui.Caption.Sized(min(max(labelHeight(height)*0.7, 10), 12))
	label.Spacing = 0.07
	return label, ui.Strong.Sized((height - labelHeight(height)) * 0.8)
}
