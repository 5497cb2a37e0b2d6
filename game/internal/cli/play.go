//go:build !js

package cli

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"strings"

	"ghostdrop/ai"
	"ghostdrop/ai/tbp"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/learn/puzzle"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/room"
	"ghostdrop/game/internal/storage/profile"
)

type titleCommand struct{}

func (*titleCommand) Run() error { return openWindow(app.Options{}) }

type gameFlags struct {
	Mode   string `placeholder:"M" help:"marathon (the default), endless, sprint, ultra, dig, zen or versus."`
	Seed   string `placeholder:"N" help:"The same seed deals the same pieces. The default is a random one."`
	Rules  string `placeholder:"R" help:"guideline (the default) or league."`
	Length string `placeholder:"N" help:"Lines of a sprint: 20, 40 (the default) or 100. Rows of dig: 10, 18, 30 (the default) or 100."`
	Wins   string `placeholder:"N" help:"Wins that end a match of versus, from 1 (the default) to 15."`
}

func (f *gameFlags) launch() launch {
	return launch{mode: f.Mode, rules: f.Rules, seed: f.Seed, length: f.Length, wins: f.Wins}
}

type playCommand struct {
	Game   gameFlags `embed:""`
	Opener string    `placeholder:"NAME" help:"Practise an opener from 'ghostdrop openers', or choose one with any."`
	Room   string    `placeholder:"URL" help:"Join a friend's room by its link, or make one at a server's address."`
	Puzzle string    `placeholder:"P" help:"Solve puzzles: a link, a theme, daily, rush, or all to choose."`
}

func (*playCommand) Help() string {
	return `Arrows move and soft-drop, Space drops, Z and X turn, C holds, Esc pauses, and I hands over to the AI.

Examples:
  ghostdrop play --mode sprint --length 20 --seed 7
  ghostdrop play --mode versus --rules league --wins 3
  ghostdrop play --room 'http://192.168.1.5:8080/?room=NAME'`
}

func (c *playCommand) Run() error {
	if c.Room != "" {
		return c.joinRoom()
	}
	l := c.Game.launch()
	l.play = true
	options, err := l.options(flagName)
	if err != nil {
		return err
	}
	if c.Puzzle != "" {
		if options.Puzzle, err = puzzle.ParseRequest(c.Puzzle); err != nil {
			return fmt.Errorf("--puzzle: %w", err)
		}
	}
	options.Opener = c.Opener
	return openWindow(options)
}

func (c *playCommand) joinRoom() error {
	if *c != (playCommand{Room: c.Room}) {
		return errors.New("--room takes no other flags, as the room's host chooses the game: leave them out")
	}
	link, err := room.ParseLink(c.Room)
	if err != nil {
		return fmt.Errorf("--room: %w", err)
	}
	return openWindow(app.Options{Room: &link})
}

type watchCommand struct {
	Bot    string    `placeholder:"B" help:"A name from 'ghostdrop bots', a bot file, or tbp:COMMAND."`
	Game   gameFlags `embed:""`
	Speed  string    `placeholder:"N|max" help:"Pieces a second, from 0.5 up, or max."`
	Opener string    `placeholder:"NAME" help:"Begin from the book: with that opener if the pieces allow, or with any."`
}

func (*watchCommand) Help() string {
	return `Example:
  ghostdrop watch --bot tetrjs --mode endless --speed max`
}

func (c *watchCommand) Run() error {
	l := c.Game.launch()
	l.speed, l.watch = c.Speed, true
	options, err := l.options(flagName)
	if err != nil {
		return err
	}
	options.Bot.Name, options.Opener = c.Bot, c.Opener
	if program, outside := strings.CutPrefix(c.Bot, "tbp:"); outside {
		client, err := tbp.Launch(program, profile.Rules(options.Rules).Ruleset())
		if err != nil {
			return fmt.Errorf("--bot: %w", err)
		}
		defer client.Close()
		options.Bot = setup.BotChoice{Name: client.Name(), Outside: client}
	} else if c.Bot != "" {
		spec, err := ai.Load(c.Bot)
		if err != nil {
			return fmt.Errorf("--bot: %w", err)
		}
		options.Bot.Loaded = &spec
	}
	return openWindow(options)
}

func flagName(setting string) string { return "--" + setting }

// openWindow runs the game, and puts the window system's failures in plain words.
func openWindow(options app.Options) error {
	const remedy = "run it on a desktop, or use `ghostdrop serve` and play in a browser"
	if runtime.GOOS == "linux" && os.Getenv("DISPLAY") == "" {
		return errors.New("there is no display to open a window on (DISPLAY is not set): " + remedy)
	}
	err := app.Run(options)
	if err == nil {
		return nil
	}
	for _, layer := range []string{"glfw", "ui:", "opengl"} {
		if strings.Contains(err.Error(), layer) {
			return fmt.Errorf("cannot open a window on the display (%w): %s", err, remedy)
		}
	}
	return err
}
