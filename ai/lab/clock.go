package lab

import (
	"fmt"
	"time"

	"ghostdrop/ai/lab/internal/report"
)

// cost is what a command took. CPU time is this process's own: it leaves out workers and outside bots.
type cost struct {
	Seconds    float64 `json:"seconds"`
	CPUSeconds float64 `json:"cpu_seconds"`
}

// startClock returns a function that gives the cost since.
func startClock() func() cost {
	began, used := time.Now(), cpuTime()
	return func() cost { return cost{time.Since(began).Seconds(), (cpuTime() - used).Seconds()} }
}

func (c cost) String() string {
	return fmt.Sprintf("%s s (%s s of CPU)", report.Number(c.Seconds), report.Number(c.CPUSeconds))
}
