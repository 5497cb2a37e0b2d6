package lab

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"time"
	"unicode"

	"github.com/alecthomas/kong"
	"golang.org/x/sync/errgroup"

	"ghostdrop/ai/internal/search"
	"ghostdrop/ai/lab/internal/arena"
	"ghostdrop/ai/lab/internal/report"
	"ghostdrop/assets/datafile"
	"ghostdrop/game/engine"
	"ghostdrop/internal/outfile"
)

const (
	maxGames = 1_000_000
	// Good bots never lose, so a game has a cap unless told otherwise. The research games are meant to be played out.
	guidelineCap    = 1000
	straightDropCap = 1_000_000
	raceCapPerRow   = 10
)

var errInterrupted = errors.New("interrupted: the results cover only the games above")

// seriesFlags are those that bench and compare share.
type seriesFlags struct {
	Games  int          `default:"20" help:"Games for each bot. Their seeds count up from --seed."`
	Pieces *int64       `placeholder:"N" help:"Stop a game at this many pieces; 0 plays it out. With no --lines, the default is 1,000 on guideline and league, and 1,000,000 on the other rules."`
	Solo   soloFlags    `embed:""`
	Race   int          `group:"Rules" placeholder:"ROWS" help:"Race to clear this many rows of garbage in the fewest pieces, such as 100."`
	Mode   *engine.Mode `group:"Rules" placeholder:"M" help:"Play a mode of the game, with its gravity and its goal: marathon, endless, sprint, ultra, dig or zen."`
	Level  int          `group:"Rules" placeholder:"N" help:"The level that marathon or endless starts at. From 19, pieces fall 20 rows a tick."`
	Game   gameFlags    `embed:""`
	JSON   bool         `group:"Output" help:"Print JSON."`
	CSV    string       `group:"Output" placeholder:"FILE" help:"Write a row for each game."`
	Record string       `group:"Output" placeholder:"DIR" help:"Write a replay of each game."`
}

// series is some bots' games on the same seeds.
type series struct {
	*seriesFlags
	conditions arena.Conditions
	threads    int
	bots       []*contender
	cost       cost

	presses              *arena.Presses
	next, done, progress atomic.Int64
	lock                 sync.Mutex
}

// contender is one bot's part of a series.
type contender struct {
	arena.Bot
	// results has a place for each game; that of a game that was never begun has no ending.
	results []arena.Result
	timing  arena.Timing
	busy    time.Duration
}

func (f *seriesFlags) prepare(bots []string, outputs ...string) (*series, error) {
	conditions, badConditions := f.Game.conditions(f.Solo, f.Pieces)
	conditions.Race, conditions.Mode, conditions.Level = f.Race, f.Mode, f.Level
	threads, badThreads := threadsOf(f.Game.Threads)
	if err := cmp.Or(badConditions, conditions.Validate(), badThreads, datafile.InRange("--games", f.Games, 1, maxGames), outfile.Check(filesOfBots(bots...), append(outputs, f.CSV)...)); err != nil {
		return nil, err
	}
	if f.Pieces == nil && conditions.Lines == 0 {
		conditions.Pieces = max(guidelineCap, int64(f.Race)*raceCapPerRow)
		if conditions.Rules.StraightDrop {
			conditions.Pieces = straightDropCap
		}
	}
	loaded, err := loadBots(&conditions, bots...)
	if err != nil {
		return nil, err
	}
	if f.Record != "" {
		if conditions.Garbage > 0 || conditions.Dig > 0 || conditions.Race > 0 {
			return nil, errors.New("a replay cannot hold the garbage of --garbage, --dig or --race: drop those, or --record")
		}
		if err := os.MkdirAll(f.Record, 0o777); err != nil {
			return nil, fmt.Errorf("cannot make the folder for --record (%w): name another", err)
		}
	}
	s := &series{seriesFlags: f, conditions: conditions, threads: min(threads, f.Games*len(bots)), presses: arena.CountPresses(conditions.Rules)}
	searches := 0
	for _, e := range loaded {
		if e.Spec.Search.MemoryMB > 0 {
			searches += s.threads
		}
		s.bots = append(s.bots, &contender{Bot: e, results: make([]arena.Result, f.Games)})
	}
	search.ShareMemory(searches)
	return s, nil
}

