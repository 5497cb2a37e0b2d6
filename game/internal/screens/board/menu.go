package board

import (
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens"
)

// action is something that takes the board's position or game elsewhere.
type action struct {
	label string
	do    func()
}

func (b *Screen) actions() []action {
	actions := []action{
		{"Play on", b.playOn},
		{"Edit", func() { b.Nav.EditPosition(b.start()) }},
		{screens.CopyLabel(), func() { b.Nav.CopyPosition(new(setup.DraftOf(b.start()))) }},
	}
	if b.export != nil {
		actions = append(actions, action{"Export", func() { b.Nav.ExportReplay(b.export) }})
	}
	if b.drills != nil {
		actions = append(actions, action{"Remove this drill", b.removeDrill})
	}
	return actions
}

// start is the position on the field, for another screen. The board waits there for the player's return.
func (b *Screen) start() *engine.Start {
	b.pause()
	if b.side().mismatch != "" {
		b.Toasts.Show("This game does not match its file, so the position may not be the real one")
	}
	return b.momentOnField().Start()
}

// momentOnField is the cursor's moment, or that of the pinned line's step.
func (b *Screen) momentOnField() *study.Moment {
	if b.pinned != nil && !b.hidden() {
		b.enterLine()
	}
	return b.cursor.Moment()
}

func (b *Screen) playOn() {
	if start := b.start(); b.cursor.Moment().Ending == study.ToppedOut {
		b.Toasts.Show("This field has topped out: step back to play on from an earlier piece")
	} else {
		b.Nav.OpenGame(setup.FromPosition(start, false))
	}
}

func (b *Screen) drawActions(r paint.Rect) {
	if r.W == 0 {
		return
	}
	actions := b.actions()
	for i, a := range actions {
		if b.UI.Button(r.Column(i, len(actions), gap), a.label) {
			a.do()
		}
	}
}

func (b *Screen) drawMenuButton(r paint.Rect) {
	if b.UI.Button(r, "☰") {
		b.Nav.Push(&menu{b})
	}
}

// menu is the dialog with the board's actions and its keys.
type menu struct{ board *Screen }

func (m *menu) Report(*host.State) {}

var keyHelp = [...]struct {
	keys []ebiten.Key
	does string
}{
	{[]ebiten.Key{ebiten.KeyArrowLeft, ebiten.KeyArrowRight}, "step through the game or a line"},
	{[]ebiten.Key{ebiten.KeySpace}, "play or pause"},
	{[]ebiten.Key{ebiten.KeyP, ebiten.KeyN}, "previous and next mistake"},
	{[]ebiten.Key{ebiten.KeyW}, "show each reason's cells"},
	{[]ebiten.Key{ebiten.KeyB, ebiten.KeyDigit1, ebiten.KeyDigit2, ebiten.KeyDigit3}, "the better line, and the top lines"},
	{[]ebiten.Key{ebiten.KeyT}, "try a move; Ctrl+Z takes it back"},
	{[]ebiten.Key{ebiten.KeyG, ebiten.KeyS}, "the next tab, and the other player"},
	{[]ebiten.Key{ebiten.KeyArrowUp, ebiten.KeyArrowDown}, "reach any row or button"},
	{[]ebiten.Key{ebiten.KeyEscape}, "back"},
}

const helpRow = 28

func (m *menu) drawKeys(r paint.Rect) {
	u := m.board.UI
	for _, help := range keyHelp {
		row := r.CutTop(helpRow, 0)
		caps := row.CutLeft(116, 12).Inset(0, 3)
		for _, key := range slices.Backward(help.keys) {
			name := m.board.KeyName(input.Key(key))
			ui.Keycap(u.Canvas, caps.CutRight(ui.KeycapWidth(u.Canvas, name), 4), name, 0)
		}
		u.Text(help.does, row, ui.Note)
	}
}

func (m *menu) Update() {
	b, u := m.board, m.board.UI
	u.Devices = ui.Inert
	b.draw()
	u.Devices = ui.AllDevices
	actions := append(b.actions(), action{"Close", func() {}})
	rows := (len(actions) + 1) / 2
	height, withKeys := 40+float32(rows)*(ui.RowHeight+ui.Gap)-ui.Gap, u.Device == input.Keyboard && u.Bounds().H > 480
	if withKeys {
		height += helpRow*float32(len(keyHelp)) + 12
	}
	r := u.Dialog(420, height)
	buttons := r.CutTop(float32(rows)*(ui.RowHeight+ui.Gap)-ui.Gap, 12)
	if withKeys {
		m.drawKeys(r)
	}
	for i, a := range actions {
		place := buttons.Row(i/2, rows, ui.Gap)
		if i%2 == 1 || i < len(actions)-1 {
			place = place.Column(i%2, 2, ui.Gap)
		}
		if u.Button(place, a.label) {
			b.Nav.Leave(m)
			a.do()
			return
		}
	}
	if u.Back() {
		b.Nav.Leave(m)
	}
}
