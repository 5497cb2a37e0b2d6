package catalogue

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// language is one catalogue. Each kind has a list of whole sentences, and the first whose
// conditions hold is said:
//
//	[count=1 pieces=1] Digs 1 garbage row now; {against:move} digs {other:or_none}
//	 │                                          │        └ a term, which words the value
//	 └ conditions on values                     └ a gap; with a capital, its text gets one too
//
// A condition lists what a value may be, as in piece=I,L,O. For a whole number that may be one of
// the language's plural classes, and for columns it is how many there are. A fraction's gap can give
// its decimals, as in {seconds:2}. A term is written like a kind, and calls its value "it". A clear
// has the parts it.lines, it.spin, it.piece and it.perfect.
type language struct {
	sentences map[Kind][]string
	terms     map[string][]string

	// plural names a number's class, such as "few". It is nil if "=1" is all that is needed.
	plural func(n int) string
	// number writes a figure with some decimals, or with -1 as many as it has.
	number      func(x float64, decimals int) string
	comma, and  string // in a list
	stop, space string // after a sentence, and before the next
}

// languages has every catalogue, for the test that audits them.
var languages = map[string]*language{"en": &english}

// spoken is the language of the screens and the commands.
var spoken = languages["en"]

// lookup finds a value by its name, or gives nil.
type lookup func(name string) any

// text gives the kind itself for one that it does not know, as from a later release's file.
func (l *language) text(m Message) string {
	forms, known := l.sentences[m.Kind]
	if !known {
		return string(m.Kind)
	}
	return l.say(forms, m.Values.named)
}

func (l *language) sentence(m Message) string {
	text := l.text(m)
	if text == "" || strings.HasSuffix(text, l.stop) {
		return text
	}
	return text + l.stop
}

func (l *language) say(forms []string, values lookup) string {
	_, rest := splitForm(forms[l.choose(forms, values)])
	var text strings.Builder
	for {
		before, after, found := strings.Cut(rest, "{")
		text.WriteString(before)
		if !found {
			return text.String()
		}
		var gap string
		gap, rest, _ = strings.Cut(after, "}")
		text.WriteString(l.fill(gap, values))
	}
}

// choose is the index of the first form whose conditions hold. The last has none.
func (l *language) choose(forms []string, values lookup) int {
	for i, form := range forms {
		conditions, _ := splitForm(form)
		if !slices.ContainsFunc(conditions, func(c string) bool { return !l.holds(c, values) }) {
			return i
		}
	}
	return len(forms) - 1
}

func splitForm(form string) (conditions []string, sentence string) {
	if !strings.HasPrefix(form, "[") {
		return nil, form
	}
	head, sentence, _ := strings.Cut(form[1:], "] ")
	return strings.Fields(head), sentence
}

func (l *language) holds(condition string, values lookup) bool {
	name, list, _ := strings.Cut(condition, "=")
	value, allowed := valueAt(name, values), strings.Split(list, ",")
	if columns, ok := value.(Columns); ok {
		value = len(columns.numbers())
	}
	if n, ok := value.(int); ok && l.plural != nil && slices.Contains(allowed, l.plural(n)) {
		return true
	}
	return slices.Contains(allowed, fmt.Sprint(value))
}

// valueAt also finds the parts of a clear.
func valueAt(name string, values lookup) any {
	name, part, _ := strings.Cut(name, ".")
	value := values(name)
	if c, ok := value.(Clear); ok && part != "" {
		return map[string]any{"lines": c.Lines, "spin": c.Spin, "piece": c.Piece, "perfect": c.Perfect}[part]
	}
	return value
}

func (l *language) fill(gap string, values lookup) string {
	name, style, _ := strings.Cut(gap, ":")
	lower := strings.ToLower(name)
	text := l.write(valueAt(lower, values), style)
	if name != lower {
		first, size := utf8.DecodeRuneInString(text)
		return string(unicode.ToTitle(first)) + text[size:]
	}
	return text
}

func (l *language) write(value any, style string) string {
	if term, ok := l.terms[style]; ok {
		return l.say(term, func(string) any { return value })
	}
	switch value := value.(type) {
	case int:
		return l.number(float64(value), 0)
	case float64:
		decimals, err := strconv.Atoi(style)
		if err != nil {
			decimals = -1
		}
		return l.number(value, decimals)
	case Columns:
		return l.list(value.numbers())
	}
	return fmt.Sprint(value)
}

func (l *language) list(numbers []int) (text string) {
	for i, n := range numbers {
		if i > 0 && i == len(numbers)-1 {
			text += l.and
		} else if i > 0 {
			text += l.comma
		}
		text += l.number(float64(n), 0)
	}
	return text
}
