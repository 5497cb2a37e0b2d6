package game

import (
	"math"
	"slices"
	"strconv"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/host"
	"ghostdrop/game/internal/input"
	"ghostdrop/game/internal/match"
	"ghostdrop/game/internal/pilot"
	"ghostdrop/game/internal/sound"
)

const (
	defaultSpeed = 1.5
	beatTicks    = 36 // of each number in the countdown
)

// speeds is the steps of the AI's pace, in pieces a second.
var speeds = []float64{0.5, 1, 1.5, 2, 3, 5, 10, 20, 60, math.Inf(1)}

func speedName(speed float64) string {
	if math.IsInf(speed, 1) {
		return "max"
	}
	return strconv.FormatFloat(speed, 'g', 4, 64) + "/s"
}

// play is a game in progress, played by a person or by the AI.
type play struct {
	*app
	keeper
	setup     setup
	match     *match.Match
	fields    []*field
	countdown int  // ticks until the start
	frozen    bool // the AI is stopped, with no menu in the way
	stepping  bool // it goes on for one piece
	best      bool // the game ended as a personal best
	loans     int  // of the roster, when another scene opened above
	hints     hints
	why       why
	thumbs    thumbs
}

func newPlay(a *app, s setup) *play {
	p := seatGames(a, s, a.newGames(s))
	p.started = time.Now().Unix()
	if mode := s.config.Mode; !s.watch && !mode.HasLevels() && mode != engine.Zen {
		p.countdown = 3 * beatTicks
	}
	return p
}

func seatGames(a *app, s setup, games []*engine.Engine) *play {
	p := &play{app: a, setup: s, match: match.New(games...)}
	for _, seat := range p.match.Seats {
		f := &field{game: seat.Game}
		seat.OnEvent = f.observer(a)
		p.fields = append(p.fields, f)
	}
	p.fields[0].speaker = &speaker{}
	a.bots.suit(s.config.Mode)
	p.seatBots(s.watch)
	return p
}

func (p *play) game() *engine.Engine { return p.fields[0].game }

// watching reports whether the AI has the first field.
func (p *play) watching() bool { return p.match.Seats[0].Pilot != nil }

// seatBots gives each bot its planner, and the first field to the AI or to the person.
func (p *play) seatBots(watch bool) {
	p.game().ReleaseAll()
	p.match.Seats[0].Pilot, p.hints.advisor, p.frozen = nil, nil, p.frozen && watch
	if p.fields[0].label = p.setup.config.Mode.String(); watch {
		p.match.Seats[0].Pilot = p.bots.pilot(0, p.bots.chosen, p.pace(0))
		p.assist()
	}
	if len(p.fields) > 1 {
		p.match.Seats[1].Pilot = p.bots.pilot(1, p.setup.rival.Bot, p.pace(1))
		p.match.Seats[1].Pilot.Overlook = p.setup.rival.Overlook
		p.fields[0].label, p.fields[1].label = pick(watch, p.bots.chosen, "you"), p.setup.rival.Name
	}
}

func (p *play) pace(seat int) pilot.Pace {
	if seat == 1 && !p.setup.watch {
		return pilot.Pace{Speed: p.setup.rival.Speed}
	}
	return pilot.Pace{Speed: p.speed, Think: p.profile.ThinkDelay, Soft: p.profile.SoftDrop}
}

func (p *play) suspend() {
	p.game().ReleaseAll()
	p.thumbs, p.loans = thumbs{}, p.bots.loans
	p.save()
}

func (p *play) resume() {
	p.game().SetHandling(p.profile.Handling)
	if p.loans != p.bots.loans { // otherwise the plans on show still stand
		p.seatBots(p.watching())
	}
}

func (p *play) report(s *host.State) {
	p.fields[0].report(s, pick(p.watching(), "watch", "play"))
	s.Paused = p.frozen
}

