package clears

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/learn/solver"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/platform/sound"
	"ghostdrop/game/internal/screens/board"
	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

// practice is the activity that sets one exercise after another.
type practice struct {
	board *board.Board
	rules rules.Ruleset
	kind  int // in kinds

	dealing  *schedule.Task[solver.Exercise] // nil while an exercise is on the board
	attempt  *study.Attempt
	pieces   int // that the exercise takes
	hintedAt *study.Moment
	answer   []rules.Move // from the start, once it is shown
	helped   bool         // by a hint, the answer or a second try
	counted  bool
	streak   int // of exercises solved with no help
}

// NewPractice starts with the shortest kind of exercise.
func NewPractice(n board.Needs, r rules.Ruleset) *board.Board {
	p := &practice{rules: r}
	p.board = board.New(n, p)
	p.board.Open(board.Pages("", study.Page{Start: &engine.Start{Position: rules.NewPosition(r)}}))
	p.deal()
	return p.board
}

func (p *practice) deal() {
	p.Close()
	p.board.Hand.PutDown()
	kind, r, random := kinds[p.kind], p.rules, rand.New(rand.NewPCG(p.board.NewSeed(), 0))
	p.attempt, p.hintedAt, p.answer, p.helped, p.counted = nil, nil, nil, false, false
	p.dealing = schedule.Start(schedule.Screen, func(ctx context.Context, publish func(solver.Exercise)) error {
		exercise, err := kind.deal(ctx, r, random)
		publish(exercise)
		return err
	})
}

// Close implements screens.Closer.
func (p *practice) Close() {
	if p.dealing != nil {
		p.dealing.Stop()
	}
	if p.attempt != nil {
		p.attempt.Stop()
	}
}

// Update implements board.Activity.
func (p *practice) Update() {
	b := p.board
	if p.dealing != nil {
		if exercise, done, err := p.dealing.Latest(); err != nil {
			b.ShowError(err)
			b.Leave()
		} else if done {
			p.dealing = nil
			p.begin(&exercise)
		}
		return
	}
	wasLost := p.attempt.Standing == study.Lost
	b.ShowError(p.attempt.Follow(b.Timeline.Cursor))
	if wasLost && p.attempt.Standing == study.Open && p.answer == nil { // by an undo
		b.Hand.Take()
	}
	if p.attempt.Standing == study.Lost && p.answer == nil {
		p.helped = true
		b.Hand.PutDown()
	}
	if p.attempt.Standing == study.Cleared && !p.counted {
		p.counted, p.streak = true, ui.Pick(p.helped, 0, p.streak+1)
		if p.answer == nil {
			b.Sound.Play(sound.LevelUp)
			b.Hand.PutDown()
		}
	}
}

func (p *practice) begin(e *solver.Exercise) {
	p.attempt, p.pieces = study.NewAttempt(e.Lines), strings.Count(strings.Join(e.Rows, ""), ".")/4
	p.board.Open(board.Pages("", study.Page{Start: study.ExerciseStart(e, p.rules)}))
	p.board.Hand.Take()
}

// backToLastChance takes back the moves after which the clear was lost.
func (p *practice) backToLastChance() {
	p.board.Rewind(p.attempt.LastChance - p.board.Timeline.Made())
	p.board.Hand.Take()
}

func (p *practice) hint() {
	p.backToLastChance()
	p.hintedAt, p.helped = p.board.Timeline.Cursor.Moment(), true
}

func (p *practice) showAnswer() {
	p.backToLastChance()
	p.board.Hand.PutDown()
	p.answer, p.helped = slices.Concat(p.board.Timeline.Cursor.Moves(), p.attempt.Rest), true
	queueUp(p.board, p.attempt.Rest)
}

func (p *practice) next() {
	p.streak = ui.Pick(p.counted, p.streak, 0)
	p.deal()
}

func (p *practice) changeKind(step int) {
	p.kind, p.streak = ui.Cycle(p.kind, step, len(kinds)), 0
	p.deal()
}

// Report implements board.Activity. The score is the run of exercises solved with no help.
func (p *practice) Report(state *host.State) {
	state.Scene, state.Score, state.Over = "perfect-clear-practice", int64(p.streak), p.counted
}

// View implements board.Activity.
func (p *practice) View() board.View {
	b := p.board
	v := board.View{Title: "Perfect clears", Coach: board.NoCoach, Task: true, Panel: p.drawPanel}
	if p.dealing != nil {
		v.Locked, v.Controls, v.Banner = true, &board.Controls{}, board.Caption{Text: "DEALING", Color: ui.SoftInk}
		return v
	}
	another := board.Button{Label: "Another kind", Do: func() { p.changeKind(1) }}
	v.Actions, v.Controls = append(b.PositionActions(), another), p.controls()
	switch a := p.attempt; {
	case p.answer != nil:
		showNext(b, &v, p.answer)
	case a.Standing == study.Cleared:
		v.Banner = board.Caption{Text: "PERFECT CLEAR", Color: ui.Gold}
	case a.Standing == study.Lost:
		v.Caption = board.Caption{Text: fmt.Sprint("The clear was lost with piece ", a.LastChance+1), Color: ui.Gold}
	case a.Standing == study.Open && p.hintedAt == b.Timeline.Cursor.Moment():
		showNext(b, &v, slices.Concat(b.Timeline.Cursor.Moves(), a.Rest))
	}
	return v
}

func (p *practice) controls() *board.Controls {
	b, standing := p.board, p.attempt.Standing
	next := board.Button{Label: "Next", Shortcut: b.Key(ebiten.KeyN), Do: p.next}
	if !b.Hand.Moving() && (p.answer != nil || standing == study.Cleared) {
		return &board.Controls{Buttons: append(b.StepButtons(), b.TryButton()), Main: next}
	}
	known := standing == study.Open || standing == study.Lost
	undo, _ := b.UndoButtons()
	next.Label = "Skip"
	return &board.Controls{
		Buttons: []board.Button{
			undo, {Label: "Hint", Shortcut: b.Action(input.Hint), Do: ui.Pick(known, p.hint, nil)},
			{Label: "Answer", Do: ui.Pick(known, p.showAnswer, nil)}, next,
		},
		Main: ui.Pick(standing == study.Lost, board.Button{Label: "Take it back", Do: p.backToLastChance}, b.TryButton()),
	}
}

func (p *practice) drawPanel(rows *paint.Rect) {
	panel, u := &p.board.Panel, p.board.UI
	switch {
	case p.dealing != nil:
		panel.Heading(rows, "Dealing…", ui.SoftInk)
	case p.answer != nil:
		panel.Heading(rows, "One answer", ui.Mint)
	case p.attempt.Standing == study.Cleared:
		panel.Heading(rows, ui.Pick(p.streak > 1, fmt.Sprintf("Solved: %d in a row", p.streak), "Solved"), ui.Mint)
	case p.attempt.Standing == study.Lost:
		panel.Heading(rows, "No perfect clear is left from here", ui.Gold)
	default:
		left := p.pieces - p.board.Timeline.Made()
		panel.Heading(rows, "Empty the field with "+wording.Plural(left, "piece"), ui.Ink)
	}
	if step := u.Cycler(rows.CutTop(ui.RowHeight, ui.Gap), "", kinds[p.kind].name); step != 0 {
		p.changeKind(step)
	}
	panel.Note(rows, kinds[p.kind].about+" Every one that is dealt can be solved, and any way counts.", ui.Note)
}
