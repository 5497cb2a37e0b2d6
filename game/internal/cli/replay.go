//go:build !js

package cli

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"text/tabwriter"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/formats/ttr"
)

type replayCommand struct {
	File   string `arg:"" help:"A replay: exported from the game, written by bench --record, or a TETR.IO .ttr or .ttrm file."`
	Verify bool   `help:"Play it through with no window, and check that it ends as it says."`
	JSON   bool   `help:"Verify, and print JSON with an entry for each player's round."`
}

func (*replayCommand) Help() string {
	return `With --verify, the exit code is 1 unless every round matches its file.

Examples:
  ghostdrop replay match.ttrm
  ghostdrop replay game.replay.json --verify`
}

func (c *replayCommand) Run() error {
	file, err := readReplay(c.File)
	if err != nil {
		return err
	}
	if !c.Verify && !c.JSON {
		return openWindow(app.Options{Replay: file.data, ReplayName: filepath.Base(c.File)})
	}
	checks := file.checks()
	switch {
	case c.JSON:
		err = printJSON(map[string]any{"rounds": checks})
	case file.ours != nil:
		result := file.ours.Result
		length := (time.Duration(result.Ticks) * time.Second / engine.TicksPerSecond).Round(time.Millisecond)
		fmt.Printf("ok: %s, %s at %v; %d pieces, %d lines, score %d; hash %016x\n",
			file.ours.Config.Mode, result.Status, length, result.Pieces, result.Lines, result.Score, result.Hash)
	default:
		err = printChecks(checks)
	}
	return cmp.Or(err, failure(c.File, checks))
}

// check is one player's round, as it was simulated.
type check struct {
	Round   int    `json:"round"` // from 1
	Player  string `json:"player"`
	Matches bool   `json:"matches"`
	Pieces  int64  `json:"pieces"`
	Lines   int64  `json:"lines"`
	Attack  int64  `json:"attack"`
	Reason  string `json:"reason"`
	refused bool
}

func (c *check) verdict() string {
	switch {
	case c.Matches:
		return "matches"
	case c.refused:
		return "is refused: " + c.Reason
	}
	return "does not match (" + c.Reason + ")"
}

func printChecks(checks []check) error {
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "round\tplayer\tpieces\tlines\tattack\tresult")
	for _, c := range checks {
		fmt.Fprintf(table, "%d\t%s\t%d\t%d\t%d\t%s\n", c.Round, c.Player, c.Pieces, c.Lines, c.Attack, c.verdict())
	}
	return table.Flush()
}

// failure names the first round that does not match, if there is one.
func failure(path string, checks []check) error {
	failed := slices.DeleteFunc(slices.Clone(checks), func(c check) bool { return c.Matches })
	if len(failed) == 0 {
		return nil
	}
	first := &failed[0]
	return fmt.Errorf("%s: %d of %d players' rounds are verified; %s's round %d %s",
		path, len(checks)-len(failed), len(checks), first.Player, first.Round, first.verdict())
}

// replayFile is a replay of ours that has been played through and found true, or else an imported one.
type replayFile struct {
	data     []byte
	ours     *engine.Replay
	imported *ttr.File
}

func readReplay(path string) (f replayFile, err error) {
	opened, err := os.Open(path)
	if err != nil {
		return f, explainFile(err)
	}
	defer func() { _ = opened.Close() }()
	// One byte more than the larger limit lets either reader refuse the file in its own words.
	f.data, err = io.ReadAll(io.LimitReader(opened, ttr.MaxSize+1))
	if err != nil {
		return f, explainFile(err)
	}
	if ttr.Recognize(path, f.data) {
		f.imported, err = ttr.Read(f.data)
	} else {
		f.ours, err = engine.ParseReplay(f.data)
	}
	if err == nil && f.ours != nil {
		err = f.ours.Verify()
	}
	if err != nil {
		return f, fmt.Errorf("%s: %w", path, err)
	}
	return f, nil
}

func (f *replayFile) checks() (checks []check) {
	for r := f.ours; r != nil; r = r.Rival {
		game, _ := r.Resume() // it has been verified
		stats := game.Stats()
		checks = append(checks, check{Round: 1, Player: playerOf(r), Matches: true, Pieces: stats.Pieces, Lines: stats.Lines, Attack: stats.Attack})
	}
	if f.imported == nil {
		return checks
	}
	for i, round := range f.imported.Rounds {
		for _, g := range round {
			checks = append(checks, check{
				Round: i + 1, Player: g.Player, Matches: g.Verdict == ttr.Matches, Reason: g.Reason, refused: g.Verdict == ttr.Refused,
				Pieces: g.Counted.Pieces, Lines: g.Counted.Lines, Attack: g.Counted.Attack,
			})
		}
	}
	return checks
}

func playerOf(r *engine.Replay) string { return cmp.Or(r.Player, "you") }
