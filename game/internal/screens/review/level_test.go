package review_test

import (
	"slices"
	"testing"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
)

// missedSpin is a game in which a T goes to the wall, past its slot.
func missedSpin(t *testing.T) *engine.Replay {
	start := apptest.LeagueStart(t, "TOLJSZ", "##........", "#...######", "##.#######", "####.#####")
	start.Position.Rules.Hold = false
	g := engine.New(engine.Config{Mode: engine.Zen, Start: start})
	for _, b := range append(slices.Repeat([]engine.Button{engine.Right}, 4), engine.HardDrop) {
		g.Tap(b)
	}
	return g.Replay()
}

func TestTheLevelIsShownAndChangesTheVerdictsAndTheHints(t *testing.T) {
	d, b := reviewed(t, apptest.Desktop, missedSpin(t))
	side := b.Timeline.Side()
	spins := func() bool { return side.Verdicts[0].Lines[coach.Better].Move().Spin == rules.FullSpin }
	if d.ExpectTexts("Coach's level", "Intermediate"); !spins() || !side.Verdicts[0].Label.Blamed() {
		t.Errorf("for an intermediate, the move is %v", side.Verdicts[0].Label)
	}
	idea := side.Verdicts[0].Idea.Sentence()
	b.StopAt(0)
	d.Wait(1)
	d.ExpectTexts(idea)
	d.Click("Game", "‹")
	d.Await("the new verdicts", func() bool { return side.Done })
	if d.ExpectTexts("Beginner"); spins() || d.Frame.Skill.Or(skill.Engine) != skill.Beginner {
		t.Errorf("the move is %v, and hints are for %v", side.Verdicts[0].Label, d.Frame.Skill.Or(skill.Engine))
	}
	d.Screenshot("level")
}

func TestWhatTheEngineSeesIsOneClickAwayAndNoBlame(t *testing.T) {
	d, b := reviewed(t, apptest.Desktop, missedSpin(t))
	b.StopAt(0)
	cursor, verdict := d.Cursor(), b.Timeline.Side().Verdicts[0]
	d.Await("the level's lines", func() bool { return len(cursor.Advice.Lines) > 0 })
	if steps := len(cursor.Advice.Lines[0].Steps); steps > skill.Intermediate.Sight() {
		t.Errorf("the level's line has %d steps", steps)
	}
	d.Wait(1)
	d.Screenshot("level-lines")
	d.Click("Engine")
	d.Await("the engine's lines", func() bool { return len(cursor.Advice.Lines) > 0 && cursor.Advice.Skill == skill.Engine })
	if b.Timeline.Side().Verdicts[0] != verdict || len(cursor.Advice.Lines[0].Steps) <= skill.Intermediate.Sight() {
		t.Errorf("the verdict is %v, and the line %v", b.Timeline.Side().Verdicts[0].Label, cursor.Advice.Lines[0].Moves())
	}
}