func (p *play) frame() {
	for _, c := range p.thumbs.appendCommands(p.commands, p.input.Pointers) {
		if p.top().scene == p {
			p.obey(c)
		}
	}
	if p.top().scene == p && p.input.Blurred && !p.watching() {
		p.pause()
	}
	if p.top().scene == p {
		p.advance()
	}
	p.draw()
	if p.top().scene == p && p.fields[0].effects.Ended() {
		p.push(newResults(p))
	}
}

func (p *play) obey(c input.Command) {
	if b, ok := c.Action.Button(); ok {
		p.pressButton(b, c.Down)
		return
	}
	if !c.Down {
		return
	}
	switch c.Action {
	case input.Pause:
		p.pause()
	case input.Restart:
		p.restart()
	case input.Autopilot:
		p.seatBots(!p.watching())
	case input.Hint:
		p.hints.toggle(p.game())
	}
	if p.watching() {
		p.direct(c.Action)
	}
}

// direct obeys the actions that are for watching.
func (p *play) direct(action input.Action) {
	switch action {
	case input.Why:
		p.profile.Why = !p.profile.Why
		p.profile.SaveSettings()
	case input.Slower:
		p.changeSpeed(-1)
	case input.Faster:
		p.changeSpeed(1)
	case input.Step:
		p.frozen, p.stepping = true, p.frozen
	case input.NextBot:
		p.changeBot(0, 1)
	}
}

func (p *play) pressButton(b engine.Button, down bool) {
	switch {
	case p.watching() || p.countdown > 0:
	case down:
		p.played = true
		p.game().Press(b)
	default:
		p.game().Release(b)
	}
}

func (p *play) pause() {
	if p.game().Over() {
		p.finish()
		p.push(newResults(p))
	} else {
		p.push(newPause(p))
	}
}

func (p *play) restart() {
	p.file()
	p.setup.watch = p.watching()
	p.replace(p, func() scene { return newPlay(p.app, p.setup) })
}

func (p *play) changeSpeed(step int) {
	i, exact := slices.BinarySearch(speeds, p.speed)
	if !exact && step > 0 {
		i--
	}
	p.speed = speeds[min(max(i+step, 0), len(speeds)-1)]
}

func (p *play) changeBot(seat, step int) {
	if seat == 0 {
		p.bots.choose(p.bots.after(p.bots.chosen, step))
	} else {
		p.setup.rival = ownRival(p.bots.after(p.setup.rival.Bot, step))
	}
	p.seatBots(p.watching())
}

// advance runs this frame's ticks.
func (p *play) advance() {
	if p.watching() {
		p.match.Seats[0].Pilot.Budget = p.bots.budget(p.bots.chosen, pick(p.explaining(), explainTime, 0))
	}
	for i, seat := range p.match.Seats {
		if seat.Pilot != nil {
			pace := p.pace(i)
			if p.frozen { // a step is one piece, however fast the pace
				pace.Speed, pace.Think = min(max(pace.Speed, 3), 10), false
			}
			seat.Pilot.SetPace(seat.Game, pace)
			seat.Pilot.Look(seat.Game, 0)
			p.complain(seat.Pilot.Err())
		}
	}
	for range p.ticks {
		switch pieces := p.game().Stats().Pieces; {
		case p.countdown > 0:
			p.count()
		case !p.frozen || p.stepping:
			p.match.Tick(p.deadline)
			p.stepping = p.stepping && p.game().Stats().Pieces == pieces
		}
	}
	p.autosave()
	if p.game().Over() {
		p.finish()
	}
}

func (p *play) finish() { p.best = p.file() || p.best }

// count runs a tick of the countdown.
func (p *play) count() {
	if p.countdown%beatTicks == 0 {
		p.sound.Play(sound.Countdown)
	}
	if p.countdown--; p.countdown > 0 {
		return
	}
	p.sound.Play(sound.Go)
	for _, b := range [...]engine.Button{engine.Left, engine.Right, engine.SoftDrop} {
		if p.held[input.Of(b)] { // players lean on a direction before the start
			p.pressButton(b, true)
		}
	}
}
