package basics_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/learn/basics"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
)

func TestEveryLessonIsPassedByFollowingTheKeysOnEveryDisplay(t *testing.T) {
	for _, on := range apptest.Displays {
		d := apptest.Start(t, on, store.Memory(), app.Options{})
		d.Click("Train")
		d.ScrollTo("First steps")
		d.Click("First steps")
		for _, lesson := range basics.Lessons() {
			d.Click(lesson.Name)
			for task := range lesson.Tasks {
				name := fmt.Sprint("lesson-", lesson.ID, task+1)
				d.Inspect(name, false)
				d.FinishTask()
				d.SendAfter(30*apptest.Tick, input.Frame{})
				d.Inspect(name+"-done", false)
				d.Click([]string{"Next", "Finish"}[(task+1)/len(lesson.Tasks)])
			}
			d.Expect("lessons")
		}
		d.Inspect("lessons", false)
		if passed := d.Diary().Progress().Passed; len(passed) != 3 {
			t.Errorf("%s: %q are passed", on.Name, passed)
		}
	}
}

func TestAWrongPieceComesBackAndThenItsPlaceShows(t *testing.T) {
	for _, on := range []apptest.Display{apptest.Desktop, apptest.Phone} {
		d := apptest.Start(t, on, store.Memory(), app.Options{})
		d.OpenLesson(basics.Lessons()[0])
		for range 2 {
			d.Wait(1)
			d.FinishTask()
			d.Click("Next")
		}
		before := d.State()
		for miss := range 2 {
			if d.State().Plan != nil {
				t.Errorf("the place shows after %d misses", miss)
			}
			d.Steer(engine.Right, engine.HardDrop)
			d.Wait(30)
			d.Inspect(fmt.Sprint("lesson-miss", miss+1), false)
			d.ExpectTexts("That covers an empty cell")
		}
		if s := d.State(); s.Plan == nil || !slices.Equal(s.Board, before.Board) || s.Active.Piece != "J" {
			t.Errorf("after two misses: %+v", s)
		}
		if d.Keys(ebiten.KeyEscape); len(d.Diary().Progress().Passed) > 0 {
			t.Error("a lesson that was left is passed")
		}
		d.Expect("title")
	}
}
