// Package drills has the list of the kept drills, and the board's activity that asks them.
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
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/internal/screens/board"
)

// Needs is all that the list and a sitting can reach.
type Needs struct {
	*screens.Frame
	Board  board.Needs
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

// mostInASitting is the most drills that are asked in one go.
const mostInASitting = 10

// List is the screen that lists the drills, those that are due first.
type List struct {
	Needs
	due, resting []drill.Drill
	now          time.Time
	scroll       ui.Scroll
}

// NewList makes the screen.
func NewList(n Needs) *List {
	s := &List{Needs: n}
	s.Resume()
	return s
}

// Resume implements screens.Resumer.
func (s *List) Resume() {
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
func (s *List) Report(state *host.State) {
	*state = host.State{Scene: "drills", Pieces: int64(len(s.due))}
}

// Update implements screens.Screen.
func (s *List) Update() {
	u := s.UI
	room, leave := u.Page("Drills", 760)
	if len(s.due)+len(s.resting) == 0 {
		s.drawNone(room)
	} else {
		s.drawStart(room.CutTop(52, 12))
		u.List(&s.scroll, room, func(rows *paint.Rect) {
			s.drawGroup(rows, "DUE", s.due)
			s.drawGroup(rows, "SOLVED, AND COMING BACK", s.resting)
		})
	}
	if leave {
		s.Nav.Leave(s)
	}
}

func (s *List) drawNone(room paint.Rect) {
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

func (s *List) drawStart(r paint.Rect) {
	drills, label := s.due, "Practise %s"
	if len(drills) == 0 {
		drills, label = s.resting, "None is due · go over %s"
	}
	drills = drills[:min(len(drills), mostInASitting)]
	if s.UI.Primary(r, fmt.Sprintf(label, wording.Plural(len(drills), "drill"))) {
		s.Nav.Practise(drills)
	}
}

const scheduleTip = "A drill that you solve comes back after 1 day, and then after 3, 7, 21 and 60. " +
	"One that you miss stays due."

func (s *List) drawGroup(rows *paint.Rect, heading string, drills []drill.Drill) {
	if len(drills) == 0 {
		return
	}
	u, r := s.UI, rows.CutTop(28, 2)
	u.Text(fmt.Sprint(heading, " · ", len(drills)), r, ui.Caption.In(ui.Mint))
	u.Explain(r, scheduleTip)
	u.Rows(rows, len(drills), 54, func(i int, r paint.Rect) { s.drawRow(r, drills[i]) })
}

func (s *List) drawRow(r paint.Rect, d drill.Drill) {
	u, remove := s.UI, r.CutRight(ui.RowHeight, 6)
	t := u.Widget(r)
	if t.Chosen {
		s.Nav.Practise([]drill.Drill{d})
	}
	u.WidgetBackground(r, t)
	r = r.Inset(12, 6)
	view.Preview(u.Canvas, s.Look, d.Played.Piece, r.CutLeft(36, 10), 8, s.Look.Color(d.Played.Piece))
	game, heading := d.Source, r.Row(0, 2, 0)
	game.Round, game.Piece = 0, 0
	status, col := s.status(&d)
	style := ui.Strong.Sized(14).In(col).At(paint.Right)
	u.Text(status, heading.CutRight(u.Width(status, style)+2, ui.Gap), style)
	u.Text(game.String(), heading, ui.Strong.Sized(16))
	u.Text(details(&d), r.Row(1, 2, 0), ui.Note.Sized(13))
	if u.Device != input.Touch {
		u.Explain(remove, "Removes this drill.")
	}
	if u.Button(remove, "×") {
		s.remove(d)
		u.Guard()
	}
}

func (s *List) remove(d drill.Drill) {
	removed := s.Drills.Remove(d)
	s.Resume()
	s.Toasts.OfferUndo(removedText, func() {
		s.Drills.Keep(removed)
		s.Resume()
	})
}

func (s *List) status(d *drill.Drill) (string, paint.Color) {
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

// details is when a drill was kept, where in its game it lies, and how it has gone.
func details(d *drill.Drill) string {
	date := time.Unix(d.Added, 0).Format("2 Jan")
	text := drill.Source{Note: date, Round: d.Source.Round, Piece: d.Source.Piece}.String()
	if d.Missed > 0 {
		text += fmt.Sprint(" · missed ", d.Missed, "×")
	}
	if d.Solved > 0 {
		text += fmt.Sprint(" · solved ", d.Solved, "×")
	}
	return text
}
