package ui

import (
	"slices"
	"strings"
	"unicode"

	"ghostdrop/game/internal/display/paint"
)

// TextField is a line of text that the player can change.
type TextField struct {
	Label string // stands in the field while it is empty
	Text  string
	Limit int // in characters

	behind int     // how many characters follow the caret, so that the zero value has it at the end
	blink  float32 // seconds since the last edit
}

// Entry is a text field as it was drawn. A page lays an input of its own over each, which brings
// a phone's keyboard, and the composing of Japanese or Chinese.
type Entry struct {
	TextField
	Area    paint.Rect
	Focused bool
}

// Entries lists the text fields that could be typed in, in the last frame.
func (u *UI) Entries() []Entry { return u.entries }

// Typing reports whether a text field has the keys, which then mean nothing else.
func (u *UI) Typing() bool {
	return slices.ContainsFunc(u.entries, func(e Entry) bool { return e.Focused })
}

// TextField lets the player edit a text, and reports whether they pressed Enter in it.
func (u *UI) TextField(r paint.Rect, f *TextField) (entered bool) {
	for _, edit := range u.edits {
		if edit.Field == len(u.entries) && u.Devices == AllDevices {
			u.Focus, f.Text, f.behind = len(u.targets), "", 0
			f.insert(edit.Text)
		}
	}
	t := u.Widget(r)
	if t.Focused {
		u.editText(f)
	}
	if u.Devices == AllDevices {
		u.entries = append(u.entries, Entry{*f, r, t.Focused})
	}
	u.Round(r, Radius, Night)
	u.Outline(r, Radius, Pick[float32](t.Focused, 2, 1), Pick(t.Focused, Mint, Edge))
	u.drawEntered(r.Inset(14, 0), f, t.Focused)
	return t.Chosen && !t.Clicked
}

func (u *UI) editText(f *TextField) {
	f.insert(u.typed)
	text := []rune(f.Text)
	caret := max(len(text)-f.behind, 0)
	switch {
	case u.take(left):
		caret = max(caret-1, 0)
	case u.take(right):
		caret = min(caret+1, len(text))
	case u.take(toStart):
		caret = 0
	case u.take(toEnd):
		caret = len(text)
	case caret > 0 && u.take(eraseBack):
		text, caret = slices.Delete(text, caret-1, caret), caret-1
	case caret < len(text) && u.take(eraseAhead):
		text = slices.Delete(text, caret, caret+1)
	case u.typed == "":
		f.blink += u.elapsed
		return
	}
	f.Text, f.behind, f.blink = string(text), len(text)-caret, 0
}

// insert puts as much of a text at the caret as the limit allows, on one line.
func (f *TextField) insert(text string) {
	if text == "" {
		return
	}
	added := []rune(strings.Map(func(r rune) rune { return Pick(unicode.IsControl(r), -1, r) }, text))
	all := []rune(f.Text)
	added = added[:min(len(added), max(f.Limit-len(all), 0))]
	f.Text = string(slices.Insert(all, max(len(all)-f.behind, 0), added...))
}

// drawEntered paints the text, slid to the left if the caret would be out of the box.
func (u *UI) drawEntered(box paint.Rect, f *TextField, focused bool) {
	if f.Text == "" {
		u.Text(f.Label, box, Body.In(SoftInk))
	}
	text := []rune(f.Text)
	// The bar keeps a last space from being left out of the width.
	caret := u.Width(string(text[:max(len(text)-f.behind, 0)])+"|", Body) - u.Width("|", Body)
	former := u.Clip(box.Inset(-2, 0))
	box.X, box.W = box.X-max(caret-box.W, 0), u.Width(f.Text, Body)+2
	u.Text(f.Text, box, Body)
	if focused && int(f.blink*2)%2 == 0 {
		u.Fill(paint.Rect{X: box.X + caret - 1, Y: box.Center().Y - 10, W: 1.5, H: 20}, Mint)
	}
	u.Clip(former)
}
