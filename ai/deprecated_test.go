package ai_test

import (
	"reflect"
	"slices"
	"testing"
	"time"

	"ghostdrop/ai"
	"ghostdrop/game/rules"
)

// gradeGame lets a bot play, but for the move that the saboteur replaces.
func gradeGame(t *testing.T, player string, saboteur func(int, *rules.Position, *rules.Move)) (losses []float64, accuracy float64) {
	const pieces = 60
	bot, judge, game := mustBot(t, mustSpec(t, player)), mustBot(t, mustSpec(t, "ghost")), rules.NewGame(rules.Guideline(), 11)
	for i := range pieces {
		p := game.Position()
		move := must[rules.Move](t)(bot.Choose(p, ai.Limit{Nodes: 8000}))
		saboteur(i, p, &move)
		grade := must[ai.Grade](t)(ai.Judge(judge, p, move, ai.Limit{}))
		if grade.Played.Move != move || grade.Played.Depth != grade.Best.Depth {
			t.Fatalf("move %d was not judged as an equal: %+v", i, grade)
		}
		losses, accuracy = append(losses, grade.Loss), accuracy+grade.Accuracy()/pieces
		must[rules.Outcome](t)(game.Play(move))
	}
	return losses, accuracy
}

func TestAccuracyFollowsStrength(t *testing.T) {
	honest := func(int, *rules.Position, *rules.Move) {}
	_, strong := gradeGame(t, "ghost", honest)
	_, weak := gradeGame(t, "lucky", honest)
	t.Logf("ghost %.1f, lucky %.1f", strong, weak)
	if strong < 90 || weak > strong-20 {
		t.Error("the grades do not tell the two apart")
	}
}

func TestAPlantedBlunderRanksFirst(t *testing.T) {
	const planted = 25
	losses, _ := gradeGame(t, "ghost", func(i int, p *rules.Position, move *rules.Move) {
		if i == planted { // whatever leaves the most holes
			vandal := ai.Spec{Weights: map[ai.Feature]float64{"holes": 1}}
			*move = must[rules.Move](t)(mustBot(t, vandal).Choose(p, ai.Limit{}))
		}
	})
	if worst := slices.Index(losses, slices.Max(losses)); worst != planted {
		t.Errorf("move %d ranks first: %.2f", worst, losses)
	}
}

func TestJudgeKnowsFatalAndIllegalMoves(t *testing.T) {
	judge := mustBot(t, mustSpec(t, "ghost"))
	p := position(t, "OISZLJ", slices.Repeat([]string{"....##...."}, 19)...)
	fatal := rules.Move{Placement: rules.Placement{Piece: rules.O, X: 4, Y: 19}}
	if grade, err := ai.Judge(judge, p, fatal, ai.Limit{}); err != nil || grade.Loss != 30 || grade.Accuracy() > 0.01 {
		t.Errorf("got a loss of %v, %v", grade.Loss, err)
	}
	fatal.Y = 5
	if _, err := ai.Judge(judge, p, fatal, ai.Limit{}); err == nil {
		t.Error("graded a move inside the stack")
	}
}

func TestAReviewGivesTheGradesOfJudge(t *testing.T) {
	spec := mustSpec(t, "ghost")
	// An analysis would find this perfect clear, and must leave no trace in the worker that they share.
	p := position(t, "ITLJSZO", "#####.....", "######....", "#######...", "######....")
	must[ai.Plan](t)(must[*ai.Analyst](t)(ai.NewAnalyst(spec)).Search(t.Context(), *p, ai.Limit{Nodes: 100}))

	var turns []ai.Turn
	var want []ai.Grade
	for _, move := range p.Moves()[:3] {
		turns = append(turns, ai.Turn{Position: *p, Move: move})
		want = append(want, must[ai.Grade](t)(ai.Judge(mustBot(t, spec), p, move, ai.Limit{})))
	}
	review := ai.NewReview(spec, turns)
	defer review.Stop()
	got, done, err := review.Progress()
	for ; !done; got, done, err = review.Progress() {
		time.Sleep(time.Millisecond)
	}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("%v: got %+v, want %+v", err, got, want)
	}
}
