package settings

import (
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/storage/profile"
)

// drawTouch shows the touch buttons where a game would have them, and their settings in the room that they leave.
func (s *Screen) drawTouch(room paint.Rect) {
	u, p := s.UI, s.Profile
	free := u.Bounds().Inset(6, 6)
	var buttons playfield.TouchButtons
	buttons.Draw(u.Canvas, playfield.CutTouchRoom(&free, u.Portrait(), &p.Settings), nil)

	rows := room
	if !u.Portrait() { // between the largest buttons, so that the rows stay put as the size changes
		rows = room.Middle(min(u.Bounds().W*0.44, 560), room.H)
	}
	choose(s, &rows, "Button size", wording.Capital(string(p.TouchSize)), &p.TouchSize, profile.TouchSizes())
	choose(s, &rows, "Turn and drop", wording.Capital(string(p.TouchHand))+" thumb", &p.TouchHand, profile.Hands())
	u.Paragraph("A game shows these buttons once the screen is touched.", rows.CutTop(44, 0).Inset(4, 0), ui.Note)
}
