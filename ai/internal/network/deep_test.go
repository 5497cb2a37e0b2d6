package network

import (
	"iter"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"ghostdrop/ai/internal/state"
	"ghostdrop/ai/internal/state/statetest"
	"ghostdrop/game/rules"
)

// randomDeepWeights reach every limit, and keep most units between their bounds.
func randomDeepWeights(seed uint64) *DeepWeights {
	rng, w := rand.New(rand.NewPCG(seed, 8)), &DeepWeights{Bias: -700}
	within := func(limit int) int { return rng.IntN(2*limit+1) - limit }
	for input := range w.First {
		for i := range FirstUnits {
			w.First[input][i] = int16(within(MaxFirstWeight))
		}
		w.First[input][0], w.First[input][FirstUnits-1] = MaxFirstWeight, -MaxFirstWeight
	}
	for j := range SecondUnits {
		for i := range FirstUnits {
			w.Second[j][i] = int16(within(MaxWeightAbove >> (j % 4)))
		}
		w.SecondBias[j], w.Output[j] = int32(within(MaxSecondBias>>(j%8))), int32(within(MaxWeightAbove))
	}
	for i := range w.Filter {
		w.Filter[i] = int8(within(127))
	}
	return w
}

// stepsWithGoals gives random steps goals of every kind.
func stepsWithGoals(count int) iter.Seq[*state.Step] {
	return func(yield func(*state.Step) bool) {
		rng := rand.New(rand.NewPCG(1, 9))
		for step := range statetest.Steps(count) {
			step.Goal = state.Goal{Counts: state.Counted(rng.IntN(4))}
			if step.Goal.Counts == state.Nothing {
				step.Goal.Pressure = uint8(rng.IntN(rules.Rows*state.PressureUnit + 1))
			} else {
				step.Goal.Left = uint8(rng.IntN(40))
			}
			if !yield(step) {
				return
			}
		}
	}
}

// checkDeepActivation holds one version of the deep network's arithmetic to a plain one.
func checkDeepActivation(t *testing.T, activate func(*Deep, []uint16) int) {
	w := randomDeepWeights(1)
	net := NewDeep(w)
	var in DeepInputs
	for step := range stepsWithGoals(1500) {
		in.Describe(&step.State, step.Rules.Width)
		var first [FirstUnits]int
		for _, input := range in.Active() {
			for i, weight := range w.First[input] {
				first[i] += int(weight)
			}
		}
		want := 0
		for j := range SecondUnits {
			sum := int(w.SecondBias[j])
			for i, unit := range first {
				sum += min(max(unit, 0), FirstCap) * int(w.Second[j][i])
			}
			want += min(max(sum, 0)/SecondScale, SecondCap) * int(w.Output[j])
		}
		if got := activate(net, in.Active()); got != want {
			t.Fatalf("got %d, want %d", got, want)
		}
	}
}

func TestPortableDeepNetworkAgreesWithPlainArithmetic(t *testing.T) {
	checkDeepActivation(t, (*Deep).activatePortably)
}

func TestDeepInputsStayWithinTheirLimits(t *testing.T) {
	var in DeepInputs
	for step := range stepsWithGoals(20_000) {
		in.Describe(&step.State, step.Rules.Width)
		own := slices.DeleteFunc(slices.Sorted(slices.Values(in.Active())), func(input uint16) bool { return input < InputCount })
		if len(in.Active()) > maxDeepActive || int(own[len(own)-1]) >= DeepInputCount || len(slices.Compact(slices.Clone(own))) != len(own) {
			t.Fatalf("%+v shows %v", step.State, own)
		}
	}
}

