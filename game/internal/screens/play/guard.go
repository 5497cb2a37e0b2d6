package play

import (
	"time"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens"
)

const (
	// guardTime is how long a key must be held to end a run, or to give up its record.
	guardTime = 500 * time.Millisecond
	// promptTime is how long the reason shows after a key that was let go too soon.
	promptTime = 1500 * time.Millisecond
	// forfeitTime is how long the news shows that a run has stopped counting.
	forfeitTime = 4 * time.Second
)

// guard is a key that acts only once it has been held.
type guard struct {
	action input.Action
	held   bool
	since  time.Duration // it was pressed, or let go; 0 if there is none
}

// releaseGuard lets a key up. In a slow frame it may have been held for long enough unseen.
func (p *Screen) releaseGuard(action input.Action) {
	if p.guard.action == action && p.guard.held && !p.performGuarded() {
		p.guard.held, p.guard.since = false, p.now()
	}
}

// performGuarded carries out the action of a key that has been held for long enough, and reports whether there was one.
func (p *Screen) performGuarded() bool {
	g := p.guard
	if !g.held || p.now()-g.since < guardTime {
		return false
	}
	p.guard = guard{}
	p.perform(g.action)
	return true
}

// updateGuard acts on a held key, or else says what holding it does.
func (p *Screen) updateGuard() {
	g := p.guard
	switch {
	case p.performGuarded():
	case g.since > 0 && p.now()-g.since < promptTime:
		text := "Keep holding "
		if keys := p.KeyLabels(g.action, 1); !g.held && len(keys) > 0 {
			text = "Hold " + keys[0] + " "
		}
		s, _ := p.stakeOf(g.action)
		p.drawNotice(text+s.purpose, ui.Pick(g.held, float32(p.now()-g.since)/float32(guardTime), 0))
	case p.now() < p.forfeitShownUntil:
		p.drawNotice("This run no longer counts for a record", 0)
	}
}

// drawNotice puts a line beside the menu's button, where unlike a toast it covers neither piece nor stack.
func (p *Screen) drawNotice(text string, progress float32) {
	u, style := p.UI, ui.Body.Sized(15).At(paint.Center)
	r := screens.Corner.Move(screens.Corner.W+ui.Gap, 0)
	r.W = ui.Pick(u.Portrait(), u.Bounds().W-r.X-ui.Gap, u.Width(text, style)+28)
	u.Round(r, ui.Radius, ui.Raised)
	if progress > 0 {
		ui.Bar(u.Canvas, paint.Rect{X: r.X + 14, Y: r.Bottom() - 7, W: r.W - 28, H: 3}, progress, ui.Gold)
	}
	u.Outline(r, ui.Radius, 1, ui.Gold)
	u.Text(text, r.Inset(12, 0), style)
}

// click is a button on the screen standing in for an action's key.
func (p *Screen) click(action input.Action) {
	if b, ok := action.Button(); ok {
		p.pressButton(b, true)
		p.pressButton(b, false)
		return
	}
	p.ask(action, func() { p.perform(action) })
}

// announceForfeit says, once, that the run has stopped counting.
func (p *Screen) announceForfeit() {
	counted := p.counts
	p.counts = p.Game.CountsForRecord()
	if counted && p.Game.Forfeited() {
		if p.Game.StandIn() { // which the player has not asked for, so it needs its reason
			p.Toasts.Show("With another bot standing in, this run no longer counts for a record")
		} else {
			p.forfeitShownUntil = p.now() + forfeitTime
		}
		p.labelFields()
	}
}
