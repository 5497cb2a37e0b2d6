package play

import (
	"fmt"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/internal/storage/profile"
)

// These stand for the pause menu's buttons that have no key.
const (
	analyse = input.ActionCount + iota
	endRun
)

// stake is what an action would cost, in words for a held key and for a question.
type stake struct{ purpose, question, cost, answer string }

// stakeOf reports false for an action that would spoil nothing that is worth keeping.
func (p *Screen) stakeOf(action input.Action) (stake, bool) {
	const noRecord = "This run will no longer count for a record."
	worth := p.Game.WorthKeeping()
	counts := worth && p.Game.CountsForRecord()
	switch action {
	case input.Restart:
		return p.restartStake(), worth
	case endRun:
		return stake{"", "End this run?", p.scoreKept(), "End it"}, worth
	case input.Hint:
		return stake{"for a hint (no record)", "Show a hint?", noRecord, "Show it"}, counts
	case input.Autopilot:
		return stake{"for the AI (no record)", "Let the AI play?", noRecord, "Let it play"}, counts
	case analyse:
		return stake{"", "Analyse this position?", noRecord, "Analyse"}, counts
	}
	return stake{}, false
}

func (p *Screen) restartStake() stake {
	match, mode := &p.Game.Setup.Match, p.Game.Setup.Config.Mode
	s := stake{"to restart", "Restart?", "This run ends here.", "Restart"}
	switch {
	case len(match.Rounds) > 0:
		cost := "The match stands at " + view.MatchScore(match) + ". It is given up, and a new one starts at 0 – 0."
		return stake{"to give up the match", "Restart the match?", cost, "Give it up"}
	case mode == engine.Endless:
		s.cost = p.scoreKept()
	case p.Game.CountsForRecord() && !profile.Timed(mode):
		s.purpose, s.cost = "to restart (no record)", "This run ends here, and its score sets no record."
	}
	return s
}

func (p *Screen) scoreKept() string {
	score := wording.Count(p.engine().Stats().Score)
	return fmt.Sprintf("This run ends here, and its score of %s is kept.", score)
}

// ask does something that a button or a menu has asked for, after a question if it would spoil the run.
func (p *Screen) ask(action input.Action, do func()) {
	s, atStake := p.stakeOf(action)
	if !atStake {
		do()
		return
	}
	p.Nav.Push(&screens.Question{
		Frame: p.Frame, Nav: p.Nav, Under: p.draw,
		Title: s.question, Cost: s.cost, Keep: "Keep my run", Go: s.answer, Do: do,
	})
}
