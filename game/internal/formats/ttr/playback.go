package ttr

import (
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/rules"
)

// playback implements imported.Playback, which says what its methods mean.
type playback struct {
	imported.Timeline[simulation, *simulation]
}

// Play implements imported.Recording.
func (g *game) Play() imported.Playback {
	return &playback{imported.NewTimeline(newSimulation(g), g.Frames)}
}

// Start is the whole state of this moment, to analyse or to play on from. The pieces to come are
// the real ones, and the waiting garbage has the holes that it gets if none of it is cancelled.
func (p *playback) Start() *engine.Start {
	s := p.Now.Clone()
	start := &engine.Start{Position: *p.Position(), Colors: s.tiles.Colors(), Ticks: s.frame}
	for range p.ScriptLength() {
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
	p.Now.countWaiting(p.Now.frame)
	return &p.Now.position
}

// Tiles is the stack with its colours. It points into the game.
func (p *playback) Tiles() *engine.Tiles { return &p.Now.tiles }

// Piece is the piece in play.
func (p *playback) Piece() rules.Placement { return p.Now.piece.at }

// Status tells whether, and how, the game has ended.
func (p *playback) Status() engine.Status { return p.Now.status }

// Spawns counts the pieces that have come into play, by hold too.
func (p *playback) Spawns() int64 { return p.Now.spawns }

// Level is 1, but in a game whose gravity goes by levels.
func (p *playback) Level() int { return p.Now.level }

// Holding reports whether a button is down.
func (p *playback) Holding(b engine.Button) bool { return b <= engine.Hold && p.Now.keys.held[b] }

// LockProgress is how much of the lock delay has run, from 0 to 1.
func (p *playback) LockProgress() float32 {
	return float32(min(p.Now.piece.rested/max(p.Now.lockTime, 1), 1))
}

// Stats is the count so far.
func (p *playback) Stats() engine.Stats {
	c := &p.Now.counts
	return engine.Stats{Totals: rules.Totals{Pieces: c.Pieces, Lines: c.Lines, Score: c.Score, Attack: c.Attack}}
}

// Goal is the progress of the game, in lines or ticks. The total is 0 in a game without one.
func (p *playback) Goal() (done, total int64) {
	if p.Now.goal.lines > 0 {
		return p.Now.counts.Lines, p.Now.goal.lines
	}
	return p.Now.frame, p.Now.goal.frames
}

// Config has the game's rules, and the mode of ours that is most like it.
func (p *playback) Config() engine.Config {
	return engine.Config{Mode: p.Now.game.Mode, Rules: p.Now.rules}
}
