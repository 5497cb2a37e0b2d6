package profile

import (
	"ghostdrop/assets/datafile"
)

// matchChoice reads one of a setting's choices, as typed by hand.
func matchChoice[T ~string](setting string, text []byte, choices []T) (T, error) {
	i, err := datafile.Match(setting, string(text), convert(choices, func(c T) string { return string(c) }))
	return choices[i], err
}

// Motion is how much animation the player wants.
type Motion string

// The choices of motion.
const (
	AutoMotion    Motion = "auto" // as the browser says
	FullMotion    Motion = "full"
	ReducedMotion Motion = "reduced"
)

// Motions lists the choices.
func Motions() []Motion { return []Motion{AutoMotion, FullMotion, ReducedMotion} }

// UnmarshalText reads a choice as typed by hand.
func (m *Motion) UnmarshalText(text []byte) (err error) {
	*m, err = matchChoice("motion", text, Motions())
	return err
}

// TouchSize is how large the touch buttons are.
type TouchSize string

// The sizes.
const (
	SmallButtons  TouchSize = "small"
	MediumButtons TouchSize = "medium"
	LargeButtons  TouchSize = "large"
)

// TouchSizes lists the sizes, smallest first.
func TouchSizes() []TouchSize { return []TouchSize{SmallButtons, MediumButtons, LargeButtons} }

// UnmarshalText reads a size as typed by hand.
func (s *TouchSize) UnmarshalText(text []byte) (err error) {
	*s, err = matchChoice("touch_size", text, TouchSizes())
	return err
}

// Hand is one of the player's two.
type Hand string

// The hands.
const (
	LeftHand  Hand = "left"
	RightHand Hand = "right"
)

// Hands lists both.
func Hands() []Hand { return []Hand{LeftHand, RightHand} }

// UnmarshalText reads a hand as typed.
func (h *Hand) UnmarshalText(text []byte) (err error) {
	*h, err = matchChoice("touch_hand", text, Hands())
	return err
}
