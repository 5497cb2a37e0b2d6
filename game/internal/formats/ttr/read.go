package ttr

import (
	"encoding/json"
	"fmt"
	"time"

	"ghostdrop/game/internal/formats/imported"
)

// reader collects a file's rounds from either shape. The shapes share no key that means two things,
// so it need not know which one it has.
type reader struct {
	*stream
	file          *File
	rounds        [][]*game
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
	solo := new(game)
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
	if len(r.rounds) == 0 && len(solo.recorded.options) > 0 {
		if len(users) > 0 {
			soloist = users[0]
		}
		solo.Player = soloist.Username
		r.rounds = [][]*game{{solo}}
	}
	if len(r.rounds) == 0 {
		return errNotReplay
	}
	r.file.Mode = modeOf(mode, len(r.rounds[0]))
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

func (r *reader) addGame(round *[]*game) (*game, error) {
	r.games++
	if r.games > maxGames {
		return nil, fmt.Errorf("the replay has more than the limit of %d players' rounds: check that this is the right file", maxGames)
	}
	g := new(game)
	*round = append(*round, g)
	return g, nil
}

func (r *reader) addRound(round []*game) {
	if len(round) > 0 {
		r.rounds = append(r.rounds, round)
	}
}

func (r *reader) readRound() error {
	var round []*game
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
	var round []*game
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

func (r *reader) readGame(g *game) error {
	return r.object(func(key string) error { return r.readGameMember(g, key) })
}

func (r *reader) readGameMember(g *game, key string) error {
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

func modeOf(name string, players int) imported.Mode {
	switch {
	case name == "league":
		return imported.League
	case players > 1:
		return imported.Room
	case name == "40l":
		return imported.FortyLines
	case name == "blitz":
		return imported.Blitz
	}
	return imported.Custom
}
