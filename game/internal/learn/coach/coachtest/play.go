package coachtest

import (
	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/match"
)

// Player is a built-in bot that searches a fixed number of nodes.
type Player struct {
	Bot   string
	Nodes int
}

// Played is one player's game.
type Played struct {
	coach.Game
	Won bool
}

const ticksPerPress = 5

// Play has a bot play up to a number of pieces. In versus it plays itself, and there are two games.
func (p Player) Play(config engine.Config, pieces int) ([]Played, error) {
	spec, err := ai.Builtin(p.Bot)
	if err != nil {
		return nil, err
	}
	bot, err := ai.New(spec)
	if err != nil {
		return nil, err
	}
	engines := []*engine.Engine{engine.New(config)}
	if config.Mode == engine.Versus {
		engines = append(engines, engine.New(match.SelfPlayConfig(config)))
	}
	match.New(engines...)
	games := make([]Played, len(engines))
	for n := 0; n < pieces*len(engines) && !engines[n%len(engines)].Over(); n++ {
		e, game := engines[n%len(engines)], &games[n%len(engines)]
		position := *e.Position()
		bot.Reset()
		move, err := bot.Choose(&position, ai.Limit{Nodes: p.Nodes, Only: e.Reachable()})
		if err != nil {
			return nil, err
		}
		game.Turns = append(game.Turns, coach.Turn{
			Turn: ai.Turn{Position: position, Move: move}, Conditions: coach.Conditions{Level: e.Level()}, Piece: int64(len(game.Turns)),
		})
		if err := e.Place(move, ticksPerPress); err != nil {
			return nil, err
		}
	}
	for i, e := range engines {
		games[i].Won = len(engines) > 1 && e.Status() == engine.Finished
	}
	return games, nil
}
