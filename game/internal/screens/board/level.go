package board

import (
	"slices"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/learn/skill"
)

var levelTips = [...]string{
	skill.Beginner:     "The coach teaches clean stacking and digging, and looks two pieces ahead.",
	skill.Intermediate: "The coach also teaches quads and back-to-back, and looks three pieces ahead.",
	skill.Advanced:     "The coach also teaches how to build T-spin doubles, and looks three pieces ahead.",
	skill.Expert:       "The coach also teaches other T-spins, combos and timing, and looks three pieces ahead.",
	skill.Engine:       "The coach holds each move to the best that the AI finds, with spins of every piece.",
}

// DrawLevel paints the level that the coach works at, as a row that changes it.
func (n *Notes) DrawLevel(rows *paint.Rect) {
	b, side := n.b, n.b.Timeline.Side()
	hasLevels := skill.Beginner.For(&b.Timeline.Cursor.Moment().Position) != skill.Engine
	if !hasLevels || b.view.Task {
		return
	}
	r, level := rows.CutTop(38, 6), side.Skill()
	step := b.UI.Cycler(r, "Coach's level", wording.Capital(level.String()))
	b.UI.Explain(r, levelTips[level])
	if step == 0 {
		return
	}
	level = skill.Levels[ui.Cycle(slices.Index(skill.Levels[:], level), step, len(skill.Levels))]
	if side.Own {
		b.Skill.Choose(level)
	}
	if b.Timeline.Cursor.Game != side.Game { // while a game plays, the cursor may be on the other side
		b.Pause()
	}
	b.Timeline.Cursor.SetSkill(level)
	b.Lines.pinned = nil
}

// belowEngine reports whether the engine may see more than the coach does at the cursor.
func (b *Board) belowEngine() bool {
	m := b.Timeline.Cursor.Moment()
	return b.view.Coach == FullCoach && m.Skill.For(&m.Position) != skill.Engine
}

func (b *Board) toggleEngine() {
	if b.belowEngine() {
		b.Timeline.Cursor.ToggleEngine()
		b.Lines.pinned = nil
	}
}

// drawEngineSwitch chooses between the level's top lines and the engine's.
func (n *Notes) drawEngineSwitch(rows *paint.Rect) {
	b, cursor := n.b, n.b.Timeline.Cursor
	if !b.belowEngine() {
		return
	}
	r, level := rows.CutTop(34, 4), cursor.Moment().Skill
	own, engine := r.Column(0, 2, gap), r.Column(1, 2, gap)
	toOwn := b.UI.Option(own, wording.Capital(level.String()), !cursor.AsEngine)
	toEngine := b.UI.Option(engine, "Engine", cursor.AsEngine)
	if toEngine && !cursor.AsEngine || toOwn && cursor.AsEngine {
		b.toggleEngine()
	}
	b.UI.Explain(own, levelTips[level])
	b.UI.Explain(engine, "The AI's own best moves. They may be too deep to find, and you are not blamed for them.")
}
