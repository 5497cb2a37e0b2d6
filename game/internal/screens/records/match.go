package records

import (
	"fmt"
	"slices"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/storage/profile"
)

// matchPage lists the rounds of a past match.
type matchPage struct {
	Needs
	match  profile.PastMatch
	games  []profile.Game // that have replays
	scroll ui.Scroll
}

func (*matchPage) Report(*host.State) {} // it is part of the scene below

func (p *matchPage) Update() {
	u := p.UI
	room, leave := u.Page(view.CategoryName(&p.match.Last), 760)
	u.List(&p.scroll, room, func(rows *paint.Rect) {
		u.Text(view.MatchScore(&p.match.Match), rows.CutTop(56, 0), ui.Heading.Sized(44).At(paint.Center))
		u.Text(describeMatch(&p.match), rows.CutTop(24, ui.Margin), ui.Note.At(paint.Center))
		for i := range p.match.Rounds {
			p.drawRound(rows.CutTop(gameHeight, ui.Gap), i)
		}
	})
	if leave {
		p.Nav.Leave(p)
	}
}

func (p *matchPage) drawRound(r paint.Rect, i int) {
	round, replay := &p.match.Rounds[i], ""
	if at := slices.IndexFunc(p.games, func(g profile.Game) bool { return round.Is(&g, p.match.Last.Category()) }); at >= 0 {
		replay = p.games[at].Replay
	}
	shown := row{
		name:    fmt.Sprintf("Round %d · %s", i+1, ui.Pick(round.Won, "won", "lost")),
		details: fmt.Sprintf("You attacked with %d rows, and your rival with %d", round.Sides[0].Attack, round.Sides[1].Attack),
		figure:  view.Clock(round.Ticks, false), sign: ui.Pick(replay != "", "▶", ""), color: ui.Ink,
	}
	if shown.draw(p.UI, r) {
		p.openReplay(replay)
	}
}

func describeMatch(m *profile.PastMatch) string {
	outcome := "given up"
	if m.Decided() {
		outcome = ui.Pick(m.Total().Won, "won", "lost")
	}
	return fmt.Sprintf("%s · first to %d · %s", date(m.Last.Time), m.Wins, outcome)
}
