package coach

import (
	"slices"
	"sync"
	"time"

	"ghostdrop/ai"
)

// analyst is a built-in bot on a worker of its own.
type analyst struct {
	*ai.Analyst
	spec   ai.Spec
	expiry *time.Timer
}

// keepIdle spares a browser the start of a worker for each position that the player steps to.
const keepIdle = 30 * time.Second

// idle holds the analysts that nobody is using.
var idle struct {
	sync.Mutex
	analysts []*analyst
}

// takeAnalyst finds an idle analyst for a bot, or starts one. Release it afterwards.
func takeAnalyst(bot string) (*analyst, error) {
	if a := removeIdle(func(a *analyst) bool { return a.spec.Name == bot }); a != nil {
		a.expiry.Stop()
		return a, nil
	}
	spec, err := ai.Builtin(bot)
	if err != nil {
		return nil, err
	}
	started, err := ai.NewAnalyst(spec)
	return &analyst{Analyst: started, spec: spec}, err
}

func removeIdle(wanted func(*analyst) bool) *analyst {
	idle.Lock()
	defer idle.Unlock()
	i := slices.IndexFunc(idle.analysts, wanted)
	if i < 0 {
		return nil
	}
	a := idle.analysts[i]
	idle.analysts = slices.Delete(idle.analysts, i, i+1)
	return a
}

func (a *analyst) release() {
	idle.Lock()
	defer idle.Unlock()
	idle.analysts = append(idle.analysts, a)
	a.expiry = time.AfterFunc(keepIdle, func() {
		if removeIdle(func(other *analyst) bool { return other == a }) != nil {
			a.Close()
		}
	})
}

// maxWorkers bounds a review's memory: each worker holds a network and a beam.
const maxWorkers = 8

// SpareCores is how many workers a review on screen may have: it leaves one core to the frames.
func SpareCores() int { return min(max(cores()-1, 1), maxWorkers) }
