package feature

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func randomNetwork() *Network {
	rng := rand.New(rand.NewPCG(3, 4))
	net := &Network{Bias: -1.25}
	for input := range InputCount {
		var weights [Hidden]int16
		for i := range weights {
			weights[i] = int16(rng.IntN(2*MaxWeight+1) - MaxWeight)
		}
		weights[0], weights[Hidden-1] = MaxWeight, -MaxWeight // as near to overflow as a file can get
		net.SetRow(input, &weights)
	}
	return net
}

func TestVectorAndPortableNetworksAgreeWithPlainArithmetic(t *testing.T) {
	net := randomNetwork()
	for n := range randomNodes(5000) {
		active := n.Inputs().Active()
		want := 0
		for unit := range Hidden {
			sum := 0
			for _, input := range active {
				sum += int(net.Weights(int(input))[unit])
			}
			want += max(sum, 0) * (1 - 2*(2*unit/Hidden))
		}
		if fast, portable := activate(&net.rows, active), activatePortably(&net.rows, active); fast != want || portable != want {
			t.Fatalf("got %d and %d, want %d", fast, portable, want)
		}
	}
}

func TestVectorAndPortableInputsAgree(t *testing.T) {
	for n := range randomNodes(20_000) {
		facts := n.rowFacts()
		fast := slices.Sorted(slices.Values(n.inputs.list[:n.columnInputs(&facts, n.top())]))
		portable := slices.Sorted(slices.Values(n.inputs.list[:n.columnInputsPortably(&facts)]))
		if !slices.Equal(fast, portable) {
			t.Fatalf("on %q:\n got %v\nwant %v", n.Board.Lines(), fast, portable)
		}
	}
}

func TestMirrorImagesShowTheSameInputs(t *testing.T) {
	for n := range randomNodes(2000) {
		mirror := Node{State: n.State, Rules: n.Rules}
		slices.Reverse(mirror.Board[:n.Rules.Width])
		mirror.Measure(n.Rules.Width)
		ofColumns := func(n *Node) []uint16 {
			return slices.DeleteFunc(slices.Sorted(slices.Values(n.Inputs().Active())), func(i uint16) bool { return i >= holdInputs })
		}
		if got, want := ofColumns(&mirror), ofColumns(n); !slices.Equal(got, want) {
			t.Fatalf("on %q:\n got %v\nwant %v", n.Board.Lines(), got, want)
		}
	}
}

func TestNetworkSurvivesText(t *testing.T) {
	net := randomNetwork()
	text, _ := net.MarshalText()
	got := new(Network)
	if err := got.UnmarshalText(text); err != nil || *got != *net {
		t.Errorf("the network changed: %v", err)
	}
	for _, damaged := range [][]byte{nil, text[:len(text)-8], text[4:], append([]byte("?"), text...), append(text[:8:8], text...)} {
		if new(Network).UnmarshalText(damaged) == nil {
			t.Errorf("accepted %d bytes of damage", len(damaged))
		}
	}
}
