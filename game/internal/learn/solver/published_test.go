package solver

import (
	"strings"
	"testing"

	"ghostdrop/game/rules"
)

// The fields and counts are those of solution-finder's tests and manual, and of Hsterts/h-docs.
var fields = map[string]string{
	"A": "XXXX____XX XXXX___XXX XXXX__XXXX XXXX___XXX", "B": "XXX_____XX XXX____XXX XXX___XXXX XXX____XXX",
	"C": "XXXXX____X XXXXXX___X XXXXXXX__X XXXXXX___X", "D": "XXXXX_____ XXXXXX____ XXXXXXX___ XXXXXX____",
	"E": strings.Repeat("XXXXXX____ ", 4), "F": "XXXXXX____ XXXXXX____ XXXXXX_X__ XXXXXXXXX_",
	"G": "X________X X________X XX______XX XXXXXX__XX", "H": "X_________ X___X_____ XXXXXXX___ XXXXXX____",
	"I": "_______X__ ______XX__ ____XXXXXX ___XXXXXXX", "J": "X_________ XXXX______ XXXXX_____ XXXXXX____",
	"K": "XX________ XXX______X XXX_____XX XXXX_____X", "L": "_________X ____X___XX ____XXXXXX ____XXXXXX",
	"M": strings.Repeat("XXXX______ ", 4), "N": "X_________ X___X_____ XXXXXXX___ XXXXXX____",
	"O": "_XX_______ XX________", "empty": "",
	"P": "XX________ XX________ XXX______X XXXXXXX__X XXXXXX___X XXXXXXX_XX",
	"Q": strings.Repeat("XXXXXX____ ", 6) + "XXXXXXXX__ XXXXXXXX__",
	"R": "XXXXXX____ XXXXXXX___ XXXXXXXX__ XXXXXXX___", "S": "XXX_______ XXX______X XXX_____XX XXX______X",
	"T":   "X_________ XXXXXXXX__ XXXXXXXXX_ XXXXXX____",
	"six": strings.Repeat("XXXXXX____ ", 6), "eight": strings.Repeat("__XXXXXXXX ", 8),
}

type published struct {
	field, pattern string
	lines          int
	how            string // "no hold", "hard drop" or ""
	count, total   int
}

func (c published) problem(t testing.TB) (Problem, []Queue) {
	t.Helper()
	board, err := rules.ParseBoard(strings.ReplaceAll(fields[c.field], " ", "\n"))
	if err != nil && c.field != "empty" {
		t.Fatal(err)
	}
	p := Problem{Board: board, Lines: c.lines, Rules: rules.Guideline(), NoHold: c.how == "no hold"}
	p.Rules.StraightDrop = c.how == "hard drop"
	return p, queuesOf(t, c.pattern)
}

func queuesOf(t testing.TB, text string) []Queue {
	t.Helper()
	pattern, err := ParsePattern(text)
	if err != nil {
		t.Fatal(err)
	}
	queues, err := pattern.Queues()
	if err != nil {
		t.Fatal(err)
	}
	return queues
}

var percents = []published{
	{"A", "*p4", 4, "", 514, 840}, {"B", "I,*p4", 4, "", 711, 840}, {"C", "*p4", 4, "", 514, 840},
	{"D", "I,*p4", 4, "", 711, 840}, {"E", "T,*p4", 4, "", 744, 840}, {"E", "*p4", 4, "hard drop", 314, 840},
	{"F", "*p4", 4, "", 312, 840}, {"G", "*p6", 4, "no hold", 1439, 5040}, {"H", "*p7", 4, "no hold", 727, 5040},
	{"I", "*p6", 4, "no hold", 744, 5040}, {"J", "*p7", 4, "", 4636, 5040}, {"K", "*p7", 4, "", 5008, 5040},
	{"L", "*p7", 4, "", 5028, 5040}, {"M", "*p7", 4, "", 5040, 5040}, {"N", "*p7", 4, "", 4736, 5040},
	{"O", "[TZ]p2,*p7", 4, "", 10080, 10080}, {"empty", "S,[TZ]p2,*p7", 4, "", 10080, 10080},
	{"P", "*p7", 6, "", 5038, 5040}, {"Q", "*p7", 8, "", 5032, 5040},
}

func TestPublishedChances(t *testing.T) {
	for _, c := range percents {
		p, queues := c.problem(t)
		solved, err := Solve(t.Context(), p, queues)
		if got := Count(solved); err != nil || got != c.count || len(queues) != c.total {
			t.Errorf("%+v: %d of %d, %v", c, got, len(queues), err)
		}
	}
}

func TestPublishedSolutions(t *testing.T) {
	for _, c := range []published{
		{"A", "*p4", 4, "", 18, 840}, {"R", "T,*p3", 4, "no hold", 9, 210}, {"M", "*p7", 4, "no hold", 245, 5040},
		{"S", "*p7", 4, "no hold", 173, 5040}, {"E", "*p7", 4, "", 135, 5040}, {"T", "S,L,O,I,T", 4, "", 3, 1},
		{"empty", "J,Z,O,S,L,I,I,J,S,O,Z", 4, "", 71, 1}, {"six", "*p7", 6, "", 1002, 5040},
		{"eight", "*,*p4", 8, "", 298, 5880},
	} {
		p, queues := c.problem(t)
		solutions, err := Paths(t.Context(), p, queues)
		if err != nil || len(solutions) != c.count || len(queues) != c.total {
			t.Errorf("%+v: %d solutions for %d queues, %v", c, len(solutions), len(queues), err)
		}
	}
}

// BenchmarkSolve starts each run knowing nothing, on one thread.
func BenchmarkSolve(b *testing.B) {
	for _, c := range percents[8:] {
		b.Run(c.field, func(b *testing.B) {
			p, queues := c.problem(b)
			b.ReportAllocs()
			for b.Loop() {
				j := job{Problem: p, Queues: queues, Bytes: tableBytes}
				if _, err := new(handler).Do(j, func() bool { return false }); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