func TestWellsAreDescribedFromTheTopDown(t *testing.T) {
	board, _ := rules.ParseBoard(strings.Join([]string{
		".#........",
		"##....##..",
		"######.###",
		"######.###",
		"#.########",
		"#########.",
	}, "\n"))
	s := state.State{Board: board}
	s.Measure(rules.Columns)
	var in DeepInputs
	in.Describe(&s, rules.Columns)
	got := slices.DeleteFunc(slices.Sorted(slices.Values(in.Active())), func(i uint16) bool { return i < wellInputs || i >= fullnessInputs })
	well := func(number, x, depth int) uint16 { return uint16(wellInputs + (number*rules.Columns+x)*5 + depth - 1) }
	cover := func(number, rows, gaps int) uint16 { return uint16(coverInputs + (number*5+rows)*24 + gaps) }
	// The row over the first well covers the second too, and counts only once.
	if want := []uint16{well(0, 6, 2), well(1, 1, 1), well(2, 9, 1), cover(0, 1, 6), cover(1, 1, 9), cover(2, 0, 0)}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTheFilterSeesEveryClear(t *testing.T) {
	var surface Surface
	clears := 0
	for step := range statetest.Steps(20_000) {
		var in FilterInputs
		surface.Prepare(step.Before, step.Rules.Width)
		if got := surface.Describe(&step.Move.Placement, &in); got != (step.Rows != 0) {
			t.Fatalf("%v on %q: clears is %v", step.Move, step.Before.Board.Lines(), got)
		} else if got {
			clears++
		}
		for i, start := range [...]uint16{underInputs, besideInputs, whereInputs, belowInputs, digInputs} {
			if end := [...]uint16{besideInputs, whereInputs, belowInputs, digInputs, FilterInputCount}[i]; in[i] < start || in[i] >= end {
				t.Fatalf("%v on %q: input %d is outside its block", step.Move, step.Before.Board.Lines(), i)
			}
		}
	}
	if clears < 200 {
		t.Errorf("only %d clears were tried", clears)
	}
}

func TestDeepNetworksSurviveText(t *testing.T) {
	net := &Network{Deep: &DeepSet{Explained: map[string]float64{"holes": -0.2492, "quad_rows": 3}}}
	net.Deep.Networks[AllSpins] = NewDeep(randomDeepWeights(2))
	text, _ := net.MarshalText()
	got := new(Network)
	if err := got.UnmarshalText(text); err != nil || !reflect.DeepEqual(got, net) {
		t.Errorf("the network changed: %v", err)
	}
	if got.Deep.For(Plain) != got.Deep.Networks[AllSpins] {
		t.Error("a situation with no network does not get the one that there is")
	}
	none, _ := (&Network{Deep: &DeepSet{}}).MarshalText()
	for _, damaged := range [][]byte{none, text[:len(text)-8], text[:1000], append(text[:400:400], text...)} {
		if new(Network).UnmarshalText(damaged) == nil {
			t.Errorf("accepted %d bytes of damage", len(damaged))
		}
	}
}

func TestChosenDeepNetworkAgreesWithPlainArithmetic(t *testing.T) {
	checkDeepActivation(t, (*Deep).activate)
}

// Each state is asked for beside others that differ from it in one thing, so a key that left that out would show.
func TestTheCacheAnswersAsTheNetworkDoes(t *testing.T) {
	nets, cache := [2]*Deep{NewDeep(randomDeepWeights(1)), NewDeep(randomDeepWeights(2))}, new(Cache)
	var in DeepInputs
	for step := range stepsWithGoals(150) {
		s, width := &step.State, step.Rules.Width
		for _, net := range nets {
			cache.Use(net, width)
			for i, change := range []func(){
				func() {}, func() {},
				func() { s.Hold = s.Hold%rules.Z + 1 }, func() { s.Bag = s.Bag%rules.AllPieces + 2 },
				func() { s.Garbage ^= 1 }, func() { s.Travelling ^= 1 }, func() { s.GarbageRows /= 2 },
				func() { s.Streak.Combo ^= 1 }, func() { s.Streak.Chain ^= 1 },
				func() { s.Streak.BackToBack = !s.Streak.BackToBack },
				func() { s.Goal.Pressure /= 2 }, func() { s.Goal.Left /= 2 }, func() { s.Goal.Counts = state.Pieces },
				func() { s.Board[0] ^= 1; s.Measure(width) }, func() { s.Board[width-1] ^= 2; s.Measure(width) },
			} {
				change()
				in.Describe(s, width)
				if got, want := cache.Value(s), net.Value(&in); got != want {
					t.Fatalf("after change %d it gives %v, want %v, for %+v", i, got, want, s)
				}
			}
		}
	}
}
