// Package review is the board's activity for a recorded game: it plays, and the coach goes over it.
package review

import (
	"slices"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/drill"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens/board"
)

// Needs is all that the activity can reach.
type Needs struct {
	Board  board.Needs
	Nav    Nav
	Drills drill.Deck
}

// Nav is where the activity can lead, beyond where the board can.
type Nav interface {
	ExportReplay(*engine.Replay)
	Practise([]drill.Drill)
}

type activity struct {
	Needs
	Game
	board *board.Board
	scene string
	// following keeps the cursor on the worst mistake so far, and then on the lesson's first moment,
	// until the player does anything.
	following bool
	habit     markedHabit
	retrying  retryChoices
}

// markedHabit is the habit whose moves are marked on the graph.
type markedHabit struct {
	coach.Habit
	of *player
}

func open(n Needs, game Game, scene string) *activity {
	a := &activity{Needs: n, Game: game, scene: scene}
	a.board = board.New(n.Board, a)
	var sides []*board.Side
	for _, p := range game.players {
		if p.Own && p.Skill() != skill.Engine { // as it is for a race, which says nothing of a level
			p.SetSkill(n.Board.Skill.Note(p.Skill()))
		}
		sides = append(sides, p.Side)
	}
	a.board.Open(sides...)
	return a
}

// NewReplay plays a game from its start, and reviews it meanwhile.
func NewReplay(n Needs, game Game) *board.Board {
	a := open(n, game, "replay")
	a.board.Play()
	return a.board
}

// New stands still on a game's lesson and its first moment.
func New(n Needs, game Game) *board.Board {
	a := open(n, game, "review")
	a.following = true
	a.board.Panel.ShowTab(0)
	return a.board
}

func (a *activity) player() *player { return a.players[a.board.Timeline.Chosen] }

// Update implements board.Activity.
func (a *activity) Update() {
	for _, p := range a.players {
		if a.tellLesson(p); p.Done {
			a.keepDrills(p)
		}
	}
	if a.following = a.following && a.board.Panel.OnOwnTab() && !pressed(a.board.Input); !a.following {
		return
	}
	first := coach.Worst(a.player().Verdicts, 1)
	if l := a.player().lesson; l != nil && len(l.Moments) > 0 {
		first = []int{l.Moments[0].Turn}
	}
	for _, turn := range first {
		if piece := int(a.player().Turns[turn].Piece); piece != a.board.Timeline.Index() {
			a.board.GoTo(piece)
		}
	}
}

func pressed(in *input.Frame) bool {
	key := slices.ContainsFunc(in.Presses, func(p input.Press) bool { return p.Down })
	pointer := slices.ContainsFunc(in.Pointers, func(p input.Pointer) bool { return p.Phase == input.Down })
	return key || pointer || in.Wheel != 0
}

// Close implements screens.Closer.
func (a *activity) Close() {
	for _, p := range a.players {
		a.keepDrills(p)
	}
}

// keepDrills stores the drills of a game that a person played here. Once it has them all it stops,
// so that one which the player has removed stays away.
func (a *activity) keepDrills(p *player) {
	if p.Own && !p.kept {
		p.kept = p.Done
		a.Drills.Keep(p.drills()...)
	}
}

func (p *player) drills() []drill.Drill { return drill.Of(p.Turns, p.Verdicts, p.source, time.Now()) }

// View implements board.Activity.
func (a *activity) View() board.View {
	p := a.player()
	v := board.View{
		Title: a.title, Panel: a.drawMove, Tabs: []board.Tab{{Name: "Game", Draw: a.drawSummary}}, Actions: a.actions(),
	}
	if a.habit.of == p {
		v.Marked = a.habit.Turns
	}
	if p.mismatch != "" {
		v.Caption = board.Caption{Text: "Not as " + p.Name + " played it", Color: ui.Alarm}
	}
	return v
}

func (a *activity) actions() []board.Button {
	actions := a.board.PositionActions()
	if a.player().mismatch != "" {
		for i, action := range actions {
			actions[i].Do = func() {
				a.board.Toasts.Show("This game does not match its file, so the position may not be the real one")
				action.Do()
			}
		}
	}
	if a.canRetry() {
		actions = slices.Insert(actions, 0, board.Button{
			Label: "Retry", Tip: "Plays on from this piece in real time, against the attacks that really came.",
			Do: func() { a.retryFrom(a.player(), int64(a.board.Timeline.Index())) },
		})
	}
	if a.export != nil {
		actions = append(actions, board.Button{
			Label: "Export", Tip: "Saves the whole game as a file.", Do: func() { a.Nav.ExportReplay(a.export) },
		})
	}
	return actions
}

func (a *activity) drawMove(rows *paint.Rect) {
	a.drawMismatches(rows)
	a.board.Notes.Draw(rows)
}

func (a *activity) drawMismatches(rows *paint.Rect) {
	for _, p := range a.players {
		if p.mismatch != "" {
			text := p.Name + "'s game does not match its file (" + p.mismatch +
				"), so it is not judged, and its positions may not be the real ones."
			a.board.Panel.Note(rows, text, ui.Note.In(ui.Alarm))
		}
	}
}

// Report implements board.Activity. A review gives the moves judged so far as its pieces, and their
// accuracy as its score.
func (a *activity) Report(state *host.State) {
	p := a.player()
	if a.scene == "replay" {
		p.Live.Report(state, a.scene)
	} else {
		state.Scene, state.Over, state.Board = a.scene, p.Done, p.Playback.Position().Board.Lines()
		state.Pieces, state.Score = int64(p.Judged), int64(coach.Accuracy(p.Verdicts))
	}
	state.Paused = !a.board.Timeline.Playing
}
