package profile

import "ghostdrop/game/rules"

// Version 1 of the drills' file. Its types are frozen, as stored.go explains. Pieces, facings and
// spins are stored by name.

type drillsV1 struct {
	Version int       `json:"version"`
	Drills  []drillV1 `json:"drills"`
}

type drillV1 struct {
	Source   string     `json:"source"`
	Position positionV1 `json:"position"`
	Played   moveV1     `json:"played"`
	Level    uint16     `json:"level,omitzero"`
	Pace     float64    `json:"seconds_per_piece,omitzero"`
	Added    int64      `json:"added"`
	Due      int64      `json:"due"`
	Solved   uint16     `json:"solved,omitzero"`
	Missed   uint16     `json:"missed,omitzero"`
}

type moveV1 struct {
	Piece  rules.Piece  `json:"piece"`
	Facing rules.Facing `json:"facing"`
	X      int8         `json:"x"`
	Y      int8         `json:"y"`
	Spin   rules.Spin   `json:"spin,omitzero"`
	Hold   bool         `json:"hold,omitzero"`
}

func newDrillV1(d Drill) drillV1 {
	m := d.Played
	return drillV1{
		Source: d.Source, Position: d.position, Played: moveV1{m.Piece, m.Facing, m.X, m.Y, m.Spin, m.Hold},
		Level: uint16(d.Level), Pace: d.SecondsPerPiece, Added: d.Added, Due: d.Due, Solved: uint16(d.Solved), Missed: uint16(d.Missed),
	}
}

func (f drillV1) live() Drill {
	m := f.Played
	played := rules.Move{Placement: rules.Placement{Piece: m.Piece, Facing: m.Facing, X: m.X, Y: m.Y, Spin: m.Spin}, Hold: m.Hold}
	return Drill{
		Source: f.Source, position: f.Position, Played: played,
		Level: int(f.Level), SecondsPerPiece: f.Pace, Added: f.Added, Due: f.Due, Solved: int(f.Solved), Missed: int(f.Missed),
	}
}

func (f *drillsV1) live() []Drill { return convert(f.Drills, drillV1.live) }
