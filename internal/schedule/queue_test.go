package schedule

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"testing/synctest"
	"time"
)

func TestJobsBeginByPriorityAndThenByArrival(t *testing.T) {
	everywhere(t, 1, func(r *rig) {
		r.run(Screen, chore{"first", 10})
		last := r.run(Background, chore{"library", 1})
		r.run(Refine, chore{"deeper", 1})
		r.run(Screen, chore{"second", 1})
		r.run(Screen, chore{"third", 1})
		r.expectResult(last, "library")
		r.expectBegun("first second third deeper library")
	})
}

func TestEqualTasksTakeTurnsAndLowerWorkWaitsForBoth(t *testing.T) {
	everywhere(t, 1, func(r *rig) {
		r.run(Screen, chore{"a1", 1}, chore{"a2", 1}, chore{"a3", 1}, chore{"a4", 1})
		low := r.run(Background, chore{"low", 1})
		r.run(Screen, chore{"b1", 1}, chore{"b2", 1})
		r.expectResult(low, "low")
		r.expectBegun("a1 b1 a2 b2 a3 a4 low")
	})
}

func TestATaskKeepsItsCoreBetweenItsJobs(t *testing.T) {
	everywhere(t, 1, func(r *rig) {
		start(r.scheduler, Screen, func(ctx context.Context, _ func(string)) error {
			time.Sleep(time.Second)
			_, err := r.kind.Run(ctx, nil, chore{"late", 1})
			return err
		})
		low := r.run(Background, chore{"low", 1})
		r.run(Screen, chore{"equal", 1})
		r.expectResult(low, "low")
		r.expectBegun("equal late low")
	})
}

func TestALiveBotPausesTheLowestJobWhichLaterGoesOn(t *testing.T) {
	everywhere(t, 2, func(r *rig) {
		library, review := r.run(Background, chore{"library", 100}), r.run(Screen, chore{"review", 100})
		r.expectRunning("library", "review")
		var bots []*Task[string]
		for i, want := range [][]string{{"0", "review"}, {"0", "1"}, {"0", "1", "2"}} {
			worker := r.kind.reserve(r.scheduler, r.newWorker())
			bots = append(bots, r.runLive(worker, chore{fmt.Sprint(i), 30}))
			r.expectRunning(want...)
			worker.Close()
		}
		r.expectResult(bots[2], "bot 2")
		r.expectRunning("library", "review")
		r.expectResult(library, "library")
		r.expectResult(review, "review")
		r.expectBegun("library review 0 1 2")
	})
}

func TestALiveBotKeepsItsWorkerAndItsCoreBetweenMoves(t *testing.T) {
	everywhere(t, 1, func(r *rig) {
		worker := r.kind.reserve(r.scheduler, r.newWorker())
		defer worker.Close()
		r.expectResult(r.runLive(worker, chore{"move", 1}), "bot move")
		library := r.runWith(Background, "judge ", chore{"library", 100})
		for range 3 {
			time.Sleep(keepCore - 100*time.Millisecond)
			r.expectRunning()
			r.expectResult(r.runWith(Screen, "judge ", chore{"review", 1}), "judge review")
			r.expectResult(r.runLive(worker, chore{"move", 1}), "bot move")
		}
		r.lendKeptCores(true)
		r.expectRunning("library")
		r.lendKeptCores(false)
		r.expectRunning()
		time.Sleep(keepCore)
		r.expectRunning("library")
		r.expectResult(library, "judge library")
		if want := []string{"bot ", "judge "}; !slices.Equal(r.loads, want) {
			r.t.Errorf("it loaded %q, want %q", r.loads, want)
		}
	})
}

func TestAJobThatLosesItsWorkerStartsAgain(t *testing.T) {
	everywhere(t, 1, func(r *rig) {
		library := r.run(Background, chore{"library", 50})
		r.expectRunning("library")
		deeper := r.run(Refine, chore{"deeper", 50})
		r.expectRunning("deeper")
		review := r.run(Screen, chore{"review", 50})
		r.expectRunning("review")
		r.expectResult(review, "review")
		r.expectResult(deeper, "deeper")
		r.expectResult(library, "library")
		r.expectBegun("library deeper review library")
		if r.handlers != 2 {
			r.t.Errorf("one core had %d workers", r.handlers)
		}
	})
}

func TestATaskMovesWithItsJobUnderWay(t *testing.T) {
	everywhere(t, 1, func(r *rig) {
		a, b := r.run(Refine, chore{"a", 50}), r.run(Background, chore{"b", 50})
		r.expectRunning("a")
		b.SetPriority(Screen)
		r.expectRunning("b")
		b.SetPriority(Background)
		r.expectRunning("a")
		r.expectResult(a, "a")
		r.expectResult(b, "b")
		r.expectBegun("a b")
	})
}

