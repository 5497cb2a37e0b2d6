package rounds

import (
	"fmt"
	"time"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/formats/ttr"
	"ghostdrop/game/internal/platform/host"
)

// A frame's work is short of the 50 ms at which a browser calls a task long. Where frames are slower
// than that anyway, as without a graphics card, it takes as long as the rest of the frame did.
const shortestSlice, longestSlice = 30 * time.Millisecond, 100 * time.Millisecond

// Opening shows the progress of reading a file, and then gives way to its rounds.
type Opening struct {
	Needs
	name   string
	loader *ttr.Loader
	paused time.Time // when the last slice ended
}

// NewOpening starts to read a file.
func NewOpening(n Needs, name string, data []byte) *Opening {
	return &Opening{Needs: n, name: fmt.Sprintf("%.60s", name), loader: ttr.NewLoader(data), paused: time.Now()}
}

// Close implements screens.Closer.
func (o *Opening) Close() { o.loader.Close() }

// Report implements screens.Screen.
func (o *Opening) Report(s *host.State) {
	*s = host.State{Scene: "opening", Score: int64(100 * o.loader.Progress)}
}

// Update implements screens.Screen.
func (o *Opening) Update() {
	finished := o.loader.Work(min(max(time.Since(o.paused), shortestSlice), longestSlice))
	o.paused = time.Now()
	u := o.UI
	room, leave := u.Page("Opening", pageWidth)
	room = room.Middle(420, 120)
	u.Text(o.name, room.CutTop(30, 12), ui.Body.At(paint.Center))
	ui.Bar(u.Canvas, room.CutTop(8, 12), float32(o.loader.Progress), ui.Mint)
	u.Text(fmt.Sprintf("%.0f%%", 100*o.loader.Progress), room.CutTop(20, 0), ui.Note.At(paint.Center))
	if !finished && !leave {
		return
	}
	o.Nav.Leave(o)
	switch {
	case leave:
	case o.loader.Err != nil:
		o.Toasts.Show(fmt.Sprintf("%s: %v", o.name, o.loader.Err))
	default:
		o.Nav.OpenRounds(o.loader.File)
	}
}
