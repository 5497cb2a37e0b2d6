package game

import (
	"math/rand/v2"
	"strings"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/host"
	"ghostdrop/game/internal/paint"
	"ghostdrop/game/internal/pilot"
	"ghostdrop/game/internal/ui"
	"ghostdrop/game/internal/view"
	"ghostdrop/game/rules"
)

// field is a game as it is shown and heard.
type field struct {
	game    *engine.Engine
	label   string
	effects view.Effects
	overlay view.Overlay
	speaker *speaker // nil for a silent field
}

// newDemo is a silent field for a bot to show itself on.
func newDemo(a *app, label string) *field {
	f := &field{game: engine.New(engine.Config{Mode: engine.Endless, Seed: rand.Uint64(), Weightless: true}), label: label}
	f.game.OnEvent = f.observer(a)
	return f
}

// observer is what to tell of the game's events.
func (f *field) observer(a *app) func(engine.Event) {
	return func(e engine.Event) {
		f.effects.Observe(e)
		if f.speaker != nil {
			f.speaker.play(a, &e, f.game, view.InDanger(f.game))
		}
	}
}

// show puts an advisor's plan in the overlay, with so many placements of its line.
func (f *field) show(advisor *pilot.Advisor, ahead int) {
	f.overlay = view.Overlay{Line: f.overlay.Line[:0], Rivals: f.overlay.Rivals[:0]}
	if advisor == nil {
		return
	}
	if plan := advisor.Plan(f.game); plan != nil {
		f.overlay.Move = advisor.Move(f.game)
		for i, m := range plan.Candidates[0].Line {
			if i > 0 && i <= ahead {
				f.overlay.Line = append(f.overlay.Line, m.Placement)
			}
		}
	}
}

func (f *field) draw(a *app, area paint.Rect, form view.Form) view.Stage {
	stage := view.NewStage(a.ui.Canvas, a.look(), area, form, &f.game.Position().Rules)
	f.effects.Advance(f.game, a.elapsed)
	stage.Draw(f.game, &f.effects, &f.overlay)
	if form != view.Bare {
		a.ui.Text(strings.ToUpper(f.label), stage.Label, ui.Caption.At(paint.Center).Sized(min(13, max(stage.Cell*0.45, 10))))
	}
	return stage
}

// statsHeight is that of the row of figures above a compact stage.
const statsHeight = 40

// drawFields lays one or two fields out in area, and returns the first one's stage. Where there is
// no room for two, the second is small if favourFirst is set. The screen's corner is kept for a button.
func (a *app) drawFields(area paint.Rect, fields []*field, favourFirst bool) (first view.Stage) {
	a.alarm = fields[0].effects.Danger()
	columns := pick(favourFirst && area.W < 2*view.Compact.Width(area.H)*0.8, 1, len(fields))
	for i, f := range fields[:columns] {
		room, form := area.Column(i, columns, 4), view.Full
		if view.Full.Width(room.H) > room.W*1.15 {
			form = view.Compact
			room = room.Middle(max(view.Compact.Width(room.H-statsHeight), 390), pick(columns > 1, view.Compact.Height(room.W)+statsHeight, room.H))
			row := room.CutTop(statsHeight, 0).Inset(6, 1)
			if row.Y < cornerButton.Bottom() {
				row.CutLeft(max(cornerButton.Right()+10-row.X, 0), 0)
			}
			view.StatsRow(a.ui.Canvas, row, f.game)
		}
		if stage := f.draw(a, room, form); i == 0 {
			first = stage
		}
	}
	if columns < len(fields) {
		fields[1].draw(a, first.Spare, view.Bare)
		first.Spare = paint.Rect{}
	}
	return first
}

// cornerButton is where a screen full of fields has its way out.
var cornerButton = paint.Rect{X: 8, Y: 6, W: ui.RowHeight, H: 40}

// corner draws that button, which keys do not reach, and reports whether it was chosen.
func (a *app) corner(label string) bool {
	reach := a.ui.Reach
	a.ui.Reach = max(reach, ui.PointerOnly)
	defer func() { a.ui.Reach = reach }()
	return a.ui.Button(cornerButton, label)
}

func (f *field) report(s *host.State, scene string) {
	g, stats := f.game, f.game.Stats()
	*s = host.State{Scene: scene, Pieces: stats.Pieces, Lines: stats.Lines, Score: stats.Score, Over: g.Over(), Board: g.Position().Board.Lines()}
	if g.Over() {
		return
	}
	s.Active = &host.Piece{Piece: g.Piece().Piece.String(), Cells: cellPairs(g.Piece())}
	s.Plan = planState(f.overlay.Move)
}

func planState(m rules.Move) *host.Plan {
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
