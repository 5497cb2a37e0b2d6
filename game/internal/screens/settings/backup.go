package settings

import (
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
)

func (s *Screen) drawBackup(rows *paint.Rect) {
	safety, canAsk := s.Profile.Safety()
	if s.drawExplained(rows, ui.Pick(canAsk, "Ask to keep them", ""), safety) {
		s.Profile.AskToKeep()
	}
	if s.drawExplained(rows, "Export everything",
		"One file with your settings, records, games and their reviews, drills and bots.") {
		s.Close() // which saves the latest changes
		s.ExportBackup()
	}
	if s.drawExplained(rows, "Import a backup",
		"Adds what a backup holds to what is here, and loses nothing. Records are merged, and a setting that you have changed here stays as it is.") {
		s.PickFile()
	}
}

// drawExplained paints a button on a card that says what it does, and reports whether it was chosen.
// With no label, the card has only its words.
func (s *Screen) drawExplained(rows *paint.Rect, label, about string) bool {
	const padding, buttonWidth = 16, 230
	u, style, wide := s.UI, ui.Body.In(ui.SoftInk), rows.W >= 640
	if label == "" {
		card := rows.CutTop(2*padding+u.ParagraphHeight(about, rows.W-2*padding, style), ui.Gap)
		ui.Panel(u.Canvas, card)
		u.Paragraph(about, card.Inset(padding, padding), style)
		return false
	}
	words := u.ParagraphHeight(about, rows.W-2*padding-ui.Pick[float32](wide, buttonWidth+padding, 0), style)
	card := rows.CutTop(2*padding+ui.Pick(wide, max(words, ui.RowHeight), words+12+ui.RowHeight), ui.Gap)
	ui.Panel(u.Canvas, card)
	card = card.Inset(padding, padding)
	var button paint.Rect
	if wide {
		button = card.CutRight(buttonWidth, padding).Middle(buttonWidth, ui.RowHeight)
	} else {
		button = card.CutBottom(ui.RowHeight, 11)
	}
	u.Paragraph(about, card, style)
	return u.Button(button, label)
}
