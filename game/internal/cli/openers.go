//go:build !js

package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"

	"ghostdrop/assets/datafile"
	"ghostdrop/game/internal/learn/book"
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/solver"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

type bookFlag struct {
	Book string `placeholder:"FILE" help:"More openers (openers.txt in the game's data folder, if it is there)."`
}

// useBook adds the player's own openers to the book.
func (f bookFlag) useBook() error {
	path := f.Book
	if path == "" {
		folder, err := store.Folder()
		if err != nil {
			return nil //nolint:nilerr // with no data folder there is no file in it
		}
		path = filepath.Join(folder, book.OwnFile)
	}
	data, err := datafile.Read(path, book.MaxFileSize)
	switch {
	case f.Book == "" && errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil:
		return explainFile(err)
	}
	if err := book.Use(data); err != nil {
		return fmt.Errorf("%s: %w", shown(path), err)
	}
	return nil
}

type openersCommand struct {
	Name  string `arg:"" optional:"" help:"One opener, to show with its diagrams."`
	Queue string `placeholder:"Q" help:"A game's first pieces, at least six: list what they build, with the moves."`
	rulesFlag
	bookFlag
	JSON bool `help:"Print JSON."`
}

func (*openersCommand) Help() string {
	return `Every figure is worked out from the diagrams, with hold.

Examples:
  ghostdrop openers
  ghostdrop openers 'DT cannon'
  ghostdrop openers --queue ILZOSJT --json
  ghostdrop openers --book my-openers.txt`
}

type openerJSON struct {
	Name          string            `json:"name"`
	Also          []string          `json:"also"`
	About         string            `json:"about"`
	Gives         string            `json:"gives"`
	Clears        []catalogue.Clear `json:"clears"`
	Attack        int               `json:"attack"`
	PerfectAttack int               `json:"attack_with_perfect_clear,omitzero"`
	Bags          book.Share        `json:"bags"`
	Share         float64           `json:"share"`
	PerfectClear  *book.Chance      `json:"perfect_clear,omitzero"` // after the first form of the last step
	Steps         [][]formJSON      `json:"steps"`
	Build         *buildJSON        `json:"build,omitzero"`
}

type formJSON struct {
	Rows         []string     `json:"rows"`
	PerfectClear *book.Chance `json:"perfect_clear,omitzero"`
}

// buildJSON is how far a queue takes an opener.
type buildJSON struct {
	Moves    []rules.Move `json:"moves"`
	Mirrored bool         `json:"mirrored"`
	Steps    int          `json:"steps"`
	Finished bool         `json:"finished"`

	pictures [][]string
}

func (c *openersCommand) Run() error {
	ruleset, err := c.ruleset()
	if err != nil {
		return err
	}
	queue, err := c.firstPieces()
	if err != nil {
		return err
	}
	if err := c.useBook(); err != nil {
		return err
	}
	openers := book.InUse().Openers
	if c.Name != "" {
		o, err := book.InUse().Find(c.Name)
		if err != nil {
			return err
		}
		openers = []*book.Opener{o}
	}
	reports := make([]*openerJSON, len(openers))
	err = schedule.Each(context.Background(), len(openers), func(ctx context.Context, i int) (err error) {
		reports[i], err = c.report(ctx, openers[i], ruleset, queue)
		return err
	})
	if err != nil {
		return err
	}
	reports = slices.DeleteFunc(reports, func(r *openerJSON) bool { return r == nil })
	switch {
	case c.JSON:
		return printJSON(map[string]any{"rules": ruleset.Name, "queue": letters(queue), "openers": reports})
	case queue != nil:
		printBuilds(reports, queue)
	case c.Name != "":
		printOpener(reports[0])
	default:
		return printOpeners(reports)
	}
	return nil
}

// firstPieces reads the queue, and adds the last piece of a bag that lacks only that.
func (c *openersCommand) firstPieces() ([]rules.Piece, error) {
	if c.Queue == "" {
		return nil, nil
	}
	queue, err := rules.ParsePieces(c.Queue)
	if err != nil {
		return nil, fmt.Errorf("--queue: %w", err)
	}
	const least, most = 6, 70
	if len(queue) < least || len(queue) > most {
		return nil, fmt.Errorf("--queue has %d pieces: give the game's first %d to %d, such as ILZOSJT",
			len(queue), least, most)
	}
	bag := rules.AllPieces
	for _, piece := range queue {
		if !bag.Has(piece) {
			return queue, nil
		}
		bag = bag.Without(piece)
	}
	for piece := rules.I; piece <= rules.Z; piece++ {
		if bag.Len() == 1 && bag.Has(piece) {
			queue = append(queue, piece)
		}
	}
	return queue, nil
}

