// Package evolve is the screen that tunes a bot while you watch.
package evolve

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/rules"
)

// Needs is all that the screen can reach.
type Needs struct {
	*screens.Frame
	Nav  Nav
	Bots *setup.Bots
}

// Nav opens other screens, and closes this one.
type Nav interface {
	Push(screens.Screen)
	Leave(screens.Screen)
	SaveBot(spec ai.Spec, under func(), saved func(name string))
	WatchBot(name string)
	FightBot(name string)
}

var methodWords = map[string]struct{ name, about string }{
	"cem":           {"Cross-entropy", "Each generation is drawn at random around the best bots of the last."},
	"ga-tournament": {"Genetic", "Good bots are paired, and their children mix and mutate their weights."},
	"pso":           {"Swarm", "Each bot moves its weights towards its own best and the best of all."},
}

const (
	// shallowBot stands in for a parent that searches too deeply to evolve in a minute.
	shallowBot   = "tetrjs"
	miniMoveTime = 0.07 // seconds
	miniRestTime = 0.5  // after a game, before the board takes another
	miniMoves    = 60
	maxBoards    = 25
)

// Screen breeds a bot from random weights in the background, and shows its population at play.
type Screen struct {
	Needs
	parent   string
	method   int
	runs     map[int]*run // by method: each goes on while another is looked at
	replaced *run         // by Start over, which can be undone
	boards   [maxBoards]miniBoard
}

// run is one evolution.
type run struct {
	evolution *ai.Evolution // nil once it has ended
	latest    ai.Generation
	savedAt   int // the generation whose winner was saved last
}

func (r *run) stop() {
	if r != nil && r.evolution != nil {
		r.evolution.Stop()
		r.evolution, r.latest.Done = nil, true
	}
}

// worthSaving is the generations after which a run is not left without a question.
const worthSaving = 3

func (r *run) unsaved() bool { return len(r.latest.Best) >= r.savedAt+worthSaving }

// miniBoard is a small board that replays one member's game.
type miniBoard struct {
	game  *engine.Engine
	moves []rules.Move
	wait  float32
}

// New starts to evolve a bot with the features of parent.
func New(n Needs, parent string) *Screen {
	e := &Screen{Needs: n, parent: ui.Pick(n.Bots.Spec(parent).Search.ThinkMS > 0, shallowBot, parent)}
	e.runs = map[int]*run{}
	e.begin()
	return e
}

func (e *Screen) run() *run { return e.runs[e.method] }

func (e *Screen) begin() {
	evolution, err := ai.Evolve(e.Bots.Spec(e.parent), ai.EvolveMethods()[e.method], rand.Uint64())
	e.ShowError(err)
	e.runs[e.method], e.boards = &run{evolution: evolution}, [maxBoards]miniBoard{}
}

func (e *Screen) startOver() {
	e.replaced.stop()
	method, former := e.method, e.run()
	e.replaced = former
	e.begin()
	e.Toasts.OfferUndo("Started over", func() {
		e.runs[method].stop()
		e.method, e.runs[method], e.replaced = method, former, nil
	})
}

// Close implements screens.Closer.
func (e *Screen) Close() {
	e.replaced.stop()
	for _, r := range e.runs {
		r.stop()
	}
}

// Report implements screens.Screen.
func (e *Screen) Report(s *host.State) {
	latest := &e.run().latest
	*s = host.State{Scene: "evolve", Pieces: int64(len(latest.Mean)), Over: latest.Done}
	if n := len(latest.Mean); n > 0 {
		s.Lines = int64(latest.Mean[n-1])
	}
}

// Update implements screens.Screen.
func (e *Screen) Update() {
	for _, r := range e.runs {
		if r.evolution != nil {
			r.latest = r.evolution.Latest()
			if r.latest.Done {
				e.ShowError(r.latest.Err)
				r.stop()
			}
		}
	}
	e.draw()
}

func (e *Screen) leave() {
	if !slices.ContainsFunc(slices.Collect(maps.Values(e.runs)), (*run).unsaved) {
		e.Nav.Leave(e)
		return
	}
	e.Nav.Push(&screens.Question{
		Frame: e.Frame, Nav: e.Nav, Under: e.draw, Do: func() { e.Nav.Leave(e) },
		Title: "Leave Evolve?", Cost: "The run ends, and its winner has not been saved.", Keep: "Stay", Go: "Leave",
	})
}

func (e *Screen) draw() {
	u := e.UI
	room, leave := u.Page("Evolve", 1140)
	var side paint.Rect
	if u.Portrait() {
		side = room.CutBottom(min(room.H*0.52, 400), 12)
	} else {
		side = room.CutRight(min(room.W*0.42, 400), 20)
	}
	e.drawControls(side.CutBottom(2*ui.RowHeight+ui.Gap, 12))
	e.drawCurve(side)
	e.drawBoards(room)
	if leave {
		e.leave()
	}
}

