// Package playfield has the parts that screens share: a game as it is shown and heard, the touch
// buttons that play it, and the panel that explains its plan.
package playfield

import (
	"strings"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/rules"
)

// Playfield is a game as it is shown and heard.
type Playfield struct {
	Game     view.Game
	Label    string
	Standing view.Standing
	Effects  view.Effects
	Overlay  view.Overlay
	// Instead, if set, is shown in place of the game.
	Instead *StepPicture
	Audible bool
	sounds  sounds
}

// Observer returns the handler for the game's events, which starts their animations and sounds.
func (f *Playfield) Observer(frame *screens.Frame) func(engine.Event) {
	return func(e engine.Event) {
		f.Effects.Observe(e)
		if f.Audible {
			f.sounds.play(frame, &e, f.Game, view.InDanger(f.Game))
		}
	}
}

// Draw paints the playfield in area, and returns its layout.
func (f *Playfield) Draw(frame *screens.Frame, area paint.Rect, form view.Form) view.Stage {
	stage := f.drawUnlabelled(frame, area, form)
	if stage.Label.W > 0 {
		stage.DrawLabel(strings.ToUpper(f.Label), stage.Label, ui.SoftInk)
	}
	return stage
}

func (f *Playfield) drawUnlabelled(frame *screens.Frame, area paint.Rect, form view.Form) view.Stage {
	stage := view.NewStage(frame.UI.Canvas, frame.Look, area, form, &f.Game.Position().Rules)
	stage.Standing = f.Standing
	f.Effects.Advance(f.Game, frame.Elapsed)
	if f.Instead != nil {
		f.Instead.Draw(func(d view.Diagram) view.Field {
			d.Figures = f.Game
			return stage.DrawDiagram(&d)
		})
	} else {
		stage.Draw(f.Game, &f.Effects, &f.Overlay)
	}
	return stage
}

// Report describes the game as the state of a scene.
func (f *Playfield) Report(s *host.State, scene string) {
	g, stats := f.Game, f.Game.Stats()
	*s = host.State{Scene: scene, Pieces: stats.Pieces, Lines: stats.Lines, Score: stats.Score, Over: g.Over(), Board: g.Position().Board.Lines()}
	s.Rules = g.Position().Rules.Name
	if g.Over() {
		return
	}
	s.Active = PieceState(g.Piece())
	s.Plan = PlanState(f.Overlay.Move)
}

// PieceState describes a piece in play, and is nil for the zero Placement.
func PieceState(p rules.Placement) *host.Piece {
	if p.Piece == rules.NoPiece {
		return nil
	}
	return &host.Piece{Piece: p.Piece.String(), Cells: cellPairs(p)}
}

// PlanState describes a planned move, and is nil for the zero Move.
func PlanState(m rules.Move) *host.Plan {
	if m.Piece == rules.NoPiece {
		return nil
	}
	return &host.Plan{Piece: m.Piece.String(), Cells: cellPairs(m.Placement), Hold: m.Hold}
}

func cellPairs(p rules.Placement) (pairs [][2]int) {
	for _, c := range p.Cells() {
		pairs = append(pairs, [2]int{int(c.X), int(c.Y)})
	}
	return pairs
}
