package drill

import (
	"regexp"
	"strconv"
	"strings"

	"ghostdrop/game/internal/storage/positionfile"
	"ghostdrop/game/rules"
)

// The types here are frozen once released. Pieces, facings, spins and skills are stored by name.

const (
	fileName      = "drills.json"
	newestVersion = 2
)

// fileV2 reads version 1 too, which has Drills in place of Rows.
type fileV2 struct {
	Version int       `json:"version"`
	Drills  []drillV1 `json:"drills,omitzero"`
	Rows    []rowV2   `json:"rows,omitzero"`
}

type drillV1 struct {
	Words    string          `json:"source,omitzero"`
	Position positionfile.V1 `json:"position"`
	Played   moveV1          `json:"played"`
	Level    uint16          `json:"level,omitzero"`
	Pace     float64         `json:"seconds_per_piece,omitzero"`
	Added    int64           `json:"added"`
	Due      int64           `json:"due"`
	Solved   uint16          `json:"solved,omitzero"`
	Missed   uint16          `json:"missed,omitzero"`
}

type moveV1 struct {
	Piece  rules.Piece  `json:"piece"`
	Facing rules.Facing `json:"facing"`
	X      int8         `json:"x"`
	Y      int8         `json:"y"`
	Spin   rules.Spin   `json:"spin,omitzero"`
	Hold   bool         `json:"hold,omitzero"`
}

func newFileV2(drills []Drill) fileV2 {
	file := fileV2{Version: 2, Rows: make([]rowV2, len(drills))}
	for i, d := range drills {
		d.position = position{id: d.position.id, text: d.position.compressed()}
		file.Rows[i] = rowV2(d)
	}
	return file
}

func (file *fileV2) live() []Drill {
	drills := make([]Drill, 0, len(file.Rows)+len(file.Drills))
	for _, row := range file.Rows {
		drills = append(drills, Drill(row))
	}
	for _, f := range file.Drills {
		m := f.Played
		played := rules.Placement{Piece: m.Piece, Facing: m.Facing, X: m.X, Y: m.Y, Spin: m.Spin}
		drills = append(drills, Drill{
			Source: sourceOfWords(f.Words), position: positionOf(f.Position),
			Played: rules.Move{Placement: played, Hold: m.Hold},
			Level:  int(f.Level), SecondsPerPiece: f.Pace,
			Added: f.Added, Due: f.Due, Solved: int(f.Solved), Missed: int(f.Missed),
		})
	}
	return drills
}

// wordsV1 matches what version 1 wrote: "PLAYER · round 2 · piece 9" for a round of an imported
// match, and otherwise "MODE · piece 9" or "MODE · PLAYER · piece 9".
var wordsV1 = regexp.MustCompile(`(?s)^(.*?)(?: · round ([1-9][0-9]{0,8}))? · piece ([1-9][0-9]{0,8})$`)

// modesV1 has the mode for each name that version 1 gave to one.
var modesV1 = map[string]string{
	"Marathon": "marathon", "Endless": "endless", "Sprint": "sprint", "Ultra": "ultra",
	"Dig": "dig", "Zen": "zen", "Versus": "versus",
	"League match": "league", "Match": "room", "40 lines": "40l", "Blitz": "blitz", "Solo game": "solo",
}

// sourceOfWords reads a source of version 1. Words that no release wrote are kept as they are.
func sourceOfWords(words string) Source {
	parts := wordsV1.FindStringSubmatch(words)
	if parts == nil {
		return Source{Note: words}
	}
	round, _ := strconv.Atoi(parts[2]) // 0 if there is none
	piece, _ := strconv.Atoi(parts[3])
	if round > 0 {
		return Source{Player: parts[1], Round: round, Piece: piece}
	}
	name, player, _ := strings.Cut(parts[1], " · ")
	if mode, known := modesV1[name]; known {
		return Source{Mode: mode, Player: player, Piece: piece}
	}
	return Source{Note: words}
}
