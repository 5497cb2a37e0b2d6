package board

import (
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens"
)

// typed reports whether one of some keys went down in this frame, whatever it is bound to.
func typed(f *screens.Frame, keys ...ebiten.Key) bool {
	return slices.ContainsFunc(keys, func(key ebiten.Key) bool { return f.Input.Pressed(input.Key(key)) })
}

// keyNote is a fixed key, to put after a label.
func keyNote(f *screens.Frame, key ebiten.Key) string {
	return ui.Pick(f.UI.Device == input.Keyboard, " ("+f.KeyName(input.Key(key))+")", "")
}

// Key is a fixed key as a shortcut. If the player steers with it, the piece in hand comes first.
func (b *Board) Key(key ebiten.Key) Shortcut {
	steers := b.Hand.Moving() && len(b.Commands) > 0
	return Shortcut{keyNote(b.Frame, key), typed(b.Frame, key) && !steers}
}

// Action is whatever the player has bound to an action, as a shortcut.
func (b *Board) Action(action input.Action) Shortcut {
	return Shortcut{b.KeyNote(action), b.Pressed(action)}
}

func (b *Board) rewindByKeys() {
	if b.Pressed(input.Of(engine.Undo)) && !b.view.Locked {
		b.Rewind(-1)
	}
	if b.Pressed(input.Of(engine.Redo)) && !b.view.Locked {
		b.Rewind(1)
	}
}

// takeShortcuts answers the keys that need no focus.
func (b *Board) takeShortcuts() {
	f, t := b.Frame, &b.Timeline
	if b.view.Locked {
		return
	}
	for rank, key := range [...]ebiten.Key{ebiten.KeyDigit1, ebiten.KeyDigit2, ebiten.KeyDigit3} {
		if typed(f, key) {
			b.Lines.pinTop(rank)
		}
	}
	switch {
	case typed(f, ebiten.KeyT):
		b.tryAMove()
	case typed(f, ebiten.KeyB):
		b.Lines.PinVerdict(coach.Better)
	case typed(f, ebiten.KeyW):
		b.Lines.pinNextReason()
	case typed(f, ebiten.KeyE):
		b.toggleEngine()
	case typed(f, ebiten.KeyG):
		b.Panel.nextTab()
	case b.view.Controls != nil: // the rest belong to the timeline's
	case typed(f, ebiten.KeyP, ebiten.KeyBracketLeft) || f.Input.Pressed(input.PadL1):
		b.toMistake(-1)
	case typed(f, ebiten.KeyN, ebiten.KeyBracketRight) || f.Input.Pressed(input.PadR1):
		b.toMistake(1)
	case typed(f, ebiten.KeyHome):
		b.StopAt(0)
	case typed(f, ebiten.KeyEnd):
		b.StopAt(t.Side().Last)
	case typed(f, ebiten.KeyS):
		b.Choose(ui.Cycle(t.Chosen, 1, len(t.Sides)))
	case f.Pressed(input.Step):
		b.step(1)
	case f.Pressed(input.Faster):
		t.speed = min(t.speed+1, len(speeds)-1)
	case f.Pressed(input.Slower):
		t.speed = max(t.speed-1, 0)
	}
}

type keyHelp struct {
	keys []ebiten.Key
	does string
}

// keyHelp lists the keys that do something now.
func (b *Board) keyHelp() (all []keyHelp) {
	add := func(works bool, does string, keys ...ebiten.Key) {
		if works {
			all = append(all, keyHelp{keys, does})
		}
	}
	free, t := !b.view.Locked, &b.Timeline
	coached := free && b.view.Coach == FullCoach
	add(free, "step back and on", ebiten.KeyArrowLeft, ebiten.KeyArrowRight)
	add(t.recorded(), "play or pause", ebiten.KeySpace)
	add(b.Graph.applies(), "the previous and the next mistake", ebiten.KeyP, ebiten.KeyN)
	add(coached, "show each reason's cells", ebiten.KeyW)
	add(coached, "the better line, and the best three",
		ebiten.KeyB, ebiten.KeyDigit1, ebiten.KeyDigit2, ebiten.KeyDigit3)
	add(free && b.belowEngine(), "what the engine sees", ebiten.KeyE)
	add(free, "try a move; Ctrl+Z takes it back", ebiten.KeyT)
	add(len(b.view.Tabs) > 0, "the next tab", ebiten.KeyG)
	add(len(t.Sides) > 1, "the other player", ebiten.KeyS)
	add(free, "reach any row or button", ebiten.KeyArrowUp, ebiten.KeyArrowDown)
	add(true, "back", ebiten.KeyEscape)
	return all
}
