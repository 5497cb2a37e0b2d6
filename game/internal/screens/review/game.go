package review

import (
	"cmp"
	"fmt"
	"strconv"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/drill"
	"ghostdrop/game/internal/learn/lesson"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/screens/board"
	"ghostdrop/game/rules"
)

// Game is a recorded game with one or two players, ours or imported.
type Game struct {
	title   string
	players []*player
	export  *engine.Replay // nil for an imported round, whose file the player has
}

type player struct {
	*board.Side
	play     func() imported.Playback // another playback than the board's
	source   drill.Source
	mismatch string // how the game differs from its file, if it does
	habits   []coach.Habit
	lesson   *lesson.Lesson // nil until the moves are judged
	causeDue bool           // its cause waits for the rival's verdicts
	kept     bool           // its drills have been stored
}

func newPlayer(name string, playback board.Playback, moves coach.Game) *player {
	return &player{Side: board.Recorded(name, playback, moves), habits: moves.Habits()}
}

// pair lets the winning chances of two players see each other's fields and pace.
func (g *Game) pair() {
	if len(g.players) == 2 {
		coach.Pair(&g.players[0].Game.Game, &g.players[1].Game.Game)
	}
}

// hands is what the keys tell: misdrops so far, and hesitation and finesse unless a sprint's report has them.
func (p *player) hands() []coach.Habit {
	habits := coach.Misdrops(p.Verdicts)
	if p.Keys != nil {
		habits = append(habits, p.Keys.Summary...)
	}
	return habits
}

// OfReplay is a game of ours, with its rival if it had one.
func OfReplay(replay *engine.Replay) (Game, error) {
	mode := replay.Config.Mode.String()
	game := Game{title: wording.Capital(mode), export: replay}
	if replay.Rival == nil && replay.Player != "" {
		game.title += " · " + replay.Player
	}
	for i, r := range coach.SidesOf(replay) {
		playback, err := setup.NewPlayback(r)
		if err != nil {
			return game, err
		}
		moves, err := coach.GameOf(r)
		if err != nil {
			return game, err
		}
		p := newPlayer(cmp.Or(r.Player, setup.You), playback, moves)
		p.play = func() imported.Playback {
			again, _ := setup.NewPlayback(r) // it has played once
			return again
		}
		p.source, p.Own = drill.Source{Mode: mode, Player: r.Player}, i == 0 && r.Player == ""
		game.players = append(game.players, p)
	}
	game.pair()
	return game, nil
}

// OfRound is a round of an imported file, counted from 0. It must not be refused.
func OfRound(f *imported.File, round int) Game {
	sides := f.BySide(round)
	game := Game{title: fmt.Sprintf("Round %d of %d", round+1, len(f.Rounds))}
	for _, g := range sides {
		var playback board.Playback = g.Play()
		if g.Mode != engine.Versus {
			playback = solo{playback}
		}
		moves, _ := coach.ImportedGame(g) // it has none if it does not match its file
		p := newPlayer(g.Player, playback, moves.At(skill.RecordIn(f, g.Player).Level()))
		p.play = g.Play
		p.source, p.mismatch = drill.Source{Mode: drill.ImportedMode(f.Mode), Player: g.Player}, g.Reason
		if len(sides) > 1 {
			p.source.Round = round + 1
		}
		game.players = append(game.players, p)
	}
	game.pair()
	if g := sides[0]; len(sides) == 1 {
		game.title = f.Kind() + " · " + g.Player
		if g.Mode != engine.Sprint && g.Mode != engine.Dig && g.Stated.Score > 0 {
			game.title += " · final score " + wording.Count(g.Stated.Score)
		}
	}
	return game
}

// solo is an imported game without a rival. Our modes' figures do not suit it, as its finesse is not simulated.
type solo struct{ board.Playback }

// Figures has what the game is played for first.
func (s solo) Figures() [5]view.Stat {
	stats, ticks := s.Stats(), s.Ticks()
	done, total := s.Goal()
	score := view.Stat{Label: "SCORE", Value: wording.Count(stats.Score)}
	lines := view.Stat{Label: "LINES", Value: wording.Count(stats.Lines)}
	left := view.Stat{Label: "LINES LEFT", Value: wording.Count(max(total-done, 0))}
	clock := view.Stat{Label: "TIME", Value: view.Clock(ticks, true)}
	pieces := view.Stat{Label: "PIECES", Value: wording.Count(stats.Pieces)}
	pace := view.Stat{Label: "PIECES/S", Value: view.Rate(stats.Pieces, ticks, 1)}
	switch config := s.Config(); {
	case config.Mode == engine.Sprint || config.Mode == engine.Dig:
		return [5]view.Stat{left, clock, lines, pieces, pace}
	case config.Rules.Scoring == rules.BlitzScoring:
		return [5]view.Stat{score, clock, {Label: "LEVEL", Value: strconv.Itoa(s.Level())}, lines, pace}
	case config.Rules.Scoring == rules.FlatScoring:
		return [5]view.Stat{score, clock, lines, pieces, pace}
	}
	return [5]view.Stat{lines, clock, score, pieces, pace}
}
