// Package rounds is the screen on which an imported match opens: its players, its winner and its rounds.
package rounds

import (
	"fmt"
	"slices"
	"strings"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/screens"
)

// Needs is all that the screen can reach.
type Needs struct {
	*screens.Frame
	Nav Nav
	// Entry is the match in the library as it stands, or nil.
	Entry func() *library.Entry
}

// Nav is where the screen can lead.
type Nav interface {
	Leave(screens.Screen)
	OpenRound(round int)
}

const (
	pageWidth  = 760
	lineHeight = 22
)

// Screen lists a file's rounds, each of which opens on the board.
type Screen struct {
	Needs
	file    *imported.File
	entry   *library.Entry // that the accuracies are from
	players []string
	wins    [2]int // of the first two
	summary string
	faulty  bool // some round does not match, or is refused
	rows    []row
	tallies []*tally
	habits  bool // are shown in place of the rounds
	scroll  ui.Scroll
}

// row is a round, put in words once.
type row struct {
	games   imported.Round
	length  string
	figures [][len(columns)]string // for each game
	problem string
	refused bool
}

var columns = [...]string{"PIECES", "PPS", "ATTACK", "APM", "LINES", "ACCURACY"}

// The last column is the only one that changes.
const accuracyColumn = len(columns) - 1

// New makes the screen.
func New(n Needs, f *imported.File) *Screen {
	s := &Screen{Needs: n, file: f, players: f.Players()}
	for i, player := range s.players[:min(len(s.players), 2)] {
		s.wins[i] = f.Wins(player)
	}
	var verdicts [imported.Refused + 1]int
	for i := range f.Rounds {
		r := row{games: f.BySide(i)}
		var frames int64
		for _, g := range r.games {
			c := &g.Stated
			r.figures = append(r.figures, [len(columns)]string{
				wording.Count(c.Pieces), view.Rate(c.Pieces, g.Frames, 1),
				wording.Count(c.Attack), view.Rate(c.Attack, g.Frames, 60), wording.Count(c.Lines), "–",
			})
			frames = max(frames, g.Frames)
		}
		verdict, reason := r.games.Verdict()
		r.length, r.refused = view.Clock(frames, false), verdict == imported.Refused
		r.problem = [...]string{imported.Differs: "Does not match its file (" + reason + ").", imported.Refused: "Cannot be played: " + reason + "."}[verdict]
		verdicts[verdict]++
		s.rows = append(s.rows, r)
	}
	s.summary, s.faulty = summarize(verdicts), verdicts[imported.Matches] < len(f.Rounds)
	s.tallies = newTallies(f, s.players[:min(len(s.players), 2)])
	return s
}

func summarize(verdicts [imported.Refused + 1]int) string {
	var parts []string
	for verdict, words := range [...][2]string{
		imported.Matches: {"round matches the file", "rounds match the file"},
		imported.Differs: {"round does not match", "rounds do not match"},
		imported.Refused: {"round cannot be played", "rounds cannot be played"},
	} {
		if count := verdicts[verdict]; count > 0 {
			parts = append(parts, fmt.Sprint(count, " ", words[min(count, 2)-1]))
		}
	}
	return strings.Join(parts, " · ")
}

// Report gives the number of rounds in place of pieces.
func (s *Screen) Report(state *host.State) {
	*state = host.State{Scene: "rounds", Pieces: int64(len(s.rows))}
}

// Update implements screens.Screen.
func (s *Screen) Update() {
	u := s.UI
	room, leave := u.Page(s.file.Kind(), pageWidth)
	if played := s.file.Played; !played.IsZero() {
		u.Text(played.Local().Format("2 Jan 2006"), paint.Rect{X: room.Right() - 90, Y: room.Y - 14 - ui.RowHeight, W: 90, H: ui.RowHeight}, ui.Note.At(paint.Right))
	}
	s.drawScore(room.CutTop(ui.Pick[float32](u.Bounds().H < 500, 36, 52), 2))
	u.Text(s.summary, room.CutTop(lineHeight, ui.Gap), ui.Note.At(paint.Center).In(ui.Pick(s.faulty, ui.Alarm, ui.SoftInk)))
	tabs := room.CutBottom(40, 10)
	if s.habits {
		u.List(&s.scroll, room, s.drawHabits)
	} else {
		s.drawRounds(room)
	}
	for i, name := range [...]string{"Rounds", "Habits"} {
		if habits := i == 1; u.Option(tabs.Column(i, 2, ui.Gap), name, s.habits == habits) && s.habits != habits {
			s.habits, s.scroll, u.Focus = habits, ui.Scroll{}, 0
		}
	}
	if leave {
		s.Nav.Leave(s)
	}
}

