package records

import (
	"cmp"
	"fmt"
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/storage/profile"
)

// recent is a game or a whole match in the list of recent ones.
type recent struct {
	row
	time int64
	open func()
}

// listRecent puts each past match in place of its rounds.
func (s *Screen) listRecent() (all []recent) {
	games := slices.Clone(s.records.Recent)
	for _, m := range s.Profile.PastMatches() {
		games = slices.DeleteFunc(games, func(g profile.Game) bool {
			return roundOf(&g, &m.Match, m.Last.Category()) > 0 || g.Same(m.Last)
		})
		shown := row{view.CategoryName(&m.Last), describeMatch(&m), view.MatchScore(&m.Match), "›", ui.Ink}
		all = append(all, recent{shown, m.Last.Time, func() {
			stored := slices.Concat(s.records.Recent, s.Profile.History(m.Last.Category()).Top)
			s.Nav.Push(&matchPage{Needs: s.Needs, match: m, games: stored})
		}})
	}
	for _, g := range games {
		shown := row{s.nameOf(&g), describe(&g), view.Headline(&g), "▶", ui.Ink}
		all = append(all, recent{shown, g.Time, func() { s.openReplay(g.Replay) }})
	}
	slices.SortStableFunc(all, func(a, b recent) int { return cmp.Compare(b.time, a.time) })
	return all
}

// roundOf is a game's number in a match, from 1, or 0 if it is none of its rounds.
func roundOf(g *profile.Game, m *profile.Match, c profile.Category) int {
	return 1 + slices.IndexFunc(m.Rounds, func(r profile.Round) bool { return r.Is(g, c) })
}

func (s *Screen) nameOf(g *profile.Game) string {
	name := view.CategoryName(g)
	if g.Player != "" {
		return name + " · " + g.Player
	}
	for _, saved := range s.unfinished {
		going := profile.Summarize(saved.Replay, saved.Fingerprint)
		if round := roundOf(g, &saved.Match, going.Category()); round > 0 {
			return fmt.Sprint(name, " · round ", round)
		}
	}
	return name
}

func describe(g *profile.Game) string {
	outcome := string(g.Status)
	if g.Status == engine.Playing {
		outcome = "unfinished"
	} else if g.Mode == engine.Versus {
		outcome = ui.Pick(g.Status == engine.Finished, "won", "lost")
	}
	lines := wording.Plural(int(g.Lines), "line")
	return fmt.Sprintf("%s · %s · %s%s", date(g.Time), lines, outcome, ui.Pick(g.Assisted, ", no record", ""))
}
