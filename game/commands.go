//go:build !js

package game

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"runtime"
	"strings"
	"time"

	"ghostdrop/ai"
	"ghostdrop/ai/tbp"
	"ghostdrop/assets/datafile"
	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

// Commands holds this package's part of the command line, for kong.
type Commands struct {
	Title  titleCommand  `cmd:"" default:"1" hidden:""`
	Play   playCommand   `cmd:"" group:"Playing:" help:"Play in a window."`
	Watch  watchCommand  `cmd:"" group:"Playing:" help:"Watch a bot play, with its plan on the field."`
	Replay replayCommand `cmd:"" group:"Playing:" help:"Show a recorded game, or check it."`

	Review  reviewCommand  `cmd:"" group:"Studying:" help:"Grade each placement of a recorded game."`
	Analyze analyzeCommand `cmd:"" group:"Studying:" help:"Ask the AI about a position."`
	Fumen   fumenCommand   `cmd:"" group:"Studying:" help:"Print the pages of a fumen as JSON."`
	Moves   movesCommand   `cmd:"" group:"Studying:" help:"List every landing of a piece."`
	Perft   perftCommand   `cmd:"" group:"Studying:" help:"Count the ways to place a queue of pieces."`
}

type titleCommand struct{}

func (*titleCommand) Run() error { return openWindow(Options{}) }

type gameFlags struct {
	Mode string `placeholder:"M" help:"marathon (the default), endless, sprint, ultra, dig, zen or versus."`
	Seed string `placeholder:"N" help:"The same seed deals the same pieces. The default is a random one."`
}

type playCommand struct {
	Game gameFlags `embed:""`
}

func (*playCommand) Help() string {
	return `Arrows move and soft-drop, Space drops, Z and X turn, C holds, Esc pauses, and I hands over to the AI.

Example:
  ghostdrop play --mode sprint --seed 7`
}

func (c *playCommand) Run() error {
	options, err := launch{mode: c.Game.Mode, seed: c.Game.Seed, play: true}.options(flagName)
	if err != nil {
		return err
	}
	return openWindow(options)
}

type watchCommand struct {
	Bot   string    `placeholder:"B" help:"A name from 'ghostdrop bots', a bot file, or tbp:COMMAND."`
	Game  gameFlags `embed:""`
	Speed string    `placeholder:"N|max" help:"Pieces a second, from 0.5 up, or max."`
}

func (*watchCommand) Help() string {
	return `Example:
  ghostdrop watch --bot tetrjs --mode endless --speed max`
}

func (c *watchCommand) Run() error {
	options, err := launch{mode: c.Game.Mode, seed: c.Game.Seed, speed: c.Speed, watch: true}.options(flagName)
	if err != nil {
		return err
	}
	options.Bot = c.Bot
	if program, outside := strings.CutPrefix(c.Bot, "tbp:"); outside {
		client, err := tbp.Launch(program, rules.Guideline())
		if err != nil {
			return fmt.Errorf("--bot: %w", err)
		}
		defer client.Close()
		options.Outside, options.Bot = client, client.Name()
	} else if _, err := ai.Load(cmp.Or(c.Bot, ai.DefaultBot)); err != nil {
		return fmt.Errorf("--bot: %w", err)
	}
	return openWindow(options)
}

func flagName(setting string) string { return "--" + setting }

type replayCommand struct {
	File   string `arg:"" help:"A replay, exported from the game or written by bench --record."`
	Verify bool   `help:"Play it through with no window, and check that it ends as it says."`
}

func (*replayCommand) Help() string {
	return `Example:
  ghostdrop replay game.replay.json --verify`
}

func (c *replayCommand) Run() error {
	replay, err := readReplay(c.File)
	if err != nil {
		return err
	}
	if !c.Verify {
		return openWindow(Options{Replay: replay.Marshal()})
	}
	result := replay.Result
	length := (time.Duration(result.Ticks) * time.Second / engine.TicksPerSecond).Round(time.Millisecond)
	fmt.Printf("ok: %s, %s at %v; %d pieces, %d lines, score %d; hash %016x\n",
		replay.Config.Mode, result.Status, length, result.Pieces, result.Lines, result.Score, result.Hash)
	return nil
}

// readReplay returns a replay that has been played through and found true.
func readReplay(path string) (*engine.Replay, error) {
	data, err := datafile.Read(path, engine.MaxReplaySize)
	if err != nil {
		return nil, explainFile(err)
	}
	replay, err := engine.ParseReplay(data)
	if err == nil {
		err = replay.Verify()
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return replay, nil
}

func explainFile(err error) error {
	if opening, ok := errors.AsType[*os.PathError](err); ok {
		return fmt.Errorf("cannot read %s: %w: check the path", opening.Path, opening.Err)
	}
	return err
}

// openWindow runs the game, and puts the window system's failures in plain words.
func openWindow(options Options) error {
	const remedy = "run it on a desktop, or use `ghostdrop serve` and play in a browser"
	if runtime.GOOS == "linux" && os.Getenv("DISPLAY") == "" {
		return errors.New("there is no display to open a window on (DISPLAY is not set): " + remedy)
	}
	err := Run(options)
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
