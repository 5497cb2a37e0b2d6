package search

import (
	"cmp"
	"runtime"
)

const (
	defaultMemoryMB = 256
	browserMemoryMB = 64
)

// memory is the cap on what a search keeps, in bytes.
func (s *Settings) memory() int {
	megabytes := cmp.Or(s.MemoryMB, defaultMemoryMB)
	if runtime.GOARCH == "wasm" {
		megabytes = min(megabytes, browserMemoryMB)
	}
	return int(min(int64(megabytes)<<20, int64(^uint(0)>>2)))
}
