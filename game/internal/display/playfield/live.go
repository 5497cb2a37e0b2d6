package playfield

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/match/pilot"
	"ghostdrop/game/internal/screens"
)

// Live is a playfield whose game is being played on our engine, so that a bot can plan for it.
type Live struct {
	Playfield
	Engine *engine.Engine
}

// NewLive shows a game. Its events animate once they are sent to Observer.
func NewLive(e *engine.Engine) *Live { return &Live{Playfield: Playfield{Game: e}, Engine: e} }

// NewDemo is a silent playfield for a bot to show itself on.
func NewDemo(frame *screens.Frame, label string) *Live {
	f := NewLive(engine.New(engine.Config{Mode: engine.Endless, Seed: frame.NewSeed(), Weightless: true}))
	f.Label, f.Engine.OnEvent = label, f.Observer(frame)
	return f
}

// ShowPlan puts an advisor's plan in the overlay, with the next ahead placements of its line.
// A nil advisor clears the overlay.
func (f *Live) ShowPlan(advisor *pilot.Advisor, ahead int) {
	f.Overlay = view.Overlay{Line: f.Overlay.Line[:0], Alternatives: f.Overlay.Alternatives[:0]}
	f.Instead = nil
	if advisor == nil {
		return
	}
	if plan := advisor.Plan(f.Engine); plan != nil {
		f.Overlay.Move = advisor.Move(f.Engine)
		for i, m := range plan.Candidates[0].Line {
			if i > 0 && i <= ahead {
				f.Overlay.Line = append(f.Overlay.Line, m.Placement)
			}
		}
	}
}
