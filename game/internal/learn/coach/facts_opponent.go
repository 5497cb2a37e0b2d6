package coach

import (
	"slices"

	"ghostdrop/ai"
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/rules"
)

const (
	// leastStore is the least Surge, and the fewest nearly full rows, that count as a threat.
	leastStore = 4
	// nearlyFull is the most cells that such a row lacks: a combo well is up to that wide.
	nearlyFull = 4
	// littleRoom is the most rows between an opponent and its ceiling that are worth telling of.
	littleRoom = 8
)

// opponentDecided reports whether the second line would have been chosen but for the bot's view of its opponent.
func opponentDecided(first, second *ai.Candidate) bool {
	i := slices.IndexFunc(first.Reasons, func(r ai.Reason) bool { return r.Feature == "matchup" })
	if i < 0 || i >= len(second.Reasons) {
		return false
	}
	return first.Reasons[i].Score-second.Reasons[i].Score > max(first.Score-second.Score, 0)
}

// threatOf is the most pressing thing that an opponent has to attack or cancel with, if it has any.
func threatOf(o *ai.Opponent, p *rules.Position) (v values, threatens bool) {
	if surge := p.Rules.Surge(o.Chain, p.Multiplier); surge >= leastStore {
		return values{Count: surge, HasSurge: true}, true
	}
	if o.Combo >= leastCombo {
		return values{Count: int(o.Combo), Running: true}, true
	}
	for y := range o.Board.Top() {
		gaps, open := 0, true
		for _, column := range o.Board[:p.Rules.Width] {
			if column>>y&1 == 0 {
				gaps, open = gaps+1, open && column>>y == 0
			}
		}
		if open && gaps <= nearlyFull {
			v.Count++
		}
	}
	return v, v.Count >= leastStore
}

// opponentReason tells what the first of two lines does about the opponent, where that decided between them.
func opponentReason(lines []Line, o *ai.Opponent) (Reason, bool) {
	if o == nil || len(lines) < 2 || !opponentDecided(&lines[0].Search, &lines[1].Search) {
		return Reason{}, false
	}
	first, second, p := &lines[0], &lines[1], &lines[0].Steps[0].Before
	if first.endsGame() || second.endsGame() {
		return Reason{}, false
	}
	threat, threatens := threatOf(o, p)
	room := p.Rules.Height - (&rules.Position{Rules: p.Rules, Board: o.Board}).AsOpponent().Height - o.Garbage
	sent := func(s *Step) int { return s.Outcome.Sent }
	attack, sendsMore := first.sum((*Step).attack)-second.sum((*Step).attack), first.sum(sent) > second.sum(sent)
	var m catalogue.Message
	switch lower := first.End.AsOpponent().Height < second.End.AsOpponent().Height; {
	case sendsMore && room <= littleRoom:
		m = catalogue.PressesOpponent.With(values{Count: max(room, 0)})
	case attack > 0 && threatens:
		m = catalogue.AnswersThreat.With(threat)
	case sendsMore && !threatens:
		m = catalogue.AttacksUnarmed.With(values{})
	case attack < 0 && threatens:
		m = catalogue.HoldsAttack.With(threat)
	case attack < 0:
		m = catalogue.BuildsOn.With(values{})
	case lower && threatens:
		m = catalogue.StaysLow.With(threat)
	default:
		return Reason{}, false
	}
	return Reason{Message: m, Cells: cellsOf(first.Move().Placement)}, true
}
