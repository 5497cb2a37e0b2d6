//go:build !amd64 || purego

package feature

func activate(rows *[InputCount]Row, active []uint16) int { return activatePortably(rows, active) }

func (n *Node) columnInputs(facts *rowFacts, _ int) int { return n.columnInputsPortably(facts) }

const hasDropVectors = false

func measureDrops(*Drops, *State, *dropShapes, int, int) {
	panic("this processor cannot measure drops")
}
