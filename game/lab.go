package game

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/host"
	"ghostdrop/game/internal/paint"
	"ghostdrop/game/internal/pilot"
	"ghostdrop/game/internal/ui"
	"ghostdrop/game/internal/view"
)

const (
	// stillTime is how long the piece waits after a slider moves, so that the overlay's answer can be seen.
	stillTime = 1.5
	// resendTime spaces the changes that go to the planner while a slider is dragged.
	resendTime = 0.08
)

// lab has a slider for each weight of a bot, beside a field on which that bot plays.
type lab struct {
	*app
	preset   string
	features []ai.Feature
	weights  []float64
	reaches  []float64 // of each slider, either way from 0
	edited   bool

	demo        *field
	pilot       *pilot.Pilot // nil when the planner does not have the present weights
	paused      bool
	still, sent float64 // when a slider last moved, and when the planner last heard
	scroll      ui.Scroll
}

func newLab(a *app) scene {
	l := &lab{app: a, demo: newDemo(a, ""), still: -stillTime, sent: -resendTime}
	l.load(a.bots.chosen)
	return l
}

// openBot lists a bot file, makes it the one to watch, and shows it in the lab.
func (a *app) openBot(data []byte) error {
	spec, err := ai.Parse(data)
	if err != nil {
		return err
	}
	a.bots.choose(a.bots.add(spec))
	if l, open := a.top().scene.(*lab); open {
		l.load(a.bots.chosen)
	} else {
		a.push(newLab(a))
	}
	return nil
}

func (l *lab) load(preset string) {
	spec := l.bots.spec(preset)
	l.preset, l.features, l.weights, l.edited, l.pilot = preset, spec.Features(), spec.Vector(), false, nil
	sizes := make([]float64, len(l.weights))
	for i, w := range l.weights {
		sizes[i] = math.Abs(w)
	}
	median := slices.Sorted(slices.Values(sizes))[len(sizes)/2]
	l.reaches = l.reaches[:0]
	for _, size := range sizes {
		l.reaches = append(l.reaches, roundUp(max(2*size, 3*median, 0.01)))
	}
}

// roundUp is the next of 1, 2, 5, 10, 20 and so on.
func roundUp(v float64) float64 {
	unit := math.Pow(10, math.Floor(math.Log10(v)))
	for _, step := range [...]float64{1, 2, 5} {
		if step*unit >= v {
			return step * unit
		}
	}
	return 10 * unit
}

// bot is the preset with the sliders' weights.
func (l *lab) bot() ai.Spec {
	spec := l.bots.spec(l.preset).WithVector(l.weights)
	if l.edited && slices.Contains(ai.Names(), spec.Name) {
		spec.Name, spec.About = "my-"+spec.Name, "Changed in the lab, from "+spec.Name+"."
	}
	return spec
}

// adopt lists the bot, and returns its name.
func (l *lab) adopt() string {
	if l.edited {
		return l.bots.add(l.bot())
	}
	return l.preset
}

func (l *lab) resume() { l.pilot = nil }

func (l *lab) report(s *host.State) {
	l.demo.report(s, "lab")
	s.Paused = l.paused
}

func (l *lab) frame() {
	l.runDemo()
	u := &l.ui
	room, leave := u.Page("Lab", 980)
	var side paint.Rect
	if u.Portrait() {
		side = room.CutTop(min(room.H*0.38, 340), ui.Gap)
		l.drawActions(side.CutRight(side.W*0.44, ui.Gap), 2)
	} else {
		side = room.CutLeft(view.Compact.Width(room.H), 24)
		l.drawActions(room.CutBottom(2*ui.RowHeight+ui.Gap, 12), 4)
	}
	if step := u.Stepper(room.CutTop(ui.RowHeight, ui.Gap), "Preset", l.preset+pick(l.edited, " *", "")); step != 0 {
		l.load(l.bots.after(l.preset, step))
	}
	u.List(&l.scroll, room, l.drawSliders)
	l.demo.draw(l.app, side, view.Compact)
	if leave {
		l.leave(l)
	}
}

func (l *lab) runDemo() {
	if l.demo.effects.Ended() {
		l.demo, l.pilot = newDemo(l.app, ""), nil
	}
	if l.pilot == nil && l.seconds-l.sent >= resendTime {
		l.pilot, l.sent = pilot.New(l.bots.plannerFor(0, l.bot()), pilot.Pace{Speed: defaultSpeed}), l.seconds
	}
	if l.pilot == nil {
		return
	}
	g, waiting := l.demo.game, l.paused || l.seconds-l.still < stillTime
	planned := l.pilot.Look(g, 0)
	for range pick(waiting, 0, l.ticks) {
		l.pilot.Tick(g, time.Time{})
	}
	if planned || !waiting { // the old answer stays until the new one comes
		l.demo.show(&l.pilot.Advisor, 1)
	}
	l.complain(l.pilot.Err())
}

func (l *lab) drawSliders(rows *paint.Rect) {
	columns := pick(rows.W > 480, 2, 1)
	var row paint.Rect
	for i, feature := range l.features {
		if i%columns == 0 {
			row = rows.CutTop(sliderHeight, 6)
		}
		label := capitalised(strings.NewReplacer("_", " ", "tspin", "T-spin").Replace(string(feature)))
		within := ui.Range{Min: -l.reaches[i], Max: l.reaches[i], Step: l.reaches[i] / 100}
		if l.ui.Slider(row.Column(i%columns, columns, 6), label, strconv.FormatFloat(l.weights[i], 'g', 4, 64), &l.weights[i], within) {
			l.edited, l.pilot, l.still = true, nil, l.seconds
		}
	}
}

func (l *lab) drawActions(r paint.Rect, columns int) {
	actions := []struct {
		label string
		do    func()
	}{
		{"Evolve", func() { l.push(newEvolve(l.app, l.preset)) }},
		{"Watch", func() { l.watchBot(l.adopt()) }},
		{"Fight", func() { l.fightBot(l.adopt()) }},
		{pick(l.paused, "▶", "⏸"), func() { l.paused = !l.paused }},
		{"Reset", func() { l.load(l.preset) }},
		{"Save", func() { l.saveBot(l.bots.spec(l.adopt())) }},
		{"Export", l.exportBot},
		{"Import", l.system.PickFile},
	}
	r = r.Middle(r.W, float32(len(actions)/columns)*(ui.RowHeight+ui.Gap+4))
	for i, action := range actions {
		place := r.Row(i/columns, len(actions)/columns, ui.Gap).Column(i%columns, columns, 6)
		if pick(i == 0, l.ui.Primary, l.ui.Button)(place, action.label) {
			action.do()
		}
	}
}

func (l *lab) exportBot() {
	data, err := l.bot().Marshal()
	if l.complain(err); err == nil {
		l.export("ghostdrop-bot.json", data)
	}
}

// saveBot keeps a bot as the player's own, which is listed again in later runs.
func (a *app) saveBot(spec ai.Spec) {
	data, err := spec.Marshal()
	if a.complain(err); err == nil {
		a.store.Write(ownBotFile, data)
		a.toasts.show("Saved as your bot, " + a.bots.add(spec))
	}
}

func (a *app) watchBot(name string) {
	a.bots.choose(name)
	a.push(newPlay(a, a.setup(engine.Endless, true)))
}

func (a *app) fightBot(name string) {
	s := a.setup(engine.Versus, false)
	s.rival = ownRival(name)
	a.push(newPlay(a, s))
}
