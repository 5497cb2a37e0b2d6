package input

import (
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/assets/datafile"
	"ghostdrop/game/engine"
)

// Action is what a control can be bound to. The first ones are the engine's buttons.
type Action uint8

// The actions that are not buttons of the engine.
const (
	Pause Action = Action(engine.Redo) + 1 + iota
	Restart
	Autopilot
	Hint
	Why
	Slower
	Faster
	Step
	NextBot
	Mute
	Fullscreen
	ActionCount
)

// Of is the action that presses a button.
func Of(b engine.Button) Action { return Action(b) }

// Button is the engine's button for the action, if it has one.
func (a Action) Button() (engine.Button, bool) { return engine.Button(a), a < Pause }

var actions = [ActionCount]struct {
	name, label string
	keys        []ebiten.Key
	pad         []Control
}{
	engine.Left:             {"left", "Move left", []ebiten.Key{ebiten.KeyArrowLeft}, []Control{PadLeft, StickLeft}},
	engine.Right:            {"right", "Move right", []ebiten.Key{ebiten.KeyArrowRight}, []Control{PadRight, StickRight}},
	engine.SoftDrop:         {"soft_drop", "Soft drop", []ebiten.Key{ebiten.KeyArrowDown}, []Control{PadDown, StickDown}},
	engine.HardDrop:         {"hard_drop", "Hard drop", []ebiten.Key{ebiten.KeySpace}, []Control{PadUp}},
	engine.Clockwise:        {"turn_right", "Turn right", []ebiten.Key{ebiten.KeyX, ebiten.KeyArrowUp}, []Control{PadB}},
	engine.Counterclockwise: {"turn_left", "Turn left", []ebiten.Key{ebiten.KeyZ}, []Control{PadA}},
	engine.HalfTurn:         {"turn_180", "Turn 180°", []ebiten.Key{ebiten.KeyA}, []Control{PadY}},
	engine.Hold:             {"hold", "Hold", []ebiten.Key{ebiten.KeyC, ebiten.KeyShiftLeft, ebiten.KeyShiftRight}, []Control{PadL1, PadR1}},
	engine.SonicDrop:        {"sonic_drop", "Drop, no lock", nil, nil},
	engine.StepDown:         {"step_down", "Down one row", nil, nil},
	engine.SlideLeft:        {"slide_left", "To the left wall", nil, nil},
	engine.SlideRight:       {"slide_right", "To the right wall", nil, nil},
	engine.Undo:             {"undo", "Undo", []ebiten.Key{ebiten.KeyU, ebiten.KeyBackspace}, []Control{PadL2}},
	engine.Redo:             {"redo", "Redo", []ebiten.Key{ebiten.KeyY}, []Control{PadR2}},
	Pause:                   {"pause", "Pause", []ebiten.Key{ebiten.KeyEscape}, []Control{PadStart}},
	Restart:                 {"restart", "Restart", []ebiten.Key{ebiten.KeyR}, nil},
	Autopilot:               {"autopilot", "AI on or off", []ebiten.Key{ebiten.KeyI}, []Control{PadSelect}},
	Hint:                    {"hint", "Hint", []ebiten.Key{ebiten.KeyH}, []Control{PadX}},
	Why:                     {"why", "Why this move", []ebiten.Key{ebiten.KeyW}, nil},
	Slower:                  {"slower", "Slower", []ebiten.Key{ebiten.KeyMinus}, nil},
	Faster:                  {"faster", "Faster", []ebiten.Key{ebiten.KeyEqual}, nil},
	Step:                    {"step", "One piece", []ebiten.Key{ebiten.KeyPeriod}, nil},
	NextBot:                 {"next_bot", "Next bot", []ebiten.Key{ebiten.KeyB}, nil},
	Mute:                    {"mute", "Mute", []ebiten.Key{ebiten.KeyM}, nil},
	Fullscreen:              {"fullscreen", "Full screen", []ebiten.Key{ebiten.KeyF}, nil},
}

// Label names the action for a player.
func (a Action) Label() string { return actions[a].label }

// InMenus reports whether the action is also heard while a menu has the keys.
func (a Action) InMenus() bool {
	return a == Pause || a == Restart || a == Autopilot || a == Mute || a == Fullscreen
}

// Bindings lists the controls of each action.
type Bindings [ActionCount][]Control

// DefaultBindings is what a new player gets.
func DefaultBindings() (b Bindings) {
	for a, action := range actions {
		for _, key := range action.keys {
			b[a] = append(b[a], Key(key))
		}
		b[a] = append(b[a], action.pad...)
	}
	return b
}

// ParseBindings reads controls by the names of their actions. An action left out keeps its default.
func ParseBindings(byName map[string][]Control) (Bindings, error) {
	b := DefaultBindings()
	var names []string
	for _, action := range actions {
		names = append(names, action.name)
	}
	for name, controls := range byName {
		a, err := datafile.Match("action", name, names)
		if err != nil {
			return DefaultBindings(), err
		}
		b[a] = nil
		for _, c := range controls {
			b.Add(Action(a), c)
		}
	}
	return b, nil
}

// ByName is the form that ParseBindings reads.
func (b *Bindings) ByName() map[string][]Control {
	byName := map[string][]Control{}
	for a, controls := range b {
		byName[actions[a].name] = append([]Control{}, controls...)
	}
	return byName
}

// PerDevice is how many keys, and how many pad buttons, an action can have.
const PerDevice = 3

// Of lists an action's keys, or its pad buttons.
func (b *Bindings) Of(a Action, pad bool) []Control {
	return slices.DeleteFunc(slices.Clone(b[a]), func(c Control) bool { return c.OnPad() != pad })
}

// Add binds a control to an action, in place of its oldest if it has too many.
func (b *Bindings) Add(a Action, c Control) {
	b.Remove(a, c)
	if same := b.Of(a, c.OnPad()); len(same) >= PerDevice {
		b.Remove(a, same[0])
	}
	b[a] = append(b[a], c)
}

// Remove unbinds a control from an action.
func (b *Bindings) Remove(a Action, c Control) {
	b[a] = slices.DeleteFunc(slices.Clone(b[a]), func(other Control) bool { return other == c })
}

// Clash finds another action that has the same control.
func (b *Bindings) Clash(a Action, c Control) (Action, bool) {
	for other := range ActionCount {
		if other != a && slices.Contains(b[other], c) {
			return other, true
		}
	}
	return 0, false
}
