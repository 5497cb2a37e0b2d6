package rules

// Kicks names a kick table: the offsets that a turn tries when the piece does not fit in place.
type Kicks uint8

// The kick tables.
const (
	SRS        Kicks = iota // the Super Rotation System
	SRSPlus                 // SRS with mirror-symmetric kicks for the I, and longer lists for half turns
	SRSOneStep              // SRS in which a half turn has one kick: a step to the side that the piece pointed to
)

var kicksNames = []string{"srs", "srs+", "srs-one-step"}

func (k Kicks) String() string { return nameOf(k, kicksNames) }

// MarshalText writes the table's name.
func (k Kicks) MarshalText() ([]byte, error) { return []byte(k.String()), nil }

// UnmarshalText reads a table's name.
func (k *Kicks) UnmarshalText(text []byte) error { return parseName(k, "kick table", text, kicksNames) }

// kickOffsets is, by the facing that a turn starts from, what it tries after trying no offset.
// The offsets are those of the usual tables, in which a piece turns within its box.
type kickOffsets [4][]Cell

// kickTables has a row for each Kicks. The O never kicks.
var kickTables = [...]struct {
	clockwise, counterclockwise, half    kickOffsets // J, L, S, T and Z
	clockwiseI, counterclockwiseI, halfI kickOffsets
}{
	SRS: {
		clockwise: srsClockwise, counterclockwise: srsClockwise.reversed(), half: sideSteps,
		clockwiseI: srsClockwiseI, counterclockwiseI: srsClockwiseI.reversed(), halfI: sideSteps,
	},
	SRSPlus: {
		clockwise: srsClockwise, counterclockwise: srsClockwise.reversed(),
		half: kickOffsets{
			North: {{0, 1}, {1, 1}, {-1, 1}, {1, 0}, {-1, 0}},
			East:  {{1, 0}, {1, 2}, {1, 1}, {0, 2}, {0, 1}},
			South: {{0, -1}, {-1, -1}, {1, -1}, {-1, 0}, {1, 0}},
			West:  {{-1, 0}, {-1, 2}, {-1, 1}, {0, 2}, {0, 1}},
		},
		clockwiseI: kickOffsets{
			North: {{1, 0}, {-2, 0}, {-2, -1}, {1, 2}},
			East:  {{-1, 0}, {2, 0}, {-1, 2}, {2, -1}},
			South: {{2, 0}, {-1, 0}, {2, 1}, {-1, -2}},
			West:  {{1, 0}, {-2, 0}, {1, -2}, {-2, 1}},
		},
		counterclockwiseI: kickOffsets{
			North: {{-1, 0}, {2, 0}, {2, -1}, {-1, 2}},
			East:  {{-1, 0}, {2, 0}, {-1, -2}, {2, 1}},
			South: {{-2, 0}, {1, 0}, {-2, 1}, {1, -2}},
			West:  {{1, 0}, {-2, 0}, {1, 2}, {-2, -1}},
		},
		halfI: oneStep,
	},
	SRSOneStep: {
		clockwise: srsClockwise, counterclockwise: srsClockwise.reversed(), half: oneStep,
		clockwiseI: srsClockwiseI, counterclockwiseI: srsClockwiseI.reversed(), halfI: oneStep,
	},
}

var (
	srsClockwise = kickOffsets{
		North: {{-1, 0}, {-1, 1}, {0, -2}, {-1, -2}},
		East:  {{1, 0}, {1, -1}, {0, 2}, {1, 2}},
		South: {{1, 0}, {1, 1}, {0, -2}, {1, -2}},
		West:  {{-1, 0}, {-1, -1}, {0, 2}, {-1, 2}},
	}
	srsClockwiseI = kickOffsets{
		North: {{-2, 0}, {1, 0}, {-2, -1}, {1, 2}},
		East:  {{-1, 0}, {2, 0}, {-1, 2}, {2, -1}},
		South: {{2, 0}, {-1, 0}, {2, 1}, {-1, -2}},
		West:  {{1, 0}, {-2, 0}, {1, -2}, {-2, 1}},
	}
	oneStep = kickOffsets{North: {{0, 1}}, East: {{1, 0}}, South: {{0, -1}}, West: {{-1, 0}}}
	// SRS has no half turn. Ours steps to the side that the piece pointed to, then sideways.
	sideSteps = kickOffsets{
		North: {{0, 1}, {1, 0}, {-1, 0}},
		East:  {{1, 0}, {0, 1}, {-1, 0}},
		South: {{0, -1}, {-1, 0}, {1, 0}},
		West:  {{-1, 0}, {0, 1}, {1, 0}},
	}
)

// reversed is the counterclockwise turns that undo these clockwise ones.
func (k kickOffsets) reversed() (back kickOffsets) {
	for from, offsets := range k {
		to := (from + 1) & 3
		for _, c := range offsets {
			back[to] = append(back[to], Cell{-c.X, -c.Y})
		}
	}
	return back
}

// centreSteps is how a clockwise turn within the box moves the centre, by starting facing.
// The I and the O turn about a corner of their centre cell, and the others about its middle.
var centreSteps = [8][4]Cell{
	I: {{1, 0}, {0, -1}, {-1, 0}, {0, 1}},
	O: {{0, 1}, {1, 0}, {0, -1}, {-1, 0}},
}

// centreShift is how a turn with no offset moves the centre.
func centreShift(piece Piece, from Facing, turn Turn) (shift Cell) {
	for i := range Facing(turn) {
		step := centreSteps[piece&7][(from+i)&3]
		shift = Cell{shift.X + step.X, shift.Y + step.Y}
	}
	return shift
}

// pieceKicks is the shifts of one piece's centre to try, by starting facing and turn.
type pieceKicks [4][4][]Cell

// fifthKick is the index, among a quarter turn's shifts, of the one that can upgrade a mini spin.
const fifthKick = 4

// kicks is kickTables as shifts of the centre, by table and piece.
var kicks = func() (all [len(kickTables)][8]pieceKicks) {
	for k, table := range kickTables {
		for piece := I; piece <= Z; piece++ {
			byTurn := [4]kickOffsets{Clockwise: table.clockwise, HalfTurn: table.half, Counterclockwise: table.counterclockwise}
			switch piece {
			case I:
				byTurn = [4]kickOffsets{Clockwise: table.clockwiseI, HalfTurn: table.halfI, Counterclockwise: table.counterclockwiseI}
			case O:
				byTurn = [4]kickOffsets{}
			}
			all[k][piece] = centreShifts(piece, &byTurn)
		}
	}
	return all
}()

func centreShifts(piece Piece, byTurn *[4]kickOffsets) (all pieceKicks) {
	for from := North; from <= West; from++ {
		for turn := Clockwise; turn <= Counterclockwise; turn++ {
			first := centreShift(piece, from, turn)
			all[from][turn] = []Cell{first}
			for _, c := range byTurn[turn][from] {
				all[from][turn] = append(all[from][turn], Cell{first.X + c.X, first.Y + c.Y})
			}
		}
	}
	return all
}

// KickTo is the offset that a turn from p used, as kick tables print it. It is zero for a turn in place.
func (p Placement) KickTo(turned Placement) Cell {
	first := centreShift(p.Piece, p.Facing, Turn(turned.Facing-p.Facing)&3)
	return Cell{turned.X - p.X - first.X, turned.Y - p.Y - first.Y}
}
