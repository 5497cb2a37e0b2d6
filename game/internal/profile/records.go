package profile

import (
	"fmt"
	"slices"
	"strings"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/store"
)

const (
	recordsFile    = "records.json"
	recordsVersion = 1
	unfinishedFile = "unfinished.replay.json"

	recentOwn     = 20 // games that a person played
	recentWatched = 5
	// These keep the recent replays well within a browser's storage, of about 5 MB.
	ownBytes     = 1000 << 10
	watchedBytes = 500 << 10
	// leastPieces is the shortest abandoned game that is worth keeping.
	leastPieces = 10
)

// Game sums up a recorded game.
type Game struct {
	Replay   string        `json:"replay"` // the name of its file
	Bytes    int           `json:"bytes"`
	Time     int64         `json:"time"`
	Mode     engine.Mode   `json:"mode"`
	Player   string        `json:"player,omitzero"`
	Rival    string        `json:"rival,omitzero"`
	Assisted bool          `json:"assisted,omitzero"`
	Status   engine.Status `json:"status"`
	Ticks    int64         `json:"ticks"`
	Lines    int64         `json:"lines"`
	Score    int64         `json:"score"`
}

// Timed reports whether a mode is won by speed, not by score.
func Timed(m engine.Mode) bool { return m == engine.Sprint || m == engine.Dig || m == engine.Versus }

func (g *Game) beats(other *Game) bool {
	if Timed(g.Mode) {
		return g.Ticks < other.Ticks
	}
	return g.Score > other.Score
}

// Records is the personal bests and the recent games, newest first.
type Records struct {
	Version int    `json:"version"`
	Best    []Game `json:"best"` // one for each mode, and in versus for each rival
	Recent  []Game `json:"recent"`
}

// BestOf is the personal best of a mode, or nil. rival is "" outside versus.
func (r *Records) BestOf(mode engine.Mode, rival string) *Game {
	for i := range r.Best {
		if r.Best[i].Mode == mode && r.Best[i].Rival == rival {
			return &r.Best[i]
		}
	}
	return nil
}

func (r *Records) files() (names []string) {
	for _, g := range slices.Concat(r.Best, r.Recent) {
		names = append(names, g.Replay)
	}
	return names
}

// trimRecent keeps apart the room for a person's games and the AI's, so that watching pushes none of the former out.
func (r *Records) trimRecent() {
	type room struct{ games, bytes int }
	own, watched := room{recentOwn, ownBytes}, room{recentWatched, watchedBytes}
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

// Records reads the records as they are now, with what other tabs have added.
func (p *Profile) Records() (r Records) {
	p.store.Load(recordsFile, recordsVersion, &r)
	return r
}

// counts reports whether a game can be a personal best.
func counts(r *engine.Replay) bool {
	ended := r.Result.Status == engine.Finished || r.Result.Status == engine.ToppedOut && !Timed(r.Config.Mode) && r.Result.Lines > 0
	return ended && r.Player == "" && !r.Assisted && r.Config.Start == nil
}

// Keep files a game away, and reports whether it is a new personal best.
func (p *Profile) Keep(r *engine.Replay) (best bool) {
	if r.Result.Status == engine.Playing && r.Result.Pieces < leastPieces {
		return false
	}
	data := r.Marshal()
	game := Game{
		Replay: fmt.Sprintf("%s-%d-%08x.replay.json", r.Config.Mode, r.Time, uint32(r.Result.Hash)), Bytes: len(data),
		Time: r.Time, Mode: r.Config.Mode, Player: r.Player, Assisted: r.Assisted,
		Status: r.Result.Status, Ticks: r.Result.Ticks, Lines: r.Result.Lines, Score: r.Result.Score,
	}
	if r.Rival != nil {
		game.Rival = r.Rival.Player
	}
	var before []string
	after := store.Update(p.store, recordsFile, recordsVersion, func(records *Records) {
		before, records.Version = records.files(), recordsVersion
		former := records.BestOf(game.Mode, game.Rival)
		if best = counts(r) && (former == nil || game.beats(former)); best && former == nil {
			records.Best = append(records.Best, game)
		} else if best {
			*former = game
		}
		records.Recent = slices.Insert(slices.DeleteFunc(records.Recent, func(g Game) bool { return g.Replay == game.Replay }), 0, game)
		records.trimRecent()
	})
	kept := after.files()
	for _, name := range before {
		if !slices.Contains(kept, name) && isReplayName(name) {
			p.store.Remove(name)
		}
	}
	if slices.Contains(kept, game.Replay) {
		p.store.Write(game.Replay, data)
	}
	return best
}

// isReplayName keeps an edited records file from naming anything but a replay.
func isReplayName(name string) bool {
	stem, ok := strings.CutSuffix(name, ".replay.json")
	return ok && !strings.ContainsAny(stem, `./\:`)
}

// Replay reads a kept game. A damaged one is set aside.
func (p *Profile) Replay(name string) (*engine.Replay, bool) {
	if !isReplayName(name) {
		return nil, false
	}
	data, ok := p.store.Read(name)
	if !ok {
		return nil, false
	}
	r, err := engine.ParseReplay(data)
	if err == nil {
		err = r.Verify()
	}
	if err != nil {
		p.store.SetAside(name, err)
	}
	return r, err == nil
}

// Unfinished is the game to resume, if there is one.
func (p *Profile) Unfinished() (*engine.Replay, bool) { return p.Replay(unfinishedFile) }

// SaveUnfinished notes the game in progress, and returns its size.
func (p *Profile) SaveUnfinished(r *engine.Replay) int {
	data := r.Marshal()
	p.store.Write(unfinishedFile, data)
	return len(data)
}

// DropUnfinished forgets the game in progress.
func (p *Profile) DropUnfinished() { p.store.Remove(unfinishedFile) }
