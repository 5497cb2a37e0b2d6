// Package coachtest checks the coach from outside. It replays a verdict's lines in a real game, reads
// each sentence as text, and tests it on a plain grid of cells. It also has bots play games to review.
package coachtest

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ghostdrop/ai"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/rules"
)

// Check verifies every summary, note and reason of some lines from one position, and counts the
// sentences. A sentence that it cannot read is false.
func Check(lines []coach.Line, reasons []coach.Reason, c coach.Conditions) (sentences int, err error) {
	played := make([]line, len(lines))
	for i := range lines {
		played[i], err = replay(&lines[i], max(c.Level, 1))
		if err != nil {
			return 0, fmt.Errorf("line %d: %w", i+1, err)
		}
	}
	var errs []error
	check := func(text string, holds bool) {
		sentences++
		if !holds {
			errs = append(errs, fmt.Errorf("%q is false", text))
		}
	}
	for i := range lines {
		check(lines[i].Summary.Text(), read(lines[i].Summary.Text(), claim{mine: played[i], at: anywhere}))
		for j := range lines[i].Steps {
			if note := lines[i].Steps[j].Note.Text(); note != "" {
				check(note, noteHolds(note, played[i], j))
			}
		}
	}
	for _, r := range reasons {
		c := claim{mine: played[r.Line], at: r.Step, rival: rivalOf(lines)}
		if len(played) > 1 {
			c.other = played[1-r.Line]
		}
		for y := range rules.Rows {
			for x := range rules.Columns {
				if r.Cells.Filled(x, y) {
					c.cells = append(c.cells, cell{x, y})
				}
			}
		}
		text := r.Text()
		if strings.Contains(text, "after this piece") && c.other != nil {
			c.mine, c.other = c.mine[:1], c.other[:1]
		}
		for _, name := range namesOf[1-r.Line] {
			text = strings.Replace(text, "; "+name+" ", "; "+theOther+" ", 1)
		}
		if parts := decidedBy.FindStringSubmatch(text); parts != nil {
			check(text, weighedMost(&lines[0].Search, &lines[1].Search, ai.Feature(parts[2]), parts[1]))
			continue
		}
		check(r.Text(), r.Step < len(c.mine) && r.General == (len(c.cells) == 0) && read(text, c))
	}
	return sentences, errors.Join(errs...)
}

var decidedBy = regexp.MustCompile(`^Move 1 scores more than move 2, mostly because it (.+) \((\w+)\)$`)

// weighedMost reports whether no feature favours the first line more than the named one, and whether
// the phrase is that feature's.
func weighedMost(first, second *ai.Candidate, feature ai.Feature, phrase string) bool {
	named := slices.IndexFunc(first.Reasons, func(r ai.Reason) bool { return r.Feature == feature })
	if named < 0 || first.Score <= second.Score {
		return false
	}
	gain := func(i int) float64 { return first.Reasons[i].Score - second.Reasons[i].Score }
	for i := range first.Reasons {
		if gain(i) > gain(named) {
			return false
		}
	}
	return phrase == feature.Phrase(first.Reasons[named].Value > second.Reasons[named].Value)
}

// anywhere is the step of a sentence that points at none.
const anywhere = -1

// claim is a sentence's setting, and the parts of it that its pattern captured.
type claim struct {
	mine, other line
	at          int
	cells       []cell
	parts       []string
	rival       *rival // nil unless the lines are a bot's that saw its opponent
}

// theOther takes the place of the right name for the line that a reason compares with.
const theOther = "THE OTHER"

// namesOf is what each line is called, in a verdict and in advice.
var namesOf = [2][]string{{"the played move", "move 1"}, {"the better move", "move 2"}}

// A pattern is a sentence with these gaps, each of which captures its text.
var gaps = strings.NewReplacer(
	"{n}", `(none|\d[\d,]*)`,
	"{when}", `(now|in \d+ pieces)`,
	"{columns}", `(column \d+|columns \d+(?:, \d+)* and \d+)`,
	"{clear}", `((?:mini )?(?:[IJLOSTZ]-spin )?(?:single|double|triple|quad)|perfect clear|no clear)`,
	"{after}", `after (this piece|\d+ pieces)`,
	"{other}", theOther,
	"{s}", `s?`, "{a}", `(?:an? )?`,
)

type sentence struct {
	pattern *regexp.Regexp
	holds   func(c *claim) bool
}

func says(pattern string, holds func(c *claim) bool) sentence {
	return sentence{regexp.MustCompile("(?i)^" + gaps.Replace(pattern) + "$"), holds}
}

var badPlural = regexp.MustCompile(`(?:^|[^\d,])1 (?:garbage |covered )?(?:row|piece|cell|hole|line|point|clear)s\b|(?:[02-9]|\d1) (?:garbage |covered )?(?:row|piece|cell|hole|line|point|clear)\b`)

func read(text string, c claim) bool {
	for _, s := range sentences {
		if parts := s.pattern.FindStringSubmatch(text); parts != nil {
			c.parts = parts[1:]
			return !badPlural.MatchString(text) && s.holds(&c)
		}
	}
	return false
}

func (c *claim) number(part int) int {
	n, _ := strconv.Atoi(strings.ReplaceAll(c.parts[part], ",", "")) // "none" is 0
	return n
}

var digits = regexp.MustCompile(`\d+`)

// columns counts from 0.
func (c *claim) columns(part int) (columns []int) {
	for _, text := range digits.FindAllString(c.parts[part], -1) {
		x, _ := strconv.Atoi(text)
		columns = append(columns, x-1)
	}
	return columns
}

// when is the step that "now" or "in 3 pieces" names, if the sentence points there too.
func (c *claim) when(part int) (s *step, ok bool) {
	i := 0
	if numbers := c.columns(part); len(numbers) > 0 {
		i = numbers[0]
	}
	if i >= len(c.mine) || c.at != anywhere && c.at != i {
		return nil, false
	}
	return &c.mine[i], c.at == anywhere || allIn(cellsOf(c.mine[i].move.Placement), c.cells)
}

// after reports whether both lines have that many pieces, and the sentence points at the last.
func (c *claim) after(part int) bool {
	pieces := slices.Max(append(c.columns(part), 0)) + 1 // "this piece" has no figure
	return len(c.mine) == pieces && len(c.other) == len(c.mine) && c.at == len(c.mine)-1
}

func (c *claim) marks(cells []cell) bool { return allIn(cells, c.cells) && allIn(c.cells, cells) }

func (c *claim) inColumns(part int) bool { return slices.Equal(columnsOf(c.cells), c.columns(part)) }

// noteHolds checks each sentence of a step's note.
func noteHolds(note string, l line, i int) bool {
	s := &l[i]
	so := func(n int, noun string) string { return fmt.Sprint(n, " ", noun, strings.Repeat("s", min(n, 2)/2)) }
	truths := []string{
		s.name(), "cancels " + so(s.Cancelled, "row"), "sends " + so(s.Sent, "row"), "digs " + so(int(s.Dug), "row"),
		"scores " + so(int(s.Score), "point"), "takes " + so(s.Risen, "row") + " of garbage",
	}
	for phrase, holds := range map[string]bool{
		"breaks back-to-back": s.breaksChain(), "finishes the game": i == len(l)-1 && l.finishes(), "tops out": s.over,
	} {
		if holds {
			truths = append(truths, phrase)
		}
	}
	for phrase := range strings.SplitSeq(note, ". ") {
		phrase = strings.ReplaceAll(phrase, ",", "")
		if !slices.ContainsFunc(truths, func(truth string) bool { return strings.EqualFold(truth, phrase) }) {
			return false
		}
	}
	return true
}
