package solver

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"ghostdrop/game/rules"
)

// The limits of a pattern: its length in bytes, and its queues.
const (
	MaxPatternSize = 1 << 20
	MaxQueues      = 5_000_000
)

// Pattern is a set of queues of one length, in the syntax of solution-finder:
//
//	T        that piece             [SZ]p2   two different ones of those, in either order
//	[SZ]     one of those           [SZL]!   all of those, in any order
//	[^T]     any piece but those    *p4, *!  the same for all seven
//	*        any piece              A;B      the queues of A, and those of B
//
// Commas between parts are optional. A new line is a semicolon, # starts a comment, and a fumen's
// #Q=[H](C)NEXT is that one queue.
type Pattern struct{ alternatives [][]draw }

// draw is every ordered choice of some different pieces from a set.
type draw struct {
	from  rules.PieceSet
	count int
}

// ParsePattern names the place of a mistake.
func ParsePattern(text string) (p Pattern, err error) {
	if len(text) > MaxPatternSize {
		return p, fmt.Errorf("the pattern is longer than the limit of %d KiB", MaxPatternSize>>10)
	}
	r := patternReader{text: []rune(text)}
	for ; r.at < len(r.text); r.at++ {
		start := r.at
		draws, err := r.alternative()
		if err != nil {
			return p, err
		}
		if len(draws) == 0 {
			continue
		}
		if len(p.alternatives) > 0 && length(draws) != p.Len() {
			r.at = start
			return p, r.mistake("these queues have %d pieces, and those before have %d: make them alike", length(draws), p.Len())
		}
		p.alternatives = append(p.alternatives, draws)
	}
	if len(p.alternatives) == 0 {
		return p, fmt.Errorf("the pattern has no pieces: give one such as %q", "T,*p4")
	}
	return p, nil
}

type patternReader struct {
	text []rune
	at   int
}

// peek is the next character in upper case. The end of the text reads as the end of a line.
func (r *patternReader) peek() rune {
	if r.at >= len(r.text) {
		return '\n'
	}
	return unicode.ToUpper(r.text[r.at])
}

func (r *patternReader) take(c rune) bool {
	taken := r.peek() == c
	if taken {
		r.at++
	}
	return taken
}

func (r *patternReader) mistake(format string, args ...any) error {
	lines := strings.Split(string(r.text[:r.at]), "\n")
	place := fmt.Sprint("character ", len([]rune(lines[len(lines)-1]))+1)
	if slices.Contains(r.text, '\n') {
		place = fmt.Sprintf("line %d, %s", len(lines), place)
	}
	return fmt.Errorf("the pattern is wrong at %s: %s", place, fmt.Sprintf(format, args...))
}

func isFiller(c rune) bool {
	return c != '\n' && unicode.IsSpace(c) || strings.ContainsRune(",'\"\ufeff", c)
}

// alternative reads up to a semicolon or the end of a line.
func (r *patternReader) alternative() (draws []draw, err error) {
	quiz := false
	for c := r.peek(); c != '\n' && c != ';'; c = r.peek() {
		switch {
		case isFiller(c), quiz && strings.ContainsRune("[]()", c):
			r.at++
		case c == '#' && draws == nil && strings.HasPrefix(string(r.text[r.at:min(r.at+3, len(r.text))]), "#Q="):
			quiz, r.at = true, r.at+3
		case c == '#':
			for r.peek() != '\n' {
				r.at++
			}
		default:
			d, err := r.draw()
			if err != nil {
				return nil, err
			}
			draws = append(draws, d)
		}
	}
	return draws, nil
}

func (r *patternReader) draw() (d draw, err error) {
	d = draw{rules.AllPieces, 1}
	switch {
	case r.take('['):
		d.from, err = r.set()
	case !r.take('*'):
		d.from, err = r.piece()
		return d, err
	}
	if err != nil {
		return d, err
	}
	if r.take('!') {
		d.count = d.from.Len()
	} else if r.take('P') {
		start := r.at
		for d.count = 0; r.peek() >= '0' && r.peek() <= '9'; r.at++ {
			d.count = min(10*d.count+int(r.peek()-'0'), 100)
		}
		if d.count < 1 || d.count > d.from.Len() {
			r.at = start
			return d, r.mistake("p needs a number from 1 to %d, the pieces that it draws from", d.from.Len())
		}
	}
	return d, nil
}

