package profile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"ghostdrop/game/engine"
)

// Category is what games must have in common to compete for one record.
type Category struct {
	Mode   engine.Mode
	Rules  Rules
	Length int // 0 for the mode's usual one
	// A rival in versus is either a level or a built-in bot, known by its name, or a bot file, known
	// by the fingerprint of all that decides its play.
	Rival, Fingerprint string
}

// CategoryOf is the category of a game. rival is "" outside versus, and fingerprint unless the rival is a bot file.
func CategoryOf(c *engine.Config, rival, fingerprint string) Category {
	g := Game{Mode: c.Mode, Rules: RulesOf(c), Length: unless(UsualLength(c.Mode), c.Length), Rival: rival, Fingerprint: fingerprint}
	return g.Category()
}

// Category is the one that the game competes in.
func (g *Game) Category() Category {
	c := Category{g.Mode, g.Rules, g.Length, g.Rival, g.Fingerprint}
	if g.Fingerprint != "" {
		c.Rival = ""
	}
	return c
}

// Timed reports whether a mode is won by speed, not by score.
func Timed(m engine.Mode) bool { return m == engine.Sprint || m == engine.Dig || m == engine.Versus }

// Lengths lists the lengths at which a mode can be played, shortest first. It is nil for a mode with no such choice.
func Lengths(m engine.Mode) []int {
	switch m {
	case engine.Sprint:
		return []int{20, 40, 100}
	case engine.Dig:
		return []int{10, 18, 30, 100}
	}
	return nil
}

// UsualLength is the length of a game that names none. It is 0 for a mode with no such choice.
func UsualLength(m engine.Mode) int {
	if Lengths(m) == nil {
		return 0
	}
	return m.Goal().Rows
}

// ParseLength reads one of a mode's lengths, as typed.
func ParseLength(m engine.Mode, text string) (int, error) {
	if Lengths(m) == nil {
		return 0, fmt.Errorf("%s has no choice of length: use it with the mode sprint or dig", m)
	}
	length, _ := strconv.Atoi(strings.TrimSpace(text))
	if !slices.Contains(Lengths(m), length) {
		return 0, fmt.Errorf("%.40q is not a length of %s: use one of %s", text, m, strings.Join(convert(Lengths(m), strconv.Itoa), ", "))
	}
	return length, nil
}

func checkLength(setting string, m engine.Mode, length int) error {
	if _, err := ParseLength(m, strconv.Itoa(length)); err != nil {
		return fmt.Errorf("%s: %w", setting, err)
	}
	return nil
}

// Rows is the lines of a sprint or the rows of a digging game, and 0 in the other modes.
func (c Category) Rows() int { return cmp.Or(c.Length, UsualLength(c.Mode)) }

// Name is the mode with its length, such as "sprint 40".
func (c Category) Name() string {
	if c.Rows() == 0 {
		return c.Mode.String()
	}
	return fmt.Sprint(c.Mode, " ", c.Rows())
}

// Compare orders two results of the category, the better first.
func (c Category) Compare(a, b int64) int {
	if Timed(c.Mode) {
		return cmp.Compare(a, b)
	}
	return cmp.Compare(b, a)
}
