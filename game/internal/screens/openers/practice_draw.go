package openers

import (
	"fmt"
	"strings"
	"time"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/learn/book"
	"ghostdrop/game/internal/learn/trainer"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/rules"
)

var guideNames = [trainer.Guides]string{"Whole shape", "Next piece", "No guide"}

const runsTip = "A clean run has no wrong piece. After two the guide shows only the next piece, " +
	"after two more nothing, and one more makes the opener known."

var layout = playfield.SoloLayout{Form: view.Compact, Keys: playfield.MovingActions(), Strip: 146}

func (p *practice) draw() {
	stage, panel := p.field.DrawAll(p.Frame, &p.Profile.Settings, layout)
	p.drawGuide(&stage)
	if p.UI.Portrait() {
		p.drawStrip(panel)
	} else {
		p.drawPanel(panel)
	}
}

func (p *practice) drawGuide(stage *view.Stage) {
	p.field.Overlay.Move = rules.Move{}
	switch {
	case p.attempt == nil:
		stage.Banner("DEALING", ui.SoftInk, 1)
		return
	case p.result != "":
		stage.Banner(ui.Pick(p.slips == 0, "CLEAN", "BUILT"), ui.Pick(p.slips == 0, ui.Mint, ui.Gold), 1)
		return
	}
	stack := &p.field.Engine.Position().Board
	if p.guideNow() == trainer.WholeShape {
		for _, placement := range p.attempt.Line.Ahead(p.attempt.Stack) {
			if stack.Fits(placement) {
				stage.Piece(placement, p.Look.Color(placement.Piece).Fade(0.22))
				stage.Trace(placement, p.Look.Color(placement.Piece))
			}
		}
	}
	if p.isSettled() && (p.showsNext || p.guideNow() != trainer.NoGuide) {
		p.field.Overlay.Move = p.next()
	}
	if p.fault != trainer.NoFault {
		p.wrong.Draw(&stage.Field, p.Now)
	}
}

// drawPanel is for a wide screen, where it stands beside the field.
func (p *practice) drawPanel(r paint.Rect) {
	u, low := p.UI, r.H < 400
	ui.Panel(u.Canvas, r)
	r = r.Inset(12, 12)
	u.Text(p.title(), r.CutTop(26, 2), ui.Strong.Sized(21))
	u.Text(p.progress(), r.CutTop(20, 6), ui.Note.In(ui.Mint))
	p.drawRuns(r.CutTop(18, ui.Gap))
	buttons, guide := r.CutBottom(ui.RowHeight, ui.Gap), r.CutBottom(ui.RowHeight, ui.Gap)
	text, col := p.advice()
	u.Paragraph(text, r, ui.Pick(low, ui.Note, ui.Body).In(col))
	p.drawButtons(buttons, !low)
	p.drawGuideChoice(guide)
}

// drawStrip is for a tall screen, where it lies above the field.
func (p *practice) drawStrip(r paint.Rect) {
	u := p.UI
	top := r.CutTop(screens.Corner.H, 4)
	top.CutLeft(screens.Corner.W+10, 0)
	p.drawRuns(top.CutRight(5*16, 6).Middle(5*16, 18))
	u.Text(p.title(), top.CutTop(22, 0), ui.Strong)
	u.Text(p.progress(), top, ui.Note.Sized(13).In(ui.Mint))
	controls := r.CutBottom(ui.RowHeight, 2)
	text, col := p.advice()
	u.Paragraph(text, r.Inset(4, 0), ui.Note.In(col))
	p.drawButtons(controls.CutRight(controls.W*0.48, ui.Gap), false)
	p.drawGuideChoice(controls)
}

func (p *practice) drawButtons(r paint.Rect, withKeys bool) {
	u := p.UI
	if p.result != "" {
		finished := p.due && len(p.records.Due(book.InUse(), time.Now())) == 0
		label := ui.Pick(finished, "All revised", "Next queue")
		if p.runs > 0 && p.built >= p.runs {
			finished, label = true, "Finish"
		}
		switch chosen := u.Primary(r, label); {
		case chosen && finished:
			p.Nav.Leave(p)
		case chosen:
			p.deal()
		}
		return
	}
	if u.Button(r.Column(0, 2, ui.Gap), "Hint"+ui.Pick(withKeys, p.KeyNote(input.Hint), "")) {
		p.hint()
	}
	u.Explain(r.Column(1, 2, ui.Gap), "Starts again with another queue.")
	if u.Button(r.Column(1, 2, ui.Gap), "Skip"+ui.Pick(withKeys, p.KeyNote(input.Restart), "")) {
		p.deal()
	}
}

func (p *practice) drawGuideChoice(r paint.Rect) {
	p.UI.Explain(r, "How much is shown on the field. It fades by itself as you learn, unless you choose.")
	if step := p.UI.Cycler(r, "", guideNames[p.guideNow()]); step != 0 {
		p.chosen = new(trainer.Guide(ui.Cycle(int(p.guideNow()), step, trainer.Guides)))
		if p.locked == 0 && p.slips == 0 && !p.showsNext { // the run has not begun
			p.guide = *p.chosen
		}
		p.guide = min(p.guide, *p.chosen)
	}
}

