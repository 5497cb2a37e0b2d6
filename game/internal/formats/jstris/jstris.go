// Package jstris opens Jstris replays of sprint, cheese race and ultra.
//
// A replay is JSON, usually compressed into a text that the site shows for copying. It has a seed
// and a stream of moves with their times, so no handling is modelled. It states no counts and no
// board: a game matches if every move is legal, and it reaches its goal at its stated time.
package jstris

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"time"

	"ghostdrop/game/internal/formats/imported"
)

// MaxSize is the most bytes that a replay may have, as text or as JSON. An hour's play has 60 kB.
const MaxSize = 1 << 20

// textStart is what the first two characters of any JSON object are compressed to.
const textStart = "N4Ig"

// quotes may be around a text. A chat's code block has the second.
const quotes = "\"`"

// playerName stands in for the name that a replay lacks.
const playerName = "Jstris player"

var (
	errDamaged  = errors.New("the Jstris replay is damaged or cut short: copy all of its text again")
	errTooLarge = fmt.Errorf("the Jstris replay is larger than the limit of %d MB: check that this is the right file",
		MaxSize>>20)

	textPattern = regexp.MustCompile(`^[\s` + quotes + `]*` + textStart + `[\w+$ -]{8}`)
	jsonPattern = regexp.MustCompile(`"c"\s*:\s*\{[^{}]*"(softDropId|gameStart)"\s*:`)
)

// Recognize reports whether a text is meant as a replay. It may still be damaged.
func Recognize(text []byte) bool {
	return textPattern.Match(text) || bytes.HasPrefix(bytes.TrimSpace(text), []byte("{")) && jsonPattern.Match(text)
}

// replay is the JSON.
type replay struct {
	Config *config `json:"c"`
	Moves  string  `json:"d"`
}

type config struct {
	Version    float64 `json:"v"`
	Seed       any     `json:"seed"` // a text, or a number if it has only digits
	Mode       int     `json:"m"`    // the mode times 65536, and its length
	Start      float64 `json:"gameStart"`
	End        float64 `json:"gameEnd"` // both in Unix milliseconds
	SoftDrop   int     `json:"softDropId"`
	Ruleset    int     `json:"r"`
	Randomizer int     `json:"rnd"`
	PieceSet   int     `json:"bbs"`
}

// Read opens a replay's text or its JSON, and checks the game. It calls pause every fraction of a
// millisecond, and an error from there stops it.
func Read(text string, pause func() error) (*imported.File, error) {
	r, err := parse(text)
	if err != nil {
		return nil, err
	}
	g := &game{Game: imported.Game{Player: playerName}}
	g.Recording = g
	file := &imported.File{Site: "Jstris", Rounds: []imported.Round{{&g.Game}}}
	if start := time.UnixMilli(int64(r.Config.Start)); start.Year() > 2000 && start.Year() < 3000 {
		file.Played = start.UTC()
	}
	file.Mode, err = g.readConfig(r.Config)
	if err == nil {
		g.moves, err = decodeMoves(r.Moves)
	}
	switch {
	case errors.Is(err, errDamaged):
		return nil, err
	case err != nil:
		g.Refuse(err.Error())
		return file, nil
	}
	return file, g.check(pause)
}

func parse(text string) (r replay, err error) {
	if len(text) > MaxSize {
		return r, errTooLarge
	}
	text = strings.TrimSpace(text)
	if !strings.HasPrefix(text, "{") {
		text, err = decompress(unwrap(text))
		if err != nil {
			return r, err
		}
	}
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	if decoder.Decode(&r) != nil || r.Config == nil {
		return r, errDamaged
	}
	return r, nil
}

// unwrap undoes what happens to a long text on its way: quotes, broken lines, and the spaces that
// an address makes of its plus signs.
func unwrap(text string) string {
	var joined strings.Builder
	for line := range strings.Lines(strings.Trim(text, quotes)) {
		joined.WriteString(strings.ReplaceAll(strings.TrimSpace(line), " ", "+"))
	}
	return joined.String()
}
