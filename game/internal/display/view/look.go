// Package view draws games: fields, pieces, the AI's overlay and the animation around them.
package view

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/rules"
)

// Look is the player's choices about how a game is drawn.
type Look struct {
	SafeColors    bool // for colour-blind eyes
	Patterns      bool // a mark on each piece
	ReducedMotion bool
	HideGhost     bool // the outline of where the piece would land
	HideGrid      bool
}

// LookOf takes the choices from the settings.
func LookOf(s *profile.Settings, reducedMotion bool) Look {
	return Look{SafeColors: s.SafeColors, Patterns: s.Patterns, ReducedMotion: reducedMotion, HideGhost: s.HideGhost, HideGrid: s.HideGrid}
}

var (
	pieceColors = [engine.Garbage + 1]uint32{
		rules.I: 0x3FD9FF, rules.O: 0xFFD84A, rules.T: 0xC57BFF, rules.L: 0xFF9A4D,
		rules.J: 0x6287FF, rules.S: 0x6BE86E, rules.Z: 0xFF5C82, engine.Garbage: 0x7A80A8,
	}
	// These differ in lightness as well as hue, so that they stay apart under each kind of colour blindness.
	safeColors = [engine.Garbage + 1]uint32{
		rules.I: 0x6CC8FF, rules.O: 0xFAE800, rules.T: 0xEEF4FF, rules.L: 0xEC9844,
		rules.J: 0x3D5CFF, rules.S: 0x12A08A, rules.Z: 0xC83414, engine.Garbage: 0x55566B,
	}
)

// Color is a piece's colour.
func (l Look) Color(p rules.Piece) paint.Color {
	if l.SafeColors {
		return paint.Hex(safeColors[p])
	}
	return paint.Hex(pieceColors[p])
}
