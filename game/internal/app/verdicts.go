package app

import (
	"context"
	"slices"

	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/screens/board"
	"ghostdrop/internal/schedule"
)

// verdictLink brings the library's verdicts to a recorded game on the board, and those that the
// board makes to the library.
type verdictLink struct {
	game    library.ID
	round   int
	reading *schedule.Task[[]library.Reviewed] // nil once its result is on the board
	opened  []skill.Level                      // at which each side came onto the board
	stored  [2]bool
}

// linkVerdicts is for the board that has just been pushed.
func (a *App) linkVerdicts(id library.ID, round int) {
	b, link := a.Top().(*board.Board), &verdictLink{game: id, round: round}
	var sides []coach.Game
	for _, side := range b.Timeline.Sides {
		sides, link.opened = append(sides, side.Game.Game), append(link.opened, side.Skill())
	}
	read := func(ctx context.Context, publish func([]library.Reviewed)) (err error) {
		found := make([]library.Reviewed, len(sides))
		for seat := 0; seat < len(sides) && err == nil; seat++ {
			found[seat], err = a.Library.Verdicts(ctx, id, round, seat, sides[seat])
		}
		publish(found)
		return err
	}
	link.reading = schedule.Start(schedule.Screen, read)
	b.Bookmark.(*bookmark).verdicts = link
}

// shareVerdicts runs in each frame.
func (a *App) shareVerdicts() {
	b, onBoard := a.Top().(*board.Board)
	if !onBoard {
		return
	}
	mark, marked := b.Bookmark.(*bookmark)
	if !marked || mark.verdicts == nil {
		return
	}
	link := mark.verdicts
	if link.reading != nil {
		found, done, _ := link.reading.Latest() // with none, the board makes its own
		if !done {
			return
		}
		for seat := range found {
			link.stored[seat] = a.takeVerdicts(b, seat, link.opened[seat], &found[seat])
		}
		link.reading = nil
	}
	for seat, side := range b.Timeline.Sides {
		if whole := side.Done && side.Err == nil && side.Judged > 0; whole && !link.stored[seat] {
			link.stored[seat] = true
			made := library.Reviewed{Game: side.Game.Game, Verdicts: slices.Clone(side.Verdicts)}
			a.Library.KeepVerdicts(link.game, link.round, seat, made)
		}
	}
}

// takeVerdicts puts a side at the level of its stored verdicts, unless the player has chosen another.
func (a *App) takeVerdicts(b *board.Board, seat int, opened skill.Level, r *library.Reviewed) (stored bool) {
	side, level := b.Timeline.Sides[seat], r.Skill()
	if len(r.Verdicts) == 0 {
		return false
	}
	if side.Skill() != opened || side.Own && level != skill.Engine && a.Frame.Skill.Note(level) != level {
		return true
	}
	if cursor := b.Timeline.Cursor; level != opened && cursor.Game == side.Game {
		cursor.SetSkill(level)
	} else if level != opened {
		side.SetSkill(level)
	}
	side.TakeVerdicts(r.Verdicts)
	return true
}
