package app

import (
	"slices"

	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/screens"
)

// stack is the open screens, of which only the top one runs. The title is always at the bottom.
type stack struct {
	ui     *ui.UI
	layers []*layer
}

type layer struct {
	screen screens.Screen
	focus  int // the widget to return to
}

func (s *stack) topLayer() *layer { return s.layers[len(s.layers)-1] }

// Top is the screen that runs.
func (s *stack) Top() screens.Screen { return s.topLayer().screen }

// Screens lists the open screens, from the bottom up.
func (s *stack) Screens() (all []screens.Screen) {
	for _, l := range s.layers {
		all = append(all, l.screen)
	}
	return all
}

// Push opens a screen above the others.
func (s *stack) Push(screen screens.Screen) {
	if len(s.layers) > 0 {
		s.topLayer().focus = s.ui.Focus
		if covered, ok := s.Top().(screens.Suspender); ok {
			covered.Suspend()
		}
	}
	s.layers = append(s.layers, &layer{screen: screen})
	s.ui.Reset(0)
}

// Leave closes a screen and all above it, and returns to the one below.
func (s *stack) Leave(screen screens.Screen) {
	s.closeDownTo(screen)
	if below, ok := s.Top().(screens.Resumer); ok {
		below.Resume()
	}
	s.ui.Reset(s.topLayer().focus)
}

// ReturnTo closes all that is above a screen.
func (s *stack) ReturnTo(screen screens.Screen) {
	if at := slices.Index(s.Screens(), screen); at < len(s.layers)-1 {
		s.Leave(s.layers[at+1].screen)
	}
}

func (s *stack) runCovered() {
	for i := 0; i < len(s.layers)-1; i++ { //nolint:intrange // a screen may close those above it
		if covered, ok := s.layers[i].screen.(screens.Runner); ok {
			covered.RunCovered()
		}
	}
}

// closeDownTo closes a screen and all above it, and leaves the one below suspended.
func (s *stack) closeDownTo(screen screens.Screen) {
	for s.Top() != screen {
		s.closeTop()
	}
	s.closeTop()
	s.ui.Focus = s.topLayer().focus
}

func (s *stack) closeTop() {
	if top, ok := s.Top().(screens.Closer); ok {
		top.Close()
	}
	s.layers = slices.Delete(s.layers, len(s.layers)-1, len(s.layers))
}

// State is what embedding pages and tests can see.
func (s *stack) State() (state host.State) {
	for _, l := range s.layers {
		l.screen.Report(&state)
	}
	return state
}
