package insight

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"ghostdrop/game/internal/learn/skill"
)

// The tables of how a player plays, beside their opponents.

func counted(kind, name, phrase string, f Format, better int, of func(*Summary) tally) *measure {
	return &measure{kind: kind, name: name, phrase: phrase, format: f, better: better, of: of}
}

func (s *Summary) sum(counts ...Count) (sum int32) {
	for _, c := range counts {
		sum += s.Counts[c]
	}
	return sum
}

func perHundredPieces(kind, name string, c Count) *measure {
	return counted(kind, name, "", per100, 0, func(s *Summary) tally {
		return tallyOf(s.Counts[c], s.Whole().Pieces)
	})
}

var clearMeasures = []*measure{
	perHundredPieces("singles", "Singles", Singles),
	perHundredPieces("doubles", "Doubles", Doubles),
	perHundredPieces("triples", "Triples", Triples),
	perHundredPieces("quads", "Quads", Quads),
	perHundredPieces("t_spin_singles", "T-spin singles", TSpinSingles),
	perHundredPieces("t_spin_doubles", "T-spin doubles", TSpinDoubles),
	perHundredPieces("t_spin_triples", "T-spin triples", TSpinTriples),
	perHundredPieces("other_spins", "Minis and other spins", OtherSpins),
	perHundredPieces("perfect_clears", "Perfect clears", PerfectClears),
}

var pieceMeasures = []*measure{
	counted("t_use", "T pieces that T-spin", "turning T pieces into T-spins", percent, 1, func(s *Summary) tally {
		return tallyOf(s.sum(TSpinSingles, TSpinDoubles, TSpinTriples), s.Counts[Ts])
	}),
	counted("i_use", "I pieces that make a quad", "turning I pieces into quads", percent, 1, func(s *Summary) tally {
		return tallyOf(s.Counts[Quads], s.Counts[Is])
	}),
}

func perRound(c Count) func(*Summary) tally {
	return func(s *Summary) tally { return tallyOf(s.Counts[c], 1) }
}

var garbageMeasures = []*measure{
	counted("cancelled", "Garbage cancelled", "garbage cancelled", percent, 1, func(s *Summary) tally {
		return tallyOf(s.Counts[Cancelled], s.sum(Cancelled, Risen))
	}),
	counted("taken", "Rows taken a round", "", tenths, -1, perRound(Risen)),
	counted("dug", "Rows dug in 100 pieces of digging", "rows dug in 100 pieces", per100, 1, func(s *Summary) tally {
		return tallyOf(s.Phases[Digging].Dug, s.Phases[Digging].Pieces)
	}),
}

// withSurge counts only the rounds whose rules have one.
func withSurge(of func(*Summary) tally) func(*Summary) tally {
	return func(s *Summary) tally {
		if s.Family != skill.Season2 {
			return tally{}
		}
		return of(s)
	}
}

var surgeMeasures = []*measure{
	counted("surges", "Surges a round", "", hundredths, 1, withSurge(perRound(Surges))),
	counted("surge_rows", "Rows in a Surge", "", tenths, 1, withSurge(func(s *Summary) tally {
		return tallyOf(s.Counts[SurgeRows], s.Counts[Surges])
	})),
}

var phaseNames = [phaseCount]struct{ kind, name, phrase string }{
	Opening:  {"opener", "Opener", "in the opener"},
	Building: {"building", "Building", "while building"},
	Digging:  {"digging", "Digging", "while digging"},
}

// comparedTable leaves out what never arose, and the opponents' column if there were none.
func (a *analysis) comparedTable(kind, title, note string, measures ...*measure) *Table {
	t := &Table{Kind: kind, Title: title, Note: note, Columns: []string{"You"}}
	if a.Mode.IsVersus() {
		t.Columns = append(t.Columns, "Opponents")
	}
	for _, m := range measures {
		a.pause()
		own, rivals := a.groups.own(m.of), a.groups.rivals(m.of)
		if row := comparedRow(m, own, rivals, zMany); own.sum().whole > 0 {
			if row.Cells = row.Cells[:len(t.Columns)]; rivals.size() == 0 {
				row.Direction = ""
			}
			t.Rows = append(t.Rows, row)
		}
	}
	return t
}

