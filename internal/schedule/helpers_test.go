package schedule

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

// The tests run in synctest, on a clock that moves only while every goroutine waits.

// chore is a job of some steps, each of which takes a millisecond. One step is too short to poll.
type chore struct {
	Name  string
	Steps int
}

// rig is a scheduler with one kind of job, and a record of what its handlers did.
type rig struct {
	*scheduler
	t    *testing.T
	kind *Kind[chore, string]

	record   sync.Mutex
	steps    map[string]int
	begun    []string
	loads    []string
	handlers int
	workers  []*fakeWorker
}

type choreHandler struct {
	*rig
	setup string
}

func (h *choreHandler) Load(setup []byte) error {
	if string(setup) == "bad" {
		return errors.New("bad setup")
	}
	h.setup = string(setup)
	h.note(func() { h.loads = append(h.loads, h.setup) })
	return nil
}

// Do returns the setup and the name, or what a careless handler might if it is cut short.
func (h *choreHandler) Do(c chore, interrupt func() bool) (string, error) {
	h.note(func() { h.begun = append(h.begun, c.Name) })
	for range c.Steps {
		time.Sleep(time.Millisecond)
		h.note(func() { h.steps[c.Name]++ })
		if c.Steps > 1 && interrupt() {
			return "half done", nil
		}
	}
	if c.Name == "faulty" {
		return "", errors.New("it failed")
	}
	return h.setup + c.Name, nil
}

func (r *rig) note(do func()) {
	r.record.Lock()
	defer r.record.Unlock()
	do()
}

// onGoroutines runs a test with a scheduler of its own, as outside a page.
func onGoroutines(t *testing.T, cores int, test func(*rig)) {
	synctest.Test(t, func(t *testing.T) {
		r := &rig{scheduler: &scheduler{cores: cores}, t: t, steps: map[string]int{}}
		r.kind = &Kind[chore, string]{"chore", func() Handler[chore, string] {
			r.note(func() { r.handlers++ })
			return &choreHandler{rig: r}
		}}
		test(r)
		time.Sleep(2 * keepIdle)
		r.change(func() {
			if len(r.tickets) > 0 || len(r.idle) > 0 || r.lanes != [priorities]int{} || r.kept != 0 {
				t.Errorf("left over: %d jobs, %d workers, the lanes %v, %d kept cores",
					len(r.tickets), len(r.idle), r.lanes, r.kept)
			}
		})
		for i, w := range r.workers {
			if !w.terminated.Load() {
				t.Errorf("Web Worker %d was never ended", i)
			}
		}
	})
}

// withWebWorkers is the same, with jobs that go through the messages of a page and its workers.
func withWebWorkers(t *testing.T, cores int, test func(*rig)) {
	onGoroutines(t, cores, func(r *rig) {
		r.connect = r.startFakeWorker
		test(r)
	})
}

func everywhere(t *testing.T, cores int, test func(*rig)) {
	t.Run("goroutines", func(t *testing.T) { onGoroutines(t, cores, test) })
	t.Run("Web Workers", func(t *testing.T) { withWebWorkers(t, cores, test) })
}

// run starts a task of some jobs in a row, and lets it get as far as it can at this instant.
func (r *rig) run(p Priority, chores ...chore) *Task[string] {
	return r.runWith(p, "", chores...)
}

func (r *rig) runWith(p Priority, setup string, chores ...chore) *Task[string] {
	defer synctest.Wait()
	return start(r.scheduler, p, func(ctx context.Context, publish func(string)) error {
		for _, c := range chores {
			result, err := r.kind.Run(ctx, []byte(setup), c)
			publish(result)
			if err != nil {
				return err
			}
		}
		return nil
	})
}

// runLive starts a job on a reserved worker.
func (r *rig) runLive(worker *Reserved[chore, string], c chore) *Task[string] {
	defer synctest.Wait()
	return start(r.scheduler, Live, func(ctx context.Context, publish func(string)) error {
		result, err := worker.Run(ctx, []byte("bot "), c)
		publish(result)
		return err
	})
}

// expectRunning lets changes take hold, and then checks which jobs make steps.
func (r *rig) expectRunning(want ...string) {
	r.t.Helper()
	time.Sleep(2 * time.Millisecond)
	synctest.Wait()
	var before map[string]int
	r.note(func() { before = maps.Clone(r.steps) })
	time.Sleep(2 * time.Millisecond)
	synctest.Wait()
	var got []string
	r.note(func() {
		for name, steps := range r.steps {
			if steps > before[name] {
				got = append(got, name)
			}
		}
	})
	slices.Sort(got)
	slices.Sort(want)
	if !slices.Equal(got, want) {
		r.t.Errorf("%q are running, want %q", got, want)
	}
}

func (r *rig) expectResult(task *Task[string], want string) {
	r.t.Helper()
	if got, err := task.Wait(); got != want || err != nil {
		r.t.Errorf("got %q and %v, want %q", got, err, want)
	}
}

func (r *rig) expectBegun(want string) {
	r.t.Helper()
	r.note(func() {
		if got := strings.Join(r.begun, " "); got != want {
			r.t.Errorf("the jobs began as %q, want %q", got, want)
		}
	})
}
