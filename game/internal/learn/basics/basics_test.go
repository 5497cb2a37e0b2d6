package basics

import (
	"math/rand/v2"
	"strings"
	"testing"

	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

func eachTask(do func(name string, task *Task)) {
	for _, l := range Lessons() {
		for i := range l.Tasks {
			do(l.ID+" "+string(rune('1'+i)), &l.Tasks[i])
		}
	}
}

func TestHintsFinishEveryTaskThroughTheButtons(t *testing.T) {
	eachTask(func(name string, task *Task) {
		for seed := range uint64(5) {
			a := Begin(task, seed)
			for pieces := 0; !a.Done; pieces++ {
				hint := a.Hint()
				if err := a.Game(engine.Handling{}).Place(hint, 0); err != nil || a.Place(hint) != nil || pieces > 25 {
					t.Fatalf("%s, seed %d: piece %d, %v on %q: %v",
						name, seed, pieces, hint, a.position.Board.Lines(), err)
				}
			}
		}
	})
}

// A newcomer who drops pieces anywhere is never stuck, and is always told why.
func TestRandomMovesComeBackWithAReasonUntilTheTaskIsDone(t *testing.T) {
	eachTask(func(name string, task *Task) {
		for seed := range uint64(20) {
			a, random, pieces := Begin(task, seed), rand.New(rand.NewPCG(seed, 1)), 0
			for tries := 0; !a.Done; tries++ {
				moves, before := a.position.Moves(), a.position
				fault := a.Place(moves[random.IntN(len(moves))])
				if fault == nil {
					pieces++
				}
				badFault := fault != nil && (fault.Words == "" || a.position != before)
				holed := !task.Goal.TSpin && count(holes(&a.position.Board)) > 0
				if badFault || holed || pieces > 60 || tries > 5000 {
					t.Fatalf("%s, seed %d: after %d pieces, %+v on %q",
						name, seed, pieces, fault, a.position.Board.Lines())
				}
			}
		}
	})
}

func TestAFaultNamesWhatIsWrongAndMarksIt(t *testing.T) {
	stack, build := &flat.Tasks[4], &quads.Tasks[3]
	at := func(piece rules.Piece, facing rules.Facing, x int8) rules.Placement {
		return rules.Placement{Piece: piece, Facing: facing, X: x, Y: 10}
	}
	for _, c := range []struct {
		task  *Task
		piece rules.Placement
		words string
		cells int
	}{
		{stack, at(rules.S, rules.North, 4), "hole", 1},
		{stack, at(rules.I, rules.East, 4), "tower", 8},
		{stack, at(rules.L, rules.East, 1), "deep gap", 3},
		{build, at(rules.O, rules.North, 8), "blocks the well", 2},
		{build, at(rules.I, rules.East, 9), "Too early", 0},
		{&tSpin.Tasks[0], at(rules.T, rules.East, 4), "turn once more", 0},
		{&tSpin.Tasks[2], at(rules.O, rules.North, 0), "roof", 0},
	} {
		a := Begin(c.task, 0)
		a.position.Queue[0] = c.piece.Piece
		fault := a.Place(rules.Move{Placement: a.position.Board.Drop(c.piece)})
		if fault == nil || !strings.Contains(fault.Words, c.words) || count(fault.Cells) != c.cells {
			t.Errorf("%v gives %+v, want %q with %d cells", c.piece, fault, c.words, c.cells)
		}
	}
}

// The lessons give these figures.
func TestWhatTheLessonsSayOfScoresAndAttacksIsTrue(t *testing.T) {
	r, single, quad := rules.Guideline(), rules.Clear{Lines: 1}, rules.Clear{Lines: 4}
	double := rules.Clear{Lines: 2, Spin: rules.FullSpin}
	attacks := [3]int{single.Attack(), quad.Attack(), double.Attack()}
	if r.Points(quad, 1) != 2*4*r.Points(single, 1) || attacks != [3]int{0, 4, 4} {
		t.Error("a lesson is out of date")
	}
}
