// Package modes is the screen on which to choose a mode.
package modes

import (
	"fmt"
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
	OpenFriend()
	OpenRoom()
}

// Screen is the list of modes: all to play, or all to watch.
type Screen struct {
	Needs
	watch   bool
	shown   bool // it has had a frame
	records profile.Records
	scroll  ui.Scroll
}

// New makes the screen.
func New(n Needs, watch bool) *Screen {
	m := &Screen{Needs: n, watch: watch}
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
	room, leave := m.UI.Page(m.verb(), 920)
	summary, wide := view.RulesSummary(m.Profile.Rules), room.W >= 720
	m.UI.List(&m.scroll, room, func(rows *paint.Rect) {
		if !wide {
			m.UI.Paragraph(summary, rows.CutTop(2*ui.Note.LineHeight(), ui.Gap).Inset(4, 0), ui.Note)
		}
		for _, mode := range engine.Modes() {
			m.drawMode(rows, mode)
		}
		if !m.watch {
			m.drawFriend(rows)
		}
	})
	bar := ui.BesideTitle(room, max(room.W-170, screens.RulesSwitchWidth))
	if screens.RulesSwitch(m.UI, bar.CutRight(screens.RulesSwitchWidth, 14), &m.Profile.Rules) {
		m.Profile.SaveSettings()
	}
	if wide {
		m.UI.Text(summary, bar, ui.Note.Sized(13).At(paint.Right))
	}
	m.shown = true
	if leave {
		m.Nav.Leave(m)
	}
}

func (m *Screen) verb() string { return ui.Pick(m.watch, "Watch", "Play") }

// The widths of the buttons beside a mode's name.
const startWidth, choiceWidth, winsWidth = 98, 216, 160

func (m *Screen) drawMode(rows *paint.Rect, mode engine.Mode) {
	u, game := m.UI, setup.ForMode(&m.Profile.Settings, mode, m.watch)
	about, start, choice, wins := m.layOutCard(rows, mode)
	piece := rules.Piece(mode) + 1
	view.Preview(u.Canvas, m.Look, piece, about.CutLeft(60, 10), 14, m.Look.Color(piece))
	heading := about.CutTop(about.H*0.56, 0)
	u.Text(wording.Capital(mode.String()), heading.CutLeft(110, 0), ui.Strong.Sized(21))
	u.Text(view.ModeGoal(&game.Config), about, ui.Note)
	if best := m.records.BestOf(game.Category()); best != nil && !m.watch {
		u.Text("★ "+view.Headline(best), heading.Inset(4, 0), ui.Strong.Sized(15).In(ui.Gold).At(paint.Right))
		u.Explain(heading, "Your best in this mode.")
	}

	if !m.shown && mode == ui.Pick(m.watch, engine.Endless, m.Profile.Mode) {
		u.FocusNext()
	}
	if u.Primary(start, m.verb()) {
		if !m.watch {
			m.Profile.Mode = mode
			m.Profile.SaveSettings()
		}
		m.Nav.OpenGame(game)
	}
	switch mode {
	case engine.Marathon:
		u.Explain(choice, "The level to start at. "+view.Meaning("LEVEL"))
		m.step(choice, "Level "+strconv.Itoa(m.Profile.Level), &m.Profile.Level, upTo(engine.MaxLevel))
	case engine.Sprint, engine.Dig:
		length := m.Profile.ChosenLength(mode)
		m.step(choice, fmt.Sprint(*length, ui.Pick(mode == engine.Dig, " rows", " lines")), length, profile.Lengths(mode))
	case engine.Versus:
		if !m.watch {
			m.stepRival(choice, &game.Rival.Rival)
		}
		if screens.WinsSwitch(u, wins, &m.Profile.Wins) {
			m.Profile.SaveSettings()
		}
	}
}

// layOutCard paints a mode's panel. The buttons go beside the words if there is room, and else under them.
func (m *Screen) layOutCard(rows *paint.Rect, mode engine.Mode) (about, start, choice, wins paint.Rect) {
	const row = ui.RowHeight + 6
	twoChoices := mode == engine.Versus && !m.watch
	narrow := rows.W < ui.Pick[float32](twoChoices, 880, 720)
	winsRow := twoChoices && rows.W < 560
	about = rows.CutTop(ui.Pick[float32](narrow, 76+row, 68)+ui.Pick[float32](winsRow, row, 0), ui.Gap)
	ui.Panel(m.UI.Canvas, about)
	about = about.Inset(12, 10)
	if narrow {
		choice = about.CutBottom(ui.RowHeight, 6)
	} else {
		width := startWidth + ui.Gap + choiceWidth + ui.Pick[float32](twoChoices, winsWidth+ui.Gap, 0)
		choice = about.CutRight(width, ui.Gap).Middle(width, ui.RowHeight)
	}
	start = choice.CutRight(startWidth, ui.Gap)
	switch {
	case winsRow:
		wins = about.CutBottom(ui.RowHeight, 6)
	case twoChoices:
		wins = choice.CutLeft(winsWidth, ui.Gap)
	default:
		wins = choice
	}
	return about, start, choice, wins
}

func (m *Screen) stepRival(r paint.Rect, rival *match.Rival) {
	levels, level := len(match.RivalsFor(m.Profile.Rules.Ruleset())), m.Profile.ChosenRival()
	*level = min(*level, levels)
	place := fmt.Sprint(*level, " of ", levels)
	switch *level {
	case 1:
		place = "easiest"
	case levels:
		place = "hardest"
	}
	m.UI.Explain(r, fmt.Sprintf("Your rival, a bot that places %.1f pieces a second.", rival.Speed))
	m.step(r, rival.Name+" · "+place, level, upTo(levels))
}

func (m *Screen) step(r paint.Rect, shown string, setting *int, choices []int) {
	if screens.StepThrough(m.UI, r, shown, setting, choices) {
		m.Profile.SaveSettings()
	}
}

func upTo(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i + 1
	}
	return numbers
}
