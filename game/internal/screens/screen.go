// Package screens says what a screen is. Each folder below holds one, with its dialogs.
//
// A screen lists what it uses in a struct named Needs, and the screens that it opens in an
// interface named Nav. Package app provides both, so no screen imports the app or another screen.
// The exception is the board, which the activities that run on it import.
package screens

import (
	"ghostdrop/game/internal/platform/host"
)

// Screen is one screen, or a dialog over another.
type Screen interface {
	// Update handles one frame's input and draws.
	Update()
	// Report fills in what pages and tests can see, on top of what the screens below reported.
	Report(*host.State)
}

// Suspender is a screen that wants to know when another opens above it.
type Suspender interface{ Suspend() }

// Resumer is a screen that wants to know when it is on top again.
type Resumer interface{ Resume() }

// Runner is a screen that has work in every frame, also while another is above it.
type Runner interface{ RunCovered() }

// Closer is a screen that has something to save or stop when it closes.
type Closer interface{ Close() }
