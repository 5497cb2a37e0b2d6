// Package game runs Ghostdrop in a window or a page. The work is done in its internal packages,
// starting from internal/app.
package game

import (
	"ghostdrop/ai"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/match/setup"
)

// Options says where the game starts. The zero value is the title screen.
type Options struct {
	Mode    string  // starts a game of this mode
	Watch   bool    // the AI plays it, in endless mode unless Mode is set
	Bot     string  // a built-in bot's name or a bot file's path; "" for the default
	Outside ai.Bot  // plays in place of that bot, under the name in Bot
	Seed    *uint64 // of every game; nil for a new one each time
	Speed   float64 // of the AI, in pieces a second; 0 for the default, +Inf for all it can
	Fumen   string  // opens this position
	Replay  []byte  // shows this replay file
	Rules   string  // "guideline" or "league"; "" for the guideline, and in the menus the player's last choice
	Length  int     // lines of a sprint (20, 40 or 100) or rows of dig (10, 18, 30 or 100); 0 for the usual
	Wins    int     // that end a match of versus, up to 15; 0 for one
}

// Run opens the game and returns when its window closes. Call it once, from the main goroutine.
func Run(o Options) error {
	return app.Run(app.Options{
		Mode: o.Mode, Rules: o.Rules, Watch: o.Watch, Bot: setup.BotChoice{Name: o.Bot, Outside: o.Outside},
		Seed: o.Seed, Speed: o.Speed, Fumen: o.Fumen, Replay: o.Replay, Length: o.Length, Wins: o.Wins,
	})
}
