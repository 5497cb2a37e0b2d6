// Package lab is the screen on which to change a bot's weights.
package lab

import (
	"context"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"ghostdrop/ai"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/match/pilot"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens"
	"ghostdrop/internal/schedule"
)

// Needs is all that the screen can reach.
type Needs struct {
	*screens.Frame
	Nav    Nav
	Bots   *setup.Bots
	Export func(name string, data []byte)
}

// Nav opens other screens, and closes this one.
type Nav interface {
	Leave(screens.Screen)
	OpenBots(open func(name string))
	SaveBot(spec ai.Spec, under func(), saved func(name string))
	OpenEvolve(parent string)
	WatchBot(name string)
	FightBot(name string)
}

const (
	// waitTime is how long the piece waits after a slider moves, so that the overlay's answer can be seen.
	waitTime = 1.5
	// resendTime spaces the changes that go to the planner while a slider is dragged.
	resendTime = 0.08
)

// Screen has a slider for each weight of a bot, beside a field on which that bot plays.
type Screen struct {
	Needs
	sliders
	export *schedule.Task[[]byte] // writes the bot's file, for which a page may have to download its network

	demo            *playfield.Live
	pilot           *pilot.Pilot // nil when the planner does not have the present weights
	paused          bool
	movedAt, sentAt float64 // when a slider last moved, and when the planner last heard
	scroll          ui.Scroll
}

// sliders is the bot that is being changed.
type sliders struct {
	preset   ai.Spec
	features []ai.Feature
	weights  []float64
	ranges   []float64 // of each slider, either way from 0
	edited   bool
}

// New makes the screen, with the chosen bot.
func New(n Needs) *Screen {
	l := &Screen{Needs: n, demo: playfield.NewDemo(n.Frame, ""), movedAt: -waitTime, sentAt: -resendTime}
	l.Load(n.Bots.Chosen)
	return l
}

// Reopen is for a lab that was left. It keeps any edits, and else follows the chosen bot.
func (l *Screen) Reopen() {
	l.pilot = nil
	if !l.edited {
		l.Load(l.Bots.Chosen)
	}
}

// Load sets the sliders to a listed bot. Edits that it replaces can be brought back.
func (l *Screen) Load(preset string) {
	if former := l.sliders; former.edited {
		l.Toasts.OfferUndo("Your changes to "+former.preset.Name+" are put away", func() { l.sliders, l.pilot = former, nil })
	}
	spec := l.Bots.Spec(preset)
	l.sliders, l.pilot = sliders{preset: spec, features: spec.Features(), weights: spec.Vector()}, nil
	sizes := make([]float64, len(l.weights))
	for i, w := range l.weights {
		sizes[i] = math.Abs(w)
	}
	median := slices.Sorted(slices.Values(sizes))[len(sizes)/2]
	for _, size := range sizes {
		l.ranges = append(l.ranges, view.RoundUp(max(2*size, 3*median, 0.01)))
	}
}

// bot is the preset with the sliders' weights.
func (l *Screen) bot() ai.Spec { return ui.Pick(l.edited, l.ownCopy(), l.preset) }

// ownCopy is bot, in words that do not let it pass for a built-in one.
func (l *Screen) ownCopy() ai.Spec {
	spec := l.preset.WithVector(l.weights)
	if slices.Contains(ai.Names(), spec.Name) {
		spec.Name, spec.About = "my-"+spec.Name, "Made in the lab, from "+spec.Name+"."
	}
	return spec
}

// listBot adds the edited bot to the list, and returns its name.
func (l *Screen) listBot() string {
	if l.edited || !slices.Contains(l.Bots.Names(), l.preset.Name) {
		return l.Bots.Add(l.bot())
	}
	return l.preset.Name
}

// Resume implements screens.Resumer.
func (l *Screen) Resume() { l.pilot = nil }

// Report implements screens.Screen.
func (l *Screen) Report(s *host.State) {
	l.demo.Report(s, "lab")
	s.Paused = l.paused
}

// Update implements screens.Screen.
func (l *Screen) Update() {
	l.finishExport()
	l.runDemo()
	l.draw()
}

func (l *Screen) draw() {
	u := l.UI
	room, leave := u.Page("Lab", 980)
	var side paint.Rect
	if u.Portrait() {
		side = room.CutTop(min(room.H*0.38, 340), ui.Gap)
		l.drawActions(side.CutRight(side.W*0.44, ui.Gap), 2)
	} else {
		side = room.CutLeft(view.Compact.Width(room.H), 24)
		l.drawActions(room.CutBottom(2*ui.RowHeight+ui.Gap, 12), 4)
	}
	name := l.preset.Name + ui.Pick(l.edited, " · changed", "")
	bot := room.CutTop(ui.RowHeight, ui.Gap)
	u.Explain(bot, l.preset.About)
	if step := u.Stepper(bot, "Bot", name); step != 0 {
		l.Load(l.Bots.After(l.preset.Name, step))
	}
	u.List(&l.scroll, room, l.drawSliders)
	l.demo.Draw(l.Frame, side, view.Compact)
	if leave {
		l.Nav.Leave(l)
	}
}

