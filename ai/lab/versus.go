package lab

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/alecthomas/kong"
	"golang.org/x/sync/errgroup"

	"ghostdrop/ai/internal/search"
	"ghostdrop/ai/lab/internal/arena"
	"ghostdrop/ai/lab/internal/report"
	"ghostdrop/ai/lab/internal/stats"
	"ghostdrop/ai/tbp"
	"ghostdrop/assets/datafile"
)

type versusCommand struct {
	First  string    `arg:"" name:"b1" help:"A built-in name, a bot file, or tbp:COMMAND."`
	Second string    `arg:"" name:"b2" help:"Its opponent."`
	Games  int       `default:"100" help:"Games to play. Each two share a pair of piece sequences, with the sides swapped; under league both bots get the same pieces."`
	SPRT   float64   `placeholder:"ELO" help:"Stop as soon as the games show whether the first bot is stronger by this much, or no stronger."`
	Pieces int64     `default:"1000" help:"Pieces after which a game is a draw."`
	PPS    paces     `placeholder:"A,B" help:"Play by a simulated clock and not in turns, at these pieces a second. One number is for both."`
	Game   gameFlags `embed:""`
	JSON   bool      `help:"Print JSON."`
}

func (*versusCommand) Help() string {
	return "Both bots get 10ms a move unless --think or --nodes says otherwise. They take turns, " +
		"unless --pps gives each a pace. Example:\n\n\tghostdrop versus ghost tetrjs --sprt 50"
}

// match is the games of versus. They count in the order that they were dealt, not as they end:
// else a match that stops early would hold too many short games.
type match struct {
	*versusCommand
	conditions arena.Conditions
	bots       []arena.Bot
	next       atomic.Int64

	lock    sync.Mutex
	early   map[int]arena.Duel
	duels   []arena.Duel
	tally   stats.Match
	timings [2]arena.Timing
}

var errDecided = errors.New("the sequential test has ended")

func (c *versusCommand) Run(ctx context.Context, cli *kong.Context) error {
	conditions, badConditions := c.conditions()
	threads, badThreads := threadsOf(c.Game.Threads)
	err := cmp.Or(badConditions, badThreads, datafile.InRange("--games", c.Games, 1, maxGames), datafile.InRange("--sprt", c.SPRT, 0, 1000))
	if err != nil {
		return err
	}
	if conditions.Nodes == 0 {
		conditions.Think = cmp.Or(conditions.Think, tbp.DefaultThink)
	}
	m := &match{versusCommand: c, conditions: conditions, early: map[int]arena.Duel{}}
	if err := m.loadBots(); err != nil {
		return err
	}
	search.ShareMemory(2 * min(threads, c.Games))
	clock := startClock()
	failure := m.play(ctx, cli, min(threads, c.Games))
	if len(m.duels) == 0 {
		return cmp.Or(failure, errors.New("interrupted before the first game ended"))
	}
	log := logger(cli)
	for game, duel := range m.duels {
		for _, forfeit := range duel.Forfeits {
			if forfeit != "" {
				log("game %d: %s", game+1, forfeit)
			}
		}
	}
	result := m.result(clock(), cmp.Or(failure, ctx.Err()))
	if c.JSON {
		err = printJSON(cli.Stdout, result)
	} else {
		_, err = fmt.Fprintf(cli.Stdout, "%s on %s\n\n%v", report.Several(result.Games, "game"), describe(&m.conditions), result)
	}
	return cmp.Or(failure, err, interruption(ctx))
}

// paces is the value of --pps. It is zero if the flag is not given.
type paces [2]float64

func (p *paces) UnmarshalText(text []byte) error {
	first, second, both := strings.Cut(string(text), ",")
	if !both {
		second = first
	}
	for i, number := range []string{first, second} {
		pace, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
		if err != nil || pace == 0 {
			return errors.New("give a pace above 0 for each bot, such as 2,3")
		}
		p[i] = pace
	}
	return nil
}

func (c *versusCommand) conditions() (arena.Conditions, error) {
	conditions, err := c.Game.conditions(soloFlags{}, &c.Pieces)
	conditions.Paces = c.PPS
	return conditions, cmp.Or(err, conditions.Validate())
}

// loadBots lets --nodes stand beside an outside bot if --think says how long that one gets.
func (m *match) loadBots() (err error) {
	if m.Game.Think > 0 {
		m.conditions.Nodes = 0
	}
	m.bots, err = loadBots(&m.conditions, m.First, m.Second)
	m.conditions.Nodes = m.Game.Nodes
	return err
}

func (m *match) play(ctx context.Context, cli *kong.Context, threads int) error {
	bar := showProgress(cli.Stderr, func() (int, int, string) {
		m.lock.Lock()
		defer m.lock.Unlock()
		return m.tally.Games(), m.Games, fmt.Sprintf("%d won, %d lost, %d drawn", m.tally.Wins, m.tally.Losses, m.tally.Draws)
	})
	defer bar.Close()
	group, ctx := errgroup.WithContext(ctx)
	for range threads {
		group.Go(func() error { return m.work(ctx) })
	}
	if err := group.Wait(); !errors.Is(err, errDecided) && !errors.Is(err, context.Canceled) {
		return err
	}
	return nil
}

func (m *match) work(ctx context.Context) error {
	var players [2]*arena.Player
	for side, e := range m.bots {
		players[side] = &arena.Player{Bot: e, Timing: &arena.Timing{Budget: m.conditions.TimeFor(&e, &m.bots[1-side])}}
	}
	defer func() {
		m.lock.Lock()
		defer m.lock.Unlock()
		for side, player := range players {
			player.Close()
			m.timings[side].Merge(player.Timing)
		}
	}()
	for game := int(m.next.Add(1) - 1); game < m.Games; game = int(m.next.Add(1) - 1) {
		duel, err := m.conditions.Versus(ctx, players, m.seeds(game))
		if err != nil {
			return err
		}
		if m.count(game, duel) {
			return errDecided
		}
	}
	return nil
}

// seeds deals a game. Two games share a pair of sequences, with the sides swapped.
func (m *match) seeds(game int) [2]uint64 {
	return m.conditions.Deal(m.Game.Seed+uint64(game), m.Game.Seed+uint64(game^1))
}

// count takes a finished game, and reports whether the match is decided.
func (m *match) count(game int, duel arena.Duel) bool {
	m.lock.Lock()
	defer m.lock.Unlock()
	m.early[game] = duel
	for !(stats.Sequential{Elo: m.SPRT}).Decided(m.tally) {
		duel, ended := m.early[len(m.duels)]
		if !ended {
			return false
		}
		delete(m.early, len(m.duels))
		m.duels = append(m.duels, duel)
		m.tally.Add(duel.Points())
	}
	return true
}
