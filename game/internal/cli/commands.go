//go:build !js

package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
	"unicode/utf8"

	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/rules"
)

// Commands is the game's part of the command line, for kong.
type Commands struct {
	Title  titleCommand  `cmd:"" default:"1" hidden:""`
	Play   playCommand   `cmd:"" group:"Playing:" help:"Play in a window."`
	Watch  watchCommand  `cmd:"" group:"Playing:" help:"Watch a bot play, with its plan on the field."`
	Replay replayCommand `cmd:"" group:"Playing:" help:"Show a recorded game, or check it."`

	Review   reviewCommand   `cmd:"" group:"Studying:" help:"Grade each placement of a recorded game."`
	Insights insightsCommand `cmd:"" group:"Studying:" help:"Tell from many games how a player is doing, and what to practise."`
	Analyze  analyzeCommand  `cmd:"" group:"Studying:" help:"Ask the AI about a position."`
	PC       pcCommand       `cmd:"" name:"pc" group:"Studying:" help:"Find the chance of a perfect clear, and the ways to it."`
	Openers  openersCommand  `cmd:"" group:"Studying:" help:"List the named openers, or those that a queue can build."`
	Puzzles  puzzlesCommand  `cmd:"" group:"Studying:" help:"Make puzzles of a theme, each with a solution."`
	Fumen    fumenCommand    `cmd:"" group:"Studying:" help:"Print the pages of a fumen as JSON."`
	Moves    movesCommand    `cmd:"" group:"Studying:" help:"List every landing of a piece."`
	Perft    perftCommand    `cmd:"" group:"Studying:" help:"Count the ways to place a queue of pieces."`
}

type rulesFlag struct {
	Rules string `placeholder:"R" help:"guideline (the default) or league."`
}

func (f rulesFlag) ruleset() (rules.Ruleset, error) {
	choice, err := profile.ParseRules(f.Rules)
	if err != nil {
		return rules.Ruleset{}, fmt.Errorf("--rules: %w", err)
	}
	return choice.Ruleset(), nil
}

func explainFile(err error) error {
	if opening, ok := errors.AsType[*os.PathError](err); ok {
		return fmt.Errorf("cannot read %s: %w: check the path", opening.Path, opening.Err)
	}
	return err
}

// shown is a name from outside as it may stand in a table or on stderr: quoted, if any of it does
// not print. On stdout the program escapes all else by itself, but not a name's newlines and tabs.
func shown(name string) string {
	if !utf8.ValidString(name) || strings.ContainsFunc(name, func(r rune) bool { return !strconv.IsGraphic(r) }) {
		return strconv.QuoteToGraphic(name)
	}
	return name
}

func printJSON(v any) error { return json.NewEncoder(os.Stdout).Encode(v) }
