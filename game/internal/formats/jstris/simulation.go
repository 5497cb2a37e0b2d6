package jstris

import (
	"fmt"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/rules"
)

// simulation is a game in progress.
type simulation struct {
	game     *game
	listener func(engine.Event)

	tick   int64
	next   int // the index of the next move
	status engine.Status
	fault  string // the first move that could not have been made

	position     rules.Position
	tiles        engine.Tiles
	dealer       dealer
	piece        rules.Placement
	softDropping bool

	spawns int64
	counts imported.Counts
	chain  int64
	raised int // rows of garbage
}

const (
	// A piece is stopped only by the visible rows. The one above them keeps its cells, and any that
	// lock higher are lost.
	visibleRows = 20
	keptRows    = visibleRows + 1

	softDropPoints, hardDropPoints = 1, 2 // a row
)

func newSimulation(g *game) *simulation {
	s := &simulation{
		game: g, status: engine.Playing, position: rules.NewPosition(ruleset()), dealer: newDealer(g.seed, g.opening),
	}
	s.spawn()
	s.raiseFollowing(new(rules.Outcome))
	return s
}

func (s *simulation) Clone() simulation { return *s }

func (s *simulation) Done() bool { return s.status != engine.Playing }

func (s *simulation) Progress() (tick, pieces int64) { return s.tick, s.counts.Pieces }

func (s *simulation) Listen(listener func(engine.Event)) { s.listener = listener }

func (s *simulation) emit(e engine.Event) {
	if s.listener != nil {
		s.listener(e)
	}
}

// Step makes the next move, or else ends the tick.
func (s *simulation) Step() {
	moves := s.game.moves
	if s.next < len(moves) && ticksOf(int64(moves[s.next].milliseconds)) <= s.tick {
		s.next++
		s.make(moves[s.next-1])
	} else if s.tick++; s.tick > s.game.Frames {
		s.status = engine.Finished
	}
	if s.Done() {
		s.emit(engine.Event{Kind: engine.Ended})
	}
}

func (s *simulation) make(m move) {
	switch m.action {
	case left:
		s.press(engine.Left)
		s.shift(-1)
	case right:
		s.press(engine.Right)
		s.shift(1)
	case repeat:
		s.shift(int(m.column))
	case leftToWall:
		s.slide(-1)
	case rightToWall:
		s.slide(1)
	case counterclockwise:
		s.turn(engine.Counterclockwise, rules.Counterclockwise)
	case clockwise:
		s.turn(engine.Clockwise, rules.Clockwise)
	case halfTurn:
		s.turn(engine.HalfTurn, rules.HalfTurn)
	case toggleSoftDrop:
		s.softDropping = !s.softDropping
	case fall:
		s.fall()
	case hold:
		s.hold()
	case hardDrop:
		s.lock()
	case garbage:
		s.require(false, "row of garbage") // which comes only with a lock
	}
}

// require notes the first move that was not possible. The game goes on, as on the site. A single
// shift or a turn may always be tried: real replays have those that were blocked.
func (s *simulation) require(possible bool, what string) {
	if !possible && s.fault == "" {
		s.fault = fmt.Sprintf("piece %d: the file has a %s that is not possible here", s.counts.Pieces+1, what)
	}
}

func (s *simulation) press(b engine.Button) { s.emit(engine.Event{Kind: engine.Pressed, Button: b}) }

// obstacles is the part of the board that stops a piece.
func (s *simulation) obstacles() *rules.Board {
	b := s.position.Board
	for x := range b {
		b[x] &= 1<<visibleRows - 1
	}
	return &b
}

func (s *simulation) shift(dx int) (moved bool) {
	s.piece, moved = s.obstacles().Shift(s.piece, dx, 0)
	if moved {
		s.emit(engine.Event{Kind: engine.Shifted})
	}
	return moved
}

func (s *simulation) slide(dx int) {
	from := s.piece.X
	for moved := true; moved; {
		moved = s.shift(dx)
	}
	s.require(s.piece.X != from, "slide to the wall")
}

func (s *simulation) turn(b engine.Button, turn rules.Turn) {
	s.press(b)
	var turned bool
	s.piece, turned = s.position.Rules.Turn(s.obstacles(), s.piece, turn)
	if turned {
		s.emit(engine.Event{Kind: engine.Turned})
	}
}

func (s *simulation) fall() {
	rows, from := 1, s.piece.Y
	if s.softDropping {
		rows = s.game.softDrop
	}
	for fell := true; fell && rows > 0; rows-- {
		s.piece, fell = s.obstacles().Shift(s.piece, 0, -1)
	}
	s.require(s.piece.Y < from, "fall")
	if s.softDropping {
		s.counts.Score += softDropPoints * int64(from-s.piece.Y)
	}
}

