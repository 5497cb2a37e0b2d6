package view

import (
	"math/bits"
	"math/rand/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/rules"
)

// How long each animation lasts, in seconds.
const (
	trailTime    = 0.22
	flashTime    = 0.25
	clearTime    = 0.34
	collapseTime = 0.17
	calloutTime  = 1.7
	pressTime    = 0.16
	streakTime   = 0.16
	// EndTime is how long the end of a game takes to show.
	EndTime = 1.0
)

const (
	maxParticles = 240
	// strobingPace is the pieces a second above which locks and clears are not animated, as they would only flicker.
	strobingPace = 12
)

// animation is an event and how long ago it was. The zero value never happened.
type animation struct {
	engine.Event
	left float32 // seconds until it is forgotten
}

const longestAnimation = 10

func (m *animation) begin(e engine.Event) { m.Event, m.left = e, longestAnimation }

// progress runs from 0 to 1 over the given seconds.
func (m *animation) progress(seconds float32) float32 {
	return paint.Clamp01((longestAnimation - m.left) / seconds)
}

// particle is a spark from a drop or a clear, placed in cells from the field's lower left corner.
type particle struct {
	x, y, dx, dy, size, life float32
	piece                    rules.Piece
}

// Effects is the animation of one field. It only ever follows the game, so it cannot hold up input.
type Effects struct {
	lock, clear, callout, level, hold animation
	clutch                            animation
	zoom                              float32 // rows above the spawn that are in view
	ended                             float32 // seconds since the game ended
	pressed                           [engine.Redo + 1]float32
	particles                         []particle
	pace                              float32 // pieces in about the last second
	moveStreak                        moveStreak
	danger, now                       float32
	random                            rand.PCG // not the game's, which must stay deterministic
}

// Observe starts the animation for an event.
func (f *Effects) Observe(e engine.Event) {
	switch e.Kind {
	case engine.Pressed:
		f.pressed[e.Button] = pressTime
	case engine.Spawned:
		if e.Clutch {
			f.clutch.begin(e)
		}
	case engine.Held:
		f.hold.begin(e)
	case engine.LeveledUp:
		if f.pace <= strobingPace {
			f.level.begin(e)
		}
	case engine.Rewound, engine.Swept:
		f.lock, f.clear, f.callout, f.clutch = animation{}, animation{}, animation{}, animation{}
	case engine.Locked:
		f.pace++
		if f.pace > strobingPace {
			f.lock, f.clear = animation{}, animation{}
			return
		}
		f.lock.begin(e)
		f.clear = animation{} // the rows have moved on
		if e.Outcome.Lines > 0 {
			f.clear.begin(e)
		}
		if e.Outcome.Lines > 0 || e.Outcome.Spin != rules.NoSpin {
			f.callout.begin(e)
		}
		f.scatter(&e)
	}
}

// Lit is how brightly a button should show, from 0 to 1.
func (f *Effects) Lit(g Game, b engine.Button) float32 {
	if g.Holding(b) && !g.Over() {
		return 1
	}
	left := f.pressed[b]
	switch b {
	case engine.Left, engine.Right:
		left = max(left, f.pressed[b-engine.Left+engine.SlideLeft])
	case engine.SoftDrop:
		left = max(left, f.pressed[engine.SonicDrop], f.pressed[engine.StepDown])
	}
	return paint.Clamp01(left / pressTime)
}

// Ended reports whether the end of the game has been shown in full.
func (f *Effects) Ended() bool { return f.ended >= EndTime }

// Danger is how close the stack is to the top, from 0 to 1.
func (f *Effects) Danger() float32 { return f.danger }

// InDanger reports whether the stack, with its waiting garbage, is near the top.
func InDanger(g Game) bool {
	p := g.Position()
	return p.Board.Top()+p.Garbage > p.Rules.Height*4/5 && !g.Over()
}

// Advance moves the animation on by some seconds.
func (f *Effects) Advance(g Game, elapsed float32) {
	f.now += elapsed
	if f.now > 3600 { // keeps its precision over a long run
		f.now = 0
	}
	for _, m := range [...]*animation{&f.lock, &f.clear, &f.callout, &f.level, &f.hold, &f.clutch} {
		m.left = max(m.left-elapsed, 0)
	}
	for b := range f.pressed {
		f.pressed[b] = max(f.pressed[b]-elapsed, 0)
	}
	f.ended = min(f.ended+elapsed, longestAnimation)
	if !g.Over() {
		f.ended = 0
	}
	if InDanger(g) {
		f.danger = min(f.danger+3*elapsed, 1)
	} else {
		f.danger = max(f.danger-2*elapsed, 0)
	}
	f.pace *= max(1-elapsed, 0)
	f.zoom = min(max(rowsOutOfView(g), f.zoom-3*elapsed), f.zoom+20*elapsed)
	f.moveStreak.follow(g, elapsed)
	alive := f.particles[:0]
	for _, w := range f.particles {
		w.x, w.y, w.life = w.x+w.dx*elapsed, w.y+w.dy*elapsed, w.life-elapsed
		w.dx, w.dy = w.dx*max(1-3*elapsed, 0), w.dy+5*elapsed // they float upwards
		if w.life > 0 {
			alive = append(alive, w)
		}
	}
	f.particles = alive
}

