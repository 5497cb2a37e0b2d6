//go:build !js

package cli

import (
	"cmp"

	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/rules"
)

// The JSON of review and analyze. docs/maintainers/coach.md describes it.

type lineJSON struct {
	Summary string     `json:"summary"`
	Loss    float64    `json:"loss"`
	Score   float64    `json:"score"` // the bot's own
	Steps   []stepJSON `json:"steps"`
}

type stepJSON struct {
	Move  rules.Move `json:"move"`
	Risen int        `json:"risen,omitzero"`
	Note  string     `json:"note,omitzero"`
}

// messageJSON is a habit, and the start of a reason.
type messageJSON struct {
	Kind   catalogue.Kind `json:"kind"`
	Values map[string]any `json:"values"`
	Text   string         `json:"text"`
}

func messageReport(m catalogue.Message) messageJSON { return messageJSON{m.Kind, m.Named(), m.Text()} }

type reasonJSON struct {
	messageJSON
	Line  int      `json:"line"`
	Step  int      `json:"step"`
	Cells [][2]int `json:"cells"`
}

type misdropJSON struct {
	messageJSON
	Intended rules.Move `json:"intended"`
}

type timeJSON struct {
	Summary []messageJSON   `json:"summary"`
	Pieces  []pieceTimeJSON `json:"pieces,omitzero"`
	Usual   float64         `json:"usual_seconds"`
}

type pieceTimeJSON struct {
	Seconds float64 `json:"seconds"`
	Lost    float64 `json:"lost"`
	Slow    bool    `json:"slow"`
	Fault   bool    `json:"finesse_fault"`
	Note    string  `json:"note,omitzero"`
}

type placementJSON struct {
	Piece    int64        `json:"piece"` // its number in the game, from 1
	Board    []string     `json:"board"`
	Played   rules.Move   `json:"played"`
	Best     rules.Move   `json:"best"`
	Label    coach.Label  `json:"label"`
	Loss     float64      `json:"loss"`
	Accuracy float64      `json:"accuracy"`
	Chance   *float64     `json:"chance,omitzero"`
	Idea     *messageJSON `json:"idea,omitzero"`
	Misdrop  *misdropJSON `json:"misdrop,omitzero"`
	Drill    bool         `json:"drill"`
	Book     string       `json:"book,omitzero"`
	BookNote *messageJSON `json:"book_note,omitzero"`
	Lines    []lineJSON   `json:"lines"`
	Reasons  []reasonJSON `json:"reasons"`
}

func linesReport(lines []coach.Line) (report []lineJSON) {
	for i := range lines {
		l := &lines[i]
		line := lineJSON{Summary: l.Summary.Text(), Loss: l.Loss, Score: l.Search.Score}
		for j := range l.Steps {
			line.Steps = append(line.Steps, stepJSON{l.Steps[j].Move, l.Steps[j].Risen, l.Steps[j].Note.Text()})
		}
		report = append(report, line)
	}
	return report
}

func reasonsReport(reasons []coach.Reason) []reasonJSON {
	report := []reasonJSON{}
	for _, r := range reasons {
		cells := [][2]int{}
		for y := range rules.Rows {
			for x := range rules.Columns {
				if r.Cells.Filled(x, y) {
					cells = append(cells, [2]int{x, y})
				}
			}
		}
		report = append(report, reasonJSON{messageReport(r.Message), r.Line, r.Step, cells})
	}
	return report
}

func habitsReport(habits []coach.Habit) []messageJSON {
	report := []messageJSON{}
	for _, h := range habits {
		report = append(report, messageReport(h.Message))
	}
	return report
}

func timeReport(r *coach.TimeReport) timeJSON {
	report := timeJSON{Summary: habitsReport(r.Summary), Usual: r.Usual}
	for _, t := range r.Turns {
		report.Pieces = append(report.Pieces, pieceTimeJSON{t.Seconds, t.Lost, t.Slow, t.Fault, t.Note.Text()})
	}
	return report
}

func reviewReport(r *coach.Review, verdicts []*coach.Verdict) map[string]any {
	placements, mistakes := []placementJSON{}, []placementJSON{}
	for i, v := range verdicts {
		p := placementJSON{
			Piece: r.Turns[i].Piece + 1, Board: r.Turns[i].Position.Board.Lines(),
			Played: v.Lines[coach.Played].Move(), Best: v.Lines[coach.Better].Move(),
			Label: v.Label, Loss: v.Loss, Accuracy: v.Accuracy, Drill: v.Drill, Lines: linesReport(v.Lines[:]), Reasons: reasonsReport(v.Reasons),
		}
		if p.Book = v.Book; v.BookNote.Kind != "" {
			p.BookNote = new(messageReport(v.BookNote))
		}
		if m := v.Misdrop; m != nil {
			p.Misdrop = &misdropJSON{messageReport(m.Message), m.Intended}
		}
		if v.Unit == coach.Chances {
			p.Chance = &v.Chance
		}
		if v.Idea.Kind != "" {
			p.Idea = new(messageReport(v.Idea))
		}
		placements = append(placements, p)
	}
	for _, i := range coach.Worst(verdicts, printedMistakes) {
		mistakes = append(mistakes, placements[i])
	}
	report := map[string]any{
		"judge": r.Judge, "unit": r.Unit, "accuracy": coach.Accuracy(verdicts), "mistakes": mistakes, "placements": placements,
		"level": r.Skill(), "habits": habitsReport(r.Habits()), "openers": habitsReport(r.Openers(verdicts)),
	}
	hands := timeReport(cmp.Or(r.KeyTime(), new(coach.TimeReport)))
	hands.Summary = append(habitsReport(coach.Misdrops(verdicts)), hands.Summary...)
	report["hands"] = hands
	if time := r.Time(); time != nil {
		report["time"] = timeReport(time)
	}
	return report
}
