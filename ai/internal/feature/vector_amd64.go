//go:build !purego

package feature

import (
	"golang.org/x/sys/cpu"

	"ghostdrop/game/rules"
)

var hasAVX512 = cpu.X86.HasAVX512F && cpu.X86.HasAVX512BW && cpu.X86.HasAVX512CD && cpu.X86.HasAVX512VL && cpu.X86.HasAVX512VPOPCNTDQ

// vectorRows is the tallest stack that fits a 32-bit lane with the margins that the patterns need.
const vectorRows = 25

func (n *Node) columnInputs(facts *rowFacts, top int) int {
	if hasAVX512 && top <= vectorRows {
		return columnInputsAVX512(&n.Board, facts, &n.inputs.list)
	}
	return n.columnInputsPortably(facts)
}

// columnInputsAVX512 finds the same inputs as columnInputsPortably, in another order.
//
//go:noescape
func columnInputsAVX512(board *rules.Board, facts *rowFacts, list *[maxActive]uint16) int

func activate(rows *[InputCount]Row, active []uint16) int {
	if cpu.X86.HasAVX2 {
		return activateAVX2(rows, active, len(active)*MaxWeight)
	}
	return activatePortably(rows, active)
}

// activateAVX2 needs an even, positive number of inputs. zero is the sum that stands for nothing.
//
//go:noescape
func activateAVX2(rows *[InputCount]Row, active []uint16, zero int) int

var hasDropVectors = hasAVX512 && cpu.X86.HasAVX512BITALG

// measureDrops takes the rows of a lane that are in the field, as bits, and counts the field's rows above the lane.
//
//go:noescape
func measureDrops(d *Drops, s *State, shapes *dropShapes, visible, rowsAbove int)
