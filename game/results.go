package game

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/host"
	"ghostdrop/game/internal/input"
	"ghostdrop/game/internal/paint"
	"ghostdrop/game/internal/profile"
	"ghostdrop/game/internal/ui"
	"ghostdrop/game/internal/view"
)

// results is the dialog over a game that has ended.
type results struct {
	*app
	play   *play
	replay *engine.Replay
	record *profile.Game // the personal best, if there is one
}

func newResults(p *play) *results {
	r := &results{app: p.app, play: p, replay: p.replay()}
	records := p.profile.Records()
	r.record = records.BestOf(p.setup.config.Mode, pick(len(p.fields) > 1, p.setup.rival.Name, ""))
	return r
}

func (r *results) report(s *host.State) { s.Scene = "results" }

func (r *results) verdict() string {
	p := r.play
	won := p.game().Status() == engine.Finished
	switch {
	case len(p.fields) > 1 && p.fields[0].label == p.fields[1].label:
		return pick(won, "Left", "Right") + " wins"
	case len(p.fields) > 1 && (p.watching() || !won):
		return p.fields[pick(won, 0, 1)].label + " wins"
	case len(p.fields) > 1:
		return "You win"
	case won && p.setup.config.Mode == engine.Ultra:
		return "Time is up"
	}
	return pick(won, "Finished", "Topped out")
}

// standing says how the game compares with the player's best.
func (r *results) standing() (string, paint.Color) {
	switch {
	case r.play.best:
		return "★ New personal best", ui.Gold
	case r.replay.Player != "":
		return "Played by " + r.replay.Player, ui.SoftInk
	case r.replay.Assisted:
		return "The AI helped, so this sets no record", ui.SoftInk
	case r.record != nil:
		return "Your best: " + headline(r.record), ui.SoftInk
	}
	return modeBlurbs[r.replay.Config.Mode], ui.SoftInk
}

func (r *results) frame() {
	u, g := &r.ui, r.play.game()
	r.play.drawBeneath()
	room := u.Dialog(460, 500)
	r.drawButtons(room.CutBottom(2*ui.RowHeight+ui.Gap, 16))
	unit := room.H / 10

	s, mode := g.Stats(), g.Config().Mode
	figure := view.Count(s.Score)
	if done, total := g.Goal(); profile.Timed(mode) && done < total {
		figure = view.Count(total-done) + " to go"
	} else if profile.Timed(mode) {
		figure = view.Clock(g.Ticks(), true)
	}
	u.Text(r.verdict(), room.CutTop(1.1*unit, 0), ui.Heading.At(paint.Center).Sized(0.8*unit))
	u.Text(figure, room.CutTop(2*unit, 0), ui.Heading.At(paint.Center).Sized(1.6*unit).In(pick(g.Status() == engine.Finished || r.play.best, ui.Spirit, ui.Ink)))
	standing, col := r.standing()
	u.Text(standing, room.CutTop(0.7*unit, 0.7*unit), ui.Body.At(paint.Center).In(col))
	for i, stat := range [...][2]string{
		{"LINES", view.Count(s.Lines)},
		pick(profile.Timed(mode) && g.Status() == engine.Finished, [2]string{"SCORE", view.Count(s.Score)}, [2]string{"TIME", view.Clock(g.Ticks(), false)}),
		{"PIECES", view.Count(s.Pieces)},
		{"PIECES/S", view.Rate(s.Pieces, g.Ticks(), 1)},
		{"ATTACK/MIN", view.Rate(s.Attack, g.Ticks(), 60)},
		{"FINESSE FAULTS", view.Count(s.Faults)},
		{"QUADS", view.Count(s.Quads)},
		{"T-SPINS", view.Count(s.Spins)},
		{"BEST COMBO", view.Count(s.Combo)},
	} {
		view.Stat{Label: stat[0], Value: stat[1]}.Draw(u.Canvas, room.Row(i/3, 3, 0.5*unit).Column(i%3, 3, ui.Gap), paint.Center, ui.Ink)
	}
}

func (r *results) drawButtons(room paint.Rect) {
	u, upper, lower := &r.ui, room.Row(0, 2, ui.Gap), room.Row(1, 2, ui.Gap)
	again := u.Primary(upper.Column(0, 2, ui.Gap), "Again"+r.keyNote(input.Restart)) || r.pressed(input.Restart)
	if u.Button(upper.Column(1, 2, ui.Gap), "Review") {
		r.openReview(r.replay)
	}
	if u.Button(lower.Column(0, 3, ui.Gap), "Replay") {
		r.complain(r.showReplay(r.replay))
	}
	if u.Button(lower.Column(1, 3, ui.Gap), "Export") {
		r.exportReplay(r.replay)
	}
	if u.Button(lower.Column(2, 3, ui.Gap), "Leave") || u.Back() {
		r.leave(r.play)
	} else if again {
		r.play.restart()
	}
}
