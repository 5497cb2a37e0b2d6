package openers

import (
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/learn/book"
	"ghostdrop/game/internal/learn/trainer"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/platform/sound"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

// course is what to practise. The zero value is whatever fits the bag.
type course struct {
	only *book.Opener
	due  bool // each opener that is due, in turn
	// A sitting ends after so many runs, and tells done how many were built and how many were clean.
	runs int
	done func(clean, built int)
}

// practice deals one queue after another, on a game with the player's own handling and no gravity.
// The game never waits for a move to be checked: a wrong one is undone, with any that followed it.
type practice struct {
	Needs
	course
	field playfield.Solo

	records trainer.Records
	chosen  *trainer.Guide // by the player, in place of the one that they have come to
	run

	clean, built int // runs
}

// run is the state of one queue.
type run struct {
	dealing  *schedule.Task[trainer.Attempt]
	attempt  *trainer.Attempt // nil while the queue is being dealt
	waiting  []action         // not yet checked, oldest first
	checking *schedule.Task[ruling]
	locked   int // pieces on the field

	guide     trainer.Guide // the most that has been shown
	slips     int
	showsNext bool // after a fault or a hint, for one piece
	fault     trainer.Fault
	wrong     playfield.Miss
	result    string // once it is done
}

// action is a placement, or a hold that has brought a piece into play.
type action struct {
	placed  rules.Placement
	inPlay  rules.Piece
	inSight int
}

type ruling struct {
	trainer.Attempt
	fault trainer.Fault
}

// NewPractice practises one opener.
func NewPractice(n Needs, o *book.Opener) screens.Screen { return newPractice(n, course{only: o}) }

// NewSitting asks for so many runs of an opener. done is told how they went as it closes.
func NewSitting(n Needs, o *book.Opener, runs int, done func(clean, built int)) screens.Screen {
	return newPractice(n, course{only: o, runs: runs, done: done})
}

func newPractice(n Needs, c course) *practice {
	p := &practice{Needs: n, course: c, records: n.Memory.Records()}
	p.startGame(nil)
	p.deal()
	return p
}

func (n Needs) startDeal(openers []*book.Opener, beginner bool) *schedule.Task[trainer.Attempt] {
	r, seed := n.ruleset(), n.NewSeed()
	return schedule.Start(schedule.Screen, func(ctx context.Context, publish func(trainer.Attempt)) error {
		attempt, err := trainer.Deal(ctx, openers, r, seed, beginner)
		publish(attempt)
		return err
	})
}

// openers lists those that count for the next queue. The guide takes the first that it can finish.
func (p *practice) openers() []*book.Opener {
	all := slices.Clone(book.InUse().Openers)
	due := p.records.Due(book.InUse(), time.Now())
	switch {
	case p.only != nil:
		return []*book.Opener{p.only}
	case p.due && len(due) > 0:
		return due[:1]
	}
	rand.New(rand.NewPCG(p.NewSeed(), 0)).Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	rank := func(o *book.Opener) int {
		return ui.Pick(slices.Contains(due, o), 0, ui.Pick(p.records[o.Name].Tried != 0, 1, 2))
	}
	slices.SortStableFunc(all, func(a, b *book.Opener) int { return rank(a) - rank(b) })
	return all
}

// isMixed reports whether any opener counts.
func (p *practice) isMixed() bool { return p.only == nil && !p.due }

func (p *practice) deal() {
	p.endRun()
	openers := p.openers()
	beginner := p.records[openers[0].Name].Guide() == trainer.WholeShape
	p.run = run{guide: p.guide, dealing: p.startDeal(openers, beginner)}
}

func (p *practice) startGame(queue []rules.Piece) {
	start := &engine.Start{Position: rules.NewPosition(p.ruleset()), Script: queue}
	g := engine.New(engine.Config{Mode: engine.Zen, Handling: p.Profile.Handling, Start: start})
	p.field.Effects = view.Effects{}
	inSight := len(book.PiecesOf(g.Position()).List)
	p.field.Show(p.Frame, g, func(e engine.Event) {
		if e.Kind == engine.Locked {
			p.locked++
			p.waiting = append(p.waiting, action{placed: e.Move.Placement, inSight: inSight})
		}
		if e.Kind == engine.Spawned {
			inSight = len(book.PiecesOf(g.Position()).List)
			if g.Position().HoldUsed {
				p.waiting = append(p.waiting, action{inPlay: g.Position().Queue[0]})
			}
		}
	})
}

// Close implements screens.Closer.
func (p *practice) Close() {
	if p.endRun(); p.done != nil {
		p.done(p.clean, p.built)
	}
}

// endRun counts slips even if their run is given up.
func (p *practice) endRun() {
	if p.dealing != nil {
		p.dealing.Stop()
	}
	if p.checking != nil {
		p.checking.Stop()
	}
	if p.slips > 0 && p.result == "" {
		p.remember()
	}
}

func (p *practice) remember() (before, after trainer.Record) {
	name := p.attempt.Opener().Name
	before, p.records[name] = p.records[name], p.Memory.Note(name, p.guide, p.slips, time.Now())
	return before, p.records[name]
}

// Field is for tests, which play on it.
func (p *practice) Field() *playfield.Solo { return &p.field }

// Report implements screens.Screen. The plan is the guide's next piece, and the score is the slips.
func (p *practice) Report(state *host.State) {
	p.field.Report(state, "opener-practice")
	state.Pieces, state.Score, state.Over, state.Plan = 0, int64(p.slips), p.result != "", nil
	state.Paused = !p.isSettled()
	if p.attempt != nil {
		state.Pieces = int64(p.attempt.Placed)
	}
	if p.isSettled() && p.result == "" && (p.showsNext || p.guideNow() != trainer.NoGuide) {
		state.Plan = playfield.PlanState(p.next())
	}
}

// isSettled reports whether the attempt has caught up with the field.
func (p *practice) isSettled() bool { return p.attempt != nil && len(p.waiting) == 0 }

func (p *practice) guideNow() trainer.Guide {
	if p.chosen != nil {
		return *p.chosen
	}
	if p.attempt == nil {
		return p.guide
	}
	return p.records[p.attempt.Opener().Name].Guide()
}

// next is the guide's move.
func (p *practice) next() rules.Move {
	placement := p.attempt.Line.Placements[0]
	return rules.Move{Placement: placement, Hold: placement.Piece != p.field.Engine.Position().Queue[0]}
}

// Update implements screens.Screen.
func (p *practice) Update() {
	wasDone := p.result != ""
	leave := p.play()
	if err := p.catchUp(); err != nil {
		p.ShowError(err)
		leave = true
	}
	// The keys work the buttons from the frame after the last piece, whose drop must not choose one.
	if !wasDone {
		p.UI.Devices = max(p.UI.Devices, ui.PointerOnly)
	}
	p.draw()
	if p.CornerButton("←") || p.UI.Back() || leave {
		p.Nav.Leave(p)
	}
}

func (p *practice) play() (leave bool) {
	p.field.Play(p.Frame, p.press, func(action input.Action) {
		switch action {
		case input.Pause:
			leave = true
		case input.Restart:
			p.deal()
		case input.Hint:
			p.hint()
		}
	})
	return leave
}

func (p *practice) press(b engine.Button) {
	if p.attempt != nil && p.result == "" && !p.wrong.Hasty(b, p.Now) {
		p.field.Engine.Press(b)
	}
}

// hint shows the next piece. Where the guide does not, that counts as a run with more guide.
func (p *practice) hint() {
	if p.attempt != nil && p.result == "" {
		p.showsNext, p.guide = true, min(p.guide, trainer.NextPiece)
	}
}

// catchUp takes in what has been dealt or checked, and starts the next check.
func (p *practice) catchUp() error {
	if p.dealing != nil {
		attempt, done, err := p.dealing.Latest()
		if !done || err != nil {
			return err
		}
		p.dealing, p.attempt = nil, &attempt
		p.guide = p.guideNow()
		p.startGame(attempt.Queue)
	}
	if p.checking != nil {
		r, done, err := p.checking.Latest()
		if !done || err != nil {
			return err
		}
		p.checking = nil
		p.take(r)
	}
	if len(p.waiting) > 0 {
		p.checking = startCheck(*p.attempt, p.waiting[0])
	}
	return nil
}

func startCheck(attempt trainer.Attempt, a action) *schedule.Task[ruling] {
	return schedule.Start(schedule.Screen, func(ctx context.Context, publish func(ruling)) (err error) {
		var r ruling
		if a.inPlay != rules.NoPiece {
			r.Attempt, r.fault, err = attempt.Hold(ctx, a.inPlay)
		} else {
			r.Attempt, r.fault, err = attempt.Place(ctx, a.placed, a.inSight)
		}
		publish(r)
		return err
	})
}

func (p *practice) take(r ruling) {
	a := p.waiting[0]
	p.attempt, p.waiting = &r.Attempt, p.waiting[1:]
	switch {
	case r.fault != trainer.NoFault:
		p.fault, p.wrong, p.showsNext = r.fault, playfield.Miss{Piece: a.placed, At: p.Now}, true
		p.slips += ui.Pick(r.fault.Slip(), 1, 0)
		p.takeBack()
		p.Sound.Play(sound.Garbage)
	case r.Done():
		p.waiting, p.fault = nil, trainer.NoFault
		p.field.Engine.ReleaseAll()
		p.result = resultOf(p.remember())
		p.built, p.clean = p.built+1, p.clean+ui.Pick(p.slips == 0, 1, 0)
		p.UI.Reset(0)
		p.Sound.Play(sound.LevelUp)
	case a.inPlay == rules.NoPiece:
		p.fault, p.showsNext = trainer.NoFault, false
		p.guide = min(p.guide, p.guideNow())
	}
}

// takeBack returns the game to the moment at which the attempt's next piece came, before any hold.
func (p *practice) takeBack() {
	g := p.field.Engine
	g.Release(engine.Hold) // or it would act again as the piece comes back
	switch {
	case p.locked > p.attempt.Placed:
		for ; p.locked > p.attempt.Placed; p.locked-- {
			g.Tap(engine.Undo)
		}
	case p.locked > 0: // a hold alone, which has no undo of its own
		g.Tap(engine.Undo)
		g.Tap(engine.Redo)
	default:
		p.startGame(p.attempt.Queue)
	}
	p.waiting = nil
}
