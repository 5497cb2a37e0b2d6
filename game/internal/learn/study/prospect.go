package study

import (
	"context"

	"ghostdrop/game/internal/learn/solver"
	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

// Prospect follows a position's chance of a perfect clear.
type Prospect struct {
	// Low tells that the stack is one for which there is a chance to work out.
	Low bool
	// Solved of Total queues have a clear, once Done.
	Solved, Total int
	Done          bool
	Progress      float64

	position rules.Position
	outlook  solver.Outlook
	looked   float32 // seconds at this position
	task     *schedule.Task[int]
}

// Look keeps the work going, once a frame. It starts afresh for another position.
func (p *Prospect) Look(position *rules.Position, elapsed float32) error {
	if *position != p.position {
		p.Stop()
		p.position = *position
		p.outlook, p.Low = solver.OutlookFor(position)
		p.Total = p.outlook.Total
	}
	if p.looked += elapsed; !p.Low || p.Done || p.looked < dwell {
		return nil
	}
	if outlook := p.outlook; p.task == nil {
		// A long search waits for the coach, whose moves the player wants sooner.
		priority := schedule.Screen
		if outlook.Problems[len(outlook.Problems)-1].Pieces() > quickPieces {
			priority = schedule.Refine
		}
		p.task = schedule.Start(priority, func(ctx context.Context, publish func(int)) error {
			solved, err := outlook.Solved(ctx)
			publish(solved)
			return err
		})
	}
	var err error
	p.Solved, p.Done, err = p.task.Latest()
	p.Progress, p.Low = p.task.Progress(), err == nil
	return err
}

// quickPieces is the longest clear whose chance takes only a moment.
const quickPieces = 7

// Stop ends the work, and forgets the position.
func (p *Prospect) Stop() {
	if p.task != nil {
		p.task.Stop()
	}
	*p = Prospect{}
}
