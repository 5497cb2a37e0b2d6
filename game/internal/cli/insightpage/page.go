// Package insightpage writes insights as one HTML file, which needs no other and runs no script.
package insightpage

import (
	"bytes"
	_ "embed"
	"fmt"
	"html/template"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"ghostdrop/game/internal/learn/insight"
)

//go:embed page.html
var pageTemplate string

// shownExamples is how many of a habit's the page has.
const shownExamples = 4

// HTML escapes every name. fileOf has each match's file by its ID, of which the page gives away no folder.
func HTML(player string, reports []*insight.Report, fileOf map[string]string) ([]byte, error) {
	page, err := template.New("page").Funcs(template.FuncMap{
		"file":    func(match string) string { return path.Base(filepath.ToSlash(fileOf[match])) },
		"first":   func(cases []insight.Case) []insight.Case { return cases[:min(len(cases), shownExamples)] },
		"across":  percentOf,
		"down":    func(y float64) string { return percentOf(1 - y) },
		"mood":    func(good int) string { return [...]string{"bad", "", "good"}[good+1] },
		"line":    meanLine,
		"band":    band,
		"squares": squares,
	}).Parse(pageTemplate)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = page.Execute(&out, map[string]any{
		"Player": player, "Reports": reports, "ChartsNote": insight.ChartsNote,
	})
	return out.Bytes(), err
}

func percentOf(share float64) string { return fmt.Sprintf("%.1f%%", 100*share) }

// corner is a point of a line, on a chart of 100 by 100.
func corner(x, y float64) string { return fmt.Sprintf("%.1f,%.1f ", 100*x, 100*(1-y)) }

func meanLine(points []insight.ChartPoint) (corners string) {
	for _, p := range points {
		corners += corner(p.X, p.Mean)
	}
	return corners
}

func band(points []insight.ChartPoint) (corners string) {
	for _, p := range points {
		corners += corner(p.X, p.High)
	}
	for _, p := range slices.Backward(points) {
		corners += corner(p.X, p.Low)
	}
	return corners
}

// squares has an SVG path for the cells of each letter in a picture.
func squares(rows []string) map[string]string {
	paths := map[string]string{}
	for y, row := range rows {
		for x, letter := range strings.Split(row, "") {
			if letter != "." {
				paths[letter] += fmt.Sprintf("M%d %dh.9v.9h-.9z", x, y)
			}
		}
	}
	return paths
}
