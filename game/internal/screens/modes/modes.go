// Package modes is the screen on which to choose a mode.
package modes

import (
	"fmt"
	"slices"
	"strconv"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/match"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/rules"
)

// Needs is all that the screen can reach.
type Needs struct {
	*screens.Frame
	Nav     Nav
	Profile *profile.Profile
}

// Nav opens other screens, and closes this one.
type Nav interface {
	Leave(screens.Screen)
	OpenGame(setup.Setup)
}

// Screen is the list of modes, each to play or to watch.
type Screen struct {
	Needs
	records profile.Records
	scroll  ui.Scroll
}

// New makes the screen.
func New(n Needs) *Screen {
	m := &Screen{Needs: n}
	m.Resume()
	return m
}

// Resume implements screens.Resumer.
func (m *Screen) Resume() {
	m.Profile.RefreshSettings()
	m.records = m.Profile.Records()
}

// Report implements screens.Screen.
func (m *Screen) Report(s *host.State) {
	*s = host.State{Scene: "modes", Rules: string(m.Profile.Rules)}
}

// Update implements screens.Screen.
func (m *Screen) Update() {
	room, leave := m.UI.Page("Modes", 920)
	summary, wide := view.RulesSummary(m.Profile.Rules), room.W >= 720
	m.UI.List(&m.scroll, room, func(rows *paint.Rect) {
		if !wide {
			m.UI.Paragraph(summary, rows.CutTop(2*ui.Note.LineHeight(), ui.Gap).Inset(4, 0), ui.Note)
		}
		for _, mode := range engine.Modes() {
			m.drawMode(rows, mode)
		}
	})
	bar := ui.BesideTitle(room, max(room.W-170, screens.RulesSwitchWidth))
	if screens.RulesSwitch(m.UI, bar.CutRight(screens.RulesSwitchWidth, 14), &m.Profile.Rules) {
		m.Profile.SaveSettings()
	}
	if wide {
		m.UI.Text(summary, bar, ui.Note.Sized(13).At(paint.Right))
	}
	if leave {
		m.Nav.Leave(m)
	}
}

// The widths of the buttons beside a mode's name.
const playWidth, watchWidth, choiceWidth, winsWidth = 98, 92, 176, 150

func (m *Screen) drawMode(rows *paint.Rect, mode engine.Mode) {
	u, game := m.UI, setup.ForMode(&m.Profile.Settings, mode, false)
	about, buttons, wins := m.layOutCard(rows, mode == engine.Versus)
	piece := rules.Piece(mode) + 1
	view.Preview(u.Canvas, m.Look, piece, about.CutLeft(60, 10), 14, m.Look.Color(piece))
	heading := about.CutTop(about.H*0.56, 0)
	u.Text(wording.Capital(mode.String()), heading.CutLeft(110, 0), ui.Strong.Sized(21))
	u.Text(view.ModeGoal(&game.Config), about, ui.Note)
	if best := m.records.BestOf(game.Category()); best != nil {
		u.Text("★ "+view.Headline(best), heading.Inset(4, 0), ui.Strong.Sized(15).In(ui.Gold).At(paint.Right))
	}

	watch, play := buttons.CutRight(min(watchWidth, buttons.W*0.25), ui.Gap), buttons.CutRight(playWidth, ui.Gap)
	if u.Primary(play, "Play") {
		m.Profile.Mode = mode
		m.Profile.SaveSettings()
		m.Nav.OpenGame(game)
	}
	if u.Button(watch, "Watch") {
		m.Nav.OpenGame(setup.ForMode(&m.Profile.Settings, mode, true))
	}
	switch mode {
	case engine.Marathon:
		m.step(buttons, "Level "+strconv.Itoa(m.Profile.Level), &m.Profile.Level, upTo(engine.MaxLevel))
	case engine.Sprint, engine.Dig:
		length := m.Profile.ChosenLength(mode)
		m.step(buttons, fmt.Sprint(*length, ui.Pick(mode == engine.Dig, " rows", " lines")), length, profile.Lengths(mode))
	case engine.Versus:
		m.stepRival(buttons, game.Rival.Name)
		m.step(wins, ui.Pick(m.Profile.Wins == 1, "One round", fmt.Sprint("First to ", m.Profile.Wins)), &m.Profile.Wins, matchWins)
	}
}

// matchWins is the usual lengths of a match. A flag or a link can ask for others.
var matchWins = []int{1, 2, 3, 5, 7}

// layOutCard paints a mode's panel. The buttons go beside the words if there is room, and else under them.
func (m *Screen) layOutCard(rows *paint.Rect, versus bool) (about, buttons, wins paint.Rect) {
	const row = ui.RowHeight + 6
	narrow := rows.W < ui.Pick[float32](versus, 880, 720)
	winsRow := versus && rows.W < 560
	about = rows.CutTop(ui.Pick[float32](narrow, 76+row, 80)+ui.Pick[float32](winsRow, row, 0), ui.Gap)
	ui.Panel(m.UI.Canvas, about)
	about = about.Inset(12, 10)
	if narrow {
		buttons = about.CutBottom(ui.RowHeight, 6)
	} else {
		width := playWidth + watchWidth + choiceWidth + 2*ui.Gap + ui.Pick[float32](versus, winsWidth+ui.Gap, 0)
		buttons = about.CutRight(width, ui.Gap).Middle(width, ui.RowHeight)
	}
	if winsRow {
		wins = about.CutBottom(ui.RowHeight, 6)
	} else if versus {
		wins = buttons.CutLeft(winsWidth, ui.Gap)
	}
	return about, buttons, wins
}

func (m *Screen) stepRival(r paint.Rect, name string) {
	levels, level := len(match.RivalsFor(m.Profile.Rules.Ruleset())), m.Profile.ChosenRival()
	*level = min(*level, levels)
	if m.Profile.Rules != profile.League { // a rank's name tells its place
		name = fmt.Sprintf("%d · %s", *level, name)
	}
	m.step(r, name, level, upTo(levels))
}

// step lets a setting go through its choices, which are in rising order.
func (m *Screen) step(r paint.Rect, shown string, setting *int, choices []int) {
	step := m.UI.Cycler(r, "", shown)
	if step == 0 {
		return
	}
	i, exact := slices.BinarySearch(choices, *setting)
	if !exact && step > 0 {
		i--
	}
	*setting = choices[ui.Cycle(i, step, len(choices))]
	m.Profile.SaveSettings()
}

func upTo(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i + 1
	}
	return numbers
}
