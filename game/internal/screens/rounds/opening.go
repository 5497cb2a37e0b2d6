package rounds

import (
	"fmt"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/formats/ttr"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/internal/schedule"
)

// Opening shows the progress of reading a file, and then gives way to its rounds.
type Opening struct {
	Needs
	name    string
	reading *schedule.Task[*ttr.File]
}

// NewOpening starts to read a file.
func NewOpening(n Needs, name string, data []byte) *Opening {
	reading := schedule.StartInSlices(schedule.Screen, func(pause func(done float64) error) (*ttr.File, error) {
		return ttr.ReadInSlices(data, pause)
	})
	return &Opening{Needs: n, name: fmt.Sprintf("%.60s", name), reading: reading}
}

// Close implements screens.Closer.
func (o *Opening) Close() { o.reading.Stop() }

// Report implements screens.Screen.
func (o *Opening) Report(s *host.State) {
	*s = host.State{Scene: "opening", Score: int64(100 * o.reading.Progress())}
}

// Update implements screens.Screen.
func (o *Opening) Update() {
	file, finished, err := o.reading.Latest()
	u := o.UI
	room, leave := u.Page("Opening", pageWidth)
	room = room.Middle(420, 120)
	u.Text(o.name, room.CutTop(30, 12), ui.Body.At(paint.Center))
	ui.Bar(u.Canvas, room.CutTop(8, 12), float32(o.reading.Progress()), ui.Mint)
	u.Text(fmt.Sprintf("%.0f%%", 100*o.reading.Progress()), room.CutTop(20, 0), ui.Note.At(paint.Center))
	if !finished && !leave {
		return
	}
	o.Nav.Leave(o)
	switch {
	case leave:
	case err != nil:
		o.Toasts.Show(fmt.Sprintf("%s: %v", o.name, err))
	default:
		o.Nav.OpenRounds(file)
	}
}
