package ui

import (
	"math"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/platform/input"
)

// dragSlop is how far a finger moves before a tap becomes a scroll.
const dragSlop = 10

// Scroll is the state of a list that may be taller than its place.
type Scroll struct {
	area                  paint.Rect
	offset, height, speed float32
}

// List scrolls what draw puts in area. draw cuts its rows from the top of the rectangle it gets.
func (u *UI) List(s *Scroll, area paint.Rect, draw func(rows *paint.Rect)) {
	s.area = area
	if u.Devices != Inert {
		s.follow(u)
	}
	hidden := max(s.height-area.H, 0)
	s.offset = min(max(s.offset, 0), hidden)
	rows := area.Move(0, -u.Snap(s.offset))
	top := rows.Y
	former := u.Clip(area.Inset(-Gap, -2))
	u.viewport = s
	first := len(u.targets)
	draw(&rows)
	s.turnPage(u, first)
	u.viewport = nil
	u.Clip(former)
	s.height = rows.Y - top - Gap
	if hidden > 1 {
		thumb := paint.Rect{X: area.Right() + 4, W: 4, H: s.thumbLength()}
		thumb.Y = area.Y + (area.H-thumb.H)*s.offset/hidden
		u.Round(thumb, 2, SoftInk.Fade(0.6))
	}
}

// Overflows reports whether the list was taller than its place when it was last drawn.
func (s *Scroll) Overflows() bool { return s.height > s.area.H+1 }

func (s *Scroll) thumbLength() float32 { return max(s.area.H*s.area.H/s.height, 24) }

// Rows cuts count rows of one height, each with a Gap, from the rows of a List. It draws only
// those in view, so there may be thousands. Every row must have as many widgets as the first.
func (u *UI) Rows(rows *paint.Rect, count int, height float32, draw func(i int, r paint.Rect)) {
	all := rows.CutTop(float32(count)*(height+Gap), 0)
	first, each := len(u.targets), 0
	for i := range count {
		down := float32(i) * (height + Gap)
		r := paint.Rect{X: all.X, Y: all.Y + down, W: all.W, H: height}
		inView := r.Bottom() > u.viewport.area.Y-Gap && r.Y < u.viewport.area.Bottom()+Gap
		focused := u.Focus >= len(u.targets) && u.Focus < len(u.targets)+each
		if i == 0 || inView || focused {
			draw(i, r)
		} else { // keys must still be able to reach its widgets
			for _, widget := range u.targets[first : first+each] {
				u.targets = append(u.targets, widget.Move(0, down))
			}
		}
		if i == 0 {
			each = len(u.targets) - first
		}
	}
}

// turnPage sends the focus a page on, or to an end, if it is among the list's widgets, from first on.
func (s *Scroll) turnPage(u *UI, first int) {
	if u.Focus < first || u.Focus >= len(u.targets) {
		return
	}
	from := u.targets[u.Focus]
	var distance float32
	switch {
	case u.take(pageUp):
		distance = -s.area.H
	case u.take(pageDown):
		distance = s.area.H
	case u.take(toStart):
		distance = -s.height
	case u.take(toEnd):
		distance = s.height
	default:
		return
	}
	least := float32(math.MaxFloat32)
	for i, to := range u.targets[first:] {
		// Rows count for more than columns, so that an end is reached whatever stands in it.
		miss := 100*abs(to.Y-from.Y-distance) + abs(to.X-from.X)
		if miss < least {
			u.jump, least = first+i, miss
		}
	}
}

func abs(v float32) float32 { return max(v, -v) }

func (s *Scroll) follow(u *UI) {
	p := &u.pointer
	if s.area.Contains(p.at) || p.id != input.Mouse {
		s.offset += u.wheel
	}
	bar := paint.Rect{X: s.area.Right(), Y: s.area.Y, W: Margin, H: s.area.H}
	if p.down && bar.Contains(p.from) && s.Overflows() {
		thumb := s.thumbLength()
		s.offset, s.speed = (s.height-s.area.H)*(p.at.Y-bar.Y-thumb/2)/(bar.H-thumb), 0
		return
	}
	if !p.down || !s.area.Contains(p.from) {
		s.offset += s.speed * u.elapsed
		s.speed *= max(1-4*u.elapsed, 0)
		return
	}
	dx, dy := p.at.X-p.from.X, p.at.Y-p.from.Y
	p.scrolled = p.scrolled || s.Overflows() && dy*dy > max(dx*dx, dragSlop*dragSlop)
	if !p.scrolled {
		s.speed = 0
		return
	}
	s.offset += p.last.Y - p.at.Y
	s.speed += ((p.last.Y-p.at.Y)/max(u.elapsed, 0.004) - s.speed) * 0.4
}

// show scrolls r into view, with a glimpse of its neighbour.
func (s *Scroll) show(r paint.Rect) {
	r = r.Inset(0, -min(RowHeight, max(s.area.H-r.H, 0)/2))
	s.offset += max(r.Bottom()-s.area.Bottom(), 0) - max(s.area.Y-r.Y, 0)
}
