package profile

import (
	"cmp"
	"fmt"
	"slices"

	"ghostdrop/game/engine"
)

const (
	recordsFile = "records.json"

	recentOwn     = 20 // games that a person played
	recentWatched = 5
	// These keep the recent replays well within a browser's storage, of about 5 MB.
	ownBytes     = 1000 << 10
	watchedBytes = 500 << 10
	// leastPieces is the shortest abandoned game that is worth keeping.
	leastPieces = 10
)

// Ended is the status of an endless game that its player stopped. As that mode has no finish, its score counts.
const Ended engine.Status = "ended"

// Game sums up a recorded game.
type Game struct {
	Replay      string // the name of its file, or "" if that is not stored
	Bytes       int
	Time        int64
	Mode        engine.Mode
	Rules       Rules
	Length      int // 0 for the mode's usual one
	Player      string
	Rival       string
	Fingerprint string // of a rival that is a bot file
	Assisted    bool
	Status      engine.Status
	Ticks       int64
	Lines       int64
	Score       int64
}

// Summarize sums up a replay that is not stored. fingerprint is "" unless its rival is a bot file.
func Summarize(r *engine.Replay, fingerprint string) Game {
	c := CategoryOf(&r.Config, "", "")
	game := Game{
		Time: r.Time, Mode: c.Mode, Rules: c.Rules, Length: c.Length, Player: r.Player, Fingerprint: fingerprint,
		Assisted: r.Assisted || r.Config.Start != nil && c.Mode != engine.Zen, // a head start is help too
		Status:   r.Result.Status, Ticks: r.Result.Ticks, Lines: r.Result.Lines, Score: r.Result.Score,
	}
	if c.Mode == engine.Endless && game.Status == engine.Playing && r.Player == "" {
		game.Status = Ended
	}
	if r.Rival != nil {
		game.Rival = r.Rival.Player
	}
	return game
}

func replayName(r *engine.Replay) string {
	return fmt.Sprintf("%s-%d-%08x.replay.json", r.Config.Mode, r.Time, uint32(r.Result.Hash))
}

// Result is what the game is judged by: its ticks or its score.
func (g *Game) Result() int64 {
	if Timed(g.Mode) {
		return g.Ticks
	}
	return g.Score
}

// Counts reports whether the game can set a record.
func (g *Game) Counts() bool {
	scored := (g.Status == engine.ToppedOut || g.Status == Ended) && !Timed(g.Mode) && g.Lines > 0
	return (g.Status == engine.Finished || scored) && g.Player == "" && !g.Assisted
}

// Same reports whether two summaries are of one game, with or without its replay.
func (g *Game) Same(other Game) bool {
	other.Replay, other.Bytes = g.Replay, g.Bytes
	return *g == other
}

// Records is the personal bests and the recent games, newest first.
type Records struct {
	Best   []Game // one for each category
	Recent []Game
}

// BestOf is the personal best of a category, or nil.
func (r *Records) BestOf(c Category) *Game {
	for i := range r.Best {
		if r.Best[i].Category() == c {
			return &r.Best[i]
		}
	}
	return nil
}

func (r *Records) all() []Game { return slices.Concat(r.Best, r.Recent) }

// offerBest makes a game the best of its category if it is better, and reports whether it was.
func (r *Records) offerBest(game Game) bool {
	c, former := game.Category(), r.BestOf(game.Category())
	switch {
	case former == nil:
		r.Best = append(r.Best, game)
	case c.Compare(game.Result(), former.Result()) < 0:
		*former = game
	default:
		if former.Same(game) {
			former.Replay = cmp.Or(former.Replay, game.Replay)
		}
		return false
	}
	return true
}

// merge adds the games of other. It drops none of the recent ones.
func (r *Records) merge(other Records) {
	for _, g := range other.Best {
		r.offerBest(g)
	}
	for _, g := range other.Recent {
		if !slices.ContainsFunc(r.Recent, g.Same) {
			older := slices.IndexFunc(r.Recent, func(listed Game) bool { return listed.Time < g.Time })
			if older < 0 {
				older = len(r.Recent)
			}
			r.Recent = slices.Insert(r.Recent, older, g)
		}
	}
}

