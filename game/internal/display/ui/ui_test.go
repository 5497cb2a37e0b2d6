package ui

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/platform/input"
)

// bench draws some widgets frame by frame, on a screen of 400 by 400.
type bench struct {
	*UI
	draw  func()
	texts []string
}

func newBench() *bench {
	b := &bench{UI: &UI{Canvas: new(paint.Canvas)}}
	b.OnText = func(text string, _ paint.Rect) { b.texts = append(b.texts, text) }
	return b
}

// send runs a frame with some input, and then some without.
func (b *bench) send(in input.Frame, more int) {
	for range 1 + more {
		b.texts = b.texts[:0]
		b.Canvas.Begin(400, 400, 1)
		b.Begin(&in, 1.0/60)
		b.draw()
		b.End()
		in = input.Frame{}
	}
}

func (b *bench) keys(keys ...ebiten.Key) {
	for _, key := range keys {
		b.send(input.Frame{Presses: []input.Press{{Control: input.Key(key), Down: true}, {Control: input.Key(key)}}}, 2)
	}
}

func (b *bench) point(id int, at paint.Point, phases ...input.Phase) {
	for _, phase := range phases {
		b.send(input.Frame{Pointers: []input.Pointer{{ID: id, Phase: phase, At: at}}}, 0)
	}
}

func (b *bench) shows(text string) bool { return slices.Contains(b.texts, text) }

func TestAListOfThousandsDrawsFewRowsAndKeysReachThemAll(t *testing.T) {
	const count = 5000
	b, drawn, chosen := newBench(), 0, ""
	var scroll Scroll
	b.draw = func() {
		drawn = 0
		b.List(&scroll, paint.Rect{W: 380, H: 400}, func(rows *paint.Rect) {
			b.Rows(rows, count, 42, func(i int, r paint.Rect) {
				drawn++
				for column, name := range []string{"open ", "delete "} {
					if label := name + strconv.Itoa(i); b.Button(r.Column(column, 2, Gap), label) {
						chosen = label
					}
				}
			})
		})
	}
	for _, step := range []struct {
		keys []ebiten.Key
		want string
	}{
		{[]ebiten.Key{ebiten.KeyArrowRight, ebiten.KeyPageDown, ebiten.KeyPageDown}, "delete 16"},
		{[]ebiten.Key{ebiten.KeyEnd, ebiten.KeyArrowUp}, "delete 4998"},
		{[]ebiten.Key{ebiten.KeyArrowLeft, ebiten.KeyArrowDown, ebiten.KeyArrowDown}, "open 0"},
	} {
		b.keys(append(step.keys, ebiten.KeyEnter)...)
		if chosen != step.want || !b.shows(step.want) || drawn > 12 {
			t.Errorf("%v choose %q, with %d rows drawn: %q", step.keys, chosen, drawn, b.texts)
		}
	}
	b.point(1, paint.Point{X: 386, Y: 200}, input.Down, input.Up)
	if !b.shows("open 2500") {
		t.Errorf("the middle of the scroll bar shows %q", b.texts)
	}
}

func TestATextFieldIsEditedByKeys(t *testing.T) {
	b, field, entered := newBench(), TextField{Text: "añb", Limit: 8}, 0
	b.draw = func() {
		if b.TextField(paint.Rect{W: 300, H: RowHeight}, &field) {
			entered++
		}
	}
	b.keys(ebiten.KeyArrowLeft, ebiten.KeyBackspace)
	b.send(input.Frame{Typed: " ", Presses: []input.Press{{Control: input.Key(ebiten.KeySpace), Down: true}}}, 0)
	b.keys(ebiten.KeyHome, ebiten.KeyDelete)
	b.send(input.Frame{Typed: "日本\n\x1b語0123456"}, 0)
	if want := "日本語012 b"; field.Text != want || entered > 0 {
		t.Errorf("the text is %q, want %q; entered %d times", field.Text, want, entered)
	}
	b.keys(ebiten.KeyEnter)
	b.send(input.Frame{Edits: []input.Edit{{Text: "old"}, {Text: strings.Repeat("x", 20)}, {Field: 1, Text: "other"}}}, 0)
	if field.Text != "xxxxxxxx" || entered != 1 {
		t.Errorf("a page's edits leave %q; entered %d times", field.Text, entered)
	}
}

func TestATipShowsWhenAskedForAndNotOtherwise(t *testing.T) {
	const tip, finger = "What it does", 1
	place, value := paint.Rect{Y: 100, W: 300, H: SliderHeight}, 5.0
	name, track := paint.Point{X: 30, Y: 112}, paint.Point{X: 30, Y: 142}
	for way, c := range map[string]struct {
		ask   func(*bench)
		shows bool
	}{
		"nothing":        {func(*bench) {}, false},
		"the mouse":      {func(b *bench) { b.point(input.Mouse, name, input.Moved) }, true},
		"a tap":          {func(b *bench) { b.point(finger, name, input.Down, input.Up) }, true},
		"the focus":      {func(b *bench) { b.keys(ebiten.KeyArrowDown) }, true},
		"a tap far away": {func(b *bench) { b.point(finger, paint.Point{X: 30, Y: 300}, input.Down, input.Up) }, false},
		"a key after the mouse": {func(b *bench) {
			b.point(input.Mouse, name, input.Moved)
			b.keys(ebiten.KeyZ)
		}, false},
	} {
		b := newBench()
		b.draw = func() {
			b.Button(paint.Rect{W: 300, H: RowHeight}, "First")
			b.Slider(place, SliderWords{About: tip}, &value, Range{Max: 10, Step: 1})
		}
		c.ask(b)
		b.send(input.Frame{}, 60)
		if b.shows(tip) != c.shows || value != 5 {
			t.Errorf("after %s the texts are %q, and the slider is at %v", way, b.texts, value)
		}
		b.point(finger, track, input.Down, input.Up)
		if value != 1 {
			t.Errorf("a tap on the track sets %v", value)
		}
		value = 5
	}
}

func TestOnlyAQuickSecondTapInThePlaceIsIgnored(t *testing.T) {
	first := paint.Point{X: 100, Y: 100}
	for _, c := range []struct {
		frames int
		second paint.Point
		taps   int
	}{{10, paint.Point{X: 110, Y: 90}, 1}, {30, first, 2}, {0, paint.Point{X: 100, Y: 200}, 2}} {
		b, taps := newBench(), 0
		b.draw = func() {
			if b.Button(b.Bounds(), "") {
				taps++
				b.Reset(0)
			}
		}
		b.point(1, first, input.Down, input.Up)
		b.send(input.Frame{}, c.frames)
		b.point(1, c.second, input.Down, input.Up)
		if taps != c.taps {
			t.Errorf("%+v: %d taps count", c, taps)
		}
	}
}
