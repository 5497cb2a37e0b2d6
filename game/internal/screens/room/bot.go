package room

import (
	"slices"
	"time"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/match"
	"ghostdrop/game/internal/match/pilot"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/room"
)

// guestBot is the host's bot: one more client, which thinks on the host's device and so costs the server no search.
type guestBot struct {
	client  *room.Client // nil unless there is a bot
	retryAt time.Duration
	rival   match.Rival
	planner setup.Planner
	pilot   *pilot.Pilot
}

func (b *guestBot) leave() {
	if b.client != nil {
		b.client.Leave()
		b.client = nil
	}
}

func (b *guestBot) close() {
	if b.leave(); b.planner != nil {
		b.planner.Close()
	}
}

func (b *guestBot) run(s *Screen) {
	status := s.client.Status
	if status == nil || s.client.Err != nil || !status.Me().Host || !b.choose(s, &status.Settings) {
		b.leave()
		return
	}
	if b.client != nil && b.client.Err != nil {
		if b.client.Err.Reason != room.NotWanted { // as it is when the host has had second thoughts
			s.Toasts.Show("The bot cannot join. " + b.client.Err.Error())
		}
		b.client, b.retryAt = nil, s.Now+3*time.Second
	}
	if b.client == nil && s.Now >= b.retryAt {
		b.client = room.NewClient(room.Hello{Key: s.ticket.Key, Bot: true, Handling: engine.DefaultHandling()}, s.dial)
	}
	if b.client != nil {
		b.client.Update(s.Passed)
		b.play(s)
		b.client.Flush()
	}
}

// choose loads the level that the settings name, and reports whether there is one.
func (b *guestBot) choose(s *Screen, settings *room.Settings) bool {
	if settings.Bot == "" || settings.Bot == b.rival.Name {
		return settings.Bot != ""
	}
	rivals := rivalsOf(settings)
	i := slices.IndexFunc(rivals, func(r match.Rival) bool { return r.Name == settings.Bot })
	if i < 0 {
		return false
	}
	b.rival = rivals[i]
	if spec := s.Bots.LevelSpec(&b.rival); b.planner == nil {
		b.planner = s.Bots.NewPlanner(spec)
	} else {
		b.planner.SetBot(spec)
	}
	return true
}

func (b *guestBot) play(s *Screen) {
	if !b.client.Playing() || b.client.Round.Own == nil {
		return
	}
	round := b.client.Round
	own, other := round.Own, round.Game(1-round.Seat)
	if own.Pilot == nil {
		p := s.Bots.LevelPilot(&b.rival, b.planner, own.Game.Config().Seed)
		b.pilot, own.Pilot = p, func(game *engine.Engine) { p.Tick(game, time.Time{}) }
	}
	b.pilot.Opponent = ai.OpponentOf(other.Position(), other.Stats().Pieces, own.Game.Stats().Pieces)
	b.pilot.Prepare(own.Game, 0)
	s.ShowError(b.pilot.Err())
}
