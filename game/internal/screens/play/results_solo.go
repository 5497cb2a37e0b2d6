package play

import (
	"fmt"
	"strings"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/rules"
)

// soloFigures is the details of a game with no rival.
type soloFigures struct {
	stats []view.Stat   // three to a row
	race  *profile.Race // or nil
	unit  string        // in which its splits count
}

const statHeight, statGap, splitsHeight = 50, 14, 72

func (s soloFigures) hasSplits() bool { return s.race != nil && len(s.race.Own) >= s.race.Step() }

func (s soloFigures) Height() float32 {
	return float32(len(s.stats)/3)*(statHeight+statGap) + ui.Pick[float32](s.hasSplits(), splitsHeight, -statGap)
}

func (s soloFigures) Draw(u *ui.UI, r paint.Rect) {
	if s.hasSplits() {
		s.drawSplits(u, r.CutBottom(splitsHeight, statGap))
	}
	for i, stat := range s.stats {
		stat.Draw(u.Canvas, r.Row(i/3, len(s.stats)/3, statGap).Column(i%3, 3, ui.Gap), paint.Center, ui.Ink)
	}
}

// drawSplits paints the time at each mark, and the gap there to the best that stood before this game.
func (s soloFigures) drawSplits(u *ui.UI, r paint.Rect) {
	u.Round(r, ui.Radius, ui.Night.Fade(0.6))
	u.Explain(r, "Your time at each stage of the race, and how far ahead of your best (−) or behind it (+) that was.")
	r = r.Inset(6, 6)
	step := s.race.Step()
	marks, lines := s.race.Length/step, ui.Pick(len(s.race.Best) > 0, 3, 2)
	for i := range marks {
		mark, column, clock := (i+1)*step, r.Column(i, marks, 8), "–"
		if mark <= len(s.race.Own) {
			clock = strings.TrimPrefix(strings.TrimPrefix(view.Clock(s.race.Own[mark-1], true), "0:0"), "0:")
		}
		crowded := marks > 4 && i > 0
		u.Text(fmt.Sprint(mark, ui.Pick(crowded, "", " "+s.unit)), column.Row(0, lines, 0), ui.Caption.Sized(11).At(paint.Center))
		u.Text(clock, column.Row(1, lines, 0), ui.Strong.Sized(15).At(paint.Center))
		if own, best, ok := s.race.At(mark); ok {
			style := ui.Strong.Sized(14).In(view.GapColor(own, best)).At(paint.Center)
			u.Text(view.Gap(own, best), column.Row(2, lines, 0), style)
		}
	}
}

func finalStats(g *engine.Engine) []view.Stat {
	s, rule, mode := g.Stats(), &g.Position().Rules, g.Config().Mode
	count := func(label string, n int64) view.Stat { return view.Stat{Label: label, Value: wording.Count(n)} }
	second := view.Stat{Label: "TIME", Value: view.Clock(g.Ticks(), false)}
	if profile.Timed(mode) && g.Status() == engine.Finished { // the time is the headline
		second = count("SCORE", s.Score)
	}
	stats := []view.Stat{
		count("LINES", s.Lines), second, count("PIECES", s.Pieces),
		{Label: "PIECES/S", Value: view.Rate(s.Pieces, g.Ticks(), 1)}, view.KeysPerPiece(&s), view.Finesse(&s),
	}
	if profile.UsualLength(mode) > 0 { // attack does not count in a race, and its splits need the room
		return append(stats, count("QUADS", s.Quads), count("BEST COMBO", s.Combo), count("FINESSE FAULTS", s.Faults))
	}
	stats = append(stats,
		count("QUADS", s.Quads), count(playfield.SpinsLabel(rule), s.Spins), count("FINESSE FAULTS", s.Faults),
		view.Stat{Label: "ATTACK/MIN", Value: view.Rate(s.Attack, g.Ticks(), 60)}, count("BEST COMBO", s.Combo))
	if rule.Attacks.Table == rules.GuidelineAttack {
		return append(stats, count("PERFECT CLEARS", s.Perfects))
	}
	return append(stats, count("BEST B2B", max(s.Chain-1, 0)), count("ATTACK", s.Attack), count("ALL CLEARS", s.Perfects),
		view.Stat{Label: "ATTACK/PIECE", Value: view.PerPiece(s.Attack, s.Pieces)})
}
