// Package evolve is the screen that tunes a bot while you watch.
package evolve

import (
	"maps"
	"math/rand/v2"
	"slices"

	"ghostdrop/ai"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/screens"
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

// shallowBot stands in for a parent that searches too deeply to evolve in a minute.
const shallowBot = "tetrjs"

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
