package insight

import (
	"math"
	"slices"

	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/rules"
)

// neededPieces is the fewest that fill a race's rows: whole ones in a sprint, and one for each in a dig.
func (s *Summary) neededPieces() float64 {
	if s.Goal == rules.DigGoal {
		return float64(s.Counts[DiggingPieces])
	}
	return math.Ceil(float64(s.Target) * rules.Columns / 4)
}

func (s *Summary) sparePieces() float64 { return max(float64(s.Whole().Pieces)-s.neededPieces(), 0) }

// steadySeconds is the time that neither a pause nor a needless press took.
func (s *Summary) steadySeconds() float64 {
	return max(secondsOf(s.Whole().Ticks)-secondsLostTo(Pauses)(s)-secondsLostTo(ExtraPresses)(s), 0)
}

// spareSeconds is the part of that which went on pieces that were not needed.
func (s *Summary) spareSeconds() float64 {
	return s.steadySeconds() * s.sparePieces() / float64(max(s.Whole().Pieces, 1))
}

func spent(kind, name, phrase string, f Format, of func(*Summary) float64) *measure {
	return counted(kind, name, phrase, f, -1, perFinish(of))
}

// secondsMeasures part a finished race's time. Those with a phrase can be won back.
func secondsMeasures(goal rules.GoalKind) []*measure {
	needed := spent("needed_pieces", "The pieces that the lines need", "", inSeconds, func(s *Summary) float64 {
		return s.steadySeconds() - s.spareSeconds()
	})
	spare := spent("spare_pieces", "Pieces beyond those", "spare pieces", inSeconds, (*Summary).spareSeconds)
	if goal == rules.DigGoal { // nobody digs a row with every piece
		needed.name, spare.name, spare.phrase = "Pieces that dig", "Pieces that dig nothing", ""
	}
	return []*measure{
		needed, spare,
		spent("pauses", "Pauses", "pauses", inSeconds, secondsLostTo(Pauses)),
		spent("extra_presses", "Needless presses", "needless presses", inSeconds, secondsLostTo(ExtraPresses)),
	}
}

func piecesMeasures(goal rules.GoalKind) []*measure {
	shown := func(h Habit) func(*Summary) float64 { return func(s *Summary) float64 { return s.rateOf(h).part } }
	if goal == rules.DigGoal {
		return []*measure{
			spent("digging_pieces", "Pieces that dig", "", tenths, (*Summary).neededPieces),
			spent("spare_pieces", "Pieces that dig nothing", "", tenths, (*Summary).sparePieces),
			spent("covers_garbage", "Pieces that cover the open hole", "", tenths, shown(CoversGarbage)),
			spent("stacks_on_hole", "Pieces stacked on the next hole", "", tenths, shown(StacksOnHole)),
		}
	}
	return []*measure{
		spent("spare_pieces", "Pieces beyond the fewest", "", tenths, (*Summary).sparePieces),
		spent("covers_cells", "Pieces that cover a cell", "", tenths, shown(CoversCells)),
		spent("slow_pieces", "Slow pieces", "", tenths, shown(Pauses)),
		spent("finesse_faults", "Pieces with needless presses", "", tenths, shown(ExtraPresses)),
	}
}

// addRace tells where the seconds and the pieces of finished races go.
func (a *analysis) addRace() {
	const littleShare = 0.03 // of the time
	finished := keepRounds(a.matches, func(s *Summary) bool { return s.Finished })
	a.Deaths = endings(a.matches, ownSide)
	a.Answers.Losing = answer("Where does the time go?", paragraph{say(catalogue.NoneFinished, values{})})
	if len(finished) == 0 {
		return
	}
	seconds := secondsMeasures(a.Mode.Goal)
	a.addTable(halvesTable("seconds", "Where the seconds go", finished, append(seconds, &timeMeasure)))
	pieces := append(piecesMeasures(a.Mode.Goal), &piecesMeasure)
	a.addTable(halvesTable("pieces", "Where the pieces go", finished, pieces))

	later := groups{finished}
	if inHalves(finished) {
		later = groups{finished[len(finished)/2:]}
	}
	mean := func(m *measure) float64 { return later.own(m.of).sum().ratio() }
	seconds = slices.DeleteFunc(seconds, func(m *measure) bool { return m.phrase == "" })
	most := seconds[0]
	for _, m := range seconds {
		if mean(m) > mean(most) {
			most = m
		}
	}
	var p paragraph
	whole, lost := mean(&timeMeasure), mean(most)
	if lost < littleShare*whole {
		p.add(catalogue.TimeIsPace, values{})
	} else {
		p.add(catalogue.TimeGoes, values{Phrase: most.phrase})
	}
	p.add(catalogue.TimeLost, values{
		Figure: inSeconds.Write(whole), OtherFigure: inSeconds.Write(lost), Phrase: most.phrase,
	})
	a.Answers.Losing = answer(a.Answers.Losing.Question, p)
}

// inHalves reports whether games are enough, and in a known order, to set the later beside the earlier.
func inHalves(games []Match) bool {
	return len(games) >= leastForTrend && len(dated(games)) == len(games)
}

// halvesTable has a game's mean for each measure, and an arrow where the measure has a trend.
func halvesTable(kind, title string, games []Match, measures []*measure) *Table {
	t := &Table{Kind: kind, Title: title, Note: "In a finished game.", Columns: []string{"You"}}
	parts := groups{games}
	if inHalves(games) {
		parts, t.Columns = groups{games[:len(games)/2], games[len(games)/2:]}, []string{"Earlier", "Later"}
		t.Note = "In a finished game of the earlier half, and of the later."
	}
	for _, m := range measures {
		row := Row{Kind: m.kind, Name: m.name, Tested: len(parts) - 1}
		for _, sum := range parts.own(m.of) {
			row.Cells = append(row.Cells, cellOf(m.format, sum))
		}
		if inHalves(games) {
			trend := trendOf(m, games)
			row.Direction, row.Good = trend.Direction, trend.Good
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}
