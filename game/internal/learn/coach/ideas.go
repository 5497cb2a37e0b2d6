package coach

import (
	"slices"

	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
)

// teaching is what a kind of reason teaches.
type teaching struct {
	kind catalogue.Kind
	idea catalogue.Kind // empty for a bare figure, which can only support another reason
	from skill.Level    // the lowest that is told of it
}

// teachings is in the order in which a coach would speak of them. It lacks the kinds that only the
// engine's verdicts give.
var teachings = []teaching{
	{catalogue.TopsOut, catalogue.IdeaStayAlive, skill.Beginner},
	{catalogue.CoversGarbageHole, catalogue.IdeaGarbageOpen, skill.Beginner},
	{catalogue.MakesClear, catalogue.IdeaTakeClear, skill.Beginner},
	{catalogue.CoversWell, catalogue.IdeaWellOpen, skill.Beginner},
	{catalogue.SpoilsSlot, catalogue.IdeaKeepSlot, skill.Advanced},
	{catalogue.LeavesHoles, catalogue.IdeaCoverNothing, skill.Beginner},
	{catalogue.MakesSlot, catalogue.IdeaBuildSlot, skill.Advanced},
	{catalogue.LeavesOverhang, catalogue.IdeaCoverNothing, skill.Beginner},
	{catalogue.UncoversGarbageHole, catalogue.IdeaUncover, skill.Beginner},
	{catalogue.BuriesGarbageHole, catalogue.IdeaStackAway, skill.Beginner},
	{catalogue.UncoversHole, catalogue.IdeaUncover, skill.Beginner},
	{catalogue.BuriesHole, catalogue.IdeaStackAway, skill.Beginner},
	{catalogue.CancelsMoreNow, catalogue.IdeaCancel, skill.Beginner},
	{catalogue.MoreWells, catalogue.IdeaOneWell, skill.Beginner},
	{catalogue.BiggerClear, catalogue.IdeaTakeClear, skill.Beginner},
	{catalogue.BreaksBackToBack, catalogue.IdeaKeepChain, skill.Intermediate},
	{catalogue.UncoversGap, catalogue.IdeaUncover, skill.Beginner},
	{catalogue.DigsMore, catalogue.IdeaDig, skill.Beginner},
	{catalogue.EndsCombo, catalogue.IdeaKeepCombo, skill.Expert},
	{catalogue.MoreHoles, catalogue.IdeaRoomForNext, skill.Beginner},
	{catalogue.DeeperGarbageHole, catalogue.IdeaStackAway, skill.Beginner},
	{catalogue.SlotReady, catalogue.IdeaBuildSlot, skill.Advanced},
	{catalogue.QuadReady, catalogue.IdeaBuildQuad, skill.Intermediate},
	{catalogue.HigherStack, catalogue.IdeaStayLow, skill.Beginner},
	{catalogue.WastesT, catalogue.IdeaSaveT, skill.Advanced},
	{catalogue.MoreCoveredCells, catalogue.IdeaRoomForNext, skill.Beginner},
	{catalogue.LongerCombo, catalogue.IdeaKeepCombo, skill.Expert},

	{catalogue.AttacksMore, "", skill.Intermediate},
	{catalogue.ScoresMore, "", skill.Beginner},
	{catalogue.Cancels, "", skill.Beginner},
	{catalogue.TakesMoreGarbage, "", skill.Advanced},
	{catalogue.TakesGarbageNow, "", skill.Expert},
	{catalogue.LongerBackToBack, "", skill.Advanced},
	{catalogue.MoreSurge, "", skill.Expert},
}

// teachingOf has a reason's rank among the teachings, or none.
func teachingOf(r *Reason) (t teaching, rank int) {
	if rank = slices.IndexFunc(teachings, func(t teaching) bool { return t.kind == r.Kind }); rank != none {
		t = teachings[rank]
	}
	return t, rank
}

