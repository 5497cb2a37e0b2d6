// Package room is the screen on which friends meet by a link, play and watch. The protocol is in
// the other package of that name.
package room

import (
	"encoding/json"
	"sync/atomic"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/match/pair"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/platform/network"
	"ghostdrop/game/internal/room"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/internal/storage/profile"
)

// Needs is all that the screen can reach.
type Needs struct {
	*screens.Frame
	Nav     Nav
	Profile *profile.Profile
	Bots    *setup.Bots
	Network Network
	Keep    func(*engine.Replay) // in the library
	Copy    func(text string) error
	// Note keeps a text for Return, in case the page is reloaded. "" takes it away.
	Note   func(text string)
	Memory pair.Memory
}

// Nav opens other screens, and closes this one.
type Nav interface {
	Leave(screens.Screen)
	Push(screens.Screen)
	ReturnTo(screens.Screen)
	OpenReview(*engine.Replay)
}

// Network is as package network describes it.
type Network interface {
	Site() string
	Fetch(address string, limit int) <-chan network.File
	Dial(address string) room.Conn
	Random([]byte)
	WatchHidden(func(hidden bool)) (stop func())
}

// ticket is what gets a player their place back after a reload. It lasts no longer than its tab,
// so it has no version.
type ticket struct {
	Link room.Link
	Key  string
}

// Screen is a room: on the way there, in its lobby, and in its rounds.
type Screen struct {
	Needs
	ticket  ticket
	arrival arrival
	client  *room.Client // nil until the server has been found
	socket  string
	invite  invite
	lobby   lobby
	bot     guestBot
	stage   stage
	watcher watcher

	played    []played // the rounds of the latest match
	seen      *room.Status
	verdict   string // how the latest match ended
	review    *engine.Replay
	covered   bool
	wasHidden atomic.Bool // since the own field was last put right
	unwatch   func()
}

// played is a round that has a result.
type played struct {
	*room.Snapshot
	replay *engine.Replay
}

// New goes to a room. A link with no site is to this page's, and one with no name to a new room.
func New(n Needs, link room.Link) *Screen {
	s := &Screen{Needs: n, unwatch: func() {}}
	s.ticket.Key = room.Secret(n.Network.Random)
	s.goTo(link)
	return s
}

// Return goes back to the room of a note, and is nil if the note has none.
func Return(n Needs, note string) *Screen {
	s := &Screen{Needs: n, unwatch: func() {}}
	if json.Unmarshal([]byte(note), &s.ticket) != nil {
		return nil
	}
	s.goTo(room.Link{Name: s.ticket.Link.Name})
	return s
}

func (s *Screen) hello() room.Hello {
	choices := s.Memory.Load()
	if choices.Secret == "" {
		choices.Secret = room.Secret(s.Network.Random)
		s.Memory.Save(choices)
	}
	return room.Hello{
		Key: s.ticket.Key, Device: room.DeviceKey(choices.Secret, s.socket),
		Name: room.CleanName(choices.OwnName), Handling: s.Profile.Handling,
	}
}

func (s *Screen) dial() room.Conn { return s.Network.Dial(s.socket) }

func (s *Screen) connect() {
	note, _ := json.Marshal(s.ticket) // plain values
	s.Note(string(note))
	client := room.NewClient(s.hello(), s.dial)
	client.OnRound = s.keepRound
	s.unwatch()
	s.client, s.seen, s.unwatch = client, nil, s.Network.WatchHidden(func(hidden bool) {
		client.SetHidden(hidden)
		s.wasHidden.Store(true)
	})
}

// Close implements screens.Closer.
func (s *Screen) Close() {
	s.unwatch()
	if s.client != nil {
		s.client.Leave()
	}
	s.bot.close()
	s.watcher.close()
	s.stage.clear()
	s.Note("")
}

// Suspend implements screens.Suspender.
func (s *Screen) Suspend() {
	s.covered = true
	s.letGo()
}

// Resume implements screens.Resumer.
func (s *Screen) Resume() { s.covered = false }

