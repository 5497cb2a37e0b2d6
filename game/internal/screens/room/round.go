package room

import (
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/platform/sound"
	"ghostdrop/game/internal/room"
	"ghostdrop/game/internal/screens"
	"ghostdrop/internal/schedule"
)

// endTime is the seconds for which a round's end stays on show.
const endTime = 2

// stage is a round on the screen.
type stage struct {
	round  *room.Round
	fields [2]*playfield.Live // the own one first
	seats  [2]int             // of those
	ended  float32            // seconds ago

	held      playfield.Held
	touch     playfield.TouchButtons
	told      *room.Own // the field that knows what is held
	count     int       // of the countdown, as last heard
	overruled int
	release   func() // lets the background work again
	results   *playfield.Comparison
}

func (st *stage) onShow() bool { return st.round != nil && st.ended < endTime }

func (st *stage) clear() {
	st.holdBackground(false)
	*st = stage{held: st.held, touch: st.touch}
}

// holdBackground keeps work that nobody is waiting for from costing a timed game a frame.
func (st *stage) holdBackground(hold bool) {
	if hold && st.release == nil {
		st.release = schedule.HoldBackground()
	} else if !hold && st.release != nil {
		st.release()
		st.release = nil
	}
}

func (s *Screen) beginRound() {
	st, round := &s.stage, s.client.Round
	if st.round != nil && st.round.Result == nil && st.round.Own != nil && s.client.Err == nil {
		s.Toasts.Show("The server no longer has that round. What was played of it is in My games.")
	}
	if st.clear(); !s.covered {
		s.UI.Reset(0)
	}
	if round == nil {
		return
	}
	first := max(round.Seat, 0)
	st.round, st.seats = round, [2]int{first, 1 - first}
	if round.Result == nil {
		s.review, s.verdict, s.lobby.name = nil, "", nil
		s.wasHidden.Store(false)
	}
	if s.covered && round.Own != nil && round.Result == nil {
		s.Nav.ReturnTo(s)
	}
}

// attachFields shows the round's games, which are new ones after the server has put them right.
func (s *Screen) attachFields() {
	st := &s.stage
	for side, seat := range st.seats {
		game := st.round.Game(seat)
		if st.fields[side] != nil && st.fields[side].Engine == game {
			continue
		}
		f := playfield.NewLive(game)
		f.Label = st.round.Players[seat].Name
		if seat == st.round.Seat {
			f.Label, f.Audible, st.round.Own.OnEvent = setup.You, true, f.Observer(s.Frame)
		} else {
			game.OnEvent = f.Observer(s.Frame)
		}
		st.fields[side] = f
	}
}

// play takes the own field through the frame, with each press at its moment.
func (s *Screen) play() {
	st := &s.stage
	if st.round != nil {
		s.attachFields()
	}
	playing := s.client.Playing() && st.round.Own != nil
	st.holdBackground(playing)
	if st.round != nil && st.round.Result != nil {
		st.ended += s.Elapsed
	}
	if !s.covered {
		for _, c := range st.touch.AppendCommands(s.Commands, s.Input.Pointers) {
			s.press(c, playing)
		}
	}
	if playing {
		s.runUntil(0)
		s.countDown()
		s.tellOverruled()
	}
}

func (s *Screen) press(c input.Command, playing bool) {
	b, isButton := c.Action.Button()
	if !isButton {
		return
	}
	switch running := playing && s.runUntil(c.Age); {
	case running && c.Down:
		s.stage.round.Own.Press(b)
	case running:
		s.stage.round.Own.Release(b)
	}
	s.stage.held[b] = screens.Hold{Down: c.Down, Since: s.Now - c.Age}
}

// runUntil goes to the moment that is age before the end of the frame, and reports whether the round had begun by then.
func (s *Screen) runUntil(age time.Duration) bool {
	st := &s.stage
	own, clock := st.round.Own, st.round.Clock-age
	if clock < 0 {
		return false
	}
	if st.told != own {
		st.told = own
		st.held.Apply(own, own.Press, own.Game.Config().Handling, s.Now-age, 1)
	}
	own.RunUntil(clock)
	return true
}