// report is nil for an opener that the queue, if there is one, cannot build.
func (c *openersCommand) report(ctx context.Context, o *book.Opener, r rules.Ruleset, queue []rules.Piece) (
	*openerJSON, error,
) {
	report := &openerJSON{
		Name: o.Name, Also: append([]string{}, o.Also...), About: o.About, Gives: o.Gives(), Clears: o.Clears(),
	}
	var err error
	if queue != nil {
		if report.Build, err = buildWith(ctx, o, r, queue); report.Build == nil {
			return nil, err
		}
	}
	if report.Bags, err = o.Share(ctx, r); err != nil {
		return nil, err
	}
	report.Share = float64(report.Bags.Any) / book.Bags
	report.Attack, report.PerfectAttack = o.Attack(r)
	for i, step := range o.Steps {
		var forms []formJSON
		for j, f := range step.Forms {
			form := formJSON{Rows: f.Rows}
			if isShown := j == 0 || c.JSON || c.Name != ""; isShown && o.Finish.Perfect && i == len(o.Steps)-1 {
				chance, err := o.Chance(ctx, r, f)
				if err != nil {
					return nil, err
				}
				form.PerfectClear = &chance
			}
			forms = append(forms, form)
		}
		report.Steps, report.PerfectClear = append(report.Steps, forms), forms[0].PerfectClear
	}
	if !o.Finish.Perfect {
		report.PerfectAttack = 0
	}
	return report, nil
}

func buildWith(ctx context.Context, o *book.Opener, r rules.Ruleset, queue []rules.Piece) (*buildJSON, error) {
	line, steps, err := o.Furthest(ctx, r, queue)
	if steps == 0 {
		return nil, err
	}
	return &buildJSON{
		Moves: line.Moves(queue), Mirrored: line.Mirrored, Steps: steps,
		Finished: line.Reach == book.Finished, pictures: line.Pictures(rules.Board{}),
	}, nil
}

func percentOf(c *book.Chance) string {
	if c == nil {
		return ""
	}
	return solver.Percent(c.Solved, max(c.Total, 1), 1)
}

func (r *openerJSON) attackText() string {
	if r.PerfectAttack > 0 {
		return fmt.Sprintf("%d+%d", r.Attack, r.PerfectAttack-r.Attack)
	}
	return fmt.Sprint(r.Attack)
}

func printOpeners(reports []*openerJSON) error {
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "Opener\tBags\tAttack\tPerfect clear\tGives")
	for _, r := range reports {
		share := solver.Percent(r.Bags.Any, book.Bags, 1)
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\n",
			shown(r.Name), share, r.attackText(), percentOf(r.PerfectClear), r.Gives)
	}
	fmt.Fprint(table, `
Bags is the share of the 5,040 first bags that build the first step, in any form or its mirror image.
Attack is the rows sent, and after a + the least that the perfect clear adds.
Perfect clear is its chance after the main form, for a player who knows the whole queue.
`)
	return table.Flush()
}

func printOpener(r *openerJSON) {
	fmt.Println(strings.Join(append([]string{r.Name}, r.Also...), ", or "))
	if r.About != "" {
		fmt.Println(r.About)
	}
	fmt.Printf("\nGives: %s. Attack: %s rows.\n", r.Gives, r.attackText())
	fmt.Printf("Of the %d first bags, %d build the first diagram, %d any form, and %d with the mirror images.\n",
		book.Bags, r.Bags.Drawn, r.Bags.OneSide, r.Bags.Any)
	for i, forms := range r.Steps {
		var diagrams [][]string
		heading := fmt.Sprintf("Step %d", i+1)
		for _, f := range forms {
			diagrams = append(diagrams, f.Rows)
			if f.PerfectClear != nil {
				heading = fmt.Sprintf("Step %d, with the chance of a perfect clear after each form", i+1)
				diagrams[len(diagrams)-1] = append(slices.Clip(f.Rows), percentOf(f.PerfectClear))
			}
		}
		fmt.Printf("\n%s:\n", heading)
		printDiagrams(diagrams)
	}
}

func printBuilds(reports []*openerJSON, queue []rules.Piece) {
	if len(reports) == 0 {
		fmt.Printf("%s builds no such opener.\n", letters(queue))
	}
	for _, r := range reports {
		b, name := r.Build, r.Name
		if b.Mirrored {
			name += ", mirrored"
		}
		reach := fmt.Sprintf("These pieces build %d of its %d steps.", b.Steps, len(r.Steps))
		if b.Finished {
			reach = "These pieces finish it."
		} else if b.Steps == len(r.Steps) {
			reach = "These pieces build it up to its last clear."
		}
		var order []string
		for _, m := range b.Moves {
			order = append(order, map[bool]string{true: "hold, "}[m.Hold]+m.Piece.String())
		}
		fmt.Printf("%s: %s. %s\n  %s\n", name, r.Gives, reach, strings.Join(order, "; "))
		printDiagrams(b.pictures)
		fmt.Println()
	}
}

// printDiagrams puts them side by side, with their last rows level.
func printDiagrams(diagrams [][]string) {
	const across = 7
	for some := range slices.Chunk(diagrams, across) {
		height := len(slices.MaxFunc(some, func(a, b []string) int { return len(a) - len(b) }))
		for fromFloor := height; fromFloor > 0; fromFloor-- {
			line := ""
			for _, rows := range some {
				row := ""
				if fromFloor <= len(rows) {
					row = rows[len(rows)-fromFloor]
				}
				line += fmt.Sprintf("  %-10s", row)
			}
			fmt.Println(strings.TrimRight(line, " "))
		}
	}
}
