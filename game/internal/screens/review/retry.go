package review

import (
	"fmt"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/learn/drill"
	"ghostdrop/game/internal/match"
	"ghostdrop/game/internal/match/retry"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/screens/board"
)

// retryChoices last from one retry of a round to the next.
type retryChoices struct {
	againstBot bool
	speed      int // in retry.Speeds
}

func (p *player) retryPlayer() retry.Player {
	return retry.Player{Name: p.Name, Won: p.Won, Play: p.play}
}

// canRetry reports whether the round can be played again under pressure.
func (g *Game) canRetry() bool {
	return len(g.players) == 2 && g.players[0].mismatch == "" && g.players[1].mismatch == ""
}

// retryTurn has a turn played again: in real time if there was a rival, and otherwise as a drill.
func (a *activity) retryTurn(p *player, turn int) {
	if a.canRetry() {
		a.retryFrom(p, p.Turns[turn].Piece)
	} else {
		a.Nav.Practise([]drill.Drill{drill.OfTurn(&p.Turns[turn], p.source, time.Now())})
	}
}

const runUpTicks = 10 * engine.TicksPerSecond

// runUp is the turn from which to retry the cause of a round's end. It leaves time to change something.
func (p *player) runUp(causeTick int64) int {
	turn := len(p.Turns) - 1
	for end := p.Turns[turn].Tick; turn > 0 && p.Turns[turn-1].Tick >= min(causeTick, end-runUpTicks); {
		turn--
	}
	return turn
}

// OfferEnding offers to retry the end of the chosen side's game, on a board that this package has made.
func OfferEnding(b *board.Board) {
	a := b.Activity().(*activity)
	if p := a.player(); a.canRetry() && len(p.Turns) > 0 {
		b.Panel.ShowTab(0)
		a.retryTurn(p, p.runUp(p.Turns[len(p.Turns)-1].Tick-runUpTicks*3/2))
	}
}

func (a *activity) retryFrom(p *player, piece int64) {
	moment, err := retry.At(p.retryPlayer(), a.rival(p).retryPlayer(), piece)
	if err != nil {
		a.board.Toasts.Show(wording.Capital(err.Error()))
		return
	}
	fromLesson := a.board.Panel.OnOwnTab()
	if a.board.StopAt(int(piece)); fromLesson {
		a.board.Panel.ShowTab(0)
	}
	d := &retryDialog{board: a.board, moment: moment, retryChoices: &a.retrying}
	d.bots, d.bot = moment.Bots()
	a.board.Nav.Push(d)
}

// drawRetry paints the button beside a lesson's card.
func (a *activity) drawRetry(r paint.Rect) (chosen bool) {
	u, t := a.board.UI, a.board.Panel.Card(r, false, ui.Mint)
	r, style := r.Middle(r.W, 34), ui.Strong.Sized(14).In(ui.Mint).At(paint.Center)
	u.Text("Retry", r.Row(0, 2, 0), style)
	u.Text("this", r.Row(1, 2, 0), style)
	return t.Chosen
}

const retryWidth = 52

// retryDialog asks against what a moment is to be played, and how fast.
type retryDialog struct {
	*retryChoices
	board  *board.Board
	moment *retry.Moment
	bots   []match.Rival
	bot    int
}

func (d *retryDialog) Report(state *host.State) { state.Scene = "retry" }

// story says what came after the moment.
func (d *retryDialog) story() string {
	m, rows := d.moment, 0
	for _, attack := range m.Attacks {
		rows += attack.Rows
	}
	garbage := "no more garbage came"
	if rows > 0 {
		garbage = wording.Plural(rows, "more row") + " of garbage came"
	}
	ending := ui.Pick(m.Own.Won, "the round was won", "the round ended")
	if m.Then.ToppedOut {
		ending = "the stack topped out"
	}
	clock := view.Clock(m.Then.Ticks, false)
	return fmt.Sprintf("From piece %d on, %s, and %s after %s.", m.Piece+1, garbage, ending, clock)
}

func (d *retryDialog) Update() {
	b, u := d.board, d.board.UI
	b.DrawUnderDialog()
	r := u.Dialog(460, 360)
	u.Text("Again, under pressure", r.CutTop(34, 4), ui.Heading.Sized(24).At(paint.Center))
	u.Paragraph(d.story(), r.CutTop(44, 6), ui.Body.Sized(15).At(paint.Center))
	buttons := r.CutBottom(ui.RowHeight, 12)
	start := u.Primary(buttons.Column(0, 2, ui.Gap), "Start")
	cancel := u.Button(buttons.Column(1, 2, ui.Gap), "Cancel") || u.Back()

	rivals := r.CutTop(ui.RowHeight, ui.Gap)
	if u.Option(rivals.Column(0, 2, ui.Gap), "The real attacks", !d.againstBot) {
		d.againstBot = false
	}
	if u.Option(rivals.Column(1, 2, ui.Gap), "A live rival", d.againstBot) {
		d.againstBot = true
	}
	speed, about := r.CutBottom(ui.RowHeight, ui.Gap), r
	u.Explain(speed, "Slows the whole game. Your keys repeat as fast as they always do.")
	step := u.Stepper(speed, "Speed", fmt.Sprintf("%.0f%%", 100*retry.Speeds[d.speed]))
	d.speed = ui.Cycle(d.speed, -step, len(retry.Speeds))
	if d.againstBot {
		about = about.Middle(about.W, ui.RowHeight)
		u.Explain(about, "This bot takes over the other field as it stood. Top it out to win.")
		d.bot = ui.Cycle(d.bot, u.Stepper(about, "Rival", d.bots[d.bot].Name), len(d.bots))
	} else {
		const words = "You get the same pieces and the same garbage, at the same times. " +
			"The other field plays as it did, whatever you send. Outlast it."
		u.Paragraph(words, about.Inset(4, 2), ui.Note.Sized(13).At(paint.Center))
	}

	if start || cancel {
		b.Nav.Leave(d)
	}
	if start {
		terms := retry.Terms{Moment: d.moment, Speed: retry.Speeds[d.speed], AgainstBot: d.againstBot}
		b.Nav.OpenGame(setup.ForRetry(terms, d.bots[d.bot]))
	}
}
