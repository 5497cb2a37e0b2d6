package editor

import (
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/match/setup"
)

func (e *Screen) Field() *view.Field  { return &e.field }
func (e *Screen) Draft() *setup.Draft { return &e.draft }
