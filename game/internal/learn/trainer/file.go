package trainer

import (
	"maps"
	"slices"
)

// The types here are frozen once released.

const (
	fileName      = "trainer.json"
	newestVersion = 1
)

type fileV1 struct {
	Version int        `json:"version"`
	Openers []recordV1 `json:"openers"`
}

type recordV1 struct {
	Name   string `json:"name"`
	Clean  uint16 `json:"clean,omitzero"`
	Missed bool   `json:"missed,omitzero"`
	Tried  int64  `json:"tried"`
	Due    int64  `json:"due,omitzero"`
}

func newFileV1(all Records) fileV1 {
	file := fileV1{Version: 1}
	for _, name := range slices.Sorted(maps.Keys(all)) {
		r := all[name]
		file.Openers = append(file.Openers, recordV1{name, uint16(r.Clean), r.Missed, r.Tried, r.Due})
	}
	return file
}

func (file *fileV1) live() Records {
	all := Records{}
	for _, r := range file.Openers {
		all[r.Name] = Record{Clean: int(r.Clean), Missed: r.Missed, Tried: r.Tried, Due: r.Due}
	}
	return all
}
