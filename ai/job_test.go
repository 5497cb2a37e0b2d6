package ai

import (
	"fmt"
	"reflect"
	"testing"
	"time"

	"ghostdrop/internal/wire"
)

// crossings is one job of each kind with its result, as they pass between a page and its worker.
func crossings(t testing.TB) (values []any) {
	spec, _ := Builtin("tetrjs")
	file, _ := spec.Marshal()
	position := openingPosition(1)
	moves := position.Moves()
	for _, j := range []job{
		{Position: &position, Time: time.Minute, Only: moves[:9]},
		{Position: &position, Fresh: true, Analysis: true, Nodes: -1},
		{Trial: &Trial{Rules: trialRules(), Seed: 1 << 63}},
	} {
		r, err := botJobs.Run(t.Context(), file, j)
		if err != nil {
			t.Fatal(err)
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

func printResult(r result) string {
	trial := r.Trial
	r.Trial = nil
	return fmt.Sprintf("%#v %#v", r, trial)
}

func FuzzWire(f *testing.F) {
	for _, value := range crossings(f) {
		f.Add(wire.Encode(value))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var r, again result
		if wire.Decode(data, &r) != nil {
			return
		}
		if err := wire.Decode(wire.Encode(&r), &again); err != nil {
			t.Fatal(err)
		}
		// Printed, since a NaN is not equal to itself.
		if got, want := printResult(again), printResult(r); got != want {
			t.Errorf("sent %s, got %s", want, got)
		}
	})
}
