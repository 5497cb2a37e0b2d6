//go:build !js

package coach

import "runtime"

func cores() int { return runtime.GOMAXPROCS(0) }
