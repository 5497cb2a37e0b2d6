package apptest

import (
	"image/png"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/platform/input"
)

// Find is the place of the last text drawn that starts with label.
func (d *Driver) Find(label string) paint.Point {
	d.T.Helper()
	for _, exact := range []bool{true, false} {
		for _, shown := range slices.Backward(d.Texts) {
			if shown.Text == label || !exact && strings.HasPrefix(shown.Text, label) {
				return shown.Box.Center()
			}
		}
	}
	d.T.Fatalf("%q is not on the screen %q of the %s: %v", label, d.State().Scene, d.Display.Name, d.Texts)
	return paint.Point{}
}

// Shows reports whether any text on the screen contains part.
func (d *Driver) Shows(part string) bool {
	return slices.ContainsFunc(d.Texts, func(shown Text) bool { return strings.Contains(shown.Text, part) })
}

// TipAt points at a place, or taps it, and returns the sentence that then shows, or "".
func (d *Driver) TipAt(at paint.Point) string {
	if d.Display.Touch {
		d.ClickAt(at)
	} else {
		d.Point(input.Moved, at)
		d.Wait(30)
	}
	var shown []string
	for _, text := range d.Texts {
		shown = append(shown, text.Text)
	}
	for _, tip := range slices.Backward(d.Frame.UI.Tips) {
		if tip.Area.Contains(at) && strings.Contains(strings.Join(shown, " "), tip.Text) {
			return tip.Text
		}
	}
	return ""
}

// cutLabel matches one of the game's own labels that has been cut short. A person's name may be.
var cutLabel = regexp.MustCompile(`^[A-Z]{0,4}[AEIOU][A-Z]{0,4}…$`)

// jargon is the labels that a newcomer cannot be expected to know.
var jargon = regexp.MustCompile(`FINESSE|FAULTS|APM|PPS|B2B|SURGE|SPLIT|WINS|QUADS|SPINS|/S$|/MIN$|/PIECE$|\(DAS|\(ARR`)

// Inspect checks that every text is on the screen, and that no label is cut short. Unless a dialog
// covers some, they must be clear of each other, and those in jargon must explain themselves.
func (d *Driver) Inspect(name string, dialog bool) {
	d.T.Helper()
	if d.Display.Touch {
		d.Frame.UI.Reset(d.Frame.UI.Focus) // which puts away the tip of the last tap
	}
	d.Wait(1)
	d.Screenshot(name)
	for i, a := range d.Texts {
		if seen := a.Box.Intersect(d.Frame.UI.Bounds()); seen.W < a.Box.W-1 || seen.H < a.Box.H-1 {
			d.T.Errorf("%s: %q leaves the screen", name, a.Text)
		}
		if cutLabel.MatchString(a.Text) {
			d.T.Errorf("%s: the label %q is cut short", name, a.Text)
		}
		explains := func(tip paint.Tip) bool { return tip.Area.Contains(a.Box.Center()) }
		if !dialog && jargon.MatchString(a.Text) && !slices.ContainsFunc(d.Frame.UI.Tips, explains) {
			d.T.Errorf("%s: nothing explains %q", name, a.Text)
		}
		for _, b := range d.Texts[:i] {
			if both := a.Box.Intersect(b.Box); !dialog && both.W > 1 && both.H > 1 {
				d.T.Errorf("%s: %q runs into %q", name, a.Text, b.Text)
			}
		}
	}
}

// Screenshot saves the frame in the folder that GHOSTDROP_SHOTS names, if any, for a look by eye.
func (d *Driver) Screenshot(name string) {
	folder := os.Getenv("GHOSTDROP_SHOTS")
	if folder == "" {
		return
	}
	file, err := os.Create(filepath.Join(folder, d.Display.Name+"-"+name+".png"))
	if err != nil {
		d.T.Fatal(err)
	}
	defer file.Close()
	if err := (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(file, d.Frame.UI.Snapshot()); err != nil {
		d.T.Fatal(err)
	}
}

// Text is a text that was drawn, and its place.
type Text struct {
	Text string
	Box  paint.Rect
}
