// Package lab is the screen on which to change a bot's weights.
package lab

import (
	"math"
	"runtime"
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
	"ghostdrop/game/internal/screens"
)

// Needs is all that the screen can reach.
type Needs struct {
	*screens.Frame
	Nav      Nav
	Bots     *setup.Bots
	PickFile func()
	Export   func(name string, data []byte)
}

// Nav opens other screens, and closes this one.
type Nav interface {
	Leave(screens.Screen)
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
	preset   string
	features []ai.Feature
	weights  []float64
	ranges   []float64 // of each slider, either way from 0
	edited   bool
	written  []chan func() // see withFile

	demo            *playfield.Live
	pilot           *pilot.Pilot // nil when the planner does not have the present weights
	paused          bool
	movedAt, sentAt float64 // when a slider last moved, and when the planner last heard
	scroll          ui.Scroll
}

// New makes the screen, with the chosen bot.
func New(n Needs) *Screen {
	l := &Screen{Needs: n, demo: playfield.NewDemo(n.Frame, ""), movedAt: -waitTime, sentAt: -resendTime}
	l.Load(n.Bots.Chosen)
	return l
}

// Load sets the sliders to a listed bot.
func (l *Screen) Load(preset string) {
	spec := l.Bots.Spec(preset)
	l.preset, l.features, l.weights, l.edited, l.pilot = preset, spec.Features(), spec.Vector(), false, nil
	sizes := make([]float64, len(l.weights))
	for i, w := range l.weights {
		sizes[i] = math.Abs(w)
	}
	median := slices.Sorted(slices.Values(sizes))[len(sizes)/2]
	l.ranges = l.ranges[:0]
	for _, size := range sizes {
		l.ranges = append(l.ranges, view.RoundUp(max(2*size, 3*median, 0.01)))
	}
}

// bot is the preset with the sliders' weights.
func (l *Screen) bot() ai.Spec {
	spec := l.Bots.Spec(l.preset).WithVector(l.weights)
	if l.edited && slices.Contains(ai.Names(), spec.Name) {
		spec.Name, spec.About = "my-"+spec.Name, "Changed in the lab, from "+spec.Name+"."
	}
	return spec
}

// listBot adds the edited bot to the list, and returns its name.
func (l *Screen) listBot() string {
	if l.edited {
		return l.Bots.Add(l.bot())
	}
	return l.preset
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
	l.useWrittenFiles()
	l.runDemo()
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
	if step := u.Stepper(room.CutTop(ui.RowHeight, ui.Gap), "Preset", l.preset+ui.Pick(l.edited, " *", "")); step != 0 {
		l.Load(l.Bots.After(l.preset, step))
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
	columns := ui.Pick(rows.W > 480, 2, 1)
	var row paint.Rect
	for i, feature := range l.features {
		if i%columns == 0 {
			row = rows.CutTop(ui.SliderHeight, 6)
		}
		label := wording.Capital(strings.NewReplacer("_", " ", "tspin", "T-spin").Replace(string(feature)))
		limits := ui.Range{Min: -l.ranges[i], Max: l.ranges[i], Step: l.ranges[i] / 100}
		if l.UI.Slider(row.Column(i%columns, columns, 6), label, strconv.FormatFloat(l.weights[i], 'g', 4, 64), &l.weights[i], limits) {
			l.edited, l.pilot, l.movedAt = true, nil, l.Seconds
		}
	}
}

func (l *Screen) drawActions(r paint.Rect, columns int) {
	actions := []struct {
		label string
		do    func()
	}{
		{"Evolve", func() { l.Nav.OpenEvolve(l.preset) }},
		{"Watch", func() { l.Nav.WatchBot(l.listBot()) }},
		{"Fight", func() { l.Nav.FightBot(l.listBot()) }},
		{ui.Pick(l.paused, "▶", "⏸"), func() { l.paused = !l.paused }},
		{"Reset", func() { l.Load(l.preset) }},
		{"Save", l.saveBot},
		{"Export", l.exportBot},
		{"Import", l.PickFile},
	}
	r = r.Middle(r.W, float32(len(actions)/columns)*(ui.RowHeight+ui.Gap+4))
	for i, action := range actions {
		place := r.Row(i/columns, len(actions)/columns, ui.Gap).Column(i%columns, columns, 6)
		if ui.Pick(i == 0, l.UI.Primary, l.UI.Button)(place, action.label) {
			action.do()
		}
	}
}

func (l *Screen) exportBot() {
	l.withFile(l.bot(), func(file []byte) { l.Export("ghostdrop-bot.json", file) })
}

func (l *Screen) saveBot() {
	spec := l.Bots.Spec(l.listBot())
	l.withFile(spec, func(file []byte) { l.Toasts.Show("Saved as your bot, " + l.Bots.SaveFile(spec, file)) })
}

// withFile writes a bot's file and then uses it. A page may have to download the bot's network
// first, so there the use waits for a later Update.
func (l *Screen) withFile(spec ai.Spec, use func(file []byte)) {
	write := func() func() {
		file, err := spec.Marshal()
		if err != nil {
			return func() { l.ShowError(err) }
		}
		return func() { use(file) }
	}
	if runtime.GOOS != "js" {
		write()()
		return
	}
	written := make(chan func(), 1)
	l.written = append(l.written, written)
	go func() { written <- write() }()
}

func (l *Screen) useWrittenFiles() {
	for len(l.written) > 0 && len(l.written[0]) > 0 {
		(<-l.written[0])()
		l.written = l.written[1:]
	}
}
