package room

import "time"

// The times on which both ends rely.
const (
	// Countdown passes between a round's first Snapshot and its first tick.
	Countdown = 3 * time.Second
	// Leeway is how far a field may fall behind the server's clock, and how late it may take in an
	// attack, before the server plays it with no buttons down.
	Leeway = 3 * time.Second
	// RejoinTime is how long a silent member keeps their place, and their match.
	RejoinTime = 30 * time.Second
	// LongestRound ends a round that nobody loses. Whoever has sent more wins it.
	LongestRound = 20 * time.Minute
	// PulseTime is the longest for which either end is silent.
	PulseTime = time.Second
)

// NoSeat is a watcher's seat, and the winner of a draw.
const NoSeat = -1

// The names of the rules that a room can have.
const (
	Guideline = "guideline"
	League    = "league"
)

// Limits of the Settings.
const (
	MaxWins     = 15
	MaxHandicap = 3
)

// Settings is what the host decides.
type Settings struct {
	Rules string `json:"rules"`
	Wins  int    `json:"wins"`
	// Handicap spares a player so many quarters of their garbage: seat 0 if it is below 0, and seat 1 if above.
	Handicap int    `json:"handicap,omitzero"`
	Bot      string `json:"bot,omitzero"` // the level that the host's device plays, if any
}

// Quarters is how much of each attack reaches a seat, from 1 to 4.
func (s *Settings) Quarters(seat int) int {
	if seat == 0 {
		return 4 - max(-s.Handicap, 0)
	}
	return 4 - max(s.Handicap, 0)
}

// Phase is what a room is doing.
type Phase string

// The phases.
const (
	Lobby   Phase = "lobby" // a match starts when both seats are ready
	InRound Phase = "round"
	Break   Phase = "break" // between the rounds of a match
)

// Status is all of a room but its fields. The server sends it whenever it changes.
type Status struct {
	Phase    Phase    `json:"phase"`
	Settings Settings `json:"settings"`
	Members  []Member `json:"members"` // in the order in which they came
	You      int      `json:"you"`     // among them
	Score    [2]int   `json:"score"`   // of the match, by seat
	// Wait is the seconds until a break ends, ready or not.
	Wait int `json:"wait,omitzero"`
}

// Member is somebody in a room.
type Member struct {
	Name   string `json:"name"`
	Seat   int    `json:"seat"`
	Turn   int    `json:"turn,omitzero"` // a watcher's place in the line for a seat, from 1
	Host   bool   `json:"host,omitzero"`
	Bot    bool   `json:"bot,omitzero"`
	Ready  bool   `json:"ready,omitzero"`
	Hidden bool   `json:"hidden,omitzero"` // their tab is
	Away   bool   `json:"away,omitzero"`   // nothing comes from them
	Wait   int    `json:"wait,omitzero"`   // the seconds in which they must be back, if any
}

// Me is the receiver.
func (s *Status) Me() *Member { return &s.Members[s.You] }

// Seated is the member in a seat, or nil.
func (s *Status) Seated(seat int) *Member {
	for i := range s.Members {
		if s.Members[i].Seat == seat {
			return &s.Members[i]
		}
	}
	return nil
}

// Reason is why a client is out of its room.
type Reason string

// The reasons that a server gives.
const (
	OtherVersion Reason = "version"
	RoomFull     Reason = "room full"
	ServerFull   Reason = "server full"
	TooMany      Reason = "too many" // connections or rooms, from one address
	Idle         Reason = "idle"
	Replaced     Reason = "replaced"   // by another connection with the same key
	NotWanted    Reason = "not wanted" // a bot that the host has not asked for
	Malformed    Reason = "malformed"
	TooFast      Reason = "too fast"
	Stopping     Reason = "stopping"
)

// The reasons that a client finds for itself.
const (
	Unreachable Reason = "unreachable"
	ServerLost  Reason = "lost"
	Disagrees   Reason = "disagrees" // the server's round does not play the same here
)

// Error says it in a player's words.
func (r *Refusal) Error() string {
	switch r.Reason {
	case OtherVersion, Disagrees:
		if r.Version < Version {
			return "The server has an older Ghostdrop than yours, and the two cannot play together. " +
				"Ask its owner to update it."
		}
		return "Your Ghostdrop and the server's are different versions, which cannot play together. " +
			"Reload the page, or update the program."
	case RoomFull:
		return "This room has as many watchers as it can take. Try again when somebody has left."
	case ServerFull:
		return "The server has as many rooms as it can take. Try again in a few minutes."
	case TooMany:
		return "Too many rooms or tabs are open from your network. Close some, and try again in a minute."
	case Idle:
		return "The room was closed, as nobody had done anything in it for a long time."
	case Replaced:
		return "You have joined this room in another tab or window."
	case Stopping:
		return "The server was stopped. Your finished rounds are in My games."
	case ServerLost:
		return "The server was lost, and has not come back. Your finished rounds are in My games."
	case Unreachable:
		return "The server cannot be reached, or takes no players from this site. " +
			"Check your connection, and that the server is running."
	case TooFast:
		return "The server closed the connection, as too much was sent on it at once."
	}
	return "Your Ghostdrop and the server did not understand each other. Reload the page, or update the program."
}
