package view

import (
	"math"
	"strconv"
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

func TestAGapIsTheDifferenceOfTheTimesAsShown(t *testing.T) {
	for ticks := int64(1000); ticks < 1060; ticks++ {
		for other := int64(990); other < 1020; other++ {
			seconds := func(text string) float64 {
				value, _ := strconv.ParseFloat(strings.NewReplacer("0:", "", "−", "-").Replace(text), 64)
				return value
			}
			a, b, gap := Clock(ticks, true), Clock(other, true), Gap(ticks, other)
			if math.Abs(seconds(a)-seconds(b)-seconds(gap)) > 1e-9 {
				t.Fatalf("%s against %s reads %s", a, b, gap)
			}
		}
	}
}

func TestAHighStackStaysInsideItsStage(t *testing.T) {
	area := paint.Rect{Y: 40, W: 2000, H: 500}
	for _, r := range []rules.Ruleset{rules.Guideline(), rules.League()} {
		for _, form := range []Form{Compact, Full, Shared} {
			c := new(paint.Canvas)
			c.Begin(2000, 600, 1)
			s := NewStage(c, Look{}, area, form, &r)
			if top := s.At(0, r.Height+s.Above-1).Y; top < area.Y {
				t.Errorf("%s, form %d: the highest row starts at %v, above %v", r.Name, form, top, area.Y)
			}
		}
	}
}
