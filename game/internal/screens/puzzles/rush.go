package puzzles

import (
	"fmt"
	"time"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/learn/puzzle"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/platform/sound"
	"ghostdrop/game/internal/screens/board"
	"ghostdrop/game/rules"
)

// rush is the activity that sets as many puzzles as fit in its time, until the third miss.
type rush struct {
	task
	n        Needs
	progress *puzzle.Progress
	seconds  float64 // the app's, at the last update
	run
}

// run is the state of one rush.
type run struct {
	seed        uint64
	begun, over bool
	left        time.Duration // it runs only while a piece is in hand
	score       int
	missed      []*puzzle.Puzzle
	shown       time.Duration // for which the last result has been
	record      puzzle.RushRecord
	toBeat      int
}

// resultTime is how long a result shows before the next puzzle.
const resultTime = 500 * time.Millisecond

// NewRush opens on the records, and waits for the player to start.
func NewRush(n Needs) *board.Board {
	r := &rush{n: n, progress: n.Memory.Progress()}
	r.open(n.Board, r)
	r.getReady()
	return r.board
}

func (r *rush) getReady() {
	r.run = run{seed: r.n.NewSeed(), left: puzzle.RushTime, toBeat: r.progress.BestRush()}
	r.await(r.order(0))
}

// order is for the puzzle in hand, or for one so many after it.
func (r *rush) order(ahead int) puzzle.Order {
	return puzzle.RushOrder(r.seed, r.score+len(r.missed)+ahead, r.n.league())
}

func (r *rush) start() {
	if r.over {
		r.getReady()
	}
	r.begun = true
	r.board.Sound.Play(sound.Go)
}

// Update implements board.Activity.
func (r *rush) Update() {
	// Not the frame's own time, or the menu would stop the clock with the puzzle in sight.
	elapsed := time.Duration((r.board.Seconds - r.seconds) * float64(time.Second))
	r.seconds = r.board.Seconds
	switch {
	case !r.begun || r.over:
	case r.puzzle == nil:
		if r.arrived() {
			r.shown = 0
			r.supply.Prepare(r.order(1))
		}
	case r.shown > 0:
		if r.shown += elapsed; r.shown > resultTime {
			r.await(r.order(0))
			r.Update() // one that is ready shows in this very frame
		}
	default:
		r.left = max(r.left-elapsed, 0)
		if r.follow(); r.decided() {
			r.count(r.attempt.Standing == puzzle.Solved)
		} else if r.left == 0 {
			r.finish()
		}
	}
}

func (r *rush) count(solved bool) {
	r.Suspend() // nobody waits to hear where it was lost
	r.board.Hand.PutDown()
	r.board.Sound.Play(ui.Pick(solved, sound.LevelUp, sound.Danger))
	if r.shown = time.Nanosecond; solved {
		r.score++
	} else {
		r.missed = append(r.missed, r.puzzle)
	}
	if len(r.missed) == puzzle.RushMisses || r.left == 0 {
		r.finish()
	}
}

func (r *rush) finish() {
	r.task.Close()
	r.board.Hand.PutDown()
	r.over = true
	r.keepScore()
	r.board.Sound.Play(ui.Pick(r.score > r.toBeat, sound.Win, sound.TopOut))
}

func (r *rush) keepScore() {
	if r.score > 0 {
		r.record = puzzle.RushRecord{Score: r.score, Time: time.Now().Unix()}
		r.progress = r.n.Memory.NoteRush(r.record)
	}
}

// Close implements screens.Closer. A rush that is left keeps its score.
func (r *rush) Close() {
	if !r.over {
		r.keepScore()
	}
	r.task.Close()
}

// Report implements board.Activity.
func (r *rush) Report(state *host.State) {
	r.report(state, "puzzle-rush")
	state.Score, state.Over, state.Paused = int64(r.score), r.over, !r.begun
}

