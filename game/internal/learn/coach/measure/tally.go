package main

import (
	"errors"
	"fmt"
	"io"
	"math"

	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/coach/coachtest"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/internal/schedule"
)

// tally is what the reviews of some rounds came to.
type tally struct {
	teaching          teaching
	labels            [coach.Blunder + 1]int
	placements        int
	sentences, drills int
	reasoned          int // mistakes and blunders with a concrete reason
	nodes             int
	blamed, spared    []coach.Turn
	falsehoods        []error
	accuracies        []float64 // of each game
	margins           []float64 // of each decided round: the winner's accuracy, less the loser's
	winners, losers   float64   // their sums
}

func review(game coach.Game, effort float64) ([]*coach.Verdict, error) {
	return game.Review(schedule.Screen, effort).Wait()
}

func measure(out io.Writer, rounds []round) error {
	var t tally
	for _, r := range rounds {
		if err := t.addRound(r); err != nil {
			return err
		}
	}
	t.print(out)
	t.teaching.print(out)
	printSheet(out, t.teaching.mistakes, *read)
	if *recheck > 0 {
		if err := t.printRecheck(out); err != nil {
			return err
		}
	}
	return errors.Join(t.falsehoods...)
}

func (t *tally) addRound(r round) error {
	for _, game := range r {
		if *level != "" {
			var chosen skill.Level
			if err := chosen.UnmarshalText([]byte(*level)); err != nil {
				return err
			}
			game.Game = game.At(chosen)
		}
		verdicts, err := review(game.Game, *effort)
		if err == nil && *choices {
			err = t.teaching.compareChoices(&game.Game)
		}
		if err != nil {
			return err
		}
		t.teaching.addGame(&game.Game, verdicts)
		for i, v := range verdicts {
			t.add(&game.Turns[i], v)
		}
		t.accuracies = append(t.accuracies, coach.Accuracy(verdicts))
	}
	if len(r) == 2 && r[0].Won != r[1].Won {
		winner, loser := t.accuracies[len(t.accuracies)-2], t.accuracies[len(t.accuracies)-1]
		if r[1].Won {
			winner, loser = loser, winner
		}
		t.margins, t.winners, t.losers = append(t.margins, winner-loser), t.winners+winner, t.losers+loser
	}
	return nil
}

func (t *tally) add(turn *coach.Turn, v *coach.Verdict) {
	t.placements, t.nodes = t.placements+1, t.nodes+v.Nodes
	t.labels[v.Label]++
	sentences, err := coachtest.Check(v.Lines[:], v.Reasons, turn.Conditions)
	t.sentences += sentences
	if err != nil {
		t.falsehoods = append(t.falsehoods, fmt.Errorf("piece %d of game %d: %w", turn.Piece+1, len(t.accuracies)+1, err))
	}
	if v.Label.Blamed() {
		t.blamed = append(t.blamed, *turn)
	} else {
		t.spared = append(t.spared, *turn)
	}
	if v.Label >= coach.Mistake && !v.Reasons[0].General {
		t.reasoned++
	}
	if v.Drill {
		t.drills++
	}
}

// share writes a part of a whole, with its 95% Wilson interval.
func share(part, whole int) string {
	const z = 1.96
	n, p := float64(max(whole, 1)), float64(part)/float64(max(whole, 1))
	middle, half, scale := p+z*z/(2*n), z*math.Sqrt(p*(1-p)/n+z*z/(4*n*n)), 100/(1+z*z/n)
	return fmt.Sprintf("%d of %d, %.1f%% (%.1f to %.1f)", part, whole, 100*p, max(middle-half, 0)*scale, (middle+half)*scale)
}

func (t *tally) print(out io.Writer) {
	sum := 0.0
	for _, accuracy := range t.accuracies {
		sum += accuracy
	}
	fmt.Fprintf(out, "%d games, mean accuracy %.1f, %d nodes a placement\n", len(t.accuracies), sum/float64(len(t.accuracies)), t.nodes/t.placements)
	fmt.Fprintf(out, "best, good, inaccuracy, mistake, blunder: %v; %d drills\n", t.labels, t.drills)
	fmt.Fprintln(out, "blamed:", share(len(t.blamed), t.placements))
	fmt.Fprintln(out, "mistakes and blunders with a concrete reason:", share(t.reasoned, t.labels[coach.Mistake]+t.labels[coach.Blunder]))
	fmt.Fprintf(out, "sentences checked: %d; placements with a false one: %d\n", t.sentences, len(t.falsehoods))
	if n := len(t.margins); n > 0 {
		ahead := 0
		for _, margin := range t.margins {
			if margin > 0 {
				ahead++
			}
		}
		fmt.Fprintf(out, "accuracy of winners %.1f, of losers %.1f; the winner was more accurate in %s\n", t.winners/float64(n), t.losers/float64(n), share(ahead, n))
	}
}

func (t *tally) printRecheck(out io.Writer) error {
	for _, set := range []struct {
		turns   []coach.Turn
		name    string
		changed func(coach.Label) bool
	}{
		{t.spared, "moves not blamed that are mistakes or worse", func(l coach.Label) bool { return l >= coach.Mistake }},
		{t.blamed, "blamed moves that are good", func(l coach.Label) bool { return !l.Blamed() }},
	} {
		changed, checked := 0, min(*sample, len(set.turns))
		for i := range checked {
			at := i * len(set.turns) / checked
			verdicts, err := review(coach.Game{Turns: set.turns[at : at+1]}, *effort**recheck)
			if err != nil {
				return err
			}
			if set.changed(verdicts[0].Label) {
				changed++
			}
		}
		fmt.Fprintf(out, "%s with %v times the effort: %s\n", set.name, *recheck, share(changed, checked))
	}
	return nil
}
