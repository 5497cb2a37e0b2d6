package app

import (
	"errors"

	"ghostdrop/game/internal/match/pair"
	"ghostdrop/game/internal/platform/network"
	"ghostdrop/game/internal/room"
	roomscreen "ghostdrop/game/internal/screens/room"
)

// Network is the way to rooms.
type Network = roomscreen.Network

const roomNote = "room"

func (a *App) roomNeeds() roomscreen.Needs {
	return roomscreen.Needs{
		Frame: a.Frame, Nav: a, Profile: a.Profile, Bots: a.Bots, Network: a.network, Keep: a.keepRound,
		Copy: a.system.Copy, Memory: pair.MemoryIn(a.store),
		// Without the note, the link still leads back to the player's place.
		Note: func(text string) { _ = a.system.LeaveNote(roomNote, text) },
	}
}

// OpenRoom makes a room.
func (a *App) OpenRoom() { a.Push(roomscreen.New(a.roomNeeds(), room.Link{})) }

// startInRoom goes back to the room that was open before a reload, or else to that of the link, if
// there is one. It reports whether it did either.
func (a *App) startInRoom(link *room.Link) bool {
	screen := roomscreen.Return(a.roomNeeds(), a.system.Note(roomNote))
	if screen == nil && link != nil {
		screen = roomscreen.New(a.roomNeeds(), *link)
	}
	if screen != nil {
		a.Push(screen)
	}
	return screen != nil
}

type realNetwork struct{}

func (realNetwork) Site() string                       { return network.Site() }
func (realNetwork) Dial(address string) room.Conn      { return network.Dial(address) }
func (realNetwork) Random(into []byte)                 { network.Random(into) }
func (realNetwork) WatchHidden(tell func(bool)) func() { return network.WatchHidden(tell) }

func (realNetwork) Fetch(address string, limit int) <-chan network.File {
	return network.Fetch(address, limit)
}

// noNetwork is that of an app with no window, whose tests type anything anywhere. As no site
// answers, it never dials.
type noNetwork struct{ realNetwork }

func (noNetwork) Fetch(string, int) <-chan network.File {
	answer := make(chan network.File, 1)
	answer <- network.File{Err: errors.ErrUnsupported}
	return answer
}
