package board

import (
	"fmt"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/drill"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/platform/sound"
)

// phase is how far a drill has come. Until it is solved or given up, the coach shows no better move.
type phase int

const (
	asking phase = iota
	judging
	wrong
	revealing // the mistake is being judged again, for its reasons and the better line
	revealed
	solved
)

// drillRun is a sitting of drills. One that is missed goes to the end of the queue.
type drillRun struct {
	queue    []drill.Drill
	at       int
	total    int // different drills
	firstTry int // of those, the ones solved at once
	phase    phase
	answered bool // only the first answer to each showing counts
}

func (r *drillRun) current() *drill.Drill { return &r.queue[r.at] }

// NewDrills asks each drill in turn. It returns nil, after a message, if none can be opened.
func NewDrills(n Needs, drills []drill.Drill) *Screen {
	b := &Screen{Needs: n, scene: "drill", drills: &drillRun{queue: slices.Clone(drills), total: len(drills)}}
	return ui.Pick(b.openDrill(), b, nil)
}

// openDrill opens the first drill from the present one on that is sound.
func (b *Screen) openDrill() bool {
	for r := b.drills; r.at < len(r.queue); r.at++ {
		start, err := r.current().Start()
		if err != nil {
			b.ShowError(err)
			continue
		}
		subject := OfPages([]study.Page{{Start: start, Conditions: coach.Conditions{Level: r.current().Level, SecondsPerPiece: r.current().SecondsPerPiece}}})
		subject.title = ui.Pick(r.at < r.total, fmt.Sprintf("Drill %d of %d", r.at+1, r.total), "Missed, so once more")
		b.open(subject)
		r.answered = false
		b.ask()
		return true
	}
	return false
}

func (b *Screen) asking() bool { return b.drills != nil && b.drills.phase == asking }

// hidden reports whether a better move would give a drill away.
func (b *Screen) hidden() bool { return b.drills != nil && b.drills.phase <= revealing }

// revealed reports whether the first try is the drill's own mistake, played to show why it is one.
func (b *Screen) revealed() bool {
	j, _ := b.cursor.Judged()
	made, _ := b.cursor.Tries()
	return b.drills != nil && made == 1 && b.drills.phase >= revealing && b.drills.phase < solved && (j.Verdict != nil || b.drills.phase == revealing) && study.SameMove(j.Move, b.drills.current().Played)
}

func (b *Screen) ask() {
	b.goTo(0)
	b.drills.phase = asking
	b.takePiece()
}

func (b *Screen) answer(right bool) {
	r := b.drills
	if r.answered {
		return
	}
	r.answered = true
	b.Drills.Answer(*r.current(), right, time.Now())
	if !right {
		r.queue = append(r.queue, *r.current())
	} else if r.at < r.total {
		r.firstTry++
	}
}

// checkAnswer waits for the final verdict. Any move that is not blamed counts.
func (b *Screen) checkAnswer() {
	r := b.drills
	j, _ := b.cursor.Judged()
	switch {
	case r.phase != judging && r.phase != revealing || !j.Final:
	case j.Verdict == nil: // the coach failed, and has said why
		b.ask()
	case r.phase == revealing:
		r.phase = revealed
		b.pinVerdictLine(coach.Better)
	default:
		right := !blamed(j.Verdict)
		r.phase = ui.Pick(right, solved, wrong)
		b.answer(right)
		b.Sound.Play(ui.Pick(right, sound.LevelUp, sound.Danger))
		b.pinVerdictLine(coach.Played)
	}
}

func (b *Screen) reveal() {
	b.answer(false)
	b.goTo(0)
	b.drills.phase = revealing
	b.ShowError(b.cursor.Try(b.drills.current().Played))
}

func (b *Screen) nextDrill() {
	r := b.drills
	b.stopCoach()
	last := r.at
	r.at++
	if !b.openDrill() {
		r.at = last
		b.Toasts.Show(fmt.Sprintf("%d of %s solved at the first try", r.firstTry, wording.Plural(r.total, "drill")))
		b.leave()
	}
}

func (b *Screen) removeDrill() {
	r := b.drills
	b.Drills.Remove(*r.current())
	later := slices.DeleteFunc(r.queue[r.at+1:], r.current().Same)
	r.queue = r.queue[:r.at+1+len(later)]
	b.nextDrill()
}

// drawDrillPrompt heads the panel, and reports whether it is all that the panel has.
func (b *Screen) drawDrillPrompt(rows *paint.Rect) bool {
	r, heading := b.drills, ui.Strong.Sized(19)
	switch r.phase {
	case asking:
		b.drawNote(rows, "Find a better move", heading)
		b.drawNote(rows, view.StateText(&b.cursor.Moment().Position), ui.Note.In(ui.Ink))
		b.drawNote(rows, r.current().Source.String()+". "+moveName("The mistake", r.current().Played)+". Any move about as good as the best counts.", ui.Note)
		return true
	case judging, revealing:
		b.drawVerdict(rows, b.judged())
		return true
	case wrong:
		b.drawNote(rows, "There is a better move", heading.In(ui.Gold))
	case revealed:
		if b.revealed() {
			b.drawNote(rows, "The answer: "+coach.MoveName(b.judged().Verdict.Lines[coach.Better].Move()), heading.Sized(17).In(ui.Mint))
		}
	case solved:
		b.drawNote(rows, "Solved", heading.In(ui.Mint))
	}
	return false
}

func (b *Screen) drawQuestionButtons(r paint.Rect) {
	u := b.UI
	if u.Button(r.Column(0, 2, gap), "Show the answer"+b.KeyNote(input.Hint)) || b.Pressed(input.Hint) {
		b.reveal()
	} else if u.Button(r.Column(1, 2, gap), "Skip"+b.keyNote(ebiten.KeyN)) || b.typed(ebiten.KeyN) && len(b.Commands) == 0 { // N may move the piece
		b.nextDrill()
	}
}

// drawDrillControls is the controls once a move has been made. entered stands for the main button.
func (b *Screen) drawDrillControls(top, middle, bottom paint.Rect, entered bool) {
	u, r := b.UI, b.drills
	switch r.phase {
	case wrong:
		b.drawHelp(middle, "This drill will come back.")
		if u.Primary(bottom, "Try again"+b.keyNote(ebiten.KeyEnter)) || entered {
			b.ask()
		}
		b.drawQuestionButtons(top)
	case solved, revealed:
		b.drawHelp(middle, "Step through the line to see how it goes on.")
		if u.Button(top.CutRight(top.W/2-gap/2, gap), "Try a move"+b.keyNote(ebiten.KeyT)) {
			b.startMoving()
		}
		b.drawStepButtons(top)
		if u.Primary(bottom, ui.Pick(r.at+1 < len(r.queue), "Next drill", "Finish")+b.keyNote(ebiten.KeyEnter)) || entered || b.typed(ebiten.KeyN) {
			b.nextDrill()
		}
	}
}
