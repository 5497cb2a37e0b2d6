//go:build !js

package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/rules"
)

func letters(pieces []rules.Piece) (text string) {
	for _, piece := range pieces {
		text += piece.String()
	}
	return text
}

// stateOf tells what a picture of the board does not.
func stateOf(p *rules.Position) string {
	text := fmt.Sprintf("Queue %s, hold %s", letters(p.Queue[:]), cmp.Or(p.Hold.String(), "empty"))
	if p.BackToBack {
		text += ", back-to-back"
	}
	if p.Combo > 1 {
		text += fmt.Sprintf(", a combo of %d clears", p.Combo)
	}
	if p.Garbage > 0 {
		text += fmt.Sprintf(", waiting garbage %d", p.Garbage)
	}
	return text + "."
}

// picture is a step's board with its piece, under some lines of text.
type picture struct {
	titles []string
	step   *coach.Step
}

// printPictures draws steps side by side. They have equally many titles.
func printPictures(pictures []picture) {
	printRow := func(cell func(picture) string) {
		line := ""
		for _, p := range pictures {
			line += fmt.Sprintf("  %-11s", cell(p))
		}
		fmt.Println(strings.TrimRight(line, " "))
	}
	for i := range pictures[0].titles {
		printRow(func(p picture) string { return p.titles[i] })
	}
	height := 0
	for _, p := range pictures {
		height = max(height, p.step.Before.Board.Top(), int(p.step.Move.Cells()[3].Y)+1)
	}
	for y := height - 1; y >= 0; y-- {
		printRow(func(p picture) string { return rowOf(p.step, y) })
	}
}

// rowOf writes a row of a step's board: '=' for garbage, and '?' where nobody knows its hole yet.
func rowOf(s *coach.Step, y int) string {
	board := &s.Before.Board
	row := make([]byte, board.Width())
	for x := range row {
		switch {
		case slices.Contains(cellsOf(s.Move), rules.Cell{X: int8(x), Y: int8(y)}):
			row[x] = s.Move.Piece.String()[0]
		case y < s.Unknown:
			row[x] = '?'
		case !board.Filled(x, y):
			row[x] = '.'
		case y < s.Before.GarbageRows:
			row[x] = '='
		default:
			row[x] = '#'
		}
	}
	return string(row)
}

func cellsOf(m rules.Move) []rules.Cell {
	cells := m.Cells()
	return cells[:]
}

// printLine draws each step of a line, and then says what happens in them.
func printLine(l *coach.Line) {
	const across = 6
	var pictures []picture
	for i := range l.Steps {
		pictures = append(pictures, picture{[]string{fmt.Sprintf("%d %s", i+1, stepName(&l.Steps[i]))}, &l.Steps[i]})
	}
	for row := range slices.Chunk(pictures, across) {
		printPictures(row)
		fmt.Println()
	}
	for i := range l.Steps {
		if note := l.Steps[i].Note.Text(); note != "" {
			fmt.Printf("  %d: %s.\n", i+1, note)
		}
	}
}

func stepName(s *coach.Step) string {
	if s.Move.Hold {
		return "hold, " + s.Move.Piece.String()
	}
	return s.Move.Piece.String()
}

// printReasons puts the name of its line before each reason.
func printReasons(reasons []coach.Reason, names ...string) {
	for _, r := range reasons {
		if r.General {
			fmt.Printf("  %s\n", r.Sentence())
		} else {
			fmt.Printf("  %s: %s\n", names[r.Line], r.Sentence())
		}
	}
}
