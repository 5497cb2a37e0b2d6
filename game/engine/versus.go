package engine

import (
	"math"

	"ghostdrop/game/rules"
)

// maxAttack is the most rows that can wait to rise.
const maxAttack = 1000

// Receive adds one packet of an opponent's attack to the waiting garbage.
func (e *Engine) Receive(rows int) {
	rows = min(rows, maxAttack-e.Position().Garbage)
	if rows > 0 && !e.Over() {
		e.game.Receive(rows)
		e.record(opReceive, rows)
	}
}

// ReceivePacket is Receive for an attack whose delay and hole are known, as those of a recording
// are. It ignores a packet that a Start could not hold.
func (e *Engine) ReceivePacket(p rules.Packet) {
	p.Rows = min(p.Rows, maxAttack-e.Position().Garbage)
	if isSound(p, e.rules().Width) && !e.Over() {
		e.game.ReceivePacket(p)
		e.record(opPacket, p.Rows, p.Delay, p.Column)
	}
}

func isSound(p rules.Packet, width int) bool {
	within := func(v, least, most int) bool { return v >= least && v <= most }
	return within(p.Rows, 1, maxAttack) && within(p.Delay, 0, math.MaxUint16) && within(p.Column, 0, width)
}

// Win ends the game as Finished, when its opponent has topped out.
func (e *Engine) Win() {
	if !e.Over() {
		e.end(Finished)
		e.record(opWin)
	}
}

// AppendWaiting appends the packets that wait to rise, oldest first.
func (e *Engine) AppendWaiting(dst []rules.Packet) []rules.Packet { return e.game.AppendWaiting(dst) }

// Surge is the attack that breaking the back-to-back chain would release now.
func (e *Engine) Surge() int {
	p := e.Position()
	return p.Rules.Surge(p.Chain, p.Multiplier)
}

// ramps is how far a versus game has come along the rules' Gravity and Multiplier.
type ramps struct {
	ticks   int64   // of the round, which may have begun before this game did
	gravity float64 // in rows a tick
	// turnGravity is the gravity when the present turn began, in parts of a row. It holds for
	// the whole turn, so that a route stays good while its buttons are pressed.
	turnGravity int
}

func (e *Engine) startRamps() {
	e.ramps.gravity = e.rules().Gravity.Start
	for e.config.Start != nil && e.ramps.ticks < e.config.Start.Ticks {
		e.stepGravity()
	}
}

func (e *Engine) stepGravity() {
	e.ramps.ticks++
	e.ramps.gravity = e.rules().Gravity.Step(e.ramps.gravity, e.ramps.ticks)
}

func (e *Engine) stepRamps() {
	e.stepGravity()
	e.game.StepMultiplier(e.ramps.ticks)
}

func (r *ramps) beginTurn() { r.turnGravity = int(min(math.Ceil(r.gravity*oneRow), maxGravity)) }
