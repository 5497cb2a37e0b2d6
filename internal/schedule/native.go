//go:build !js

package schedule

import "runtime"

func newScheduler() *scheduler { return &scheduler{cores: machineCores()} }

func machineCores() int { return runtime.GOMAXPROCS(0) }
