package puzzles

import (
	"context"
	"math/rand/v2"
	"slices"

	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/puzzle/boards"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

// ownBoards reads a few rounds of the player's recent games in the background. No puzzle waits for it.
type ownBoards struct {
	task *schedule.Task[[]boards.Board]
}

const (
	recentGames, roundsRead = 30, 4
	// With fewer boards than this, the same few would come again and again.
	leastOwnBoards = 30
)

// latest is the boards that have been read so far. The first call after the library has loaded starts that.
func (o *ownBoards) latest(lib *library.Library, seed uint64) []boards.Board {
	if o.task == nil {
		if lib.Index().Loaded {
			o.task = schedule.Start(schedule.Background, func(ctx context.Context, publish func([]boards.Board)) error {
				readRounds(ctx, lib, rand.New(rand.NewPCG(seed, 0)), publish)
				return nil
			})
		}
		return nil
	}
	if all, _, _ := o.task.Latest(); len(all) >= leastOwnBoards {
		return all
	}
	return nil
}

func (o *ownBoards) stop() {
	if o.task != nil {
		o.task.Stop()
	}
}

func readRounds(ctx context.Context, lib *library.Library, r *rand.Rand, publish func([]boards.Board)) {
	x := lib.Index()
	games := slices.DeleteFunc(slices.Clone(x.Entries), func(e *library.Entry) bool { return e.Find(x.Me) < 0 })
	games = games[:min(len(games), recentGames)]
	var all []boards.Board
	for _, i := range r.Perm(len(games))[:min(len(games), roundsRead)] {
		e := games[i]
		// A round that cannot be read is passed over: the ranks' boards serve as well.
		if side, err := lib.LoadSide(ctx, e.ID, r.IntN(max(e.Rounds, 1)), x.Me); err == nil {
			all = appendBoards(slices.Clip(all), side.Turns, "your game of "+e.When().Format("2 January"))
			publish(all)
		}
	}
}

func appendBoards(all []boards.Board, turns []coach.Turn, source string) []boards.Board {
	const most = 300 // of one game
	for i := 0; i < len(turns); i += 1 + len(turns)/most {
		if t := &turns[i]; t.Position.Rules.Width == rules.Columns && t.Position.Board.Top() > 0 {
			all = append(all, boards.Of(&t.Position, &t.Tiles, source))
		}
	}
	return all
}
