//go:build !js

package cli

import (
	"cmp"
	"fmt"
	"os"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/formats"
	"ghostdrop/game/internal/formats/jstris"
	"ghostdrop/game/internal/formats/ttr"
	"ghostdrop/game/internal/platform/files"
)

type replayCommand struct {
	File   string     `arg:"" help:"A replay of Ghostdrop, TETR.IO or Jstris, or a zip or a folder of them."`
	More   *morePaths `embed:""`
	Verify bool       `help:"Play them through with no window, and check that each ends as it says."`
	JSON   bool       `help:"Verify, and print JSON with an entry for each player's round."`
}

// morePaths lies behind a pointer so that Commands stays comparable, as it was released.
type morePaths struct {
	Paths []string `arg:"" optional:"" name:"more" help:"More of them."`
}

func (*replayCommand) Help() string {
	return `With --verify, the exit code is 1 unless every file can be read and every round matches.
In place of a file, give - for the standard input, or the text of a Jstris replay.

Examples:
  ghostdrop replay match.ttrm
  ghostdrop replay game.replay.json season.zip ~/replays --verify`
}

func (c *replayCommand) Run() error {
	given := []files.File{fileAt(c.File)}
	if c.More != nil {
		for _, path := range c.More.Paths {
			given = append(given, fileAt(path))
		}
	}
	if c.Verify || c.JSON {
		return verify(given, c.JSON)
	}
	if err := findReplay(given); err != nil {
		return err
	}
	return openWindow(app.Options{Files: given})
}

// fileAt is what an argument stands for. What can be read only once is read now.
func fileAt(argument string) files.File {
	f := files.OfPath(argument)
	info, missing := os.Stat(argument)
	switch {
	case argument == "-":
		f.Name, f.List = "the standard input", nil
		f.Open = func() (files.Content, error) { return files.Content{Reader: os.Stdin}, nil }
	case missing != nil && jstris.Recognize([]byte(argument)):
		return files.File{Name: "the Jstris text", Data: []byte(argument)}
	case missing != nil, info.IsDir(), info.Mode().IsRegular():
		return f
	}
	data, err := f.Bytes(ttr.MaxSize)
	if err != nil {
		return files.File{Name: f.Name, Open: func() (files.Content, error) { return files.Content{}, err }}
	}
	return files.File{Name: f.Name, Data: data}
}

// findReplay is the first failure, unless some replay can be read. It spares a window with nothing to show.
func findReplay(given []files.File) (first error) {
	for item := range formats.Read(given, nil) {
		err := faultOf(&item)
		if err == nil {
			return nil
		}
		if first == nil && !skips(&item) {
			first = fmt.Errorf("%s: %w", shown(item.File.Name), err)
		}
	}
	return cmp.Or(first, fmt.Errorf("%s: %w", shown(given[0].Name), formats.ErrNoReplay))
}

// skips reports a file that merely lay among the replays.
func skips(item *formats.Item) bool { return item.Incidental && !item.IsReplay() }

// faultOf is why an item is no true replay. It plays one of ours through.
func faultOf(item *formats.Item) error {
	if item.Replay != nil {
		return item.Replay.Verify()
	}
	return item.ReplayErr()
}

// readReplay reads the one replay that an argument must stand for.
func readReplay(argument string) (formats.Item, error) {
	item, err := formats.ReadReplay(fileAt(argument))
	if err != nil {
		return item, err
	}
	if err := faultOf(&item); err != nil {
		return item, fmt.Errorf("%s: %w", shown(item.File.Name), err)
	}
	return item, nil
}

func playerOf(r *engine.Replay) string { return cmp.Or(r.Player, "you") }
