package ttr

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"ghostdrop/game/internal/formats/imported"
)

// reader collects a file's rounds from either shape. The shapes share no key that means two things,
// so it need not know which one it has.
type reader struct {
	*stream
	header
	rounds        []*round
	solo          game
	games, events int
	event         rawEvent // reused
}

// header is what a file says of all its games.
type header struct {
	mode         string // "league", "40l", "blitz", "custom", "zenith", or "" for a room
	customResult string // what an old custom game was played for
	played       time.Time
	people       []person
	isMatch      bool
	failed       bool // the file is an answer of TETR.IO's server that says so
}

const (
	quickPlayMode = "zenith"
	// maxWrappers is how many objects may lie around the replay. The API's answer has one.
	maxWrappers = 3
)

var (
	errNoRounds   = errors.New("the match has no rounds: download it again")
	errErrorReply = errors.New("this is an error message from TETR.IO, saved in place of the replay: download it again")
)

func (r *reader) readFile() error {
	if err := r.object(func(key string) error { return r.readMember(key, 0) }); err != nil {
		return err
	}
	if err := r.end(); err != nil {
		return err
	}
	soloRecord := &r.solo.recorded
	switch {
	case len(r.rounds) > 0:
		r.isMatch = true
	case len(soloRecord.options) > 0 || len(soloRecord.complete) > 0:
		r.isMatch, r.rounds = false, []*round{{games: []*game{&r.solo}}}
	case r.isMatch:
		return errNoRounds
	case r.failed:
		return errErrorReply
	default:
		return ErrNotReplay
	}
	return nil
}

// readMember reads a member of the file's top, or of an object that many levels below it.
func (r *reader) readMember(key string, depth int) error {
	switch key {
	case "gamemode", "gametype":
		return r.word(&r.mode)
	case "customtype":
		return r.word(&r.customResult)
	case "ts":
		var text string
		err := r.optional(&text)
		r.played, _ = time.Parse(time.RFC3339, text) // a file without a date still opens
		return err
	case "user":
		r.people = make([]person, 1)
		return r.optional(&r.people[0])
	case "users":
		return r.list(&r.people)
	case "success":
		succeeded := true
		err := r.optional(&succeeded)
		r.failed = !succeeded
		return err
	case "ismulti":
		return r.optional(&r.isMatch)
	case "rounds":
		r.isMatch = true
		return r.array(r.readRound)
	case "replay", "data", "game":
		if depth > maxWrappers {
			return ErrNotReplay
		}
		return r.readBody(depth + 1)
	}
	return r.readGameMember(&r.solo, key)
}

// readBody reads a solo game, a new match, a replay that is wrapped, or the rounds of an old match.
func (r *reader) readBody(depth int) error {
	open, err := r.token()
	if err != nil {
		return err
	}
	r.isMatch = r.isMatch || open == json.Delim('[')
	return r.inside(open, func(key string) error { return r.readMember(key, depth) }, r.readOldRound)
}

// optional decodes a value that the simulation can do without, as far as it has the expected form.
func (r *reader) optional(into any) error {
	var raw json.RawMessage
	if err := r.value(&raw); err != nil {
		return err
	}
	_ = json.Unmarshal(raw, into)
	return nil
}

// list is optional for a list of people, which is left out if it is longer than any real one.
func (r *reader) list(into any) error {
	const longest = 8 << 10 // bytes
	var raw json.RawMessage
	err := r.value(&raw)
	if err == nil && len(raw) <= longest {
		_ = json.Unmarshal(raw, into)
	}
	return err
}

// word is optional for a short text.
func (r *reader) word(into *string) error {
	err := r.optional(into)
	*into = imported.PlainText(*into)
	return err
}

func (r *reader) addGame(to *round) (*game, error) {
	r.games++
	if r.games > maxGames {
		return nil, overLimit("the replay has more than the limit of %d players' rounds", maxGames)
	}
	g := new(game)
	to.games = append(to.games, g)
	return g, nil
}

func (r *reader) addRound(read *round) {
	if len(read.games) > 0 {
		r.rounds = append(r.rounds, read)
	}
}

func (r *reader) readRound() error {
	read := &round{inOrder: true}
	err := r.array(func() error {
		g, err := r.addGame(read)
		if err != nil {
			return err
		}
		read.entries = append(read.entries, entry{})
		e := &read.entries[len(read.entries)-1]
		return r.object(func(key string) error {
			switch key {
			case "username":
				return r.word(&e.Name)
			case "id":
				return r.word(&e.ID)
			case "alive":
				return r.optional(&e.Success)
			case "replay":
				return r.readGame(g)
			}
			return r.skip()
		})
	})
	r.addRound(read)
	return err
}

func (r *reader) readOldRound() error {
	read := new(round)
	err := r.object(func(key string) error {
		switch key {
		case "board":
			const most = 16 // a round of more than two is refused anyway
			var entries []entry
			err := r.list(&entries)
			read.entries = slices.Clone(entries[:min(len(entries), most)])
			return err
		case "replays":
			return r.array(func() error {
				g, err := r.addGame(read)
				if err != nil {
					return err
				}
				return r.readGame(g)
			})
		}
		return r.skip()
	})
	r.addRound(read)
	return err
}

func (r *reader) readGame(g *game) error {
	return r.object(func(key string) error { return r.readGameMember(g, key) })
}

func (r *reader) readGameMember(g *game, key string) error {
	switch key {
	case "events":
		return r.array(func() error { return r.readEvent(g) })
	case "options":
		if err := r.value(&g.recorded.options); err != nil {
			return err
		}
		return g.recorded.checkSizes()
	case "results":
		var results snapshot
		if err := r.optional(&results); err != nil {
			return err
		}
		return g.recorded.addEnding(&results)
	}
	return r.skip()
}

// completeEntries adds what the file's top knows: a solo game's player, and the name for an id.
func (h *header) completeEntries(r *round) {
	if !h.isMatch && len(h.people) == 1 {
		r.entries, r.inOrder = []entry{{person: h.people[0]}}, true
	}
	for i := range r.entries {
		e := &r.entries[i]
		for _, p := range h.people {
			if id := cmp.Or(p.ID, p.OldID); e.name() == "" && id != "" && id == e.id() {
				e.Name = p.Name
			}
		}
	}
}

func (h *header) importedMode() imported.Mode {
	switch {
	case h.mode == "league":
		return imported.League
	case h.mode == quickPlayMode:
		return imported.QuickPlay
	case h.isMatch:
		return imported.Room
	case h.mode == "40l":
		return imported.FortyLines
	case h.mode == "blitz":
		return imported.Blitz
	}
	return imported.Custom
}

func overLimit(format string, args ...any) error {
	return fmt.Errorf(format+": check that this is the right file", args...)
}
