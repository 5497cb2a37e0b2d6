package schedule

import (
	"cmp"
	"context"
	"slices"
	"sync"
)

// Priority says which work gets a core first.
type Priority uint8

// The priorities, from the first to the last.
const (
	Live       Priority = iota // a bot in a game under way; it never waits
	Screen                     // what the player is waiting for
	Refine                     // improves on what a screen already shows
	Background                 // the rest

	priorities
)

// scheduler shares out the cores and the workers. Its lock also guards its groups and tickets.
type scheduler struct {
	mu      sync.Mutex
	cores   int
	tickets []*ticket       // in order of arrival
	lanes   [priorities]int // the goroutines of running tasks
	kept    int             // cores that are kept for live bots between their moves
	lent    bool            // those cores go to Background work all the same; see LendKeptCores
	holds   int             // see HoldBackground
	idle    []*worker       // the one that was last used comes last

	// Outside a page, both are nil.
	page    *slicer   // of the page's thread
	connect connector // starts a Web Worker
}

// shared is the program's one scheduler.
var shared = newScheduler()

// group is the jobs of one task.
type group struct {
	*scheduler
	priority Priority
	lanes    int
	progress float64
}

type groupKey struct{}

// groupOf finds a context's task. A caller outside any task waits for its job itself, and is Live.
func groupOf(ctx context.Context) *group {
	if g, ok := ctx.Value(groupKey{}).(*group); ok {
		return g
	}
	return &group{scheduler: shared}
}

// need is what a job runs on.
type need uint8

const (
	pooledWorker need = iota // and a core
	coreOnly
	pageThread
)

// ticket is a job's place in the queue.
type ticket struct {
	*gate
	group *group
	need  need
	began bool
	// evict ends the job for the sake of its worker.
	evict   context.CancelFunc
	evicted bool
}

// enter queues a job. Call leave afterwards.
func (g *group) enter(n need, evict context.CancelFunc) *ticket {
	t := &ticket{gate: newGate(), group: g, need: n, evict: evict}
	g.change(func() { g.tickets = append(g.tickets, t) })
	return t
}

func (t *ticket) leave() {
	s := t.group.scheduler
	s.change(func() { s.tickets = slices.DeleteFunc(s.tickets, func(other *ticket) bool { return other == t }) })
}

func (g *group) addLanes(n int) {
	g.change(func() {
		g.lanes += n
		g.scheduler.lanes[g.priority] += n
	})
}

func (g *group) setPriority(p Priority) {
	g.change(func() {
		g.scheduler.lanes[g.priority] -= g.lanes
		g.scheduler.lanes[p] += g.lanes
		g.priority = p
	})
}

// change edits the scheduler, and then opens the gates of the jobs that may run and shuts the rest.
func (s *scheduler) change(edit func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	edit()

	var used [priorities]int
	free, pageFree := s.cores, 1
	spareWorkers, lackingWorkers := s.spareWorkers(), 0
	for p := range priorities {
		if p == Background {
			if !s.lent {
				free -= max(s.kept-used[Live], 0)
			}
			if s.holds > 0 {
				free, pageFree = 0, 0
			}
		}
		for _, t := range s.tickets {
			if t.group.priority != p {
				continue
			}
			var runs bool
			if t.need == pageThread {
				runs = p == Live || pageFree > 0
				pageFree--
			} else {
				runs = p == Live || used[p] < free
				used[p]++
			}
			if takesWorker := runs && !t.began && t.need == pooledWorker && p != Live; takesWorker {
				if spareWorkers <= 0 {
					runs, lackingWorkers = false, lackingWorkers+1
				}
				spareWorkers--
			}
			t.began = t.began || runs
			t.set(runs)
		}
		// Lower work would only be paused again if it began between two jobs of a task.
		used[p] = max(used[p], s.lanes[p])
		free -= used[p]
	}
	s.evict(lackingWorkers)
}

// spareWorkers is how many more the pool may hand out. Each holds a network and a beam, so there is
// one for each core, and one that lets a paused job keep its work.
func (s *scheduler) spareWorkers() int {
	spare := s.cores + 1
	for _, t := range s.tickets {
		if t.holdsWorker() {
			spare--
		}
	}
	return spare
}

func (t *ticket) holdsWorker() bool {
	return t.began && t.need == pooledWorker && t.group.priority != Live
}

// evict ends paused jobs, the lowest and latest first, until so many are on their way out.
func (s *scheduler) evict(count int) {
	if count == 0 {
		return
	}
	var paused []*ticket
	for _, t := range slices.Backward(s.tickets) {
		if t.evicted {
			count--
		} else if t.holdsWorker() && !t.isOpen() {
			paused = append(paused, t)
		}
	}
	slices.SortStableFunc(paused, func(a, b *ticket) int { return cmp.Compare(b.group.priority, a.group.priority) })
	for _, t := range paused[:min(max(count, 0), len(paused))] {
		t.evicted = true
		t.evict()
	}
}

// HoldBackground pauses all Background work, as during a timed game, until release is called.
func HoldBackground() (release func()) { return shared.holdBackground() }

// BackgroundHeld reports whether any hold is in force.
func BackgroundHeld() bool {
	shared.mu.Lock()
	defer shared.mu.Unlock()
	return shared.holds > 0
}

func (s *scheduler) holdBackground() (release func()) {
	s.change(func() { s.holds++ })
	return sync.OnceFunc(func() { s.change(func() { s.holds-- }) })
}

// SetCores says how many jobs run at once, and returns the number before. At first that is every
// core, or in a page SpareCores.
func SetCores(n int) (before int) {
	shared.change(func() { before, shared.cores = shared.cores, max(n, 1) })
	return before
}

// Cores is how many jobs run at once, by which a kind can share out its memory.
func Cores() int {
	shared.mu.Lock()
	defer shared.mu.Unlock()
	return shared.cores
}

// SpareCores is the number for a program that draws. It leaves one to the frames, and bounds the
// workers' memory.
func SpareCores() int {
	const most = 8
	return min(max(machineCores()-1, 1), most)
}
