package room

import (
	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/match/pilot"
	"ghostdrop/game/internal/match/setup"
)

// watcher is the AI's view of both fields. Only somebody who does not play is offered it.
type watcher struct {
	overlay, chances bool

	planners [2]setup.Planner
	advisors [2]*pilot.Advisor
	games    [2]*engine.Engine // that the advisors follow
	bar      playfield.ChanceBar
}

func (w *watcher) close() {
	for _, p := range w.planners {
		if p != nil {
			p.Close()
		}
	}
}

// drawWatching takes its controls off the bottom of area.
func (s *Screen) drawWatching(area *paint.Rect) {
	u, w := s.UI, &s.watcher
	row := area.CutBottom(ui.RowHeight, 6).Middle(620, ui.RowHeight)
	s.drawTurnButton(row.Column(0, 3, ui.Gap))
	for i, o := range [...]struct {
		on           *bool
		label, about string
	}{
		{&w.overlay, "AI's moves", "Shows on both fields where the AI would put the piece. The players do not see it."},
		{&w.chances, "Chances", "Shows each side's chance of winning the round."},
	} {
		place := row.Column(i+1, 3, ui.Gap)
		if u.Explain(place, o.about); u.Option(place, o.label, *o.on) {
			*o.on = !*o.on
		}
	}
	if w.overlay || w.chances {
		s.advise()
	}
	for side, f := range s.stage.fields {
		f.ShowPlan(ui.Pick(w.overlay, w.advisors[side], nil), 0)
	}
	if w.chances {
		w.bar.Draw(u, playfield.CutChanceBar(area), w.games, w.advisors)
	}
}

// advise tells the AI nothing of the other field: its own chance would be that of two bots, and
// the bar then uses the curve that was fitted to people.
func (s *Screen) advise() {
	w := &s.watcher
	for side, game := range s.stage.games() {
		if w.planners[side] == nil {
			w.planners[side] = s.Bots.NewPlanner(s.Bots.Spec(ai.DefaultBot))
		}
		if w.games[side] != game {
			w.games[side], w.advisors[side] = game, pilot.NewAdvisor(w.planners[side])
			w.advisors[side].Budget = s.Bots.Budget(ai.DefaultBot, 0)
		}
		w.advisors[side].Hint(game)
		s.ShowError(w.advisors[side].Err())
	}
}
