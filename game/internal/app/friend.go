package app

import (
	"fmt"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/match/pair"
	"ghostdrop/game/internal/screens/friend"
)

// OpenFriend opens the lobby for two people at this screen.
func (a *App) OpenFriend() {
	needs := friend.Needs{Frame: a.Frame, Nav: a, Profile: a.Profile, Memory: pair.MemoryIn(a.store)}
	needs.Seed, needs.Keep = a.GameSeed, a.keepRound
	a.Push(friend.NewLobby(needs))
}

// keepRound puts a round against a person in My games. It sets no record: those are against bots.
func (a *App) keepRound(r *engine.Replay) {
	a.Library.Keep(fmt.Sprintf("friend-%d-%08x.replay.json", r.Time, uint32(r.Result.Hash)), r.Marshal())
}
