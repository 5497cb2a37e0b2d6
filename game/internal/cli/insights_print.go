//go:build !js

package cli

import (
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/learn/insight"
)

func printInsights(r *insights) {
	for i, report := range r.reports() {
		if i > 0 {
			fmt.Println()
		}
		fmt.Printf("%s. %s: %s.\n", shown(r.Player), report.Title, report.Scope)
		if left := r.leftOut(); i == 0 && left != nil {
			fmt.Printf("Left out: %s.\n", strings.Join(left, ", "))
		}
		for _, answer := range report.Answers.All() {
			fmt.Printf("\n%s\n", answer.Question)
			printWrapped("  ", answer.Text)
		}
		printHabits(report, r.Files)
		printTrends(report.Trends)
		printEndings("Why you lose", report.Deaths)
		printEndings("How you win", report.Kills)
		printParagraph(report.Strengths)
		for _, table := range report.Tables {
			printTable(table)
		}
		printParagraph(report.TablesNote())
	}
}

func (r *insights) leftOut() (parts []string) {
	add := func(count int, noun, why string) {
		if count > 0 {
			parts = append(parts, wording.Plural(count, noun)+why)
		}
	}
	add(r.OtherMatches, "game", " of other players")
	add(r.Duplicates, "duplicate", "")
	add(len(r.Skipped), "file", " with no game")
	add(r.Unmatched, "round", " that could not be verified")
	return parts
}

func printParagraph(text string) {
	if text != "" {
		fmt.Println()
		printWrapped("", text)
	}
}

func printWrapped(indent, text string) {
	const width = 80
	line := indent
	for _, word := range strings.Fields(text) {
		if line != indent && utf8.RuneCountInString(line+word) > width {
			fmt.Println(strings.TrimRight(line, " "))
			line = indent
		}
		line += word + " "
	}
	if line != indent {
		fmt.Println(strings.TrimRight(line, " "))
	}
}

func printHabits(r *insight.Report, fileOf map[string]string) {
	for i, h := range r.Habits {
		fmt.Printf("\nHabit %d: %s\n", i+1, h.Title)
		printWrapped("  ", strings.Join(h.Sentences(), " "))
		if len(h.Examples) == 0 {
			continue
		}
		e := &h.Examples[0]
		fmt.Printf("\n  %s, round %d, piece %d:\n", shown(fileOf[e.Match]), e.Round, e.Piece)
		if e.Better != nil {
			fmt.Printf("  %-13s%s\n", "Played", wording.Capital(e.BetterName))
		}
		for y, row := range e.Played {
			if y < len(e.Better) {
				row = fmt.Sprintf("%-13s%s", row, e.Better[y])
			}
			fmt.Println("  " + strings.ReplaceAll(row, "G", "#"))
		}
	}
	printParagraph(r.HabitsNote)
}

func printTrends(trends []*insight.Trend) {
	fmt.Println("\nProgress")
	for _, t := range trends {
		fmt.Println(strings.TrimRight(fmt.Sprintf("  %-31s%-14s%s", t.Name, t.Headline(), bars(t.Chart())), " "))
		printWrapped("    ", t.Text)
	}
}

// bars is a chart's dots in one line.
func bars(c *insight.Chart) (line string) {
	const most = 30
	if c == nil {
		return ""
	}
	heights, count := []rune("▁▂▃▄▅▆▇█"), min(len(c.Points), most)
	for i := range count {
		y := c.Points[i*(len(c.Points)-1)/(count-1)].Y
		line += string(heights[int(math.Round(y*float64(len(heights)-1)))])
	}
	return line
}

func printEndings(title string, endings []insight.Ending) {
	if len(endings) > 0 {
		fmt.Printf("\n%s\n", title)
	}
	for _, e := range endings {
		fmt.Printf("  %-16s%4d%5s  %s\n", e.Name, e.Count, e.Percent(), e.Text)
	}
}

func printTable(t *insight.Table) {
	printRow := func(name string, cells []string) {
		line := fmt.Sprintf("%-38s", name)
		for _, cell := range cells {
			line += fmt.Sprintf("%10s", cell)
		}
		fmt.Println(strings.TrimRight(line, " "))
	}
	var heads []string
	for _, column := range t.Columns {
		heads = append(heads, column+" ")
	}
	fmt.Println()
	printRow(t.Title, heads)
	for _, row := range t.Rows {
		var cells []string
		for i, cell := range row.Cells {
			cells = append(cells, fmt.Sprintf("%s%1s", cell.Text, row.Mark(i)))
		}
		printRow("  "+shown(row.Name), cells)
	}
	printWrapped("  ", t.Note)
}
