package ai

import (
	"reflect"
	"testing"
	"time"

	"ghostdrop/ai/internal/wire"
)

// crossings is one job of each kind with its result, as they pass between a page and its worker.
func crossings(t testing.TB) (values []any) {
	spec, _ := Builtin("tetrjs")
	file, _ := spec.Marshal()
	position := openingPosition(1)
	moves := position.Moves()
	var d localDesk
	for _, j := range []job{
		{Bot: file, Position: &position, Time: time.Minute, Only: moves[:9]},
		{Position: &position, Played: &moves[1], Nodes: -1},
		{Trial: &Trial{Rules: trialRules(), Seed: 1 << 63}},
	} {
		r := d.do(t.Context(), j)
		if r.err != nil {
			t.Fatal(r.err)
		}
		values = append(values, &j, &r)
	}
	return values
}

func TestJobsAndResultsCrossUnchanged(t *testing.T) {
	for _, sent := range crossings(t) {
		data := wire.Encode(sent)
		fresh := func() any { return reflect.New(reflect.TypeOf(sent).Elem()).Interface() }
		if got := fresh(); wire.Decode(data, got) != nil || !reflect.DeepEqual(got, sent) {
			t.Errorf("sent %+v, got %+v", sent, got)
		}
		if wire.Decode(data[:len(data)-1], fresh()) == nil || wire.Decode(append(data, 0), fresh()) == nil {
			t.Errorf("a %T of the wrong length was accepted", sent)
		}
	}
}

func FuzzWire(f *testing.F) {
	for _, value := range crossings(f) {
		f.Add(wire.Encode(value))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var r, again result
		if wire.Decode(data, &r) == nil && wire.Decode(wire.Encode(&r), &again) != nil {
			t.Error("what was read cannot be written")
		}
	})
}
