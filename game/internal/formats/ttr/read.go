package ttr

import (
	"encoding/json"
	"fmt"
	"strings"
	"time"
	"unicode"
)

// reader collects a file's rounds from either shape. The shapes share no key that means two things,
// so it need not know which one it has.
type reader struct {
	*stream
	file          *File
	games, events int
	event         rawEvent // reused
}

type user struct {
	Username string `json:"username"`
}

func (r *reader) readFile() error {
	var soloist user
	var users []user
	var mode, played string
	solo := new(Game)
	err := r.object(func(key string) error {
		switch key {
		case "gamemode", "gametype":
			return r.optional(&mode)
		case "ts":
			return r.optional(&played)
		case "user":
			return r.optional(&soloist)
		case "users":
			return r.optional(&users)
		case "replay", "data":
			return r.enter(func(key string) error {
				if key == "rounds" {
					return r.array(r.readRound)
				}
				return r.readGameMember(solo, key)
			}, r.readOldRound)
		}
		return r.skip()
	})
	if err != nil {
		return err
	}
	if len(r.file.Rounds) == 0 && len(solo.recorded.options) > 0 {
		if len(users) > 0 {
			soloist = users[0]
		}
		solo.Player = soloist.Username
		r.file.Rounds = []Round{{solo}}
	}
	if len(r.file.Rounds) == 0 {
		return errNotReplay
	}
	r.file.Mode = plainText(mode)
	r.file.Played, _ = time.Parse(time.RFC3339, played) // a file without a date still opens
	return r.end()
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

func (r *reader) addGame(round *Round) (*Game, error) {
	r.games++
	if r.games > maxGames {
		return nil, fmt.Errorf("the replay has more than the limit of %d players' rounds: check that this is the right file", maxGames)
	}
	g := new(Game)
	*round = append(*round, g)
	return g, nil
}

func (r *reader) addRound(round Round) {
	if len(round) > 0 {
		r.file.Rounds = append(r.file.Rounds, round)
	}
}

func (r *reader) readRound() error {
	var round Round
	err := r.array(func() error {
		g, err := r.addGame(&round)
		if err != nil {
			return err
		}
		return r.object(func(key string) error {
			switch key {
			case "username":
				return r.optional(&g.Player)
			case "alive":
				return r.optional(&g.Won)
			case "replay":
				return r.readGame(g)
			}
			return r.skip()
		})
	})
	r.addRound(round)
	return err
}

func (r *reader) readOldRound() error {
	var round Round
	var sides []struct {
		user         // engine 18 has the name here,
		User    user `json:"user"` // and engine 15 here
		Success bool `json:"success"`
	}
	err := r.object(func(key string) error {
		switch key {
		case "board":
			return r.optional(&sides)
		case "replays":
			return r.array(func() error {
				g, err := r.addGame(&round)
				if err != nil {
					return err
				}
				return r.readGame(g)
			})
		}
		return r.skip()
	})
	for i, side := range sides[:min(len(sides), len(round))] {
		round[i].Player, round[i].Won = side.User.Username, side.Success
		if side.Username != "" {
			round[i].Player = side.Username
		}
	}
	r.addRound(round)
	return err
}

func (r *reader) readGame(g *Game) error {
	return r.object(func(key string) error { return r.readGameMember(g, key) })
}

func (r *reader) readGameMember(g *Game, key string) error {
	switch key {
	case "events":
		return r.array(func() error { return r.readEvent(g) })
	case "options":
		return r.value(&g.recorded.options)
	case "results":
		var results snapshot
		err := r.optional(&results)
		g.recorded.addEnding(&results)
		return err
	}
	return r.skip()
}

const longestName = 32

// plainText makes a file's text safe to show, on a screen or in a terminal: short, on one line,
// and with no character that steers the cursor or the direction of writing.
func plainText(text string) string {
	var plain []rune
	for _, letter := range strings.TrimSpace(text) {
		if len(plain) == longestName {
			return string(plain[:longestName-1]) + "…"
		}
		if !unicode.IsPrint(letter) {
			letter = '?'
		}
		plain = append(plain, letter)
	}
	return string(plain)
}
