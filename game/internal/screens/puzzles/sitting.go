package puzzles

import (
	"cmp"
	"fmt"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/learn/puzzle"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/platform/sound"
	"ghostdrop/game/internal/screens/board"
	"ghostdrop/game/rules"
)

// sitting is the activity that sets a course's puzzles, with hints, retries and the answer.
type sitting struct {
	task
	nav    Nav
	course course
	solved int // at the first try

	touched   bool // a move was made in this puzzle
	counted   bool // its first try is over, by a solution, a miss or help
	announced puzzle.Standing
	answering bool
	hints     int // that were asked for at hintedAt
	hintedAt  *study.Moment
}

// The hints for one piece, in their order.
const (
	whichPiece = iota + 1
	wherePiece
)

func newSitting(n Needs, c course) *sitting {
	s := &sitting{nav: n.Nav, course: c}
	s.open(n.Board, s)
	return s
}

// start sets the course's first puzzle.
func (s *sitting) start() *board.Board {
	s.next()
	return s.board
}

// next goes on to another puzzle, or at the course's end leaves. To give up after a move is a miss.
func (s *sitting) next() {
	if s.touched {
		s.count(false)
	}
	order, more := s.course.next()
	if !more {
		s.board.Leave()
		return
	}
	s.touched, s.counted, s.answering, s.hints, s.announced = false, false, false, 0, puzzle.Open
	s.await(order)
	s.Update() // one that is ready shows in this very frame
}

// count ends the first try.
func (s *sitting) count(solved bool) {
	if s.counted {
		return
	}
	s.counted, s.solved = true, s.solved+ui.Pick(solved, 1, 0)
	s.course.note(s.puzzle, solved)
	s.prepare()
}

func (s *sitting) prepare() {
	if order, more := s.course.ahead(s.puzzle, s.counted); more {
		s.supply.Prepare(order)
	}
}

// Update implements board.Activity.
func (s *sitting) Update() {
	if s.puzzle == nil {
		if s.arrived() {
			s.prepare()
		}
		return
	}
	s.follow()
	standing := s.attempt.Standing
	if s.decided() && standing != s.announced {
		if standing == puzzle.Solved && s.counted {
			s.course.noteRetry()
		}
		s.count(standing == puzzle.Solved)
		s.board.Sound.Play(ui.Pick(standing == puzzle.Solved, sound.LevelUp, sound.Danger))
	}
	s.announced = standing
}

func (s *sitting) retry() {
	s.answering = false
	s.backTo(0)
}

// hintsHere counts the hints for the piece in hand.
func (s *sitting) hintsHere() int {
	return ui.Pick(s.hintedAt == s.board.Timeline.Cursor.Moment() && s.board.Hand.Moving(), s.hints, 0)
}

// hint goes back to where a solution is known, and gives the next hint for it.
func (s *sitting) hint() {
	s.count(false)
	if s.attempt.Sound != s.board.Timeline.Made() {
		s.backTo(s.attempt.Sound)
	}
	s.hints, s.hintedAt = s.hintsHere()+1, s.board.Timeline.Cursor.Moment()
}

func (s *sitting) showAnswer() {
	s.count(false)
	s.answering = true
	s.board.GoTo(0)
	s.board.ShowError(s.board.Lines.Show("Answer", s.puzzle.Solution))
	s.follow()
}

func (s *sitting) analyse() {
	s.count(false)
	s.nav.OpenPages([]study.Page{{Start: s.puzzle.Start()}}, 0)
}

// Close implements screens.Closer.
func (s *sitting) Close() {
	s.task.Close()
	s.course.end(s.solved)
}

// Report implements board.Activity. The score is the puzzles that were solved at the first try.
func (s *sitting) Report(state *host.State) {
	s.report(state, "puzzle")
	state.Score, state.Over = int64(s.solved), s.puzzle != nil && s.decided()
}

// View implements board.Activity.
func (s *sitting) View() board.View {
	v := s.view(s.course.title())
	if v.Panel = s.drawPanel; s.puzzle == nil {
		return v
	}
	v.Controls = s.controls()
	v.Dropped = func(rules.Move) {
		s.touched = true
		s.follow() // before a second drop in this frame
	}
	v.Actions = []board.Button{
		{Label: "Analyse", Do: s.analyse, Tip: "Opens this position with the coach, to try anything."},
		{Label: "Edit", Do: func() { s.nav.EditPosition(s.puzzle.Start()) }, Tip: "Opens this position in the editor."},
		{Label: "Copy link", Do: func() { s.nav.CopyPuzzle(s.puzzle) }, Tip: "Copies a link that holds this puzzle."},
	}
	if hints := s.hintsHere(); hints > 0 {
		move, under := s.attempt.Rest[0], v.OnField
		text := fmt.Sprintf("Hint: play the %v", move.Piece) + ui.Pick(move.Hold, ", by way of hold", "")
		v.Caption = board.Caption{Text: text, Color: ui.Gold}
		v.OnField = func(field *view.Field) {
			if under(field); hints >= wherePiece {
				field.Frame(move.Placement, ui.Gold)
			}
		}
	}
	return v
}

