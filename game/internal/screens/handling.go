package screens

import (
	"fmt"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
)

// HandlingTime writes milliseconds in frames too, as other games count them.
func HandlingTime(ms int) string {
	return fmt.Sprintf("%d ms · %.1f frames", ms, float64(ms)*engine.TicksPerSecond/1000)
}

// HandlingSliders takes three rows for the settings that every player has a habit of, and reports a change.
func HandlingSliders(u *ui.UI, rows *paint.Rect, h *engine.Handling) (changed bool) {
	const instantDrop = 41 // the soft drop slider's last step
	slide := func(words ui.SliderWords, value int, limits ui.Range) (int, bool) {
		v := float64(value)
		moved := u.Slider(rows.CutTop(ui.SliderHeight, ui.Gap), words, &v, limits)
		changed = changed || moved
		return int(v + 0.5), moved
	}
	h.ShiftDelay, _ = slide(ui.SliderWords{
		Label: "Auto-shift delay (DAS)", Shown: HandlingTime(h.ShiftDelay),
		About: "How long left or right must be held before the piece starts to slide. " +
			"Shorter is faster, and harder to control.",
	}, h.ShiftDelay, ui.Range{Max: 333, Step: 1})
	h.ShiftRepeat, _ = slide(ui.SliderWords{
		Label: "Repeat rate (ARR)", Shown: ui.Pick(h.ShiftRepeat == 0, "instant", HandlingTime(h.ShiftRepeat)),
		About: "The time between steps once the piece slides. Instant takes it straight to the wall.",
	}, h.ShiftRepeat, ui.Range{Max: 100, Step: 1})
	factor, moved := slide(ui.SliderWords{
		Label: "Soft drop speed", Shown: ui.Pick(h.SoftDrop == 0, "instant", fmt.Sprint(h.SoftDrop, "×")),
		About: "How many times faster a piece falls while soft drop is held.",
	}, ui.Pick(h.SoftDrop == 0, instantDrop, min(h.SoftDrop, instantDrop-1)), ui.Range{Min: 1, Max: instantDrop, Step: 1})
	if moved {
		h.SoftDrop = factor % instantDrop
	}
	return changed
}