func (l *Screen) runDemo() {
	if l.demo.Effects.Ended() {
		l.demo, l.pilot = playfield.NewDemo(l.Frame, ""), nil
	}
	if l.pilot == nil && l.Seconds-l.sentAt >= resendTime {
		l.pilot, l.sentAt = pilot.New(l.Bots.PlannerFor(0, l.bot()), pilot.Pace{Speed: setup.DefaultSpeed}), l.Seconds
	}
	if l.pilot == nil {
		return
	}
	g, waiting := l.demo.Engine, l.paused || l.Seconds-l.movedAt < waitTime
	planned := l.pilot.Prepare(g, 0)
	for range ui.Pick(waiting, 0, l.Ticks) {
		l.pilot.Tick(g, time.Time{})
	}
	if planned || !waiting { // the old answer stays until the new one comes
		l.demo.ShowPlan(&l.pilot.Advisor, 1)
	}
	l.ShowError(l.pilot.Err())
}

func (l *Screen) drawSliders(rows *paint.Rect) {
	about := "A bot gives each move a score, and plays the best. Each slider sets how much one thing counts. " +
		ui.Pick(l.UI.Device == input.Touch, "Tap its name to see what.", "Point at one to see what.")
	l.UI.Paragraph(about, rows.CutTop(l.UI.ParagraphHeight(about, rows.W-8, ui.Note), ui.Gap).Inset(4, 0), ui.Note)
	columns := ui.Pick(rows.W > 480, 2, 1)
	var row paint.Rect
	for i, feature := range l.features {
		if i%columns == 0 {
			row = rows.CutTop(ui.SliderHeight, 6)
		}
		limits := ui.Range{Min: -l.ranges[i], Max: l.ranges[i], Step: l.ranges[i] / 100}
		if l.UI.Slider(row.Column(i%columns, columns, 6), wordsFor(feature, l.weights[i]), &l.weights[i], limits) {
			l.edited, l.pilot, l.movedAt = true, nil, l.Seconds
		}
	}
}

var featureNames = strings.NewReplacer("_", " ", "tspin", "T-spin", "tslot", "T-slot")

func wordsFor(f ai.Feature, weight float64) ui.SliderWords {
	return ui.SliderWords{
		Label: wording.Capital(featureNames.Replace(string(f))),
		Shown: strconv.FormatFloat(weight, 'g', 4, 64),
		About: "Above 0, the bot prefers a move that " + f.Phrase(true) + ". Below 0, one that " + f.Phrase(false) + ".",
	}
}

func (l *Screen) drawActions(r paint.Rect, columns int) {
	actions := []struct {
		label, about string
		do           func()
	}{
		{"Evolve", "Lets a new bot find its own weights, while you watch.", func() { l.Nav.OpenEvolve(l.preset.Name) }},
		{"Watch", "Has this bot play a game.", func() { l.Nav.WatchBot(l.listBot()) }},
		{"Fight", "Starts versus, with this bot as your rival.", func() { l.Nav.FightBot(l.listBot()) }},
		{ui.Pick(l.paused, "▶", "⏸"), "Stops or starts the game here.", func() { l.paused = !l.paused }},
		{"Reset", "Puts the sliders back.", func() { l.Load(l.preset.Name) }},
		{"Save", "Keeps this bot, under a name of its own.", func() { l.Nav.SaveBot(l.ownCopy(), l.draw, l.loadSaved) }},
		{"Export", "Hands you this bot as a file.", l.exportBot},
		{"All bots", "Your bots and the built-in ones.", func() { l.Nav.OpenBots(l.Load) }},
	}
	r = r.Middle(r.W, float32(len(actions)/columns)*(ui.RowHeight+ui.Gap+4))
	for i, action := range actions {
		place := r.Row(i/columns, len(actions)/columns, ui.Gap).Column(i%columns, columns, 6)
		l.UI.Explain(place, action.about)
		if ui.Pick(i == 0, l.UI.Primary, l.UI.Button)(place, action.label) {
			action.do()
		}
	}
}

func (l *Screen) loadSaved(name string) {
	l.edited = false
	l.Bots.Choose(name)
	l.Load(name)
}

func (l *Screen) exportBot() {
	spec := l.bot()
	l.export = schedule.Start(schedule.Screen, func(_ context.Context, publish func([]byte)) error {
		file, err := spec.Marshal()
		publish(file)
		return err
	})
}

func (l *Screen) finishExport() {
	if l.export == nil {
		return
	}
	switch file, done, err := l.export.Latest(); {
	case !done:
		return
	case err != nil:
		l.ShowError(err)
	default:
		l.Export("ghostdrop-bot.json", file)
	}
	l.export = nil
}
