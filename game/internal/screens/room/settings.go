package room

import (
	"fmt"
	"slices"
	"time"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/match"
	"ghostdrop/game/internal/room"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/internal/storage/profile"
)

// choice is the settings as the host last chose them. They show until the server has had time to
// agree, so that two quick clicks make two steps.
type choice struct {
	room.Settings
	until time.Duration
}

func (s *Screen) drawSettings(rows *paint.Rect) {
	u, status := s.UI, s.client.Status
	rows.CutTop(ui.Gap, 0)
	u.Text("THE MATCH", rows.CutTop(20, 4), ui.Caption)
	chosen := ui.Pick(s.Now < s.lobby.choice.until, s.lobby.choice.Settings, status.Settings)
	if !status.Me().Host || status.Phase != room.Lobby {
		s.paragraph(rows, settingsWords(status), ui.Body)
		return
	}
	before, rules := chosen, rulesOf(&chosen)
	level := slices.Index(levelsOf(&chosen), chosen.Bot)
	row := rows.CutTop(ui.RowHeight, ui.Gap)
	if screens.RulesSwitch(u, row.CutLeft(max(row.W/2, screens.RulesSwitchWidth), ui.Gap), &rules) {
		chosen.Rules = rules.Ruleset().Name
	}
	screens.WinsSwitch(u, row, &chosen.Wins)

	row = rows.CutTop(ui.RowHeight, ui.Gap)
	u.Explain(row, "Spares one player a part of the garbage that the other sends.")
	chosen.Handicap += u.Stepper(row, "", handicapWords(status, chosen.Handicap))
	chosen.Handicap = min(max(chosen.Handicap, -room.MaxHandicap), room.MaxHandicap)

	row = rows.CutTop(ui.RowHeight, ui.Gap)
	u.Explain(row, "A bot takes a free seat, and gives it up when somebody wants to play. It runs on this device.")
	step, levels := u.Stepper(row, "", ui.Pick(chosen.Bot == "", "No bot", "Bot: "+chosen.Bot)), levelsOf(&chosen)
	chosen.Bot = levels[ui.Cycle(min(max(level, 0), len(levels)-1), step, len(levels))]
	if chosen != before {
		s.lobby.choice = choice{chosen, s.Now + time.Second}
		s.client.Do(room.Command{Do: room.SetSettings, Settings: chosen})
	}
}

func rulesOf(s *room.Settings) profile.Rules {
	return ui.Pick(s.Rules == room.League, profile.League, profile.Guideline)
}

func rivalsOf(s *room.Settings) []match.Rival { return match.RivalsFor(rulesOf(s).Ruleset()) }

// levelsOf names the bots of some rules, after "" for none.
func levelsOf(s *room.Settings) []string {
	names := []string{""}
	for _, rival := range rivalsOf(s) {
		names = append(names, rival.Name)
	}
	return names
}

func handicapWords(status *room.Status, handicap int) string {
	if handicap == 0 {
		return "No handicap"
	}
	seat, who := ui.Pick(handicap < 0, 0, 1), "Your friend gets"
	if m := status.Seated(seat); m == status.Me() {
		who = "You get"
	} else if m != nil {
		who = m.Name + " gets"
	}
	return fmt.Sprintf("%s %d%% garbage", who, 25*(&room.Settings{Handicap: handicap}).Quarters(seat))
}

func settingsWords(status *room.Status) string {
	s := &status.Settings
	length := ui.Pick(s.Wins == 1, "one round", fmt.Sprint("first to ", s.Wins))
	words := wording.Capital(s.Rules) + " rules, " + length + "."
	if s.Handicap != 0 {
		words += " " + handicapWords(status, s.Handicap) + "."
	}
	return words + " The host chooses."
}
