package room

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// MaxName is the most characters in a player's name.
const MaxName = 20

// CleanName keeps of a player's name only what prints, on one line. "" is no name, and so is the
// word by which the game calls whoever plays here.
func CleanName(name string) string {
	printed := strings.Map(func(r rune) rune {
		if !strconv.IsGraphic(r) && !unicode.IsSpace(r) || r == unicode.ReplacementChar {
			return -1
		}
		return r
	}, name)
	letters := []rune(strings.Join(strings.Fields(printed), " "))
	name = strings.TrimSpace(string(letters[:min(len(letters), MaxName)]))
	if strings.EqualFold(name, "you") {
		return ""
	}
	return name
}

func require(holds bool, otherwise string) error {
	if holds {
		return nil
	}
	return errors.New(otherwise)
}

func within(n, least, most int) bool { return n >= least && n <= most }

func checkName(name string) error {
	return require(name != "" && name == CleanName(name), "a name is not plain text")
}

func checkSeat(seat int) error { return require(within(seat, NoSeat, 1), "there is no such seat") }

func (*Pulse) validate() error    { return nil }
func (*Refusal) validate() error  { return nil }
func (m *Inputs) validate() error { return m.Log.validate() }

func (m *Hello) validate() error {
	const shortestKey, longestKey = 16, 64
	sized := within(len(m.Key), shortestKey, longestKey)
	sized = sized && (m.Device == "" || within(len(m.Device), shortestKey, longestKey))
	return cmp.Or(require(sized, "the key is too short or too long"), m.Handling.Validate())
}

func (m *Progress) validate() error {
	return cmp.Or(require(m.Seat <= 1, "there is no such seat"), m.Log.validate())
}

func (m *Garbage) validate() error {
	return require(within(m.Rows, 1, MaxRows), "an attack has no rows or too many")
}

func (m *Command) validate() error {
	if m.Do == SetSettings {
		return m.Settings.validate()
	}
	known := []Action{SetReady, SetPlaying, SetHidden, SetName, Kept, Leave}
	return require(slices.Contains(known, m.Do), "there is no such command")
}

func (s *Settings) validate() error {
	return cmp.Or(checkRules(s.Rules),
		require(within(s.Wins, 1, MaxWins), "the wins are out of range"),
		require(within(s.Handicap, -MaxHandicap, MaxHandicap), "the handicap is out of range"),
		require(s.Bot == CleanName(s.Bot), "the bot's name is not plain text"))
}

func checkRules(name string) error {
	return require(name == Guideline || name == League, "there are no such rules")
}

func (m *Status) validate() error {
	err := cmp.Or(m.Settings.validate(), require(within(m.You, 0, len(m.Members)-1), "you are no member"))
	for _, member := range m.Members {
		err = cmp.Or(err, checkName(member.Name), checkSeat(member.Seat))
	}
	return err
}

func (m *Snapshot) validate() error {
	onTime := m.Clock >= -Countdown && m.Clock <= 2*LongestRound
	err := cmp.Or(checkRules(m.Rules), checkSeat(m.Seat), require(onTime, "the clock is out of range"),
		require(within(m.Number, 1, math.MaxInt16), "there is no such round"))
	for _, p := range m.Players {
		err = cmp.Or(err, checkName(p.Name), p.Handling.Validate(), p.Log.validate())
	}
	for _, rows := range m.Garbage {
		err = cmp.Or(err, (&Garbage{rows}).validate())
	}
	if m.Result != nil {
		drawnMatch := m.Result.Last && m.Result.Winner == NoSeat
		err = cmp.Or(err, checkSeat(m.Result.Winner), require(!drawnMatch, "a match has no winner"))
	}
	return err
}
