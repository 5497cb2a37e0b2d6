package skill

import (
	_ "embed"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"sync"

	"ghostdrop/game/rules"
)

// Weights has one for each input, in hundredths. Whole numbers add up alike on every platform.
type Weights []int16

const weightScale = 100

// WeightsOf rounds fitted numbers.
func WeightsOf(fitted []float32) Weights {
	w := make(Weights, len(fitted))
	for i, x := range fitted {
		w[i] = int16(math.Round(float64(x) * weightScale))
	}
	return w
}

func (w Weights) sum(in Inputs) float64 {
	total := 0
	for _, i := range in {
		total += int(w[i])
	}
	return float64(total) / weightScale
}

// Family is the rule sets in which a board is worth about the same.
type Family uint8

// The families.
const (
	Guideline Family = iota
	Season1          // combos multiply, and only the T spins
	Season2          // every piece spins, and a long chain stores a Surge
	Families         // counts them
)

// FamilyOf sorts a rule set.
func FamilyOf(r *rules.Ruleset) Family {
	switch {
	case r.Attacks.Table == rules.GuidelineAttack:
		return Guideline
	case r.Attacks.SurgeAt > 0:
		return Season2
	}
	return Season1
}

// Model is one level's weights.
type Model struct {
	Level Level
	// Choice adds up to the logarithm of the odds that a person plays a move.
	Choice Weights
	// Worth adds up to what that person goes on to earn from a board, in rows of attack.
	Worth [Families]Weights
}

// NewModel has no weight for anything.
func NewModel(l Level) *Model {
	m := &Model{Level: l, Choice: make(Weights, inputCount)}
	for f := range m.Worth {
		m.Worth[f] = make(Weights, boardInputs)
	}
	return m
}

// ForgetSlots takes away what the choices have learnt of T-slots. A level that builds them, as some of
// its people do, with no plan for the T would only bury itself.
func (m *Model) ForgetSlots() {
	slots, overhangs := m.Choice[inSlot.first:][:inSlot.size()], m.Choice[inOverhangs.first:][:inOverhangs.size()]
	for i := range slots {
		slots[i] = slots[i%inSlot.sizes[2]]
	}
	for i := 0; i < len(overhangs); i += 2 {
		overhangs[i+1] = overhangs[i]
	}
}

// eachRow visits the weights of each group in each table, in the file's order.
func (m *Model) eachRow(visit func(name string, row Weights)) {
	tables := [...]string{"choice", "worth/guideline", "worth/season1", "worth/season2"}
	for i, table := range append([]Weights{m.Choice}, m.Worth[:]...) {
		for _, g := range groups {
			if g.first < len(table) {
				visit(fmt.Sprintf("%v/%s/%s", m.Level, tables[i], g.name), table[g.first:g.first+g.size()])
			}
		}
	}
}

// Write writes the model's part of weights.txt.
func (m *Model) Write(out io.Writer) {
	m.eachRow(func(name string, row Weights) { fmt.Fprintln(out, name, strings.Trim(fmt.Sprint(row), "[]")) })
}

//go:embed weights.txt
var weightsFile string

var models = sync.OnceValue(func() (all [Expert + 1]*Model) {
	rows := map[string]string{}
	for line := range strings.Lines(weightsFile) {
		name, numbers, _ := strings.Cut(line, " ")
		rows[name] = numbers
	}
	for l := Beginner; l <= Expert; l++ {
		all[l] = NewModel(l)
		// A test checks that the file is what these models would write, so no error can arise.
		all[l].eachRow(func(name string, row Weights) {
			numbers := strings.Fields(rows[name])
			for i := range min(len(row), len(numbers)) {
				weight, _ := strconv.Atoi(numbers[i])
				row[i] = int16(weight)
			}
		})
	}
	return all
})

// Model is the level's fitted weights. It is nil for Engine.
func (l Level) Model() *Model { return models()[l] }
