package records

import (
	"fmt"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/internal/storage/profile"
)

func (s *Screen) drawUnfinished(rows *paint.Rect) {
	if len(s.unfinished) == 0 {
		return
	}
	drawHeading(s.UI, rows, "UNFINISHED", "")
	for _, saved := range s.unfinished {
		r, g := rows.CutTop(gameHeight, ui.Gap), profile.Summarize(saved.Replay, saved.Fingerprint)
		details := view.Progress(&saved) + " · " + wording.Plural(int(g.Lines), "line")
		if saved.Match.Wins > 1 {
			details = fmt.Sprintf("%s, first to %d", view.Progress(&saved), saved.Match.Wins)
		}
		var giveUp paint.Rect
		if saved.OpenElsewhere() {
			details += " · another tab has it"
		} else {
			giveUp = r.CutRight(84, 6)
		}
		if (&row{"Continue " + view.CategoryName(&g), details, "", "›", ui.Ink}).draw(s.UI, r) {
			s.Nav.ResumeGame(saved.Replay)
			s.Resume()
		} else if giveUp.W > 0 && s.UI.Button(giveUp, "Give up") {
			s.askToGiveUp(saved)
		}
	}
	rows.CutTop(ui.Gap, 0)
}

func (s *Screen) askToGiveUp(saved profile.Unfinished) {
	title, cost := "Give up this game?", "It stands at %s, and cannot be continued afterwards."
	if saved.Match.Wins > 1 {
		title = "Give up this match?"
	}
	s.Nav.Push(&screens.Question{
		Frame: s.Frame, Nav: s.Nav, Under: s.Update,
		Title: title, Cost: fmt.Sprintf(cost, view.Progress(&saved)), Keep: "Keep it", Go: "Give it up",
		Do: func() {
			s.ShowError(s.Profile.Abandon(saved.Replay))
			s.Resume()
		},
	})
}
