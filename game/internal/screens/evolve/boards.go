package evolve

import (
	"math"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/rules"
)

const (
	miniMoveTime = 0.07 // seconds
	miniRestTime = 0.5  // after a game, before the board takes another
	miniMoves    = 60
	maxBoards    = 25
)

// miniBoard is a small board that replays one member's game.
type miniBoard struct {
	game  *engine.Engine
	moves []rules.Move
	wait  float32
}

func (e *Screen) drawBoards(r paint.Rect) {
	e.UI.Explain(r, "Bots of the last generation at play. A red field is one that topped out.")
	side := max(float32(math.Sqrt(float64(r.W*r.H/maxBoards))), 84) // of a board's place
	columns := max(int(r.W/side+0.3), 1)
	rows := min(max(int(r.H/side+0.3), 1), maxBoards/columns)
	for i := range columns * rows {
		m, place := &e.boards[i], r.Row(i/columns, rows, 12).Column(i%columns, columns, 12)
		if games := e.run().latest.Games; len(games) > 0 {
			m.advance(e.Elapsed, &games[i%len(games)])
		}
		field := view.NewField(e.UI.Canvas, e.Look, place.Inset(2, 2), rules.Columns, rules.Columns)
		lost := m.game != nil && m.game.Over()
		e.UI.Round(field.Inset(-3, -3), 6, ui.Night)
		e.UI.Outline(field.Inset(-3, -3), 6, 1, ui.Pick(lost, ui.Alarm, ui.Edge))
		if m.game != nil {
			e.UI.Opacity = ui.Pick[float32](lost, 0.45, 1)
			former := e.UI.Clip(field.Rect)
			field.Stack(m.game.Tiles())
			e.UI.Clip(former)
			e.UI.Opacity = 1
		}
	}
}

// advance plays the board's next move when it is due, and after the last starts on the newest trial.
func (m *miniBoard) advance(elapsed float32, newest *ai.Trial) {
	m.wait -= elapsed
	if m.wait > 0 {
		return
	}
	if len(m.moves) == 0 {
		m.game = engine.New(engine.Config{Mode: engine.Endless, Rules: newest.Rules, Seed: newest.Seed, Weightless: true})
		m.moves = newest.Moves[:min(len(newest.Moves), miniMoves)]
		return
	}
	move := m.moves[0]
	m.moves = m.moves[1:]
	if m.game.Place(move, 0) != nil {
		m.moves = nil
	}
	m.wait = ui.Pick[float32](len(m.moves) == 0, miniRestTime, miniMoveTime)
}
