// Package insighttest makes games whose insights are known, and has the checks that insights claim only
// what games show.
package insighttest

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/insight"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/internal/match"
	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

// Level is the one at which a Player plays, and is reviewed.
const Level = skill.Advanced

// Player is a bot that plays soundly at Level, but for one habit. The zero value has none.
type Player struct {
	Habit insight.Habit
	Rate  float64 // at which it takes a chance to show the habit
}

// Play records a game of at most so many pieces. In versus, the rival is a Player with no habit.
func (p Player) Play(config engine.Config, pieces int) *engine.Replay {
	config.Handling = engine.DefaultHandling()
	engines, players := []*engine.Engine{engine.New(config)}, []Player{p, {}}
	if config.Mode == engine.Versus {
		engines = append(engines, engine.New(match.SelfPlayConfig(config)))
	}
	match.New(engines...)
	random := rand.New(rand.NewPCG(config.Seed, 0))
	for n := 0; n < pieces*len(engines) && !engines[n%len(engines)].Over(); n++ {
		players[n%len(engines)].place(engines[n%len(engines)], random)
	}
	replay := engines[0].Replay()
	if len(engines) > 1 {
		replay.Rival = engines[1].Replay()
	}
	return replay
}

func (p Player) place(e *engine.Engine, random *rand.Rand) {
	const ticksPerPress, pauseTicks = 6, 60
	lapses := random.Float64() < p.Rate
	route, _ := e.Route(nil, p.choose(e.Position(), lapses))
	if len(route) == 0 {
		route = []engine.Button{engine.HardDrop}
	}
	wait, last := 2*ticksPerPress, len(route)-1
	switch {
	case lapses && p.Habit == insight.Misdrops:
		route = slices.Insert(route, last, []engine.Button{engine.Left, engine.Right}[random.IntN(2)])
	case lapses && p.Habit == insight.ExtraPresses:
		route = slices.Insert(route, 0, engine.Left, engine.Right)
	case lapses && p.Habit == insight.Pauses:
		wait += pauseTicks
	}
	for _, button := range route {
		for range wait {
			e.Tick()
		}
		e.Tap(button)
		wait = ticksPerPress
	}
}

// choose is the best of the likeliest few moves. In a lapse it is the likeliest that shows the habit.
func (p Player) choose(position *rules.Position, lapses bool) rules.Move {
	const considered, plausible, worthOfAppeal = 4, 12, 0.6
	model := Level.Model()
	choices := model.Choices(position, skill.Moves(position))
	if len(choices) == 0 {
		return rules.Move{}
	}
	for _, c := range choices[:min(len(choices), plausible)] {
		if lapses && p.shows(position, c.Move) {
			return c.Move
		}
	}
	choices = choices[:min(len(choices), considered)]
	for i, c := range choices {
		choices[i].Appeal = model.Follow(position, c.Move, Level.Sight()).Worth + worthOfAppeal*c.Appeal
	}
	return slices.MaxFunc(choices, func(a, b skill.Choice) int { return cmp.Compare(a.Appeal, b.Appeal) }).Move
}

// shows reports whether a move shows the habit, and none that would outweigh it.
func (p Player) shows(position *rules.Position, move rules.Move) bool {
	var turn coach.Turn
	turn.Position, turn.Move = *position, move
	signs := insight.SignsOf(&turn)
	covering := []insight.Habit{insight.CoversCells, insight.CoversGarbage, insight.CoversWell}
	return signs[p.Habit].Shown && signs[insight.CoversCells].Shown == slices.Contains(covering, p.Habit) &&
		signs[insight.SkipsClear].Shown == (p.Habit == insight.SkipsClear)
}

// Reviewed sums up a replay, with verdicts on its own side. effort multiplies the coach's searches.
func Reviewed(replay *engine.Replay, effort float64) (r insight.Round, err error) {
	game, err := coach.GameOf(replay)
	if err != nil {
		return r, err
	}
	var rival *coach.Game
	if replay.Rival != nil {
		other, err := coach.GameOf(replay.Rival)
		if err != nil {
			return r, err
		}
		rival, r.Rival = &other, insight.Summarize(&other, &game)
	}
	game = game.At(Level)
	verdicts, err := game.Review(schedule.Screen, effort).Wait()
	if err != nil {
		return r, err
	}
	r.Own = insight.Summarize(&game, rival).WithVerdicts(&game, verdicts)
	return r, nil
}
