// Counter adds 200 to a stored number, one update at a time. Tests run two at once: as processes
// that are given a folder, and as tabs.
package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"time"

	"ghostdrop/game/internal/storage/store"
)

type file struct {
	Version int `json:"version"`
	Count   int `json:"count"`
}

func main() {
	open := store.Open
	if len(os.Args) > 1 {
		open = func() *store.Store { return store.At(os.Args[1]) }
	}
	s := open()
	s.Write(fmt.Sprint("ready-", rand.Uint64()), nil)
	for len(s.List("ready-")) < 2 {
		time.Sleep(time.Millisecond)
	}
	for range 200 {
		store.Update(s, "count.json", 1, func(f *file) { f.Version, f.Count = 1, f.Count+1 })
		time.Sleep(rand.N(4 * time.Millisecond))
	}
	if len(os.Args) == 1 {
		select {} // a tab stays open
	}
	s.Close()
}
