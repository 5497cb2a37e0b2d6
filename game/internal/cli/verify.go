//go:build !js

package cli

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"strings"
	"text/tabwriter"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/formats"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/internal/platform/files"
)

// check is one player's round, as it was simulated.
type check struct {
	File    string `json:"file"`
	Round   int    `json:"round"` // from 1
	Player  string `json:"player"`
	Matches bool   `json:"matches"`
	Won     bool   `json:"won"`
	Pieces  int64  `json:"pieces"`
	Lines   int64  `json:"lines"`
	Attack  int64  `json:"attack"`
	Score   int64  `json:"score"`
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

// unread is a file that gave no round.
type unread struct {
	File   string `json:"file"`
	Reason string `json:"reason"`
}

// verification prints each file as it comes, and so keeps no round.
type verification struct {
	json            bool
	files           int // that were read
	rounds, matched int
	firstFailure    *check
	failed, skipped []unread
}

func verify(given []files.File, asJSON bool) error {
	v := verification{json: asJSON, failed: []unread{}, skipped: []unread{}}
	for item := range formats.Read(given, nil) {
		name := item.File.Name
		alone := len(given) == 1 && name == given[0].Name
		switch err := faultOf(&item); {
		case err == nil:
			if err := v.add(&item, alone); err != nil {
				return err
			}
		case alone:
			return fmt.Errorf("%s: %w", shown(name), err)
		case skips(&item):
			v.skipped = append(v.skipped, unread{name, "not a replay"})
			fmt.Fprintf(os.Stderr, "%s: skipped, as it is not a replay\n", shown(name))
		default:
			v.failed = append(v.failed, unread{name, err.Error()})
			fmt.Fprintf(os.Stderr, "%s: %s\n", shown(name), shown(err.Error()))
		}
	}
	if v.files+len(v.failed) == 0 {
		return fmt.Errorf("%s: %w", shown(given[0].Name), formats.ErrNoReplay)
	}
	return cmp.Or(v.finish(), v.failure())
}

func (v *verification) add(item *formats.Item, alone bool) error {
	checks := checksOf(item)
	for _, c := range checks {
		v.rounds++
		if c.Matches {
			v.matched++
		} else if v.firstFailure == nil {
			v.firstFailure = &c
		}
	}
	v.files++
	if v.json {
		rows, err := json.Marshal(checks)
		lead := ",\n" // so that the output need not be held as one line
		if v.files == 1 {
			lead = `{"rounds":[`
		}
		fmt.Printf("%s%s", lead, bytes.Trim(rows, "[]"))
		return err
	}
	if v.files > 1 {
		fmt.Println()
	}
	if !alone {
		fmt.Println(shown(item.File.Name))
	}
	if r := item.Replay; r != nil {
		end := r.Result
		length := (time.Duration(end.Ticks) * time.Second / engine.TicksPerSecond).Round(time.Millisecond)
		fmt.Printf("ok: %s, %s at %v; %d pieces, %d lines, score %d; hash %016x\n",
			r.Config.Mode, end.Status, length, end.Pieces, end.Lines, end.Score, end.Hash)
		return nil
	}
	return printChecks(checks)
}

func (v *verification) finish() error {
	if !v.json {
		if v.files > 1 && v.failure() == nil {
			fmt.Printf("\nAll %d players' rounds of %d files match.\n", v.rounds, v.files)
		}
		return nil
	}
	if v.files == 0 {
		fmt.Print(`{"rounds":[`)
	}
	rest, err := json.Marshal(map[string][]unread{"errors": v.failed, "skipped": v.skipped})
	fmt.Printf("],%s\n", bytes.TrimPrefix(rest, []byte("{")))
	return err
}

// failure names the first round that does not match and the first file that was not read, if there are any.
func (v *verification) failure() error {
	var parts []string
	if c := v.firstFailure; c != nil {
		parts = append(parts, fmt.Sprintf("%d of %d players' rounds are verified; in %s, %s's round %d %s",
			v.matched, v.rounds, shown(c.File), c.Player, c.Round, c.verdict()))
	}
	if count := len(v.failed); count > 0 {
		parts = append(parts, fmt.Sprintf("%d of %s could not be read, starting with %s",
			count, wording.Plural(count+v.files, "file"), shown(v.failed[0].File)))
	}
	if parts == nil {
		return nil
	}
	return errors.New(strings.Join(parts, "; "))
}

func printChecks(checks []check) error {
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "round\tplayer\tpieces\tlines\tattack\tresult")
	for _, c := range checks {
		fmt.Fprintf(table, "%d\t%s\t%d\t%d\t%d\t%s\n", c.Round, c.Player, c.Pieces, c.Lines, c.Attack, c.verdict())
	}
	return table.Flush()
}

// checksOf takes a replay that has no fault.
func checksOf(item *formats.Item) (checks []check) {
	for r := item.Replay; r != nil; r = r.Rival {
		game, _ := r.Resume()
		stats := game.Stats()
		checks = append(checks, check{
			File: item.File.Name, Round: 1, Player: playerOf(r), Matches: true,
			Won:    r.Config.Mode == engine.Versus && game.Status() == engine.Finished,
			Pieces: stats.Pieces, Lines: stats.Lines, Attack: stats.Attack, Score: stats.Score,
		})
	}
	if item.Imported == nil {
		return checks
	}
	for i, round := range item.Imported.Rounds {
		for _, g := range round {
			c := &g.Counted
			checks = append(checks, check{
				File: item.File.Name, Round: i + 1, Player: g.Player, Won: g.Won,
				Matches: g.Verdict == imported.Matches, Reason: g.Reason, refused: g.Verdict == imported.Refused,
				Pieces: c.Pieces, Lines: c.Lines, Attack: c.Attack, Score: c.Score,
			})
		}
	}
	return checks
}
