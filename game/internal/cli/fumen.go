//go:build !js

package cli

import (
	"ghostdrop/game/internal/formats/fumen"
)

type fumenCommand struct {
	Fumen string `arg:"" name:"fumen-or-url" help:"A fumen (v115@...), or a link or a message with one in it."`
}

func (*fumenCommand) Help() string {
	return `Each page has its board (top row first, before the piece), its piece and its comment.

Example:
  ghostdrop fumen 'v115@vhC+NJCjBBvB'`
}

func (c *fumenCommand) Run() error {
	pages, err := fumen.Decode(c.Fumen)
	if err != nil {
		return err
	}
	return printJSON(map[string]any{"pages": pages})
}
