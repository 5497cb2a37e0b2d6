//go:build !js

package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/formats/fumen"
	"ghostdrop/game/internal/learn/solver"
	"ghostdrop/game/rules"
)

type solutionJSON struct {
	Board  []string          `json:"board"`
	Moves  []rules.Placement `json:"moves"`
	Queues []solver.Queue    `json:"queues"`
}

func (c *pcCommand) print(out io.Writer, r *pcReport) error {
	if !c.Paths && c.JSON {
		return json.NewEncoder(out).Encode(r)
	}
	cover := solver.Cover(r.solutions)
	pages, err := r.fumen(cover)
	if err != nil {
		return err
	}
	if c.JSON {
		return r.printPathsJSON(out, cover, pages)
	}
	fmt.Fprintf(out, "A perfect clear is possible for %d/%d queues: %s.\n", r.Solved, r.Total, solver.Percent(r.Solved, r.Total, 2))
	if len(r.Failed) > 0 {
		fmt.Fprintf(out, "\nThose that fail:\n")
		printQueues(out, r.Failed)
	}
	if len(r.solutions) > 0 {
		r.printPaths(out, cover, pages)
	}
	return nil
}

func (r *pcReport) printPaths(out io.Writer, cover []int, pages string) {
	for i, s := range r.solutions {
		fmt.Fprintf(out, "\nSolution %d, for %s:\n", i+1, wording.Plural(s.Covers.Len(), "queue"))
		for _, row := range s.Rows {
			fmt.Fprintf(out, "  %s\n", strings.ReplaceAll(row, "G", "#"))
		}
		printQueues(out, r.queuesOf(&s))
	}
	var numbers []string
	for _, i := range cover {
		numbers = append(numbers, fmt.Sprint(i+1))
	}
	fmt.Fprintf(out, "\n%s in all. These cover every queue that can be solved: %s.\n",
		wording.Plural(len(r.solutions), "solution"), strings.Join(numbers, ", "))
	fmt.Fprintf(out, "\nAs a fumen, those first:\n%s\n", pages)
}

// printPathsJSON writes one solution at a time, as all their queues together may not fit in memory.
func (r *pcReport) printPathsJSON(out io.Writer, cover []int, pages string) error {
	head, err := json.Marshal(struct {
		*pcReport
		Cover []int  `json:"cover"`
		Fumen string `json:"fumen"`
	}{r, append([]int{}, cover...), pages})
	if err != nil {
		return err
	}
	fmt.Fprintf(out, `%s,"solutions":[`, head[:len(head)-1])
	for i, s := range r.solutions {
		text, err := json.Marshal(solutionJSON{s.Rows, s.Line, r.queuesOf(&s)})
		if err != nil {
			return err
		}
		fmt.Fprintf(out, "%s%s", strings.Repeat(",", min(i, 1)), text)
	}
	fmt.Fprintln(out, "]}")
	return nil
}

func (r *pcReport) queuesOf(s *solver.Solution) (queues []solver.Queue) {
	for i, q := range r.queues {
		if s.Covers.Has(i) {
			queues = append(queues, q)
		}
	}
	return queues
}

// fumen has a page for each solution, those of the cover first, as far as a fumen can hold them.
func (r *pcReport) fumen(cover []int) (string, error) {
	order := solver.CoverFirst(cover, len(r.solutions))
	var pages []fumen.Page
	for _, i := range order[:min(len(order), fumen.MaxPages)] {
		s := &r.solutions[i]
		comment := fmt.Sprintf("Solution %d: %s", i+1, solver.Percent(s.Covers.Len(), r.Total, 2))
		pages = append(pages, fumen.Page{Board: s.Rows, Comment: comment})
	}
	if len(pages) == 0 {
		return "", nil
	}
	return fumen.Encode(pages)
}

func printQueues(out io.Writer, queues []solver.Queue) {
	const width = 78
	for line := range slices.Chunk(queues, width/(queues[0].Len()+1)) {
		fmt.Fprintf(out, "  %s\n", strings.Trim(fmt.Sprint(line), "[]"))
	}
}
