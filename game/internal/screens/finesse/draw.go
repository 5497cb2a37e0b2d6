package finesse

import (
	"fmt"
	"slices"
	"strings"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/learn/finesse"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/rules"
)

var layout = playfield.SoloLayout{
	Form: view.Bare, Strip: playfield.CardStrip,
	Keys: slices.DeleteFunc(playfield.MovingActions(), func(a input.Action) bool { return a == input.Of(engine.Hold) }),
}

func (s *Screen) draw() {
	u, set := s.UI, s.set
	s.field.Overlay.Move = rules.Move{Placement: set.Target().Placement()}
	stage, panel := s.field.DrawAll(s.Frame, &s.Profile.Settings, layout)
	s.miss.Draw(&stage.Field, s.Now)
	card := playfield.Card{
		Title: "Finesse", Progress: fmt.Sprintf("%d of %d · %d clean", len(set.Answers), set.Size, set.Clean()),
		Done: float32(len(set.Answers)) / float32(set.Size), Presses: s.shortest,
	}
	card.Text, card.Color = s.advice()
	buttons := card.Draw(s.Frame, panel)
	note := func(action input.Action) string { return ui.Pick(buttons.W > 240, s.KeyNote(action), "") }
	keys := u.Button(buttons.Column(0, 2, ui.Gap), "Keys"+note(input.Hint))
	if u.Button(buttons.Column(1, 2, ui.Gap), "Skip"+note(input.Restart)) {
		s.skip()
	} else if keys {
		s.showKeys()
	}
}

func (s *Screen) advice() (string, paint.Color) {
	const task = "Put the piece on the green ghost with as few presses as you can."
	switch played := s.games[s.set.Target()]; {
	case s.fault != "":
		return s.fault, ui.Gold
	case s.shortest != nil:
		return "This is the shortest way:", ui.Ink
	case s.set.Again():
		return "You missed this one a moment ago. Do you remember its keys?", ui.Ink
	case played.Faults > 0:
		own := fmt.Sprintf(" In your games it took extra presses in %d of %d tries.", played.Faults, played.Placed)
		return task + own, ui.Ink
	}
	return task + " Holding a key to the wall counts as one.", ui.Ink
}

// drawEnding is the set's score, and the keys of each target that was missed.
func (s *Screen) drawEnding() {
	u, missed := s.UI, s.set.Missed()
	room, leave := u.Page("Finesse", 560)
	buttons := room.CutBottom(ui.RowHeight, 12)
	another := false
	if s.done != nil {
		leave = u.Primary(buttons, "Go on") || leave
	} else {
		another = u.Primary(buttons.Column(0, 2, ui.Gap), "Another set")
		leave = u.Button(buttons.Column(1, 2, ui.Gap), "Leave") || leave
	}
	u.List(&s.scroll, room, func(rows *paint.Rect) {
		score := fmt.Sprintf("%d of %d clean at the first try", s.set.Clean(), s.set.Size)
		u.Text(score, rows.CutTop(34, 2), ui.Heading.Sized(24).In(ui.Mint))
		all := fmt.Sprintf("Of all %d placements, %d were clean when last asked.", len(finesse.Targets()), s.clean)
		u.Paragraph(all, rows.CutTop(u.ParagraphHeight(all, rows.W, ui.Note), 14), ui.Note)
		if len(missed) > 0 {
			u.Text("TO REMEMBER", rows.CutTop(20, 4), ui.Caption.In(ui.Mint))
		}
		u.Rows(rows, len(missed), 72, func(i int, r paint.Rect) { s.drawMissed(r, missed[i]) })
	})
	if leave {
		s.Nav.Leave(s)
	} else if another {
		s.startSet()
	}
}

func (s *Screen) drawMissed(r paint.Rect, t finesse.Target) {
	u := s.UI
	u.WidgetBackground(r, u.Widget(r)) // a widget, so that keys can scroll to it
	r = r.Inset(12, 10)
	rows := slices.Repeat([]string{strings.Repeat(".", rules.Columns)}, 4)
	for _, c := range t.Placement().Cells() {
		row := &rows[len(rows)-1-int(c.Y)]
		*row = (*row)[:c.X] + t.Piece.String() + (*row)[c.X+1:]
	}
	view.Picture(u.Canvas, s.Look, r.CutLeft(100, 16), rows)
	playfield.DrawPresses(s.Frame, r.Move(0, 2), s.keysOf(t), paint.Left)
}

// keysOf spares a search in each frame.
func (s *Screen) keysOf(t finesse.Target) []engine.Button {
	if s.keys[t] == nil {
		s.keys[t] = t.Shortest(s.Profile.Rules.Ruleset())
	}
	return s.keys[t]
}
