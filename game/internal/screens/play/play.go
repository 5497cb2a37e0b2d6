// Package play is the screen on which a game is played or watched, with its pause menu and results.
package play

import (
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/match"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/internal/schedule"
)

// Needs is all that the screen can reach.
type Needs struct {
	*screens.Frame
	Nav     Nav
	Profile *profile.Profile
	Bots    *setup.Bots
}

// Nav opens other screens, and closes this one.
type Nav interface {
	Leave(screens.Screen)
	Push(screens.Screen)
	Top() screens.Screen
	ReplaceGame(screens.Screen, setup.Setup)
	OpenSettings()
	OpenMoment(*match.Match)
	OpenReview(*engine.Replay)
	OpenReplay(*engine.Replay) error
	ExportReplay(*engine.Replay)
}

// Screen shows a game in progress, played by a person or by the AI.
type Screen struct {
	Needs
	Game *setup.Game

	fields    []*playfield.Live // one for each side
	stage     view.Stage        // of the person's field, as it was last drawn
	halted    bool              // the AI is stopped, with no menu in the way
	stepping  bool              // it goes on for one piece
	firstGame bool              // the person is shown the controls
	best      bool              // the game ended as a personal best
	handovers int               // Bots.Handovers when another screen opened above
	release   func()            // ends holdBackground
	hints     hints
	why       playfield.WhyPanel
	chances   playfield.ChanceBar
	touch     playfield.TouchButtons

	clock             playfield.Clock
	countdown         playfield.Countdown
	stoppedAt         time.Duration // how far past a tick the game stands meanwhile
	held              playfield.Held
	late              []input.Command // of the frame in which the screen came to the top
	guard             guard
	lastPlay          lastPlay
	counts            bool // the run counted for a record in the last frame
	forfeitShownUntil time.Duration
}

// New shows a new game. A person's race starts with a countdown.
func New(n Needs, game *setup.Game) *Screen {
	p := NewResumed(n, game)
	p.firstGame = !game.Watching() && game.Setup.Config.Start == nil && n.Profile.Newcomer()
	if p.races() {
		p.startCountdown()
	}
	p.takeOverFrame()
	if p.countdown == 0 {
		p.applyHeldButtons()
	}
	return p
}

// NewResumed shows a game that is under way.
func NewResumed(n Needs, game *setup.Game) *Screen {
	p := &Screen{Needs: n, Game: game, counts: game.CountsForRecord()}
	for i, side := range game.Match.Sides {
		f := playfield.NewLive(side.Engine())
		switch a := game.Attempt; {
		case a == nil || a.AgainstBot:
		case i == 0:
			f.Game = survival{f.Engine, a}
		default:
			f.Game = a.Recording
		}
		f.Audible = i == 0
		side.Listen(f.Observer(n.Frame))
		p.fields = append(p.fields, f)
	}
	p.labelFields()
	return p
}

// Countdown is the ticks until the game starts or goes on.
func (p *Screen) Countdown() int { return int(p.countdown) }

func (p *Screen) engine() *engine.Engine { return p.Game.Engine() }

// onTop reports whether no other screen has opened, which any command may cause.
func (p *Screen) onTop() bool { return p.Nav.Top() == p }

// assignBots gives the first playfield to the AI or to the person.
func (p *Screen) assignBots(watch bool) {
	if p.engine().Over() { // the result must stand as it was reached
		watch = p.Game.Watching()
	}
	p.hints.advisor, p.halted = nil, p.halted && watch
	p.Game.AssignBots(watch)
	p.conceal(false)
	p.labelFields()
}

func (p *Screen) labelFields() {
	p.fields[0].Label = profile.CategoryOf(&p.Game.Setup.Config, "", "").Name()
	if p.Game.Versus() {
		p.fields[0].Label = p.Game.Match.Sides[0].Seat.Name()
		p.fields[1].Label = p.Game.Match.Sides[1].Seat.Name()
		if p.retrying() {
			p.labelRetry()
		}
	} else if p.Game.Forfeited() && !p.Game.Watching() {
		p.fields[0].Label = "no record"
	}
}

// Close implements screens.Closer.
func (p *Screen) Close() {
	p.holdBackground(false)
	p.Game.Close()
}

