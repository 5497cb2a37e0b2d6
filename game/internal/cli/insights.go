//go:build !js

package cli

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"

	"ghostdrop/assets/datafile"
	"ghostdrop/game/internal/cli/insightpage"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/formats"
	"ghostdrop/game/internal/learn/insight"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/platform/files"
	"ghostdrop/game/internal/storage/blobs"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/internal/outfile"
	"ghostdrop/internal/schedule"
)

type insightsCommand struct {
	Path     string     `arg:"" help:"A replay of Ghostdrop, TETR.IO or Jstris, or a zip or a folder of them."`
	More     *morePaths `embed:""`
	Player   string     `placeholder:"NAME" help:"Whose games (the player who is in most of them)."`
	JSON     bool       `help:"Print JSON."`
	Report   string     `placeholder:"FILE.html" help:"Also write one page with charts and boards."`
	NoReview bool       `help:"Search nothing: quick, but with accuracy and habits only for games reviewed before."`
}

func (*insightsCommand) Help() string {
	return `The coach reviews each of the player's rounds once. The verdicts are kept in your cache folder,
so a second run, or one after an interruption, does only what is new.

Examples:
  ghostdrop insights ~/replays
  ghostdrop insights season.zip --player ada --report ada.html`
}

// insights is the command's result. The report is on the mode that the player has played most.
type insights struct {
	Player string `json:"player"`
	// Matches counts the player's in every mode, and OtherMatches those that they are not in.
	Matches      int      `json:"matches"`
	OtherMatches int      `json:"other_matches"`
	Duplicates   int      `json:"duplicates"`
	Skipped      []unread `json:"skipped"`
	// Unmatched counts the rounds that do not play out as their files say.
	Unmatched int `json:"unmatched_rounds"`
	*insight.Report
	OtherModes []*insight.Report `json:"other_modes"`
	// Files has the file of each match that a report refers to by its ID.
	Files map[string]string `json:"files"`

	entries     []*library.Entry
	replayFiles []string // damaged ones too
}

func (r *insights) reports() []*insight.Report {
	return append([]*insight.Report{r.Report}, r.OtherModes...)
}

func (c *insightsCommand) Run() error {
	paths := []string{c.Path}
	if c.More != nil {
		paths = append(paths, c.More.Paths...)
	}
	if err := outfile.Check(paths, c.Report); err != nil {
		return err
	}
	notices := store.Memory()
	games := library.OpenApart(insightsCache(), notices)
	defer games.Close()
	result, err := readGames(games, paths)
	if err != nil {
		return err
	}
	if err := outfile.Check(result.replayFiles, c.Report); err != nil { // it may be one in a folder
		return err
	}
	who, err := c.choosePlayer(result)
	if err != nil {
		return err
	}
	if err := c.analyse(games, result, who); err != nil {
		return err
	}
	warnOf(games, notices)
	if c.Report != "" {
		page, err := insightpage.HTML(result.Player, result.reports(), result.Files)
		if err == nil {
			err = datafile.Replace(c.Report, page)
		}
		if err != nil {
			return fmt.Errorf("cannot write the report: %w", err)
		}
	}
	if c.JSON {
		return printJSON(result)
	}
	printInsights(result)
	return nil
}

// insightsCache is apart from My games, which a command that only reads must not change.
func insightsCache() blobs.Store {
	cache, err := os.UserCacheDir()
	if err != nil {
		fmt.Fprintf(os.Stderr, "The verdicts will not be kept for the next run: %v.\n", err)
		return new(blobs.Memory)
	}
	return blobs.Folder(filepath.Join(cache, "ghostdrop", "insights"))
}

// warnOf tells of games that could not be reviewed, and of a cache that could not be written.
func warnOf(games *library.Library, notices *store.Store) {
	all := notices.Notices()
	if games.Index().Unsaved {
		fmt.Fprintln(os.Stderr, "The verdicts are not kept for the next run: the cache folder cannot be written.")
		// The library's own notice of that has a remedy for the game, and not for a command.
		all = slices.DeleteFunc(all, func(notice string) bool { return strings.Contains(notice, "in Settings") })
	}
	for _, notice := range all {
		fmt.Fprintln(os.Stderr, shown(notice))
	}
}

// inTask does work on every core.
func inTask[T any](work func(ctx context.Context) (T, error)) *schedule.Task[T] {
	return schedule.Start(schedule.Screen, func(ctx context.Context, publish func(T)) error {
		result, err := work(ctx)
		publish(result)
		return err
	})
}