func (r *patternReader) piece() (rules.PieceSet, error) {
	pieces, _ := rules.ParsePieces(string(r.peek()))
	if len(pieces) != 1 {
		return 0, r.mistake("%q is not a piece: use I, O, T, L, J, S, Z, * or a set such as [SZ]p2", r.text[r.at])
	}
	r.at++
	return 1 << pieces[0], nil
}

// set reads what follows a [.
func (r *patternReader) set() (set rules.PieceSet, err error) {
	opening, inverse := r.at-1, false
	for !r.take(']') {
		switch c := r.peek(); {
		case c == '\n' || c == ';' || c == '[':
			r.at = opening
			return 0, r.mistake("this [ has no ]")
		case isFiller(c), c == '^' && set == 0:
			inverse, r.at = inverse || c == '^', r.at+1
		default:
			piece, err := r.piece()
			if err != nil {
				return 0, err
			}
			if set&piece != 0 {
				r.at--
				return 0, r.mistake("%c is in this set twice", c)
			}
			set |= piece
		}
	}
	if inverse {
		set ^= rules.AllPieces
	}
	if set == 0 {
		r.at = opening
		return 0, r.mistake("this set has no pieces")
	}
	return set, nil
}

func length(draws []draw) (pieces int) {
	for _, d := range draws {
		pieces += d.count
	}
	return pieces
}

// Len is the pieces in each queue.
func (p Pattern) Len() int { return length(p.alternatives[0]) }

// Count is the queues, with those that two alternatives share counted twice.
func (p Pattern) Count() (count float64) {
	for _, draws := range p.alternatives {
		ways := 1.0
		for _, d := range draws {
			for i := range d.count {
				ways = math.Min(ways*float64(d.from.Len()-i), math.MaxInt64)
			}
		}
		count += ways
	}
	return count
}

// UpTo is the pattern of the queues' first pieces.
func (p Pattern) UpTo(pieces int) (cut Pattern) {
	for _, draws := range p.alternatives {
		var first []draw
		for i := 0; i < len(draws) && length(first) < pieces; i++ {
			first = append(first, draw{draws[i].from, min(draws[i].count, pieces-length(first))})
		}
		cut.alternatives = append(cut.alternatives, first)
	}
	return cut
}

// Queues lists each queue once, or refuses a pattern that is past the limits.
func (p Pattern) Queues() ([]Queue, error) {
	if p.Len() > MaxQueue || p.Count() > MaxQueues {
		const past = "the pattern has %.0f queues of %d pieces, and the limit is %d of %d: fix some of its pieces"
		return nil, fmt.Errorf(past, p.Count(), p.Len(), MaxQueues, MaxQueue)
	}
	queues := make([]Queue, 0, int(p.Count()))
	for _, draws := range p.alternatives {
		queues = appendQueues(queues, 0, draw{}, draws)
	}
	if len(p.alternatives) > 1 {
		slices.SortFunc(queues, compareQueues)
	}
	return slices.Compact(queues), nil
}

// appendQueues lists the queues that start with q, go on with what is left of a draw, and end with more.
func appendQueues(dst []Queue, q Queue, d draw, more []draw) []Queue {
	if d.count == 0 && len(more) == 0 {
		return append(dst, q)
	}
	if d.count == 0 {
		d, more = more[0], more[1:]
	}
	for piece := rules.I; piece <= rules.Z; piece++ {
		if d.from.Has(piece) {
			dst = appendQueues(dst, q.then(piece), draw{d.from &^ (1 << piece), d.count - 1}, more)
		}
	}
	return dst
}

// compareQueues orders queues as a dictionary would, in which those that start alike stand together.
func compareQueues(a, b Queue) int {
	for a != b && a.first() == b.first() {
		a, b = a>>3, b>>3
	}
	return int(a.first()) - int(b.first())
}
