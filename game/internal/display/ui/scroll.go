package ui

import (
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
	draw(&rows)
	u.viewport = nil
	u.Clip(former)
	s.height = rows.Y - top - Gap
	if hidden > 1 {
		length := max(area.H*area.H/s.height, 24)
		u.Round(paint.Rect{X: area.Right() + 4, Y: area.Y + (area.H-length)*s.offset/hidden, W: 4, H: length}, 2, SoftInk.Fade(0.6))
	}
}

func (s *Scroll) follow(u *UI) {
	p := &u.pointer
	if s.area.Contains(p.at) || p.id != input.Mouse {
		s.offset += u.wheel
	}
	if !p.down || !s.area.Contains(p.from) {
		s.offset += s.speed * u.elapsed
		s.speed *= max(1-4*u.elapsed, 0)
		return
	}
	dx, dy := p.at.X-p.from.X, p.at.Y-p.from.Y
	p.scrolled = p.scrolled || s.height > s.area.H+1 && dy*dy > max(dx*dx, dragSlop*dragSlop)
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
