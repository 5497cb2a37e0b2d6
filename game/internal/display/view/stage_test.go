package view

import (
	"strings"
	"testing"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/rules"
)

func newCanvas() *paint.Canvas {
	c := new(paint.Canvas)
	c.Begin(400, 480, 1)
	return c
}

func TestHighSpawnAndClutchStayInView(t *testing.T) {
	league := rules.League()
	for _, form := range []Form{Bare, Compact, Full} {
		for lift := range rules.Rows - league.Height - HighSpawnRows + 1 {
			c := newCanvas()
			s := NewStage(c, Look{}, c.Bounds(), form, &league)
			if lift > 0 {
				s.zoomOut(float32(lift))
			}
			top := league.Height + HighSpawnRows + lift
			if s.At(0, top-1).Y < 0 || s.Bottom() > c.Bounds().H || s.rows()+s.Above < top {
				t.Errorf("form %d: row %d is at %v, with %d rows drawn", form, top-1, s.At(0, top-1), s.rows()+s.Above)
			}
		}
	}
}

func TestMeterTellsTravellingGarbageFromReady(t *testing.T) {
	c := newCanvas()
	w := NewField(c, Look{}, c.Bounds(), 10, 20)
	p := rules.NewPosition(rules.League())
	p.Garbage, p.Travelling = 6, 4
	w.drawGarbageMeter(&p)
	picture, got := c.Snapshot(), ""
	for y := range 7 {
		switch pixel := picture.RGBAAt(int(w.X-w.Cell*0.42), int(w.At(0, y).Center().Y)); {
		case pixel.R > 200:
			got += "ready "
		case pixel.R > pixel.B:
			got += "travelling "
		}
	}
	if want := strings.Repeat("ready ", 2) + strings.Repeat("travelling ", 4); got != want {
		t.Errorf("from the bottom, the meter shows %s", got)
	}
}
