package game

import (
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/cli"
	"ghostdrop/game/internal/platform/host"
)

// RunPage runs the game as the page's address asks, and shows any failure on the page.
func RunPage() {
	options, err := cli.OptionsFromQuery(host.Query())
	if err == nil {
		err = app.Run(options)
	}
	if err != nil {
		host.Fail(err)
		select {} // Ebitengine's listeners stay on the page, and would throw once the program had ended
	}
}
