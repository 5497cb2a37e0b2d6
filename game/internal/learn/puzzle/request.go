package puzzle

import (
	"fmt"
	"strings"
)

// Request is what an address or a flag asks for. At most one field is set; with none, it is the list of puzzles.
type Request struct {
	Puzzle      *Puzzle
	Theme       Theme
	Daily, Rush bool
}

// ParseRequest reads a link, its code alone, a theme's name, "daily", "rush" or "all".
func ParseRequest(text string) (r *Request, err error) {
	const longestName = 20
	if code, inLink := CodeIn(text); inLink {
		text = code
	}
	switch r = new(Request); strings.ToLower(strings.TrimSpace(text)) {
	case "", "all":
	case "daily":
		r.Daily = true
	case "rush":
		r.Rush = true
	default:
		if len(text) > longestName || strings.ContainsAny(text, "0123456789") {
			r.Puzzle, err = ParseLink(text)
		} else if r.Theme, err = ParseTheme(text); err != nil {
			err = fmt.Errorf("%w (daily, rush, all and a link work too)", err)
		}
	}
	return r, err
}
