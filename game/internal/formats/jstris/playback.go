package jstris

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/internal/formats/keylog"
	"ghostdrop/game/rules"
)

// Turns implements imported.Recording.
func (g *game) Turns() (turns []imported.Turn) {
	s := newSimulation(g)
	begin := func() imported.Turn { return imported.Turn{Position: s.position, Tiles: s.tiles, Level: 1} }
	turn := begin()
	keys := keylog.NewRecorder(s.piece, s.tick)
	s.listener = func(e engine.Event) {
		keys.Note(&e, s.piece, s.tick)
		if e.Kind == engine.Locked {
			turn.Move, turn.Outcome, turn.Tick, turn.Keys = e.Move, e.Outcome, s.tick, keys.Lock(s.tick)
			turns, turn = append(turns, turn), begin()
		}
	}
	for !s.Done() {
		s.Step()
	}
	return turns
}

// Play implements imported.Recording.
func (g *game) Play() imported.Playback {
	return &playback{imported.NewTimeline(newSimulation(g), g.Frames)}
}

// playback implements imported.Playback, which says what its methods mean.
type playback struct {
	imported.Timeline[simulation, *simulation]
}

func (p *playback) Start() *engine.Start {
	start := &engine.Start{Position: p.Now.position, Colors: p.Now.tiles.Colors(), Ticks: p.Now.tick}
	dealer := p.Now.dealer
	for range p.ScriptLength() {
		start.Script = append(start.Script, dealer.next())
	}
	return start
}

func (p *playback) Config() engine.Config {
	return engine.Config{Mode: p.Now.game.Mode, Rules: p.Now.position.Rules}
}

func (p *playback) Stats() engine.Stats {
	c := &p.Now.counts
	return engine.Stats{Totals: rules.Totals{Pieces: c.Pieces, Lines: c.Lines, Score: c.Score}}
}

func (p *playback) Position() *rules.Position { return &p.Now.position }
func (p *playback) Tiles() *engine.Tiles      { return &p.Now.tiles }
func (p *playback) Piece() rules.Placement    { return p.Now.piece }
func (p *playback) Spawns() int64             { return p.Now.spawns }
func (p *playback) Status() engine.Status     { return p.Now.status }
func (p *playback) Goal() (done, total int64) { return p.Now.progressToGoal() }
func (p *playback) Level() int                { return 1 }

// LockProgress is 0, as a replay has a lock's moment and not its timer.
func (p *playback) LockProgress() float32 { return 0 }

// Holding knows only of the soft drop: a replay has moves and not keys.
func (p *playback) Holding(b engine.Button) bool { return b == engine.SoftDrop && p.Now.softDropping }
