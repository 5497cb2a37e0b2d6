package input

import (
	"cmp"
	"strings"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/platform/host"
)

// Poller reads the real devices.
type Poller struct {
	Host *host.Host

	frame    Frame
	last     time.Duration // the time of the last frame
	cursor   paint.Point
	clicking bool
	pads     pads
	labels   map[Control]string
}

// Poll returns the frame's input and how long the frame lasted, for a screen of the given size in
// layout units and pixels to a unit. The frame is reused by the next call.
func (p *Poller) Poll(screen paint.Rect, scale float32) (f *Frame, elapsed time.Duration) {
	f = &p.frame
	*f = Frame{Presses: f.Presses[:0], Pads: f.Pads[:0], Pointers: f.Pointers[:0]}
	events, now := p.Host.Poll()
	elapsed, p.last = now-cmp.Or(p.last, now), now
	for _, e := range events {
		f.add(e, now-e.Time, screen)
	}
	p.pollMouse(scale)
	// A page may never get the keyboard's focus, and the browser itself keeps pads from hidden ones.
	p.pads.poll(f, elapsed, host.Browser || p.Host.Focused())
	return f, elapsed
}

func (f *Frame) add(e host.Event, age time.Duration, screen paint.Rect) {
	touch := func(phase Phase) {
		f.Pointers = append(f.Pointers, Pointer{e.ID, phase, paint.Point{X: float32(e.X) * screen.W, Y: float32(e.Y) * screen.H}, age})
	}
	switch e.Kind {
	case host.KeyDown, host.KeyUp:
		f.Presses = append(f.Presses, Press{Key(e.Key), e.Kind == host.KeyDown, age, e.Letter})
	case host.TouchStart:
		touch(Down)
	case host.TouchMove:
		touch(Moved)
	case host.TouchEnd:
		touch(Up)
	case host.TouchCancel:
		touch(Cancelled)
	case host.Blur:
		f.Blurred = true
	case host.Back:
		f.Back = true
	case host.Typed:
		f.Typed += e.Text
	case host.Edited:
		f.Edits = append(f.Edits, Edit{e.ID, e.Text})
	case host.Paste:
		f.Pasted = e.Text
	case host.Files:
		f.Files = append(f.Files, e.Files...)
	case host.Notice:
		f.Notices = append(f.Notices, e.Text)
	}
}

func (p *Poller) pollMouse(scale float32) {
	f := &p.frame
	x, y := ebiten.CursorPositionF()
	at := paint.Point{X: float32(x) / scale, Y: float32(y) / scale}
	if at != p.cursor && p.cursor != (paint.Point{}) { // where it first shows up is no movement
		f.Pointers = append(f.Pointers, Pointer{ID: Mouse, Phase: Moved, At: at})
	}
	p.cursor = at
	if inpututil.IsMouseButtonJustPressed(ebiten.MouseButtonLeft) {
		f.Pointers, p.clicking = append(f.Pointers, Pointer{ID: Mouse, Phase: Down, At: at}), true
	}
	// A click shorter than a frame counts as pressed for that frame, and is never "just released" after it.
	if p.clicking && !ebiten.IsMouseButtonPressed(ebiten.MouseButtonLeft) {
		f.Pointers, p.clicking = append(f.Pointers, Pointer{ID: Mouse, Phase: Up, At: at}), false
	}
	_, wheel := ebiten.Wheel()
	f.Wheel = -float32(wheel)
	if !host.Browser {
		f.Wheel *= 48 // a desktop counts notches, and a browser pixels
	}
}

// Label names a control as it is printed on the player's keyboard, where the system tells.
func (p *Poller) Label(c Control) string {
	label, ok := p.labels[c]
	if ok {
		return label
	}
	label = c.Label()
	if !c.OnPad() && len(label) == 1 {
		if printed := strings.ToUpper(ebiten.KeyName(ebiten.Key(c))); len(printed) == 1 {
			label = printed
		}
	}
	if p.labels == nil {
		p.labels = map[Control]string{}
	}
	p.labels[c] = label
	return label
}
