package board

import (
	"cmp"
	"fmt"
	"strconv"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/formats/ttr"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/drill"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/internal/match/setup"
)

// playback is one player's recorded game, ours or imported.
type playback interface {
	view.Game
	study.Recorded
	// Listen has a function told of what happens as the game plays, but not as it seeks.
	Listen(func(engine.Event))
	Tick()
	// SeekTick goes to the first moment of a tick, so the game's end lies at Length + 1.
	SeekTick(tick int64)
	Done() bool
	Length() int64
}

// Subject is what is on the board: a recorded game with one or two sides, or pages.
type Subject struct {
	title  string
	sides  []*side
	export *engine.Replay // nil for an imported round, whose file the player has
}

type side struct {
	*study.Game
	playback playback // nil for pages
	field    playfield.Playfield
	name     string
	source   drill.Source // names the game in its drills
	own      bool         // a person played it here, so its drills are kept unasked
	mismatch string       // how the game differs from its file, if it does

	habits []coach.Habit
	time   *coach.TimeReport
	kept   bool // its drills have been stored
}

// OfReplay is a game of ours, with its rival if it had one.
func OfReplay(replay *engine.Replay) (Subject, error) {
	mode := wording.Capital(replay.Config.Mode.String())
	subject := Subject{title: mode, export: replay}
	if replay.Rival == nil && replay.Player != "" {
		subject.title += " · " + replay.Player
	}
	games := []*engine.Replay{replay}
	if replay.Rival != nil {
		rival := *replay.Rival
		rival.Rival = replay // so that its review sees the first field as its opponent
		games = append(games, &rival)
	}
	for i, r := range games {
		p, err := engine.NewPlayback(r)
		if err != nil {
			return subject, err
		}
		moves, err := coach.GameOf(r)
		if err != nil {
			return subject, err
		}
		s := &side{playback: ours{p, p.Game(), r.Result.Ticks}, name: cmp.Or(r.Player, "You"), source: drill.Source{Mode: replay.Config.Mode.String(), Player: r.Player}, own: i == 0 && r.Player == ""}
		s.Game = study.RecordedGame(s.playback, moves)
		subject.sides = append(subject.sides, s)
	}
	return subject, nil
}

type ours struct {
	*engine.Playback
	view.Game
	length int64
}

func (o ours) Listen(listener func(engine.Event)) { o.Playback.Game().OnEvent = listener }
func (o ours) Length() int64                      { return o.length }
func (o ours) Start() *engine.Start               { return setup.Snapshot(o.Playback.Game()) }

// OfRound is a round of an imported file, counted from 0. It must not be refused.
func OfRound(f *ttr.File, round int) Subject {
	games := f.BySide(round)
	subject := Subject{title: fmt.Sprintf("Round %d of %d", round+1, len(f.Rounds))}
	for _, g := range games {
		s := &side{playback: g.Play(), name: g.Player, source: drill.Source{Mode: drill.ImportedMode(f.Mode), Player: g.Player, Round: round + 1}, mismatch: g.Reason}
		if s.playback.Config().Mode != engine.Versus {
			s.playback = solo{s.playback}
		}
		moves, _ := coach.ImportedGame(g) // it has none if it does not match its file
		s.Game = study.RecordedGame(s.playback, moves)
		subject.sides = append(subject.sides, s)
	}
	if g, s := games[0], subject.sides[0]; len(games) == 1 {
		subject.title = f.Kind() + " · " + g.Player
		s.source.Round = 0
		if s.playback.Config().Mode != engine.Sprint && g.Stated.Score > 0 {
			subject.title += " · final score " + wording.Count(g.Stated.Score)
		}
	}
	return subject
}

// solo is an imported game without a rival. Our modes' figures do not suit it, as its score and its
// finesse are not simulated.
type solo struct{ playback }

func (s solo) Figures() [5]view.Stat {
	stats, ticks := s.Stats(), s.Ticks()
	return [5]view.Stat{
		{Label: "LINES", Value: wording.Count(stats.Lines)},
		{Label: "TIME", Value: view.Clock(ticks, true)},
		{Label: "LEVEL", Value: strconv.Itoa(s.Level())},
		{Label: "PIECES", Value: wording.Count(stats.Pieces)},
		{Label: "PIECES/S", Value: view.Rate(stats.Pieces, ticks, 1)},
	}
}

// OfPages is a fumen's pages, or a single position.
func OfPages(pages []study.Page) Subject {
	return Subject{title: "Analysis", sides: []*side{{Game: study.PagedGame(pages)}}}
}
