// Measure tells the lessons of real rounds, checks every sentence, and counts the causes. It fails
// if a sentence is false.
//
//	go run ./game/internal/learn/lesson/measure [-whole N] FOLDER...
package main

import (
	"errors"
	"flag"
	"fmt"
	"maps"
	"os"
	"slices"

	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/corpus"
	"ghostdrop/game/internal/learn/lesson"
	"ghostdrop/game/internal/learn/lesson/lessontest"
	"ghostdrop/internal/schedule"
)

var whole = flag.Int("whole", 0, "review and print the whole of one lost round for each of so many people")

func main() {
	flag.Parse()
	if err := run(flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "measure:", err)
		os.Exit(1)
	}
}

func run(paths []string) (faults error) {
	rounds, err := corpus.Read(paths)
	if err != nil {
		return err
	}
	causes, printed := map[catalogue.Kind]int{}, map[string]bool{}
	for _, r := range rounds {
		if len(r) != 2 || r[0].Won == r[1].Won {
			continue
		}
		loser, winner := lesson.Side{Game: r[0]}, lesson.Side{Game: r[1]}
		if loser.Won {
			loser, winner = winner, loser
		}
		prints, turns := len(printed) < *whole && !printed[loser.Player], lesson.LastTurns
		if prints {
			printed[loser.Player], turns = true, len(loser.Turns)
		}
		review := (coach.Game{Turns: loser.Turns[max(len(loser.Turns)-turns, 0):]}).Review(schedule.Screen, 1)
		verdicts, err := review.Wait()
		if err != nil {
			return err
		}
		loser.Verdicts = append(make([]*coach.Verdict, len(loser.Turns)-len(verdicts)), verdicts...)
		l := lesson.Of(loser, winner)
		if prints {
			printLesson(l, loser)
		}
		causes[l.Cause.Kind]++
		faults = errors.Join(faults, lessontest.Check(l, loser, winner),
			lessontest.Check(lesson.Of(winner, loser), winner, loser))
	}
	for _, kind := range slices.Sorted(maps.Keys(causes)) {
		fmt.Printf("%s: %d\n", kind, causes[kind])
	}
	return faults
}

// printLesson sets the last board beside the moments' pictures.
func printLesson(l lesson.Lesson, s lesson.Side) {
	last := &s.Turns[len(s.Turns)-1]
	fmt.Printf("\n%s, %d pieces, %v. %s\n", s.Player, len(s.Turns), last.Skill, l.Cause.Text())
	columns := [][]string{last.Position.Board.Lines()}
	for _, m := range l.Moments {
		fmt.Printf("  Piece %d of %d such, %v: %s. %s\n",
			m.Turn+1, len(m.Turns), s.Verdicts[m.Turn].Label, m.Idea.Text(), m.Reason.Sentence())
		columns = append(columns, m.Played, m.Better)
	}
	for y := range slices.MaxFunc(columns, func(a, b []string) int { return len(a) - len(b) }) {
		for _, rows := range columns {
			fmt.Printf("%-12s", append(slices.Clip(rows), "")[min(y, len(rows))])
		}
		fmt.Println()
	}
}
