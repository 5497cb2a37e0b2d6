package puzzle

import (
	"maps"
	"slices"
)

// The types here are frozen once released.

const (
	fileName      = "puzzles.json"
	newestVersion = 1
)

type fileV1 struct {
	Version int       `json:"version"`
	Themes  []skillV1 `json:"themes,omitempty"`
	// Each has days since 1 January 1970.
	Missed       []int32  `json:"days_missed,omitempty"`
	SolvedLater  []int32  `json:"days_solved_later,omitempty"`
	SolvedAtOnce []int32  `json:"days_solved_at_once,omitempty"`
	Rushes       []rushV1 `json:"rushes,omitempty"`
}

type skillV1 struct {
	Theme  string `json:"theme"`
	Rating uint16 `json:"rating"`
	Tried  uint32 `json:"tried"`
	Solved uint32 `json:"solved"`
	Time   int64  `json:"time"`
}

type rushV1 struct {
	Score uint16 `json:"score"`
	Time  int64  `json:"time"`
}

func (file *fileV1) days() [SolvedAtOnce + 1]*[]int32 {
	return [...]*[]int32{new([]int32), &file.Missed, &file.SolvedLater, &file.SolvedAtOnce}
}

func newFileV1(p *Progress) fileV1 {
	file := fileV1{Version: 1}
	for _, theme := range slices.Sorted(maps.Keys(p.Skills)) {
		s := p.Skills[theme]
		stored := skillV1{string(theme), uint16(s.Rating), uint32(s.Tried), uint32(s.Solved), s.Time}
		file.Themes = append(file.Themes, stored)
	}
	for _, day := range slices.Sorted(maps.Keys(p.Days)) {
		list := file.days()[p.Days[day]]
		*list = append(*list, int32(day))
	}
	for _, r := range p.Rushes {
		file.Rushes = append(file.Rushes, rushV1{uint16(r.Score), r.Time})
	}
	return file
}

func (file *fileV1) live() *Progress {
	p := &Progress{Skills: map[Theme]Skill{}, Days: map[Day]DayResult{}}
	for _, s := range file.Themes {
		p.Skills[Theme(s.Theme)] = Skill{int(s.Rating), int(s.Tried), int(s.Solved), s.Time}
	}
	for result, days := range file.days() {
		for _, day := range *days {
			p.Days[Day(day)] = DayResult(result)
		}
	}
	for _, r := range file.Rushes {
		p.addRushes(RushRecord{int(r.Score), r.Time})
	}
	return p
}
