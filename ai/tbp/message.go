// Package tbp speaks the Tetris Bot Protocol, with its randomizer and move_info extensions and our own
// garbage message, at both ends: a Server offers one of our bots to any frontend, and a Client
// runs an outside bot.
package tbp

import (
	"bytes"
	"encoding/json"

	"ghostdrop/game/rules"
)

// maxLine is the longest message read; a start takes under 3 kB.
const maxLine = 1 << 20

// envelope is read first, so that an unknown message may use a known field's name for something else.
type envelope struct {
	Type string `json:"type"`
}

type infoMessage struct {
	Type     string   `json:"type"`
	Name     string   `json:"name"`
	Version  string   `json:"version"`
	Author   string   `json:"author"`
	Features []string `json:"features"`
}

type rulesMessage struct {
	Type       string `json:"type"`
	Randomizer string `json:"randomizer"`
}

type errorMessage struct {
	Type   string `json:"type"`
	Reason string `json:"reason"`
}

type startMessage struct {
	Type       string        `json:"type"`
	Hold       *rules.Piece  `json:"hold"`
	Queue      []rules.Piece `json:"queue"`
	Combo      uint32        `json:"combo"`
	BackToBack bool          `json:"back_to_back"`
	Board      [][]*string   `json:"board"` // bottom row first
	Randomizer randomizer    `json:"randomizer"`
}

type randomizer struct {
	Type string        `json:"type"`
	Bag  []rules.Piece `json:"bag_state,omitempty"`
}

const sevenBag = "seven_bag"

type playMessage struct {
	Type string `json:"type"`
	Move move   `json:"move"`
}

type newPieceMessage struct {
	Type  string      `json:"type"`
	Piece rules.Piece `json:"piece"`
}

type suggestionMessage struct {
	Type  string   `json:"type"`
	Moves []move   `json:"moves"`
	Info  moveInfo `json:"move_info"`
}

type moveInfo struct {
	Nodes float64 `json:"nodes"`
	Speed float64 `json:"nps"`
	Depth float64 `json:"depth"`
}

type move struct {
	Location struct {
		Piece  rules.Piece  `json:"type"`
		Facing rules.Facing `json:"orientation"`
		X      int8         `json:"x"`
		Y      int8         `json:"y"`
	} `json:"location"`
	Spin rules.Spin `json:"spin"`
}

func moveOf(p rules.Placement) (m move) {
	m.Location.Piece, m.Location.Facing, m.Location.X, m.Location.Y, m.Spin = p.Piece, p.Facing, p.X, p.Y, p.Spin
	return m
}

// in reads the move in a position: the protocol leaves a hold to be inferred from the piece.
func (m move) in(p *rules.Position) rules.Move {
	at := m.Location
	return rules.Move{
		Placement: rules.Placement{Piece: at.Piece, Facing: at.Facing, X: at.X, Y: at.Y, Spin: m.Spin},
		Hold:      at.Piece != p.Queue[0],
	}
}

func typeOf(line []byte) string {
	var e envelope
	if json.Unmarshal(line, &e) != nil {
		return ""
	}
	return e.Type
}

// encode writes messages, one a line.
func encode(messages ...any) []byte {
	var lines bytes.Buffer
	for _, m := range messages {
		_ = json.NewEncoder(&lines).Encode(m) // the types above always encode
	}
	return lines.Bytes()
}
