package ttr

import (
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/rules"
)

// simulation is one game in progress.
type simulation struct {
	game *game
	*settings
	listener func(engine.Event)

	frame    int64
	subframe float64 // how much of the frame has passed
	next     int     // the index of the next event
	status   engine.Status

	position rules.Position
	tiles    engine.Tiles
	dealer   dealer
	piece    falling
	keys     keyboard
	garbage  garbage
	gravity  float64 // rows a frame
	guard    int     // calls of advance during which a hard drop is still ignored

	level, levelLines int
	spawns            int64
	counts            imported.Counts
	clears            [3][5]int64 // by spin and lines
	perfects          int64
}

func newSimulation(g *game) *simulation {
	s := &simulation{game: g, settings: &g.settings, status: engine.Playing, level: 1}
	s.position = rules.NewPosition(s.rules)
	s.position.Multiplier, s.gravity = s.rules.Multiplier.Start, s.rules.Gravity.Start
	if s.levels.on {
		s.level = s.levels.first
		s.gravity = s.levels.gravity(s.level)
	}
	s.dealer = newDealer(s.seed, s.easyStart)
	s.garbage = garbage{random: newRandom(s.seed), column: noColumn}
	s.spawn()
	return s
}

// Clone is a copy that shares nothing that changes.
func (s *simulation) Clone() simulation {
	c := *s
	c.garbage.waiting, c.garbage.unseen = slices.Clone(c.garbage.waiting), slices.Clone(c.garbage.unseen)
	c.garbage.entering, c.garbage.hidden = slices.Clone(c.garbage.entering), slices.Clone(c.garbage.hidden)
	return c
}

func (s *simulation) Done() bool { return s.status != engine.Playing }

func (s *simulation) Progress() (tick, pieces int64) { return s.frame, s.counts.Pieces }

func (s *simulation) Listen(listener func(engine.Event)) { s.listener = listener }

func (s *simulation) emit(e engine.Event) {
	if s.listener != nil {
		s.listener(e)
	}
}

func (s *simulation) end(how engine.Status) {
	if !s.Done() {
		s.status = how
		s.emit(engine.Event{Kind: engine.Ended})
	}
}

// Step does the least that can be done: time passes up to the next event, or that event acts, or
// the frame ends. So at most one piece locks in it.
func (s *simulation) Step() {
	events := s.game.recorded.events
	if s.next == len(events) || int64(events[s.next].frame) > s.frame {
		s.finishFrame()
		return
	}
	e := &events[s.next]
	if e.subframe > s.subframe {
		s.advance(e.subframe - s.subframe)
		s.subframe = e.subframe
		return
	}
	s.next++
	switch e.kind {
	case keyDown:
		s.press(e)
	case keyUp:
		s.release(e.key)
	case arrival:
		s.receive(e)
	case confirmation:
		s.confirm(e)
	case oldAttack:
		s.receive(e)
		s.confirm(e)
	}
}

func (s *simulation) finishFrame() {
	rec := &s.game.recorded
	s.frame++
	last := s.frame > s.game.Frames
	if !last || !rec.won() { // news of a win comes among a frame's events, and so stops it there
		s.advance(1 - s.subframe)
		s.enterRow()
	}
	s.subframe = 0
	s.land()
	s.gravity = s.rules.Gravity.Step(s.gravity, s.frame)
	s.position.Multiplier = s.rules.Multiplier.Step(s.position.Multiplier, s.frame)
	switch {
	case last && (rec.lost() || rec.ending == "topout_clear"):
		s.end(engine.ToppedOut)
	case last:
		s.end(engine.Finished)
	}
}

func (s *simulation) advance(dt float64) {
	s.autoShift(dt)
	s.fall(dt)
}

// lock fixes the piece where it would land, settles the garbage and brings on the next. now is the
// frame that decides which garbage has arrived.
func (s *simulation) lock(now int64) {
	p, from := &s.position, s.piece.at
	at := p.Board.Drop(from)
	event := engine.Event{Kind: engine.Locked, From: from, Move: rules.Move{Placement: at, Hold: p.HoldUsed}}
	s.countWaiting(now)
	o := p.Lock(rules.Move{Placement: at})
	leveledUp := s.raiseLevel(int(o.Lines))
	o.Score = o.Points(rules.BlitzScoring, s.level) // at the level that the clear itself has reached
	event.Cleared = s.tiles.Lock(at, &o, rules.Columns)
	s.count(&o)
	fits := s.settleGarbage(&o)
	event.Outcome = o
	s.emit(event)
	if leveledUp {
		s.emit(engine.Event{Kind: engine.LeveledUp})
	}
	switch {
	case s.goal.lines > 0 && s.counts.Lines >= s.goal.lines, s.counts.Pieces > imported.MaxPieces:
		s.end(engine.Finished)
	case !fits, s.rules.TopsOut(at) && (o.Lines == 0 || !s.clearSaves):
		s.end(engine.ToppedOut)
	default:
		s.spawn()
	}
}

func (s *simulation) count(o *rules.Outcome) {
	c := &s.counts
	c.Pieces++
	c.Score += o.Score
	c.Lines += int64(o.Lines)
	c.Dug += int64(o.Dug)
	c.Combo, c.Chain = max(c.Combo, int64(s.position.Combo)), max(c.Chain, int64(s.position.Chain))
	if s.hasGarbage {
		c.Attack += int64(o.Attack())
		c.Sent += int64(o.Sent)
	}
	s.clears[o.Spin][o.Lines]++
	if o.Perfect {
		s.perfects++
	}
}

// raiseLevel counts lines toward the next level, and reports whether they reach it.
func (s *simulation) raiseLevel(lines int) (raised bool) {
	if !s.levels.on {
		return false
	}
	for s.levelLines += lines; s.levelLines >= s.levels.lines(s.level); raised = true {
		s.levelLines -= s.levels.lines(s.level)
		s.level++
		s.gravity = s.levels.gravity(s.level)
	}
	return raised
}

func (s *simulation) hold() {
	if s.position.CanHold() {
		if s.position.Queue[1] == rules.NoPiece && s.position.Hold == rules.NoPiece { // a game without previews
			s.position.Reveal(s.dealer.next())
		}
		s.position.SwapHold()
		s.emit(engine.Event{Kind: engine.Held})
		s.spawn()
	}
}

// spawn puts the front of the queue in play.
func (s *simulation) spawn() {
	p := &s.position
	for p.Queue[p.Rules.Previews] == rules.NoPiece {
		p.Reveal(s.dealer.next())
	}
	p.Goal, p.Gravity = s.goal.left(s.counts.Pieces, s.counts.Lines, s.frame), int(min(s.gravity, instantGravity))
	s.cutRepeat()
	at, fits := p.Spawn(p.Queue[0])
	s.piece = newFalling(at)
	s.spawns++
	if !fits {
		s.end(engine.ToppedOut)
		return
	}
	s.emit(engine.Event{Kind: engine.Spawned})
	if s.handling.holdOnSpawn && s.keys.held[engine.Hold] && p.CanHold() {
		s.hold()
		return
	}
	if turn := s.keys.heldTurn(); s.handling.turnOnSpawn && turn != 0 {
		s.turn(turn)
	}
	s.fallAtOnce()
}