func (s *sitting) controls() *board.Controls {
	b, a := s.board, s.attempt
	next := board.Button{Label: s.course.nextLabel(), Shortcut: s.nextKey(), Do: s.next}
	retry := board.Button{Label: "Retry", Shortcut: b.Action(input.Restart), Do: s.retry}
	answer := board.Button{Label: "Answer", Do: s.showAnswer, Tip: "Shows one solution, to step through."}
	hint := board.Button{Label: "Hint", Shortcut: b.Action(input.Hint), Tip: "Names a piece, and then its place."}
	if a.Standing != puzzle.Checking && !a.Tracing {
		hint.Do = s.hint
	}
	switch {
	case s.answering:
		return &board.Controls{Buttons: append(b.StepButtons(), retry), Main: next, Help: "Other ways may work too."}
	case a.Standing == puzzle.Solved:
		return &board.Controls{Buttons: []board.Button{retry, answer, {Label: "Analyse", Do: s.analyse}}, Main: next}
	case a.Standing == puzzle.Lost:
		back := board.Button{Label: "Take it back", Shortcut: s.undoButton().Shortcut}
		back.Do = func() { s.backTo(a.Sound) }
		return &board.Controls{Buttons: []board.Button{retry, hint, answer, next}, Main: back}
	}
	next.Label = ui.Pick(next.Label == nextPuzzle, "Skip", "Leave")
	if s.hintsHere() >= wherePiece { // while a piece is in hand, keys and pads reach no button but by its shortcut
		answer.Shortcut = hint.Shortcut
		return &board.Controls{Buttons: []board.Button{s.undoButton(), retry, answer, next}}
	}
	return &board.Controls{Buttons: []board.Button{s.undoButton(), retry, hint, next}}
}

func (s *sitting) drawPanel(rows *paint.Rect) {
	b, panel, p := s.board, &s.board.Panel, s.puzzle
	if p == nil {
		panel.Heading(rows, "Dealing…", ui.SoftInk)
		return
	}
	switch a, hints := s.attempt, s.hintsHere(); {
	case s.answering:
		panel.Heading(rows, p.Sentence(), ui.Ink)
		b.Lines.DrawPresses(rows)
	case a.Standing == puzzle.Solved:
		panel.Heading(rows, "Solved", ui.Mint)
	case a.Standing == puzzle.Lost && a.Tracing:
		panel.Heading(rows, "The goal is lost. Looking for where…", ui.Gold)
	case a.Standing == puzzle.Lost:
		panel.Heading(rows, a.Loss()+".", ui.Gold)
		panel.Note(rows, cmp.Or(a.Cause(), p.Theme.Advice()), panel.Text())
	default:
		panel.Heading(rows, p.Sentence(), ui.Ink)
		panel.Note(rows, soFar(p, b.Timeline.Cursor), panel.Text())
		if hints >= wherePiece {
			b.Lines.DrawPressesOf(rows, &b.Timeline.Cursor.Moment().Position, a.Rest[0])
		} else if hints == whichPiece || s.course.advises(p.Theme) {
			panel.Note(rows, p.Theme.Advice(), panel.Text().In(ui.Gold))
		}
	}
	panel.Note(rows, s.course.status(p), ui.Note.In(ui.Mint))
	about := fmt.Sprintf("Estimated difficulty %d", p.Rating) + ui.Pick(p.League, " · league rules", "")
	about += ui.Pick(p.Source != "", " · from "+p.Source, "")
	b.UI.Explain(panel.Note(rows, about, ui.Note.Sized(13)), difficultyTip)
}

const difficultyTip = "An estimate from the search. A player with the same rating solves about half of such puzzles."

// soFar says what the moves have done towards the goal, and what is left of them.
func soFar(p *puzzle.Puzzle, c *study.Cursor) string {
	made, _ := c.Tries()
	at, text := &c.Moment().Position, wording.Plural(p.Moves-made, "piece")+" left"
	switch {
	case p.Theme == puzzle.Survive:
		return "Get under the red line first · " + text
	case made == 0:
		return ""
	case p.Theme == puzzle.Dig:
		dug := c.Game.Pages[0].Start.Position.GarbageRows - at.GarbageRows
		return fmt.Sprintf("%d of %d dug · %s", dug, p.Count, text)
	case p.Theme == puzzle.Combo:
		return fmt.Sprintf("%d of %d in a row · %s", at.Combo, p.Count, text)
	}
	return text
}