func (a *analysis) phasesTable() *Table {
	t := a.comparedTable("phases", "Opener, building and digging",
		"The opener is the first two bags. Digging is with four or more rows of garbage in the field.")
	for phase, names := range phaseNames {
		inPhase := func(kind, name string, f Format, better int, of func(*Summary, PhaseCounts) tally) *measure {
			return counted(names.kind+"_"+kind, names.name+": "+name, name+" "+names.phrase, f, better,
				func(s *Summary) tally { return of(s, s.Phases[phase]) })
		}
		if a.groups.own(func(s *Summary) tally { return s.Phases[phase].attack() }).size() == 0 {
			continue
		}
		t.Rows = append(t.Rows, a.comparedTable("", "", "",
			inPhase("share", "share of pieces", percent, 0, func(s *Summary, p PhaseCounts) tally {
				return tallyOf(p.Pieces, s.Whole().Pieces)
			}),
			inPhase("pace", "pieces a second", hundredths, 1, func(_ *Summary, p PhaseCounts) tally { return p.pace() }),
			inPhase("attack", "attack a piece", hundredths, 1, func(_ *Summary, p PhaseCounts) tally {
				return p.attack()
			}),
		).Rows...)
		// The opponents' accuracy is at another level, if it is known at all.
		m := inPhase("accuracy", "accuracy", finePercent, 1, (*Summary).accuracyOf)
		if own := groupsOf(a.reviewed).own(m.of).sum(); own.whole > 0 {
			cells := []Cell{cellOf(m.format, own), cellOf(m.format, tally{})}
			t.Rows = append(t.Rows, Row{Kind: m.kind, Name: m.name, Cells: cells[:len(t.Columns)]})
		}
	}
	return t
}

// mostListed is how many openers or opponents a table has room for.
const mostListed = 50

// mostPlayed lists the names that most rounds have, with those rounds' count.
func mostPlayed(matches []Match, nameOf func(*Match, *Round) string) (names []string, rounds map[string]int) {
	rounds = map[string]int{}
	eachRound(matches, func(m *Match, r *Round) { rounds[nameOf(m, r)]++ })
	names = slices.SortedFunc(maps.Keys(rounds), func(a, b string) int {
		return cmp.Or(rounds[b]-rounds[a], cmp.Compare(a, b))
	})
	return names[:min(len(names), mostListed)], rounds
}

// namedSample tallies the rounds that have a name.
func (a *analysis) namedSample(name string, nameOf func(*Match, *Round) string, of func(*Round) tally) sample {
	a.pause()
	return a.groups.sample(func(m *Match, r *Round) tally {
		if nameOf(m, r) != name {
			return tally{}
		}
		return of(r)
	})
}

// addWins ends a row with the share of its rounds that were won, tested against the other rounds.
func (a *analysis) addWins(row *Row, name string, nameOf func(*Match, *Round) string) {
	named := a.namedSample(name, nameOf, func(r *Round) tally { return r.Own.wins() })
	rest := slices.Clone(a.wins)
	for i := range rest {
		rest[i] = rest[i].minus(named[i])
	}
	wins := comparedRow(&winsMeasure, named, rest, zMany)
	row.Direction, row.Good, row.Tested = wins.Direction, wins.Good, len(row.Cells)
	row.Cells = append(row.Cells, wins.Cells[0])
}

func (a *analysis) openersTable() *Table {
	t := &Table{
		Kind: "openers", Title: "Your openers", Columns: []string{"Rounds", "Finished", "Attack"},
		Note: "Finished is with every clear, a closing perfect clear too. Attack is that of the first two bags.",
	}
	if a.Mode.IsVersus() {
		t.Columns, t.Note = append(t.Columns, "Won"), t.Note+" Wins are set against your other rounds."
	}
	openerOf := func(_ *Match, r *Round) string { return r.Own.Opener }
	names, rounds := mostPlayed(a.matches, openerOf)
	for _, name := range names {
		finished := a.namedSample(name, openerOf, func(r *Round) tally {
			return tally{float64(oneIf(r.Own.OpenerFinished)), float64(oneIf(name != ""))}
		})
		attack := a.namedSample(name, openerOf, func(r *Round) tally { return tallyOf(r.Own.Phases[Opening].Attack, 1) })
		row := Row{Name: cmp.Or(name, "None of the book's"), Cells: []Cell{
			countCell(rounds[name]), cellOf(percent, finished.sum()), cellOf(tenths, attack.sum()),
		}}
		if a.Mode.IsVersus() {
			a.addWins(&row, name, openerOf)
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

func (a *analysis) opponentsTable() *Table {
	t := &Table{
		Kind: "opponents", Title: "Your opponents", Columns: []string{"Rounds", "Pace", "Attack", "Won"},
		Note: "Their pieces a second and attack a piece, and your wins, set against your other rounds.",
	}
	opponentOf := func(m *Match, _ *Round) string { return m.Opponent }
	names, rounds := mostPlayed(a.matches, opponentOf)
	if len(names) < len(rounds) {
		t.Note += fmt.Sprintf(" These are the %d whom you played most, of %d.", len(names), len(rounds))
	}
	for _, name := range names {
		row := Row{Name: cmp.Or(name, "No name"), Cells: []Cell{countCell(rounds[name])}}
		for _, m := range [...]*measure{&paceMeasure, &attackMeasure} {
			theirs := a.namedSample(name, opponentOf, func(r *Round) tally {
				if r.Rival == nil {
					return tally{}
				}
				return m.of(r.Rival)
			})
			row.Cells = append(row.Cells, cellOf(m.format, theirs.sum()))
		}
		a.addWins(&row, name, opponentOf)
		t.Rows = append(t.Rows, row)
	}
	return t
}
