package lab

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"ghostdrop/ai/lab/internal/arena"
	"ghostdrop/ai/lab/internal/report"
	"ghostdrop/ai/tbp"
	"ghostdrop/game/rules"
)

// gameFlags are those of every command that plays.
type gameFlags struct {
	Rules      string            `group:"Rules" default:"guideline" help:"guideline, league, classic, classic10, hidamari or narrow."`
	Width      *int              `group:"Rules" placeholder:"N" help:"Columns, in place of the rule set's."`
	Height     *int              `group:"Rules" placeholder:"N" help:"Rows, in place of the rule set's."`
	Previews   *int              `group:"Rules" placeholder:"N" help:"Pieces shown ahead, in place of the rule set's."`
	Hold       *bool             `group:"Rules" negatable:"" help:"Allow hold, or forbid it."`
	Randomizer *rules.Randomizer `group:"Rules" placeholder:"R" help:"bag or uniform, in place of the rule set's."`

	Think   time.Duration `placeholder:"10ms" help:"Time for a move, in place of the bot's own limit."`
	Nodes   int           `placeholder:"N" help:"Placements scored for a move, in place of the bot's own limit. Unlike a time, it gives the same games on every run."`
	Seed    uint64        `default:"1" help:"Decides the pieces, and all else that is random."`
	Threads int           `placeholder:"N" help:"Games at once. Default: one for each core."`
}

// soloFlags shape a game with no opponent.
type soloFlags struct {
	Lines   int64   `placeholder:"N" help:"Stop a game at this many lines."`
	Garbage float64 `group:"Rules" placeholder:"ROWS" help:"Receive attacks that average this many rows a piece, such as 0.3."`
	Dig     int     `group:"Rules" placeholder:"ROWS" help:"Keep this many rows of garbage on the field, such as 9."`
}

func override[T any](setting, flag *T) {
	if flag != nil {
		*setting = *flag
	}
}

func (f *gameFlags) conditions(solo soloFlags, pieces *int64) (arena.Conditions, error) {
	r, err := rules.RulesetNamed(f.Rules)
	override(&r.Width, f.Width)
	override(&r.Height, f.Height)
	override(&r.Previews, f.Previews)
	override(&r.Hold, f.Hold)
	override(&r.Randomizer, f.Randomizer)
	t := arena.Conditions{Rules: r, Think: f.Think, Nodes: f.Nodes, Lines: solo.Lines, Garbage: solo.Garbage, Dig: solo.Dig}
	override(&t.Pieces, pieces)
	return t, cmp.Or(err, t.Validate())
}

// loadBots loads the bots. If one is an outside bot, which only a clock can limit, all get the same time.
func loadBots(t *arena.Conditions, arguments ...string) ([]arena.Bot, error) {
	var bots []arena.Bot
	for _, argument := range arguments {
		e, err := arena.ParseBot(argument)
		if err != nil {
			return nil, err
		}
		if e.Outside() {
			if t.Nodes > 0 {
				return nil, errors.New("an outside bot's nodes cannot be limited: use --think in place of --nodes")
			}
			t.Think = cmp.Or(t.Think, tbp.DefaultThink)
			// Starting it once finds a wrong command before any game, and learns its name.
			player := arena.Player{Bot: e}
			err = player.Ready(t.Rules)
			player.Close()
			if err != nil {
				return nil, err
			}
			e = player.Bot
		}
		bots = append(bots, e)
	}
	nameApart(bots)
	return bots, nil
}

// nameApart calls files that bear one name by their paths, and numbers the bots that are still alike.
func nameApart(bots []arena.Bot) {
	given := slices.Clone(bots)
	for i := range bots {
		bot := &bots[i]
		if bot.File != "" && slices.ContainsFunc(given, func(other arena.Bot) bool { return other.Name == bot.Name && other.File != bot.File }) {
			bot.Name = bot.File
		}
		for name, copies := bot.Name, 2; slices.ContainsFunc(bots[:i], func(other arena.Bot) bool { return other.Name == bot.Name }); copies++ {
			bot.Name = fmt.Sprintf("%s (%d)", name, copies)
		}
	}
}

// describe puts the conditions in words: the rule set, what was changed in it, and the limits.
func describe(t *arena.Conditions) string {
	r := t.Rules
	usual, _ := rules.RulesetNamed(r.Name)
	parts := []string{r.Name}
	add := func(applies bool, format string, args ...any) {
		if applies {
			parts = append(parts, fmt.Sprintf(format, args...))
		}
	}
	add(r.Width != usual.Width || r.Height != usual.Height, "%d × %d", r.Width, r.Height)
	add(r.Previews != usual.Previews, "%s", report.Several(r.Previews, "preview"))
	add(r.Hold && !usual.Hold, "hold")
	add(!r.Hold && usual.Hold, "no hold")
	add(r.Randomizer != usual.Randomizer, "%v pieces", r.Randomizer)
	add(t.Garbage > 0, "%v rows of garbage a piece", t.Garbage)
	add(t.Dig > 0, "%d rows to dig", t.Dig)
	add(t.Race > 0, "a race of %s", report.Several(t.Race, "row"))
	add(t.Mode != nil, "%v mode", t.Mode)
	add(t.Level > 0, "from level %d", t.Level)
	add(t.Clocked(), "at %v and %v pieces a second", t.Paces[0], t.Paces[1])
	add(t.Think > 0, "%v a move", t.Think)
	add(t.Nodes > 0, "%s nodes a move", report.Count(t.Nodes))
	add(t.Pieces > 0, "at most %s pieces", report.Count(t.Pieces))
	add(t.Lines > 0, "at most %s lines", report.Count(t.Lines))
	return strings.Join(parts, ", ")
}
