package drills

import (
	"fmt"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/drill"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/platform/sound"
	"ghostdrop/game/internal/screens/board"
	"ghostdrop/game/rules"
)

const removedText = "The drill is removed"

// phase is how far a drill has come. Until it is solved or shown, the coach gives no better move away.
type phase int

const (
	asking phase = iota
	judging
	wrong
	finding // the answer, which the player has asked for
	shown
	solved
)

// sitting is the board's activity that asks drills, one after another.
type sitting struct {
	Needs
	done   func(right, asked int) // may be nil
	board  *board.Board
	queue  drill.Queue
	phase  phase
	page   study.Page
	answer *study.Answer // while it is being found, and once it is shown
}

// NewSitting asks each drill in turn. It returns nil, after a message, if none can be opened. done,
// if set, is told as the sitting closes how many drills were answered, and how many at the first try.
func NewSitting(n Needs, drills []drill.Drill, done func(right, asked int)) *board.Board {
	s := &sitting{Needs: n, done: done, queue: drill.NewQueue(drills)}
	s.board = board.New(n.Board, s)
	return ui.Pick(s.open(), s.board, nil)
}

// open puts the queue's drill on the board, and passes over any that is spoilt.
func (s *sitting) open() bool {
	for !s.queue.Done() {
		d := s.queue.Current()
		start, err := d.Start()
		if err == nil {
			s.page = study.Page{Start: start, Conditions: d.Conditions()}
			s.board.Open(board.Pages("", s.page))
			s.ask()
			return true
		}
		s.ShowError(fmt.Errorf("the drill %.60q cannot be opened, so remove it from the list: %w", d.Source, err))
		s.queue = s.queue.Without()
	}
	return false
}

func (s *sitting) ask() {
	s.Suspend()
	s.phase, s.answer = asking, nil
	s.board.GoTo(0)
	s.board.Hand.Take()
}

// goOn opens the drill that a queue has come to, or at its end leaves the board.
func (s *sitting) goOn(queue drill.Queue) {
	former := s.queue
	if s.queue = queue; s.open() {
		return
	}
	if right, total := s.queue.Score(); total > 0 {
		s.Toasts.Show(fmt.Sprintf("%d of %s solved at the first try", right, wording.Plural(total, "drill")))
	}
	s.board.Leave()
	s.queue = former // for the rest of this frame
}

func (s *sitting) next() { s.goOn(s.queue.Next()) }

func (s *sitting) remove() {
	former, removed := s.queue, s.Drills.Remove(*s.queue.Current())
	s.goOn(former.Without())
	s.Toasts.OfferUndo(removedText, func() {
		s.Drills.Keep(removed)
		s.board.Reopen()
		s.goOn(former)
	})
}

// note keeps the first answer to each showing of a drill.
func (s *sitting) note(right bool) {
	if !s.queue.Answered() {
		s.Drills.Answer(*s.queue.Current(), right, time.Now())
		s.queue = s.queue.Answer(right)
	}
}

func (s *sitting) showAnswer() {
	s.note(false)
	s.board.GoTo(0)
	s.phase, s.answer = finding, study.FindAnswer(s.page, s.queue.Current().Played)
}

// Update implements board.Activity. Any move that is not blamed solves a drill.
func (s *sitting) Update() {
	switch j := s.board.Timeline.Judged(); {
	case s.phase == finding:
		s.awaitAnswer()
	case s.phase != judging || !j.Final:
	case j.Verdict == nil: // the coach failed, and has said why
		s.ask()
	default:
		right := !j.Verdict.Label.Blamed()
		s.phase = ui.Pick(right, solved, wrong)
		s.note(right)
		s.Sound.Play(ui.Pick(right, sound.LevelUp, sound.Danger))
		s.board.Lines.PinVerdict(coach.Played)
	}
}

func (s *sitting) awaitAnswer() {
	switch found, err := s.answer.Think(); {
	case err != nil:
		s.ShowError(err)
		s.ask()
	case found:
		s.phase = shown
		s.board.Timeline.Cursor.Restore(s.answer.Variation())
		s.board.Lines.PinVerdict(coach.Played)
	}
}

