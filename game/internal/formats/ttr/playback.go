package ttr

import (
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/rules"
)

// playback implements imported.Playback.
type playback struct {
	now           simulation
	keyframes     []simulation
	pieces, ticks int64 // of the whole game
}

// Play returns a game at its start. Its verdict must not be Refused.
func (g *game) Play() imported.Playback {
	const keyframes = 64
	s := newSimulation(g)
	p := &playback{keyframes: []simulation{s.clone()}}
	spacing := max(g.Frames/keyframes, 10*engine.TicksPerSecond)
	for !s.done() {
		if s.frame >= int64(len(p.keyframes))*spacing {
			p.keyframes = append(p.keyframes, s.clone())
		}
		s.step()
	}
	p.pieces, p.ticks, p.now = s.counts.Pieces, s.frame, p.keyframes[0].clone()
	return p
}

// Listen has a function told of everything that happens as the game plays, but not as it seeks.
func (p *playback) Listen(listener func(engine.Event)) { p.now.listener = listener }

// Done reports whether the game has run out.
func (p *playback) Done() bool { return p.now.done() }

// Pieces counts the pieces that have locked, so far and in the whole game.
func (p *playback) Pieces() (now, total int64) { return p.now.counts.Pieces, p.pieces }

// Length is the tick in which the game ends.
func (p *playback) Length() int64 { return p.ticks }

// Tick plays the rest of this frame.
func (p *playback) Tick() {
	for frame := p.now.frame; !p.Done() && p.now.frame == frame; {
		p.now.step()
	}
}

// SeekTick goes to the first moment of a frame.
func (p *playback) SeekTick(tick int64) { p.seek(func(s *simulation) bool { return s.frame < tick }) }

// SeekPiece goes to the moment at which that many pieces have locked.
func (p *playback) SeekPiece(pieces int64) {
	p.seek(func(s *simulation) bool { return s.counts.Pieces < pieces })
}

func (p *playback) seek(early func(*simulation) bool) {
	from := 0
	for from+1 < len(p.keyframes) && early(&p.keyframes[from+1]) {
		from++
	}
	listener := p.now.listener
	if k := &p.keyframes[from]; !early(&p.now) || k.frame > p.now.frame {
		p.now = k.clone()
	}
	p.now.listener = nil
	for !p.Done() && early(&p.now) {
		p.now.step()
	}
	p.now.listener = listener
}

// Start is the whole state of this moment, to analyse or to play on from. The pieces to come are
// the real ones, and the waiting garbage has the holes that it gets if none of it is cancelled.
func (p *playback) Start() *engine.Start {
	const sparePieces, longestScript = 700, 4096
	s := p.now.clone()
	start := &engine.Start{Position: *p.Position(), Colors: s.tiles.Colors(), Ticks: s.frame}
	for range min(p.pieces-s.counts.Pieces+sparePieces, longestScript) {
		start.Script = append(start.Script, s.dealer.next())
	}
	for _, hole := range s.garbage.entering {
		start.Waiting = append(start.Waiting, rules.Packet{Rows: 1, Column: int(hole) + 1})
	}
	for _, waiting := range slices.Clone(s.garbage.waiting) {
		delay := min(max(waiting.due-s.frame, 0), int64(s.rules.Garbage.Travel))
		hole := s.garbage.nextRow(s.settings)
		for range waiting.rows - 1 {
			s.garbage.nextRow(s.settings)
		}
		start.Waiting = append(start.Waiting, rules.Packet{Rows: waiting.rows, Delay: int(delay), Column: int(hole) + 1})
	}
	return start
}

// Position is the player's view. It points into the game: copy it to keep it.
func (p *playback) Position() *rules.Position {
	p.now.countWaiting(p.now.frame)
	return &p.now.position
}

// Tiles is the stack with its colours. It points into the game.
func (p *playback) Tiles() *engine.Tiles { return &p.now.tiles }

// Piece is the piece in play.
func (p *playback) Piece() rules.Placement { return p.now.piece.at }

// Status tells whether, and how, the game has ended.
func (p *playback) Status() engine.Status { return p.now.status }

// Over reports whether the game has ended.
func (p *playback) Over() bool { return p.Done() }

// Ticks is the game's clock.
func (p *playback) Ticks() int64 { return p.now.frame }

// Spawns counts the pieces that have come into play, by hold too.
func (p *playback) Spawns() int64 { return p.now.spawns }

// Level is 1, but in a game whose gravity goes by levels.
func (p *playback) Level() int { return p.now.level }

// Holding reports whether a button is down.
func (p *playback) Holding(b engine.Button) bool { return b <= engine.Hold && p.now.keys.held[b] }

// LockProgress is how much of the lock delay has run, from 0 to 1.
func (p *playback) LockProgress() float32 {
	return float32(min(p.now.piece.rested/max(p.now.lockTime, 1), 1))
}

// Stats is the count so far.
func (p *playback) Stats() engine.Stats {
	c := &p.now.counts
	return engine.Stats{Totals: rules.Totals{Pieces: c.Pieces, Lines: c.Lines, Score: c.Score, Attack: c.Attack}}
}

// Goal is the progress of the game, in lines or ticks. The total is 0 in a game without one.
func (p *playback) Goal() (done, total int64) {
	if p.now.goal.lines > 0 {
		return p.now.counts.Lines, p.now.goal.lines
	}
	return p.now.frame, p.now.goal.frames
}

// Config has the game's rules, and the mode of ours that is most like it.
func (p *playback) Config() engine.Config {
	return engine.Config{Mode: p.now.goal.mode(), Rules: p.now.rules}
}
