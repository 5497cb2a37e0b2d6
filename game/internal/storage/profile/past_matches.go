package profile

import (
	"cmp"
	"fmt"
	"slices"

	"ghostdrop/game/engine"
)

// Each past match has a file of its own, so that tabs and backups add to them with no merge.
const (
	pastMatchPrefix  = "match-"
	pastMatchVersion = 1
	keptMatches      = 20
)

// PastMatch is a match of several rounds that was decided, or given up.
type PastMatch struct {
	Match
	// Last is its last game, which gives the time, the rules and the rival.
	Last Game
}

type pastMatchV1 struct {
	Version int       `json:"version"`
	Last    gameV2    `json:"last"`
	Wins    int       `json:"wins"`
	Rounds  []roundV1 `json:"rounds"`
}

// keepMatch stores a person's match that has ended with a game, unless it was of one round.
func (p *Profile) keepMatch(u *Unfinished) {
	if u.Match.Wins <= 1 || len(u.Match.Rounds) == 0 || u.Player != "" {
		return
	}
	name := fmt.Sprintf("%s%d-%08x.json", pastMatchPrefix, u.Time, uint32(u.Result.Hash))
	file := pastMatchV1{1, newGameV2(Summarize(u.Replay, u.Fingerprint)), u.Match.Wins, newMatchV1(u).Rounds}
	p.store.Save(name, pastMatchVersion, &file)
	p.makeRoom(name, recentReplay)
	names := p.store.List(pastMatchPrefix) // oldest first, as they start with their times
	for _, old := range names[:max(len(names)-keptMatches, 0)] {
		p.store.Remove(old)
	}
}

// PastMatches lists the matches that are kept, newest first.
func (p *Profile) PastMatches() (matches []PastMatch) {
	for _, name := range p.store.List(pastMatchPrefix) {
		if file := load[pastMatchV1](p, name, pastMatchVersion); len(file.Rounds) > 0 {
			match := (&matchV1{Wins: file.Wins, Rounds: file.Rounds}).live()
			matches = append(matches, PastMatch{match, file.Last.live()})
		}
	}
	slices.SortStableFunc(matches, func(a, b PastMatch) int { return cmp.Compare(b.Last.Time, a.Last.Time) })
	return matches
}

// Is reports whether a recorded game is this round of a match in a category.
func (r *Round) Is(g *Game, c Category) bool {
	won := g.Status == engine.Finished
	return g.Category() == c && g.Ticks == r.Ticks && g.Lines == r.Sides[0].Lines && won == r.Won
}
