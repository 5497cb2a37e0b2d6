package game

import "ghostdrop/game/engine"

func (a *app) openReview(*engine.Replay) {}
