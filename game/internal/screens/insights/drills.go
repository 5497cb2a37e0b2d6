package insights

import (
	"context"
	"errors"
	"slices"
	"time"

	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/drill"
	"ghostdrop/game/internal/learn/insight"
	"ghostdrop/game/internal/library"
	"ghostdrop/internal/schedule"
)

// startDrills reads the positions of a habit's examples from their games. One that cannot be read is
// left out.
func (s *Screen) startDrills(h *insight.HabitReport) {
	if s.drills != nil && s.drilling == h.Habit {
		return
	}
	s.stopDrills()
	games, who, level := s.Library, s.who, s.report.Level
	s.drilling = h.Habit
	s.drills = schedule.Start(schedule.Screen, func(ctx context.Context, publish func([]drill.Drill)) (failure error) {
		var drills []drill.Drill
		for i, e := range h.Examples {
			d, err := drillAt(ctx, games, e.Place, who)
			if d.Skill = level; err == nil {
				drills = append(drills, d)
			} else {
				failure = err
			}
			schedule.Report(ctx, float64(i+1)/float64(len(h.Examples)))
		}
		publish(drills)
		return failure
	})
}

func drillAt(ctx context.Context, games *library.Library, p insight.Place, who library.Person) (drill.Drill, error) {
	g, err := games.Load(ctx, library.ID(p.Match))
	if err != nil {
		return drill.Drill{}, err
	}
	side, err := games.SideOf(ctx, g, p.Round-1, who)
	if err != nil {
		return drill.Drill{}, err
	}
	turn := slices.IndexFunc(side.Turns, func(t coach.Turn) bool { return int(t.Piece) == p.Piece-1 })
	if turn < 0 {
		return drill.Drill{}, errors.New("that position is no longer in its game")
	}
	source := drill.Source{Player: side.Player}
	if g.Replay != nil {
		source.Mode = g.Replay.Config.Mode.String()
	} else if source.Mode = drill.ImportedMode(g.Imported.Mode); len(g.Imported.Rounds[p.Round-1]) > 1 {
		source.Round = p.Round
	}
	return drill.OfTurn(&side.Turns[turn], source, time.Now()), nil
}

func (s *Screen) stopDrills() {
	if s.drills != nil {
		s.drills.Stop()
		s.drills = nil
	}
}

func (s *Screen) openDrillsOnceRead() {
	if s.drills == nil {
		return
	}
	if drills, done, err := s.drills.Latest(); done && len(drills) > 0 {
		s.drills = nil
		s.notePractice(s.drilling)
		s.Nav.Practise(drills)
	} else if done {
		s.drills = nil
		s.ShowError(err)
	}
}
