package engine

import (
	"bytes"
	"testing"

	"ghostdrop/game/rules"
)

func TestAPacketKeepsItsDelayAndHoleThroughAReplay(t *testing.T) {
	e := New(config(Versus, 1))
	for _, unsound := range []rules.Packet{{}, {Rows: 1, Delay: -1}, {Rows: 1, Column: 11}} {
		e.ReceivePacket(unsound)
	}
	e.ReceivePacket(rules.Packet{Rows: 2, Delay: 1, Column: 10})
	if e.Tap(HardDrop); e.Position().Garbage != 2 {
		t.Fatalf("%d rows wait before their delay is over", e.Position().Garbage)
	}
	e.Tick()
	e.Tap(HardDrop)
	if rows := e.Position().Board.Lines(); rows[len(rows)-2] != "#########." {
		t.Errorf("the board is %q", rows)
	}
	file := e.Replay().Marshal()
	r, err := ParseReplay(file)
	if err != nil || r.Verify() != nil || !bytes.Contains(file, []byte(`"version":3,`)) {
		t.Errorf("%s: %v", file, err)
	}
}
