package app_test

import (
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
)

// Were a screen's pictures too many for the atlas, they would be drawn anew in every frame.
func TestLargestScreenSettles(t *testing.T) {
	d := apptest.Start(t, apptest.Display{Name: "5k", W: 2560, H: 1440, Density: 2}, store.Memory(), app.Options{Mode: "dig", Watch: true, Bot: apptest.Bot("tetrjs")})
	d.Keys(ebiten.KeyW, ebiten.KeySpace, ebiten.KeyEscape)
	d.Wait(5)
	if allocations := testing.AllocsPerRun(3, func() { d.Wait(1) }); allocations > 200 {
		t.Errorf("%v allocations in a still frame", allocations)
	}
}

func TestScreensFitEveryDisplay(t *testing.T) {
	for _, on := range []apptest.Display{apptest.Desktop, apptest.Small, apptest.Phone, apptest.Sideways} {
		t.Run(on.Name, func(t *testing.T) {
			d := apptest.Start(t, on, store.Memory(), app.Options{Bot: apptest.Bot("tetrjs")})
			d.Wait(200)
			d.Inspect("title", false)
			d.Click("Train")
			d.Inspect("train", false)
			d.Click("←", "Watch")
			d.Inspect("watch-modes", false)
			d.Keys(ebiten.KeyEnter)
			d.Frame.UI.Device = ui.Pick(on.Touch, input.Touch, input.Keyboard)
			d.WatchUntil(33)
			d.Inspect("watch", false)
			d.Click("Why")
			d.Inspect("why", false)
			d.Playing().Game.AssignBots(false)
			d.Wait(2)
			d.Click("Hint")
			d.Inspect("play", false)
			d.Click("☰")
			d.Inspect("pause", true)
			d.Click("Settings")
			d.Inspect("handling", false)
			d.Click("Keys")
			d.Inspect("keys", false)
			d.Click("Sound and look", "Colour-blind palette", "Patterns")
			d.Inspect("comfort", false)
			d.Click("Colour-blind palette", "Patterns", "←", "Leave", "←", "Play")
			d.Inspect("modes", false)

			d = apptest.Start(t, on, d.Store, app.Options{Mode: "versus", Watch: true})
			d.WatchUntil(40)
			d.Inspect("versus-watch", false)
			d.Keys(ebiten.KeyW)
			d.Inspect("versus-watch-plain", false)
			d.Keys(ebiten.KeyW, ebiten.KeyEscape)
			d.Inspect("versus-watch-pause", true)
			d = apptest.Start(t, on, d.Store, app.Options{Mode: "versus"})
			d.Wait(130)
			d.Inspect("first-game", false)
			d.Wait(570)
			d.Inspect("versus", false)

			d = apptest.Start(t, on, d.Store, app.Options{Mode: "sprint"})
			d.PlayByHand(18)
			d.Until("results", func() bool { d.Tap(apptest.SpaceKey); return d.State().Over })
			d.Wait(70)
			d.Frame.UI.Device = ui.Pick(on.Touch, input.Touch, input.Keyboard)
			d.Inspect("results", true)
			d.Click("Review")
			d.Await("the grades", func() bool { return d.State().Over })
			d.Inspect("review", false)
			d.Click("←")
			d.Click("Replay", "Step ›", "Step ›")
			d.Inspect("replay", false)
			d.Click("←", "Leave", "My games")
			d.Inspect("records", false)

			d.Click("←", "Lab")
			d.Wait(400)
			d.Inspect("lab", false)
			d.Click("Save")
			d.Inspect("save-bot", true)
			d.Click("Save")
			d.Await("the save", func() bool { return d.Shows("Saved as") })
			d.Wait(200)
			d.Click("All bots")
			d.Inspect("bots", false)
			d.Click("←", "Evolve")
			d.Until("a generation", func() bool { return d.State().Pieces >= 1 })
			d.Wait(80)
			d.Inspect("evolve", false)

			d = apptest.Start(t, on, d.Store, app.Options{Fumen: apptest.SampleFumen(t), Bot: apptest.Bot("tetrjs")})
			d.Inspect("editor", false)
			d.Click("Analyse")
			d.Await("the top lines", func() bool { return d.Shows("Move 1") })
			d.Inspect("analysis", false)
		})
	}
}

func TestLeagueFitsEveryDisplay(t *testing.T) {
	for _, on := range []apptest.Display{apptest.Desktop, apptest.Small, apptest.Phone, apptest.Sideways} {
		t.Run(on.Name, func(t *testing.T) {
			d := apptest.Start(t, on, store.Memory(), app.Options{Rules: "league", Bot: apptest.Bot("tetrjs")})
			d.Inspect("league-title", false)
			d.Click("Play")
			d.Inspect("league-modes", false)

			start := apptest.LeagueStart(t, "IIT", "###....###", "###....###", "#######.##", "#.########")
			start.Position.Streak, start.Position.Multiplier = rules.Streak{Combo: 3, BackToBack: true, Chain: 13}, 1.25
			start.Waiting = []rules.Packet{{Rows: 5}, {Rows: 6, Delay: 9000}}
			versus := setup.ForMode(&d.Profile.Settings, engine.Versus, false)
			versus.Config.Start = start
			d.OpenGame(versus)
			d.Wait(d.Playing().Countdown())
			d.Inspect("league-versus", false)
			d.Playing().Game.AssignBots(true)
			d.Inspect("league-versus-watch", false)
			if !d.Shows("B2B ×12") || !d.Shows("SURGE 15") {
				t.Error("the chain or its Surge is not shown with two fields")
			}
			d.Click("☰", "Analyse")
			d.Await("the top lines", func() bool { return d.Shows("Move 1") })
			d.Inspect("league-analysis", false)
			d.Click("☰", "Edit")
			d.Inspect("league-editor", false)

			d.OpenGame(setup.FromPosition(start, false))
			d.Inspect("league-chain", false)
			d.Engine().Tap(engine.HardDrop)
			d.Wait(20)
			d.Inspect("league-surge", false)

			d.OpenGame(setup.FromPosition(apptest.ClutchStart(t), false))
			d.Engine().Tap(engine.HardDrop)
			d.Wait(25)
			d.Inspect("league-clutch", false)

			d = apptest.Start(t, on, d.Store, app.Options{Rules: "league", Mode: "marathon", Watch: true, Bot: apptest.Bot("tetrjs")})
			d.WatchUntil(20)
			d.Inspect("league-watch", false)
			d.Playing().Game.AssignBots(false)
			d.Until("results", func() bool { d.Engine().Tap(engine.HardDrop); return d.State().Scene == "results" })
			d.Inspect("league-results", true)
			d.Click("Review")
			d.Await("the grades", func() bool { return d.State().Over })
			d.Inspect("league-review", false)
		})
	}
}
