package board

import (
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens"
)

// PositionActions take the position on the field elsewhere.
func (b *Board) PositionActions() []Button {
	return []Button{
		{Label: "Play on", Do: b.playOn, Tip: "Starts a game with no clock from this position."},
		{Label: "Edit", Do: func() { b.Nav.EditPosition(b.start()) }, Tip: "Opens this position in the editor."},
		{Label: screens.CopyLabel(), Tip: screens.CopyTip(), Do: func() {
			b.Nav.CopyPosition(new(setup.DraftOf(b.start())))
		}},
	}
}

// start is the position on the field, for another screen. The board waits there for the player's return.
func (b *Board) start() *engine.Start {
	b.Pause()
	if !b.view.Locked {
		b.enterLine()
	}
	return b.Timeline.Cursor.Moment().Start()
}

func (b *Board) playOn() {
	if start := b.start(); b.Timeline.Cursor.Moment().Ending == study.ToppedOut {
		b.Toasts.Show("This field has topped out: step back to play on from an earlier piece")
	} else {
		b.Nav.OpenGame(setup.FromPosition(start, false))
	}
}

func (b *Board) drawMenuButton(r paint.Rect) {
	hasContent := len(b.view.Actions) > 0 || b.UI.Device == input.Keyboard
	if hasContent && b.UI.Button(r, "☰") {
		b.Nav.Push(&menu{b})
	}
}

// menu is the dialog with the activity's actions and the board's keys.
type menu struct{ b *Board }

func (m *menu) Report(*host.State) {}

const helpRow = 28

func (m *menu) drawKeys(r paint.Rect, all []keyHelp) {
	u := m.b.UI
	for _, help := range all {
		row := r.CutTop(helpRow, 0)
		caps := row.CutLeft(116, 12).Inset(0, 3)
		for _, key := range slices.Backward(help.keys) {
			name := m.b.KeyName(input.Key(key))
			ui.Keycap(u.Canvas, caps.CutRight(ui.KeycapWidth(u.Canvas, name), 4), name, 0)
		}
		u.Text(help.does, row, ui.Note)
	}
}

// DrawUnderDialog draws the board with its widgets switched off.
func (b *Board) DrawUnderDialog() {
	b.Bookmark.Keep(b.Timeline.place()) // to the player, this is still the board
	b.UI.UnderDialog(b.draw)
}

func (m *menu) Update() {
	b, u := m.b, m.b.UI
	b.DrawUnderDialog()
	actions := append(slices.Clip(b.view.Actions), Button{Label: "Close", Do: func() {}})
	rows := (len(actions) + 1) / 2
	buttonsHeight, keysHeight := float32(rows)*(ui.RowHeight+ui.Gap)-ui.Gap, float32(0)
	var keys []keyHelp
	if u.Device == input.Keyboard && u.Bounds().H > 480 {
		keys = b.keyHelp()
		keysHeight = helpRow*float32(len(keys)) + 12
	}
	r := u.Dialog(420, 40+buttonsHeight+keysHeight)
	buttons := r.CutTop(buttonsHeight, 12)
	m.drawKeys(r, keys)
	var chosen func()
	for i, action := range actions {
		place := buttons.Row(i/2, rows, ui.Gap)
		if i%2 == 1 || i < len(actions)-1 {
			place = place.Column(i%2, 2, ui.Gap)
		}
		if do := action.Do; do != nil {
			action.Do = func() { chosen = do }
		}
		b.controls.drawButton(place, action)
	}
	if chosen != nil || u.Back() {
		b.Nav.Leave(m)
	}
	if chosen != nil {
		chosen()
	}
}
