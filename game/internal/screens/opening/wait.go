package opening

import (
	"context"
	"fmt"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/screens"
	"ghostdrop/internal/schedule"
)

// wait shows the progress of some work, which leaving it stops.
type wait[T any] struct {
	Needs
	title, name string
	task        *schedule.Task[T]
	then        func(T)
	seconds     float32
}

// Wait starts some work on something with a name, which may be "". When that has ended the screen
// closes, and either shows the error or calls then.
func Wait[T any](n Needs, title, name string, work func(context.Context) (T, error), then func(T)) screens.Screen {
	task := schedule.Start(schedule.Screen, func(ctx context.Context, publish func(T)) error {
		result, err := work(ctx)
		publish(result)
		return err
	})
	return &wait[T]{Needs: n, title: title, name: name, task: task, then: then}
}

// Close implements screens.Closer.
func (s *wait[T]) Close() { s.task.Stop() }

// Report implements screens.Screen.
func (s *wait[T]) Report(state *host.State) {
	*state = host.State{Scene: "opening", Score: int64(100 * s.task.Progress())}
}

// Update implements screens.Screen.
func (s *wait[T]) Update() {
	result, finished, err := s.task.Latest()
	s.seconds += s.Elapsed
	leave := drawProgress(s.UI, s.title, s.name, s.task.Progress(), s.seconds)
	if !finished && !leave {
		return
	}
	s.Nav.Leave(s)
	switch {
	case leave:
	case err != nil && s.name != "":
		s.Toasts.Show(fmt.Sprintf("%s: %v", s.name, err))
	case err != nil:
		s.ShowError(err)
	default:
		s.then(result)
	}
}

// drawProgress fades in, so that a short wait does not flash.
func drawProgress(u *ui.UI, title, name string, progress float64, seconds float32) (leave bool) {
	const fadeTime = 0.4
	u.Opacity = paint.Clamp01(seconds / fadeTime * seconds / fadeTime)
	defer func() { u.Opacity = 1 }()
	room, leave := u.Page(title, pageWidth)
	room = room.Middle(min(420, room.W), 120)
	u.Text(name, room.CutTop(30, 12), ui.Body.At(paint.Center))
	ui.Bar(u.Canvas, room.CutTop(8, 12), float32(progress), ui.Mint)
	if progress > 0 {
		u.Text(fmt.Sprintf("%.0f%%", 100*progress), room.CutTop(20, 0), ui.Note.At(paint.Center))
	}
	return leave
}
