package jstris

import (
	"fmt"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/imported"
)

const (
	// leeway is how far, in milliseconds, the end may be from the stated one. The site reads its
	// clock once for a move and again for the end.
	leeway = 50
	// An ultra ends in the first frame after its time, however late a slow machine draws that.
	ultraLeeway = 1000
	// longestSilence is for the end of an ultra. Gravity makes a move about every second, whatever the
	// player does.
	longestSilence = 5000
)

// check simulates the game and gives it its verdict.
func (g *game) check(pause func() error) error {
	const stepsPerPause = 1024
	g.Frames = ticksOf(max(g.statedEnd, g.timeOf(len(g.moves)-1)))
	s := newSimulation(g)
	for steps := 0; !s.Done(); steps++ {
		if steps%stepsPerPause == 0 {
			if err := pause(); err != nil {
				return err
			}
		}
		s.Step()
	}
	g.Counted, g.Stated = s.counts, s.counts // the file states none
	g.Reason, g.ToppedOut = s.difference(), s.status == engine.ToppedOut
	switch {
	case s.counts.Pieces > imported.MaxPieces:
		g.Refuse(fmt.Sprintf("it has more than the limit of %d pieces", imported.MaxPieces))
	case g.Reason != "":
		g.Verdict = imported.Differs
	}
	return nil
}

// timeOf is that of a move, and 0 before the first.
func (g *game) timeOf(index int) int64 {
	if index < 0 {
		return 0
	}
	return int64(g.moves[index].milliseconds)
}

// difference names the first thing in which a finished simulation is not the game that its file states.
func (s *simulation) difference() string {
	g := s.game
	lastMove := g.timeOf(s.next - 1)
	done, total := s.progressToGoal()
	apart := func(a, b, most int64) bool { return max(a-b, b-a) > most }
	switch {
	case s.fault != "":
		return s.fault
	case s.status == engine.ToppedOut:
		return fmt.Sprintf("it tops out at piece %d, short of its goal", s.counts.Pieces)
	case g.Mode == engine.Ultra && apart(g.statedEnd, ultraMilliseconds, ultraLeeway):
		return fmt.Sprintf("it ends at %s, and an ultra at %s", seconds(g.statedEnd), seconds(ultraMilliseconds))
	case g.Mode == engine.Ultra && (lastMove > g.statedEnd+leeway || lastMove < g.statedEnd-longestSilence):
		return fmt.Sprintf("its moves end at %s, and the game at %s", seconds(lastMove), seconds(g.statedEnd))
	case g.Mode == engine.Ultra:
		return ""
	case done < total:
		return fmt.Sprintf("it clears %d of its %d rows", done, total)
	case apart(lastMove, g.statedEnd, leeway):
		return fmt.Sprintf("the finish: %s here, %s in the file", seconds(lastMove), seconds(g.statedEnd))
	case apart(lastMove, g.timeOf(len(g.moves)-1), leeway):
		return fmt.Sprintf("its moves go on after the finish at %s", seconds(lastMove))
	}
	return ""
}

func seconds(milliseconds int64) string { return fmt.Sprintf("%.3f s", float64(milliseconds)/1000) }
