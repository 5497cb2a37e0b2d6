package catalogue

import (
	"fmt"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"ghostdrop/game/rules"
)

var gapPattern = regexp.MustCompile(`\{([^{}:]*)(?::([^{}]*))?\}`)

// samplesOf is values of one type, enough to meet any condition on it.
func samplesOf(value any) (samples []any) {
	switch value.(type) {
	case int:
		return []any{0, 1, 2, 5, 21, 1234}
	case float64:
		return []any{1.0, 2.5}
	case bool:
		return []any{false, true}
	case Columns:
		return []any{Column(3), Column(3) | Column(4) | Column(9)}
	case Line:
		return []any{PlayedLine, BetterLine, FirstLine, SecondLine}
	case rules.Piece:
		return []any{rules.T}
	case Clear:
		samples = []any{Clear{}, Clear{Lines: 4, Perfect: true}}
		for lines := 1; lines <= 4; lines++ {
			samples = append(samples, Clear{Lines: lines}, Clear{lines, rules.MiniSpin, rules.I, false})
			if lines < 4 {
				samples = append(samples, Clear{lines, rules.MiniSpin, rules.T, false})
				samples = append(samples, Clear{lines, rules.FullSpin, rules.T, false})
			}
		}
		return samples
	}
	return []any{"⇤ ⤓"}
}

// mixes is every mix of samples for some values.
func mixes(names []string) []map[string]any {
	all := []map[string]any{{}}
	for _, name := range names {
		var longer []map[string]any
		for _, mix := range all {
			for _, sample := range samplesOf(new(Values).named(name)) {
				next := maps.Clone(mix)
				next[name] = sample
				longer = append(longer, next)
			}
		}
		all = longer
	}
	return all
}

func lookupIn(mix map[string]any) lookup { return func(name string) any { return mix[name] } }

// auditor lists what is wrong with a catalogue.
type auditor struct {
	*language
	faults    []string
	termsUsed map[string]any // with a value of the type that each is used for
}

func audit(l *language, kinds map[Kind][]string) []string {
	a := auditor{language: l, termsUsed: map[string]any{}}
	for kind, names := range kinds {
		if len(l.sentences[kind]) == 0 {
			a.fault(string(kind), "has no sentence")
			continue
		}
		used := a.checkForms(string(kind), l.sentences[kind], mixes(names))
		for _, name := range names {
			if !slices.Contains(used, name) {
				a.fault(string(kind), "never uses its value %s", name)
			}
		}
	}
	for kind := range l.sentences {
		if _, ok := kinds[kind]; !ok {
			a.fault(string(kind), "is no kind")
		}
	}
	for name, forms := range l.terms {
		if a.termsUsed[name] == nil {
			a.fault(name, "is never used")
			continue
		}
		var all []map[string]any
		for _, sample := range samplesOf(a.termsUsed[name]) {
			all = append(all, map[string]any{"it": sample})
		}
		a.checkForms(name, forms, all)
	}
	return a.faults
}

func (a *auditor) fault(owner, format string, args ...any) {
	a.faults = append(a.faults, owner+" "+fmt.Sprintf(format, args...))
}

// checkForms returns the names of the values that the forms use.
func (a *auditor) checkForms(owner string, forms []string, all []map[string]any) (used []string) {
	use := func(path string) any {
		name, _, _ := strings.Cut(path, ".")
		used = append(used, name)
		value := valueAt(path, lookupIn(all[0]))
		if value == nil {
			a.fault(owner, "has no value %s", path)
		}
		return value
	}
	chosen := map[int]bool{}
	for _, mix := range all {
		chosen[a.choose(forms, lookupIn(mix))] = true
	}
	for i, form := range forms {
		conditions, sentence := splitForm(form)
		for _, c := range conditions {
			path, _, _ := strings.Cut(c, "=")
			use(path)
		}
		for _, gap := range gapPattern.FindAllStringSubmatch(sentence, -1) {
			a.checkStyle(owner, use(strings.ToLower(gap[1])), gap[2])
		}
		switch {
		case sentence == "" || strings.ContainsAny(gapPattern.ReplaceAllString(sentence, ""), "{}[]"):
			a.fault(owner, "has the malformed %q", form)
		case i == len(forms)-1 && conditions != nil:
			a.fault(owner, "ends with a condition")
		case !chosen[i]:
			a.fault(owner, "never says %q", form)
		}
	}
	return used
}

func (a *auditor) checkStyle(owner string, value any, style string) {
	if a.terms[style] != nil {
		a.termsUsed[style] = value
		return
	}
	switch value.(type) {
	case Clear, Line, bool:
		a.fault(owner, "needs a term for a %T", value)
	case float64:
		if strings.Trim(style, "0123456789") != "" {
			a.fault(owner, "has no term %s", style)
		}
	default:
		if style != "" {
			a.fault(owner, "has no term %s", style)
		}
	}
}

func TestEveryCatalogueIsWhole(t *testing.T) {
	for name, l := range languages {
		for _, fault := range audit(l, valueNames) {
			t.Errorf("%s: %s", name, fault)
		}
	}
}

func TestTheAuditFindsEachFault(t *testing.T) {
	for want, forms := range map[string][]string{
		"has no sentence":            nil,
		"never uses its value count": {"Some rows"},
		"has no value cuont":         {"{count} or {cuont} rows"},
		"has no value pieces":        {"[pieces=1] {count}", "{count}"},
		"has no term plural":         {"{count:plural}"},
		"has the malformed":          {"{count} {rows"},
		"ends with a condition":      {"[count=1] {count}"},
		"never says":                 {"{count} rows", "[count=1] 1 row", "{count}"},
	} {
		l := language{sentences: map[Kind][]string{"k": forms}}
		if faults := audit(&l, map[Kind][]string{"k": {"count"}}); !strings.Contains(fmt.Sprint(faults), want) {
			t.Errorf("%q gives %q, want %q", forms, faults, want)
		}
	}
}

// testdata/kinds.txt has a line for each kind: its name, and those of its values.
func TestKindsAndTheirValuesAreAsRecorded(t *testing.T) {
	recorded, err := os.ReadFile("testdata/kinds.txt")
	if err != nil {
		t.Fatal(err)
	}
	left := maps.Clone(valueNames)
	for line := range strings.Lines(string(recorded)) {
		words := strings.Fields(line)
		names, exists := left[Kind(words[0])]
		if !exists || !slices.Equal(names, words[1:]) {
			t.Errorf("%q was recorded, and may only gain values; it now has %q", words, names)
		}
		delete(left, Kind(words[0]))
	}
	for kind, names := range left {
		t.Errorf("add to testdata/kinds.txt: %s %s", kind, strings.Join(names, " "))
	}
}

func TestTheManualListsEveryKindThatIsPrintedAsJSON(t *testing.T) {
	page, err := os.ReadFile("../../../../docs/maintainers/kinds.md")
	if err != nil {
		t.Fatal(err)
	}
	textOnly := regexp.MustCompile(`^(summary|step|time|name)_`)
	for kind, names := range valueNames {
		row := fmt.Sprintf("| `%s` | %s |", kind, strings.Join(names, ", "))
		if !textOnly.MatchString(string(kind)) && !strings.Contains(string(page), row) {
			t.Errorf("kinds.md lacks the row %s", row)
		}
	}
}
