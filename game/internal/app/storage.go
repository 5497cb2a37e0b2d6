package app

import (
	"ghostdrop/game/internal/screens/play"
)

// closeMovedGame closes a game that another tab has taken over.
func (a *App) closeMovedGame() {
	for _, l := range a.layers {
		if p, ok := l.screen.(*play.Screen); ok && p.Game.Moved() {
			a.Leave(p)
			a.Frame.Toasts.Show("This game went on in another tab or window")
			return
		}
	}
}