func (e *Screen) drawControls(r paint.Rect) {
	u, methods, upper, lower := e.UI, ai.EvolveMethods(), r.Row(0, 2, ui.Gap), r.Row(1, 2, ui.Gap)
	watch := u.Primary(lower.CutLeft(lower.W*0.5, 6), "Watch the winner")
	fight, save := u.Button(lower.Column(0, 2, 6), "Fight it"), u.Button(lower.Column(1, 2, 6), "Save")
	again := upper.CutRight(110, 6)
	u.Explain(upper, methodWords[methods[e.method]].about)
	if step := u.Cycler(upper, "", methodWords[methods[e.method]].name); step != 0 {
		e.method, e.boards = ui.Cycle(e.method, step, len(methods)), [maxBoards]miniBoard{}
		if e.run() == nil {
			e.begin()
		}
	}
	if u.Button(again, "Start over") {
		e.startOver()
	}
	switch r := e.run(); {
	case len(r.latest.Games) == 0:
	case watch:
		e.Nav.WatchBot(e.Bots.Add(r.latest.Winner))
	case fight:
		e.Nav.FightBot(e.Bots.Add(r.latest.Winner))
	case save:
		generation := len(r.latest.Best)
		e.Nav.SaveBot(r.latest.Winner, e.draw, func(string) { r.savedAt = generation })
	}
}

func (e *Screen) drawCurve(r paint.Rect) {
	u, g := e.UI, &e.run().latest
	ui.Panel(u.Canvas, r)
	r = r.Inset(16, 14)
	if r.H > 300 {
		about := fmt.Sprintf("Bots with the features of %s start with random weights. Those that clear the most lines on a short field shape the next generation.", e.parent)
		u.Paragraph(about, r.CutBottom(4*ui.Note.LineHeight(), 12), ui.Note)
	}
	n := len(g.Best)
	if n == 0 {
		u.Text("The first generation is playing…", r, ui.Note.At(paint.Center))
		return
	}
	figures := r.CutTop(46, 12)
	view.Stat{Label: ui.Pick(g.Done, "ENDED AT", "GENERATION"), Value: fmt.Sprint(n)}.Draw(u.Canvas, figures.Column(0, 3, 6), paint.Left, ui.Ink)
	view.Stat{Label: "BEST LINES", Value: fmt.Sprintf("%.0f", g.Best[n-1])}.Draw(u.Canvas, figures.Column(1, 3, 6), paint.Left, ui.Mint)
	view.Stat{Label: "MEAN LINES", Value: fmt.Sprintf("%.0f", g.Mean[n-1])}.Draw(u.Canvas, figures.Column(2, 3, 6), paint.Left, ui.Violet)
	const scaleStep = 20 // of the graph's top, so that its middle line is a round number too
	top := scaleStep * math.Ceil(max(slices.Max(g.Best), 1)/scaleStep)
	u.Explain(r, "Lines cleared in a game, generation by generation: the best bot's in green, and the mean in violet.")
	axis := r.CutLeft(30, 6)
	r = r.Inset(0, 6)
	for i := range 3 {
		y := r.Y + r.H*float32(i)/2
		u.Fill(paint.Rect{X: r.X, Y: y, W: r.W, H: u.Hairline()}, ui.Edge.Fade(0.6))
		u.Text(fmt.Sprint(top*float64(2-i)/2), paint.Rect{X: axis.X, Y: y - 8, W: axis.W, H: 16}, ui.Note.Sized(12).At(paint.Right))
	}
	plot := func(values []float64, col paint.Color) {
		at := func(i int) paint.Point {
			return paint.Point{X: r.X + r.W*float32(i)/float32(max(n-1, 15)), Y: r.Bottom() - r.H*float32(values[i]/top)}
		}
		for i := 1; i < n; i++ {
			u.Line(at(i-1), at(i), 2, col)
		}
		u.Dot(paint.Rect{X: at(n-1).X - 4, Y: at(n-1).Y - 4, W: 8, H: 8}, col)
	}
	plot(g.Mean, ui.Violet)
	plot(g.Best, ui.Mint)
}

func (e *Screen) drawBoards(r paint.Rect) {
	e.UI.Explain(r, "Bots of the last generation at play. A red field is one that topped out.")
	side := max(float32(math.Sqrt(float64(r.W*r.H/maxBoards))), 84) // of a board's place
	columns := max(int(r.W/side+0.3), 1)
	rows := min(max(int(r.H/side+0.3), 1), maxBoards/columns)
	for i := range columns * rows {
		m, place := &e.boards[i], r.Row(i/columns, rows, 12).Column(i%columns, columns, 12)
		if games := e.run().latest.Games; len(games) > 0 {
			m.advance(e.Elapsed, &games[i%len(games)])
		}
		field := view.NewField(e.UI.Canvas, e.Look, place.Inset(2, 2), rules.Columns, rules.Columns)
		lost := m.game != nil && m.game.Over()
		e.UI.Round(field.Inset(-3, -3), 6, ui.Night)
		e.UI.Outline(field.Inset(-3, -3), 6, 1, ui.Pick(lost, ui.Alarm, ui.Edge))
		if m.game != nil {
			e.UI.Opacity = ui.Pick[float32](lost, 0.45, 1)
			former := e.UI.Clip(field.Rect)
			field.Stack(m.game.Tiles())
			e.UI.Clip(former)
			e.UI.Opacity = 1
		}
	}
}

// advance plays the board's next move when it is due, and after the last starts on the newest trial.
func (m *miniBoard) advance(elapsed float32, newest *ai.Trial) {
	m.wait -= elapsed
	if m.wait > 0 {
		return
	}
	if len(m.moves) == 0 {
		m.game = engine.New(engine.Config{Mode: engine.Endless, Rules: newest.Rules, Seed: newest.Seed, Weightless: true})
		m.moves = newest.Moves[:min(len(newest.Moves), miniMoves)]
		return
	}
	move := m.moves[0]
	m.moves = m.moves[1:]
	if m.game.Place(move, 0) != nil {
		m.moves = nil
	}
	m.wait = ui.Pick[float32](len(m.moves) == 0, miniRestTime, miniMoveTime)
}
