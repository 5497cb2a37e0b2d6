package opening

import (
	"fmt"
	"strings"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/platform/files"
	"ghostdrop/game/internal/platform/host"
)

const (
	lineHeight = 22
	padding    = 7
	// fewFailures is how many show unasked, so that they cannot bury what did open.
	fewFailures = 3
)

var problemStyle = ui.Note.Sized(13).In(ui.Alarm)

// list names the files that did not open and why, and leads to each of those that did.
type list struct {
	Needs
	rows             [sections][]row
	folder           string // that all the names start with
	longestProblem   string
	allFailures      bool
	kept, duplicates int // games
	scroll           ui.Scroll
}

func newList(n Needs, added []*library.Added) *list {
	l := &list{Needs: n, folder: added[0].File.Name}
	for _, file := range added {
		r := rowOf(file)
		if r.game != "" && (file.Known || file.Repeat) {
			l.duplicates++
		} else if r.game != "" {
			l.kept++
		}
		l.rows[r.section] = append(l.rows[r.section], r)
		if r.section == failed && len(r.problem) > len(l.longestProblem) {
			l.longestProblem = r.problem
		}
		for !strings.HasPrefix(r.file.Name, l.folder) {
			l.folder = l.folder[:len(l.folder)-1]
		}
	}
	l.folder = l.folder[:strings.LastIndexAny(l.folder, `/\`)+1]
	return l
}

// Report gives the files that opened in place of pieces, and those that failed in place of lines.
func (l *list) Report(state *host.State) {
	*state = host.State{Scene: "files", Pieces: int64(len(l.rows[opened])), Lines: int64(len(l.rows[failed]))}
}

// Update implements screens.Screen.
func (l *list) Update() {
	u := l.UI
	room, leave := u.Page("Files", pageWidth)
	var summary paint.Rect
	if l.kept+l.duplicates > 0 {
		summary = room.CutTop(ui.RowHeight, ui.Gap)
	}
	u.List(&l.scroll, room, func(rows *paint.Rect) {
		l.drawFailed(rows)
		l.drawSection(rows, opened, "OPENED", 2*lineHeight+2*padding, l.drawOpened)
		l.drawSection(rows, skipped, "SKIPPED: NOT REPLAYS", lineHeight+padding, func(r *row, at paint.Rect) {
			u.WidgetBackground(at, u.Widget(at)) // a widget, so that keys can scroll to it
			l.drawName(r, at.Inset(12, 0), ui.Note.Sized(13))
		})
	})
	if leave {
		l.Nav.Leave(l)
	} else if summary.H > 0 && l.drawSummary(summary) {
		l.Nav.Leave(l)
		l.Nav.ShowMyGames()
	}
}

// drawSummary says what the library has taken, and reports whether the player wants to go there.
func (l *list) drawSummary(r paint.Rect) bool {
	text := "Kept " + wording.Plural(l.kept, "new game")
	if l.duplicates > 0 {
		text += " · " + wording.Plural(l.duplicates, "duplicate")
	}
	button := r.CutRight(124, ui.Gap)
	l.UI.Text(text, r, ui.Body)
	return l.UI.Primary(button, "My games ›")
}

func (l *list) drawHeading(rows *paint.Rect, s section, heading string) {
	if count := len(l.rows[s]); count > 0 {
		heading = fmt.Sprint(heading, " · ", wording.Count(int64(count)))
		l.UI.Text(heading, rows.CutTop(28, 2), ui.Caption.In(ui.Pick(s == failed, ui.Alarm, ui.Mint)))
	}
}

func (l *list) drawSection(rows *paint.Rect, s section, heading string, height float32, draw func(*row, paint.Rect)) {
	l.drawHeading(rows, s, heading)
	l.UI.Rows(rows, len(l.rows[s]), height, func(i int, at paint.Rect) { draw(&l.rows[s][i], at) })
}

func (l *list) drawFailed(rows *paint.Rect) {
	const heading = "DID NOT OPEN"
	u, all := l.UI, l.rows[failed]
	heightFor := func(problem string) float32 {
		return lineHeight + u.ParagraphHeight(problem, rows.W-24, problemStyle) + 2*padding
	}
	if l.allFailures { // of one height, so that only those in view are measured
		l.drawSection(rows, failed, heading, heightFor(l.longestProblem), l.drawFailure)
		return
	}
	l.drawHeading(rows, failed, heading)
	for i := range min(len(all), fewFailures) {
		l.drawFailure(&all[i], rows.CutTop(heightFor(all[i].problem), ui.Gap))
	}
	more := len(all) - fewFailures
	if more > 0 && u.Button(rows.CutTop(40, ui.Gap), fmt.Sprintf("Show the other %d", more)) {
		l.allFailures = true
		u.Guard()
	}
}

func (l *list) drawFailure(r *row, at paint.Rect) {
	u := l.UI
	u.WidgetBackground(at, u.Widget(at))
	at = at.Inset(12, padding)
	l.drawName(r, at.CutTop(lineHeight, 0), ui.Body.Sized(15))
	u.Paragraph(r.problem, at, problemStyle)
}

func (l *list) drawOpened(r *row, at paint.Rect) {
	u, note := l.UI, ui.Note.Sized(13)
	t := u.Widget(at)
	u.WidgetBackground(at, t)
	at = at.Inset(12, padding)
	top := at.CutTop(lineHeight, 0)
	aboutLine := ui.Pick(u.Portrait(), &at, &top)
	if r.problem != "" {
		u.Text(r.problem, at.CutRight(u.Width(r.problem, note)+2, ui.Gap), problemStyle.At(paint.Right))
	}
	if r.problem == "" || !u.Portrait() {
		u.Text(r.about, aboutLine.CutRight(u.Width(r.about, note)+2, ui.Gap), note.At(paint.Right))
	}
	u.Text(r.title, top, ui.Strong.Sized(15))
	l.drawName(r, at, note)
	if t.Chosen && r.game != "" {
		l.Nav.OpenStored(r.game)
	} else if t.Chosen {
		l.Nav.Push(New(l.Needs, []files.File{r.file}))
	}
}

// drawName paints a file's name without the folder that all share. A long one loses its middle,
// as names tend to differ at their ends.
func (l *list) drawName(r *row, at paint.Rect, style paint.Style) {
	name := []rune(strings.TrimPrefix(r.file.Name, l.folder))
	text := string(name)
	for kept := len(name); kept > 2 && l.UI.Width(text, style) > at.W; {
		kept = min(kept-1, int(float32(kept)*at.W/l.UI.Width(text, style)))
		text = string(name[:kept/2]) + "…" + string(name[len(name)-(kept+1)/2:])
	}
	l.UI.Text(text, at, style)
}
