package insight

import (
	"cmp"
	"slices"

	"ghostdrop/game/internal/learn/catalogue"
)

// Ending is the rounds that were lost in one way.
type Ending struct {
	Kind  catalogue.Kind `json:"kind"`
	Name  string         `json:"name"`
	Text  string         `json:"text"` // what it means
	Count int            `json:"count"`
	Share float64        `json:"share"` // of the lost rounds, from 0 to 1
	// Latest is the newest such round, at the piece of the loser's game where the cause shows.
	Latest Place `json:"latest"`

	cause Cause
}

// Place is a placement in a stored match.
type Place struct {
	Match string `json:"match"` // its ID
	Round int    `json:"round"` // from 1
	Piece int    `json:"piece"` // from 1
}

// addRounds tells how the rounds went and ended, in any mode but a race.
func (a *analysis) addRounds() {
	a.Deaths = endings(a.matches, ownSide)
	a.Kills = endings(a.matches, rivalsSide)
	a.addTable(a.phasesTable())
	a.addTable(a.comparedTable("clears", "Kinds of clear", "In 100 pieces.", clearMeasures...))
	if a.Mode.IsVersus() {
		a.addTable(a.comparedTable("pieces_and_garbage", "T, I, garbage and Surge",
			"Garbage is either cancelled or taken.", slices.Concat(pieceMeasures, garbageMeasures, surgeMeasures)...))
	} else {
		a.addTable(a.comparedTable("pieces_and_garbage", "The use of T and I", "", pieceMeasures...))
	}
	a.addTable(a.openersTable())
	if a.Mode.IsVersus() {
		a.addTable(a.opponentsTable())
	}
	p := a.causes()
	if behind := a.widestGaps(-1); behind != "" {
		p.add(catalogue.RivalsAhead, values{Phrase: behind})
	}
	if ahead := a.widestGaps(1); ahead != "" {
		a.Strengths = say(catalogue.RivalsBehind, values{Phrase: ahead})
	}
	a.Answers.Losing = answer("Why do I lose?", p)
}

func ownSide(r *Round) *Summary    { return r.Own }
func rivalsSide(r *Round) *Summary { return r.Rival }

// endings counts the losses of one side of each round.
func endings(matches []Match, sideOf func(*Round) *Summary) []Ending {
	all, lost := make([]Ending, len(causeTable)), 0
	eachRound(matches, func(m *Match, r *Round) {
		if s := sideOf(r); s != nil && s.lost() {
			e := &all[s.Cause]
			e.Count, e.Latest, lost = e.Count+1, Place{m.ID, r.Index + 1, int(s.CausePiece) + 1}, lost+1
		}
	})
	for i, row := range causeTable {
		e := &all[i]
		e.cause, e.Kind, e.Name, e.Text = Cause(i), row.kind, row.name, row.meaning
		e.Share = float64(e.Count) / float64(max(lost, 1))
	}
	all = slices.DeleteFunc(all, func(e Ending) bool { return e.Count == 0 })
	slices.SortStableFunc(all, func(a, b Ending) int { return b.Count - a.Count })
	return all
}

// Percent is the share as it is written.
func (e *Ending) Percent() string { return percent.Write(100 * e.Share) }

func (a *analysis) causes() (p paragraph) {
	const leastLosses = 8
	lost, misdrops := 0, 0
	eachRound(a.matches, func(_ *Match, r *Round) {
		lost, misdrops = lost+oneIf(r.Own.lost()), misdrops+oneIf(r.Own.FatalMisdrop)
	})
	if lost == 0 && !a.Mode.IsVersus() {
		p.add(catalogue.NoTopOuts, values{})
		return p
	}
	if lost == 0 {
		p.add(catalogue.NoLosses, values{Total: a.Rounds})
		return p
	}
	first, second := &a.Deaths[0], &Ending{}
	if len(a.Deaths) > 1 {
		second = &a.Deaths[1]
	}
	shareOf := func(e *Ending) sample {
		return a.groups.own(func(s *Summary) tally {
			return tally{float64(oneIf(s.lost() && s.Cause == e.cause)), float64(oneIf(s.lost()))}
		})
	}
	row := &causeTable[first.cause]
	switch lead := compare(shareOf(first), shareOf(second), true, zInterval); {
	case lost < leastLosses || lead == TooFew:
		p.add(catalogue.FewLosses, values{})
		p.add(catalogue.Losses, values{Count: lost, Total: a.Rounds})
	case lead == Higher || second.Count == 0:
		p.add(catalogue.MainCause, values{Phrase: row.phrase})
		p.add(catalogue.LostThatWay, values{Count: lost, Total: a.Rounds, Other: first.Count})
		if row.theme != "" {
			p.add(catalogue.CauseTheme, values{Phrase: row.theme.Title()})
		}
	default:
		p.add(catalogue.TwoCauses, values{Phrase: row.phrase, Figure: causeTable[second.cause].phrase})
		p.add(catalogue.LostThoseWays, values{Count: lost, Total: a.Rounds, First: first.Count, Other: second.Count})
	}
	p = append(p, a.gapInLosses()...)
	if misdrops > 0 {
		p.add(catalogue.FatalMisdrops, values{Count: misdrops})
	}
	return p
}

// gapInLosses tells whether the winners of the lost rounds led by speed or by making more of each
// piece, if one lead is clear and twice the other.
func (a *analysis) gapInLosses() (p paragraph) {
	gapIn := func(m *measure) Row {
		side := func(of func(*Round) *Summary) sample {
			return a.groups.sample(func(_ *Match, r *Round) tally {
				if !r.Own.lost() || r.Rival == nil {
					return tally{}
				}
				return m.of(of(r))
			})
		}
		return comparedRow(m, side(ownSide), side(rivalsSide), zFew)
	}
	pace, attack := gapIn(&paceMeasure), gapIn(&attackMeasure)
	switch {
	case pace.Good < 0 && pace.gap >= 2*attack.gap:
		p.add(catalogue.LostPace, values{Figure: pace.Cells[0].Text, OtherFigure: pace.Cells[1].Text})
	case attack.Good < 0 && attack.gap >= 2*pace.gap:
		p.add(catalogue.LostAttack, values{Figure: attack.Cells[0].Text, OtherFigure: attack.Cells[1].Text})
	}
	return p
}

// widestGaps names the clear differences from the opponents that are for the better, or for the worse.
func (a *analysis) widestGaps(good int) string {
	const mostNamed = 2
	var rows []Row
	for _, t := range a.Tables {
		rows = append(rows, t.Rows...)
	}
	rows = slices.DeleteFunc(rows, func(r Row) bool { return r.phrase == "" || r.Good != good })
	slices.SortStableFunc(rows, func(a, b Row) int { return cmp.Compare(b.gap, a.gap) })
	var phrases []string
	for _, r := range rows[:min(len(rows), mostNamed)] {
		phrases = append(phrases, r.phrase+" (your "+r.Cells[0].Text+" to their "+r.Cells[1].Text+")")
	}
	return listOf(phrases)
}