// letGo is for when the keys go to another screen.
func (s *Screen) letGo() {
	s.stage.held, s.stage.touch, s.stage.told = playfield.Held{}, playfield.TouchButtons{}, nil
}

func (s *Screen) countDown() {
	st := &s.stage
	if count := seconds(-st.round.Clock); count != st.count {
		st.count = count
		s.Sound.Play(ui.Pick(count > 0, sound.Countdown, sound.Go))
	}
}

func (s *Screen) tellOverruled() {
	if st := &s.stage; st.overruled != st.round.Overruled {
		st.overruled = st.round.Overruled
		s.Toasts.Show(ui.Pick(s.wasHidden.Swap(false),
			"While this tab was hidden, the round went on and your pieces fell by themselves.",
			"You were out of touch with the server. Your field goes on from where it had it."))
	}
}

func (s *Screen) updateRound() {
	watching := s.stage.round.Own == nil
	if !watching {
		s.UI.Devices = ui.PointerOnly
	}
	clicked := s.drawRound()
	if clicked || s.UI.BrowserBack() || ui.Pick(watching, s.UI.Back(), s.Pressed(input.Pause)) {
		s.leave(s.drawUnderDialog)
	}
	if s.stage.ended+s.Elapsed >= endTime {
		s.UI.Reset(0)
		s.stage.touch = playfield.TouchButtons{}
	}
}

func (s *Screen) drawUnderDialog() {
	if s.stage.round != nil {
		s.UI.UnderDialog(func() { s.drawRound() })
	}
}

// drawRound reports whether the corner's button was chosen.
func (s *Screen) drawRound() bool {
	u, st, status := s.UI, &s.stage, s.client.Status
	area := u.Bounds().Inset(6, 6)
	score := status.Score
	if st.round.Result != nil { // as the seats may have changed hands since
		score = st.round.Result.Score
	}
	for side, seat := range st.seats {
		st.fields[side].Standing = view.Standing{Wins: score[seat], WinsNeeded: status.Settings.Wins}
	}
	var first view.Stage
	if st.round.Own == nil {
		s.drawWatching(&area)
		first = playfield.DrawAll(s.Frame, area, false, &st.fields[0].Playfield, &st.fields[1].Playfield)
	} else {
		first = s.drawPlaying(&area)
	}
	if left := -st.round.Clock; left > 0 && st.round.Result == nil {
		playfield.Countdown(seconds(left * time.Duration(playfield.CountdownStep))).Draw(&first)
	}
	s.drawNotice(area)
	return s.CornerButton("←")
}

func (s *Screen) drawPlaying(area *paint.Rect) view.Stage {
	u, st := s.UI, &s.stage
	var thumbs playfield.TouchRoom
	if u.Device == input.Touch {
		thumbs = playfield.CutTouchRoom(area, u.Portrait(), &s.Profile.Settings)
	} else if !s.Profile.HideLegend {
		playfield.DrawKeyLines(s.Frame, area, playfield.MovingActions())
	}
	first := playfield.DrawAll(s.Frame, *area, true, &st.fields[0].Playfield, &st.fields[1].Playfield)
	if st.touch.Hide(); u.Device == input.Touch {
		st.touch.Draw(u.Canvas, thumbs, &st.fields[0].Playfield)
	}
	return first
}

// drawNotice keeps off the own field: it lies over the other, or on a narrow screen over the figures.
func (s *Screen) drawNotice(area paint.Rect) {
	const padding = 8
	u, words, style := s.UI, s.notice(), ui.Body.Sized(14).At(paint.Center)
	if words == "" {
		return
	}
	switch {
	case u.Portrait():
		area.CutLeft(screens.Corner.Right(), 0)
	case s.stage.round.Own == nil:
		area = area.Middle(340, area.H/2)
	default:
		area = area.Column(1, 2, 0).Middle(340, area.H/2)
	}
	box := area.CutTop(u.ParagraphHeight(words, area.W-2*padding, style)+2*padding, 0)
	u.Round(box, ui.Radius, ui.Raised)
	u.Outline(box, ui.Radius, 1, ui.Gold)
	u.Paragraph(words, box.Inset(padding, padding), style)
}

func (st *stage) games() [2]*engine.Engine {
	return [2]*engine.Engine{st.fields[0].Engine, st.fields[1].Engine}
}
