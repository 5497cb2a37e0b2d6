//go:build !js

package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"ghostdrop/game/internal/formats"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/lesson"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/internal/schedule"
)

type reviewCommand struct {
	File   string  `arg:"" help:"A replay of Ghostdrop, TETR.IO or Jstris, which may be gzipped or alone in a zip."`
	Round  int     `default:"1" placeholder:"N" help:"Which round of a match (the first)."`
	Player string  `placeholder:"NAME" help:"Whose game (the first player's)."`
	Effort float64 `default:"1" placeholder:"X" help:"Multiplies the search (1)."`
	bookFlag
	Level *skill.Level `placeholder:"L" help:"Judge as for a beginner, intermediate, advanced, expert or engine (estimated from the game)."`
	JSON  bool         `help:"Print JSON, with every placement's verdict."`
}

func (*reviewCommand) Help() string {
	return `The coach judges each placement by the game's goal, knowing only what the player knew.

Examples:
  ghostdrop review game.replay.json
  ghostdrop review match.ttrm --round 3 --player ada`
}

const (
	printedMistakes = 5
	greatestEffort  = 1000
)

func (c *reviewCommand) Run() error {
	if !(c.Effort > 0 && c.Effort <= greatestEffort) {
		return fmt.Errorf("--effort %v is out of range: use a number above 0, up to %d", c.Effort, greatestEffort)
	}
	if err := c.useBook(); err != nil {
		return err
	}
	file, err := readReplay(c.File)
	if err != nil {
		return err
	}
	game, rival, err := c.chooseGames(file)
	if err != nil {
		return err
	}
	if len(game.Turns) == 0 {
		return errors.New("the replay has no placement to grade: choose a longer game")
	}
	if c.Level != nil {
		game = game.At(*c.Level)
	} else if file.Imported != nil {
		game = game.At(skill.RecordIn(file.Imported, game.Player).Level())
	}
	if file.Imported != nil {
		rival = rival.At(skill.RecordIn(file.Imported, rival.Player).Level())
	}
	coach.Pair(&game, &rival)
	r := game.Review(schedule.Screen, c.Effort)
	verdicts, err := await(context.Background(), r)
	if err != nil {
		return err
	}
	told, err := lessonOf(lesson.Side{Game: &game, Verdicts: verdicts}, rival, c.Effort)
	if err != nil {
		return err
	}
	if c.JSON {
		report := reviewReport(r, verdicts)
		report["lesson"] = lessonReport(told, &game, &rival)
		if file.Imported != nil {
			report["round"], report["player"] = c.Round, r.Player
		}
		return printJSON(report)
	}
	if f := file.Imported; f != nil && len(f.Players()) == 1 {
		fmt.Printf("%s, as %s played it.\n", f.Kind(), r.Player)
	} else if f != nil {
		fmt.Printf("Round %d of %d, as %s played it.\n", c.Round, len(f.Rounds), r.Player)
	}
	printLesson(told, game.Turns)
	printSummary(r, verdicts)
	for _, i := range coach.Worst(verdicts, printedMistakes) {
		printVerdict(&r.Turns[i], verdicts[i])
	}
	return nil
}

// chooseGames is the game that the flags choose, and its rival's, which has no turns if there was none.
func (c *reviewCommand) chooseGames(file formats.Item) (game, rival coach.Game, err error) {
	rounds := 1
	if file.Imported != nil {
		rounds = len(file.Imported.Rounds)
	}
	if c.Round < 1 || c.Round > rounds {
		return game, rival, fmt.Errorf("--round %d is out of range: use 1 to %d", c.Round, rounds)
	}
	var names []string
	chosen := func(name string) bool {
		names = append(names, name)
		return c.Player == "" || strings.EqualFold(strings.TrimSpace(c.Player), name)
	}
	if file.Imported != nil {
		sides := file.Imported.BySide(c.Round - 1)
		for i, g := range sides {
			if !chosen(g.Player) {
				continue
			}
			if len(sides) == 2 {
				rival, _ = coach.ImportedGame(sides[1-i]) // it has no turns if it does not match its file
			}
			game, err = coach.ImportedGame(g)
			return game, rival, err
		}
	}
	for _, r := range coach.SidesOf(file.Replay) {
		if !chosen(playerOf(r)) {
			continue
		}
		if game, err = coach.GameOf(r); err == nil && r.Rival != nil {
			rival, err = coach.GameOf(r.Rival)
		}
		return game, rival, err
	}
	return game, rival, fmt.Errorf("--player %.40q is not in round %d: use one of %.40q", c.Player, c.Round, names)
}

