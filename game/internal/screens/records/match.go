package records

import (
	"fmt"
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/storage/profile"
)

const notStored = "That game's replay is not stored"

// pastMatch is a match that was played here. The library has each round as a game of its own.
type pastMatch struct {
	profile.PastMatch
	entries []*library.Entry // for each round, or nil; and last the one that was given up, if any
}

// takeRounds finds a match's rounds among some games, the newest first, and returns the others.
func takeRounds(m profile.PastMatch, games []*library.Entry) (_ *pastMatch, others []*library.Entry) {
	p := &pastMatch{m, make([]*library.Entry, len(m.Rounds), len(m.Rounds)+1)}
	return p, slices.DeleteFunc(games, func(e *library.Entry) bool {
		if e.Played > m.Last.Time {
			return false
		}
		round := roundOf(e, &m.Match, m.Last.Category())
		if round > 0 && p.entries[round-1] == nil {
			p.entries[round-1] = e
			return true
		}
		if isGame(e, &m.Last) {
			p.entries = append(p.entries, e)
			return true
		}
		return false
	})
}

// roundOf is a game's number in a match, from 1, or 0 if it is none of its rounds.
func roundOf(e *library.Entry, m *profile.Match, c profile.Category) int {
	return 1 + slices.IndexFunc(m.Rounds, func(r profile.Round) bool {
		if r.Ticks != e.Ticks || !e.Ours() {
			return false
		}
		g := e.Record()
		g.Fingerprint = c.Fingerprint
		return r.Is(&g, c)
	})
}

func (m *pastMatch) stored() []*library.Entry {
	return slices.DeleteFunc(slices.Clone(m.entries), func(e *library.Entry) bool { return e == nil })
}

// whole is the match as one entry, for the list and its filters. It is nil if no round is stored.
func (m *pastMatch) whole() *library.Entry {
	rounds := m.stored()
	if len(rounds) == 0 {
		return nil
	}
	e := *rounds[0]
	e.Played, e.Rounds, e.Players, e.Sides = m.Last.Time, len(m.Rounds), slices.Clone(e.Players), nil
	e.Status = ui.Pick(m.Decided(), engine.Finished, engine.Playing)
	for i := range e.Players {
		e.Players[i].Wins = m.Score()[i]
	}
	for _, round := range rounds {
		e.Sides = append(e.Sides, round.Sides...)
	}
	return &e
}

// matchPage lists the rounds of a past match.
type matchPage struct {
	Needs
	match  *pastMatch
	scroll ui.Scroll
}

func (*matchPage) Report(*host.State) {} // it is part of the scene below

func (p *matchPage) Update() {
	u := p.UI
	room, leave := u.Page(view.CategoryName(&p.match.Last), 760)
	u.List(&p.scroll, room, func(rows *paint.Rect) {
		u.Text(view.MatchScore(&p.match.Match), rows.CutTop(56, 0), ui.Heading.Sized(44).At(paint.Center))
		u.Text(describeMatch(&p.match.PastMatch), rows.CutTop(24, ui.Margin), ui.Note.At(paint.Center))
		for i := range p.match.Rounds {
			p.drawRound(rows.CutTop(gameHeight, ui.Gap), i)
		}
	})
	if leave {
		p.Nav.Leave(p)
	}
}

func (p *matchPage) drawRound(r paint.Rect, i int) {
	round, stored := &p.match.Rounds[i], p.match.entries[i]
	shown := row{
		name:    fmt.Sprintf("Round %d · %s", i+1, ui.Pick(round.Won, "won", "lost")),
		details: fmt.Sprintf("You attacked with %d rows, and your rival with %d", round.Sides[0].Attack, round.Sides[1].Attack),
		figure:  view.Clock(round.Ticks, false), sign: ui.Pick(stored != nil, "▶", ""), color: ui.Ink,
	}
	if chosen := shown.draw(p.UI, r); chosen && stored != nil {
		p.Nav.OpenStored(stored.ID)
	} else if chosen {
		p.Toasts.Show(notStored)
	}
}

func describeMatch(m *profile.PastMatch) string {
	outcome := "given up"
	if m.Decided() {
		outcome = ui.Pick(m.Total().Won, "won", "lost")
	}
	return fmt.Sprintf("%s · first to %d · %s", date(m.Last.Time), m.Wins, outcome)
}
