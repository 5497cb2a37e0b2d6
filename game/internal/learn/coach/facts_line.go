package coach

import (
	"fmt"

	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/rules"
)

// decisive outweighs every other fact.
const decisive = 100

// endings tells of a line that finishes the game, or loses it.
func (c *comparison) endings() {
	b, w := c.better, c.worse
	last := len(b.Steps) - 1
	switch {
	case b.finishes() && w.finishes() && len(w.Steps) > len(b.Steps):
		c.add(ending, decisive, b, last, b.last().clearedCells(), "finishes the game %s, against %s", when(last), wording.Plural(len(w.Steps), "piece"))
	case b.finishes() && !w.finishes() && len(w.Steps) >= len(b.Steps):
		c.add(ending, decisive, b, last, b.last().clearedCells(), "finishes the game %s, against %s left after %s",
			when(last), wording.Plural(w.End.Goal.Rows, "row"), wording.Plural(len(w.Steps), "piece"))
	case b.finishes() && !w.finishes():
		c.add(ending, decisive, b, last, b.last().clearedCells(), "finishes the game %s", when(last))
	}
	if w.last().TopsOut && !b.last().TopsOut {
		c.add(stackHeight, decisive, w, len(w.Steps)-1, cellsOf(w.last().Move.Placement), "tops out %s", when(len(w.Steps)-1))
		if cancelled := b.sum((*Step).cancelled); cancelled > w.sum((*Step).cancelled) {
			step := b.greatest((*Step).cancelled)
			c.add(garbage, 2, b, step, b.Steps[step].clearedCells(), "cancels %s of garbage in %s", wording.Plural(cancelled, "row"), wording.Plural(len(b.Steps), "piece"))
		}
	}
}

// compareLines adds the facts about what happens along two lines of one length.
func (c *comparison) compareLines() {
	switch c.goal {
	case rules.DigGoal:
		c.total(lineTotal, (*Step).dug, 2, "digs %s in %s%s", "garbage row")
	case rules.LinesGoal:
		c.total(lineTotal, (*Step).lines, 0.4, "clears %s in %s%s", "line")
	case rules.PointsGoal:
		level := float64(c.better.first().level)
		c.total(lineTotal, (*Step).points, 1/(300*level), "scores %s in %s%s", "point")
	default:
		c.total(lineTotal, (*Step).attack, 0.8, "attacks with %s in %s%s", "row")
		c.total(buriedHole, (*Step).dug, 0.6*dangerOf(c.worse.End.Board.Top()), "digs %s in %s%s", "garbage row")
	}
	if taken, others := c.worse.sum((*Step).risen), c.better.sum((*Step).risen); taken > others {
		step := c.worse.find(func(s *Step) bool { return s.Risen > 0 })
		c.add(garbage, 0.7*float64(taken-others)*dangerOf(c.worse.End.Board.Top()), c.worse, step, cellsOf(c.worse.Steps[step].Move.Placement),
			"takes %s of garbage in %s%s", wording.Plural(taken, "row"), wording.Plural(len(c.worse.Steps), "piece"), against(others))
	}
	if valuesSpins(c.goal) {
		c.biggerClear()
		c.brokenChain()
		c.wastedT()
		c.longerCombo()
	}
}

// total credits the better line with more of something, and points at the step that gives most of it.
func (c *comparison) total(t topic, of func(*Step) int, weightEach float64, format, noun string) {
	b := c.better
	mine, others := b.sum(of), c.worse.sum(of)
	if mine > others {
		step := b.greatest(of)
		c.add(t, weightEach*float64(mine-others), b, step, b.Steps[step].clearedCells(), format, wording.Plural(mine, noun), wording.Plural(len(b.Steps), "piece"), against(others))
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
	if mine.clearRank() < notableClear || mine.clearRank() <= other.clearRank() || c.better.attackWithStore() < c.worse.attackWithStore() {
		return
	}
	instead, gain := "nothing", mine.plainAttack()-other.plainAttack()
	if other.lines() > 0 {
		instead = withArticle(other.clearName())
	}
	if other.lines() > 0 && gain < 2 {
		return // a player would not call it bigger
	}
	weight := 0.9*float64(gain) + boolTo(other.clearRank() < notableClear)
	c.add(clearMade, weight, c.better, step, mine.clearedCells(), "%s %s, against %s", mine.clearName(), when(step), instead)
}

// brokenChain blames a plain clear that ends back-to-back, and else credits a chain that grows faster.
func (c *comparison) brokenChain() {
	b, w := c.better, c.worse
	if b.find((*Step).breaksChain) != none {
		return
	}
	if step := w.find((*Step).breaksChain); step != none {
		if s := &w.Steps[step]; !s.releasesSurge() { // surgeLeft tells of one that is sent
			c.add(chain, 1.5+0.3*float64(min(s.Before.Chain, 8)), w, step, s.clearedCells(),
				"breaks back-to-back with %s %s", withArticle(s.clearName()), when(step))
		}
		return
	}
	links := func(s *Step) int { return int(boolTo(s.keepsChain())) }
	if mine, others := b.sum(links), w.sum(links); mine > max(others, 1) {
		step := b.find((*Step).keepsChain)
		c.add(chain, 1.1*float64(mine-others), b, step, b.Steps[step].clearedCells(),
			"makes %d clears that keep back-to-back in %s%s", mine, wording.Plural(len(b.Steps), "piece"), against(others))
	}
}

func (s *Step) releasesSurge() bool { return s.Outcome.Surge > 0 }

func (l *Line) surgeAt(step int) string {
	return fmt.Sprintf("releases a Surge of %d %s", l.Steps[step].Outcome.Surge, when(step))
}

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
	c.add(pieceUse, weight, c.worse, step, cellsOf(c.worse.Steps[step].Move.Placement), "wastes a T %s, placing it with no spin", when(step))
}

// combo is how many clears in a row the step makes it.
func (s *Step) combo() int {
	if s.lines() == 0 {
		return 0
	}
	return int(s.Outcome.Combo) + 1
}

// comboAt tells of the combo at a step, which may have begun before the line.
func (l *Line) comboAt(step int) string {
	verb, n := "reaches a combo of", l.Steps[step].combo()
	if n > step+1 {
		verb = "extends the combo to"
	}
	return fmt.Sprintf("%s %d clears %s", verb, n, when(step))
}

func (c *comparison) longerCombo() {
	const least = 3
	step := c.better.greatest((*Step).combo)
	mine, others := c.better.Steps[step].combo(), c.worse.Steps[c.worse.greatest((*Step).combo)].combo()
	if mine >= least && mine > others {
		c.add(clearMade, 0.6*float64(mine-max(others, 1)), c.better, step, c.better.Steps[step].clearedCells(),
			"%s%s", c.better.comboAt(step), against(others))
	}
}
