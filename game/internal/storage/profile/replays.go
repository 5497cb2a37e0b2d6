package profile

import (
	"cmp"
	"slices"
	"strings"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/storage/store"
)

const replaySuffix = ".replay.json"

// isReplayName keeps an edited records file from naming anything but a recorded game.
func isReplayName(name string) bool {
	stem, ok := strings.CutSuffix(name, replaySuffix)
	return ok && !strings.ContainsAny(stem, `./\:`) && !strings.HasPrefix(stem, unfinishedPrefix)
}

// ReplayFiles names the stored files that are recorded games.
func ReplayFiles(s *store.Store) []string {
	return slices.DeleteFunc(s.List(""), func(name string) bool { return !isReplayName(name) || store.IsSetAside(name) })
}

// Replay reads a kept game. A damaged one is set aside.
func (p *Profile) Replay(name string) (*engine.Replay, bool) {
	if !isReplayName(name) {
		return nil, false
	}
	r, ok := p.parseReplay(name)
	return r, ok && p.verify(name, r)
}

func (p *Profile) parseReplay(name string) (*engine.Replay, bool) {
	data, ok := p.store.Read(name)
	if !ok {
		return nil, false
	}
	r, err := engine.ParseReplay(data)
	if err != nil {
		p.store.SetAside(name, err)
	}
	return r, err == nil
}

func (p *Profile) verify(name string, r *engine.Replay) bool {
	err := r.Verify()
	if err != nil {
		p.store.SetAside(name, err)
	}
	return err == nil
}

// replayWorth orders the replays that a full store can give up. It never gives up that of a personal best.
type replayWorth int

const (
	watchedReplay replayWorth = iota
	recentReplay
	topTenReplay
)

// writeReplay stores a game's replay at the cost of none that is worth more. If it cannot, it clears the game's Replay.
func (p *Profile) writeReplay(game *Game, data []byte) (stored bool) {
	most, quota := recentReplay, ownBytes
	if game.Player != "" {
		most, quota = watchedReplay, watchedBytes
	}
	records := p.storedRecords()
	if game.Counts() && records.offerBest(*game) {
		most, quota = topTenReplay, len(data)
	}
	if len(data) > quota {
		game.Replay = ""
		return false
	}
	p.store.Write(game.Replay, data)
	p.makeRoom(game.Replay, most)
	if p.store.Full(game.Replay) {
		p.store.Revert(game.Replay)
		p.store.Notify("The browser's storage is full, so replays are not kept. Export one from its results to keep it")
		game.Replay = ""
	}
	return game.Replay != ""
}

// makeRoom gives up replays of at most some worth, if that lets a full store take the file that was just written.
func (p *Profile) makeRoom(name string, most replayWorth) {
	if !p.importing && p.store.MakeRoom(name, func() []string { return p.expendable(most) }) {
		p.store.Notify("The browser's storage is nearly full, so older replays make way. Export a backup in Settings")
		files := p.store.List("")
		p.updateRecords(func(r *Records) { r.dropMissing(files) })
	}
}

// expendable lists the replays of at most some worth, the least and the oldest first.
func (p *Profile) expendable(most replayWorth) (names []string) {
	records := p.storedRecords()
	games, worths := records.Recent, map[string]replayWorth{}
	for _, g := range records.Recent {
		if g.Player == "" {
			worths[g.Replay] = recentReplay
		}
	}
	for _, name := range p.store.List(historyPrefix) {
		for _, g := range p.storedHistory(name).Top {
			games, worths[g.Replay] = append(games, g), topTenReplay
		}
	}
	listed := convert(slices.Concat(games, records.Best), func(g Game) string { return g.Replay })
	for _, mode := range engine.Modes() { // an import may bring replays that no list has a place for
		for _, name := range p.store.List(mode.String() + "-") {
			if !slices.Contains(listed, name) {
				games, worths[name] = append(games, Game{Replay: name}), recentReplay
			}
		}
	}
	slices.SortStableFunc(games, func(a, b Game) int {
		return cmp.Or(cmp.Compare(worths[a.Replay], worths[b.Replay]), cmp.Compare(a.Time, b.Time))
	})
	for _, g := range games {
		if worths[g.Replay] <= most && isReplayName(g.Replay) && !slices.ContainsFunc(records.Best, g.Same) {
			names = append(names, g.Replay)
		}
	}
	return names
}