// play runs the games, or as many as it can before the context ends.
func (s *series) play(ctx context.Context, cli *kong.Context) error {
	total := s.Games * len(s.bots)
	bar := showProgress(cli.Stderr, func() (int, int, string) {
		done := int(s.done.Load())
		return done, total, fmt.Sprintf("%s of %s games, %s pieces", report.Count(done), report.Count(total), report.Count(s.progress.Load()))
	})
	defer bar.Close()
	clock := startClock()
	group, ctx := errgroup.WithContext(ctx)
	for range s.threads {
		group.Go(func() error { return s.work(ctx) })
	}
	err := group.Wait()
	s.cost = clock()
	return err
}

// work takes games seed by seed, so that the bots are slowed alike by whatever else the machine is doing.
func (s *series) work(ctx context.Context) error {
	players, busy := make([]arena.Player, len(s.bots)), make([]time.Duration, len(s.bots))
	for i, bot := range s.bots {
		players[i] = arena.Player{Bot: bot.Bot, Timing: &arena.Timing{Budget: bot.Budget(&s.conditions)}}
	}
	defer func() {
		s.lock.Lock()
		defer s.lock.Unlock()
		for i, bot := range s.bots {
			players[i].Close()
			bot.timing.Merge(players[i].Timing)
			bot.busy += busy[i]
		}
	}()
	for ctx.Err() == nil {
		turn, began := int(s.next.Add(1)-1), time.Now()
		game, bot := turn/len(s.bots), turn%len(s.bots)
		if game >= s.Games {
			break
		}
		if err := s.playOne(ctx, &players[bot], bot, game); err != nil {
			return err
		}
		busy[bot] += time.Since(began)
		s.done.Add(1)
	}
	return nil
}

func (s *series) playOne(ctx context.Context, player *arena.Player, bot, game int) (err error) {
	c, seed := s.bots[bot], s.Game.Seed+uint64(game)
	observers := arena.Observers{Presses: s.presses, Pieces: &s.progress}
	if s.Record != "" {
		observers.Recorder = arena.NewRecorder(s.conditions.Rules, seed)
	}
	c.results[game], err = s.conditions.Solo(ctx, player, seed, observers)
	if err != nil || s.Record == "" {
		return err
	}
	name := fmt.Sprintf("%s-%s-%d.replay.json", fileName(c.Name), s.conditions.Rules.Name, seed)
	if len(s.bots) > 1 {
		name = fmt.Sprintf("%d-%s", bot+1, name)
	}
	return datafile.Replace(filepath.Join(s.Record, name), observers.Recorder.Replay(c.Name))
}

// fileName keeps a bot's name from leading out of the folder.
func fileName(name string) string {
	words := strings.FieldsFunc(name, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
	return fmt.Sprintf("%.40s", cmp.Or(strings.Join(words, "-"), "bot"))
}

// keep drops the seeds on which any bot's result fails the test.
func (s *series) keep(wanted func(*arena.Result) bool) {
	kept := 0
	for game := range s.Games {
		all := true
		for _, bot := range s.bots {
			all = all && wanted(&bot.results[game])
			bot.results[kept] = bot.results[game]
		}
		if all {
			kept++
		}
	}
	for _, bot := range s.bots {
		bot.results = bot.results[:kept]
	}
}

func (s *series) describeConditions() string {
	games := s.bots[0].results
	if len(games) == 1 {
		return fmt.Sprintf("1 game (seed %d) on %s", games[0].Seed, describe(&s.conditions))
	}
	return fmt.Sprintf("%s games (seeds %d–%d) on %s", report.Count(len(games)), games[0].Seed, games[len(games)-1].Seed, describe(&s.conditions))
}

// column lists one number from each of the bot's games.
func (c *contender) column(of func(*arena.Result) float64) []float64 {
	values := make([]float64, len(c.results))
	for i := range values {
		values[i] = of(&c.results[i])
	}
	return values
}

// sample is a measure of each of a bot's games. A race that was not finished counts as the longest
// that it could have been, or losing early would look fast.
func (s *series) sample(bot *contender, m arena.Measure) []float64 {
	return bot.column(func(r *arena.Result) float64 {
		if m == arena.Finish && r.Ending != arena.Finished {
			return float64(max(r.Pieces, cmp.Or(s.conditions.Pieces, guidelineCap)))
		}
		return m.Of(r)
	})
}

func (c *contender) count(ending arena.Ending) (n int) {
	for i := range c.results {
		if c.results[i].Ending == ending {
			n++
		}
	}
	return n
}
