//go:build !js

package cli

import (
	"context"
	"fmt"
	"strings"

	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/lesson"
	"ghostdrop/internal/schedule"
)

// lessonOf also judges the last moves of a rival who lost, since one of them may be the cause.
func lessonOf(own lesson.Side, rival coach.Game, effort float64) (lesson.Lesson, error) {
	other := lesson.Side{Game: &rival}
	if own.Won && rival.ToppedOut {
		last := rival
		skipped := max(len(rival.Turns)-lesson.LastTurns, 0)
		last.Turns = rival.Turns[skipped:]
		verdicts, err := await(context.Background(), last.Review(schedule.Screen, effort))
		if err != nil {
			return lesson.Lesson{}, err
		}
		other.Verdicts = append(make([]*coach.Verdict, skipped), verdicts...)
	}
	return lesson.Of(own, other), nil
}

func printLesson(l lesson.Lesson, turns []coach.Turn) {
	if l.Cause != nil {
		fmt.Printf("%s\n\n", l.Cause.Sentence())
	}
	for _, m := range l.Moments {
		fmt.Printf("%s\n  Piece %d", m.Idea.Sentence(), turns[m.Turn].Piece+1)
		if len(m.Turns) > 1 {
			fmt.Printf(", and %d more like it", len(m.Turns)-1)
		}
		other := "Better"
		if m.Idea.Kind == catalogue.IdeaMisdrop {
			other = "Meant"
		}
		if fmt.Print(". "); m.OfBetter {
			fmt.Print("Better: ")
		}
		fmt.Printf("%s\n\n  %-11s  %s\n", m.Reason.Sentence(), "Played", other)
		for y := range m.Played {
			fmt.Println(strings.ReplaceAll(fmt.Sprintf("  %-11s  %s", m.Played[y], m.Better[y]), "G", "#"))
		}
		fmt.Println()
	}
}

type lessonJSON struct {
	Cause   *causeJSON   `json:"cause,omitzero"`
	Moments []momentJSON `json:"moments"`
}

type causeJSON struct {
	messageJSON
	Piece int64 `json:"piece"` // of the loser's game, from 1
}

type momentJSON struct {
	messageJSON
	Piece  int64       `json:"piece"`
	Pieces []int64     `json:"pieces"`
	Reason messageJSON `json:"reason"`
	Played []string    `json:"played"`
	Better []string    `json:"better"`
}

func lessonReport(l lesson.Lesson, game, rival *coach.Game) lessonJSON {
	report := lessonJSON{Moments: []momentJSON{}}
	if loser := game; l.Cause != nil {
		if game.Won {
			loser = rival
		}
		report.Cause = &causeJSON{messageReport(l.Cause.Message), loser.Turns[l.Cause.Turn].Piece + 1}
	}
	for _, m := range l.Moments {
		moment := momentJSON{
			messageJSON: messageReport(m.Idea), Piece: game.Turns[m.Turn].Piece + 1,
			Reason: messageReport(m.Reason), Played: m.Played, Better: m.Better,
		}
		for _, turn := range m.Turns {
			moment.Pieces = append(moment.Pieces, game.Turns[turn].Piece+1)
		}
		report.Moments = append(report.Moments, moment)
	}
	return report
}
