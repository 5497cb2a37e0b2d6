package game

import (
	"cmp"
	"fmt"
	"strconv"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/host"
	"ghostdrop/game/internal/input"
	"ghostdrop/game/internal/paint"
	"ghostdrop/game/internal/ui"
	"ghostdrop/game/internal/view"
)

var replaySpeeds = []float64{0.25, 0.5, 1, 2, 4, 8, 16}

// viewer shows a replay.
type viewer struct {
	*app
	replay    *engine.Replay
	playbacks []*engine.Playback
	fields    []*field
	paused    bool
	rate      int     // in replaySpeeds
	owed      float64 // ticks
}

func (a *app) openReplay(data []byte) error {
	r, err := engine.ParseReplay(data)
	if err != nil {
		return err
	}
	return a.showReplay(r)
}

func (a *app) showReplay(replay *engine.Replay) error {
	v := &viewer{app: a, replay: replay, rate: 2}
	for r := replay; r != nil; r = r.Rival {
		playback, err := engine.NewPlayback(r)
		if err != nil {
			return err
		}
		f := &field{game: playback.Game(), label: cmp.Or(r.Player, r.Config.Mode.String())}
		f.game.OnEvent = f.observer(a)
		v.playbacks, v.fields = append(v.playbacks, playback), append(v.fields, f)
	}
	v.fields[0].speaker = &speaker{}
	a.push(v)
	return nil
}

func (a *app) exportReplay(r *engine.Replay) {
	a.export(fmt.Sprintf("ghostdrop-%s-%d.replay.json", r.Config.Mode, r.Time), r.Marshal())
}

func (v *viewer) report(s *host.State) {
	v.fields[0].report(s, "replay")
	s.Paused = v.paused
}

func (v *viewer) frame() {
	if !v.paused {
		for v.owed += float64(v.ticks) * replaySpeeds[v.rate]; v.owed >= 1; v.owed-- {
			for _, p := range v.playbacks {
				p.Tick()
			}
		}
		v.paused = v.playbacks[0].Done()
	}
	u := &v.ui
	room := u.Bounds().Inset(6, 6)
	bar := room.CutBottom(pick[float32](u.Portrait(), 3, 2)*(40+6), 0)
	bar = bar.Middle(820, bar.H).Inset(4, 0)
	v.drawTimeline(bar.CutTop(40, 6))
	buttons := bar.CutTop(40, 6)
	if u.Portrait() {
		v.drawTransport(buttons)
		v.drawActions(bar.CutTop(40, 0))
	} else {
		v.drawTransport(buttons.Column(0, 2, 24))
		v.drawActions(buttons.Column(1, 2, 24))
	}
	v.drawFields(room, v.fields, true)
	if v.corner("←") || u.Back() {
		v.leave(v)
	}
}

// drawTimeline is the bar to drag. With keys, left and right step by a piece, and Enter or Space pauses.
func (v *viewer) drawTimeline(r paint.Rect) {
	u := &v.ui
	t := u.Widget(r)
	u.Plate(r, t)
	v.step(u.Sideways(t))
	if t.Chosen && !t.Clicked {
		v.togglePause()
	}
	r = r.Inset(14, 0)
	now, total := v.fields[0].game.Ticks(), v.replay.Result.Ticks
	u.Text(view.Clock(now, false)+" / "+view.Clock(total, false), r.CutRight(96, 14), ui.Note.At(paint.Right))
	if tick := float64(now); u.Slide(r.Middle(r.W, 4), t, &tick, ui.Range{Max: float64(total), Step: 1}) {
		v.playbacks[0].SeekTick(int64(tick))
		v.sought()
	}
}

func (v *viewer) drawTransport(r paint.Rect) {
	u, width := &v.ui, r.W*0.17
	if u.Button(r.CutLeft(width, 6), "⏮") {
		v.step(-1)
	}
	if u.Option(r.CutLeft(width, 6), pick(v.paused, "▶", "⏸"), v.paused) {
		v.togglePause()
	}
	if u.Button(r.CutLeft(width, 6), "⏭") || v.pressed(input.Step) {
		v.step(1)
	}
	v.rate = cycle(v.rate, u.Cycler(r, "", strconv.FormatFloat(replaySpeeds[v.rate], 'g', -1, 64)+"×"), len(replaySpeeds))
	v.rate = min(max(v.rate+pick(v.pressed(input.Faster), 1, 0)-pick(v.pressed(input.Slower), 1, 0), 0), len(replaySpeeds)-1)
}

func (v *viewer) drawActions(r paint.Rect) {
	u, g := &v.ui, v.fields[0].game
	if u.Button(r.Column(0, 3, 6), "Review") {
		v.openReview(v.replay)
	}
	if u.Button(r.Column(1, 3, 6), "Analyse") {
		v.push(editPosition(v.app, *g.Position(), g.Tiles()))
	}
	if u.Button(r.Column(2, 3, 6), "Export") {
		v.exportReplay(v.replay)
	}
}

func (v *viewer) togglePause() {
	if v.paused = !v.paused; !v.paused && v.playbacks[0].Done() {
		v.playbacks[0].SeekTick(0)
		v.sought()
	}
}

// step goes so many pieces on or back, and pauses.
func (v *viewer) step(pieces int) {
	if pieces != 0 {
		now, _ := v.playbacks[0].Pieces()
		v.playbacks[0].SeekPiece(now + int64(pieces))
		v.paused = true
		v.sought()
	}
}

// sought brings the rival to the same moment, and ends the animations of another time.
func (v *viewer) sought() {
	for i, f := range v.fields {
		if f.effects = (view.Effects{}); i > 0 {
			v.playbacks[i].SeekTick(v.fields[0].game.Ticks())
		}
	}
}
