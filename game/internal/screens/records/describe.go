package records

import (
	"fmt"
	"slices"
	"strings"

	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/storage/profile"
)

// describe puts a game in words, from the side of whoever is being looked at.
func (g *games) describe(e game) row {
	player := g.filter.Viewpoint(e.Entry, g.index.Me)
	var result, accuracy string
	if player >= 0 {
		result = e.Result(player).String()
		if mean, known := e.Accuracy(player); known {
			accuracy = fmt.Sprintf("%.0f%%%s", mean, ui.Pick(g.UI.Portrait(), "", " accuracy"))
		}
	}
	var words row
	var details []string
	switch when := date(e.When().Unix()); {
	case e.match != nil:
		words = row{name: view.CategoryName(&e.match.Last), figure: view.MatchScore(&e.match.Match), sign: "›"}
		details = []string{describeMatch(&e.match.PastMatch)}
	case e.Ours():
		record := e.Record()
		words = row{name: g.nameOf(e.Entry), figure: view.Headline(&record), sign: "▶"}
		lines := ui.Pick(g.UI.Portrait(), "", wording.Plural(int(e.Lines), "line"))
		details = []string{when, lines, result + ui.Pick(e.Assisted, ", no record", "")}
	default:
		words = describeImported(e.Entry, max(player, 0))
		kind := ui.Pick(g.UI.Portrait() || len(e.Players) == 1, "", e.Kind)
		details = []string{ui.Pick(e.Played == 0, "added ", "") + when, kind, result}
	}
	details = slices.DeleteFunc(append(details, accuracy), func(part string) bool { return part == "" })
	words.details, words.color = strings.Join(details, " · "), ui.Ink
	if player >= 0 && e.Result(player) == library.Won {
		words.color = ui.Mint
	}
	return words
}

func describeImported(e *library.Entry, player int) row {
	own := &e.Players[player]
	switch rival := e.Opponent(player); {
	case rival != nil:
		return row{name: own.Name + " vs " + rival.Name, figure: fmt.Sprint(own.Wins, " – ", rival.Wins), sign: "›"}
	case len(e.Players) > 1:
		return row{name: own.Name + " and " + wording.Plural(len(e.Players)-1, "other"), sign: "›"}
	}
	record := e.Record()
	return row{name: e.Kind + " · " + own.Name, figure: view.Headline(&record), sign: "▶"}
}

// nameOf names a game of ours.
func (g *games) nameOf(e *library.Entry) string {
	record := e.Record()
	name := view.CategoryName(&record)
	if record.Player != library.Here {
		return name + " · " + record.Player
	}
	for _, saved := range g.unfinished {
		going := profile.Summarize(saved.Replay, saved.Fingerprint)
		if round := roundOf(e, &saved.Match, going.Category()); round > 0 {
			return fmt.Sprint(name, " · round ", round)
		}
	}
	return name
}
