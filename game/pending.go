package game

import (
	"errors"
	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

func newEditor(a *app) scene                                       { return newModes(a) }
func newLab(a *app) scene                                          { return newModes(a) }
func editPosition(a *app, _ rules.Position, _ *engine.Tiles) scene { return newModes(a) }
func (a *app) openFumen(string) error                              { return errors.New("x") }
func (a *app) openBot([]byte) error                                { return errors.New("x") }
func (a *app) openReview(*engine.Replay)                           {}
