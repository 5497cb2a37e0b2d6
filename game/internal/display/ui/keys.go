package ui

import (
	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/platform/input"
)

// intent is what a key or a pad's button means in a menu.
type intent uint8

// Those before confirm repeat while they are held.
const (
	none intent = iota
	up
	down
	left
	right
	pageUp
	pageDown
	eraseBack
	eraseAhead
	confirm
	back
	toStart
	toEnd
)

var intents = map[input.Control]intent{
	input.Key(ebiten.KeyArrowUp): up, input.PadUp: up, input.StickUp: up,
	input.Key(ebiten.KeyArrowDown): down, input.PadDown: down, input.StickDown: down,
	input.Key(ebiten.KeyArrowLeft): left, input.PadLeft: left, input.StickLeft: left,
	input.Key(ebiten.KeyArrowRight): right, input.PadRight: right, input.StickRight: right,
	input.Key(ebiten.KeyPageUp): pageUp, input.PadL1: pageUp,
	input.Key(ebiten.KeyPageDown): pageDown, input.PadR1: pageDown,
	input.Key(ebiten.KeyHome): toStart, input.Key(ebiten.KeyEnd): toEnd,
	input.Key(ebiten.KeyBackspace): eraseBack, input.Key(ebiten.KeyDelete): eraseAhead,
	input.Key(ebiten.KeyEnter): confirm, input.Key(ebiten.KeyNumpadEnter): confirm,
	input.Key(ebiten.KeySpace): confirm, input.PadA: confirm,
	input.Key(ebiten.KeyEscape): back, input.PadB: back,
}

// InMenus reports whether a control chooses, leaves or moves the focus in a menu.
func InMenus(c input.Control) bool {
	i := intents[c]
	return i >= up && i <= right || i == confirm || i == back
}

// GoesBack reports whether a control leaves a menu.
func GoesBack(c input.Control) bool { return intents[c] == back }

// repeat is the auto-repeat of a held direction, and the presses that wait for a frame of their own.
type repeat struct {
	queue []intent
	held  intent
	wait  float32
}

const (
	repeatDelay  = 0.35
	repeatPeriod = 0.07
)

func (r *repeat) next(f *input.Frame, elapsed float32) intent {
	r.wait -= min(elapsed, repeatPeriod) // one slow frame is not a long press
	for _, press := range f.Presses {
		if i := intents[press.Control]; i != none && press.Down {
			r.queue, r.held, r.wait = append(r.queue, i), i, repeatDelay
		} else if i == r.held {
			r.held = none
		}
	}
	if len(r.queue) > 0 {
		first := r.queue[0]
		r.queue = r.queue[1:]
		return first
	}
	if r.held != none && r.held < confirm && r.wait <= 0 {
		r.wait = repeatPeriod
		return r.held
	}
	return none
}

func (u *UI) take(i intent) bool {
	if u.intent != i {
		return false
	}
	u.intent = none
	return true
}

// Back reports whether the player asked to leave, by a key or as BrowserBack.
func (u *UI) Back() bool { return u.Devices == AllDevices && u.take(back) || u.BrowserBack() }

// BrowserBack reports, once, that the browser's or the phone's Back was pressed. Unlike a key, it
// can be no game's control, so it also reaches a screen whose keys are taken.
func (u *UI) BrowserBack() bool {
	pressed := u.wentBack && u.Devices != Inert
	u.wentBack = u.wentBack && !pressed
	return pressed
}