// reviewing is a task whose progress is the share of the rounds that have their verdicts.
type reviewing struct {
	*schedule.Task[[]*library.Entry]
	done, total atomic.Int64
}

func (r *reviewing) Progress() float64 {
	return float64(r.done.Load()) / float64(max(r.total.Load(), 1))
}

func (c *insightsCommand) review(games *library.Library, own []*library.Entry, who library.Person) *reviewing {
	r := &reviewing{}
	r.Task = inTask(func(ctx context.Context) ([]*library.Entry, error) {
		if c.NoReview {
			return games.Summarize(ctx, own)
		}
		return games.Review(ctx, own, who, func(_, total int) {
			r.total.Store(int64(total))
			r.done.Add(1)
		})
	})
	return r
}

// readGames names on stderr each file that gives no game. It fails if none does, or if a path does not exist.
func readGames(games *library.Library, paths []string) (*insights, error) {
	var given []files.File
	for _, path := range paths {
		f := fileAt(path)
		if _, err := os.Stat(path); err != nil && f.Name == path {
			return nil, explainFile(err)
		}
		given = append(given, f)
	}
	add := func(ctx context.Context) ([]*library.Added, error) { return games.Add(ctx, given) }
	added, err := await(context.Background(), inTask(add))
	if err != nil {
		return nil, err
	}
	r := &insights{Skipped: []unread{}, OtherModes: []*insight.Report{}, Files: map[string]string{}}
	for _, file := range added {
		if file.Entry != nil || !skips(&file.Item) {
			r.replayFiles = append(r.replayFiles, file.File.Name)
		}
		switch name := file.File.Name; {
		case file.Repeat:
			r.Duplicates++
		case file.Entry != nil && file.NotKept == nil:
			r.entries, r.Files[string(file.Entry.ID)] = append(r.entries, file.Entry), name
		case len(added) == 1 && name == given[0].Name:
			return nil, fmt.Errorf("%s: %s", shown(name), whySkipped(file))
		default:
			r.Skipped = append(r.Skipped, unread{name, whySkipped(file)})
			fmt.Fprintf(os.Stderr, "%s: skipped: %s\n", shown(name), shown(whySkipped(file)))
		}
	}
	if len(r.entries) == 0 {
		return nil, fmt.Errorf("%s: %w", shown(given[0].Name), formats.ErrNoReplay)
	}
	return r, nil
}

func whySkipped(file *library.Added) string {
	switch {
	case file.Refusal != "":
		return "it cannot be played: " + file.Refusal
	case file.NotKept != nil:
		return "the cache folder has no room for it: " + file.NotKept.Error()
	case skips(&file.Item):
		return "not a replay"
	}
	return file.ReplayErr().Error()
}

func (c *insightsCommand) choosePlayer(r *insights) (library.Person, error) {
	const mostNamed = 8
	names, wanted := library.Names(r.entries), strings.TrimSpace(c.Player)
	var known []string
	for _, n := range names {
		name := cmp.Or(n.Name, "you")
		if wanted == "" || strings.EqualFold(wanted, name) {
			r.Player = name
			return library.Person{n.Name}, nil
		}
		known = append(known, name)
	}
	nearest := known[datafile.Nearest(wanted, known)]
	return nil, fmt.Errorf("--player %.40q is in no game: the nearest name is %.40q, and the commonest are %.40q",
		c.Player, nearest, known[:min(len(known), mostNamed)])
}

func (c *insightsCommand) analyse(games *library.Library, r *insights, who library.Person) error {
	own := slices.DeleteFunc(slices.Clone(r.entries), func(e *library.Entry) bool { return e.Find(who) < 0 })
	if !c.NoReview {
		fmt.Fprintf(os.Stderr, "Reviewing %s of %s.\n", wording.Plural(len(own), "game"), shown(r.Player))
	}
	own, err := await(context.Background(), c.review(games, own, who))
	if err != nil {
		return err
	}
	r.Matches, r.OtherMatches = len(own), len(r.entries)-len(own)
	for _, e := range own {
		r.Unmatched += e.Faulty
	}
	matches, _ := library.Matches(own, who, func() error { return nil }) // which fails only if its pause does
	for _, mode := range insight.Modes(matches) {
		report := insight.Analyse(matches, insight.Options{Mode: mode})
		if r.Report == nil {
			r.Report = report
		} else {
			r.OtherModes = append(r.OtherModes, report)
		}
	}
	if r.Report == nil {
		return fmt.Errorf("%.40q has no round that can be reviewed: `ghostdrop replay --verify` tells why", r.Player)
	}
	return nil
}
