package study

import (
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
)

// mostJudgings bounds the search for an answer. A move's own search can turn up a better one still,
// but seldom twice.
const mostJudgings = 4

// Answer is the best move in a position, with a verdict of its own.
type Answer struct {
	Move rules.Move

	cursor   *Cursor
	judgings int
}

// FindAnswer starts from a move that was a mistake, so that the answer is the one that its review gave.
func FindAnswer(page Page, mistake rules.Move) *Answer {
	return &Answer{Move: mistake, cursor: NewCursor(PagedGame([]Page{page}))}
}

// Think keeps the coach at work, once a frame, and reports whether Move is the answer.
func (a *Answer) Think() (found bool, err error) {
	if made, _ := a.cursor.Tries(); made == 0 {
		a.judgings++
		return false, a.cursor.Try(a.Move)
	}
	err = a.cursor.Think(0, false)
	j, _ := a.cursor.Judged()
	if j.Verdict == nil {
		return false, err
	}
	// A level shows the simplest move that will do, which need not be the best.
	willDo := a.cursor.Game.Skill() != skill.Engine && a.judgings > 1 && !j.Verdict.Label.Blamed()
	if j.Verdict.Label == coach.Best || willDo || a.judgings == mostJudgings {
		return true, nil
	}
	a.Move = j.Verdict.Lines[coach.Better].Move()
	a.cursor.Rewind(-1)
	return false, nil
}

// Variation is the answer as a tried move, for a cursor on the same page.
func (a *Answer) Variation() Variation { return a.cursor.Variation() }

// Stop frees the processor. Think takes the work up again.
func (a *Answer) Stop() { a.cursor.StopSearch() }
