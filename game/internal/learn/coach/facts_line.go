package coach

import (
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/rules"
)

// decisive outweighs every other fact.
const decisive = 100

// endings tells of a line that finishes the game, or loses it.
func (c *comparison) endings() {
	b, w := c.better, c.worse
	last := len(b.Steps) - 1
	finish := values{Pieces: len(b.Steps), Against: w.name, OtherPieces: len(w.Steps)}
	switch {
	case b.finishes() && w.finishes() && len(w.Steps) > len(b.Steps):
		c.addClear(ending, decisive, b, last, catalogue.FinishesSooner.With(finish))
	case b.finishes() && !w.finishes() && len(w.Steps) >= len(b.Steps):
		finish.Other = w.End.Goal.Rows
		c.addClear(ending, decisive, b, last, catalogue.FinishesAlone.With(finish))
	case b.finishes() && !w.finishes():
		c.addClear(ending, decisive, b, last, b.whole(catalogue.Finishes))
	}
	if w.last().TopsOut && (!b.last().TopsOut || len(w.Steps) == 1 && len(b.Steps) > 1) {
		c.addPiece(stackHeight, decisive, w, len(w.Steps)-1, w.whole(catalogue.TopsOut))
		if cancelled := (*Step).cancelled; b.sum(cancelled) > w.sum(cancelled) {
			c.addClear(garbage, 2, b, b.greatest(cancelled), b.totalOf(catalogue.Cancels, cancelled))
		}
	}
}

// compareLines adds the facts about what happens along two lines of one length.
func (c *comparison) compareLines() {
	danger := dangerOf(c.worse.End.Board.Top())
	switch c.goal {
	case rules.DigGoal:
		c.total(lineTotal, (*Step).dug, 2, catalogue.DigsMore)
	case rules.LinesGoal:
		c.total(lineTotal, (*Step).lines, 0.4, catalogue.ClearsMoreLines)
	case rules.PointsGoal:
		level := float64(c.better.first().level)
		c.total(lineTotal, (*Step).points, 1/(300*level), catalogue.ScoresMore)
	default:
		c.total(lineTotal, (*Step).attack, 0.8, catalogue.AttacksMore)
		c.total(buriedHole, (*Step).dug, 0.6*danger, catalogue.DigsMore)
	}
	if v := sums(c.worse, c.better, (*Step).risen); v.Count > v.Other {
		step := c.worse.find(func(s *Step) bool { return s.Risen > 0 })
		c.addPiece(garbage, 0.7*float64(v.Count-v.Other)*danger, c.worse, step, catalogue.TakesMoreGarbage.With(v))
	}
	if valuesSpins(c.goal) {
		c.biggerClear()
		c.brokenChain()
		c.wastedT()
		c.longerCombo()
	}
}

// figures sets a figure of one line against that of another of the same length.
func figures(mine side, count int, other side, others int) values {
	return values{Count: count, Pieces: len(mine.Steps), Against: other.name, Other: others}
}

// sums is figures for a sum over each line.
func sums(mine, other side, of func(*Step) int) values {
	return figures(mine, mine.sum(of), other, other.sum(of))
}

// total credits the better line with more of something, and points at the step that gives most of it.
func (c *comparison) total(t topic, of func(*Step) int, weightEach float64, kind catalogue.Kind) {
	if v := sums(c.better, c.worse, of); v.Count > v.Other {
		c.addClear(t, weightEach*float64(v.Count-v.Other), c.better, c.better.greatest(of), kind.With(v))
	}
}

// greatest is the first step with most of something.
func (l *Line) greatest(of func(*Step) int) (step int) {
	for i := range l.Steps {
		if of(&l.Steps[i]) > of(&l.Steps[step]) {
			step = i
		}
	}
	return step
}

// clearRank orders the kinds of clear, whatever the combo: 0 for none, and from notableClear on those that players aim for.
func (s *Step) clearRank() int {
	o := &s.Outcome
	if o.Perfect {
		return 20
	}
	return [3][5]int{
		rules.NoSpin:   {0, 1, 2, 4, 9},
		rules.MiniSpin: {0, 5, 6, 7, 10},
		rules.FullSpin: {0, 8, 11, 14, 14},
	}[o.Spin][min(o.Lines, 4)]
}

const notableClear = 5

// plainAttack is what the kind of clear is worth, with no combo or chain.
func (s *Step) plainAttack() int {
	return rules.Clear{Lines: s.Outcome.Lines, Spin: s.Outcome.Spin, Perfect: s.Outcome.Perfect}.Attack()
}

// biggerClear names the better line's biggest clear, if the worse line has none as big.
func (c *comparison) biggerClear() {
	step := c.better.greatest((*Step).clearRank)
	mine, other := &c.better.Steps[step], &c.worse.Steps[c.worse.greatest((*Step).clearRank)]
	bigger := mine.clearRank() >= notableClear && mine.clearRank() > other.clearRank()
	if !bigger || c.better.attackWithStore() < c.worse.attackWithStore() {
		return
	}
	gain := mine.plainAttack() - other.plainAttack()
	if other.lines() > 0 && gain < 2 {
		return // a player would not call it bigger
	}
	weight := 0.9*float64(gain) + boolTo(other.clearRank() < notableClear)
	v := values{Clear: mine.clear(), Pieces: step + 1, Against: c.worse.name, OtherClear: other.clear()}
	c.addClear(clearMade, weight, c.better, step, catalogue.BiggerClear.With(v))
}

// brokenChain blames a plain clear that ends back-to-back, and else credits a chain that grows faster.
func (c *comparison) brokenChain() {
	b, w := c.better, c.worse
	if b.find((*Step).breaksChain) != none {
		return
	}
	if step := w.find((*Step).breaksChain); step != none {
		if s := &w.Steps[step]; !s.releasesSurge() { // surgeLeft tells of one that is sent
			m := catalogue.BreaksBackToBack.With(values{Clear: s.clear(), Pieces: step + 1})
			c.addClear(chain, 1.5+0.3*float64(min(s.Before.Chain, 8)), w, step, m)
		}
		return
	}
	links := func(s *Step) int { return int(boolTo(s.keepsChain())) }
	if v := sums(b, w, links); v.Count > max(v.Other, 1) {
		step := b.find((*Step).keepsChain)
		c.addClear(chain, 1.1*float64(v.Count-v.Other), b, step, catalogue.LongerBackToBack.With(v))
	}
}

func (s *Step) releasesSurge() bool { return s.Outcome.Surge > 0 }

func boolTo(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

// wastedT blames a T that is placed with no spin, if the better line spins its T or keeps it.
func (c *comparison) wastedT() {
	step := c.worse.find((*Step).wastesT)
	if step == none || c.better.find((*Step).wastesT) != none {
		return
	}
	weight := 0.9
	if c.better.find((*Step).tSpins) != none {
		weight++
	}
	c.addPiece(pieceUse, weight, c.worse, step, catalogue.WastesT.With(values{Pieces: step + 1}))
}

// combo is how many clears in a row the step makes it.
func (s *Step) combo() int {
	if s.lines() == 0 {
		return 0
	}
	return int(s.Outcome.Combo) + 1
}

func (c *comparison) longerCombo() {
	step := c.better.greatest((*Step).combo)
	v := c.better.comboAt(step)
	v.Against, v.Other = c.worse.name, c.worse.Steps[c.worse.greatest((*Step).combo)].combo()
	if v.Count >= leastCombo && v.Count > v.Other {
		c.addClear(clearMade, 0.6*float64(v.Count-max(v.Other, 1)), c.better, step, catalogue.LongerCombo.With(v))
	}
}