// trimRecent gives a person's games and the AI's separate quotas, so that watching never pushes out a played game.
func (r *Records) trimRecent() {
	type quota struct{ games, bytes int }
	own, watched := quota{recentOwn, ownBytes}, quota{recentWatched, watchedBytes}
	r.Recent = slices.DeleteFunc(r.Recent, func(g Game) bool {
		left := &own
		if g.Player != "" {
			left = &watched
		}
		if left.games == 0 || g.Bytes > left.bytes {
			return true
		}
		left.games, left.bytes = left.games-1, left.bytes-g.Bytes
		return false
	})
}

// dropMissing leaves out the replays that are not among the stored files. A best stands without its replay.
func (r *Records) dropMissing(files []string) {
	clearMissing(r.Best, files)
	r.Recent = slices.DeleteFunc(r.Recent, func(g Game) bool { return !slices.Contains(files, g.Replay) })
}

func clearMissing(games []Game, files []string) {
	for i := range games {
		if !slices.Contains(files, games[i].Replay) {
			games[i].Replay = ""
		}
	}
}

// Records reads the records as they are now, with what other tabs have added, and with only the replays that are there.
func (p *Profile) Records() Records {
	r := p.storedRecords()
	r.dropMissing(p.store.List(""))
	return r
}

func (p *Profile) storedRecords() Records {
	file := load[recordsV2](p, recordsFile, recordsVersion)
	return file.live()
}

// updateRecords may call change again, as store.Update does.
func (p *Profile) updateRecords(change func(*Records)) (before, after Records) {
	was, now := update(p, recordsFile, recordsVersion, func(file recordsV2) recordsV2 {
		records := file.live()
		change(&records)
		return newRecordsV2(&records)
	})
	return was.live(), now.live()
}

// Keep stores a game, and reports whether it is a new personal best. fingerprint is "" unless its rival is a bot file.
func (p *Profile) Keep(r *engine.Replay, fingerprint string) (best bool) {
	if r.Result.Status == engine.Playing && r.Result.Pieces < leastPieces {
		return false
	}
	game, data := Summarize(r, fingerprint), r.Marshal()
	game.Replay, game.Bytes = replayName(r), len(data)
	if p.OnKeep != nil {
		p.OnKeep(game.Replay, data)
	}
	stored := p.writeReplay(&game, data) // first, so that no list names a file that never came

	before, after := p.updateRecords(func(records *Records) {
		if game.Counts() {
			records.offerBest(game)
		}
		records.Recent = slices.DeleteFunc(records.Recent, game.Same)
		if stored {
			records.Recent = slices.Insert(records.Recent, 0, game)
		}
		records.trimRecent()
	})
	p.retire(game, append(before.all(), game), after.all())
	p.makeRoom(recordsFile, topTenReplay)
	if game.Player == "" && r.Result.Status != engine.Playing { // so its results are on show
		p.store.AskOnceToKeep()
	}
	return game.Counts() && before.offerBest(game)
}

// retire puts a new game, and those that have left the records, in their histories, and removes the replays that no list needs.
func (p *Profile) retire(game Game, before, after []Game) {
	leaving := []Game{game}
	for _, g := range before {
		if !slices.Contains(after, g) && !slices.Contains(leaving, g) {
			leaving = append(leaving, g)
		}
	}
	needed := convert(after, func(g Game) string { return g.Replay })
	unneeded := leaving
	for _, g := range leaving {
		if !g.Counts() {
			continue
		}
		dropped, top := p.addToHistory(g.Category(), historyOf(g.Category(), before))
		unneeded = append(slices.Clip(unneeded), dropped...)
		for _, ranked := range top {
			if ranked.Bytes <= topBytes {
				needed = append(needed, ranked.Replay)
			}
		}
	}
	for _, g := range unneeded {
		if isReplayName(g.Replay) && !slices.Contains(needed, g.Replay) {
			p.store.Remove(g.Replay)
		}
	}
}
