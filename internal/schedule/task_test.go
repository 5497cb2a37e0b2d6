package schedule

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"
	"testing/synctest"
	"time"
)

func (r *rig) runEach(p Priority, chores ...chore) *Task[string] {
	defer synctest.Wait()
	return start(r.scheduler, p, func(ctx context.Context, _ func(string)) error {
		return Each(ctx, len(chores), func(ctx context.Context, i int) error {
			_, err := r.kind.Run(ctx, nil, chores[i])
			return err
		})
	})
}

func TestEachUsesEveryCoreAndReportsProgress(t *testing.T) {
	everywhere(t, 2, func(r *rig) {
		task := r.runEach(Screen, chore{"a", 10}, chore{"b", 20}, chore{"c", 20}, chore{"d", 40})
		r.run(Background, chore{"low", 100})
		for i, running := range [][]string{{"a", "b"}, {"b", "c"}, {"c", "d"}, {"d", "low"}} {
			r.expectRunning(running...)
			if got, want := task.Progress(), float64(i)/4; got != want {
				r.t.Errorf("with %q running, the progress is %v, want %v", running, got, want)
			}
			time.Sleep(6 * time.Millisecond)
		}
		if _, err := task.Wait(); err != nil || task.Progress() != 1 {
			r.t.Errorf("it ends at %v with %v", task.Progress(), err)
		}
	})
}

func TestEachEndsAtTheFirstError(t *testing.T) {
	everywhere(t, 2, func(r *rig) {
		task := r.runEach(Screen, chore{"long", 1000}, chore{"faulty", 3}, chore{"never", 1})
		if _, err := task.Wait(); fmt.Sprint(err) != "it failed" || task.Progress() != 0 {
			r.t.Errorf("it ends at %v with %v", task.Progress(), err)
		}
		r.expectRunning()
		r.expectResult(r.runEach(Screen), "")
	})
}

// runInSlices starts a task that does a chore on its own goroutine.
func (r *rig) runInSlices(p Priority, c chore) *Task[string] {
	defer synctest.Wait()
	return start(r.scheduler, p, inSlices(func(pause func(float64) error) (string, error) {
		var err error
		steps := 0
		result, failure := (&choreHandler{rig: r}).Do(c, func() bool {
			steps++
			err = pause(float64(steps) / float64(c.Steps))
			return err != nil
		})
		return result, errors.Join(err, failure)
	}))
}

func TestWorkInSlicesIsPausedStoppedAndReportedLikeAnyOther(t *testing.T) {
	onGoroutines(t, 1, func(r *rig) {
		habits := r.runInSlices(Background, chore{"habits", 100})
		r.expectRunning("habits")
		file := r.runInSlices(Screen, chore{"file", 10})
		r.expectRunning("file")
		if _, done, _ := file.Latest(); done || file.Progress() != 0.4 {
			t.Errorf("after 4 steps of 10, the progress is %v; done: %v", file.Progress(), done)
		}
		r.expectResult(file, "file")
		r.expectRunning("habits")
		habits.Stop()
		r.expectResult(habits, "")
	})
}

// drawFrames gives the rig a page's thread, whose frames take some time. It lists the slices between them.
func (r *rig) drawFrames(frame time.Duration) (slices *[]time.Duration) {
	slices, last := new([]time.Duration), time.Now()
	r.page = &slicer{yield: func() {
		*slices = append(*slices, time.Since(last))
		time.Sleep(frame)
		last = time.Now()
	}}
	return slices
}

func TestAPageDrawsBetweenSlices(t *testing.T) {
	const ms = time.Millisecond
	for _, c := range []struct {
		priority     Priority
		frame, slice time.Duration
	}{
		{Live, 30 * ms, briefSlice}, {Background, 30 * ms, briefSlice},
		{Screen, ms, screenSlice}, {Screen, 30 * ms, 30 * ms}, {Screen, time.Second, longSlice},
	} {
		for name, run := range map[string]func(*rig) *Task[string]{
			"work in slices": func(r *rig) *Task[string] { return r.runInSlices(c.priority, chore{"x", 200}) },
			"a long job":     func(r *rig) *Task[string] { return r.run(c.priority, chore{"x", 200}) },
			"many short jobs": func(r *rig) *Task[string] {
				return r.run(c.priority, slices.Repeat([]chore{{"x", 1}}, 200)...)
			},
		} {
			onGoroutines(t, 1, func(r *rig) {
				got := r.drawFrames(c.frame)
				r.expectResult(run(r), "x")
				if len(*got) < 3 || slices.Min((*got)[1:]) != c.slice || slices.Max(*got) != c.slice {
					t.Errorf("%s, %+v: the slices are %v", name, c, *got)
				}
			})
		}
	}
}

func TestThePagesThreadTakesOneJobAndNoCore(t *testing.T) {
	withWebWorkers(t, 2, func(r *rig) {
		r.drawFrames(0)
		r.runEach(Screen, chore{"a", 100}, chore{"b", 100})
		first, second := r.runInSlices(Screen, chore{"first", 10}), r.runInSlices(Screen, chore{"second", 10})
		r.expectRunning("a", "b", "first")
		r.expectResult(first, "first")
		r.expectRunning("a", "b", "second")
		r.expectResult(second, "second")
	})
}

func TestOnThePagesThreadLiveBotsComeFirstAndAHoldHolds(t *testing.T) {
	onGoroutines(t, 1, func(r *rig) {
		r.drawFrames(0)
		library := r.runInSlices(Background, chore{"library", 100})
		release := r.holdBackground()
		r.expectRunning()
		release()
		r.expectRunning("library")
		library.Stop()
		r.expectResult(library, "")

		r.change(func() {
			r.tickets = []*ticket{
				{gate: newGate(), need: pageThread, group: &group{priority: Screen}},
				{gate: newGate(), need: pageThread, group: &group{priority: Live}},
				{gate: newGate(), need: pageThread, group: &group{priority: Live}},
			}
		})
		for _, job := range r.tickets {
			if job.isOpen() != (job.group.priority == Live) {
				t.Errorf("beside two live bots, a job of priority %d runs: %v", job.group.priority, job.isOpen())
			}
		}
		r.change(func() { r.tickets = nil })
	})
}

func TestProgressNeverFalls(t *testing.T) {
	onGoroutines(t, 1, func(r *rig) {
		task := start(r.scheduler, Screen, func(ctx context.Context, _ func(string)) error {
			Report(ctx, 0.5)
			Report(ctx, 0.25)
			return errors.New("it failed")
		})
		if _, _ = task.Wait(); task.Progress() != 0.5 {
			t.Errorf("the progress is %v", task.Progress())
		}
	})
}
