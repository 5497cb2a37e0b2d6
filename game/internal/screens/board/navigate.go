package board

import (
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/platform/input"
)

var speeds = []float64{0.25, 0.5, 1, 2, 4, 8, 16}

func (b *Screen) recorded() bool { return b.side().playback != nil }

// index is the chosen side's position.
func (b *Screen) index() int {
	if b.playing {
		now, _ := b.side().playback.Pieces()
		return int(now)
	}
	return b.cursor.Index
}

// advance runs this frame's ticks of a game that is playing.
func (b *Screen) advance() {
	if !b.playing {
		return
	}
	for b.dueTicks += float64(b.Ticks) * speeds[b.speed]; b.dueTicks >= 1; b.dueTicks-- {
		for i, s := range b.sides {
			s.field.Audible = i == b.chosen
			s.playback.Tick()
		}
	}
	if !slices.ContainsFunc(b.sides, func(s *side) bool { return !s.playback.Done() }) {
		b.playing = false
		b.wind(b.side().Last)
	}
}

// play runs the game from the cursor, or from its start if that is at the end. No verdict can be
// read at that pace, so the panel turns to the game as a whole.
func (b *Screen) play() {
	b.goTo(ui.Pick(b.cursor.Index == b.side().Last, 0, b.cursor.Index))
	b.playing, b.tab = true, gameTab
}

// pause stops on the piece in play.
func (b *Screen) pause() {
	if b.playing {
		index := b.index()
		b.playing, b.tab = false, moveTab
		b.goTo(index)
	}
}

func (b *Screen) togglePlay() {
	if b.playing {
		b.pause()
	} else if b.recorded() {
		b.play()
	}
}

// goTo goes to a position of the chosen side, with the other at the same time.
func (b *Screen) goTo(index int) {
	b.wind(index)
	for _, s := range b.sides {
		s.field.Effects = view.Effects{}
	}
}

func (b *Screen) wind(index int) {
	b.cursor.GoTo(index)
	b.hand, b.pinned, b.following = nil, nil, false
	b.scroll[moveTab], b.scroll[linesTab] = ui.Scroll{}, ui.Scroll{}
	if !b.recorded() {
		return
	}
	chosen, atEnd := b.side(), b.cursor.Index == b.side().Last
	for _, s := range b.sides {
		if atEnd {
			s.playback.SeekTick(s.playback.Length() + 1)
		} else if s != chosen {
			s.playback.SeekTick(chosen.playback.Ticks())
		}
	}
}

// look stops at a position, and shows the verdict on its move.
func (b *Screen) look(index int) {
	b.playing = false
	b.goTo(index)
	b.showMove()
}

func (b *Screen) showMove() {
	if b.tab == gameTab {
		b.tab = moveTab
	}
}

// choose turns to another side, at the same time of the game.
func (b *Screen) choose(i int) {
	if i == b.chosen {
		return
	}
	b.chosen, b.habit, b.hand, b.pinned, b.following = i, nil, nil, nil, false
	s := b.side()
	b.cursor.Game, b.scroll = s.Game, [tabCount]ui.Scroll{}
	if now, _ := s.playback.Pieces(); !b.playing && int(now) == s.Last {
		b.wind(s.Last)
	} else if !b.playing {
		b.cursor.GoTo(int(now)) // the other side stays, so that turning back finds the same piece
	}
}

// step goes on or back by one: in the pinned line, or among the tries, or else in the game.
func (b *Screen) step(by int) {
	made, undone := b.cursor.Tries()
	switch {
	case by == 0 || b.hidden() && b.pinned == nil:
	case b.pinned != nil && b.pinned.step+by < 0:
		b.pinned = nil
	case b.pinned != nil:
		b.pinned.goTo(b.pinned.step + by)
	case by < 0 && made > 0, by > 0 && undone > 0 && (made > 0 || b.side().Last == 0):
		b.rewind(by)
	case made > 0 || b.side().Last == 0:
		if by > 0 {
			b.pinTopLine(0)
		}
	default:
		b.look(b.index() + by)
	}
}

// rewind takes tries back, or redoes them.
func (b *Screen) rewind(by int) {
	if b.playing || b.hidden() || !b.cursor.Rewind(by) {
		return
	}
	b.pinned = nil
	if b.hand != nil {
		b.takePiece()
	}
}

func (b *Screen) rewindByKeys() {
	if b.Pressed(input.Of(engine.Undo)) {
		b.rewind(-1)
	}
	if b.Pressed(input.Of(engine.Redo)) {
		b.rewind(1)
	}
}

func blamed(v *coach.Verdict) bool { return v.Label.Blamed() }

// toMistake goes to the previous or the next blamed move, if there is one.
func (b *Screen) toMistake(by int) {
	if index, found := b.side().Find(b.index(), by, blamed); found {
		b.look(index)
	}
}

// typed reports whether one of some keys went down in this frame, whatever it is bound to.
func (b *Screen) typed(keys ...ebiten.Key) bool {
	return slices.ContainsFunc(keys, func(key ebiten.Key) bool { return b.Input.Pressed(input.Key(key)) })
}

// takeShortcuts answers the keys that need no focus.
func (b *Screen) takeShortcuts() {
	if b.hidden() {
		return
	}
	for rank, key := range [...]ebiten.Key{ebiten.KeyDigit1, ebiten.KeyDigit2, ebiten.KeyDigit3} {
		if b.typed(key) {
			b.pinTopLine(rank)
		}
	}
	switch {
	case b.typed(ebiten.KeyT):
		b.startMoving()
	case b.typed(ebiten.KeyB):
		b.pinVerdictLine(coach.Better)
	case b.typed(ebiten.KeyW):
		b.pinNextReason()
	case b.drills != nil:
	case b.typed(ebiten.KeyP, ebiten.KeyBracketLeft) || b.Input.Pressed(input.PadL1):
		b.toMistake(-1)
	case b.typed(ebiten.KeyN, ebiten.KeyBracketRight) || b.Input.Pressed(input.PadR1):
		b.toMistake(1)
	case b.typed(ebiten.KeyHome):
		b.look(0)
	case b.typed(ebiten.KeyEnd):
		b.look(b.side().Last)
	case b.typed(ebiten.KeyS):
		b.choose(ui.Cycle(b.chosen, 1, len(b.sides)))
	case b.typed(ebiten.KeyG):
		tabs := b.tabs()
		b.turnTo(tabs[ui.Cycle(slices.Index(tabs, b.tab), 1, len(tabs))])
	case b.Pressed(input.Step):
		b.step(1)
	case b.Pressed(input.Faster):
		b.speed = min(b.speed+1, len(speeds)-1)
	case b.Pressed(input.Slower):
		b.speed = max(b.speed-1, 0)
	}
}

// notches turns the wheel's motion into whole steps. A touchpad sends many small ones.
func (b *Screen) notches() int {
	const notch = 48
	b.wheel += b.Input.Wheel
	if max(b.wheel, -b.wheel) < notch {
		return 0
	}
	step := ui.Pick(b.wheel > 0, 1, -1)
	b.wheel = 0
	return step
}