func TestAHoldPausesBackgroundWorkOnEveryCore(t *testing.T) {
	everywhere(t, 4, func(r *rig) {
		r.run(Background, chore{"library", 50})
		r.run(Refine, chore{"deeper", 50})
		first, second := r.holdBackground(), r.holdBackground()
		first()
		first()
		r.expectRunning("deeper")
		second()
		r.expectRunning("deeper", "library")
	})
}

func TestAStoppedTaskFreesItsCoreAndHasNoResult(t *testing.T) {
	everywhere(t, 1, func(r *rig) {
		paused := r.run(Background, chore{"paused", 1000})
		r.expectRunning("paused")
		running, waiting := r.run(Screen, chore{"running", 1000}), r.run(Screen, chore{"waiting", 1000})
		next := r.run(Refine, chore{"next", 20})
		r.expectRunning("running")
		for _, task := range []*Task[string]{paused, waiting, running} {
			task.Stop()
			r.expectResult(task, "")
		}
		r.expectRunning("next")
		r.expectResult(next, "next")
		r.expectBegun("paused running next")
	})
}

func TestWorkersAreReusedWithTheirSetupAndFreedWhenIdle(t *testing.T) {
	everywhere(t, 2, func(r *rig) {
		r.runWith(Screen, "a", chore{"", 1})
		r.expectResult(r.runWith(Screen, "b", chore{"", 2}), "b")
		for _, setup := range []string{"a", "b", "a", "a"} {
			r.expectResult(r.runWith(Screen, setup, chore{"", 1}), setup)
		}
		for range 3 {
			time.Sleep(keepIdle - time.Second)
			r.expectResult(r.runWith(Screen, "a", chore{"", 1}), "a")
		}
		r.change(func() {
			if len(r.idle) != 1 || !slices.Equal(r.loads, []string{"a", "b"}) {
				r.t.Errorf("%d workers are left, after the loads %q", len(r.idle), r.loads)
			}
		})
	})
}

func TestErrorsReachTheCallerEveryTime(t *testing.T) {
	everywhere(t, 1, func(r *rig) {
		for _, c := range []struct{ setup, job, want string }{
			{"a", "faulty", "it failed"}, {"bad", "", "bad setup"}, {"bad", "", "bad setup"}, {"a", "", "<nil>"},
		} {
			if _, err := r.runWith(Screen, c.setup, chore{c.job, 1}).Wait(); fmt.Sprint(err) != c.want {
				r.t.Errorf("%+v: got %v", c, err)
			}
		}
	})
}

func TestAnyMixOfTasksEndsWithTheRightResults(t *testing.T) {
	for seed := range uint64(20) {
		cores := 1 + int(seed%3)
		everywhere(t, cores, func(r *rig) {
			random := rand.New(rand.NewPCG(seed, 0))
			anyPriority := func() Priority { return Screen + Priority(random.IntN(3)) }
			bot := r.kind.reserve(r.scheduler, r.newWorker())
			defer bot.Close()
			var tasks []*Task[string]
			stopped := map[int]bool{}
			for i := range 30 {
				name := fmt.Sprint(i)
				tasks = append(tasks, r.runWith(anyPriority(), fmt.Sprint(i%3, " "),
					chore{"", random.IntN(9)}, chore{name, random.IntN(9)}))
				switch other := random.IntN(len(tasks)); random.IntN(4) {
				case 0:
					tasks[other].Stop()
					stopped[other] = true
				case 1:
					tasks[other].SetPriority(anyPriority())
				case 2:
					r.runLive(bot, chore{"move", 2})
				}
				time.Sleep(time.Duration(random.IntN(4)) * time.Millisecond)
			}
			for i, task := range tasks {
				if !stopped[i] {
					r.expectResult(task, fmt.Sprint(i%3, " ", i))
				}
			}
			synctest.Wait()
			r.change(func() {
				if len(r.idle) > cores+1 {
					r.t.Errorf("%d cores had %d workers", cores, len(r.idle))
				}
			})
		})
	}
}

// BenchmarkJob is what the scheduler adds to a live bot's move.
func BenchmarkJob(b *testing.B) {
	r := &rig{}
	kind := &Kind[chore, string]{"chore", func() Handler[chore, string] { return &choreHandler{rig: r} }}
	worker := kind.Reserve()
	defer worker.Close()
	for b.Loop() {
		r.begun = r.begun[:0]
		_, _ = Start(Live, func(ctx context.Context, _ func(string)) error {
			_, err := worker.Run(ctx, nil, chore{})
			return err
		}).Wait()
	}
}
