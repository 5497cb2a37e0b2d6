package library

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/insight"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/internal/storage/profile"
)

// ID names a game by what was played in it, so that two files of one game have the same.
type ID string

// Entry is all that lists and insights need of a game or a match. It never changes once it is in an Index.
// It is stored as it stands, so a change to these types needs a new entryVersion.
type Entry struct {
	ID     ID
	Source uint64 // a hash of the file's bytes
	Site   string // "" for a game of ours
	Kind   string // such as "League match" or "Sprint"
	Mode   engine.Mode
	// Played is 0 if the file does not say. Both are in Unix seconds.
	Played, Added int64

	Players []Player
	Rounds  int
	Faulty  int    // rounds that do not match their file
	Sides   []Side // those that can be reviewed

	// How the first player's first round ended.
	Status              engine.Status
	Ticks, Lines, Score int64

	// For a game of ours:
	Rules    profile.Rules
	Length   int
	Assisted bool
}

// Player is somebody in a game.
type Player struct {
	Name string // Here for a person who played in Ghostdrop
	Bot  bool
	Wins int
}

// Here is the name of whoever plays in Ghostdrop itself.
const Here = ""

// ShownName is a player's name for a person to read.
func ShownName(name string) string { return cmp.Or(name, "You") }

// Side is one player's part in one round.
type Side struct {
	Round  int
	Seat   int // its place on the board: 0 or 1
	Player int // among the entry's
	Pieces int64
	// Summary is an insight.Summary, or nil until that has been made.
	Summary []byte
	// Judge is the coach.JudgeVersion of the verdicts that are in the summary, or 0 if there are none.
	Judge    uint32
	Level    skill.Level
	Accuracy float64
}

func (s *Side) summed() bool { return len(s.Summary) > 0 && s.Summary[0] == insight.Version }

// reviewedAt is true at any level for a race, which is always judged as the engine sees it.
func (s *Side) reviewedAt(level skill.Level) bool {
	return s.summed() && s.Judge == coach.JudgeVersion && (s.Level == level || s.Level == skill.Engine)
}

// When is the time of playing or, if that is not known, of adding.
func (e *Entry) When() time.Time { return time.Unix(cmp.Or(e.Played, e.Added), 0) }

// Ours reports whether the game was played in Ghostdrop.
func (e *Entry) Ours() bool { return e.Site == "" }

// Watched reports a game in which no person played.
func (e *Entry) Watched() bool { return e.Players[0].Bot }

// Record is a game of ours as the records have it, but for a rival's fingerprint.
func (e *Entry) Record() profile.Game {
	g := profile.Game{
		Time: e.Played, Mode: e.Mode, Rules: e.Rules, Length: e.Length, Player: e.Players[0].Name,
		Assisted: e.Assisted, Status: e.Status, Ticks: e.Ticks, Lines: e.Lines, Score: e.Score,
	}
	if len(e.Players) > 1 {
		g.Rival = e.Players[1].Name
	}
	return g
}

// Find is a person's place among the players, or -1.
func (e *Entry) Find(who Person) int {
	return slices.IndexFunc(e.Players, func(p Player) bool { return who.Has(p.Name) })
}

// Opponent is whom a player met, or nil unless there were two.
func (e *Entry) Opponent(player int) *Player {
	if len(e.Players) != 2 {
		return nil
	}
	return &e.Players[1-player]
}

// SideOf is a person's part in a round, or nil if they have none that can be reviewed.
func (e *Entry) SideOf(who Person, round int) *Side {
	player := e.Find(who)
	for i := range e.Sides {
		if s := &e.Sides[i]; s.Player == player && s.Round == round {
			return s
		}
	}
	return nil
}

// Accuracy is the mean over a player's moves, from 0 to 100. It is known once all have been reviewed.
func (e *Entry) Accuracy(player int) (accuracy float64, known bool) {
	var pieces int64
	for i := range e.Sides {
		if s := &e.Sides[i]; s.Player == player {
			if s.Judge == 0 {
				return 0, false
			}
			accuracy, pieces = accuracy+s.Accuracy*float64(s.Pieces), pieces+s.Pieces
		}
	}
	return accuracy / float64(max(pieces, 1)), pieces > 0
}

func (e *Entry) summed() bool {
	return !slices.ContainsFunc(e.Sides, func(s Side) bool { return !s.summed() })
}

// clone is a copy whose sides may be changed.
func (e *Entry) clone() *Entry {
	c := *e
	c.Sides = slices.Clone(e.Sides)
	return &c
}

func newestFirst(a, b *Entry) int {
	return cmp.Or(cmp.Compare(cmp.Or(b.Played, b.Added), cmp.Or(a.Played, a.Added)), cmp.Compare(a.ID, b.ID))
}

// Person is the names of one player.
type Person []string

// Has ignores letter case, as the sites do.
func (p Person) Has(name string) bool {
	return slices.ContainsFunc(p, func(own string) bool { return strings.EqualFold(own, name) })
}