func (s *Screen) drawRounds(room paint.Rect) {
	_, _, figures := s.divide(room.CutTop(20, 2).Inset(12, 0))
	s.drawFigures(figures, columns, ui.Caption.Sized(10))
	for place, i := range s.shownColumns() {
		tip := ui.Pick(i == accuracyColumn, accuracyTip, view.Meaning(columns[i]))
		s.UI.Explain(figures.Column(place, len(s.shownColumns()), 2), tip)
	}
	s.takeAccuracies()
	s.UI.List(&s.scroll, room, func(rows *paint.Rect) {
		for i := range s.rows {
			s.drawRound(rows, room, i)
		}
	})
}

const accuracyTip = "How near the moves came to the best ones. It shows once the coach has reviewed the round."

func (s *Screen) takeAccuracies() {
	e := s.Entry()
	if e == nil || e == s.entry {
		return
	}
	s.entry = e
	for _, side := range e.Sides {
		if side.Judge != 0 && side.Round < len(s.rows) && side.Seat < len(s.rows[side.Round].figures) {
			s.rows[side.Round].figures[side.Seat][accuracyColumn] = fmt.Sprintf("%.0f%%", side.Accuracy)
		}
	}
}

// drawScore paints who played and how many rounds each won, with the match's winner in gold.
func (s *Screen) drawScore(r paint.Rect) {
	u, style := s.UI, ui.Strong.Sized(r.H*0.46)
	if len(s.players) != 2 {
		u.Text(strings.Join(s.players[:min(len(s.players), 4)], ", "), r, style.At(paint.Center))
		return
	}
	first, second := s.wins[0], s.wins[1]
	score := r.Middle(r.H*2, r.H)
	u.Text(fmt.Sprint(first, " – ", second), score, style.Sized(r.H*0.6).At(paint.Center))
	for i, won := range [2]bool{first > second, second > first} {
		name, align := s.players[i], ui.Pick(i == 0, paint.Right, paint.Left)
		label, color := name, ui.Ink
		if won {
			label, color = "★ "+name, ui.Gold
		}
		u.Text(label, r.Column(i, 2, score.W+16), style.At(align).In(color))
	}
}

// divide parts a round's width among its number, its names and its figures.
func (s *Screen) divide(r paint.Rect) (number, names, figures paint.Rect) {
	number = r.CutLeft(ui.Pick[float32](s.UI.Portrait(), 38, 90), 6)
	names = r.CutLeft(r.W*ui.Pick[float32](s.UI.Portrait(), 0.37, 0.3), 0)
	return number, names, r
}

// shownColumns leaves out the totals on a narrow screen.
func (s *Screen) shownColumns() []int {
	return ui.Pick(s.UI.Portrait(), []int{1, 3, accuracyColumn}, []int{0, 1, 2, 3, 4, accuracyColumn})
}

func (s *Screen) drawFigures(r paint.Rect, texts [len(columns)]string, style paint.Style) {
	shown := s.shownColumns()
	if s.UI.Portrait() {
		style.Spacing = 0
	}
	for place, i := range shown {
		s.UI.Text(texts[i], r.Column(place, len(shown), 2), style.At(paint.Right))
	}
}

func (s *Screen) drawRound(rows *paint.Rect, visible paint.Rect, index int) {
	u, round, warning := s.UI, &s.rows[index], ui.Note.Sized(13).In(ui.Alarm)
	games := round.games[:min(len(round.games), 4)]
	problemHeight := u.ParagraphHeight(round.problem, rows.W-24, warning)
	r := rows.CutTop(float32(max(len(games), 2))*lineHeight+problemHeight+14, 6)
	t := u.Widget(r)
	if t.Chosen && round.refused {
		s.Toasts.Show(round.problem)
	} else if t.Chosen {
		s.Nav.OpenRound(index)
	}
	if r.Intersect(visible).H <= 0 {
		return
	}
	u.WidgetBackground(r, t)
	r = r.Inset(12, 7)
	u.Paragraph(round.problem, r.CutBottom(problemHeight, 0), warning)
	number, names, figures := s.divide(r)
	u.Text(fmt.Sprint(ui.Pick(u.Portrait(), "#", "Round "), index+1), number.Row(0, 2, 0), ui.Strong.Sized(15))
	u.Text(round.length+ui.Pick(round.refused, "", " ›"), number.Row(1, 2, 0), ui.Note.Sized(13))
	contested := slices.ContainsFunc(games, func(g *imported.Game) bool { return !g.Won })
	for i, g := range games {
		name, style := names.Row(i, len(games), 0), ui.Body.Sized(15).In(ui.SoftInk)
		star := name.CutLeft(18, 0)
		if g.Won && contested {
			style.Color = ui.Ink
			u.Text("★", star, style.Sized(13).In(ui.Gold))
		}
		u.Text(g.Player, name, style)
		s.drawFigures(figures.Row(i, len(games), 0), round.figures[i], style)
	}
}