// RunCovered implements screens.Runner, as a room goes on under a review or a question.
func (s *Screen) RunCovered() {
	if s.client == nil { // after a reload
		s.locate()
	} else {
		s.run()
	}
}

// run does all of a frame but its drawing.
func (s *Screen) run() {
	s.client.Update(s.Passed)
	if s.stage.round != s.client.Round {
		s.beginRound()
	}
	s.followStatus()
	s.play()
	s.client.Flush()
	s.bot.run(s)
}

// Update implements screens.Screen.
func (s *Screen) Update() {
	if s.client == nil {
		s.updateArrival()
		return
	}
	s.run()
	switch status := s.client.Status; {
	case s.client.Err != nil:
		s.drawFailure(s.client.Err.Error())
	case status == nil:
		s.drawWaiting()
	case s.stage.onShow():
		s.updateRound()
	case status.Phase == room.Break && s.stage.round != nil && len(s.played) > 0:
		s.drawBreak()
	case s.review != nil:
		s.landInReview()
	default:
		s.drawLobby()
	}
}

// Report implements screens.Screen.
func (s *Screen) Report(state *host.State) {
	*state = host.State{Scene: "room"}
	shown := &host.Room{Seat: room.NoSeat, Notice: s.arrival.trouble}
	if s.client != nil && s.client.Err != nil {
		shown.Notice = s.client.Err.Error()
	} else if s.client != nil && s.client.Status != nil {
		status := s.client.Status
		state.Rules = status.Settings.Rules
		if s.stage.onShow() {
			s.stage.fields[0].Report(state, ui.Pick(s.stage.round.Own != nil, "play", "watch"))
		}
		shown.Link, shown.Seat, shown.Ready = s.invite.link.String(), status.Me().Seat, status.Me().Ready
		shown.Score, shown.Notice = status.Score, s.notice()
		for seat := range shown.Players {
			if m := status.Seated(seat); m != nil {
				shown.Players[seat] = m.Name
			}
		}
	}
	state.Room = shown
}

func (s *Screen) keepRound(round *room.Snapshot, replay *engine.Replay) {
	if round.Seat != room.NoSeat && replay.Result.Pieces+replay.Rival.Result.Pieces > 0 {
		s.Keep(replay)
	}
	if round.Result == nil {
		return
	}
	if last := len(s.played) - 1; last >= 0 && s.played[last].Number >= round.Number {
		s.played = nil
	}
	s.played = append(s.played, played{round, replay})
	if round.Result.Last {
		s.endMatch(matchWords(round))
	}
}

func (s *Screen) endMatch(verdict string) {
	s.verdict = verdict
	if last := s.played[len(s.played)-1]; s.covered {
		s.Toasts.Show(verdict)
	} else if last.Seat != room.NoSeat {
		s.review = last.replay
	}
}

func (s *Screen) landInReview() {
	review := s.review
	s.review = nil
	s.Toasts.Show(s.verdict + " Go back to the room for a rematch.")
	s.Nav.OpenReview(review)
}

// followStatus says what has changed that the player might otherwise miss.
func (s *Screen) followStatus() {
	before, now := s.seen, s.client.Status
	if s.seen = now; before == nil || before == now {
		return
	}
	roundWasLast := len(s.played) == 0 || s.played[len(s.played)-1].Result.Last
	if before.Phase == room.Break && now.Phase == room.Lobby && !roundWasLast {
		s.endMatch(brokenOffWords(before, now))
	}
	if news := newsOf(before, now, s.covered); news != "" {
		s.Toasts.Show(news)
	}
}

// leave asks first if that would give up a match.
func (s *Screen) leave(under func()) {
	if status := s.client.Status; status.Phase == room.Lobby || status.Me().Seat == room.NoSeat {
		s.Nav.Leave(s)
		return
	}
	s.Nav.Push(&screens.Question{
		Frame: s.Frame, Nav: s.Nav, Under: under, Do: func() { s.Nav.Leave(s) },
		Title: "Leave the room?", Cost: "That gives up the match. It is not paused meanwhile.",
		Keep: "Play on", Go: "Leave",
	})
}

func seconds(d time.Duration) int { return int((max(d, 0) + time.Second - 1) / time.Second) }
