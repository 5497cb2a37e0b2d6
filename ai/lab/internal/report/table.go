// Package report lays results out: tables for the terminal, and self-contained HTML pages with charts.
package report

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"
	"unicode"

	"ghostdrop/ai/lab/internal/stats"
)

// Table is rows of text; the first is the heading.
type Table [][]string

// Add appends a row.
func (t *Table) Add(cells ...string) { *t = append(*t, cells) }

// String aligns the columns for a terminal.
func (t Table) String() string {
	var aligned, text strings.Builder
	w := tabwriter.NewWriter(&aligned, 0, 0, 3, ' ', 0)
	for _, row := range t {
		for _, cell := range row {
			_, _ = fmt.Fprint(w, Printable(cell), "\t")
		}
		_, _ = fmt.Fprintln(w)
	}
	_ = w.Flush() // a strings.Builder cannot fail
	for line := range strings.Lines(aligned.String()) {
		text.WriteString(strings.TrimRight(line, " \n") + "\n")
	}
	return text.String()
}

// Printable keeps a name from a file or an outside bot from steering the terminal.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) {
			return r
		}
		return unicode.ReplacementChar
	}, text)
}

// Cell keeps text from being run as a formula when a spreadsheet opens a CSV file.
func Cell(text string) string {
	text = Printable(text)
	if trimmed := strings.TrimSpace(text); trimmed != "" && strings.ContainsRune("=+-@", rune(trimmed[0])) {
		return "'" + text
	}
	return text
}

// Number writes three significant digits or the whole part, whichever is more, with thousands set apart.
func Number(v float64) string {
	return fixed(v, decimals(v))
}

// Count writes a whole number with thousands set apart.
func Count[N int | int64](n N) string { return fixed(float64(n), 0) }

// Several writes a count with its noun: "1 game", "2,000 games".
func Several(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return Count(n) + " " + noun + "s"
}

// Estimate writes a mean and the margin of its interval to the same precision.
func Estimate(e stats.Estimate) string {
	if e.N < 2 {
		return Number(e.Mean)
	}
	places := decimals(max(math.Abs(e.Mean), e.Margin))
	return fixed(e.Mean, places) + " ± " + fixed(e.Margin, places)
}

// Percent writes a share of one.
func Percent(share float64) string { return fixed(100*share, 1) + "%" }

// Duration writes a time to three digits, in the unit that suits it.
func Duration(d time.Duration) string {
	switch {
	case d < time.Millisecond:
		return Number(float64(d)/1e3) + " µs"
	case d < time.Second:
		return Number(float64(d)/1e6) + " ms"
	}
	return Number(d.Seconds()) + " s"
}

func decimals(v float64) int {
	if v == 0 || math.IsInf(v, 0) {
		return 0
	}
	return min(max(2-int(math.Floor(math.Log10(math.Abs(v)))), 0), 6)
}

func fixed(v float64, places int) string {
	whole, fraction, hasFraction := strings.Cut(strconv.FormatFloat(math.Abs(v), 'f', places, 64), ".")
	for i := len(whole) - 3; i > 0; i -= 3 {
		whole = whole[:i] + "," + whole[i:]
	}
	if hasFraction {
		whole += "." + fraction
	}
	if v < 0 {
		return "-" + whole
	}
	return whole
}

// Capital starts one of our own labels with a capital letter.
func Capital(label string) string { return strings.ToUpper(label[:1]) + label[1:] }
