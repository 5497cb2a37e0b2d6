package drill

import (
	"bytes"
	"slices"
	"sync"
)

// cache is the drills of the file that was last read or written. Parsing a full file takes a browser
// several frames, and most screens ask for it.
type cache struct {
	mu     sync.Mutex
	file   []byte
	drills []Drill
}

// lastFile serves every store, as it goes by the file's content.
var lastFile cache

func (c *cache) get(file []byte) (drills []Drill, found bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if file == nil || !bytes.Equal(file, c.file) {
		return nil, false
	}
	return slices.Clone(c.drills), true
}

func (c *cache) put(file []byte, drills []Drill) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.file, c.drills = file, slices.Clone(drills)
}
