// Package drills is the screen that lists the kept drills.
package drills

import (
	"fmt"
	"slices"
	"time"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/learn/drill"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/screens"
)

// Needs is all that the screen can reach.
type Needs struct {
	*screens.Frame
	Nav    Nav
	Drills drill.Deck
}

// Nav opens other screens, and closes this one.
type Nav interface {
	Leave(screens.Screen)
	Practise([]drill.Drill)
	OpenRecords()
	PickFile()
}

// sitting is the most drills that are asked in one go.
const sitting = 10

// Screen lists the drills, those that are due first.
type Screen struct {
	Needs
	due, resting []drill.Drill
	now          time.Time
	scroll       ui.Scroll
}

// New makes the screen.
func New(n Needs) *Screen {
	s := &Screen{Needs: n}
	s.Resume()
	return s
}

// Resume implements screens.Resumer.
func (s *Screen) Resume() {
	s.due, s.resting, s.now = nil, nil, time.Now()
	for _, d := range s.Drills.All() {
		if d.IsDue(s.now) {
			s.due = append(s.due, d)
		} else {
			s.resting = append(s.resting, d)
		}
	}
	slices.SortStableFunc(s.resting, func(a, b drill.Drill) int { return int(a.Due - b.Due) })
}

// Report gives the number of drills that are due in place of pieces.
func (s *Screen) Report(state *host.State) {
	*state = host.State{Scene: "drills", Pieces: int64(len(s.due))}
}

// Update implements screens.Screen.
func (s *Screen) Update() {
	u := s.UI
	room, leave := u.Page("Drills", 760)
	if len(s.due)+len(s.resting) == 0 {
		s.drawNone(room)
	} else {
		s.drawStart(room.CutTop(52, 12))
		u.List(&s.scroll, room, func(rows *paint.Rect) {
			s.drawList(rows, room, "DUE", s.due)
			s.drawList(rows, room, "SOLVED, AND COMING BACK", s.resting)
		})
	}
	if leave {
		s.Nav.Leave(s)
	}
}

func (s *Screen) drawNone(room paint.Rect) {
	const text = "A drill is a position from a game in which one move was clearly better than the one played. " +
		"Review a game of yours, and its drills are kept here. The ones that you miss come back."
	u, style := s.UI, ui.Body.In(ui.SoftInk).At(paint.Center)
	room = room.Middle(460, room.H)
	height := u.ParagraphHeight(text, room.W, style)
	room = room.Middle(room.W, height+120)
	u.Text("No drills yet", room.CutTop(36, 12), ui.Heading.Sized(24).At(paint.Center))
	u.Paragraph(text, room.CutTop(height, 24), style)
	buttons := room.CutTop(ui.RowHeight, 0)
	if u.Primary(buttons.Column(0, 2, ui.Gap), "Review a game") {
		s.Nav.OpenRecords()
	}
	if u.Button(buttons.Column(1, 2, ui.Gap), "Open a file") {
		s.Nav.PickFile()
	}
}

func (s *Screen) drawStart(r paint.Rect) {
	drills, label := s.due, "Practise %s"
	if len(drills) == 0 {
		drills, label = s.resting, "None is due · go over %s"
	}
	drills = drills[:min(len(drills), sitting)]
	if s.UI.Primary(r, fmt.Sprintf(label, wording.Plural(len(drills), "drill"))) {
		s.Nav.Practise(drills)
	}
}

func (s *Screen) drawList(rows *paint.Rect, visible paint.Rect, heading string, drills []drill.Drill) {
	u := s.UI
	if len(drills) > 0 {
		u.Text(fmt.Sprint(heading, " · ", len(drills)), rows.CutTop(28, 2), ui.Caption.In(ui.Mint))
	}
	for i := range drills {
		d, r := &drills[i], rows.CutTop(54, 6)
		t := u.Widget(r)
		if t.Chosen {
			s.Nav.Practise(drills[i : i+1])
		}
		if r.Intersect(visible).H <= 0 {
			continue
		}
		u.WidgetBackground(r, t)
		r = r.Inset(14, 6)
		view.Preview(u.Canvas, s.Look, d.Played.Piece, r.CutLeft(40, 10), 9, s.Look.Color(d.Played.Piece))
		status, col := s.status(d)
		u.Text(status, r.CutRight(84, ui.Gap), ui.Strong.Sized(14).In(col).At(paint.Right))
		u.Text(d.Source.String(), r.Row(0, 2, 0), ui.Strong.Sized(16))
		u.Text(history(d), r.Row(1, 2, 0), ui.Note.Sized(13))
	}
}

func (s *Screen) status(d *drill.Drill) (string, paint.Color) {
	const day = 24 * 3600
	switch {
	case !d.IsDue(s.now):
		return "in " + wording.Plural(int((d.Due-s.now.Unix()+day-1)/day), "day"), ui.SoftInk
	case d.Solved > 0:
		return "again", ui.Mint
	case d.Missed > 0:
		return "missed", ui.Alarm
	}
	return "new", ui.Gold
}

func history(d *drill.Drill) string {
	text := time.Unix(d.Added, 0).Format("2 Jan")
	if d.Missed > 0 {
		text += fmt.Sprint(" · missed ", d.Missed, "×")
	}
	if d.Solved > 0 {
		text += fmt.Sprint(" · solved ", d.Solved, "×")
	}
	return text
}
