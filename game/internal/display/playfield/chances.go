package playfield

import (
	"fmt"
	"math"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/learn/chances"
	"ghostdrop/game/internal/match/pilot"
)

// CutChanceBar takes the place for a ChanceBar off the bottom of room.
func CutChanceBar(room *paint.Rect) paint.Rect {
	const width, height = 820, 22
	return room.CutBottom(height, 4).Inset(4, 0).Middle(width, height)
}

// ChanceBar shows how likely each side of a watched match is to win the round.
type ChanceBar struct {
	// For each side, the first side's lead over an even chance as of that side's latest plan,
	// and whether its bot worked that out itself.
	leads [2]float64
	own   [2]bool
	shown float64 // the lead on the screen, which glides to the estimate
}

// lead is the mean of the two estimates. A bot's own replaces one by the curve that was fitted to people.
func (b *ChanceBar) lead(games [2]*engine.Engine, advisors [2]*pilot.Advisor) float64 {
	if game := games[0]; game.Over() {
		return ui.Pick(game.Status() == engine.Finished, 0.5, -0.5)
	}
	for i := range games {
		if chance, own, ok := chanceOf(games[i], games[1-i], advisors[i]); ok {
			b.leads[i], b.own[i] = ui.Pick(i == 0, chance-0.5, 0.5-chance), own
		}
	}
	if b.own[0] != b.own[1] {
		return ui.Pick(b.own[0], b.leads[0], b.leads[1])
	}
	return (b.leads[0] + b.leads[1]) / 2
}

// chanceOf is a side's chance of winning after the move that it plans, if it has a plan.
func chanceOf(game, rival *engine.Engine, advisor *pilot.Advisor) (chance float64, own, ok bool) {
	if advisor == nil || rival == nil {
		return 0, false, false
	}
	plan := advisor.Plan(game)
	switch {
	case plan == nil:
		return 0, false, false
	case plan.Opponent != nil:
		return plan.Chance, true, true
	}
	round := chances.Match{Own: paceOf(game), Rival: paceOf(rival), RivalField: chances.FieldOf(rival.Position()), Known: true}
	return chances.Of(game.Position(), advisor.Move(game), round), false, true
}

func paceOf(game *engine.Engine) chances.Pace {
	stats := game.Stats()
	return chances.Pace{Pieces: int(stats.Pieces), Attack: int(stats.Attack), Seconds: float64(game.Ticks()) / engine.TicksPerSecond}
}

// Draw paints the bar. A side with no advisor has no estimate of its own.
func (b *ChanceBar) Draw(u *ui.UI, r paint.Rect, games [2]*engine.Engine, advisors [2]*pilot.Advisor) {
	const glide, figureWidth, titleWidth = 0.08, 44, 120 // the share of the way in a frame; pixels
	b.shown += glide * (b.lead(games, advisors) - b.shown)
	u.Explain(r, "Each side's chance of winning this round, judged from both fields and both paces.")
	u.Text("CHANCE TO WIN", r.CutLeft(titleWidth, 0), ui.Caption)
	if r.W > 3*titleWidth {
		r.CutRight(titleWidth, 0) // so that an even chance lies between the fields
	}
	first := int(math.Round(100 * (0.5 + b.shown)))
	figure := ui.Strong.Sized(15)
	u.Text(fmt.Sprintf("%d%%", first), r.CutLeft(figureWidth, 6), figure.In(SideColor(0)).At(paint.Right))
	u.Text(fmt.Sprintf("%d%%", 100-first), r.CutRight(figureWidth, 6), figure.In(SideColor(1)))
	track := r.Middle(r.W, 10)
	u.Round(track, track.H/2, SideColor(1))
	ui.Bar(u.Canvas, track, float32(0.5+b.shown), SideColor(0))
	u.Round(r.Middle(2, 18), 1, ui.Ink)
}
