package playfield

import (
	"strconv"

	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/platform/sound"
)

// Countdown is the ticks until a game starts or goes on.
type Countdown int

const (
	// CountdownStep is the ticks for which each number shows.
	CountdownStep Countdown = 36
	// FullCountdown counts from three.
	FullCountdown = 3 * CountdownStep
)

// Tick counts on, aloud, and reports whether the game may now start.
func (c *Countdown) Tick(speaker *sound.Player) (over bool) {
	if *c%CountdownStep == 0 {
		speaker.Play(sound.Countdown)
	}
	if *c--; *c == 0 {
		speaker.Play(sound.Go)
	}
	return *c == 0
}

// Draw paints the number, if there is one, over a field.
func (c Countdown) Draw(stage *view.Stage) {
	if c > 0 {
		number, ticksLeft := int((c+CountdownStep-1)/CountdownStep), (c-1)%CountdownStep
		stage.Banner(strconv.Itoa(number), ui.Mint, min(float32(ticksLeft+4)/12, 1))
	}
}
