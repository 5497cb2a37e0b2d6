// Package finesse is the screen on which a piece is to be placed with the fewest presses.
package finesse

import (
	"fmt"
	"slices"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/learn/finesse"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/platform/sound"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/rules"
)

// Needs is all that the screen can reach.
type Needs struct {
	*screens.Frame
	Nav     Nav
	Profile *profile.Profile
	Memory  finesse.Memory
	// Games is how each target went in the player's own games. It must not wait, and is nil until that is known.
	Games func() map[finesse.Target]finesse.Played
}

// Nav closes the screen.
type Nav interface{ Leave(screens.Screen) }

// Screen asks one set of targets after another, or just one.
type Screen struct {
	Needs
	size  int
	done  func(clean, asked int) // nil unless it is just one
	field playfield.Solo
	set   *finesse.Set
	games map[finesse.Target]finesse.Played
	noted bool // the set's answers are stored
	clean int  // of all targets, once the set is done

	presses  int             // that have steered the piece in play
	landed   rules.Placement // by the press that is being made
	shortest []engine.Button // once they are shown
	fault    string          // of the last try at this target
	miss     playfield.Miss
	scroll   ui.Scroll
	keys     map[finesse.Target][]engine.Button // of those in the ending
}

// New starts a set of so many targets. If done is set there is only one, and done is told how it went
// as the screen closes.
func New(n Needs, size int, done func(clean, asked int)) *Screen {
	s := &Screen{Needs: n, size: size, done: done, keys: map[finesse.Target][]engine.Button{}}
	s.startSet()
	return s
}

func (s *Screen) startSet() {
	s.games, s.noted = s.Games(), false
	targets := finesse.Choose(s.size, s.games, s.Memory.Records(), s.NewSeed())
	s.set = finesse.NewSet(s.Profile.Rules.Ruleset(), targets)
	s.next()
}

// next goes on to the set's target, or to its end.
func (s *Screen) next() {
	if s.shortest, s.fault = nil, ""; !s.set.Done() {
		s.bringPiece()
		return
	}
	s.remember()
	s.clean = s.Memory.Records().Clean()
	s.Sound.Play(sound.LevelUp)
	s.UI.Reset(0)
}

func (s *Screen) bringPiece() {
	s.presses = 0
	s.field.Show(s.Frame, s.set.Target().Game(s.Profile.Rules.Ruleset(), s.Profile.Handling), func(e engine.Event) {
		switch {
		case e.Kind == engine.Pressed && finesse.Steers(e.Button):
			s.presses++
		case e.Kind == engine.Locked:
			s.landed = e.Move.Placement
		}
	})
}

func (s *Screen) remember() {
	if !s.noted {
		s.noted = true
		s.Memory.Note(s.set.Answers, time.Now())
	}
}

// Close implements screens.Closer.
func (s *Screen) Close() {
	if s.remember(); s.done != nil {
		s.done(s.set.Clean(), len(s.set.Answers))
	}
}

// Field is for tests, which play on it.
func (s *Screen) Field() *playfield.Solo { return &s.field }

// Report implements screens.Screen. The plan is the target, the pieces are the targets that have
// been tried, and the score is the clean ones.
func (s *Screen) Report(state *host.State) {
	s.field.Report(state, "finesse")
	state.Pieces, state.Score, state.Over = int64(len(s.set.Answers)), int64(s.set.Clean()), s.set.Done()
	if state.Plan = nil; !s.set.Done() {
		state.Plan = playfield.PlanState(rules.Move{Placement: s.set.Target().Placement()})
	}
}

// Update implements screens.Screen.
func (s *Screen) Update() {
	if s.set.Done() {
		s.drawEnding()
		return
	}
	if s.games == nil && len(s.set.Answers) == 0 && s.presses == 0 && s.Games() != nil { // they have just been read
		s.startSet()
	}
	leave := false
	s.field.Play(s.Frame, s.press, func(action input.Action) {
		switch {
		case action == input.Pause:
			leave = true
		case s.set.Done():
		case action == input.Hint:
			s.showKeys()
		case action == input.Restart:
			s.skip()
		}
	})
	s.UI.Devices = max(s.UI.Devices, ui.PointerOnly)
	if !s.set.Done() {
		s.draw()
	}
	if s.CornerButton("←") || s.UI.Back() || leave {
		s.Nav.Leave(s)
	}
}

func (s *Screen) press(b engine.Button) {
	if s.set.Done() || s.miss.Hasty(b, s.Now) {
		return
	}
	s.landed = rules.Placement{}
	if s.field.Engine.Press(b); s.landed.Piece == rules.NoPiece {
		return
	}
	s.miss = playfield.Miss{At: s.Now}
	switch s.set.Place(s.landed, s.presses) {
	case finesse.Clean:
		s.miss = playfield.Miss{}
		s.next()
		return
	case finesse.WrongPlace:
		s.miss.Piece, s.fault = s.landed, "That is not the place. This is the shortest way there:"
	case finesse.ExtraPresses:
		s.fault = extraWords(s.presses, s.set.Shortest())
	}
	s.shortest, s.field.Effects = s.set.Shortest(), view.Effects{}
	s.Sound.Play(sound.Garbage)
	s.bringPiece()
}

// extraWords counts the presses, and names the trick that the shortest way uses.
func extraWords(presses int, shortest []engine.Button) string {
	text := fmt.Sprintf("That took %d presses, and %d will do.", presses, len(shortest)-1)
	wall := max(slices.Index(shortest, engine.SlideLeft), slices.Index(shortest, engine.SlideRight))
	switch {
	case len(shortest) == 1:
		return "The piece comes in right above its place: just drop it."
	case wall < 0:
		return text
	}
	switch shortest[wall+1] {
	case engine.HardDrop:
		return text + " Hold the key until the piece is at the wall."
	case engine.Left, engine.Right:
		return text + " Hold to the wall, and then tap back."
	}
	return text + " Hold to the wall first, and turn there."
}

func (s *Screen) showKeys() {
	s.set.Miss()
	s.shortest = s.set.Shortest()
}

func (s *Screen) skip() {
	s.set.Skip()
	s.next()
}
