package main

import (
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"

	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
)

// entry is a verdict for somebody to read and judge.
type entry struct {
	player         skill.Record
	position       rules.Position
	label          string
	played, better rules.Move
	sentences      []string
}

var whose = [...]string{coach.Played: "Played: ", coach.Better: "Better: "}

func entryOf(player skill.Record, v *coach.Verdict) entry {
	e := entry{
		player: player, position: v.Lines[coach.Played].Steps[0].Before, label: v.Label.String(),
		played: v.Lines[coach.Played].Move(), better: v.Lines[coach.Better].Move(),
	}
	for _, r := range v.Reasons {
		e.sentences = append(e.sentences, whose[r.Line]+r.Sentence())
	}
	if v.Idea.Kind != "" {
		e.sentences[0] += " " + v.Idea.Sentence()
	}
	return e
}

// printSheet draws some of the entries at random.
func printSheet(out io.Writer, entries []entry, count int) {
	random := rand.New(rand.NewPCG(*seed, 0))
	for n, i := range random.Perm(len(entries))[:min(count, len(entries))] {
		e := &entries[i]
		p, r := &e.position, e.player
		fmt.Fprintf(out, "\n%d. %s. The player makes %.0f attack a minute, at %.1f pieces a second.\n",
			n+1, e.label, r.AttackPerMinute(), r.Pace())
		fmt.Fprintf(out, "In play %v, next %v, hold [%v]. Waiting garbage %d, back-to-back %v, combo %d.\n",
			p.Queue[0], p.Queue[1:p.Queue.Len()], p.Hold, p.Garbage, p.BackToBack, p.Combo)
		fmt.Fprintf(out, "Played (left): %s. Better (right): %s.\n", coach.MoveName(e.played), coach.MoveName(e.better))
		top := max(p.Board.Top()-1, int(e.played.Cells()[3].Y), int(e.better.Cells()[3].Y))
		for y := top; y >= 0; y-- {
			fmt.Fprintf(out, "%2d |%s|  |%s|\n", y+1, rowOf(p, e.played, y), rowOf(p, e.better, y))
		}
		fmt.Fprintf(out, "    1234567890    1234567890\n%s\n", strings.Join(e.sentences, "\n"))
	}
}

// rowOf draws the piece as @, the stack as # and garbage as x.
func rowOf(p *rules.Position, m rules.Move, y int) string {
	row, cells := []byte(".........."), m.Cells()
	for x := range row {
		switch {
		case slices.Contains(cells[:], rules.Cell{X: int8(x), Y: int8(y)}):
			row[x] = '@'
		case p.Board.Filled(x, y) && y < p.GarbageRows:
			row[x] = 'x'
		case p.Board.Filled(x, y):
			row[x] = '#'
		}
	}
	return string(row)
}
