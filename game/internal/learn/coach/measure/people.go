package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"ghostdrop/ai"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/coach/coachtest"
	"ghostdrop/game/internal/learn/corpus"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
)

// readHeldOut is some games of each person whom the levels were not fitted to.
func readHeldOut(paths []string) (rounds []round, err error) {
	all, err := corpus.Read(paths)
	for _, person := range corpus.People(all, true) {
		for _, game := range person.Some(*heldOut) {
			if *wells {
				game.Turns = slices.DeleteFunc(game.Turns, func(t coach.Turn) bool {
					return !coversWell(&t.Position, t.Move)
				})
			}
			if len(game.Turns) > 0 {
				rounds = append(rounds, round{coachtest.Played{Game: *game, Won: game.Won}})
			}
		}
	}
	return rounds, err
}

// teaching is how well the verdicts suit the people.
type teaching struct {
	people                 map[string]*person
	mistakes               []entry
	otherSpins, soon, idea int // of those mistakes
	deadly                 int // better moves that top out at once, though another survives
	coveredWells, found    int
	firstChoice, botChoice int
	compared               int
	analyst                *ai.Analyst
}

type person struct {
	name string
	skill.Record
	accuracy float64 // summed over the placements
	blamed   int
	levels   map[skill.Level]int
}

func (t *teaching) addGame(game *coach.Game, verdicts []*coach.Verdict) {
	if t.people == nil {
		t.people = map[string]*person{}
	}
	p, record := cmp.Or(t.people[game.Player], &person{name: game.Player, levels: map[skill.Level]int{}}), game.Record()
	t.people[game.Player] = p
	p.Record = p.Plus(record)
	p.levels[game.Skill()]++
	for i, v := range verdicts {
		turn, better := &game.Turns[i], &v.Lines[coach.Better]
		judged := &better.Steps[0].Before // which may have later garbage than the turn's
		p.accuracy, p.blamed = p.accuracy+v.Accuracy, p.blamed+oneIf(v.Label.Blamed())
		survives := func(m rules.Move) bool {
			_, _, alive := skill.Play(judged, m)
			return alive
		}
		t.deadly += oneIf(!survives(better.Move()) && slices.ContainsFunc(skill.Moves(judged), survives))
		if coversWell(&turn.Position, turn.Move) {
			t.coveredWells, t.found = t.coveredWells+1, t.found+oneIf(v.Label.Blamed())
		}
		if v.Label >= coach.Mistake {
			t.mistakes = append(t.mistakes, entryOf(record, v))
			t.otherSpins += oneIf(slices.ContainsFunc(better.Steps, func(s coach.Step) bool {
				return s.Move.Piece != rules.T && s.Move.Spin != rules.NoSpin
			}))
			t.soon += oneIf(!v.Reasons[0].General && v.Reasons[0].Step < 3 && v.Reasons[0].Values.Pieces <= 3)
			t.idea += oneIf(v.Idea.Kind != "")
		}
	}
}

func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}

// coversWell reports a move that clears nothing, and shuts in three cells of a well.
func coversWell(p *rules.Position, m rules.Move) bool {
	after := p.Board
	if after.Place(m.Placement) != 0 {
		return false
	}
	for _, c := range m.Cells() {
		x, depth := int(c.X), 0
		for y := int(c.Y) - 1; !after.Filled(x, y) && after.Filled(x-1, y) && after.Filled(x+1, y); y-- {
			depth++
		}
		if depth >= 3 && p.Board[x]>>(int(c.Y)-depth) == 0 {
			return true
		}
	}
	return false
}

// compareChoices counts how often the level's first choice, and the bot's, is the move that was played.
func (t *teaching) compareChoices(game *coach.Game) error {
	const botNodes = 14_000
	model := game.Skill().Model()
	if model == nil {
		return nil
	}
	if t.analyst == nil {
		spec, err := ai.Builtin(ai.DefaultBot)
		if err != nil {
			return err
		}
		if t.analyst, err = ai.NewAnalyst(spec); err != nil {
			return err
		}
	}
	for i := range game.Turns {
		turn := &game.Turns[i]
		same := func(m rules.Move) int { return oneIf(m.Piece == turn.Move.Piece && m.Cells() == turn.Move.Cells()) }
		plan, err := t.analyst.Search(context.Background(), turn.Position, ai.Limit{Nodes: botNodes})
		if err != nil && !errors.Is(err, ai.ErrNoMove) {
			return err
		}
		if choices := model.Choices(&turn.Position, skill.Moves(&turn.Position)); err == nil && len(choices) > 0 {
			t.compared++
			t.firstChoice, t.botChoice = t.firstChoice+same(choices[0].Move), t.botChoice+same(plan.Candidates[0].Move)
		}
	}
	return nil
}

func (t *teaching) print(out io.Writer) {
	n := len(t.mistakes)
	fmt.Fprintln(out, "mistakes and blunders whose better line spins another piece than the T:", share(t.otherSpins, n))
	fmt.Fprintln(out, "whose first reason shows within three pieces:", share(t.soon, n))
	fmt.Fprintln(out, "that name an idea:", share(t.idea, n))
	fmt.Fprintln(out, "better moves that top out where another survives:", t.deadly)
	fmt.Fprintln(out, "covered wells that are blamed:", share(t.found, t.coveredWells))
	if t.compared > 0 {
		fmt.Fprintln(out, "the level's first choice was played:", share(t.firstChoice, t.compared))
		fmt.Fprintln(out, "the bot's:", share(t.botChoice, t.compared))
	}
	var people []*person
	for _, p := range t.people {
		if p.Ticks > 0 {
			people = append(people, p)
		}
	}
	slices.SortFunc(people, func(a, b *person) int { return cmp.Compare(a.AttackPerMinute(), b.AttackPerMinute()) })
	for _, p := range people {
		fmt.Fprintf(out, "%3.0f attack a minute: accuracy %.1f, %d of %d blamed, games at %v: %s\n",
			p.AttackPerMinute(), p.accuracy/float64(p.Pieces), p.blamed, p.Pieces, p.levels, p.name)
	}
}
