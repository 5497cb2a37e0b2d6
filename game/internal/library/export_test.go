//go:build !js

package library

// SetJudge stores an entry as a program with another judge would have.
func SetJudge(l *Library, id ID, judge uint32) {
	for _, s := range l.Entry(id).Sides {
		if s.Judge != 0 {
			s.Judge = judge
			_ = l.replaceSide(id, s, nil)
		}
	}
}

var TimedGameAnywhere = (*Library).timedGameAnywhere

const EntryVersion = entryVersion