func printSummary(r *coach.Review, verdicts []*coach.Verdict) {
	which := ""
	if r.Turns[0].Piece > 0 {
		which = "the last "
	}
	fmt.Printf("Accuracy %.1f%% over %s%d placements. Losses are in %s.\n", coach.ShownAccuracy(verdicts, 1), which, len(verdicts), r.Unit.Name())
	fmt.Printf("Judged at the %v level.\n\n", r.Skill())
	var counts [coach.Blunder + 1]int
	inBook, start := 0, "Best"
	for _, v := range verdicts {
		if v.Book == "" {
			counts[v.Label]++
			continue
		}
		inBook++
		start = fmt.Sprintf("Book %d, best", inBook)
	}
	fmt.Printf("  %s %d, good %d, inaccuracies %d, mistakes %d, blunders %d.\n",
		start, counts[0], counts[1], counts[2], counts[3], counts[4])
	fmt.Printf("  Through the game: %s\n\n", blameGraph(verdicts))
	sentences := r.Habits()
	report := r.Time()
	if report != nil {
		sentences = report.Summary
	}
	sentences = append(sentences, coach.Misdrops(verdicts)...)
	if keys := r.KeyTime(); keys != nil {
		sentences = append(sentences, keys.Summary...)
	}
	for _, habit := range append(r.Openers(verdicts), sentences...) {
		fmt.Printf("  %s\n", habit.Text())
	}
	if report != nil {
		printCostliest(r, report)
	}
}

// printCostliest lists the pieces of a sprint that lost most time.
func printCostliest(r *coach.Review, report *coach.TimeReport) {
	const shown = 8
	var turns []int
	for i, t := range report.Turns {
		if t.Lost > 0 {
			turns = append(turns, i)
		}
	}
	slices.SortStableFunc(turns, func(a, b int) int { return cmp.Compare(report.Turns[b].Lost, report.Turns[a].Lost) })
	if len(turns) > 0 {
		fmt.Println()
	}
	for _, i := range turns[:min(len(turns), shown)] {
		fmt.Printf("  Piece %d, %s: %s\n", r.Turns[i].Piece+1, coach.MoveName(r.Turns[i].Move), report.Turns[i].Note.Text())
	}
}

// blameGraph is one line of bars, each as tall as the worst move in a stretch of the game.
func blameGraph(verdicts []*coach.Verdict) (graph string) {
	const width = 50
	for stretch := range slices.Chunk(verdicts, (len(verdicts)+width-1)/width) {
		worst := slices.MaxFunc(stretch, func(a, b *coach.Verdict) int { return cmp.Compare(a.Label, b.Label) })
		graph += string([]rune("▁▁▃▅█")[worst.Label])
	}
	return graph
}

func printVerdict(turn *coach.Turn, v *coach.Verdict) {
	p, played, better := &turn.Position, &v.Lines[coach.Played], &v.Lines[coach.Better]
	fmt.Printf("\nPiece %d: %s. It loses %s.\n", turn.Piece+1, v.Label, v.Unit.Amount(v.Loss))
	fmt.Printf("  %s\n\n", stateOf(p))
	titled := func(title string, s *coach.Step) picture { return picture{[]string{title, stepName(s)}, s} }
	pictures := []picture{titled("Played", &played.Steps[0]), titled("Better", &better.Steps[0])}
	if v.Misdrop != nil {
		meant := played.Steps[0]
		meant.Move = v.Misdrop.Intended
		pictures = slices.Insert(pictures, 1, titled("Meant", &meant))
	}
	printPictures(pictures)
	fmt.Println()
	if v.Misdrop != nil {
		fmt.Printf("  %s\n", v.Misdrop.Sentence())
	}
	if v.BookNote.Kind != "" {
		fmt.Printf("  %s\n", v.BookNote.Sentence())
	}
	if v.Idea.Kind != "" {
		fmt.Printf("  %s\n", v.Idea.Sentence())
	}
	printReasons(v.Reasons, "Played", "Better")
	// A reason about a later step needs its line on the page.
	for i, name := range [...]string{"played", "better"} {
		if slices.ContainsFunc(v.Reasons, func(r coach.Reason) bool { return r.Line == i && r.Step > 0 }) {
			fmt.Printf("\n  The %s line:\n\n", name)
			printLine(&v.Lines[i])
		}
	}
}
