package library

import (
	"strings"
	"time"

	"ghostdrop/game/engine"
)

// Result is how a game ended for one of its players.
type Result uint8

// The results.
const (
	AnyResult Result = iota
	Won
	Lost
	Drawn
	Finished // a game played alone
	ToppedOut
	Unfinished
)

func (r Result) String() string {
	return [...]string{"", "won", "lost", "drawn", "finished", "topped out", "unfinished"}[r]
}

// Result is how the game ended for a player.
func (e *Entry) Result(player int) Result {
	own, most := e.Players[player].Wins, 0
	for i, other := range e.Players {
		if i != player {
			most = max(most, other.Wins)
		}
	}
	switch {
	case e.Status == engine.Playing:
		return Unfinished
	case len(e.Players) == 1 && e.Status == engine.ToppedOut:
		return ToppedOut
	case len(e.Players) == 1:
		return Finished
	case own > most:
		return Won
	case own < most:
		return Lost
	}
	return Drawn
}

// Filter chooses games. The zero value takes all.
type Filter struct {
	Player, Opponent Person
	Kind             string
	Result           Result
	From, Until      time.Time // Until itself is too late
}

// Viewpoint is the player from whose side a game is seen: the filter's, else the one who met its
// opponent, else me. It is -1 for a match between strangers, which nobody won or lost.
func (f *Filter) Viewpoint(e *Entry, me Person) int {
	switch rival := e.Find(f.Opponent); {
	case f.Player != nil:
		return e.Find(f.Player)
	case len(e.Players) == 1:
		return 0
	case rival >= 0 && len(e.Players) == 2:
		return 1 - rival
	}
	return e.Find(me)
}

// Takes reports whether a game passes the filter.
func (f *Filter) Takes(e *Entry, me Person) bool {
	player := f.Viewpoint(e, me)
	if player < 0 && (f.Player != nil || f.Opponent != nil || f.Result != AnyResult) {
		return false
	}
	if f.Opponent != nil && (e.Opponent(player) == nil || !f.Opponent.Has(e.Opponent(player).Name)) {
		return false
	}
	inTime := !e.When().Before(f.From) && (f.Until.IsZero() || e.When().Before(f.Until))
	ofKind := f.Kind == "" || strings.EqualFold(f.Kind, e.Kind)
	return inTime && ofKind && (f.Result == AnyResult || f.Result == e.Result(player))
}