func (s *simulation) hold() {
	s.press(engine.Hold)
	possible := s.position.CanHold()
	s.require(possible, "hold")
	if possible {
		s.position.SwapHold()
		s.emit(engine.Event{Kind: engine.Held})
		s.spawn()
		s.emit(engine.Event{Kind: engine.Spawned})
	}
}

func (s *simulation) lock() {
	s.press(engine.HardDrop)
	p, at := &s.position, s.obstacles().Drop(s.piece)
	event := engine.Event{Kind: engine.Locked, From: s.piece, Move: rules.Move{Placement: at, Hold: p.HoldUsed}}
	o := p.Lock(rules.Move{Placement: at})
	o.Score = p.Rules.Points(o.Clear, 1)
	event.Cleared = s.tiles.Lock(at, &o, rules.Columns)
	s.cutAt(keptRows - int(o.Lines))
	s.count(&o, int64(s.piece.Y-at.Y))
	switch {
	case p.Goal.Reached && s.game.Mode != engine.Ultra, s.counts.Pieces > imported.MaxPieces:
		s.status = engine.Finished
	case p.Rules.TopsOut(at):
		s.status = engine.ToppedOut
	default:
		s.spawn()
		s.raiseFollowing(&o)
	}
	event.Outcome = o
	s.emit(event)
	if !s.Done() {
		s.emit(engine.Event{Kind: engine.Spawned})
	}
}

// cutAt empties a row and all above it.
func (s *simulation) cutAt(row int) {
	for x := range s.position.Board {
		s.position.Board[x] &= 1<<row - 1
	}
	clear(s.tiles[row:])
}

func (s *simulation) count(o *rules.Outcome, dropped int64) {
	c := &s.counts
	c.Pieces++
	c.Lines += int64(o.Lines)
	c.Dug += int64(o.Dug)
	c.Score += o.Score + hardDropPoints*dropped
	if !s.position.BackToBack {
		s.chain = 0
	} else if o.Lines > 0 {
		s.chain++
	}
	c.Combo, c.Chain = max(c.Combo, int64(s.position.Combo)), max(c.Chain, s.chain)
}

// raiseFollowing brings in the cheese that comes at the start or with a lock, and notes it in the
// outcome. The next piece is already in play, and is pushed up if it must be.
func (s *simulation) raiseFollowing(o *rules.Outcome) {
	for moves := s.game.moves; s.next < len(moves) && moves[s.next].action == garbage; s.next++ {
		m := moves[s.next]
		s.raised += int(m.rows)
		possible := s.game.Mode == engine.Dig && m.column < rules.Columns && s.raised <= s.game.goalRows
		s.require(possible, "row of garbage")
		for row := int8(0); possible && row < m.rows; row++ {
			s.position.Raise(int(m.column))
			s.tiles.Raise(int(m.column), rules.Columns)
			s.cutAt(keptRows)
			if o.Risen < len(o.Holes) {
				o.Holes[o.Risen] = m.column
			}
			o.Risen++
		}
	}
	s.position.GarbageRows = min(s.position.GarbageRows, keptRows)
	for !s.obstacles().Fits(s.piece) {
		s.piece.Y++
	}
}

// spawn puts the front of the queue in play.
func (s *simulation) spawn() {
	p := &s.position
	for p.Queue[p.Rules.Previews] == rules.NoPiece {
		p.Reveal(s.dealer.next())
	}
	p.Goal = s.goal()
	s.piece, _ = p.Rules.Spawn(s.obstacles(), p.Queue[0])
	s.spawns++
	if !p.Board.Fits(s.piece) {
		s.status = engine.ToppedOut
	}
}

// goal is what is left to do, as a bot should take it.
func (s *simulation) goal() rules.Goal {
	done, total := s.progressToGoal()
	if s.game.Mode == engine.Ultra {
		return rules.Goal{Kind: rules.PointsGoal, Pieces: imported.PiecesLeft(s.counts.Pieces, done, total)}
	}
	return rules.Goal{Kind: s.game.Mode.Goal().Kind, Rows: int(total - done)}
}

// progressToGoal is in lines, rows of cheese or ticks.
func (s *simulation) progressToGoal() (done, total int64) {
	switch s.game.Mode {
	case engine.Sprint:
		return s.counts.Lines, int64(s.game.goalRows)
	case engine.Dig:
		return s.counts.Dug, int64(s.game.goalRows)
	}
	return s.tick, ticksOf(ultraMilliseconds)
}
