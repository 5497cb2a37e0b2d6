package game

import (
	"fmt"
	"strconv"
	"strings"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/host"
	"ghostdrop/game/internal/match"
	"ghostdrop/game/internal/paint"
	"ghostdrop/game/internal/profile"
	"ghostdrop/game/internal/ui"
	"ghostdrop/game/internal/view"
	"ghostdrop/game/rules"
)

var modeBlurbs = map[engine.Mode]string{
	engine.Marathon: "Clear 150 lines as the pieces fall faster.",
	engine.Endless:  "No finish line. How high can you score?",
	engine.Sprint:   "Clear 40 lines as fast as you can.",
	engine.Ultra:    "Score all you can in two minutes.",
	engine.Dig:      "Race down through 30 rows of garbage.",
	engine.Zen:      "No gravity and no ending, with undo.",
	engine.Versus:   "Bury a bot in garbage before it buries you.",
}

func capitalised(word string) string { return strings.ToUpper(word[:1]) + word[1:] }

// modes is the list of modes, each to play or to watch.
type modes struct {
	*app
	records profile.Records
	scroll  ui.Scroll
}

func newModes(a *app) scene { return &modes{app: a, records: a.profile.Records()} }

func (m *modes) resume() { m.records = m.profile.Records() }

func (m *modes) report(s *host.State) { *s = host.State{Scene: "modes"} }

func (m *modes) frame() {
	room, leave := m.ui.Page("Modes", 920)
	m.ui.List(&m.scroll, room, func(rows *paint.Rect) {
		for _, mode := range engine.Modes() {
			m.drawMode(rows, mode)
		}
	})
	if leave {
		m.leave(m)
	}
}

func (m *modes) drawMode(rows *paint.Rect, mode engine.Mode) {
	u, narrow := &m.ui, rows.W < 720
	card := rows.CutTop(pick[float32](narrow, 126, 80), ui.Gap)
	ui.Panel(u.Canvas, card)
	card = card.Inset(12, 10)
	buttons := card
	if narrow {
		buttons = card.CutBottom(ui.RowHeight, 6)
	} else {
		buttons = card.CutRight(400, ui.Gap).Middle(400, ui.RowHeight)
	}
	piece := rules.Piece(mode) + 1
	view.Preview(u.Canvas, m.look(), piece, card.CutLeft(60, 10), 14, m.look().Color(piece))
	heading := card.CutTop(card.H*0.56, 0)
	u.Text(capitalised(mode.String()), heading.CutLeft(110, 0), ui.Strong.Sized(21))
	u.Text(modeBlurbs[mode], card, ui.Note)
	if best := m.records.BestOf(mode, pick(mode == engine.Versus, m.rival().Name, "")); best != nil {
		u.Text("★ "+headline(best), heading.Inset(4, 0), ui.Strong.Sized(15).In(ui.Gold).At(paint.Right))
	}

	watch, play := buttons.CutRight(buttons.W*0.23, ui.Gap), buttons.CutRight(buttons.W*0.32, ui.Gap)
	if u.Primary(play, "Play") {
		m.profile.Mode = mode
		m.profile.SaveSettings()
		m.push(newPlay(m.app, m.setup(mode, false)))
	}
	if u.Button(watch, "Watch") {
		m.push(newPlay(m.app, m.setup(mode, true)))
	}
	switch mode {
	case engine.Marathon:
		m.stepSetting(buttons, "Level "+strconv.Itoa(m.profile.Level), &m.profile.Level, engine.MaxLevel)
	case engine.Versus:
		m.stepSetting(buttons, fmt.Sprintf("%d · %s", m.profile.Rival, m.rival().Name), &m.profile.Rival, len(match.Rivals()))
	}
}

// stepSetting is a stepper for a setting from 1 to most.
func (m *modes) stepSetting(r paint.Rect, shown string, value *int, most int) {
	if step := m.ui.Cycler(r, "", shown); step != 0 {
		*value = cycle(*value-1, step, most) + 1
		m.profile.SaveSettings()
	}
}

// headline is the figure that a game is judged by.
func headline(g *profile.Game) string {
	if profile.Timed(g.Mode) && g.Status != engine.Finished {
		return "–"
	}
	if profile.Timed(g.Mode) {
		return view.Clock(g.Ticks, true)
	}
	return view.Count(g.Score)
}
