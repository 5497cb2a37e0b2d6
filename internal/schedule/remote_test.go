package schedule

import (
	"sync/atomic"
	"testing"
	"time"
)

// fakeWorker is a server behind a port, as a Web Worker is.
type fakeWorker struct {
	*server
	fail               func()
	terminated, killed atomic.Bool
}

func (w *fakeWorker) post(number int, data []byte) {
	if !w.killed.Load() {
		w.receive(number, data)
	}
}

func (w *fakeWorker) terminate() {
	w.terminated.Store(true)
	w.killed.Store(true)
	w.cancel()
}

func (r *rig) startFakeWorker(hear func(int, []byte), fail func()) port {
	defer hear(0, nil)
	return r.startSilentWorker(hear, fail)
}

// startSilentWorker does not say that it has loaded.
func (r *rig) startSilentWorker(hear func(int, []byte), fail func()) *fakeWorker {
	w := &fakeWorker{fail: fail}
	w.server = newServer(func(number int, data []byte) {
		if !w.killed.Load() {
			hear(number, data)
		}
	}, func() {})
	w.kinds = map[string]encodedKind{r.kind.name: r.kind}
	r.note(func() { r.workers = append(r.workers, w) })
	return w
}

func (r *rig) expectWorkers(want int) {
	r.t.Helper()
	r.note(func() {
		if len(r.workers) != want {
			r.t.Errorf("%d Web Workers were started, want %d", len(r.workers), want)
		}
	})
}

func TestAJobOutlivesItsWorker(t *testing.T) {
	for name, kill := range map[string]func(*fakeWorker){
		"in silence":    func(w *fakeWorker) { w.killed.Store(true) },
		"with an error": func(w *fakeWorker) { w.killed.Store(true); w.fail() },
	} {
		t.Run(name, func(t *testing.T) {
			withWebWorkers(t, 1, func(r *rig) {
				// More deaths than the page puts up with in a row.
				for i := range maxRestarts + 2 {
					task := r.runWith(Screen, "judge ", chore{"job", 20})
					r.expectRunning("job")
					kill(r.workers[i])
					r.expectResult(task, "judge job")
				}
				r.expectWorkers(maxRestarts + 3)
			})
		})
	}
}

func TestNeitherALongJobNorALongPauseIsADeath(t *testing.T) {
	withWebWorkers(t, 1, func(r *rig) {
		task := r.run(Background, chore{"long", 2 * int(silenceTimeout/time.Millisecond)})
		time.Sleep(heartbeat / 2)
		release := r.holdBackground()
		time.Sleep(time.Hour)
		release()
		r.expectResult(task, "long")
		r.expectWorkers(1)
	})
}

func TestAStreamOfAbandonedJobsNoticesADeath(t *testing.T) {
	withWebWorkers(t, 1, func(r *rig) {
		bot := r.kind.reserve(r.scheduler, r.newWorker())
		defer bot.Close()
		r.expectResult(r.runLive(bot, chore{"move", 1}), "bot move")
		r.workers[0].killed.Store(true)
		for range 5 {
			task := r.runLive(bot, chore{"move", 1})
			time.Sleep(silenceTimeout * 3 / 10)
			task.Stop()
		}
		r.expectWorkers(2)
	})
}

func TestThePageDoesWhatNoWorkerCan(t *testing.T) {
	for name, c := range map[string]struct {
		connect func(r *rig, hear func(int, []byte), fail func()) port
		workers int
	}{
		"workers are forbidden": {func(*rig, func(int, []byte), func()) port { return nil }, 0},
		"the worker is still loading": {func(r *rig, hear func(int, []byte), fail func()) port {
			return r.startSilentWorker(hear, fail)
		}, 1},
		"every worker fails": {func(r *rig, hear func(int, []byte), fail func()) port {
			defer fail()
			return r.startSilentWorker(hear, fail)
		}, 1 + maxRestarts},
		"the worker lacks the kind": {func(r *rig, hear func(int, []byte), fail func()) port {
			w := r.startFakeWorker(hear, fail)
			clear(w.(*fakeWorker).kinds)
			return w
		}, 1},
	} {
		t.Run(name, func(t *testing.T) {
			onGoroutines(t, 1, func(r *rig) {
				r.connect = func(hear func(int, []byte), fail func()) port { return c.connect(r, hear, fail) }
				slices := r.drawFrames(0)
				r.expectResult(r.runWith(Refine, "judge ", chore{"a", 10}, chore{"b", 10}), "judge b")
				r.expectWorkers(c.workers)
				if len(*slices) == 0 {
					t.Error("the page drew no frame")
				}
			})
		})
	}
}
