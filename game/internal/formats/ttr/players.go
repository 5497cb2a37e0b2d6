package ttr

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ghostdrop/game/internal/formats/imported"
)

// A file says who played a round twice: each field's own options have a name, and the round has a
// list of people, with its winner. In the old shape that list is in another order than the fields.

// person is how a file names somebody.
type person struct {
	Name  string `json:"username"`
	ID    string `json:"id"`
	OldID string `json:"_id"`
}

// entry is a person in a round's list.
type entry struct {
	person         // engine 18 has them here,
	User    person `json:"user"` // and engine 15 here
	Success bool   `json:"success"`
}

func (e *entry) name() string { return imported.PlainText(cmp.Or(e.Name, e.User.Name)) }

func (e *entry) id() string { return cmp.Or(e.ID, e.OldID, e.User.ID, e.User.OldID) }

// identity is what a field says of its own player.
type identity struct {
	name   string
	gameID string // in engine 18, it starts with the player's id
}

// round is a round as it was read.
type round struct {
	games   []*game
	entries []entry // none if the file has no list
	inOrder bool    // the entries are in the order of the games
}

// fits scores the signs that a field is a person's.
func (g *game) fits(e *entry) (score int) {
	// A name outweighs an id, which a file's owner may have replaced, and both outweigh the result.
	const byName, byID, byResult = 16, 4, 1
	own, id := &g.recorded.identity, e.id()
	if own.name != "" && strings.EqualFold(own.name, e.name()) {
		score += byName
	}
	if id != "" && strings.HasPrefix(own.gameID, id) {
		score += byID
	}
	if e.Success && g.recorded.won() || !e.Success && g.recorded.lost() {
		score += byResult
	}
	return score
}

// namePlayers gives each game its player and its result. Where the file contradicts itself, or does
// not tell whose a field is, the games get a doubt.
func (r *round) namePlayers() {
	doubt := ""
	if len(r.games) == 2 && len(r.entries) == 2 {
		doubt = r.pair()
	} else if !r.inOrder {
		r.entries = r.entriesByName()
	}
	for i, g := range r.games {
		e := &r.entries[i]
		g.Player = cmp.Or(e.name(), g.recorded.identity.name, fmt.Sprintf("player %d", i+1))
		g.Won = e.Success
	}
	if len(r.games) == 2 {
		doubt = cmp.Or(doubt, wrongWinner(r.games[0], r.games[1]), wrongWinner(r.games[1], r.games[0]))
	}
	for _, g := range r.games {
		g.recorded.misnamed = doubt
	}
}

// pair puts a duel's entries in the order of its games, and says what is wrong if it cannot.
func (r *round) pair() (doubt string) {
	a, b := r.games[0], r.games[1]
	first, second := &r.entries[0], &r.entries[1]
	straight, crossed := a.fits(first)+b.fits(second), a.fits(second)+b.fits(first)
	named := func(g *game, e *entry) bool {
		return e.name() != "" && strings.EqualFold(g.recorded.identity.name, e.name())
	}
	switch {
	case r.inOrder && !named(a, first) && named(a, second), r.inOrder && !named(b, second) && named(b, first):
		return fmt.Sprintf("the file lists the fields of %s and %s under each other's names",
			first.name(), second.name())
	case r.inOrder:
	case crossed > straight:
		*first, *second = *second, *first
	case crossed == straight:
		return "the file does not tell whose field is whose"
	}
	bothFirst := named(a, first) && named(b, first) && !named(b, second)
	bothSecond := named(a, second) && named(b, second) && !named(a, first)
	if bothFirst || bothSecond {
		return "both fields are " + a.recorded.identity.name + "'s"
	}
	return ""
}

// entriesByName finds an entry for each game, or makes one from the game's own ending.
func (r *round) entriesByName() (entries []entry) {
	for _, g := range r.games {
		name := g.recorded.identity.name
		i := slices.IndexFunc(r.entries, func(e entry) bool { return name != "" && strings.EqualFold(e.name(), name) })
		if i >= 0 {
			entries = append(entries, r.entries[i])
		} else {
			entries = append(entries, entry{Success: g.recorded.won()})
		}
	}
	return entries
}

// wrongWinner objects to a winner who lost on their own field while the other won on theirs. Both
// may top out within a moment of each other, and then the file's list decides.
func wrongWinner(g, other *game) string {
	if g.Won && g.recorded.lost() && other.recorded.won() {
		return fmt.Sprintf("the file names %s as the winner, but %s won on the field", g.Player, other.Player)
	}
	return ""
}

func (r *recording) won() bool { return r.ending == "winner" }

func (r *recording) lost() bool { return r.ending == "topout" || r.ending == "garbagesmash" }
