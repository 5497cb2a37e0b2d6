package today

// The types here are frozen once released.

const (
	fileName      = "practice.json"
	newestVersion = 1
)

type fileV1 struct {
	Version int      `json:"version"`
	Day     Day      `json:"day,omitzero"`
	Steps   []stepV1 `json:"steps,omitempty"`
	Days    []Day    `json:"days,omitempty"`
	Passed  []string `json:"lessons_passed,omitempty"`
	Skipped []string `json:"lessons_skipped,omitempty"`
}

type stepV1 struct {
	Kind    Kind   `json:"kind"`
	Subject string `json:"subject,omitzero"`
	Habit   string `json:"habit,omitzero"`
	Count   uint8  `json:"count"`
	Easy    bool   `json:"easy,omitzero"`
	Asked   uint8  `json:"asked,omitzero"`
	Right   uint8  `json:"right,omitzero"`
	Skipped bool   `json:"skipped,omitzero"`
}

func newFileV1(p *Progress) fileV1 {
	file := fileV1{Version: 1, Day: p.Plan.Day, Days: p.Days, Passed: p.Passed, Skipped: p.Skipped}
	for _, s := range p.Plan.Steps {
		stored := stepV1{s.Kind, s.Subject, s.Habit, uint8(s.Count), s.Easy, uint8(s.Asked), uint8(s.Right), s.Skipped}
		file.Steps = append(file.Steps, stored)
	}
	return file
}

func (file *fileV1) live() Progress {
	p := Progress{Plan: Plan{Day: file.Day}, Days: file.Days, Passed: file.Passed, Skipped: file.Skipped}
	for _, s := range file.Steps {
		step := Step{s.Kind, s.Subject, s.Habit, int(s.Count), s.Easy, int(s.Asked), int(s.Right), s.Skipped}
		p.Plan.Steps = append(p.Plan.Steps, step)
	}
	return p
}