// holdBackground keeps work that nobody is waiting for from costing a timed game a frame.
func (p *Screen) holdBackground(hold bool) {
	switch {
	case hold && p.release == nil:
		p.release = schedule.HoldBackground()
	case !hold && p.release != nil:
		p.release()
		p.release = nil
	}
}

// Suspend implements screens.Suspender.
func (p *Screen) Suspend() {
	if g := p.engine(); g.Holding(engine.Left) && g.Holding(engine.Right) { // whichever is let go first, the other must not take over
		g.ReleaseAll()
	}
	p.guard, p.late, p.clock.Left = guard{}, nil, 0
	p.holdBackground(false)
	p.conceal(true)
	p.touch, p.handovers = playfield.TouchButtons{}, p.Bots.Handovers()
	p.Game.Save()
}

// Resume implements screens.Resumer.
func (p *Screen) Resume() {
	p.engine().SetHandling(p.Game.Handling())
	if p.handovers != p.Bots.Handovers() { // another screen has used the planners
		p.assignBots(p.Game.Watching())
	}
	p.goOn()
}

// Report implements screens.Screen.
func (p *Screen) Report(s *host.State) {
	unconcealed := playfield.Playfield{Game: p.engine(), Overlay: p.fields[0].Overlay}
	unconcealed.Report(s, ui.Pick(p.Game.Watching(), "watch", "play"))
	s.Paused = p.halted
}

// Update implements screens.Screen.
func (p *Screen) Update() {
	watching := p.Game.Watching()
	p.holdBackground(!watching && p.Game.Setup.Config.Mode != engine.Zen)
	p.clock.Left += p.Span
	if !watching {
		p.preparePilots()
	}
	for _, c := range p.commands() {
		if p.onTop() {
			p.runUntil(c.Age)
			p.handleCommand(c)
		}
	}
	p.lastPlay.note(p.Frame)
	if p.onTop() {
		p.pauseIfInterrupted()
	}
	if p.onTop() {
		p.finishFrame(watching)
	}
	p.clock.Left = 0
	p.draw()
	p.announceForfeit()
	if p.onTop() {
		p.updateGuard()
	}
	if p.onTop() && p.fields[0].Effects.Ended() {
		p.showResults()
	}
}

func (p *Screen) pauseIfInterrupted() {
	if p.UI.BrowserBack() {
		p.goBack()
		return
	}
	if p.Game.Watching() || p.engine().Over() {
		return
	}
	if p.Input.Unplugged {
		p.Toasts.Show("The gamepad was disconnected")
	}
	if p.Input.Blurred || p.Input.Unplugged {
		p.Pause()
	}
}

// goBack answers the browser's Back. A swipe at a phone's edge can be that, so a person's game only pauses.
func (p *Screen) goBack() {
	if p.Game.Watching() {
		p.Nav.Leave(p)
	} else {
		p.Pause()
	}
}

func (p *Screen) handleCommand(c input.Command) {
	if b, ok := c.Action.Button(); ok {
		p.pressButton(b, c.Down)
		return
	}
	switch _, atStake := p.stakeOf(c.Action); {
	case !c.Down:
		p.releaseGuard(c.Action)
	case atStake:
		p.guard = guard{action: c.Action, held: true, since: p.now()}
	default:
		p.perform(c.Action)
	}
}

// perform carries out an action that is not one of the engine's buttons.
func (p *Screen) perform(action input.Action) {
	switch action {
	case input.Pause:
		p.Pause()
	case input.Restart:
		p.restart()
	case input.Autopilot:
		if !p.retrying() {
			p.assignBots(!p.Game.Watching())
		}
	case input.Hint:
		p.hints.Toggle(p.engine())
	}
	if p.Game.Watching() {
		p.handleWatchAction(action)
	}
}

// Pause opens the pause menu, or the results if the game is over.
func (p *Screen) Pause() {
	if p.engine().Over() {
		p.finish()
		p.showResults()
	} else {
		p.Nav.Push(newPause(p))
	}
}

func (p *Screen) showResults() {
	if p.retrying() {
		p.Nav.Push(newRetryResults(p))
	} else {
		p.Nav.Push(newResults(p))
	}
}

func (p *Screen) restart() { p.Nav.ReplaceGame(p, p.Game.Next()) }

func (p *Screen) finish() { p.best = p.Game.Record() || p.best }
