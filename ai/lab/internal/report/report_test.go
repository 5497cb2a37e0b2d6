package report

import (
	"strings"
	"testing"

	"ghostdrop/ai/lab/internal/stats"
)

func TestNumbers(t *testing.T) {
	for _, c := range [][2]string{
		{Number(0), "0"}, {Number(0.71234), "0.712"}, {Number(-1234567.8), "-1,234,568"}, {Number(56.48), "56.5"},
		{Estimate(stats.Estimate{N: 9, Mean: 5121.3, Margin: 22.9}), "5,121 ± 23"},
		{Estimate(stats.Estimate{N: 1, Mean: 0.5}), "0.500"},
		{Duration(19400), "19.4 µs"}, {Cell(" =1+1"), "' =1+1"}, {Cell("dt10"), "dt10"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestTextStaysText(t *testing.T) {
	const hostile = "<script>\x1b[2J\t"
	table := Table{{hostile}, {hostile}}
	if strings.ContainsAny(table.String(), "\x1b\t") {
		t.Errorf("the terminal gets %q", table)
	}
	samples := [][]float64{{3, 3}, {3}}
	html, err := Page{Title: hostile, Setting: hostile, Verdict: hostile, Sections: []Section{{
		Title: hostile, Note: hostile, Legend: []string{hostile}, Table: table,
		Charts: []Chart{
			Histogram(hostile, hostile, samples), BoxPlot(hostile, hostile, samples),
			Lines(hostile, hostile, hostile, []Curve{{{Y: 1}}}).Logarithmic().Named([]string{hostile}),
			Paths(hostile, hostile, hostile, []Curve{{{}}}).FromZero(),
		},
	}}}.HTML()
	if page := string(html); err != nil || strings.Contains(page, "<script") || strings.Contains(page, "NaN") || strings.Count(page, "<svg") != 4 {
		t.Errorf("error %v in\n%s", err, page)
	}
}