// drawRuns paints a mark for each clean run that it takes to know the opener.
func (p *practice) drawRuns(r paint.Rect) {
	if !p.namesOpener() {
		return
	}
	u, clean := p.UI, p.records[p.attempt.Opener().Name].Clean
	u.Explain(r, runsTip)
	for i := range trainer.Learned {
		u.Round(r.CutLeft(12, 4).Middle(12, 12), 6, ui.Pick(i < clean, ui.Mint, ui.Edge))
	}
	if r.W > 70 {
		u.Text(" clean runs", r, ui.Note.Sized(13))
	}
}

// namesOpener is false while the name would give away what the player is to think of.
func (p *practice) namesOpener() bool {
	return p.attempt != nil && (!p.isMixed() || p.result != "" || p.showsNext || p.guideNow() != trainer.NoGuide)
}

func (p *practice) title() string {
	switch {
	case p.runs > 1:
		return fmt.Sprintf("%s · %d of %d", p.only.Name, min(p.built+ui.Pick(p.result == "", 1, 0), p.runs), p.runs)
	case p.only != nil:
		return p.only.Name
	case p.namesOpener():
		return p.attempt.Opener().Name
	}
	return ui.Pick(p.due, "Revision", "Whatever fits")
}

func (p *practice) progress() string {
	switch {
	case p.result != "":
		return "Finished with " + ui.Pick(p.slips == 0, "no slip", wording.Plural(p.slips, "slip"))
	case !p.namesOpener():
		return ""
	}
	return stepName(p.attempt.Opener(), p.attempt.Line.Steps[0])
}

var faultWords = map[trainer.Fault]string{
	trainer.OffShape:   "The %v does not go there, so it is taken back.",
	trainer.NoSpin:     "The right cells, but the %v must turn into them as its last move.",
	trainer.TooSoon:    "The %v belongs there, but not yet: this queue could not build the rest.",
	trainer.LosesLast:  "With the %v there, the last clear is lost.",
	trainer.Unforeseen: "The %v can go there, but not with the pieces to come. That is no slip.",
}

// advice is the sentence for the moment.
func (p *practice) advice() (string, paint.Color) {
	switch {
	case p.attempt == nil:
		return "Finding a queue that can build it…", ui.SoftInk
	case p.result != "":
		return p.result, ui.Ink
	case p.fault == trainer.NoPlace:
		return "That hold brings a piece that has no place yet, so it is taken back.", ui.Gold
	case p.fault != trainer.NoFault:
		words := fmt.Sprintf(faultWords[p.fault], pieceName(p.wrong.Piece.Piece))
		return words + " " + p.nextInWords(), ui.Pick(p.fault.Slip(), ui.Alarm, ui.Gold)
	case p.showsNext || p.guideNow() != trainer.NoGuide:
		return p.nextInWords() + " " + p.freedom(), ui.Ink
	case p.isMixed():
		return "Build any opener of the book that this queue allows.", ui.SoftInk
	}
	return "Build it from memory. " + p.freedom(), ui.SoftInk
}

func (p *practice) nextInWords() string {
	m := p.next()
	hold, verb := ui.Pick(m.Hold && p.isSettled(), "Hold, then ", ""), "place"
	switch {
	case m.Spin != rules.NoSpin && m.Piece == rules.T:
		verb = "lower and spin in"
	case p.attempt.Stack.Drop(rules.Placement{Piece: m.Piece, Facing: m.Facing, X: m.X, Y: rules.Rows - 4}).Y != m.Y:
		verb = "lower and tuck in"
	}
	text := fmt.Sprintf("%s%s the %v.", hold, verb, pieceName(m.Piece))
	return strings.ToUpper(text[:1]) + text[1:]
}

// pieceName keeps the I from reading as a word.
func pieceName(piece rules.Piece) string {
	return piece.String() + ui.Pick(piece == rules.I, " piece", "")
}

// freedom says what else would be right.
func (p *practice) freedom() string {
	o := p.attempt.Opener()
	switch {
	case p.attempt.Line.Steps[0] == len(o.Steps) && o.Finish.Perfect:
		return "Any way to empty the field counts."
	case p.attempt.Line.Steps[0] == len(o.Steps):
		return "Pieces may go anywhere that keeps the slot."
	case p.isMixed():
		return "Any other opener that fits counts too."
	}
	return "Any order that works counts."
}

// resultOf says what a run has changed.
func resultOf(before, after trainer.Record) string {
	const day = 24 * 60 * 60
	switch {
	case after.Missed && after.Guide() < before.Guide():
		return "The guide will show more for a while, and this opener is due again."
	case after.Missed:
		return "This opener is due again, until you build it with no slip."
	case after.Known() && after.Clean > before.Clean:
		rest := wording.Plural(int((after.Due-after.Tried)/day), "day")
		return "You know this one. It will be due again in " + rest + "."
	case after.Guide() > before.Guide() && after.Guide() == trainer.NoGuide:
		return "Now try it with no guide."
	case after.Guide() > before.Guide():
		return "From now on the guide shows only the next piece."
	case after.Clean == before.Clean && !after.Known():
		return "That was with more help than you need, so it does not count as a clean run."
	}
	return "Every piece was right."
}