// View implements board.Activity.
func (r *rush) View() board.View {
	b, v := r.board, r.view("Puzzle rush")
	v.Panel = r.drawPanel
	switch {
	case !r.begun:
		v.Banner = board.Caption{Text: "Ready", Color: ui.Mint}
		v.Controls.Main = board.Button{Label: "Start", Do: r.start}
	case r.over:
		v.Banner = board.Caption{Text: ui.Pick(r.left == 0, "Time", "Three misses"), Color: ui.Gold}
		v.Controls.Main = board.Button{Label: "Again", Shortcut: b.Action(input.Restart), Do: r.start}
		for i, p := range r.missed {
			retry := func() { r.n.Nav.Push(NewSingle(r.n, p)) }
			v.Controls.Buttons = append(v.Controls.Buttons, board.Button{Label: fmt.Sprint("Miss ", i+1), Do: retry})
			v.Controls.Help = "Open a miss to try it again, or to see its answer."
		}
	case r.puzzle == nil || r.shown > 0:
		if r.puzzle != nil && !r.decided() {
			v.Banner = board.Caption{Text: "Skipped", Color: ui.Gold}
		}
	default:
		skip := board.Button{Label: "Skip, as a miss", Shortcut: r.nextKey(), Do: func() { r.count(false) }}
		v.Controls.Buttons = []board.Button{r.undoButton(), skip}
		v.Dropped = func(rules.Move) { r.follow() }
	}
	return v
}

func (r *rush) drawPanel(rows *paint.Rect) {
	panel := &r.board.Panel
	switch {
	case !r.begun:
		panel.Heading(rows, "Three minutes, three misses", ui.Ink)
		panel.Note(rows, "Solve as many as you can. Each is harder than the last.", panel.Text())
		r.drawRecords(rows)
	case r.over:
		text := wording.Plural(r.score, "puzzle") + " solved" + ui.Pick(r.score > r.toBeat, ": a new record", "")
		panel.Heading(rows, text, ui.Pick(r.score > r.toBeat, ui.Gold, ui.Ink))
		r.drawRecords(rows)
	default:
		r.drawFigures(rows.CutTop(34, 6).Inset(2, 0))
		if r.puzzle != nil {
			panel.Heading(rows, r.puzzle.Sentence(), ui.Ink)
			panel.Note(rows, ui.Pick(r.shown > 0, "", soFar(r.puzzle, r.board.Timeline.Cursor)), panel.Text())
		}
	}
}

// drawFigures paints the clock, the score and the misses.
func (r *rush) drawFigures(row paint.Rect) {
	u, style := r.board.UI, ui.Strong.Sized(24)
	seconds := int((r.left + time.Second - 1) / time.Second)
	u.Text(fmt.Sprintf("%d:%02d", seconds/60, seconds%60), row, style.In(ui.Pick(seconds <= 15, ui.Alarm, ui.Ink)))
	u.Text(fmt.Sprint(r.score, " solved"), row, style.Sized(19).In(ui.Mint).At(paint.Center))
	for i := range puzzle.RushMisses {
		spent := puzzle.RushMisses-i <= len(r.missed)
		ink := ui.Pick(spent, ui.Alarm, ui.SoftInk)
		u.Text(ui.Pick(spent, "×", "·"), row.CutRight(22, 0), style.In(ink).At(paint.Center))
	}
}

func (r *rush) drawRecords(rows *paint.Rect) {
	u := r.board.UI
	if len(r.progress.Rushes) > 0 {
		r.board.Panel.Section(rows, "YOUR BEST", "Your ten best rushes.")
	}
	for i, record := range r.progress.Rushes {
		row, style := rows.CutTop(22, 0).Inset(2, 0), ui.Note.In(ui.Pick(record == r.record, ui.Gold, ui.Ink))
		u.Text(fmt.Sprint(i+1, "."), row.CutLeft(30, 0), ui.Note)
		u.Text(wording.Plural(record.Score, "puzzle"), row, style)
		u.Text(time.Unix(record.Time, 0).Format("2 Jan 2006"), row, ui.Note.At(paint.Right))
	}
}
