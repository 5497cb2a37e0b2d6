//go:build !js

package cli

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"ghostdrop/ai"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/rules"
)

type analyzeCommand struct {
	Source fumenCommand  `embed:""`
	Rules  rulesFlag     `embed:""`
	Page   int           `default:"1" placeholder:"N" help:"Which page of the fumen (the first)."`
	Queue  string        `placeholder:"PIECES" help:"The piece in play and those to come, such as TIOL, in place of the fumen's."`
	Hold   string        `placeholder:"P" help:"The piece in hold, in place of the fumen's; 'none' empties it."`
	Bot    string        `placeholder:"B" help:"A name from 'ghostdrop bots', or a bot file, to ask in place of the coach."`
	Think  time.Duration `placeholder:"TIME" help:"How long to search, such as 2s. The default is a fixed amount of work, which always gives the same answer."`
	Level  skill.Level   `placeholder:"L" help:"The player to advise: beginner, intermediate, advanced, expert or engine (engine)."`
	JSON   bool          `help:"Print JSON."`
}

func (*analyzeCommand) Help() string {
	return `Prints the best moves, what sets the first apart, and its line. The pieces come from a #Q= comment, or else from the pages.

Example:
  ghostdrop analyze 'v115@HhB8HeA8CeH8AeG8JeAgH' --queue TSZILJ`
}

const (
	analysisNodes   = 200_000
	longestAnalysis = time.Minute
)

func (c *analyzeCommand) Run() error {
	if c.Think < 0 || c.Think > longestAnalysis {
		return fmt.Errorf("--think %v is out of range: use up to %v", c.Think, longestAnalysis)
	}
	position, note, err := c.position()
	if err != nil {
		return err
	}
	ask := c.askCoach
	if c.Bot != "" {
		ask = c.askBot
	}
	name, advice, err := ask(&position)
	if errors.Is(err, ai.ErrNoMove) {
		return fmt.Errorf("%w: the stack leaves no room for the piece to enter", err)
	}
	if err != nil {
		return err
	}
	if c.JSON {
		return printJSON(c.report(name, note, &advice))
	}
	if note != "" {
		fmt.Println(note)
	}
	fmt.Printf("%s %s looked at %d placements.\n\n", stateOf(&position), name, advice.Nodes)
	c.printAdvice(&advice)
	return nil
}

func (c *analyzeCommand) askCoach(position *rules.Position) (name string, advice coach.Advice, err error) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	deadline := time.Now().Add(c.Think)
	err = coach.Deepen(ctx, *position, coach.Conditions{Skill: c.Level}, rules.Move{}, func(latest coach.Advice, nextRound int) bool {
		first := advice.Lines == nil
		advice = latest
		if c.Think == 0 {
			return nextRound <= analysisNodes
		}
		if first { // only now, so that there is always an answer
			time.AfterFunc(time.Until(deadline), cancel)
		}
		return nextRound < math.MaxInt32
	})
	if errors.Is(err, context.Canceled) {
		err = nil
	}
	return coach.JudgeFor(position), advice, err
}

func (c *analyzeCommand) askBot(position *rules.Position) (name string, advice coach.Advice, err error) {
	spec, err := ai.Load(c.Bot)
	if err != nil {
		return "", advice, fmt.Errorf("--bot: %w", err)
	}
	bot, err := ai.New(spec)
	if err != nil {
		return "", advice, err
	}
	limit := ai.Limit{Time: c.Think}
	if c.Think == 0 {
		limit.Nodes = analysisNodes
	}
	if _, err := bot.Choose(position, limit); err != nil {
		return "", advice, err
	}
	plan := bot.Plan()
	return spec.Name, coach.Explain(&plan, coach.Conditions{Skill: c.Level}), nil
}

func (c *analyzeCommand) printAdvice(a *coach.Advice) {
	var firsts []picture
	for rank := range a.Lines {
		l := &a.Lines[rank]
		loss := ""
		if rank > 0 && c.Bot == "" {
			loss = fmt.Sprintf(" Loses %s.", a.Unit.Amount(l.Loss))
		}
		fmt.Printf("  %d. %s: %s%s\n", rank+1, coach.MoveName(l.Move()), l.Summary.Sentence(), loss)
		firsts = append(firsts, picture{[]string{fmt.Sprintf("Move %d", rank+1)}, &l.Steps[0]})
	}
	fmt.Println()
	printPictures(firsts)
	fmt.Println()
	printReasons(a.Reasons, "Move 1", "Move 2")
	fmt.Printf("\n  The line after move 1:\n\n")
	printLine(&a.Lines[0])
}

func (c *analyzeCommand) report(name, note string, a *coach.Advice) map[string]any {
	position := &a.Lines[0].Steps[0].Before
	var candidates []ai.Candidate
	for i := range a.Lines {
		candidates = append(candidates, a.Lines[i].Search)
	}
	report := map[string]any{
		"bot": name, "rules": position.Rules.Name, "board": position.Board.Lines(), "hold": position.Hold, "queue": letters(position.Queue[:]),
		"depth": candidates[0].Depth, "nodes": a.Nodes, "candidates": candidates, "lines": linesReport(a.Lines), "reasons": reasonsReport(a.Reasons),
	}
	if c.Bot == "" {
		report["unit"], report["level"] = a.Unit, a.Skill
	}
	if note != "" {
		report["note"] = note
	}
	return report
}

func (c *analyzeCommand) position() (position rules.Position, note string, err error) {
	link, err := setup.ReadLink(c.Source.Fumen)
	if err != nil {
		return position, "", err
	}
	pages := link.Pages
	if c.Page < 1 || c.Page > len(pages) {
		return position, "", fmt.Errorf("--page %d is out of range: use 1 to %d", c.Page, len(pages))
	}
	ruleset, err := c.Rules.ruleset()
	if err != nil {
		return position, "", err
	}
	d := link.Draft(ruleset, c.Page-1)
	if c.Rules.Rules != "" {
		d.SetRules(ruleset)
	}
	if c.Queue != "" {
		d.Queue, err = rules.ParsePieces(c.Queue)
		if err != nil {
			return position, "", fmt.Errorf("--queue: %w", err)
		}
		d.Queue = d.Queue[:min(len(d.Queue), setup.MaxQueue)]
	}
	if strings.EqualFold(strings.TrimSpace(c.Hold), "none") {
		d.Hold = rules.NoPiece
	} else if c.Hold != "" {
		held, err := rules.ParsePieces(c.Hold)
		if err != nil || len(held) != 1 {
			return position, "", fmt.Errorf("--hold %.20q is not one piece: use one of I, J, L, O, S, T and Z, or none", c.Hold)
		}
		d.Hold = held[0]
	}
	if len(d.Queue) == 0 {
		return position, "", errors.New("the fumen names no piece to place: give some, as in --queue TIOL")
	}
	position = *d.ForAnalysis().Position()
	position.Goal = d.Start().Position.Goal // and not that of the mode which dealt the pieces
	return position, setup.PageNote(pages[c.Page-1]), nil
}