// rowsOutOfView is how far the stack or the piece reaches above a high spawn. With no lock-out, play goes on up there.
func rowsOutOfView(g Game) float32 {
	p := g.Position()
	above := RowsAbove(p)
	if !g.Over() && g.Piece().Piece != rules.NoPiece {
		above = RowsAbove(p, g.Piece())
	}
	return float32(max(above-rowsDrawnAbove(&p.Rules), 0))
}

func (f *Effects) between(low, high float32) float32 {
	return low + (high-low)*float32(f.random.Uint64()>>40)/(1<<24)
}

func (f *Effects) spawn(x, y int, piece rules.Piece, strength float32) {
	if len(f.particles) < maxParticles {
		f.particles = append(f.particles, particle{
			x: float32(x) + f.between(0, 1), y: float32(y) + f.between(0, 1),
			dx: f.between(-4, 4) * strength, dy: f.between(-1, 3) * strength,
			size: f.between(0.1, 0.3) * (0.5 + strength/2), life: f.between(0.35, 0.9) * (0.5 + strength/2), piece: piece,
		})
	}
}

func (f *Effects) scatter(e *engine.Event) {
	if e.From.Y > e.Move.Y {
		for _, c := range e.Move.Cells() {
			f.spawn(int(c.X), int(c.Y), e.Move.Piece, 0.4)
		}
	}
	for i, rows := 0, e.Outcome.Rows; i < len(e.Cleared) && rows != 0; i, rows = i+1, rows&(rows-1) {
		for x, t := range e.Cleared[i] {
			if t.Piece != rules.NoPiece {
				f.spawn(x, bits.TrailingZeros64(rows), t.Piece, 1)
				f.spawn(x, bits.TrailingZeros64(rows), t.Piece, 0.6)
			}
		}
	}
}

// bounce is how far the field dips under a drop or a clear, in cells.
func (f *Effects) bounce() float32 {
	t := f.lock.progress(0.26)
	weight := 0.012*float32(f.lock.From.Y-f.lock.Move.Y) + 0.07*float32(f.lock.Outcome.Lines)
	return weight * 3 * t * (1 - t) * (1 - t)
}

// falling is how much of their fall the rows above a clear have left, from 1 to 0.
func (f *Effects) falling(w *Field) float32 {
	if w.Look.ReducedMotion {
		return 0
	}
	t := f.clear.progress(collapseTime)
	return 1 - t*t
}

// drawStack paints the tiles, with rows that are still falling or rising into place, or losing their colour.
func (f *Effects) drawStack(w *Field, g Game) {
	falling := f.falling(w)
	rising := float32(f.lock.Outcome.Risen) * (1 - paint.EaseOut(f.lock.progress(collapseTime)))
	if w.Look.ReducedMotion {
		rising = 0
	}
	above := float32(w.Above) * w.Cell
	former := w.c.Clip(paint.Rect{X: w.X, Y: w.Y - above, W: w.W, H: w.H + above})
	tiles, gone := g.Tiles(), 0
	for y := range min(w.rows()+w.Above, len(tiles)) {
		for f.clear.Outcome.Rows>>(y+gone)&1 != 0 {
			gone++
		}
		var greyed float32
		if g.Status() == engine.ToppedOut {
			greyed = paint.Clamp01((f.ended/EndTime*float32(w.rows()+8) - float32(y)) / 4)
		}
		w.row(&tiles[y], y, float32(gone)*falling-rising, greyed)
	}
	w.c.Clip(former)
}

// drawTrail paints the streak of a hard drop.
func (f *Effects) drawTrail(w *Field) {
	if fade := 1 - f.lock.progress(trailTime); fade > 0 {
		w.streak(f.lock.Move.Placement, 0, float32(f.lock.From.Y-f.lock.Move.Y)*(0.4+0.6*fade), 0.42*fade)
	}
}

// drawFlashes paints what goes over the stack: the flash of a lock, cleared rows and particles.
func (f *Effects) drawFlashes(w *Field) {
	if fade := 1 - f.lock.progress(flashTime); fade > 0 && f.lock.Outcome.Lines == 0 && f.lock.Outcome.Risen == 0 {
		w.trace(ShapeOf(f.lock.Move.Placement), flat, ui.White.Fade(0.7*fade*fade))
	}
	if t := f.clear.progress(clearTime); t < 1 {
		for rows := f.clear.Outcome.Rows; rows != 0; rows &= rows - 1 {
			r := w.At(0, bits.TrailingZeros64(rows))
			r.W = w.W
			if w.Look.ReducedMotion {
				w.c.Fill(r, ui.White.Fade(0.25*(1-t)))
				continue
			}
			w.c.Glow(r.Inset(-w.Cell*3, -w.Cell*1.4), ui.Mint.Light(0.5*(1-t)))
			w.c.Fill(r.Inset(-w.Cell*paint.EaseOut(t)*0.5, w.Cell/2*paint.EaseOut(t)), ui.White.Fade(1-t*t))
		}
	}
	if w.Look.ReducedMotion {
		return
	}
	for _, p := range f.particles {
		size := p.size * w.Cell * min(p.life*4, 1)
		at := paint.Rect{X: w.X + p.x*w.Cell - size/2, Y: w.Bottom() - p.y*w.Cell - size/2, W: size, H: size}
		w.c.Dot(at, w.Look.Color(p.piece).Mix(ui.White, 0.35).Light(min(p.life*3, 1)))
	}
}
