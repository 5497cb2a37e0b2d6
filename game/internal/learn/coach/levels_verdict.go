package coach

import (
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
)

// unopposed is the verdict on a move that is compared with no other.
func (s scale) unopposed(played *scoredLine) *Verdict {
	if s.Skill == skill.Engine {
		return s.verdict(played, played)
	}
	o := s.option(played.Move())
	o.bots = *played
	return s.verdictAtLevel(o, o)
}

// verdictAtLevel blames a move only for what both judges see and a reason teaches.
func (s scale) verdictAtLevel(better, played *option) *Verdict {
	v := s.newVerdict(&better.bots, &played.bots)
	v.Lines, v.options = [2]Line{s.shown(played), s.shown(better)}, [2]*option{played, better}
	severity := s.agreedSeverity(better, played)
	v.Label, v.Loss, v.Accuracy = labelOf(severity), s.lossAtLevel(severity), accuracyOf(severity)
	v.Lines[Played].Loss = v.Loss
	if better == played {
		v.Label, v.Reasons = Best, merits(v.Lines[:], Played)
		return v
	}
	trimToSameLength(v.Lines[:])
	facts := comparisonAtLevel(v.Lines[:], verdictNames, Better, s.Skill)
	reasons, plain := facts.lesson()
	switch v.Reasons = reasons; {
	case !s.Skill.Knows(&s.position.Board, better.move().Placement):
		v.Label = Good // only the engine had a way out
	case !plain || !v.Lines[Played].last().TopsOut && s.arguable(better, played):
		v.Label = min(v.Label, Inaccuracy)
	}
	if len(reasons) == 0 || severity < slight {
		v.callClose()
		if severity >= 1 {
			v.Reasons[len(v.Reasons)-1] = general(catalogue.NoConcreteReason, Better)
		}
	}
	v.nameIdea()
	return v
}

// arguable reports a played move that has a case of its own, and so is an inaccuracy at worst.
func (s scale) arguable(better, played *option) bool {
	const openerCells = 28
	mine, others := &played.bots.Steps[0], &better.bots.Steps[0]
	untidy := others.newlyCovered() != rules.Board{} && !others.buildsSlot()
	// Strong players open with shapes that look broken until they are finished.
	early := s.position.GarbageRows == 0 && countCells(&s.position.Board) < openerCells
	inOpener := early && others.lines() == 0
	// They also know more spins than their level teaches.
	planned := s.Skill.AtLeast(skill.Advanced) && (inOpener || played.bots.spinsUnder(mine.newlyCovered()))
	return played.appeal >= better.appeal || mine.buildsSlot() || untidy || planned
}

// shown is the level's own line for a move, with the bot's score.
func (s scale) shown(o *option) Line {
	found := o.bots.Search
	found.Move, found.Line = o.move(), o.own.Moves
	if o.own.TopsOut && !o.bots.lost {
		found.Line = nil // the end is not forced, and must not be told as if it were
	}
	l := newLine(s.position, found, s.Conditions)
	if o.bots.lost && len(l.Steps) < s.Skill.Sight() {
		l.showTopOut(s.Conditions)
	}
	l.Search = o.bots.Search
	return l
}