// Suspend implements screens.Suspender.
func (s *sitting) Suspend() {
	if s.answer != nil {
		s.answer.Stop()
	}
}

// Close implements screens.Closer.
func (s *sitting) Close() {
	s.Suspend()
	if s.done != nil {
		right, _ := s.queue.Score()
		s.done(right, s.queue.Asked())
		s.done = nil // an undo can open the sitting again
	}
}

// Report implements board.Activity.
func (*sitting) Report(state *host.State) { state.Scene = "drill" }

// onAnswer reports whether the move that the board speaks of is the answer that was shown.
func (s *sitting) onAnswer() bool {
	t := &s.board.Timeline
	return s.phase == shown && t.Made() == 1 && study.SameMove(t.Judged().Move, s.answer.Move)
}

// View implements board.Activity.
func (s *sitting) View() board.View {
	v := board.View{Title: "Missed, so once more", Task: true, Panel: s.drawPanel, Controls: s.controls()}
	if number, total := s.queue.Place(); number > 0 {
		v.Title = fmt.Sprintf("Drill %d of %d", number, total)
	}
	v.Actions = append(s.board.PositionActions(), board.Button{Label: "Remove this drill", Do: s.remove})
	if s.phase < shown {
		v.Coach, v.Locked = board.VerdictsOnly, true
	}
	if s.onAnswer() {
		v.TryName = "Answer"
	}
	if s.phase == asking {
		v.Caption = board.Caption{Text: "The dashed outline is the mistake", Color: ui.SoftInk}
		v.OnField = func(field *view.Field) { field.Dashed(s.queue.Current().Played.Placement, ui.Alarm) }
		v.Dropped = func(rules.Move) {
			s.phase = judging
			s.board.Hand.PutDown()
		}
	}
	return v
}

func (s *sitting) controls() *board.Controls {
	b := s.board
	question := []board.Button{
		{Label: "Show the answer", Shortcut: b.Action(input.Hint), Do: s.showAnswer},
		{Label: "Skip", Shortcut: b.Key(ebiten.KeyN), Do: s.next},
	}
	switch {
	case s.phase == asking:
		return &board.Controls{Buttons: question}
	case s.phase == wrong:
		again := board.Button{Label: "Try again", Do: s.ask}
		return &board.Controls{Buttons: question, Help: "This drill will come back.", Main: again}
	case s.phase < shown:
		return &board.Controls{}
	case b.Hand.Moving():
		return nil
	}
	label := ui.Pick(s.queue.Next().Done(), "Finish", "Next drill")
	return &board.Controls{
		Buttons: append(b.StepButtons(), b.TryButton()),
		Help:    "Step through the line to see how it goes on.",
		Main:    board.Button{Label: label, Shortcut: b.Key(ebiten.KeyN), Do: s.next},
	}
}

func (s *sitting) drawPanel(rows *paint.Rect) {
	b, panel := s.board, &s.board.Panel
	switch d := s.queue.Current(); {
	case s.phase == asking:
		panel.Heading(rows, "Find a better move", ui.Ink)
		state := view.StateText(&b.Timeline.Cursor.Moment().Position)
		s.UI.Explain(panel.Note(rows, state, ui.Note.In(ui.Ink)), view.StateMeaning)
		mistake := "The mistake: " + coach.MoveName(d.Played)
		panel.Note(rows, mistake+". Any move about as good as the best counts.", ui.Note)
		panel.Note(rows, d.Source.String(), ui.Note.Sized(13))
		return
	case s.phase == finding:
		panel.Heading(rows, "Finding the answer…", ui.SoftInk)
		return
	case s.phase == wrong:
		panel.Heading(rows, "There is a better move", ui.Gold)
	case s.phase == solved:
		panel.Heading(rows, "Solved", ui.Mint)
	case s.onAnswer():
		panel.Heading(rows, "The answer: "+coach.MoveName(s.answer.Move), ui.Mint)
	}
	if s.phase >= shown {
		b.Lines.DrawPresses(rows)
	}
	b.Notes.Draw(rows)
}
