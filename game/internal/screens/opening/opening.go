// Package opening is the screens between handing files over and seeing one: the progress of reading
// them and, if there are several, their list.
package opening

import (
	"fmt"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/formats"
	"ghostdrop/game/internal/platform/files"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/screens"
	"ghostdrop/internal/schedule"
)

// Needs is all that the screens can reach.
type Needs struct {
	*screens.Frame
	Nav Nav
}

// Nav is where the screens can lead.
type Nav interface {
	Push(screens.Screen)
	Leave(screens.Screen)
	// OpenItem shows a file on the screen for its kind, or says what is wrong with it.
	OpenItem(*formats.Item)
}

const pageWidth = 760

// maxKept is the largest imported file that is handed on with its bytes, so that a reload can open it again.
const maxKept = 16 << 20

// Screen shows the progress of reading, and then gives way to what was read.
type Screen struct {
	Needs
	name    string
	reading *schedule.Task[result]
}

// result has one file whole, or a row for each of several.
type result struct {
	only *formats.Item
	rows []row
}

// New starts to read files and folders. There must be one.
func New(n Needs, given []files.File) *Screen {
	name := ShortName(given[0].Name)
	if len(given) > 1 {
		name = wording.Plural(len(given), "file")
	}
	reading := schedule.StartInSlices(schedule.Screen, func(pause func(done float64) error) (result, error) {
		return read(given, pause)
	})
	return &Screen{Needs: n, name: name, reading: reading}
}

func read(given []files.File, pause func(done float64) error) (r result, err error) {
	for item := range formats.Read(given, pause) {
		r.only, r.rows = &item, append(r.rows, rowOf(&item))
	}
	if err := pause(1); err != nil {
		return result{}, err
	}
	if len(r.rows) != 1 {
		r.only = nil
	} else if f := &r.only.File; r.only.Imported != nil {
		if data, err := f.Bytes(maxKept); err == nil {
			*f = files.File{Name: f.Name, Data: data}
		}
	}
	return r, nil
}

// ShortName is a file's name for a message: the end of its path, which tells files apart.
func ShortName(name string) string {
	const longest = 60
	if letters := []rune(name); len(letters) > longest {
		return "…" + string(letters[len(letters)-longest+1:])
	}
	return name
}

// Close implements screens.Closer.
func (s *Screen) Close() { s.reading.Stop() }

// Report implements screens.Screen.
func (s *Screen) Report(state *host.State) {
	*state = host.State{Scene: "opening", Score: int64(100 * s.reading.Progress())}
}

// Update implements screens.Screen.
func (s *Screen) Update() {
	read, finished, err := s.reading.Latest()
	u, progress := s.UI, s.reading.Progress()
	room, leave := u.Page("Opening", pageWidth)
	room = room.Middle(min(420, room.W), 120)
	u.Text(s.name, room.CutTop(30, 12), ui.Body.At(paint.Center))
	ui.Bar(u.Canvas, room.CutTop(8, 12), float32(progress), ui.Mint)
	u.Text(fmt.Sprintf("%.0f%%", 100*progress), room.CutTop(20, 0), ui.Note.At(paint.Center))
	if !finished && !leave {
		return
	}
	s.Nav.Leave(s)
	switch {
	case leave:
	case err != nil:
		s.Toasts.Show(fmt.Sprintf("%s: %v", s.name, err))
	case read.only != nil:
		s.Nav.OpenItem(read.only)
	case len(read.rows) == 0:
		s.Toasts.Show(s.name + ": there is no file in it")
	default:
		s.Nav.Push(newList(s.Needs, read.rows))
	}
}
