package coach

import (
	"cmp"
	"slices"

	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/rules"
)

// Reason is a fact about one of some lines. Its sentence has no subject: "Covers the garbage hole
// in column 4".
type Reason struct {
	catalogue.Message
	Line int // whose it is
	Step int
	// Cells lie on that step's board, with its piece placed and no row cleared yet.
	Cells rules.Board
	// General tells that it is about the two lines together, and has no cells: it needs no label that says whose it is.
	General bool
}

const (
	maxReasons = 3
	// leastWeight keeps trifles from being given as reasons.
	leastWeight = 0.5
	// plainToSee favours a fact about the move itself, which needs no line to be followed.
	plainToSee = 1.5
)

// topic groups facts that tell the same story, so that only the weightiest is told.
type topic uint8

const (
	ending topic = iota
	clearMade
	lineTotal
	coveredCells
	buriedHole
	slot
	chain
	pieceUse
	garbage
	stackHeight
	surface
)

// fact is a reason, with about what it is worth in rows of attack, by which reasons are chosen.
type fact struct {
	Reason
	topic  topic
	weight float64
}

// side is one of the lines that are compared.
type side struct {
	*Line
	index int
	name  catalogue.Line
}

// The names of a verdict's lines, and of the first two of advice.
var (
	verdictNames = [2]catalogue.Line{Played: catalogue.PlayedLine, Better: catalogue.BetterLine}
	adviceNames  = [2]catalogue.Line{catalogue.FirstLine, catalogue.SecondLine}
)

// values keeps the statement of a fact short.
type values = catalogue.Values

func (s side) first() *Step { return &s.Steps[0] }

// facts collects what is true of one line, or of two.
type facts struct {
	goal rules.GoalKind
	list []fact
}

func (f *facts) add(t topic, weight float64, s side, step int, cells rules.Board, m catalogue.Message) {
	if step == 0 && t != lineTotal {
		weight *= plainToSee
	}
	f.list = append(f.list, fact{Reason{Message: m, Line: s.index, Step: step, Cells: cells}, t, weight})
}

// weightiest keeps one fact of each topic, and drops those that are slight beside the first.
func (f *facts) weightiest() (reasons []Reason) {
	slices.SortStableFunc(f.list, func(a, b fact) int { return cmp.Compare(b.weight, a.weight) })
	var told []topic
	for _, next := range f.list {
		if len(reasons) < maxReasons && next.weight >= max(leastWeight, min(f.list[0].weight/4, 1.5)) && !slices.Contains(told, next.topic) {
			reasons, told = append(reasons, next.Reason), append(told, next.topic)
		}
	}
	return reasons
}

// comparison is the facts that speak for one line against another, from the same position.
type comparison struct {
	facts
	better, worse side
}

// newComparison speaks for one of the first two lines, which have been through trimToSameLength.
func newComparison(lines []Line, names [2]catalogue.Line, better int) *comparison {
	sideOf := func(i int) side { return side{&lines[i], i, names[i]} }
	c := &comparison{facts{goal: lines[better].Steps[0].Before.Goal.Kind}, sideOf(better), sideOf(1 - better)}
	c.endings()
	c.compareMoves()
	if !c.better.endsGame() && !c.worse.endsGame() {
		c.compareLines()
		c.compareEnds()
	}
	return c
}

func general(kind catalogue.Kind, line int) Reason {
	return Reason{Message: catalogue.Message{Kind: kind}, Line: line, General: true}
}