// nameIdea says what the first reason of a blame teaches.
func (v *Verdict) nameIdea() {
	if !v.Label.Blamed() {
		return
	}
	r := &v.Reasons[0]
	t, _ := teachingOf(r)
	idea, made := t.idea, r.Values.Clear
	switch {
	case idea == catalogue.IdeaTakeClear && r.Step > 0 && made.Piece == rules.T:
		idea = catalogue.IdeaBuildSlot
	case idea == catalogue.IdeaTakeClear && r.Step > 0 && made.Lines == 4:
		idea = catalogue.IdeaBuildQuad
	case idea == catalogue.IdeaStayLow && v.Lines[Better].sum((*Step).lines) > v.Lines[Played].sum((*Step).lines),
		idea == catalogue.IdeaStayLow && v.Lines[Better].Steps[0].lines() > v.Lines[Played].Steps[0].lines():
		idea = catalogue.IdeaComeDown
	}
	v.Idea = catalogue.Message{Kind: idea}
}

// comparisonAtLevel is newComparison with only what a level is told of. It adds the facts about
// the stacks just after the two moves, which need no line to be followed.
func comparisonAtLevel(lines []Line, names [2]catalogue.Line, better int, level skill.Level) facts {
	f := newComparison(lines, names, better).facts
	if level == skill.Engine {
		return f
	}
	if len(lines[0].Steps) > 1 && len(lines[1].Steps) > 1 {
		firsts := []Line{lines[0].cut(1), lines[1].cut(1)}
		sideOf := func(i int) side { return side{&firsts[i], i, names[i]} }
		c := comparison{facts{goal: f.goal}, sideOf(better), sideOf(1 - better)}
		c.wellsLeft()
		c.height()
		if lines[1-better].sum((*Step).dug) == c.worse.sum((*Step).dug) { // and not merely a piece later
			c.total(buriedHole, (*Step).dug, dangerOf(c.worse.End.Board.Top()), catalogue.DigsMore)
		}
		f.list = append(f.list, c.list...)
	}
	buildsSlot := lines[1-better].Steps[0].buildsSlot()
	f.list = slices.DeleteFunc(f.list, func(fact fact) bool {
		t, rank := teachingOf(&fact.Reason)
		// A slot's roof is no fault, even if its T is out of sight.
		roof := buildsSlot && fact.Kind != catalogue.LeavesHoles && fact.topic == coveredCells
		return rank == none || !level.AtLeast(t.from) || roof
	})
	return f
}

func (s *Step) buildsSlot() bool {
	after := s.after()
	return skill.HasSlot(&after) && !skill.HasSlot(&s.Before.Board)
}

// plain reports a fact that a player could have seen before moving, and that matters.
func (f *fact) plain() bool {
	const plainWeight, highStack = 1.7, 13
	switch f.Kind {
	case catalogue.TopsOut:
		return true
	case catalogue.BiggerClear:
		return f.Values.Clear.Lines >= 2 && f.weight >= plainWeight
	case catalogue.HigherStack:
		return f.Step == 0 && f.Values.Count >= highStack && f.Values.Count-f.Values.Other >= 3
	}
	return f.Step == 0 && f.Values.Pieces <= 1 && f.weight >= plainWeight
}

// lesson is weightiest, led by the fact that teaches most. It is empty if none teaches anything.
func (f *facts) lesson() (reasons []Reason, plain bool) {
	var lead *fact
	leadRank := 0
	for i := range f.list {
		next := &f.list[i]
		t, rank := teachingOf(&next.Reason)
		if !next.plain() {
			rank += len(teachings)
		}
		if t.idea != "" && next.weight >= 2*leastWeight && (lead == nil || rank < leadRank) {
			lead, leadRank = next, rank
		}
	}
	if lead == nil {
		return nil, false
	}
	plain, lead.weight = lead.plain(), lead.weight+2*decisive
	return f.weightiest(), plain
}
